// A matrix over GF(256) times a column of shards. One look-up of a byte gives its products with four rows, a byte each.

import { GF } from "../../algebra/field.js";
import { lazy } from "../../support/cache.js";

/** The bytes of each shard that are summed at a time. Their sums stay in the first cache. */
const STRIP = 2048;

/** By column and then by byte. Columns are taken four at a time, so there is room for three that have only zeros. */
const room = /* @__PURE__ */ lazy(() => ({ products: new Int32Array(256 * 259), sums: new Int32Array(STRIP) }));

function tabulate(products: Int32Array, matrix: Uint8Array, columns: number, first: number, rows: number): void {
  const { arithmetic } = GF(256);
  for (let column = 0, at = 0; column < columns; column++, at += 256) {
    for (let bit = 1; bit < 256; bit *= 2) {
      let four = 0;
      for (let row = 0; row < rows; row++)
        four |= arithmetic.mul(matrix[(first + row) * columns + column], bit) << (8 * row);
      for (let rest = 0; rest < bit; rest++) products[at + bit + rest] = four ^ products[at + rest];
    }
  }
  products.fill(0, 256 * columns, 256 * (columns + 3));
}

function addFour(
  sums: Int32Array,
  products: Int32Array,
  inputs: readonly Uint8Array[],
  column: number,
  start: number,
  length: number,
): void {
  const a = inputs[column];
  const [b, c, d] = [inputs[column + 1] ?? a, inputs[column + 2] ?? a, inputs[column + 3] ?? a];
  const [p, q, r, s] = [256 * column, 256 * column + 256, 256 * column + 512, 256 * column + 768];
  for (let i = 0, at = start; i < length; i++, at++) {
    sums[i] ^= products[p | a[at]] ^ products[q | b[at]] ^ products[r | c[at]] ^ products[s | d[at]];
  }
}

export function multiplyShards(
  matrix: Uint8Array,
  inputs: readonly Uint8Array[],
  outputs: readonly Uint8Array[],
): void {
  const { products, sums } = room();
  const total = inputs[0].length;
  for (let first = 0; first < outputs.length; first += 4) {
    const rows = Math.min(4, outputs.length - first);
    tabulate(products, matrix, inputs.length, first, rows);
    for (let start = 0; start < total; start += STRIP) {
      const length = Math.min(STRIP, total - start);
      sums.fill(0, 0, length);
      for (let column = 0; column < inputs.length; column += 4) addFour(sums, products, inputs, column, start, length);
      for (let row = 0; row < rows; row++) {
        const output = outputs[first + row];
        for (let i = 0; i < length; i++) output[start + i] = sums[i] >> (8 * row);
      }
    }
  }
}
