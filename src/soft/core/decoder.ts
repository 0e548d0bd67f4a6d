// What all decoders of log-likelihood ratios (LLRs) have in common, whatever their code.

import type { Decoded } from "../../backend/engine/engine.js";
import type { DecodedMany } from "../../codes/core/codec.js";
import type { Encoder } from "../../codes/core/encoder.js";
import { checkCount, classOf, lengthOf, show } from "../../support/checks.js";
import { lengthError, typeError, valueError } from "../../support/errors.js";
import type { Symbols } from "../../support/symbols.js";

/**
 * A decoder of one log-likelihood ratio for each bit sent, where positive means 0. A class of your own that has these members
 * runs in `simulate`.
 */
export interface SoftInputDecoder {
  /** The code that it decodes. */
  readonly code: Encoder;
  /** The ratios of one word. */
  readonly wordBits: number;
  /** How many words it likes in a call of `decodeMany`. The pool cuts a batch to this. The default is about 2¹⁵ ratios. */
  readonly batchWords?: number;
  /** Decodes one word, or throws an `UncorrectableError`. */
  decode(llrs: ArrayLike<number>): { message: ArrayLike<number> };
  /** The same, but a word beyond repair gives `undefined`. */
  tryDecode(llrs: ArrayLike<number>): { message: ArrayLike<number> } | undefined;
  /** Decodes words that lie end to end. One that fails has `corrections` of −1. */
  decodeMany(llrs: ArrayLike<number>): DecodedMany<Uint8Array | Uint16Array>;
  /** Plain data that describes the decoder and its code. */
  toJSON(): object;
}

export function isSoftInput(value: unknown): value is SoftInputDecoder {
  const decoder = value as Partial<SoftInputDecoder> | null | undefined;
  return typeof decoder?.decodeMany === "function" && decoder.wordBits !== undefined;
}

/** The number of words in a batch of ratios. */
export function countWords(llrs: ArrayLike<number>, wordBits: number): number {
  const count = lengthOf("llrs", llrs) / wordBits;
  if (count % 1 === 0) return count;
  throw lengthError(`the length of llrs must be a multiple of the ${wordBits} bits of a word, got ${llrs.length}`);
}

/** V8 compiles a function that it calls often better than one long loop. */
const SUM_TERMS = 1024;

function sumOf(values: Float32Array, start: number, end: number): number {
  let sum = 0;
  let i = start;
  for (; i + 4 <= end; i += 4) sum += values[i] + values[i + 1] + (values[i + 2] + values[i + 3]);
  for (; i < end; i++) sum += values[i];
  return sum;
}

/** A sum is NaN if a term is, and costs less than a test of each. Infinities of both signs make it NaN too. */
function hasNaN(values: Float32Array): boolean {
  for (let start = 0; start < values.length; start += SUM_TERMS) {
    const end = Math.min(start + SUM_TERMS, values.length);
    if (Number.isNaN(sumOf(values, start, end)) && values.subarray(start, end).includes(NaN)) return true;
  }
  return false;
}

/** Ratios as 32-bit floats, with no copy if they are such already. */
export function readRatios(values: ArrayLike<number>): Float32Array {
  const length = lengthOf("llrs", values);
  if (values instanceof Float32Array && !hasNaN(values)) return values;
  const ratios = new Float32Array(checkCount("llrs", length, 2 ** 30));
  for (let i = 0; i < length; i++) {
    const value: unknown = values[i];
    if (typeof value !== "number") throw typeError(`llrs[${i}] must be a number, got ${show(value)}`);
    if (value !== value) throw valueError(`llrs[${i}] must be a number, or 0 for an erasure, got NaN`);
    ratios[i] = value;
  }
  return ratios;
}

/** A codeword that fits some ratios. `positions` are those where it differs from the hard decision. */
export interface SoftDecoded<Out extends Symbols = Symbols> extends Decoded<Out> {
  /** The sum of |ratio| over the bits that it overrules. Less is likelier, and 0 overrules nothing. */
  metric: number;
}

/** The outcome of decoding a batch of ratios. */
export interface SoftDecodedMany<Out extends Uint8Array | Uint16Array = Symbols> extends DecodedMany<Out> {
  /** The metric of each word, or Infinity where it failed. */
  metrics: Float64Array;
}

/** What a test of the user's has said of a candidate. */
export function answerOf(answer: unknown): boolean {
  if (classOf(answer) === "Promise") throw typeError("accept must give its answer at once, got a Promise");
  return Boolean(answer);
}
