// The checks of long data's frames: the CRC-32 of each of many short blocks.
//
// A block is first divided by x³⁰⁰ + x¹⁵⁵ + x¹¹⁷ + x⁸⁹ + 1. That is a multiple of the generator, so the remainder has
// the same CRC, and it takes shifts and XORs alone (Russell, "Chorba: A novel CRC32 implementation", 2024). The 40 bytes
// that are left go through tables. That needs no vector unit, so it is done in the loop that folds the next block.

import { copy } from "../shared/vectors";
import { completeSlices, firstSlice, lookUp, lookUpFour } from "./slicing";
import { INPUT, OUTPUT, STAGE_BYTES } from "./stage";

export const MAX_TAGS: i32 = 8192;
/** One u32 for each block. A block's check is its CRC XOR its tag. */
export const TAGS: usize = memory.data(4 * MAX_TAGS, 16);

export const CHECKED_BYTES: i32 = 32768;
/** Blocks with their checks, which no other kernel touches. Vectors overrun it at either end. */
export const CHECKED: usize = memory.data(CHECKED_BYTES + 128, 64) + 64;

/** The generator, with the highest power in the lowest bit. */
const REFLECTED_GENERATOR: u32 = 0xedb88320;

/** The checks have the first set of slices to themselves. */
function buildSlices(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let register = byte;
    for (let bit = 0; bit < 8; bit++) register = (register >> 1) ^ (REFLECTED_GENERATOR & -(register & 1));
    store<u32>(firstSlice(0, byte), register);
  }
  completeSlices(0);
}

/** Two and a half vectors hold the 300 bits of a remainder. */
const REMAINDER_BYTES: i32 = 40;
/** That of the block last folded. */
const REMAINDER: usize = memory.data(48, 16);
/** Loaded at an offset, these give a mask for the bytes before a block, and the register's first value in its place. */
const LEAD_MASK: usize = memory.data<i32>([0, 0, 0, 0, -1, -1, -1, -1], 16) + 16;
const FIRST_REGISTER: usize = memory.data<i32>([0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0], 16) + 16;

/** The high lane of one vector, then the low lane of the next. */
function straddle(earlier: v128, later: v128): v128 {
  return i64x2.shuffle(earlier, later, 1, 2);
}

/**
 * Adds to a vector the bits of the quotient that lie 145, 183, 211 and 300 bits back. The other arguments are the
 * quotient as it was two, three, four and five 64-bit lanes back.
 */
function addTaps(bytes: v128, two: v128, three: v128, four: v128, five: v128): v128 {
  const older = v128.xor(v128.xor(i64x2.shr_u(four, 45), i64x2.shl(four, 44)), v128.xor(i64x2.shr_u(five, 20), bytes));
  const ofTwo = v128.xor(i64x2.shl(two, 17), i64x2.shl(two, 55));
  const ofThree = v128.xor(v128.xor(i64x2.shr_u(three, 47), i64x2.shr_u(three, 9)), i64x2.shl(three, 19));
  return v128.xor(v128.xor(older, ofTwo), ofThree);
}

/**
 * Copies a block of at least twice a remainder's length, and folds it into REMAINDER. It returns the register that the
 * remainder before leaves, and writes up to 15 bytes too many.
 */
function copyAndFold(to: usize, block: usize, size: u32): u32 {
  const end = block + size;
  // Leading zeros change nothing, and make the quotient whole vectors.
  const lead = (REMAINDER_BYTES - size) & 15;
  const zero = i64x2.splat(0);
  const apart = to - block;
  let at = block - lead;
  v128.store(to, v128.load(block));
  v128.store(to, v128.load(block, 16), 16);
  let four = v128.xor(v128.and(v128.load(at), v128.load(LEAD_MASK - lead)), v128.load(FIRST_REGISTER - lead));
  let five = straddle(zero, four);
  let two = v128.xor(v128.load(at, 16), v128.load(FIRST_REGISTER - lead, 16));
  two = inline.always(addTaps(two, four, five, zero, zero));
  let register: u32 = 0;
  let earlier = REMAINDER;
  for (at += 32; at < end - REMAINDER_BYTES; at += 16) {
    if (earlier < REMAINDER + REMAINDER_BYTES) {
      register = inline.always(lookUpFour(0, register, earlier));
      earlier += 4;
    }
    const bytes = v128.load(at);
    v128.store(at + apart, bytes);
    const three = straddle(four, two);
    const next = inline.always(addTaps(bytes, two, three, four, five));
    five = three;
    four = two;
    two = next;
  }
  for (; earlier < REMAINDER + REMAINDER_BYTES; earlier += 4)
    register = inline.always(lookUpFour(0, register, earlier));
  // From here on the quotient is zeros.
  const first = v128.load(at);
  const second = v128.load(at, 16);
  const third = v128.load(at, 32);
  v128.store(at + apart, first);
  v128.store(at + apart, second, 16);
  v128.store(at + apart, third, 32);
  const three = straddle(four, two);
  const last = straddle(two, zero);
  v128.store(REMAINDER, inline.always(addTaps(first, two, three, four, five)));
  v128.store(REMAINDER, inline.always(addTaps(second, zero, last, two, three)), 16);
  // Only the furthest tap reaches the last lane.
  v128.store(REMAINDER, v128.xor(third, i64x2.shr_u(last, 20)), 32);
  return register;
}

function addToTag(i: u32, register: u32): void {
  store<u32>(TAGS + (i << 2), load<u32>(TAGS + (i << 2)) ^ ~register);
}

/** Copies blocks that lie the given strides apart, and XORs the CRC of each onto its tag. */
function copyWithCrcs(to: usize, toStride: u32, from: usize, fromStride: u32, size: u32, count: u32): void {
  assert(count <= <u32>MAX_TAGS && count * (size + 4) <= <u32>STAGE_BYTES, "the blocks fit the staging area");
  if (!load<u32>(firstSlice(0, 1))) buildSlices();
  const isLong = size >= 2 * REMAINDER_BYTES;
  for (let i: u32 = 0; i < count; i++, from += fromStride, to += toStride) {
    if (isLong) {
      const register = inline.always(copyAndFold(to, from, size));
      if (i) addToTag(i - 1, register);
    } else {
      copy(to, from, size);
      addToTag(i, lookUp(0, 0xffffffff, from, from + size));
    }
  }
  if (isLong && count) addToTag(count - 1, lookUp(0, 0, REMAINDER, REMAINDER + REMAINDER_BYTES));
}

/** Copies `count` blocks of `size` bytes from INPUT, each followed by its check. `to` is CHECKED or OUTPUT. */
export function addChecks(to: usize, size: u32, count: u32): void {
  copyWithCrcs(to, size + 4, INPUT, size, size, count);
  for (let i: u32 = 0; i < count; i++) store<u32>(to + i * (size + 4) + size, load<u32>(TAGS + (i << 2)));
}

/** The inverse: it copies the blocks to OUTPUT without their checks, and fills TAGS. `from` is CHECKED or INPUT. */
export function removeChecks(from: usize, size: u32, count: u32): void {
  for (let i: u32 = 0; i < count; i++) store<u32>(TAGS + (i << 2), load<u32>(from + i * (size + 4) + size));
  copyWithCrcs(OUTPUT, size, from, size + 4, size, count);
}
