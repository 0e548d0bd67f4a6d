import { Field } from "../../algebra/field.js";
import type { Bytes, Symbols } from "../../support/symbols.js";

/** A generalised Reed–Solomon code: the words with Σ uᵢ·aᵢʲ·cᵢ = 0 for each j < r, at distinct points aᵢ. */
export interface PowerChecks {
  readonly field: Field;
  readonly points: Symbols;
  /** Row j has uᵢ·aᵢʲ for each position i. */
  readonly rows: readonly Symbols[];
}

/** The most words whose syndromes go into one locator. */
export const MAX_JOINT_WORDS = 64;

/**
 * The shortest error locator of some words that lie end to end: its degree, and the positions where it is zero. With a degree of
 * r or more it has none.
 */
export type Locate = (checks: PowerChecks, words: Symbols, erased: Bytes | undefined) => Locator;

export interface Locator {
  degree: number;
  positions: number[];
}

export function zerosOf(values: Symbols, n: number): number[] {
  const zeros: number[] = [];
  for (let i = 0; i < n; i++) if (!values[i]) zeros.push(i);
  return zeros;
}
