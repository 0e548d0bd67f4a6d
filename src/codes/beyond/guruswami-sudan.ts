// Guruswami and Sudan, "Improved decoding of Reed–Solomon and algebraic-geometry codes" (1999). Find a Q(x, y) with a zero of
// multiplicity m at each received point. Every f that agrees with enough of them then has y − f(x) as a factor of Q.
//
// The weighted degree of xⁱ·yʲ is i + (k − 1)·j. A polynomial is a list of rows: row j has the coefficients of yʲ, by powers of x.

import { Arithmetic } from "../../algebra/arithmetic.js";
import { range } from "../../algebra/integers.js";
import { allocate, type Symbols } from "../../support/symbols.js";
import { dualMultipliers, type Generalised } from "./generalised.js";

/** The sizes of one decoding. */
export interface Interpolation {
  multiplicity: number;
  /** The bound on Q's weighted degree. */
  degree: number;
  /** Q's degree in y, which bounds the list. */
  height: number;
  /** About the field operations that it takes. */
  steps: number;
}

/** The least multiplicity that reaches a radius, if one does in at most `maxSteps`. k is at least 2. */
export function planInterpolation(
  { field, k, points }: Generalised,
  radius: number,
  maxSteps: number,
): Interpolation | undefined {
  const n = points.length;
  for (let multiplicity = 1; radius < n; multiplicity++) {
    const conditions = (n * multiplicity * (multiplicity + 1)) / 2;
    if (conditions ** 2 > maxSteps) break;
    // Q(x, f(x)) has more zeros than its degree, if f agrees in n − radius places.
    const degree = multiplicity * (n - radius) - 1;
    for (let height = 0, terms = 0; height * (k - 1) <= degree; height++) {
      terms += degree - height * (k - 1) + 1;
      if (terms <= conditions) continue;
      const steps = (conditions * terms + k * field.order) * (height + 1);
      return steps <= maxSteps ? { multiplicity, degree, height, steps } : undefined;
    }
  }
  return undefined;
}

/** One of the polynomials that Koetter's algorithm keeps. */
interface Candidate {
  rows: Uint16Array[];
  degree: number;
  /** At the current point (a, b): entry s·m + r is the coefficient of xʳ·yˢ in Q(x + a, y + b). */
  local: Uint16Array;
}

/** Turns p(x) into p(x + a), but only in its lowest `count` coefficients. Each pass is a division by x − a. */
function shift(arithmetic: Arithmetic, coefficients: Uint16Array, a: number, count: number): Uint16Array {
  for (let low = 0; a && low < count; low++) {
    for (let i = coefficients.length - 2; i >= low; i--)
      coefficients[i] = arithmetic.add(coefficients[i], arithmetic.mul(coefficients[i + 1], a));
  }
  return coefficients.subarray(0, count);
}

/** The same in y, for rows of one length. */
function shiftRows(arithmetic: Arithmetic, rows: Uint16Array[], b: number, count: number): void {
  for (let low = 0; low < count; low++)
    for (let j = rows.length - 2; j >= low; j--) arithmetic.addMultiple(rows[j], 0, rows[j + 1], b);
}

/**
 * Koetter's algorithm. Candidate j is the least polynomial whose leading term has yʲ, among those that meet the conditions so
 * far. For each new condition, the least that breaks it mends the others, and is then multiplied by x − a.
 */
function interpolate({ field, k, points }: Generalised, values: number[], plan: Interpolation): Uint16Array[] {
  const [{ arithmetic }, { multiplicity: m, degree, height }] = [field, plan];
  const powers = range(0, height + 1);
  /** The part of a row that is in use. */
  const used = (one: Candidate, j: number): Uint16Array =>
    one.rows[j].subarray(0, Math.max(0, one.degree - j * (k - 1) + 1));
  let candidates = powers.map((own): Candidate => {
    const rows = powers.map((j) => new Uint16Array(degree - j * (k - 1) + 2).fill(Number(j === own), 0, 1));
    return { rows, degree: own * (k - 1), local: new Uint16Array(m * m) };
  });
  points.forEach((a, position) => {
    for (const one of candidates) {
      const rows = powers.map(() => new Uint16Array(m));
      for (const j of powers) rows[j].set(shift(arithmetic, used(one, j).slice(), a, m));
      shiftRows(arithmetic, rows, values[position], m);
      one.local.fill(0);
      for (const s of powers.slice(0, m)) one.local.set(rows[s], s * m);
    }
    for (let s = 0; s < m; s++) {
      for (let at = s * m; at < s * m + m - s; at++) {
        const breaking = candidates.filter(({ local }) => local[at]);
        if (!breaking.length) continue;
        const least = breaking.reduce((best, one) => (one.degree < best.degree ? one : best));
        const rows = powers.map((j) => used(least, j));
        for (const one of breaking.filter((other) => other !== least)) {
          const factor = arithmetic.neg(arithmetic.div(one.local[at], least.local[at]));
          arithmetic.addMultiple(one.local, 0, least.local, factor);
          for (const j of powers) arithmetic.addMultiple(one.rows[j], 0, rows[j], factor);
        }
        // One that has grown too large can never be the answer, nor mend one that can.
        if (++least.degree > degree) candidates = candidates.filter((one) => one !== least);
        for (const j of powers) {
          const before = rows[j].slice();
          least.rows[j].copyWithin(1, 0, before.length)[0] = 0;
          arithmetic.addMultiple(least.rows[j], 0, before, arithmetic.neg(a));
        }
        for (let start = 0; start < m * m; start += m)
          least.local.copyWithin(start + 1, start, start + m - 1)[start] = 0;
      }
    }
  });
  return candidates.reduce((best, one) => (one.degree < best.degree ? one : best)).rows;
}

/** Q(x, x·y) divided by the highest power of x that divides it, in rows of one length. With a `slope` of 0 it is Q so divided. */
function lowered(rows: Uint16Array[], slope: number): Uint16Array[] {
  const lowest = Math.min(...rows.map((row, j) => (row.some(Boolean) ? row.findIndex(Boolean) + slope * j : Infinity)));
  return rows.map((row, j) => {
    const [moved, by] = [new Uint16Array(rows[0].length), slope * j - lowest];
    // The weighted degree does not grow, so only zeros fall off the end.
    if (by < moved.length) moved.set(row.subarray(Math.max(0, -by), moved.length - by), Math.max(0, by));
    return moved;
  });
}

/**
 * Every f of degree below k with Q(x, f(x)) = 0, and maybe some more, one coefficient at a time: Roth and Ruckenstein, "Efficient
 * decoding of Reed–Solomon codes beyond half the minimum distance" (2000). f(0) is a root of Q(0, y), and the rest of f is a
 * root of Q(x, x·y + f(0)).
 */
function findRoots({ field, k }: Generalised, rows: Uint16Array[]): number[][] {
  const { arithmetic, order } = field;
  const elements = range(0, order);
  let branches = [{ rows: lowered(rows, 0), found: [] as number[] }];
  for (let level = 1; level <= k; level++) {
    branches = branches.flatMap((branch) => {
      const atZero = branch.rows.map((row) => row[0]);
      const roots = elements.filter((y) => !arithmetic.evaluate(atZero, y));
      return roots.map((root) => {
        const moved = branch.rows.map((row) => row.slice());
        shiftRows(arithmetic, moved, root, moved.length);
        return { rows: level < k ? lowered(moved, 1) : moved, found: [...branch.found, root] };
      });
    });
  }
  return branches.map(({ found }) => found);
}

/** Codewords, among which are all within the radius of the plan. */
export function guruswamiSudan(code: Generalised, word: Symbols, plan: Interpolation): Symbols[] {
  const { field, points } = code;
  const scales = dualMultipliers(field, points, code.multipliers);
  const values = scales.map((scale, i) => field.div(word[i], scale));
  return findRoots(code, interpolate(code, values, plan)).map((f) =>
    allocate(field.order, points.length).map((_, i) => field.mul(scales[i], field.arithmetic.evaluate(f, points[i]))),
  );
}
