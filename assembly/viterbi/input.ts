// From the ratios as a caller has them, in INPUT, to SYMBOLS. Each loop may pass the end by a few elements.

import { countOverruled, overruledSum, rounded } from "../shared/ratios";
import { sumOfLanes } from "../shared/vectors";
import { INPUT, SYMBOLS, WORD } from "./trellis";

/** Three i32 about the floats that are neither 0 nor a known bit: the bits of the greatest, the sum of their exponent fields, and their count. */
export const SURVEY: usize = memory.data(12, 4);
/** The bits of 2¹²⁶, from which on a ratio stands for a known bit. */
const SURE_FIELD = (126 + 127) << 23;

export function widenBytes(count: u32): void {
  for (let i: u32 = 0; i < count; i += 8) v128.store(2 * i, v128.load8x8_s(i, INPUT), SYMBOLS);
}

export function surveyFloats(count: u32): void {
  const zeros = i32x4.splat(0);
  const sure = i32x4.splat(SURE_FIELD);
  let greatest = zeros;
  let exponents = zeros;
  let counted = zeros;
  v128.store(4 * count, zeros, INPUT);
  for (let at: u32 = 0; at < 4 * count; at += 16) {
    // Without its sign, a float orders as an integer does.
    const all = f32x4.abs(v128.load(at, INPUT));
    const sizes = v128.and(all, i32x4.gt_s(sure, all));
    greatest = i32x4.max_s(greatest, sizes);
    exponents = i32x4.add(exponents, i32x4.shr_u(sizes, 23));
    counted = i32x4.sub(counted, i32x4.gt_s(sizes, zeros));
  }
  greatest = i32x4.max_s(greatest, i32x4.shuffle(greatest, greatest, 2, 3, 0, 1));
  store<i32>(SURVEY, max(i32x4.extract_lane(greatest, 0), i32x4.extract_lane(greatest, 1)));
  store<i32>(SURVEY, sumOfLanes(exponents), 4);
  store<i32>(SURVEY, sumOfLanes(counted), 8);
}

/** The scale comes as two factors, since an f32 may not hold their product. */
export function roundFloats(count: u32, factor: f32, otherFactor: f32, limit: f32): void {
  const first = f32x4.splat(factor);
  const second = f32x4.splat(otherFactor);
  const most = f32x4.splat(limit);
  for (let i: u32 = 0; i < count; i += 8) {
    const low = rounded(f32x4.mul(f32x4.mul(v128.load(4 * i, INPUT), first), second), most);
    const high = rounded(f32x4.mul(f32x4.mul(v128.load(4 * i, INPUT + 16), first), second), most);
    v128.store(2 * i, i16x8.narrow_i32x4_s(low, high), SYMBOLS);
  }
}

/** How many bits of WORD differ from the hard decisions of the floats. */
export function compareFloats(count: u32): i32 {
  return countOverruled(INPUT, WORD, 0, count);
}

/** The sum of |ratio| over those bits. */
export function floatDisagreement(): f64 {
  return overruledSum;
}
