// Decoding from a demodulator's log-likelihood ratios. Start here with `SoftDecoder`, which checks arguments and picks among
// candidates. Those come from one of the methods that methods/table.ts lists. core/ has what all soft decoders share.

import { type Candidate, MAX_CANDIDATES } from "../backend/osd/index.js";
import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import { scannerOf } from "../backend/scan/index.js";
import { checkCodec, type Codec } from "../codes/core/codec.js";
import { UncorrectableError } from "../codes/core/errors.js";
import type { CodecJSON } from "../codes/core/json-types.js";
import { BitLayout } from "../codes/general/bit-layout.js";
import { movedTo } from "../codes/general/json.js";
import { inheritedBackend } from "../codes/linear/linear-code.js";
import { checkInteger, checkLength, checkOptions, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import type { Bytes, Symbols } from "../support/symbols.js";
import type { SymbolsOf, Unsure } from "../support/widths.js";
import { decodeSoftBatch, resultOf } from "./batch.js";
import { answerOf, readRatios, type SoftDecoded, type SoftDecodedMany, type SoftInputDecoder } from "./core/decoder.js";
import type { Method } from "./core/method.js";
import { METHODS, readMethod, type SoftMethod } from "./methods/table.js";

/** A `SoftDecoder` as plain data. */
export type SoftDecoderJSON = { type: "Soft"; code: CodecJSON } & SoftMethod;

/** A test of your own, to choose among the best codewords. */
export interface SoftDecodeOptions {
  /** It is asked of each candidate, best first, until it returns true. If it never does, the word fails. */
  accept?: (candidate: SoftDecoded) => boolean;
  /** How many candidates `accept` may be asked of, up to 256. The default is 16. */
  candidates?: number;
}

/**
 * Decodes a code over GF(2^m) from a ratio ln(P(0)/P(1)) for each bit: positive for 0, zero for an erasure, and ±Infinity for a
 * known bit. A symbol is m ratios, highest bit first. Unlike a codec, it has no radius, and may find a codeword in pure noise.
 *
 * @throws RangeError if the method does not serve this code, or would take too long.
 * @example
 * const soft = new SoftDecoder(hammingCode(3), { method: "ml" });
 * soft.decode([-1, -0.5, 4, 4, 4, 4, 4]).positions; // => [0, 1]
 */
export class SoftDecoder<S extends Bytes = Unsure> implements SoftInputDecoder {
  /** The code that it decodes. */
  readonly code: Codec<S>;
  /** The ratios of one word. A packed code's padding has none. */
  readonly wordBits: number;
  /** Where it runs. "chase", "gmd" and "turbo" use the code's own decoder, and so its back end unless an option says otherwise. */
  readonly backend: Backend;
  readonly #settings: SoftMethod;
  readonly #layout: BitLayout;
  readonly #method: Method;

  constructor(code: Codec<S>, options: SoftMethod & BackendOptions) {
    checkCodec(code);
    const settings = readMethod(options);
    const entry = METHODS[settings.method];
    const backend = checkBackend(options.backend) ?? inheritedBackend(code);
    const layout = new BitLayout(
      entry.usesCode && backend && backend !== code.backend ? movedTo(backend, code) : code,
      scannerOf(backend).readSigns,
    );
    const method = entry.create(layout, settings as never, backend);
    if (backend === "wasm" && method.backend === "js")
      throw valueError('backend must be "js" for this code, which no kernel serves, got "wasm"');
    this.code = code;
    this.wordBits = layout.wordBits;
    this.backend = method.backend;
    this.#settings = settings;
    this.#layout = layout;
    this.#method = method;
  }

  /** The best codeword that the method finds. It throws an `UncorrectableError` if there is none, or none is accepted. */
  decode(llrs: ArrayLike<number>, options?: SoftDecodeOptions): SoftDecoded<SymbolsOf<S>> {
    const decoded = this.tryDecode(llrs, options);
    if (decoded) return decoded;
    throw new UncorrectableError(`the word is beyond repair: "${this.#settings.method}" found no codeword that fits`);
  }

  /** As {@link decode}, but a word beyond repair gives `undefined`. */
  tryDecode(llrs: ArrayLike<number>, options: SoftDecodeOptions = {}): SoftDecoded<SymbolsOf<S>> | undefined {
    const ratios = this.#read(llrs);
    const hard = this.#layout.decide(ratios);
    const best = this.#chooser(checkOptions("a soft decode", options, ["accept", "candidates"]))(ratios, hard);
    return best && (resultOf(this.#layout, hard, best) as SoftDecoded<SymbolsOf<S>>);
  }

  /** The best `count` codewords that the method finds, best first. There may be fewer, and "turbo" finds at most one. */
  candidates(llrs: ArrayLike<number>, count: number): SoftDecoded<SymbolsOf<S>>[] {
    const ratios = this.#read(llrs);
    const hard = this.#layout.decide(ratios);
    return this.#method
      .find(ratios, checkInteger("count", count, 1, MAX_CANDIDATES), hard)
      .map((one) => resultOf(this.#layout, hard, one) as SoftDecoded<SymbolsOf<S>>);
  }

  /** Decodes words that lie end to end. The message of one that fails is that of its hard decision: check `failures`. */
  decodeMany<Out extends Uint8Array | Uint16Array = SymbolsOf<S>>(
    llrs: ArrayLike<number>,
    options: SoftDecodeOptions & { out?: Out } = {},
  ): SoftDecodedMany<Out> {
    const choose = this.#chooser(checkOptions("decodeMany", options, ["out", "accept", "candidates"]));
    return decodeSoftBatch(this.#layout, llrs, options.out, choose) as SoftDecodedMany<Out>;
  }

  /** Plain data, from which `softDecoderFromJSON` makes this decoder again. */
  toJSON(): SoftDecoderJSON {
    return { type: "Soft", code: this.code.toJSON(), ...this.#settings };
  }

  #read(llrs: ArrayLike<number>): Float32Array {
    checkLength("llrs", llrs, this.wordBits, "ratios, one for each bit");
    return readRatios(llrs);
  }

  #chooser({
    accept,
    candidates = 16,
  }: SoftDecodeOptions): (ratios: Float32Array, hard: Symbols) => Candidate | undefined {
    checkInteger("candidates", candidates, 1, MAX_CANDIDATES);
    if (accept === undefined) return (ratios, hard) => this.#method.find(ratios, 1, hard).at(0);
    if (typeof accept !== "function") throw wrongType("accept", "a function", accept);
    return (ratios, hard) =>
      this.#method.find(ratios, candidates, hard).find((one) => answerOf(accept(resultOf(this.#layout, hard, one))));
  }
}
