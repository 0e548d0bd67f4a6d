// Berlekamp, "Algebraic coding theory" (1968); Massey, "Shift-register synthesis and BCH decoding" (1969).

import type { Arithmetic } from "../arithmetic.js";

/** Σ Λⱼ·Sᵢ₋ⱼ, the coefficient of xⁱ in Λ·S. */
export function convolve(
  arithmetic: Arithmetic,
  locator: readonly number[],
  syndromes: Uint16Array,
  i: number,
): number {
  const { exp, log } = arithmetic;
  let sum = 0;
  for (let j = Math.min(i, locator.length - 1); j >= 0; j--) {
    const a = locator[j];
    const b = syndromes[i - j];
    if (a && b) sum = arithmetic.add(sum, exp[log[a] + log[b]]);
  }
  return sum;
}

/** Λ(x) ← Λ(x) − factor · x^shift · B(x), from the top down, so that B may be Λ itself. */
function subtractMultiple(arithmetic: Arithmetic, locator: number[], factor: number, shift: number, b: number[]): void {
  const { exp, log } = arithmetic;
  const scale = log[arithmetic.neg(factor)];
  const terms = b.length;
  while (locator.length < terms + shift) locator.push(0);
  for (let j = terms - 1; j >= 0; j--) {
    if (b[j]) locator[j + shift] = arithmetic.add(locator[j + shift], exp[log[b[j]] + scale]);
  }
}

/**
 * The shortest recurrence Λ, lowest power first, that generates the first `count` syndromes and has the factor
 * 1 − X·x for each X of `erased`. Its length is L + 1, even where the top coefficients are zero.
 */
export function berlekampMassey(
  arithmetic: Arithmetic,
  syndromes: Uint16Array,
  count: number,
  erased: readonly number[],
  onStep?: (i: number, discrepancy: number, locator: readonly number[]) => void,
): number[] {
  const locator = [1];
  for (const x of erased) subtractMultiple(arithmetic, locator, x, 1, locator);

  // B and b are Λ and its discrepancy before the last change of length, `shift` steps ago.
  let previous = locator.slice();
  let previousDelta = 1;
  for (let i = erased.length, shift = 1; i < count; i++, shift++) {
    const delta = convolve(arithmetic, locator, syndromes, i);
    if (delta) {
      const before = 2 * (locator.length - 1) <= i + erased.length ? locator.slice() : undefined;
      subtractMultiple(arithmetic, locator, arithmetic.div(delta, previousDelta), shift, previous);
      if (before) {
        previous = before;
        previousDelta = delta;
        shift = 0;
      }
    }
    onStep?.(i, delta, locator);
  }
  return locator;
}
