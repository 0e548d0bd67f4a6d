// Elements and polynomials as the decoder's steps write them: as powers of α, for `Formula` to set.

import type { Field } from "errata";

/** A sum of more terms than this is cut short. */
const MAX_TERMS = 16;

export function power(field: Field, element: number): string {
  return element < 2 ? String(element) : `α^${field.log(element)}`.replace(/\^1$/, "");
}

export function sum(terms: string[]): string {
  return (
    (terms.length > MAX_TERMS ? [...terms.slice(0, MAX_TERMS - 2), "…", terms[terms.length - 1]] : terms).join(" + ") ||
    "0"
  );
}

/** The terms that are not zero, from coefficients with the lowest power first. */
export function termsOf(field: Field, coefficients: ArrayLike<number>): string[] {
  return Array.from(coefficients).flatMap((coefficient, i) => {
    const x = i > 1 ? `x^${i}` : "x";
    return !coefficient
      ? []
      : !i
        ? power(field, coefficient)
        : coefficient === 1
          ? x
          : `${power(field, coefficient)}·${x}`;
  });
}

export const polynomial = (field: Field, coefficients: ArrayLike<number>): string => sum(termsOf(field, coefficients));
