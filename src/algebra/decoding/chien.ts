// Chien, "Cyclic decoding procedures for Bose–Chaudhuri–Hocquenghem codes" (1964).

import type { RootedCode } from "./rooted-code.js";
import { zerosOfSeries } from "./series.js";

/** The powers p < n with Λ(β^−p) = 0, descending. `sums` is room for n elements. */
export function chien(code: RootedCode, locator: readonly number[], n: number, sums: Uint16Array): number[] {
  const { arithmetic } = code.field;
  return zerosOfSeries(arithmetic, locator, arithmetic.units - code.rootLog, sums, n);
}
