// What every module of kernels may use: these loops, the tables of a field, and the step of a long division.
//
// The loops here work on whole vectors, so each may touch up to 15 bytes past the length that it is given.

/** Loaded, because V8 would build a constant vector anew at each use. */
export const FIFTEENS: usize = memory.data<u32>([0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f], 16);

export function highNibbles(lanes: v128, fifteens: v128): v128 {
  return v128.and(i16x8.shr_u(lanes, 4), fifteens);
}

/** The indices must be below 16, where both swizzles agree. The strict one costs x86 a saturating add. */
export function lookUp(table: v128, indices: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return i8x16.relaxed_swizzle(table, indices);
  return i8x16.swizzle(table, indices);
}

/** Adds a look-up of nibbles. */
export function addProduct(sum: v128, table: v128, nibbles: v128): v128 {
  return v128.xor(sum, lookUp(table, nibbles));
}

/** Drops lane 0. A load one byte on would do the same, but must wait for the stores that it straddles. */
export function overX(lanes: v128, next: v128): v128 {
  return i8x16.shuffle(lanes, next, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
}

export function zipLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** `size` is a power of two. */
export function roundUp(value: u32, size: u32): u32 {
  return (value + size - 1) & -size;
}

/** Unlike memory.copy, this makes no call out of Wasm, which would cost more than a short copy. */
export function copy(to: usize, from: usize, bytes: u32): void {
  const end = from + bytes;
  for (; from + 48 < end; from += 64, to += 64) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
  for (; from < end; from += 16, to += 16) v128.store(to, v128.load(from));
}

export function clear(to: usize, bytes: u32): void {
  for (let i: u32 = 0; i < bytes; i += 16) v128.store(to + i, i64x2.splat(0));
}

/** Bit i is set where lane i is zero. */
export function zeroLanes(vector: v128): u32 {
  return i8x16.bitmask(i8x16.eq(vector, i64x2.splat(0)));
}

/** What follows the bytes makes no difference. */
export function allZero(from: usize, bytes: u32): bool {
  for (let i: u32 = 0; i < bytes; i += 16) {
    const others = zeroLanes(v128.load(from + i)) ^ 0xffff;
    if (others) return i + ctz(others) >= bytes;
  }
  return true;
}

function listFirst(to: usize, at: u32, lanes: u64): u64 {
  store<u32>(to, at + <u32>ctz(lanes));
  return lanes & (lanes - 1);
}

/** Whether 64 bytes are likely to have several to list, or one at most. They are types, so that each gets a loop of its own. */
export type Dense = u16;
export type Sparse = u8;

/**
 * Appends to a list of `count` u32 the index of each of n bytes that is zero, or of each that is not. It returns the
 * new count, reads up to 63 bytes too many, and writes up to 6 entries too many.
 */
export function listLanes<Density>(list: usize, count: u32, from: usize, n: u32, zeros: bool): u32 {
  for (let at: u32 = 0; at < n; at += 64, from += 64) {
    const low = zeroLanes(v128.load(from)) | (zeroLanes(v128.load(from, 16)) << 16);
    const high = zeroLanes(v128.load(from, 32)) | (zeroLanes(v128.load(from, 48)) << 16);
    let lanes = ((<u64>low) | ((<u64>high) << 32)) ^ (<u64>zeros - 1);
    if (n - at < 64) lanes &= ((<u64>1) << (n - at)) - 1;
    // Writing some entries regardless spares branches that no predictor could learn.
    let to = list + (count << 2);
    count += <u32>popcnt(lanes);
    do {
      lanes = listFirst(to, at, lanes);
      if (sizeof<Density>() == sizeof<Dense>()) {
        lanes = listFirst(to + 4, at, lanes);
        lanes = listFirst(to + 8, at, lanes);
        lanes = listFirst(to + 12, at, lanes);
        lanes = listFirst(to + 16, at, lanes);
        lanes = listFirst(to + 20, at, lanes);
        to += 20;
      }
      to += 4;
    } while (lanes);
  }
  return count;
}

/**
 * Tabulates a GF(2)-linear map: row b of `table` becomes the XOR of the basis rows at the set bits of b.
 * Table rows have `width` bytes, and basis rows lie `stride` apart.
 */
export function span(table: usize, width: u32, bits: u32, basis: usize, stride: u32): void {
  clear(table, width);
  for (let bit: u32 = 0; bit < bits; bit++, basis += stride) {
    const half = width << bit;
    for (let row = table; row < table + half; row += width) {
      for (let i: u32 = 0; i < width; i += 16) {
        v128.store(row + half + i, v128.xor(v128.load(row + i), v128.load(basis + i)));
      }
    }
  }
}

/** The sum of four i32. */
export function sumOfLanes(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}
