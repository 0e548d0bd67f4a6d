import type { SignReader } from "../../support/ratios.js";

/** Passes over the checked ratios of one word. */
export interface Scanner {
  readonly readSigns: SignReader;
  /** The weakest bit of each of the `count` weakest symbols, weakest first. Of equal ones, the earlier comes first. */
  readonly weakestBits: (ratios: Float32Array, symbolBits: number, count: number) => number[];
}
