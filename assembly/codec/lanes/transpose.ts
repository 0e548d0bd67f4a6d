// Turns words into rows of lanes, and back. Four rounds transpose a tile of 16 × 16 bytes, where a round zips each of the
// first 8 rows with the one 8 below it.

import { zipHigh, zipLow } from "../../shared/vectors";

/** A strip of tiles, between its second round and its third. */
const TILES: usize = memory.data(16 * 256, 64);

/** Two rounds, on rows 0, 4, 8 and 12 of each of `count` tiles. They give four rows that follow each other. */
function zipTwice(to: usize, toPitch: u32, toNext: u32, from: usize, fromPitch: u32, fromNext: u32, count: u32): void {
  for (; count; count--, from += fromNext, to += toNext) {
    const a = v128.load(from);
    const b = v128.load(from + 4 * fromPitch);
    const c = v128.load(from + 8 * fromPitch);
    const d = v128.load(from + 12 * fromPitch);
    const evenLeft = zipLow(a, c);
    const oddLeft = zipLow(b, d);
    const evenRight = zipHigh(a, c);
    const oddRight = zipHigh(b, d);
    v128.store(to, zipLow(evenLeft, oddLeft));
    v128.store(to + toPitch, zipHigh(evenLeft, oddLeft));
    v128.store(to + 2 * toPitch, zipLow(evenRight, oddRight));
    v128.store(to + 3 * toPitch, zipHigh(evenRight, oddRight));
  }
}

/**
 * A pitch is the distance from one row to the next. Both sides of the matrix are rounded up to 16, and are at most 256. The last
 * rows go first, so that the others overwrite what they spill.
 */
export function transpose(to: usize, toPitch: u32, from: usize, fromPitch: u32, rows: u32, columns: u32): void {
  const tiles = (columns + 15) >> 4;
  for (let row = (<i32>(rows - 1)) & -16; row >= 0; row -= 16) {
    for (let i: u32 = 0; i < 4; i++)
      inline.always(zipTwice(TILES + 64 * i, 16, 256, from + (row + i) * fromPitch, fromPitch, 16, tiles));
    for (let i: u32 = 0; i < 4; i++)
      inline.always(zipTwice(to + 4 * i * toPitch + row, toPitch, 16 * toPitch, TILES + 16 * i, 16, 256, tiles));
  }
}
