// A map of bytes that is linear over GF(2), by tables: each nibble of the input selects a stored row, and the rows add up.

import { roundUp, span } from "../shared/vectors";

/** Rows are cut into strips of two vectors. */
const STRIP_BYTES: u32 = 32;
const NIBBLE_BYTES: u32 = 16 * STRIP_BYTES;

/** The width of the rows that hold so many bytes. */
export function mapWidth(bytes: u32): u32 {
  return roundUp(bytes, STRIP_BYTES);
}

export function mapBytes(width: u32, inputBytes: u32): u64 {
  return <u64>width * 32 * inputBytes;
}

/** Fills the rows of one nibble. `images` has a row for each of its four bits. */
export function tabulateNibble(table: usize, width: u32, inputBytes: u32, nibble: u32, images: usize): void {
  for (let at: u32 = 0; at < width; at += STRIP_BYTES) {
    span(table + at * 32 * inputBytes + nibble * NIBBLE_BYTES, STRIP_BYTES, 4, images + at, width);
  }
}

export function applyMap(to: usize, width: u32, table: usize, input: usize, inputBytes: u32): void {
  const end = input + inputBytes;
  for (let at: u32 = 0; at < width; at += STRIP_BYTES) {
    let first = i64x2.splat(0);
    let second = first;
    for (let from = input; from < end; from++, table += 2 * NIBBLE_BYTES) {
      const byte: u32 = load<u8>(from);
      const low = table + (byte & 15) * STRIP_BYTES;
      const high = table + (byte >> 4) * STRIP_BYTES;
      first = v128.xor(first, v128.xor(v128.load(low), v128.load(high, NIBBLE_BYTES)));
      second = v128.xor(second, v128.xor(v128.load(low, 16), v128.load(high, NIBBLE_BYTES + 16)));
    }
    v128.store(to + at, first);
    v128.store(to + at, second, 16);
  }
}
