// The P and Q parity of CD-ROM sectors (ECMA-130, annex A). From byte 12 a sector is 26 rows of 86 bytes. A P word is a
// column, whose last two rows are its parity. A Q word is a diagonal of the same rows, taken as 43 pairs of bytes.
// Both have the roots 1 and α in GF(256) with the modulus 0x11d, so one routine serves, with a word in each lane.

import { highNibbles } from "../shared/vectors";

const SECTOR_BYTES: i32 = 2352;
export const MAX_SECTORS: i32 = 13;
export const SECTORS: usize = memory.data(MAX_SECTORS * SECTOR_BYTES + 16, 64);
/** A byte for each sector: 1 if its parity was not as it is now. */
export const CHANGED: usize = memory.data(MAX_SECTORS, 16);

const HEADER: i32 = 12;
const P_WORDS: i32 = 86;
const Q_WORDS: i32 = 52;
/** The Q words side by side: row i has byte i of each. */
const DIAGONALS: usize = memory.data(43 * 64, 64);
/** n/(α + 1) for each nibble n, and for 16·n. */
const OVER_THREE: usize = memory.data<u8>(
  [0x00, 0xf4, 0xf5, 0x01, 0xf7, 0x03, 0x02, 0xf6, 0xf3, 0x07, 0x06, 0xf2, 0x04, 0xf0, 0xf1, 0x05],
  16,
);
const HIGH_OVER_THREE: usize = memory.data<u8>(
  [0x00, 0xfb, 0xeb, 0x10, 0xcb, 0x30, 0x20, 0xdb, 0x8b, 0x70, 0x60, 0x9b, 0x40, 0xbb, 0xab, 0x50],
  16,
);

function timesAlpha(lanes: v128, modulus: v128): v128 {
  return v128.xor(i8x16.add(lanes, lanes), v128.and(i8x16.lt_s(lanes, i8x16.splat(0)), modulus));
}

/** Stores a vector, and returns the bits that this changed. */
function replace(at: usize, lanes: v128): v128 {
  const change = v128.xor(v128.load(at), lanes);
  v128.store(at, lanes);
  return change;
}

/**
 * Writes two rows of parity at `to`, for the words that run down `count` rows. It returns whether they changed. With the
 * sum A of a word's bytes and its value B at α, the parity is p = (A + α²·B)/(α + 1) and then A + p.
 */
function writeParity(rows: usize, count: u32, stride: u32, words: u32, to: usize): bool {
  const modulus = i8x16.splat(0x1d);
  const fifteens = i8x16.splat(15);
  let change = i8x16.splat(0);
  // Two vectors at a time keep the processor busy. The last pair overlaps the one before, and does not pass the end.
  for (let next: u32 = 0; next < words; next += 32) {
    const first = min(next, words - 32);
    let sumA = i8x16.splat(0);
    let sumB = i8x16.splat(0);
    let valueA = i8x16.splat(0);
    let valueB = i8x16.splat(0);
    for (let at = rows + first, end = at + count * stride; at < end; at += stride) {
      const a = v128.load(at);
      const b = v128.load(at, 16);
      sumA = v128.xor(sumA, a);
      sumB = v128.xor(sumB, b);
      valueA = timesAlpha(v128.xor(valueA, a), modulus);
      valueB = timesAlpha(v128.xor(valueB, b), modulus);
    }
    for (let half: u32 = 0; half < 32; half += 16) {
      const sum = half ? sumB : sumA;
      const top = v128.xor(sum, timesAlpha(half ? valueB : valueA, modulus));
      const parity = v128.xor(
        i8x16.swizzle(v128.load(OVER_THREE), v128.and(top, fifteens)),
        i8x16.swizzle(v128.load(HIGH_OVER_THREE), highNibbles(top, fifteens)),
      );
      change = v128.or(change, replace(to + first + half, parity));
      change = v128.or(change, replace(to + first + half + words, v128.xor(sum, parity)));
    }
  }
  return v128.any_true(change);
}

/** Diagonal d has the pair in row (d + i) mod 26 of each column i. */
function gatherDiagonals(rows: usize): void {
  for (let i: u32 = 0; i < 43; i++) {
    const first = i % 26;
    let from = rows + first * P_WORDS + 2 * i;
    let to = DIAGONALS + 64 * i;
    for (const end = to + 2 * (26 - first); to < end; to += 2, from += P_WORDS) store<u16>(to, load<u16>(from));
    from = rows + 2 * i;
    for (const end = to + 2 * first; to < end; to += 2, from += P_WORDS) store<u16>(to, load<u16>(from));
  }
}

/** Makes the parity of the first `count` sectors anew, and fills CHANGED. In Mode 2 the header counts as zeros. */
export function makeParity(count: u32): void {
  assert(count <= <u32>MAX_SECTORS, "the sectors fit");
  for (let i: u32 = 0; i < count; i++) {
    const rows = SECTORS + i * SECTOR_BYTES + HEADER;
    const header = load<u32>(rows);
    if (header >> 24 == 2) store<u32>(rows, 0);
    const isPChanged = writeParity(rows, 24, P_WORDS, P_WORDS, rows + 24 * P_WORDS);
    gatherDiagonals(rows);
    const isQChanged = writeParity(DIAGONALS, 43, 64, Q_WORDS, rows + 26 * P_WORDS);
    store<u32>(rows, header);
    store<u8>(CHANGED + i, isPChanged || isQChanged);
  }
}
