// A CRC is one long division, whose steps would each wait for the last. Two kinds of folding avoid that, as the
// remainder by a multiple of g has the same CRC.
//
// - Dividing by a multiple with few terms, all a whole number of vectors apart, takes no table. Each block of 128 bytes is
//   XORed with the bytes at a fixed distance back for each term. Those distances are the taps, and the caller chooses
//   them. As many bytes are left as the multiple's degree, which is called its reach.
// - In those, eight bytes at a time are replaced by their remainder FOLD_BYTES further on, where nothing reads it until
//   many steps later. This is the step of an ordinary division, with other tables.

import { addStrip } from "../shared/strips";
import { clear, copy, roundUp, span } from "../shared/vectors";
import { SETS, completeSlices, firstSlice, lookUp } from "./slicing";
import { INPUT, OUTPUT, STAGE_BYTES } from "./stage";

export const FOLD_BYTES: u32 = 512;
/** Slot i has set i + 1 of the slices. */
export const CRC_SLOTS: i32 = SETS - 1;
/** 256 rows of one vector for each byte of a step. */
const TABLE_BYTES: i32 = 8 * 256 * 16;
const TAPS_BYTES: i32 = 176;

/** The register, with the bit that is sent first in the first byte. */
export const CRC_STATE: usize = memory.data(16, 16);
/** What each bit of a step leaves: 64 rows for right after the step, then 64 for FOLD_BYTES after its start. */
export const CRC_ROWS: usize = memory.data(2 * 64 * 16, 16);
const TABLES: usize = memory.data(CRC_SLOTS * 2 * TABLE_BYTES, 64);

const BLOCK_BYTES: u32 = 128;
/** With more taps than this, the tables are faster. */
const MAX_TAPS: u32 = 18;

/** The reach in bytes, the number of taps, and how many bytes back each tap is, which is at least a block. A u16 each. */
export const CRC_TAPS: usize = memory.data(TAPS_BYTES, 16);
const TAPS: usize = memory.data(CRC_SLOTS * TAPS_BYTES, 16);

export function buildCrc(slot: u32): void {
  const tables = TABLES + slot * 2 * TABLE_BYTES;
  for (let byte: u32 = 0; byte < 16; byte++) span(tables + byte * 256 * 16, 16, 8, CRC_ROWS + byte * 8 * 16, 16);
  for (let byte: u32 = 0; byte < 256; byte++)
    store<u32>(firstSlice(slot + 1, byte), load<u32>(tables + 16 * (7 * 256 + byte)));
  completeSlices(slot + 1);
  copy(TAPS + slot * TAPS_BYTES, CRC_TAPS, TAPS_BYTES);
}

/** Adds to each block from `to` on the taps of the matching block from `at` on. */
function addTaps(to: usize, at: usize, length: u32, taps: usize): void {
  const lastTap = taps + 2 * <u32>load<u16>(taps, 2);
  for (const end = at + length; at < end; at += BLOCK_BYTES, to += BLOCK_BYTES) {
    let a = v128.load(to);
    let b = v128.load(to, 16);
    let c = v128.load(to, 32);
    let d = v128.load(to, 48);
    let e = v128.load(to, 64);
    let f = v128.load(to, 80);
    let g = v128.load(to, 96);
    let h = v128.load(to, 112);
    for (let tap = taps; tap < lastTap; tap += 2) {
      const from = at - <u32>load<u16>(tap, 4);
      a = v128.xor(a, v128.load(from));
      b = v128.xor(b, v128.load(from, 16));
      c = v128.xor(c, v128.load(from, 32));
      d = v128.xor(d, v128.load(from, 48));
      e = v128.xor(e, v128.load(from, 64));
      f = v128.xor(f, v128.load(from, 80));
      g = v128.xor(g, v128.load(from, 96));
      h = v128.xor(h, v128.load(from, 112));
    }
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    v128.store(to, e, 64);
    v128.store(to, f, 80);
    v128.store(to, g, 96);
    v128.store(to, h, 112);
  }
}

/** The sum of the rows that bytes i and i + 1 of a step select. */
function rowPair(table: usize, step: u64, i: u32): v128 {
  const first = v128.load(table + i * 4096 + (((<usize>(step >> (8 * i))) & 255) << 4));
  return v128.xor(first, v128.load(table + (i + 1) * 4096 + (((<usize>(step >> (8 * i + 8))) & 255) << 4)));
}

/** Leaves the remainder of the bytes from `start` to `end` in CRC_STATE. 16 more bytes follow them. */
function divide(division: usize, start: usize, end: usize): void {
  // Leading zeros change nothing, and make the length whole steps.
  store<u64>(start - 8, 0);
  let at = start - ((start - end) & 7);
  while (at + FOLD_BYTES + 32 <= end) {
    const next = at + (min(FOLD_BYTES, <u32>(end - at) - FOLD_BYTES - 16) & ~15);
    // Rows are 16 bytes and steps 8. Taking every second step keeps a load from straddling the store before it.
    for (let half: u32 = 0; half < 16; half += 8) addStrip<u8>(at + half, next, 16, FOLD_BYTES, division + TABLE_BYTES);
    at = next;
  }
  // The last steps do wait for each other, so the remainder stays in a register.
  const zero = i64x2.splat(0);
  let remainder = zero;
  for (; at < end; at += 8) {
    const step = load<u64>(at) ^ i64x2.extract_lane(remainder, 0);
    const low = v128.xor(inline.always(rowPair(division, step, 0)), inline.always(rowPair(division, step, 2)));
    const high = v128.xor(inline.always(rowPair(division, step, 4)), inline.always(rowPair(division, step, 6)));
    remainder = v128.xor(v128.xor(low, i64x2.shuffle(remainder, zero, 1, 2)), high);
  }
  v128.store(CRC_STATE, v128.xor(remainder, v128.load(end)));
}

/** Runs the first `length` bytes of INPUT through CRC_STATE. */
export function updateCrc(slot: u32, length: u32): void {
  assert(slot < <u32>CRC_SLOTS && length <= <u32>STAGE_BYTES, "the slot exists and the bytes fit the staging area");
  const division = TABLES + slot * 2 * TABLE_BYTES;
  const taps = TAPS + slot * TAPS_BYTES;
  const reach = roundUp(load<u16>(taps), BLOCK_BYTES);
  v128.store(INPUT + length, i64x2.splat(0));
  v128.store(INPUT, v128.xor(v128.load(INPUT), v128.load(CRC_STATE)));
  if (length < 2 * reach + 1024 || load<u16>(taps, 2) > MAX_TAPS) {
    divide(division, INPUT, INPUT + length);
    return;
  }
  // The quotient takes the place of the input. The remainder moves aside, so that the taps see zeros there.
  const quotient = (length - reach) & -BLOCK_BYTES;
  copy(OUTPUT, INPUT + quotient, length - quotient + 16);
  clear(INPUT + quotient, reach);
  addTaps(INPUT, INPUT, quotient, taps);
  addTaps(OUTPUT, INPUT + quotient, reach, taps);
  divide(division, OUTPUT, OUTPUT + length - quotient);
}

/** As {@link updateCrc}, for a short input and a CRC of up to 32 bits, whose state is one limb. It returns the new state. */
export function updateLimb(slot: u32, limb: u32, length: u32): u32 {
  assert(slot < <u32>CRC_SLOTS && length <= <u32>STAGE_BYTES, "the slot exists and the bytes fit the staging area");
  return inline.always(lookUp(slot + 1, limb, INPUT, INPUT + length));
}
