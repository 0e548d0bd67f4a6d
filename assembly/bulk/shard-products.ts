// A matrix over GF(256) times a column of shards. A constant times sixteen bytes is two swizzles, one for each nibble
// (Plank, Greenan and Miller, "Screaming fast Galois field arithmetic using Intel SIMD instructions", 2013).

import { buildField, Field, fieldBytes } from "../shared/field";
import { FIFTEENS, addProduct, clear, copy, highNibbles } from "../shared/vectors";
import { INPUT, OUTPUT, STAGE_BYTES } from "./stage";

/** With at most 256 shards in all, a matrix has at most 128 × 128 entries. */
export const MAX_ENTRIES: i32 = 128 * 128;
/** Row by row. */
export const COEFFICIENTS: usize = memory.data(MAX_ENTRIES, 16);
/** The two swizzle tables of each entry, in the order that `multiplyShards` reads them. */
const PRODUCTS: usize = memory.data(32 * MAX_ENTRIES, 64);
const FIELD_BYTES: i32 = 12352;
const FIELD: usize = memory.data(FIELD_BYTES, 64);

/** Rows are summed in registers four, two or one at a time. */
function groupSize(rowsLeft: u32): u32 {
  return rowsLeft >= 4 ? 4 : rowsLeft >= 2 ? 2 : 1;
}

export function buildProducts(rows: u32, columns: u32): void {
  assert(rows * columns <= <u32>MAX_ENTRIES && fieldBytes(8) <= <u32>FIELD_BYTES, "the tables fit their areas");
  const field = changetype<Field>(FIELD);
  if (!field.units) buildField(field, 8, 0x11d, 2);
  let to = PRODUCTS;
  for (let first: u32 = 0; first < rows; first += groupSize(rows - first)) {
    for (let column: u32 = 0; column < columns; column++) {
      for (let row = first; row < first + groupSize(rows - first); row++, to += 32) {
        const entry: u32 = load<u8>(COEFFICIENTS + row * columns + column);
        if (entry) copy(to, field.products + (load<u32>(field.log + (entry << 2)) << 5), 32);
        else clear(to, 32);
      }
    }
  }
}

function storePair(to: usize, first: v128, second: v128): void {
  v128.store(to, first);
  v128.store(to, second, 16);
}

/**
 * Computes sizeof<Rows>() output shards in one pass over the input. Each table that is loaded serves two vectors, and
 * the low nibbles are finished before the high ones are taken, so that all fits in 16 registers.
 */
function multiplyGroup<Rows>(output: usize, products: usize, columns: u32, length: u32, stride: u32): void {
  const fifteens = v128.load(FIFTEENS);
  const end = products + columns * 32 * sizeof<Rows>();
  for (let at: u32 = 0; at < length; at += 32) {
    let a0 = i64x2.splat(0);
    let a1 = a0,
      b0 = a0,
      b1 = a0,
      c0 = a0,
      c1 = a0,
      d0 = a0,
      d1 = a0;
    for (let tables = products, from = INPUT + at; tables < end; tables += 32 * sizeof<Rows>(), from += stride) {
      let x = v128.and(v128.load(from), fifteens);
      let y = v128.and(v128.load(from, 16), fifteens);
      let table = v128.load(tables, 0);
      a0 = addProduct(a0, table, x);
      a1 = addProduct(a1, table, y);
      if (sizeof<Rows>() >= 2) {
        table = v128.load(tables, 32);
        b0 = addProduct(b0, table, x);
        b1 = addProduct(b1, table, y);
      }
      if (sizeof<Rows>() == 4) {
        table = v128.load(tables, 64);
        c0 = addProduct(c0, table, x);
        c1 = addProduct(c1, table, y);
        table = v128.load(tables, 96);
        d0 = addProduct(d0, table, x);
        d1 = addProduct(d1, table, y);
      }
      x = highNibbles(v128.load(from), fifteens);
      y = highNibbles(v128.load(from, 16), fifteens);
      table = v128.load(tables, 16);
      a0 = addProduct(a0, table, x);
      a1 = addProduct(a1, table, y);
      if (sizeof<Rows>() >= 2) {
        table = v128.load(tables, 48);
        b0 = addProduct(b0, table, x);
        b1 = addProduct(b1, table, y);
      }
      if (sizeof<Rows>() == 4) {
        table = v128.load(tables, 80);
        c0 = addProduct(c0, table, x);
        c1 = addProduct(c1, table, y);
        table = v128.load(tables, 112);
        d0 = addProduct(d0, table, x);
        d1 = addProduct(d1, table, y);
      }
    }
    storePair(output + at, a0, a1);
    if (sizeof<Rows>() >= 2) storePair(output + at + stride, b0, b1);
    if (sizeof<Rows>() == 4) {
      storePair(output + at + 2 * stride, c0, c1);
      storePair(output + at + 3 * stride, d0, d1);
    }
  }
}

/** OUTPUT = matrix · INPUT, where the shards of both lie `stride` apart. */
export function multiplyShards(rows: u32, columns: u32, length: u32, stride: u32): void {
  assert(length <= stride && max(rows, columns) * stride <= <u32>STAGE_BYTES, "the shards fit the staging area");
  for (let first: u32 = 0; first < rows; first += groupSize(rows - first)) {
    const size = groupSize(rows - first);
    const output = OUTPUT + first * stride;
    const products = PRODUCTS + first * columns * 32;
    if (size == 4) multiplyGroup<u32>(output, products, columns, length, stride);
    else if (size == 2) multiplyGroup<u16>(output, products, columns, length, stride);
    else multiplyGroup<u8>(output, products, columns, length, stride);
  }
}
