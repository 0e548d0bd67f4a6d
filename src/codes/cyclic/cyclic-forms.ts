// The matrices of a cyclic code of `length`, shortened to n. Columns are highest power first.

import { buildMatrix } from "../../algebra/matrix.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import type { Symbols } from "../../support/symbols.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** G = [I | P], where the row for x^p ends in −(x^p mod g). */
export function cyclicForm(generator: Polynomial, n: number): SystematicForm {
  const { field, degree } = generator;
  const parity = buildMatrix(field, n - degree, degree, () => undefined);
  const tail = generator.coefficients.reverse().subarray(1);
  const row = tail.slice();
  for (let i = n - degree - 1; i >= 0 && degree; i--) {
    parity.rowView(i).set(row);
    const top = row[0];
    row.copyWithin(0, 1).fill(0, -1);
    field.arithmetic.addMultiple(row, 0, tail, field.neg(top));
  }
  return SystematicForm.withParityLast(parity);
}

/** Fills row i of a parity-check matrix, which starts as zeros. */
export type CheckRow = (row: Symbols, i: number) => void;

/** Row i holds the coefficients of h(x), lowest power first, from column i on. Shortening drops the first columns. */
export function shiftedCheckRows(h: Polynomial, length: number): CheckRow {
  const { coefficients } = h;
  return (row, i) => {
    const start = i - (length - row.length);
    row.set(coefficients.subarray(Math.max(0, -start)), Math.max(0, start));
  };
}
