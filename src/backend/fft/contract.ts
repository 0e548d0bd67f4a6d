import type { AdditiveBasis } from "../../algebra/additive-basis.js";

/** The bytes of all rows together. */
export const MAX_ROW_BYTES = 2 ** 24;
/** A row is whole blocks of this many bytes. Above GF(256) a block is the low bytes of 32 symbols, then their high bytes. */
export const BLOCK_BYTES = 64;

/**
 * The additive FFT over GF(2^m), on many polynomials at once. It works in place on rows of symbols, where a row has
 * one value, or one coefficient, of each polynomial. A transform takes the 2^level rows from `row` on. They stand for the
 * points from `point` on, which is a multiple of 2^level. Weights are listed by point, and must never be changed.
 */
export interface FftEngine {
  /** Starts work on `count` rows of `width` bytes, whose contents are not defined. */
  begin(basis: AdditiveBasis, count: number, width: number): void;
  /** Copies bytes to the start of a row. */
  load(row: number, bytes: Uint8Array): void;
  /** Copies the first `length` bytes of a row to `bytes`, from `offset` on. */
  store(row: number, length: number, bytes: Uint8Array, offset: number): void;
  /** From values to coefficients. Each value is first multiplied by its weight, so a row of weight 0 need not be loaded. */
  interpolate(row: number, level: number, point: number, weights: Uint16Array): void;
  /** From coefficients to values, each times its weight. Those of weight 0 are skipped, and their rows are not defined. */
  evaluate(row: number, level: number, point: number, weights: Uint16Array): void;
  /** P ← P + P′, on coefficients. */
  addDerivative(row: number, level: number): void;
  addRows(to: number, from: number, count: number): void;
  /** Adds a multiple of some rows to as many others, or to themselves. */
  addMultiple(to: number, from: number, count: number, factor: number): void;
  copyRows(to: number, from: number, count: number): void;
  /** Sets the row after the first few to their sum, each times its weight. */
  combine(weights: Uint16Array): void;
}
