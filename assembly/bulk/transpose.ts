// Interleaving a frame transposes a matrix of bytes.

import { INPUT, OUTPUT, STAGE_BYTES } from "./stage";
import { zipHigh, zipLow } from "../shared/vectors";

function zipRows(from: usize, apart: u32): v128 {
  return zipLow(v128.load64_zero(from), v128.load64_zero(from + apart));
}

function storeRows(to: usize, stride: u32, rows: v128): void {
  v128.store64_lane(to, rows, 0);
  v128.store64_lane(to + stride, rows, 1);
}

/** Three rounds of zipping rows that lie 4, 2 and 1 apart transpose 8 × 8 bytes. */
function transposeTile(to: usize, toStride: u32, from: usize, fromStride: u32): void {
  const a = zipRows(from, 4 * fromStride);
  const b = zipRows(from + fromStride, 4 * fromStride);
  const c = zipRows(from + 2 * fromStride, 4 * fromStride);
  const d = zipRows(from + 3 * fromStride, 4 * fromStride);
  const evenLeft = zipLow(a, c);
  const oddLeft = zipLow(b, d);
  const evenRight = zipHigh(a, c);
  const oddRight = zipHigh(b, d);
  storeRows(to, toStride, zipLow(evenLeft, oddLeft));
  storeRows(to + 2 * toStride, toStride, zipHigh(evenLeft, oddLeft));
  storeRows(to + 4 * toStride, toStride, zipLow(evenRight, oddRight));
  storeRows(to + 6 * toStride, toStride, zipHigh(evenRight, oddRight));
}

/**
 * Transposes each of `count` matrices in INPUT into OUTPUT. A tile overruns a matrix of fewer than 8 rows or columns,
 * but only onto bytes that are written later, or past the last matrix by less than 8 times its longer side.
 */
export function transpose(count: u32, rows: u32, columns: u32): void {
  assert(count * rows * columns + 8 * max(rows, columns) <= <u32>STAGE_BYTES, "the matrices fit the staging area");
  for (let start: u32 = 0; count; count--, start += rows * columns) {
    // The last tile in each direction moves back to end at the edge.
    for (let i: u32 = 0; i < rows; i += 8) {
      const row = min(i, max<u32>(rows, 8) - 8);
      for (let j: u32 = 0; j < columns; j += 8) {
        const column = min(j, max<u32>(columns, 8) - 8);
        transposeTile(OUTPUT + start + column * rows + row, rows, INPUT + start + row * columns + column, columns);
      }
    }
  }
}
