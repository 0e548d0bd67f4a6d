import type { Field } from "../../algebra/field.js";
import type { Symbols } from "../../support/symbols.js";

/** The power series 1 + f₁x + f₂x² + …. It must never be changed. */
export interface Factor {
  readonly field: Field;
  /** f₁, f₂, … */
  readonly tail: Symbols;
  /** The terms of each series that it multiplies or divides, and of the result. It is from 1 to 65535. */
  readonly terms: number;
}

/** Multiplies series that lie end to end by a factor, or divides them by it. */
export type SeriesKernel = (factor: Factor, divides: boolean, series: Symbols, results: Symbols) => void;
