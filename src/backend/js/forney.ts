import type { Arithmetic } from "../../algebra/arithmetic.js";
import type { RootedCode } from "../engine.js";
import { convolve } from "./berlekamp-massey.js";
import { wrap } from "./series.js";

/** Ω = Λ·S mod x^L */
export function errorEvaluator(arithmetic: Arithmetic, locator: readonly number[], syndromes: Uint16Array): number[] {
  const evaluator: number[] = [];
  for (let i = 0; i < locator.length - 1; i++) evaluator.push(convolve(arithmetic, locator, syndromes, i));
  return evaluator;
}

/** Σ cⱼ·xʲ from the logarithm of x. Unlike in Horner's rule, no look-up waits for another. */
function valueAt(arithmetic: Arithmetic, coefficients: readonly number[], logX: number): number {
  const { exp, log, units } = arithmetic;
  let sum = 0;
  for (let j = 0, power = 0; j < coefficients.length; j++, power = wrap(power + logX, units)) {
    if (coefficients[j]) sum = arithmetic.add(sum, exp[log[coefficients[j]] + power]);
  }
  return sum;
}

/** The error at each X = β^p: Y = −X^(1−b) · Ω(1/X) / Λ′(1/X). */
export function forney(
  code: RootedCode,
  locator: readonly number[],
  evaluator: readonly number[],
  powers: readonly number[],
): number[] {
  const { arithmetic, characteristic } = code.field;
  const { exp, units } = arithmetic;
  const derivative: number[] = [];
  for (let j = 1; j < locator.length; j++) derivative.push(arithmetic.mul(locator[j], j % characteristic));
  return powers.map((p) => {
    const logX = (p * (units - code.rootLog)) % units;
    const ratio = arithmetic.div(valueAt(arithmetic, evaluator, logX), valueAt(arithmetic, derivative, logX));
    return arithmetic.neg(arithmetic.mul(ratio, exp[(logX * (code.firstRoot + units - 1)) % units]));
  });
}
