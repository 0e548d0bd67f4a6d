// The two passes over a word's ratios with which soft decoding starts: for their signs, and for the weakest of them.

import { negatives } from "../shared/ratios";

export const MAX_RATIOS: i32 = 1 << 20;
export const MAX_WEAK: i32 = 1 << 13;
/** An f32 for each bit. */
export const RATIOS: usize = memory.data(4 * MAX_RATIOS + 128, 64);
/** The hard decision: a u8 for each element of up to 8 bits, or else a u16. */
export const ELEMENTS: usize = memory.data(MAX_RATIOS + 64, 64);
/** The signs end to end, eight in a byte. */
const STREAM: usize = memory.data(MAX_RATIOS / 8 + 16, 16);
/** An i32 for each of the weakest bits, and its |ratio| as the bits of an f32, which order as the float does. */
export const WEAK: usize = memory.data(4 * MAX_WEAK, 16);
const WEIGHTS: usize = memory.data(4 * MAX_WEAK, 16);

/** Fills ELEMENTS from `count` ratios, `size` to an element. Only bytes can have their lowest bit first. */
export function readSigns(count: u32, size: u32, lowestFirst: bool): void {
  for (let at: u32 = 0; at < 64; at += 16) v128.store(4 * count + at, i32x4.splat(0), RATIOS);
  for (let i: u32 = 0; i < count; i += 16) {
    const signs = negatives(RATIOS + 4 * i);
    const reversed = i8x16.shuffle(signs, signs, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8);
    if (size == 1) v128.store(i, i8x16.neg(signs), ELEMENTS);
    else store<u16>((size == 8 ? ELEMENTS : STREAM) + (i >> 3), i8x16.bitmask(lowestFirst ? signs : reversed));
  }
  if (size == 1 || size == 8) return;
  for (let bit: u32 = 0, i: u32 = 0; bit < count; bit += size, i++) {
    const element = (bswap(load<u32>(bit >> 3, STREAM)) << (bit & 7)) >> (32 - size);
    if (size < 8) store<u8>(i, element, ELEMENTS);
    else store<u16>(2 * i, element, ELEMENTS);
  }
}

/** Puts a bit in its place among the `length` listed, and returns their new number. */
function insert(bit: u32, weight: i32, symbolBits: u32, length: u32, most: u32): u32 {
  const first = bit - (bit % symbolBits);
  let place: u32 = 0;
  while (place < length && load<u32>(4 * place, WEAK) < first) place++;
  // Its symbol may be listed already. Otherwise it takes the last place.
  if (place == length) place = (length = min(length + 1, most)) - 1;
  else if (weight >= load<i32>(4 * place, WEIGHTS)) return length;
  for (; place && load<i32>(4 * (place - 1), WEIGHTS) > weight; place--) {
    store<u32>(4 * place, load<u32>(4 * (place - 1), WEAK), WEAK);
    store<i32>(4 * place, load<i32>(4 * (place - 1), WEIGHTS), WEIGHTS);
  }
  store<u32>(4 * place, bit, WEAK);
  store<i32>(4 * place, weight, WEIGHTS);
  return length;
}

function areBelow(at: usize, bound: v128): v128 {
  return i32x4.gt_s(bound, f32x4.abs(v128.load(at, RATIOS)));
}

/** Lists the weakest bit of each of the `most` weakest symbols, and returns how many there are. */
export function findWeakest(count: u32, symbolBits: u32, most: u32): u32 {
  for (let at: u32 = 0; at < 64; at += 16) v128.store(4 * count + at, i32x4.splat(i32.MAX_VALUE), RATIOS);
  let length: u32 = 0;
  let bound = i32.MAX_VALUE;
  for (let first: u32 = 0; most && first < count; first += 16) {
    const bounds = i32x4.splat(bound);
    const low = i16x8.narrow_i32x4_s(areBelow(4 * first, bounds), areBelow(4 * first + 16, bounds));
    const high = i16x8.narrow_i32x4_s(areBelow(4 * first + 32, bounds), areBelow(4 * first + 48, bounds));
    for (let rest = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)); rest; rest &= rest - 1) {
      const bit = first + ctz(rest);
      const weight = load<i32>(4 * bit, RATIOS) & i32.MAX_VALUE;
      if (weight < bound) length = insert(bit, weight, symbolBits, length, most);
      if (length == most) bound = load<i32>(4 * (most - 1), WEIGHTS);
    }
  }
  return length;
}
