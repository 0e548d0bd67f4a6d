// Decoding of LDPC codes. Start here. The usual method runs in src/backend/ldpc, and sum-product.ts is its plain reference.

import { arraysIn } from "../../backend/engine/pieces.js";
import { BELIEF_UNIT, type BeliefPropagation, KNEE, beliefPropagation } from "../../backend/ldpc/index.js";
import { type Backend, type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { GaussianChannel, gaussianCapacity } from "../../channels/gaussian.js";
import { UncorrectableError } from "../../codes/core/errors.js";
import { LDPCCode, tannerGraphOf } from "../../codes/ldpc/ldpc-code.js";
import type { LDPCJSON } from "../../codes/ldpc/structure.js";
import { checkBoolean, checkChoice, checkInteger, checkOptions, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import { type BitBatch, type BitsDecoded, decodeWord, decodeWords, inFormOf } from "../core/binary-decoder.js";
import { type SoftDecodedMany, type SoftInputDecoder, answerOf } from "../core/decoder.js";
import { orderedFallback } from "./fallback.js";
import { sumProduct } from "./sum-product.js";

/** How an `LDPCDecoder` works. */
export interface LDPCDecoderOptions extends BackendOptions {
  /** The most iterations for a word, up to 10000. The default is 50. */
  iterations?: number;
  /**
   * The default, "min-star", works on bytes at any scale of input. "sum-product" is exact, in floats, and about a hundred times
   * slower. It needs true log-likelihood ratios.
   */
  method?: "min-star" | "sum-product";
  /** For a code of up to 1024 bits: the order of ordered-statistics decoding, for each word that fails. By default there is none. */
  osd?: number;
}

/** An `LDPCDecoder` as plain data. */
export interface LDPCDecoderJSON extends Omit<LDPCDecoderOptions, "backend"> {
  type: "LDPCDecoder";
  code: LDPCJSON;
}

/** What else to get from a word, and a test of your own. */
export interface LDPCDecodeOptions {
  /** Whether to give `llrs`: the ratio of each bit sent after decoding, in the scale of the input. */
  softOutput?: boolean;
  /** A test such as a CRC. A word whose message it refuses goes to `osd`, which asks it about 16 more, or else fails. */
  accept?: (message: Bytes) => boolean;
}

/** A word that has been decoded. */
export interface LDPCDecoded extends BitsDecoded {
  /** The iterations that it took. */
  iterations: number;
  llrs?: Float32Array;
}

/** A batch that has been decoded. */
export interface LDPCDecodedMany<Out extends Uint8Array = Bytes> extends SoftDecodedMany<Out> {
  /** The iterations that each word took. */
  iterations: Int32Array;
  llrs?: Float32Array;
}

/** The mean of min(|belief|, KNEE) on the Gaussian channel at which a code of this rate and length only just works. */
function targetOf({ bitRate, wordBits }: LDPCCode): number {
  let esN0 = -60;
  for (let step = 64; step > 0.05; step /= 2)
    if (gaussianCapacity(new GaussianChannel(esN0 + step)) < Math.min(bitRate, 0.98)) esN0 += step;
  // Good codes work about this far above the limit that capacity sets.
  const { sigma } = new GaussianChannel(esN0 + 0.7 + Math.min(2.5, 22 / Math.sqrt(wordBits)));
  let sum = 0;
  for (let x = -6; x <= 6; x += 1 / 16)
    sum += Math.exp(-(x * x) / 2) * Math.min(KNEE, (BELIEF_UNIT * 2 * Math.abs(1 + sigma * x)) / sigma ** 2);
  // Rounding makes it the same whatever the host's exp and log give in their last bits.
  return Math.round((64 * sum) / 16 / Math.sqrt(2 * Math.PI)) / 64;
}

/**
 * Decodes an LDPC code from a ratio for each bit sent, where positive means 0. It stops as soon as every check holds. A word
 * fails unless every check holds and every bit of its message is decided, so noise and silence are failures.
 *
 * @throws TypeError if the code is no `LDPCCode`.
 * @example
 * const llrs = new Float32Array(174).fill(3).fill(-1, 0, 6);
 * new LDPCDecoder(ft8()).decode(llrs).positions; // => [0, 1, 2, 3, 4, 5]
 */
export class LDPCDecoder implements SoftInputDecoder {
  /** The code that it decodes. */
  readonly code: LDPCCode;
  /** The ratios of one word. Punctured and filler bits have none. */
  readonly wordBits: number;
  /** The words of a few milliseconds' work, and enough to fill the kernels' lanes. */
  readonly batchWords: number;
  /** Where it runs. The choice changes no result. */
  readonly backend: Backend;
  readonly #settings: Required<Pick<LDPCDecoderOptions, "iterations" | "method">> & { osd?: number };
  readonly #propagate: BeliefPropagation;
  readonly #fallback: ReturnType<typeof orderedFallback> | undefined;
  readonly #target: number;

  constructor(code: LDPCCode, options: LDPCDecoderOptions = {}) {
    if (!((code as unknown) instanceof LDPCCode)) throw wrongType("code", "an LDPCCode", code);
    const {
      iterations = 50,
      method = "min-star",
      osd,
      backend,
    } = checkOptions("LDPCDecoder", options, ["iterations", "method", "osd", "backend"]);
    const graph = tannerGraphOf(code);
    checkInteger("iterations", iterations, 1, 10000);
    const isExact = checkChoice("method", method, ["min-star", "sum-product"]) === "sum-product";
    if (isExact && checkBackend(backend) === "wasm")
      throw valueError('backend must be "js" for "sum-product", got "wasm"');
    ({ backend: this.backend, propagate: this.#propagate } = isExact
      ? { backend: "js" as const, propagate: sumProduct(graph) }
      : beliefPropagation(backend));
    this.#fallback = osd === undefined ? undefined : orderedFallback(graph, checkInteger("osd", osd, 0), backend);
    this.#settings = { iterations, method, ...(osd !== undefined && { osd }) };
    this.#target = targetOf(code);
    this.code = code;
    this.wordBits = code.wordBits;
    this.batchWords = Math.max(graph.lifting < 16 ? 16 : 1, Math.ceil(2 ** 17 / code.wordBits));
  }

  /**
   * Decodes one word.
   *
   * @throws {@link UncorrectableError} if it fails.
   */
  decode(llrs: ArrayLike<number>, options?: LDPCDecodeOptions): LDPCDecoded {
    const decoded = this.tryDecode(llrs, options);
    if (decoded) return decoded;
    throw new UncorrectableError(
      `the word is beyond repair: ${this.#settings.iterations} iterations reach no codeword that fits`,
    );
  }

  /** As {@link decode}, but a word beyond repair gives `undefined`. */
  tryDecode(llrs: ArrayLike<number>, options: LDPCDecodeOptions = {}): LDPCDecoded | undefined {
    let extras: Extras | undefined;
    checkOptions("an LDPC decode", options, ["softOutput", "accept"]);
    const decoded = decodeWord(this.code, llrs, (batch) => (extras = this.#fill(batch, options)));
    return decoded && extras && { ...decoded, ...extras, iterations: extras.iterations[0] };
  }

  /** Decodes words that lie end to end. The message of one that fails is the best guess: check `failures`. */
  decodeMany<Out extends Uint8Array = Bytes>(
    llrs: ArrayLike<number>,
    options: LDPCDecodeOptions & { out?: Out } = {},
  ): LDPCDecodedMany<Out> {
    let extras: Extras = { iterations: new Int32Array() };
    const { out } = checkOptions("decodeMany", options, ["out", "softOutput", "accept"]);
    const outcome = decodeWords(this.code, llrs, out, (batch) => (extras = this.#fill(batch, options)));
    return { ...outcome, ...extras };
  }

  /** Plain data, from which `softDecoderFromJSON` makes this decoder again. */
  toJSON(): LDPCDecoderJSON {
    return { type: "LDPCDecoder", code: this.code.toJSON(), ...this.#settings };
  }

  #fill(given: BitBatch, { softOutput = false, accept }: LDPCDecodeOptions): Extras {
    const { code } = this;
    const { corrections, metrics, messages, ratios, codewords } = given;
    if (accept !== undefined && typeof accept !== "function") throw wrongType("accept", "a function", accept);
    const iterations = new Int32Array(corrections.length);
    const posteriors = checkBoolean("softOutput", softOutput) ? new Float32Array(ratios.length) : undefined;
    const batch = { ratios, messages, corrections, metrics, codewords, iterations, posteriors };
    if (corrections.length) this.#propagate(tannerGraphOf(code), batch, this.#settings.iterations, this.#target);
    const accepts =
      accept && ((bits: Uint8Array): boolean => answerOf(accept(inFormOf(code, bits.slice(), code.messageBits))));
    for (let i = 0; i < corrections.length; i++) {
      // An infinite metric is that of a word which overrules a known bit.
      if (metrics[i] < Infinity && (accepts?.(arraysIn(messages as Bytes, code.messageBits, i, i + 1)) ?? true))
        continue;
      [corrections[i], metrics[i]] = [-1, Infinity];
      this.#fallback?.(batch, i, accepts);
    }
    return posteriors ? { iterations, llrs: posteriors } : { iterations };
  }
}

type Extras = Pick<LDPCDecodedMany, "iterations" | "llrs">;
