// Viterbi decoding of convolutional codes. Start here with blocks; viterbi-stream.ts has endless streams.

import type { Backend, BackendOptions } from "../../backend/runtime/choice.js";
import { type TrellisSearch, trellisSearch } from "../../backend/viterbi/index.js";
import {
  ConvolutionalBlock,
  type ConvolutionalBlockJSON,
  registerOf,
} from "../../codes/convolutional/convolutional-code.js";
import { UncorrectableError } from "../../codes/core/errors.js";
import { checkOptions, wrongType } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import { type BitBatch, type BitsDecoded, decodeWord, decodeWords } from "../core/binary-decoder.js";
import type { SoftDecodedMany, SoftInputDecoder } from "../core/decoder.js";
import { MAX_STARTS, cheapestEnd, loadRatios, traceTailBiting } from "./paths.js";

/** A `ViterbiDecoder` as plain data. */
export interface ViterbiDecoderJSON {
  type: "Viterbi";
  code: ConvolutionalBlockJSON;
}

/**
 * Finds the likeliest word of a convolutional block from a ratio for each bit sent, where positive means 0. For an `Int8Array`
 * it is exactly a likeliest word. Other numbers are first rounded to about 8 bits, at any scale. Like every decoder without a
 * radius, it finds a word in pure noise too.
 *
 * @throws TypeError if the code is no block of a `ConvolutionalCode`.
 * @example
 * const block = new ConvolutionalCode({ generators: [0o7, 0o5] }).block({ k: 2 });
 * new ViterbiDecoder(block).decode([-4, 1, -4, 4, -4, -4, 4, -1]).message; // => [1, 0]
 */
export class ViterbiDecoder implements SoftInputDecoder {
  /** The block that it decodes. */
  readonly code: ConvolutionalBlock;
  /** The ratios of one word. A punctured bit has none. */
  readonly wordBits: number;
  /** The words of a few milliseconds' work. */
  readonly batchWords: number;
  /** Where it runs. The choice changes no result. */
  readonly backend: Backend;
  readonly #search: TrellisSearch;

  constructor(code: ConvolutionalBlock, options: BackendOptions = {}) {
    if (!((code as unknown) instanceof ConvolutionalBlock))
      throw wrongType("code", "a block of a ConvolutionalCode, such as code.block({ k: 1000 })", code);
    ({ backend: this.backend, search: this.#search } = trellisSearch(
      checkOptions("ViterbiDecoder", options, ["backend"]).backend,
    ));
    this.code = code;
    this.wordBits = code.wordBits;
    this.batchWords = Math.ceil(2 ** 25 / (code.wordBits * registerOf(code.code).trellis.states));
  }

  /**
   * The likeliest word.
   *
   * @throws {@link UncorrectableError} if that word overrules an infinite ratio, or a tail-biting search reaches its limit.
   */
  decode(llrs: ArrayLike<number>): BitsDecoded {
    const decoded = this.tryDecode(llrs);
    if (decoded) return decoded;
    const limit = this.code.termination === "tail-biting" ? `, or is not among the first ${MAX_STARTS} starts` : "";
    throw new UncorrectableError(`the word is beyond repair: the likeliest codeword overrules a known bit${limit}`);
  }

  /** As {@link decode}, but a word beyond repair gives `undefined`. */
  tryDecode(llrs: ArrayLike<number>): BitsDecoded | undefined {
    return decodeWord(this.code, llrs, this.#fill);
  }

  /** Decodes words that lie end to end. The message of one that fails is the best that was found. */
  decodeMany<Out extends Uint8Array = Bytes>(
    llrs: ArrayLike<number>,
    options: { out?: Out } = {},
  ): SoftDecodedMany<Out> {
    return decodeWords(this.code, llrs, checkOptions("decodeMany", options, ["out"]).out, this.#fill);
  }

  /** Plain data, from which `softDecoderFromJSON` makes this decoder again. */
  toJSON(): ViterbiDecoderJSON {
    return { type: "Viterbi", code: this.code.toJSON() };
  }

  readonly #fill = ({ ratios, messages, corrections, metrics, codewords }: BitBatch): void => {
    const { wordBits: n, messageBits: k, termination, code } = this.code;
    const [search, register] = [this.#search, registerOf(code)];
    const { trellis, isPunctured } = register;
    const steps = termination === "zero" ? k + register.memory : k;
    const word = (): Uint8Array => search.word.subarray(0, n);
    for (let i = 0; i < corrections.length; i++) {
      const own = ratios.subarray(i * n, (i + 1) * n);
      loadRatios(search, register, own, steps);
      let isFound = true;
      if (termination === "tail-biting") {
        isFound = traceTailBiting(search, trellis);
      } else {
        search.forward(0);
        search.traceBack(cheapestEnd(search, trellis, termination === "zero" ? 0 : undefined));
      }
      messages.set(search.bits.subarray(0, k), i * k);
      // The search's own count is of rounded ratios, and of punctured bits too.
      let fit = search.compare();
      if (isPunctured) register.puncture(search.word, word());
      if (isPunctured || own instanceof Float32Array) fit = search.compareWith(own);
      codewords?.set(word(), i * n);
      metrics[i] = isFound ? fit.metric : Infinity;
      corrections[i] = metrics[i] < Infinity ? fit.corrections : -1;
    }
  };
}
