// Functions of a field's elements. Start here, with orders, conjugates, subfields and operation tables. subfield.ts
// embeds one field in another, notation.ts reads and writes elements as text, and fourier.ts has the Fourier transform.

import { checkSize } from "../../support/checks.js";
import { type Field, GF, checkField } from "../field.js";
import { gcd, range } from "../integers.js";
import { type Matrix, buildMatrix } from "../matrix.js";
import { Embedding, type SubfieldOptions, embeddingFor } from "./subfield.js";

/**
 * The least i > 0 with aⁱ = 1, where a is not zero. It is q − 1 for a primitive element.
 *
 * @throws RangeError if the element is zero, or not in the field.
 * @example
 * elementOrder(GF(7), 2); // => 3
 */
export function elementOrder(field: Field, element: number): number {
  const { units, log } = checkField("field", field).arithmetic;
  return units / gcd(log[field.check("element", element, 1)], units);
}

/**
 * a, a^q, a^(q²), … over a subfield of order q. They are the roots of the element's minimal polynomial.
 *
 * @throws RangeError if the element or the subfield is not in the field.
 * @example
 * conjugates(GF(16), 2); // => [2, 4, 3, 5]
 */
export function conjugates(field: Field, element: number, options: SubfieldOptions = {}): number[] {
  return embeddingFor("conjugates", field, options).conjugates(field.check("element", element));
}

/** A field, and its elements within a larger one. */
export interface Subfield {
  field: Field;
  /** `elements[a]` is what the subfield's element a is in the larger field. */
  elements: number[];
}

/**
 * Every subfield, from the prime field up to the field itself.
 *
 * @throws TypeError if `field` is no field.
 * @example
 * subfields(GF(16))[1].elements; // => [0, 1, 6, 7]
 */
export function subfields(field: Field): Subfield[] {
  const { degree, characteristic } = checkField("field", field);
  return range(1, degree + 1)
    .filter((m) => degree % m === 0)
    .map((m) => {
      const subfield = m === degree ? field : GF(characteristic ** m);
      const embedding = new Embedding("subfield", subfield, field);
      return { field: subfield, elements: range(0, subfield.order).map((symbol) => embedding.lift(symbol)) };
    });
}

function tableOf(field: Field, operation: "add" | "mul"): Matrix {
  const { order, arithmetic } = checkField("field", field);
  checkSize("the entries of a table", 2 * Math.log2(order), 24);
  return buildMatrix(field, order, order, (row, a) => {
    for (let b = 0; b < order; b++) row[b] = arithmetic[operation](a, b);
  });
}

/**
 * a + b in row a and column b, for fields of up to 4096 elements.
 *
 * @throws RangeError if the field has more than 4096 elements.
 * @example
 * additionTable(GF(3)).toRows(); // => [[0, 1, 2], [1, 2, 0], [2, 0, 1]]
 */
export function additionTable(field: Field): Matrix {
  return tableOf(field, "add");
}

/**
 * a · b in row a and column b, for fields of up to 4096 elements.
 *
 * @throws RangeError if the field has more than 4096 elements.
 * @example
 * multiplicationTable(GF(4)).toRows()[2]; // => [0, 2, 3, 1]
 */
export function multiplicationTable(field: Field): Matrix {
  return tableOf(field, "mul");
}
