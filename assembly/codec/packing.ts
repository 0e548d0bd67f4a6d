// Moves symbols between words, as the caller has them, and slots, as the division needs them:
//
//   | zeros | message | parity | zeros |
//                     ^ a multiple of 16; bits are packed eight to a byte
//
// Lengths named n and k count the caller's array elements, which are bytes for the packed layouts.

import { Code, Packing, bitOffset } from "./tables/code";
import { ERASURES, POWERS, SPARE_A, VALUES, get, put } from "./scratch";
import { Dense, clear, copy, listLanes, roundUp } from "../shared/vectors";

export function wordBytes(code: Code, length: u32): u32 {
  return length << u32(code.packing == Packing.Pairs);
}

/** The bytes of a message in its slot. */
export function slotBytes(code: Code, k: u32): u32 {
  return code.packing == Packing.Bits ? (k + 7) >> 3 : wordBytes(code, k);
}

/** The length of the code in symbols. */
export function symbolCount(code: Code, k: u32): u32 {
  return (code.packing >= Packing.Lsb ? k << 3 : k) + code.paritySymbols;
}

function packSixteen(bits: usize): u32 {
  return i8x16.bitmask(i16x8.shl(v128.load(bits), 7));
}

/** Puts a message in front of `parity`, with zeros before it. It may spill onto the parity. */
export function loadMessage(code: Code, parity: usize, message: usize, k: u32): void {
  if (code.packing == Packing.Bits) {
    const head = k & 15;
    let to = parity - ((k >> 4) << 1);
    store<u64>(to - 8, (<u64>(packSixteen(message) << (16 - head))) << 48);
    for (let i = head; i < k; i += 16, to += 2) store<u16>(to, packSixteen(message + i));
  } else {
    const bytes = wordBytes(code, k);
    store<u64>(parity - bytes - 8, 0);
    copy(parity - bytes, message, bytes);
  }
}

/** Takes the parity of a word, without the bits that are not in use. */
export function loadParity(code: Code, parity: usize, word: usize, k: u32): void {
  let from = word + wordBytes(code, k);
  if (code.packing == Packing.Bits) {
    for (let i: u32 = 0; i < code.paritySymbols; i += 16) store<u16>(parity + (i >> 3), packSixteen(from + i));
    from = parity;
  }
  const mask = code.parityMask;
  for (let i: u32 = 0, bytes = code.parityBytes; i < bytes; i += 16) {
    v128.store(parity + i, v128.and(v128.load(from + i), v128.load(mask + i)));
  }
}

/** Writes the parity of a word. It may spill onto the next word. */
export function storeParity(code: Code, word: usize, parity: usize, n: u32, k: u32): void {
  const to = word + wordBytes(code, k);
  if (code.packing == Packing.Bits) {
    const spread = i8x16(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    const places = i64x2.splat(0x8040201008040201);
    for (let i: u32 = 0; i < n - k; i += 16) {
      const bytes = i8x16.swizzle(v128.load16_splat(parity + (i >> 3)), spread);
      v128.store(to + i, i8x16.min_u(v128.and(bytes, places), i8x16.splat(1)));
    }
    return;
  }
  const copied = roundUp(code.parityBytes, 16);
  copy(to, parity, copied);
  // A packed word may end in whole bytes that g does not reach.
  if (n - k > copied) clear(to + copied, n - k - copied);
}

/** Lists a word's erasures in ERASURES, and returns their number. */
export function listErasures(code: Code, flags: usize, n: u32, k: u32): u32 {
  const symbols = symbolCount(code, k);
  const flagged = listLanes<Dense>(SPARE_A, 0, flags, n, false);
  if (code.packing < Packing.Lsb) {
    for (let i: u32 = 0; i < flagged; i++) put(ERASURES, i, symbols - 1 - get(SPARE_A, i));
    return flagged;
  }
  let count: u32 = 0;
  for (let i: u32 = 0; i < flagged; i++) {
    const index = get(SPARE_A, i);
    for (let bit = index << 3; bit < min((index + 1) << 3, symbols); bit++) {
      put(ERASURES, count, symbols - 1 - bit);
      count += ((<u32>load<u8>(flags + index)) >> (bitOffset(code, bit) & 7)) & 1;
    }
  }
  return count;
}

/** Adds the first `count` of VALUES at POWERS. Doing it twice undoes it. */
export function addErrors(code: Code, word: usize, k: u32, count: u32): void {
  const last = symbolCount(code, k) - 1;
  const packing = code.packing;
  for (let i: u32 = 0; i < count; i++) {
    if (!ASC_NO_ASSERT)
      assert(get(POWERS, i) <= last && get(VALUES, i) >> code.symbolBits == 0, "an error is a symbol within the word");
    const index = last - get(POWERS, i);
    if (packing == Packing.Bytes || packing == Packing.Bits) {
      store<u8>(word + index, load<u8>(word + index) ^ get(VALUES, i));
    } else {
      const offset = bitOffset(code, index);
      const at = word + (offset >> 3);
      store<u16>(at, load<u16>(at) ^ (get(VALUES, i) << (offset & 7)));
    }
  }
}
