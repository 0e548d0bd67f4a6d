// Multiplies or divides power series over GF(2^m) by one factor 1 + f₁x + f₂x² + …, keeping as many terms as they have. Each
// term selects a stored multiple of f₁ f₂ …, which is added to the terms after it. Taken from the last term to the first, that
// is the product. Taken from the first to the last, each term has changed before its turn, and that is long division.
//
// Over GF(2) a step takes eight terms. Their row starts on those terms themselves, as they also change each other.

import { copy, roundUp, span } from "../shared/vectors";

/** The most bytes of a row, which is whole pairs of vectors. */
export const MAX_ROW_BYTES: i32 = 4096;
/** Room for two of the longest series. */
export const STAGE_BYTES: i32 = 1 << 18;
export const STAGE: usize = memory.data(STAGE_BYTES + 64, 64);
export const RESULTS: usize = memory.data(STAGE_BYTES + 64, 64);
/** A slot is one series, with room after it for the terms that are dropped. */
const SLOTS: usize = memory.data(STAGE_BYTES + (1 << 16), 64);
/** The row for each value of a step's low eight bits, and of its other bits. */
const LOW_ROWS: usize = memory.data(256 * MAX_ROW_BYTES, 64);
const HIGH_ROWS: usize = memory.data(256 * MAX_ROW_BYTES, 64);

/** The slots of so many series are worked on together. A step must wait for the stores of the one before it. */
const GROUP: u32 = 12;

/** Takes from STAGE the row for each bit of a step. */
export function setFactor(bits: u32, rowBytes: u32): void {
  assert(rowBytes <= <u32>MAX_ROW_BYTES && !(rowBytes & 31), "a row is whole pairs of vectors");
  span(LOW_ROWS, rowBytes, min<u32>(bits, 8), STAGE, rowBytes);
  if (bits > 8) span(HIGH_ROWS, rowBytes, bits - 8, STAGE + 8 * rowBytes, rowBytes);
}

/** One step in each slot. `first` is that of the first one. */
function addRows<Step>(first: usize, end: usize, stride: u32, rowBytes: u32): void {
  const skip = sizeof<Step>() & 7;
  // The start of a row may change the step itself, so it is added last.
  for (let at = <i32>rowBytes - 32; at >= 0; at -= 32) {
    for (let step = first; step < end; step += stride) {
      const index: u32 = skip ? load<u8>(step) : i8x16.bitmask(i16x8.shl(v128.load64_zero(step), 7));
      const low = LOW_ROWS + at + index * rowBytes;
      let left = v128.xor(v128.load(step + at, skip), v128.load(low));
      let right = v128.xor(v128.load(step + at, skip + 16), v128.load(low, 16));
      if (skip == 2) {
        const high = HIGH_ROWS + at + load<u8>(step, 1) * rowBytes;
        left = v128.xor(left, v128.load(high));
        right = v128.xor(right, v128.load(high, 16));
      }
      v128.store(step + at, left, skip);
      v128.store(step + at, right, skip + 16);
    }
  }
}

/** STAGE → RESULTS, for `count` series. Each has `size` bytes, and a step takes 1, 2 or 8. */
export function applyFactor(count: u32, size: u32, stepBytes: u32, rowBytes: u32, divides: bool): void {
  assert(count * size <= <u32>STAGE_BYTES, "the series fit the staging area");
  const stride = roundUp(size + rowBytes, 64) + 64;
  for (let done: u32 = 0; done < count; done += GROUP) {
    const group = min(GROUP, count - done);
    const end = SLOTS + group * stride;
    for (let i: u32 = 0; i < group; i++) copy(SLOTS + i * stride, STAGE + (done + i) * size, size);
    for (let at: u32 = 0; at < size; at += stepBytes) {
      const first = SLOTS + (divides ? at : roundUp(size, stepBytes) - stepBytes - at);
      if (stepBytes == 1) addRows<u8>(first, end, stride, rowBytes);
      else if (stepBytes == 2) addRows<u16>(first, end, stride, rowBytes);
      else addRows<u64>(first, end, stride, rowBytes);
    }
    for (let i: u32 = 0; i < group; i++) copy(RESULTS + (done + i) * size, SLOTS + i * stride, size);
  }
}
