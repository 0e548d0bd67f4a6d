import { checkCount, checkLength, checkProbability } from "../support/checks.js";
import { valueError } from "../support/errors.js";

/** How far from 1 a sum may be, which lets decimals such as 0.333333333333 pass. */
const TOLERANCE = 1e-9;

/** A checked copy of `length` probabilities, at most 2²⁴, that add up to 1. */
export function readDistribution(name: string, values: ArrayLike<number>, length: number): number[] {
  checkLength(name, values, checkCount(name, length, 2 ** 24), "probabilities");
  const probabilities: number[] = [];
  for (let i = 0; i < length; i++) {
    const p: unknown = values[i];
    // The name is put together only for an error.
    probabilities.push(typeof p === "number" && p >= 0 && p <= 1 ? p : checkProbability(`${name}[${i}]`, p));
  }
  const total = sum(probabilities);
  if (Math.abs(total - 1) > TOLERANCE) throw valueError(`${name} must add up to 1, got ${total}`);
  return probabilities;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
