// Products of vectors and a matrix by table look-up, 32 bits of the result at a time.

import type { Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { BoundedCache } from "../../support/cache.js";
import { MIN_VIEWED, type Symbols, gatherBits, viewOf } from "../../support/symbols.js";
import { forEachArray } from "../core/maps.js";

/** A product is tabulated if that takes no more entries than this. */
const MAX_ENTRIES = 2 ** 17;
/** A binary matrix of up to this many rows also gets a table for each eight of them. */
const MAX_BYTE_ROWS = 8192;

/** What an entry is charged beside its bytes. Where many small tables take turns, they then die young and are soon freed. */
const ENTRY_BYTES = 2 ** 16;

/** The tables of all codes, by their bytes. Any number of codes may be alive, and those dropped are built again. */
const tables = /* @__PURE__ */ new BoundedCache<object, { bytes: number }>(
  2 ** 24,
  ({ bytes }) => bytes + ENTRY_BYTES,
  "any",
);

export function tablesFor<Tables extends { bytes: number }>(owner: object, build: () => Tables): Tables {
  return (tables.get(owner) ?? tables.add(owner, build())) as Tables;
}

/**
 * A symbol lies in a limb as lanes. In characteristic 2 it is one lane. Otherwise each base-p digit is a lane, with a
 * spare bit on top that shows when a sum has reached p.
 */
function lanesOf({ characteristic: p, degree }: Field): [count: number, bits: number] {
  return p === 2 ? [1, degree] : [degree, 33 - Math.clz32(p)];
}

export function symbolsPerLimb(field: Field): number {
  const [count, bits] = lanesOf(field);
  return Math.floor((field.characteristic === 2 ? 32 : 30) / (count * bits));
}

/** As many columns of a matrix as fit one limb. */
export class PackedMatrix {
  /** Entry (i << shift) + v is v times row i. */
  readonly products: Int32Array;
  readonly shift: number;
  readonly bytes: number;
  /** For a binary matrix, entry 32·i + b is the sum of those of the eight rows from i on that the bits of b select. */
  #byteSums: Int32Array | undefined;
  readonly #sumCount: number;
  readonly #field: Field;
  readonly #rows: number;
  readonly #columns: number;
  readonly #laneBits: number;
  /** A 1 in each lane, or nothing in characteristic 2. */
  readonly #ones: number = 0;

  constructor(matrix: Matrix, firstColumn = 0) {
    const { field, rowCount } = matrix;
    const { characteristic: p, order, arithmetic } = field;
    const [lanes, bits] = lanesOf(field);
    const columns = Math.min(symbolsPerLimb(field), matrix.columnCount - firstColumn);
    const shift = 32 - Math.clz32(order - 1);
    const products = new Int32Array(rowCount << shift);
    for (let i = 0; i < rowCount; i++) {
      const row = matrix.rowView(i);
      for (let value = 1; value < order; value++) {
        for (let j = 0, at = 0; j < columns; j++) {
          let symbol = arithmetic.mul(value, row[firstColumn + j]);
          for (let lane = 1; lane <= lanes; lane++, at += bits, symbol = (symbol / p) | 0) {
            products[(i << shift) + value] |= (lane < lanes ? symbol % p : symbol) << at;
          }
        }
      }
    }
    this.#sumCount = order === 2 && rowCount <= MAX_BYTE_ROWS ? 256 * Math.ceil(rowCount / 8) : 0;
    for (let at = 0; p > 2 && at + bits <= 30; at += bits) this.#ones |= 1 << at;
    [this.products, this.shift, this.#field] = [products, shift, field];
    [this.#rows, this.#columns, this.#laneBits] = [rowCount, columns, bits];
    this.bytes = products.byteLength + 4 * this.#sumCount;
  }

  add(a: number, b: number): number {
    const ones = this.#ones;
    if (!ones) return a ^ b;
    const p = this.#field.characteristic;
    const top = this.#laneBits - 1;
    return a + b - p * (((a + b + ones * ((1 << top) - p)) >> top) & ones);
  }

  /** Sets each limb to the product of one vector. */
  multiply(vectors: Symbols, limbs: Int32Array): void {
    const { products, shift } = this;
    const rows = this.#rows;
    let done = 0;
    if (this.#sumCount && limbs.length > 1 && vectors.length >= MIN_VIEWED) {
      const sums = (this.#byteSums ??= this.#sumBytes());
      // The last step of a vector may read into the next one, whose bits then select no row.
      const view = viewOf(vectors);
      for (let at = 0, last = vectors.length - (sums.length >> 5); at <= last; at += rows) {
        let sum = 0;
        for (let i = 0; i < rows; i += 8)
          sum ^= sums[32 * i + gatherBits(view.getInt32(at + i, true), view.getInt32(at + i + 4, true))];
        limbs[done++] = sum;
      }
    }
    for (let at = done * rows; done < limbs.length; done++) {
      let sum = 0;
      for (let i = 0; i < rows; i++) sum = this.add(sum, products[(i << shift) + vectors[at++]]);
      limbs[done] = sum;
    }
  }

  /** Writes the symbols of each limb, `stride` apart from `first` on. */
  unpack(limbs: Int32Array, symbols: Symbols, first: number, stride: number): void {
    const [lanes, bits] = lanesOf(this.#field);
    const [p, columns, mask] = [this.#field.characteristic, this.#columns, (1 << bits) - 1];
    for (let i = 0; i < limbs.length; i++, first += stride) {
      for (let j = 0, limb = limbs[i]; j < columns; j++) {
        let symbol = limb & mask;
        for (let lane = 1; (limb >>>= bits), lane < lanes; lane++) symbol += (limb & mask) * p ** lane;
        symbols[first + j] = symbol;
      }
    }
  }

  #sumBytes(): Int32Array {
    const sums = new Int32Array(this.#sumCount);
    for (let at = 0; at < sums.length; at++) {
      const row = 8 * (at >> 8) + 31 - Math.clz32(at & -at);
      if (at & 255) sums[at] = sums[at & (at - 1)] ^ (row < this.#rows ? this.products[2 * row + 1] : 0);
    }
    return sums;
  }
}

/** Multiplies vectors by a matrix: through tables if those are small, and otherwise row by row. */
export function productBy(matrix: Matrix): Conversion {
  const { field, rowCount, columnCount } = matrix;
  const width = symbolsPerLimb(field);
  const count = Math.ceil(columnCount / width);
  const byRows = forEachArray(rowCount, columnCount, (vector) => matrix.combineRows(vector));
  if (count * rowCount * Math.max(field.order, 32) > MAX_ENTRIES) return byRows;
  const build = (): { parts: PackedMatrix[]; bytes: number } => {
    const parts = range(0, count).map((i) => new PackedMatrix(matrix, i * width));
    return { parts, bytes: count && count * parts[0].bytes };
  };
  let served = 0;
  return (vectors, products) => {
    // The tables cost as much as one product for each value of a symbol, so they wait until there have been that many.
    if ((served += vectors.length) < rowCount * Math.max(field.order, 32)) {
      byRows(vectors, products);
      return;
    }
    const limbs = new Int32Array(count && products.length / columnCount);
    tablesFor(matrix, build).parts.forEach((part, i) => {
      part.multiply(vectors, limbs);
      part.unpack(limbs, products, i * width, columnCount);
    });
  };
}
