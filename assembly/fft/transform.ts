// Lin, Chung and Han, "Novel polynomial basis and its application to Reed–Solomon erasure codes" (2014).
//
// A block of level l is the 2^l points from a multiple of 2^l on. On each half of it, P = P₀ + W·P₁ is P₀ + c·P₁ for a constant
// c, because W is linear and vanishes on a half. For the lower half c is the block's skew, and for the upper half it is 1
// more. The recursion is depth first, so all but its top levels stay in the cache.

import { allZero, clear } from "../shared/vectors";
import { Accumulate, Butterfly, InverseButterfly, Scale } from "../shared/steps";
import { rowAt, step, width } from "./rows";

/** u16 by point. The skew of a block is at the first point of its upper half. */
export const SKEWS: usize = memory.data(2 << 16, 16);
/** u16 by level: the derivative of W, which is a constant. */
export const SLOPES: usize = memory.data(2 * 16, 16);
/** u16 by point: what a row is multiplied by before it is interpolated, and after it is evaluated. */
export const BEFORE: usize = memory.data((2 << 16) + 16, 16);
export const AFTER: usize = memory.data((2 << 16) + 16, 16);

function entry(table: usize, index: u32): u32 {
  return load<u16>(table + (index << 1));
}

function isUnused(weights: usize, point: u32, level: u32): bool {
  return !entry(weights, point) && allZero(weights + (point << 1), 2 << level);
}

function interpolateAt(at: usize, level: u32, point: u32): void {
  if (isUnused(BEFORE, point, level)) {
    clear(at, width << level);
  } else if (!level--) {
    step<Scale>(at, at, width, entry(BEFORE, point));
  } else {
    const bytes = width << level;
    const middle = point + (1 << level);
    interpolateAt(at, level, point);
    interpolateAt(at + bytes, level, middle);
    step<InverseButterfly>(at, at + bytes, bytes, entry(SKEWS, middle));
  }
}

function evaluateAt(at: usize, level: u32, point: u32): void {
  if (!level--) {
    step<Scale>(at, at, width, entry(AFTER, point));
    return;
  }
  const bytes = width << level;
  const middle = point + (1 << level);
  if (isUnused(AFTER, middle, level)) {
    step<Accumulate>(at, at + bytes, bytes, entry(SKEWS, middle));
  } else {
    step<Butterfly>(at, at + bytes, bytes, entry(SKEWS, middle));
    evaluateAt(at + bytes, level, middle);
  }
  if (!isUnused(AFTER, point, level)) evaluateAt(at, level, point);
}

/** (P₀ + W·P₁)′ = P₀′ + W′·P₁ + W·P₁′ */
function addDerivativeAt(at: usize, level: u32): void {
  const bytes = width << --level;
  if (level) addDerivativeAt(at, level);
  step<Accumulate>(at, at + bytes, bytes, entry(SLOPES, level));
  if (level) addDerivativeAt(at + bytes, level);
}

export function interpolate(row: u32, level: u32, point: u32): void {
  interpolateAt(rowAt(row, 1 << level), level, point);
}

export function evaluate(row: u32, level: u32, point: u32): void {
  evaluateAt(rowAt(row, 1 << level), level, point);
}

export function addDerivative(row: u32, level: u32): void {
  if (level) addDerivativeAt(rowAt(row, 1 << level), level);
}

/** Sets row `count` to the sum of the rows before it, each times its entry of BEFORE. */
export function combine(count: u32): void {
  const sum = rowAt(count, 1);
  clear(sum, width);
  for (let i: u32 = 0; i < count; i++) step<Accumulate>(sum, rowAt(i, 1), width, entry(BEFORE, i));
}
