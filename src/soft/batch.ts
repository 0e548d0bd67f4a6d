// Soft decoding of checked ratios, for `SoftDecoder`, the pool and simulations alike.

import type { Decoded } from "../backend/engine/engine.js";
import { arraysIn } from "../backend/engine/pieces.js";
import type { Candidate } from "../backend/osd/index.js";
import { type DecodedMany, engineOf } from "../codes/core/codec.js";
import { readCodewords } from "../codes/linear/linear-code.js";
import { checkCount, lengthOf, show } from "../support/checks.js";
import { PIECE_SYMBOLS, type Symbols, allocate, outputFor } from "../support/symbols.js";
import type { SoftParts } from "./core/method.js";

/** A codeword that fits some ratios. `positions` are those where it differs from the hard decision. */
export interface SoftDecoded extends Decoded {
  /** The sum of |ratio| over the bits that it overrules. Less is likelier, and 0 overrules nothing. */
  metric: number;
}

/** The outcome of decoding a batch of ratios. */
export interface SoftDecodedMany<Out extends Uint8Array | Uint16Array = Symbols> extends DecodedMany<Out> {
  /** The metric of each word, or Infinity where it failed. */
  metrics: Float64Array;
}

/** Ratios as 32-bit floats, with no copy if they are such already. */
export function readRatios(values: ArrayLike<number>): Float32Array {
  const length = lengthOf("llrs", values);
  const ratios = values instanceof Float32Array ? values : new Float32Array(checkCount("llrs", length, 2 ** 30));
  for (let i = 0; i < length; i++) {
    const value: unknown = values[i];
    if (typeof value !== "number") throw new TypeError(`llrs[${i}] must be a number, got ${show(value)}`);
    if (value !== value) throw new RangeError(`llrs[${i}] must be a number, or 0 for an erasure, got NaN`);
    if (ratios !== values) ratios[i] = value;
  }
  return ratios;
}

/** Checks a batch, and makes the arrays of its outcome. */
export function planSoftBatch(
  { layout }: SoftParts,
  llrs: ArrayLike<number>,
  out: Uint8Array | Uint16Array | undefined,
): [Float32Array, SoftDecodedMany] {
  const { code, wordBits } = layout;
  const count = lengthOf("llrs", llrs) / wordBits;
  if (count % 1)
    throw new RangeError(`the length of llrs must be a multiple of the ${wordBits} bits of a word, got ${llrs.length}`);
  const messages = outputFor("out", out, engineOf(code).order, count * code.k, { llrs });
  return [
    readRatios(llrs),
    { messages, corrections: new Int32Array(count), failures: 0, metrics: new Float64Array(count) },
  ];
}

export function resultOf({ layout }: SoftParts, ratios: Float32Array, { metric, flips }: Candidate): SoftDecoded {
  const { code } = layout;
  const codeword = layout.flip(layout.decide(ratios), flips);
  const message = allocate(engineOf(code).order, code.k);
  readCodewords(code, codeword, message);
  return { message, codeword, positions: layout.positionsOf(flips), metric };
}

/** Fills an outcome. `choose` gives a word's candidate, and by default the best. */
export function decodeSoftBatch(
  { layout, method }: SoftParts,
  ratios: Float32Array,
  outcome: SoftDecodedMany,
  choose = (word: Float32Array): Candidate | undefined => method.find(word, 1).at(0),
): SoftDecodedMany {
  const { code, wordBits, symbolBits } = layout;
  const { n, k, order } = engineOf(code);
  const { messages, corrections, metrics } = outcome;
  const word = allocate(order, n);
  for (let first = 0, size; first < corrections.length; first += size) {
    size = Math.min(corrections.length - first, Math.ceil(PIECE_SYMBOLS / n));
    const words = allocate(order, size * n);
    for (let i = first; i < first + size; i++) {
      const own = ratios.subarray(i * wordBits, (i + 1) * wordBits);
      const best = choose(own);
      words.set(layout.flip(layout.decide(own, word), best?.flips ?? []), (i - first) * n);
      corrections[i] = best ? (symbolBits > 1 ? layout.positionsOf(best.flips) : best.flips).length : -1;
      metrics[i] = best?.metric ?? Infinity;
      outcome.failures += Number(!best);
    }
    readCodewords(code, words, arraysIn(messages, k, first, first + size));
  }
  return outcome;
}
