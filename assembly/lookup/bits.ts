// Between a bit in each byte and eight bits a byte, the first in the lowest place. Each array spills onto the next, which
// is written after it.

import { BITS, STAGE_BYTES } from "./stage";

/** Packs `count` arrays of BITS. Any byte but zero is a 1. The padding of each is left with bits of the next. */
export function pack(to: usize, count: u32, length: u32): void {
  assert(count * length <= <u32>STAGE_BYTES, "the bits fit the staging area");
  // Arrays of whole bytes have no padding, so they are one long array.
  if (length % 8 == 0) {
    length *= count;
    count = 1;
  }
  const size = (length + 7) >> 3;
  for (let from = BITS, end = BITS + count * length; from < end; from += length, to += size) {
    for (let i: u32 = 0; i < length; i += 16) {
      store<u16>(to + (i >> 3), ~i8x16.bitmask(i8x16.eq(v128.load(from + i), i64x2.splat(0))));
    }
  }
}

/** Loaded, because V8 would build a constant vector anew at each use. */
const CONSTANTS: usize = memory.data<u64>(
  [0, 0x0101010101010101, 0x8040201008040201, 0x8040201008040201, 0x0101010101010101, 0x0101010101010101],
  16,
);

/** Unpacks `count` arrays into BITS. */
export function unpack(from: usize, count: u32, length: u32): void {
  assert(count * length <= <u32>STAGE_BYTES, "the bits fit the staging area");
  const size = (length + 7) >> 3;
  const spread = v128.load(CONSTANTS);
  const places = v128.load(CONSTANTS, 16);
  const ones = v128.load(CONSTANTS, 32);
  for (let to = BITS, end = BITS + count * length; to < end; to += length, from += size) {
    for (let i: u32 = 0; i < length; i += 16) {
      const bytes = i8x16.swizzle(v128.load16_splat(from + (i >> 3)), spread);
      v128.store(to + i, i8x16.min_u(v128.and(bytes, places), ones));
    }
  }
}
