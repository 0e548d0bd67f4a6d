// Words whose errors share positions have syndromes that share a recurrence, which is the error locator. This is Berlekamp–Massey
// for several sequences of different lengths: Schmidt and Sidorenko, "Multi-sequence linear shift-register synthesis: the varying
// length case" (2006). The discrepancies of one step on all words form a row, and a change of the locator updates that row too.

import { Arithmetic } from "../../algebra/arithmetic.js";
import { range } from "../../algebra/integers.js";
import type { Bytes, Symbols } from "../../support/symbols.js";
import { arraysIn, erasuresAt } from "../engine/pieces.js";
import { type Locate, type PowerChecks, zerosOf } from "./contract.js";

/** A recurrence, and its discrepancy on each word at the step when it was last current. */
interface Register {
  polynomial: Uint16Array;
  deltas: Uint16Array;
  length: number;
  step: number;
}

/** Row j has syndrome j of each word. Multiplying by 1 − a·x for each erased point a takes the erasures out of all but the first. */
function syndromesOf(
  { field, points, rows }: PowerChecks,
  words: Symbols,
  erased: Bytes | undefined,
): [Uint16Array[], number[]] {
  const [{ arithmetic }, n] = [field, points.length];
  const all = range(0, words.length / n);
  const syndromes = rows.map((row) =>
    Uint16Array.from(all, (word) => arithmetic.dot(row, arraysIn(words, n, word, word + 1))),
  );
  const counts = all.map((word) => {
    const erasures = erasuresAt(erased, n, word);
    erasures.forEach((position, before) => {
      for (let j = rows.length - 1; j > before; j--)
        syndromes[j][word] = arithmetic.sub(
          syndromes[j][word],
          arithmetic.mul(points[position], syndromes[j - 1][word]),
        );
    });
    return erasures.length;
  });
  return [syndromes, counts];
}

/** `firsts` has each word's first syndrome that counts. */
function synthesise(arithmetic: Arithmetic, syndromes: Uint16Array[], firsts: number[]): Uint16Array {
  const polynomial = new Uint16Array(syndromes.length + 1).fill(1, 0, 1);
  const saved = firsts.map((first, word): Register => {
    const deltas = new Uint16Array(firsts.length).fill(1, word, word + 1);
    return { polynomial: new Uint16Array(0), deltas, length: 0, step: first - 1 };
  });
  let length = 0;
  for (let step = 0; step < syndromes.length; step++) {
    const deltas = new Uint16Array(firsts.length);
    for (let i = 0; i <= length; i++) arithmetic.addMultiple(deltas, 0, syndromes[step - i], polynomial[i]);
    saved.forEach((other, word) => {
      if (!deltas[word] || step - length < firsts[word]) return;
      const shift = step - other.step;
      const factor = arithmetic.neg(arithmetic.div(deltas[word], other.deltas[word]));
      if (shift + other.length > length) {
        saved[word] = { polynomial: polynomial.slice(0, length + 1), deltas: deltas.slice(), length, step };
        length = shift + other.length;
      }
      arithmetic.addMultiple(deltas, 0, other.deltas, factor);
      arithmetic.addMultiple(polynomial, shift, other.polynomial, factor);
    });
  }
  return polynomial.subarray(0, length + 1);
}

export const locate: Locate = (checks, words, erased) => {
  const { field, points, rows } = checks;
  const locator = synthesise(field.arithmetic, ...syndromesOf(checks, words, erased));
  const degree = locator.length - 1;
  if (degree >= rows.length) return { degree, positions: [] };
  // Σ Λᵢ·a^(degree − i) is zero at the errors, even at the point 0. H has those powers already.
  const values = new Uint16Array(points.length);
  locator.forEach((coefficient, i) => {
    field.arithmetic.addMultiple(values, 0, rows[degree - i], coefficient);
  });
  return { degree, positions: zerosOf(values, points.length) };
};
