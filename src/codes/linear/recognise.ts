// Reads the minimum distance off a code's matrix, where the matrix has a structure that proves it. So a code that is
// stored as a bare matrix still has the distance that its construction gave it, and no stored figure has to be trusted.

import type { Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { Matrix } from "../../algebra/matrix.js";
import { type Symbols, weightOf } from "../../support/symbols.js";
import type { SystematicForm } from "./systematic-form.js";

/**
 * Whether [I | P] generates a generalised Reed–Solomon code, which is MDS. That is so when P is a Cauchy matrix with
 * scaled rows and columns (Roth and Seroussi, "On generator matrices of MDS codes"). Scaled so that its first row
 * and column are ones, such a matrix has the entries 1/(1 + aᵢ·bⱼ), with the aᵢ distinct and the bⱼ distinct.
 */
function isCauchy(parity: Matrix): boolean {
  const { field, rowCount: k, columnCount: r } = parity;
  const { arithmetic } = field;
  for (let i = 0; i < k; i++) if (parity.rowView(i).includes(0)) return false;
  if (k < 2 || r < 2) return true;
  const top = parity.rowView(0);
  const productAt = (row: Symbols, j: number): number =>
    arithmetic.sub(arithmetic.div(arithmetic.mul(row[0], top[j]), arithmetic.mul(row[j], top[0])), 1);
  const a = range(0, k).map((i) => productAt(parity.rowView(i), 1));
  if (new Set(a).size < k) return false;
  const b = range(0, r).map((j) => arithmetic.div(productAt(parity.rowView(1), j), a[1]));
  if (new Set(b).size < r) return false;
  return a.every((ai, i) => {
    const row = parity.rowView(i);
    return b.every((bj, j) => productAt(row, j) === arithmetic.mul(ai, bj));
  });
}

/** A key for a vector's direction, which it shares with its non-zero multiples. The zero vector has the key "". */
function directionOf({ arithmetic }: Field, vector: Symbols): string {
  const lead = vector.find(Boolean);
  return lead ? (lead === 1 ? vector : vector.map((entry) => arithmetic.div(entry, lead))).join() : "";
}

/** How often each direction occurs among the rows of a matrix and the unit vectors, apart from zero. */
function countDirections(matrix: Matrix): number[] {
  const counts = new Map<string, number>();
  for (const rows of [matrix, Matrix.identity(matrix.field, matrix.columnCount)]) {
    for (let i = 0; i < rows.rowCount; i++) {
      const direction = directionOf(matrix.field, rows.rowView(i));
      if (direction) counts.set(direction, (counts.get(direction) ?? 0) + 1);
    }
  }
  return [...counts.values()];
}

/** Simplex and repetition codes: if G has every direction c times among its columns, each word weighs c·q^(k−1). */
function constantWeight({ parity, alphabet: { order: q }, n, k }: SystematicForm): number | undefined {
  const directions = (q ** k - 1) / (q - 1);
  if (!k || directions > n) return undefined;
  const counts = countDirections(parity.transpose());
  return counts.length === directions && counts.every((c) => c === counts[0]) ? counts[0] * q ** (k - 1) : undefined;
}

/**
 * Hamming codes, also extended or shortened. If no column of H is a multiple of another then d ≥ 3, and d ≥ 4 in a
 * binary code whose weights are all even. A row of G with exactly that weight proves that d equals the bound.
 */
function hammingLike({ parity, alphabet, n }: SystematicForm): number | undefined {
  const weights = new Set(range(0, parity.rowCount).map((i) => 1 + weightOf(parity.rowView(i))));
  const bound = alphabet.order === 2 && [...weights].every((weight) => weight % 2 === 0) ? 4 : 3;
  return weights.has(bound) && parity.columnCount <= 64 && countDirections(parity).length === n ? bound : undefined;
}

export function distanceByStructure(form: SystematicForm): number | undefined {
  return isCauchy(form.parity) ? form.checks.length + 1 : (constantWeight(form) ?? hammingLike(form));
}
