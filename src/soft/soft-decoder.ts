// Decoding from a demodulator's log-likelihood ratios. Start here with `SoftDecoder`, which checks arguments and picks among
// candidates. Those come from a `Method`: osd.ts, trials.ts or turbo.ts. bits.ts maps a code's words to the bits that are sent.

import { type Candidate, MAX_CANDIDATES } from "../backend/osd/index.js";
import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import { type Codec, checkCodec } from "../codes/core/codec.js";
import { UncorrectableError } from "../codes/core/errors.js";
import type { CodecJSON } from "../codes/core/json-types.js";
import { MAX_ITERATIONS, checkProduct } from "../codes/derived/product.js";
import { codeFromJSON } from "../codes/general/json.js";
import {
  checkChoice,
  checkInteger,
  checkLength,
  checkOptions,
  checkSize,
  classOf,
  wrongType,
} from "../support/checks.js";
import type { Symbols } from "../support/symbols.js";
import {
  type SoftDecoded,
  type SoftDecodedMany,
  decodeSoftBatch,
  planSoftBatch,
  readRatios,
  resultOf,
} from "./batch.js";
import { BitLayout } from "./core/bits.js";
import { type Method, type SoftParts, softParts } from "./core/method.js";
import { maximumLikelihood, orderedStatistics } from "./methods/osd.js";
import { chase, generalisedMinimumDistance } from "./methods/trials.js";
import { turbo } from "./methods/turbo.js";

/** A method of soft decoding, and its settings. */
export type SoftMethod =
  | { method: "ml" }
  /** `order` is the most flips among the most reliable bits. The default is 2. */
  | { method: "osd"; order?: number }
  /** `flips` is how many of the least reliable positions are tried both ways. The default is 4. */
  | { method: "chase"; flips?: number }
  | { method: "gmd" }
  /** For a binary product code. The defaults are 8 `iterations` and 5 `flips`. */
  | { method: "turbo"; iterations?: number; flips?: number };

/** A `SoftDecoder` as plain data. */
export type SoftDecoderJSON = { type: "Soft"; code: CodecJSON } & SoftMethod;

/** A test of your own, to choose among the best codewords. */
export interface SoftDecodeOptions {
  /** It is asked of each candidate, best first, until it returns true. If it never does, the word fails. */
  accept?: (candidate: SoftDecoded) => boolean;
  /** How many candidates `accept` may be asked of, up to 256. The default is 16. */
  candidates?: number;
}

const SETTINGS = { ml: [], osd: ["order"], chase: ["flips"], gmd: [], turbo: ["iterations", "flips"] } as const;
const MAX_FLIPS = { chase: 16, turbo: 10 };

/** The options with every default filled in, and their method. */
function createMethod(layout: BitLayout, options: SoftMethod, backend: Backend | undefined): [SoftMethod, Method] {
  switch (options.method) {
    case "ml":
      return [{ method: "ml" }, maximumLikelihood(layout, backend)];
    case "osd": {
      const { order = 2 } = options;
      return [{ method: "osd", order }, orderedStatistics(layout, checkInteger("order", order, 0), backend)];
    }
    case "chase": {
      const { flips = 4 } = options;
      return [{ method: "chase", flips }, chase(layout, checkInteger("flips", flips, 0, MAX_FLIPS.chase))];
    }
    case "gmd":
      checkSize('d · n for "gmd"', Math.log2(layout.code.designDistance * layout.code.n), 26);
      return [{ method: "gmd" }, generalisedMinimumDistance(layout)];
    case "turbo": {
      const { iterations = 8, flips = 5 } = options;
      const code = checkProduct("code", layout.code);
      if (code.alphabet.order > 2)
        throw new RangeError(`code must be binary for "turbo", got one over ${code.alphabet.name}`);
      checkInteger("iterations", iterations, 1, MAX_ITERATIONS);
      checkSize('2^flips · n for "turbo"', checkInteger("flips", flips, 1, MAX_FLIPS.turbo) + Math.log2(code.n), 26);
      return [{ method: "turbo", iterations, flips }, turbo(code, iterations, flips)];
    }
  }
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
export class SoftDecoder {
  /** The code that it decodes. */
  readonly code: Codec;
  /** The ratios of one word. A packed code's padding has none. */
  readonly wordBits: number;
  /** Where it runs. "chase", "gmd" and "turbo" use the code's own decoder, and so its back end unless an option says otherwise. */
  readonly backend: Backend;
  readonly #settings: SoftMethod;
  readonly #parts: SoftParts;

  constructor(code: Codec, options: SoftMethod & BackendOptions) {
    checkCodec(code);
    checkOptions<Record<string, unknown>>("SoftDecoder", options as never, [
      "method",
      "order",
      "flips",
      "iterations",
      "backend",
    ]);
    const name = checkChoice("method", options.method, Object.keys(SETTINGS) as SoftMethod["method"][]);
    checkOptions<Record<string, unknown>>(`the method "${name}"`, options as never, [
      "method",
      ...SETTINGS[name],
      "backend",
    ]);
    const backend = checkBackend(options.backend);
    const isMoved = backend && backend !== code.backend && name !== "ml" && name !== "osd";
    const layout = new BitLayout(isMoved ? codeFromJSON(code.toJSON(), { backend }) : code);
    const [settings, method] = createMethod(layout, options, backend);
    if (backend === "wasm" && method.backend === "js")
      throw new RangeError('backend must be "js" for this code, which no kernel serves, got "wasm"');
    this.code = code;
    this.wordBits = layout.wordBits;
    this.backend = method.backend;
    this.#settings = settings;
    softParts.set(this, (this.#parts = { layout, method }));
  }

  /** The best codeword that the method finds. It throws an `UncorrectableError` if there is none, or none is accepted. */
  decode(llrs: ArrayLike<number>, options?: SoftDecodeOptions): SoftDecoded {
    const decoded = this.tryDecode(llrs, options);
    if (decoded) return decoded;
    throw new UncorrectableError(`the word is beyond repair: "${this.#settings.method}" found no codeword that fits`);
  }

  /** As {@link decode}, but a word beyond repair gives `undefined`. */
  tryDecode(llrs: ArrayLike<number>, options: SoftDecodeOptions = {}): SoftDecoded | undefined {
    const ratios = this.#read(llrs);
    const best = this.#chooser(checkOptions("a soft decode", options, ["accept", "candidates"]))(ratios);
    return best && resultOf(this.#parts, ratios, best);
  }

  /** The best `count` codewords that the method finds, best first. There may be fewer, and "turbo" finds at most one. */
  candidates(llrs: ArrayLike<number>, count: number): SoftDecoded[] {
    const ratios = this.#read(llrs);
    return this.#parts.method
      .find(ratios, checkInteger("count", count, 1, MAX_CANDIDATES))
      .map((one) => resultOf(this.#parts, ratios, one));
  }

  /** Decodes words that lie end to end. The message of one that fails is that of its hard decision: check `failures`. */
  decodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    llrs: ArrayLike<number>,
    options: SoftDecodeOptions & { out?: Out } = {},
  ): SoftDecodedMany<Out> {
    const choose = this.#chooser(checkOptions("decodeMany", options, ["out", "accept", "candidates"]));
    return decodeSoftBatch(
      this.#parts,
      ...planSoftBatch(this.#parts, llrs, options.out),
      choose,
    ) as SoftDecodedMany<Out>;
  }

  /** Plain data, from which `softDecoderFromJSON` makes this decoder again. */
  toJSON(): SoftDecoderJSON {
    return { type: "Soft", code: this.code.toJSON(), ...this.#settings };
  }

  #read(llrs: ArrayLike<number>): Float32Array {
    checkLength("llrs", llrs, this.wordBits, "ratios, one for each bit");
    return readRatios(llrs);
  }

  #chooser({ accept, candidates = 16 }: SoftDecodeOptions): (ratios: Float32Array) => Candidate | undefined {
    const parts = this.#parts;
    checkInteger("candidates", candidates, 1, MAX_CANDIDATES);
    if (accept === undefined) return (ratios) => parts.method.find(ratios, 1).at(0);
    if (typeof accept !== "function") throw wrongType("accept", "a function", accept);
    const isAccepted = (candidate: SoftDecoded): boolean => {
      const answer: unknown = accept(candidate);
      if (classOf(answer) === "Promise") throw new TypeError("accept must give its answer at once, got a Promise");
      return Boolean(answer);
    };
    return (ratios) => parts.method.find(ratios, candidates).find((one) => isAccepted(resultOf(parts, ratios, one)));
  }
}

/**
 * Makes a soft decoder again from its `toJSON()`.
 *
 * @throws RangeError if the JSON has an unknown type or a wrong parameter.
 * @example
 * softDecoderFromJSON(new SoftDecoder(golayCode(), { method: "gmd" }).toJSON()).wordBits; // => 23
 */
export function softDecoderFromJSON(json: SoftDecoderJSON, options: BackendOptions = {}): SoftDecoder {
  const { type, code, ...settings } = checkOptions<Record<string, unknown>>("json", json, [
    "type",
    "code",
    "method",
    "order",
    "flips",
    "iterations",
  ]);
  checkChoice("json.type", type, ["Soft"]);
  const backend = checkBackend(checkOptions("softDecoderFromJSON", options, ["backend"]).backend);
  return new SoftDecoder(codeFromJSON(code as CodecJSON, { backend: backend === "js" ? backend : undefined }), {
    ...(settings as SoftMethod),
    backend,
  });
}
