// Reads the minimum distance off a code's matrix, where the matrix has a structure that proves it. So a code that is
// stored as a bare matrix still has the distance that its construction gave it, and no stored figure has to be trusted.

import type { Field } from "../../../algebra/field.js";
import { complement, range } from "../../../algebra/integers.js";
import { Matrix } from "../../../algebra/matrix.js";
import { type Symbols, weightOf } from "../../../support/symbols.js";
import type { SystematicForm } from "../systematic-form.js";

function hasNoZero(parity: Matrix): boolean {
  for (let i = 0; i < parity.rowCount; i++) if (parity.rowView(i).includes(0)) return false;
  return true;
}

/**
 * The aᵢ and bⱼ of P, if [I | P] generates a generalised Reed–Solomon code with k and n − k of at least 2. That is so when
 * P is a Cauchy matrix with scaled rows and columns (Roth and Seroussi, "On generator matrices of MDS codes"). Scaled so
 * that its first row and column are ones, it has the entries 1/(1 + aᵢ·bⱼ), with the aᵢ distinct and the bⱼ distinct.
 */
function cauchyFactors(parity: Matrix): [a: number[], b: number[]] | undefined {
  const { field, rowCount: k, columnCount: r } = parity;
  const { arithmetic } = field;
  if (k < 2 || r < 2 || !hasNoZero(parity)) return undefined;
  const top = parity.rowView(0);
  const productAt = (row: Symbols, j: number): number =>
    arithmetic.sub(arithmetic.div(arithmetic.mul(row[0], top[j]), arithmetic.mul(row[j], top[0])), 1);
  const a = range(0, k).map((i) => productAt(parity.rowView(i), 1));
  if (new Set(a).size < k) return undefined;
  const b = range(0, r).map((j) => arithmetic.div(productAt(parity.rowView(1), j), a[1]));
  const fits = (ai: number, i: number): boolean => {
    const row = parity.rowView(i);
    return b.every((bj, j) => productAt(row, j) === arithmetic.mul(ai, bj));
  };
  return new Set(b).size === r && a.every(fits) ? [a, b] : undefined;
}

/** Points for a form that is a generalised Reed–Solomon code of at most q symbols. */
export function cauchyPoints({ alphabet: field, n, k, parity }: SystematicForm): number[] | undefined {
  const factors = n <= field.order && cauchyFactors(parity);
  if (!factors) return undefined;
  // Row i has the point aᵢ and column j the point −1/bⱼ, which for b₀ = 0 is ∞. z → 1/(z − pole) makes them all finite.
  const found = factors[0].concat(factors[1].slice(1).map((b) => field.neg(field.inv(b))));
  const [pole] = complement(found, field.order);
  const moved = found.map((z) => field.inv(field.sub(z, pole)));
  // In an MDS code, the leftmost information set is the first k positions.
  return moved.slice(0, k).concat(0, moved.slice(k));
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
  const { n, k, parity } = form;
  const isMDS = Math.min(k, n - k) < 2 ? hasNoZero(parity) : cauchyFactors(parity);
  return isMDS ? n - k + 1 : (constantWeight(form) ?? hammingLike(form));
}
