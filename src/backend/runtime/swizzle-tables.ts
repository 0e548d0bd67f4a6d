// The tables of assembly/shared/steps.ts.

import type { AdditiveBasis } from "../../algebra/additive-basis.js";

/** A linear map of symbols of so many bits, in 128 bytes: the low bytes of each nibble's images, then their high bytes. */
export function writeMap(tables: Uint8Array, bits: number, map: (symbol: number) => number): void {
  for (let i = 0; i < 4 * bits; i++) {
    const image = map((i & 15) << (4 * (i >> 4)));
    tables[i] = image;
    tables[64 + i] = image >> 8;
  }
}

/** The products with 1, 2, 4, … in a basis. */
export function writeBitTables(tables: Uint8Array, basis: AdditiveBasis): void {
  const { degree } = basis.field;
  for (let bit = 0; bit < degree; bit++) {
    writeMap(tables.subarray(128 * bit), degree, (symbol) => basis.mul(1 << bit, symbol));
  }
}
