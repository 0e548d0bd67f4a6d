// Forney, "On decoding BCH codes" (1965).

import type { Arithmetic } from "../arithmetic.js";
import { convolve } from "./berlekamp-massey.js";
import type { RootedCode } from "./rooted-code.js";
import { wrap } from "./series.js";

/** Ω = Λ·S mod x^L */
export function errorEvaluator(arithmetic: Arithmetic, locator: readonly number[], syndromes: Uint16Array): number[] {
  const evaluator: number[] = [];
  for (let i = 0; i < locator.length - 1; i++) evaluator.push(convolve(arithmetic, locator, syndromes, i));
  return evaluator;
}

/** The error at each X = β^p: Y = −X^(1−b) · Ω(1/X) / Λ′(1/X). */
export function forney(
  code: RootedCode,
  locator: readonly number[],
  evaluator: readonly number[],
  powers: readonly number[],
): number[] {
  const { arithmetic, characteristic } = code.field;
  const { exp, log, units } = arithmetic;
  // Logarithms, with −1 for zero. Unlike in Horner's rule, no look-up then waits for another.
  const logOf = (element: number): number => (element ? log[element] : -1);
  const above = evaluator.map(logOf);
  const below = evaluator.map((_, j) => logOf(arithmetic.mul(locator[j + 1], (j + 1) % characteristic)));
  return powers.map((p) => {
    const logX = (p * (units - code.rootLog)) % units;
    let numerator = 0;
    let denominator = 0;
    for (let j = 0, power = 0; j < above.length; j++, power = wrap(power + logX, units)) {
      if (above[j] >= 0) numerator = arithmetic.add(numerator, exp[above[j] + power]);
      if (below[j] >= 0) denominator = arithmetic.add(denominator, exp[below[j] + power]);
    }
    const ratio = arithmetic.div(numerator, denominator);
    return arithmetic.neg(arithmetic.mul(ratio, exp[(logX * (code.firstRoot + units - 1)) % units]));
  });
}
