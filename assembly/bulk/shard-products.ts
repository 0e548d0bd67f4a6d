// A matrix over GF(256) times a column of shards. A constant times sixteen bytes is two swizzles, one for each nibble.

import { buildField, Field } from "../field";
import { copy } from "../vectors";
import { INPUT, OUTPUT } from "./stage";

/** With at most 256 shards in all, a matrix has at most 128 × 128 entries. */
const MAX_ENTRIES: i32 = 128 * 128;
/** Row by row. */
export const COEFFICIENTS: usize = memory.data(MAX_ENTRIES, 16);
/** The two swizzle tables of each entry, in the order that `multiplyShards` reads them. */
const PRODUCTS: usize = memory.data(32 * MAX_ENTRIES, 64);
const FIELD: usize = memory.data(12352, 64);
const FIFTEENS: usize = memory.data<u32>([0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f, 0x0f0f0f0f], 16);

/** Rows are summed in registers four, two or one at a time. */
function groupSize(rowsLeft: u32): u32 {
  return rowsLeft >= 4 ? 4 : rowsLeft >= 2 ? 2 : 1;
}

export function buildProducts(rows: u32, columns: u32): void {
  const field = changetype<Field>(FIELD);
  if (!field.units) buildField(field, 8, 0x11d, 2);
  let to = PRODUCTS;
  for (let first: u32 = 0; first < rows; first += groupSize(rows - first)) {
    for (let column: u32 = 0; column < columns; column++) {
      for (let row = first; row < first + groupSize(rows - first); row++, to += 32) {
        // No entry of a matrix that maps between the shards of an MDS code is zero.
        const entry: u32 = load<u8>(COEFFICIENTS + row * columns + column);
        copy(to, field.products + (load<u32>(field.log + (entry << 2)) << 5), 32);
      }
    }
  }
}

function addProduct(sum: v128, tables: usize, low: v128, high: v128): v128 {
  return v128.xor(sum, v128.xor(i8x16.swizzle(v128.load(tables), low), i8x16.swizzle(v128.load(tables, 16), high)));
}

/** Computes sizeof<Rows>() output shards in one pass over the input. */
function multiplyGroup<Rows>(output: usize, products: usize, columns: u32, length: u32, stride: u32): void {
  const fifteens = v128.load(FIFTEENS);
  const end = products + columns * 32 * sizeof<Rows>();
  for (let at: u32 = 0; at < length; at += 16) {
    let a = i64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tables = products, from = INPUT + at; tables < end; tables += 32 * sizeof<Rows>(), from += stride) {
      const bytes = v128.load(from);
      const low = v128.and(bytes, fifteens);
      const high = v128.and(i16x8.shr_u(bytes, 4), fifteens);
      a = addProduct(a, tables, low, high);
      if (sizeof<Rows>() >= 2) b = addProduct(b, tables + 32, low, high);
      if (sizeof<Rows>() == 4) {
        c = addProduct(c, tables + 64, low, high);
        d = addProduct(d, tables + 96, low, high);
      }
    }
    v128.store(output + at, a);
    if (sizeof<Rows>() >= 2) v128.store(output + at + stride, b);
    if (sizeof<Rows>() == 4) {
      v128.store(output + at + 2 * stride, c);
      v128.store(output + at + 3 * stride, d);
    }
  }
}

/** OUTPUT = matrix · INPUT, where the shards of both lie `stride` apart. */
export function multiplyShards(rows: u32, columns: u32, length: u32, stride: u32): void {
  for (let first: u32 = 0; first < rows; first += groupSize(rows - first)) {
    const size = groupSize(rows - first);
    const output = OUTPUT + first * stride;
    const products = PRODUCTS + first * columns * 32;
    if (size == 4) multiplyGroup<u32>(output, products, columns, length, stride);
    else if (size == 2) multiplyGroup<u16>(output, products, columns, length, stride);
    else multiplyGroup<u8>(output, products, columns, length, stride);
  }
}
