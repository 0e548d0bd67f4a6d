// The exhaustive searches behind a general linear code's decoder.

import { log2Sphere, range } from "../../../algebra/integers.js";
import { type Matrix, checkMatrixWork } from "../../../algebra/matrix.js";
import { checkSize } from "../../../support/checks.js";
import { type Symbols, allocate, weightOf } from "../../../support/symbols.js";
import type { Shape, SystematicForm } from "../systematic-form.js";

/** log₂ of the symbol operations that one round of a search may take. */
const LOG2_LIMIT = 27;
/** A search may end early, so it always gets this many steps. It goes on only if its worst case is within the limit. */
const FREE_STEPS = 2 ** 25;
/** log₂ of about how many times more it costs to store a syndrome than to test one. */
const LOG2_STORING = 3;

/** log₂ of the most words that any one weight up to `weight` has. */
function log2Peak(n: number, weight: number, q: number): number {
  return log2Sphere(n, Math.min(weight, Math.ceil(n - n / q)), q);
}

/** The least and greatest value to try for the next non-zero entry of u, given the sum and the entries so far. */
type Values = (sum: Symbols, row: number, entries: number) => [number, number];

/** Visits start + u·M for each u of a given weight, until a visit returns true, and returns that u. */
function findCombination(
  matrix: Matrix,
  start: Symbols,
  weight: number,
  values: Values,
  visit: (sum: Symbols) => boolean,
): Symbols | undefined {
  const u = allocate(matrix.field.order, matrix.rowCount);
  const sums = Array.from({ length: weight }, () => start.slice());
  const descend = (sum: Symbols, depth: number, from: number): boolean => {
    if (depth === weight) return visit(sum);
    for (let i = from; i <= u.length - weight + depth; u[i++] = 0) {
      const [least, greatest] = values(sum, i, depth);
      for (let value = least; value <= greatest; value++) {
        sums[depth].set(sum);
        matrix.addRow(sums[depth], i, (u[i] = value));
        if (descend(sums[depth], depth + 1, i + 1)) return true;
      }
    }
    return false;
  };
  return descend(start, 0, 0) ? u : undefined;
}

/** log₂ of the steps of a round over the messages of one weight, and of one over the errors of another. */
function roundCosts({ n, k, alphabet: { order: q } }: Shape, byMessage: number, byError: number): number[] {
  return [log2Peak(k, byMessage, q) - Math.log2(q - 1), log2Peak(n, byError, q) + LOG2_STORING].map(
    (cost) => cost + Math.log2(n - k + 8),
  );
}

/** log₂ of the steps of the last round that it takes to prove a distance of at least d. */
function log2ProofCost(shape: Shape, d: number): number {
  return Math.min(...roundCosts(shape, d - 1, d >> 1));
}

export function canProveDistance(shape: Shape, d: number): boolean {
  return log2ProofCost(shape, d) <= LOG2_LIMIT;
}

/**
 * The minimum distance, or n + 1 for the code of one word. Each round takes the cheaper of two steps: trying all
 * messages of the next weight w, which proves d > w, or comparing the syndromes of all errors of the next weight w,
 * which proves d > 2w. It stops at `limit`, if the distance is no less than that.
 */
export function searchDistance(form: SystematicForm, limit: number): number {
  const { parity, alphabet, n } = form;
  const { rowCount: k, columnCount: r } = parity;
  const q = alphabet.order;
  const zero = allocate(q, r);
  const weights = new Map([[zero.join(), 0]]);
  // Where every weight is even, to prove an odd bound is to prove the next one too.
  const odd = Number(q === 2 && range(0, k).every((i) => weightOf(parity.rowView(i)) % 2));
  let best = Math.min(r + 1, limit);
  for (let byMessage = 1, byError = 1, steps = 0; byMessage <= k;) {
    const least = Math.max(byMessage, 2 * byError - 1);
    if (least + (least & odd) >= best) break;
    const [messageCost, errorCost] = roundCosts(form, byMessage, byError);
    if ((steps += 2 ** Math.min(messageCost, errorCost)) > FREE_STEPS) {
      checkSize(
        `the steps to find the minimum distance of this (${n}, ${k}) code`,
        log2ProofCost(form, best),
        LOG2_LIMIT,
        "; give the code a designDistance, or decode with a radius, or fill erasures by decodeErasures",
      );
    }
    if (messageCost <= errorCost) {
      const visit = (sum: Symbols): boolean => (best = Math.min(best, byMessage + weightOf(sum))) === byMessage;
      // Multiples of a message have one weight, so its first entry is 1.
      findCombination(parity, zero, byMessage, (_sum, _row, entries) => [1, entries ? q - 1 : 1], visit);
      byMessage++;
    } else {
      findCombination(
        form.parityCheckMatrix().transpose(),
        zero,
        byError,
        () => [1, q - 1],
        (syndrome) => {
          const other = weights.get(syndrome.join());
          if (other === undefined) weights.set(syndrome.join(), byError);
          else best = Math.min(best, byError + other);
          return best < 2 * byError;
        },
      );
      byError++;
    }
  }
  return best;
}

/**
 * Moves the erasures out of the information set, by exchanging each with an unerased check position that depends on it.
 * That fails only where the other positions do not determine the codeword.
 */
export function avoidErasures(
  form: SystematicForm,
  erased: ReadonlySet<number>,
): { information: number[]; checks: number[]; parity: Matrix } | undefined {
  const { arithmetic } = form.alphabet;
  const information = [...form.information];
  const checks = [...form.checks];
  checkMatrixWork(information.filter((position) => erased.has(position)).length * information.length * checks.length);
  const parity = form.parity.selectRows(range(0, information.length));
  for (let i = 0; i < information.length; i++) {
    if (!erased.has(information[i])) continue;
    const row = parity.rowView(i);
    const j = checks.findIndex((position, column) => row[column] && !erased.has(position));
    if (j < 0) return undefined;
    const pivot = row[j];
    row[j] = 1;
    row.set(row.map((entry) => arithmetic.div(entry, pivot)));
    for (let other = 0; other < information.length; other++) {
      const factor = parity.get(other, j);
      if (other === i || !factor) continue;
      parity.rowView(other)[j] = 0;
      parity.addRow(parity.rowView(other), i, arithmetic.neg(factor));
    }
    [information[i], checks[j]] = [checks[j], information[i]];
  }
  return { information, checks, parity };
}

/** The codeword that differs from a word in at most `maxErrors` places that are not erased, if there is one. */
export function searchCodeword(
  form: SystematicForm,
  word: Symbols,
  erased: ReadonlySet<number>,
  maxErrors: number,
): Symbols | undefined {
  const { arithmetic, order } = form.alphabet;
  const moved = erased.size ? avoidErasures(form, erased) : form;
  if (!moved) return undefined;
  const { information, checks, parity } = moved;
  const deepest = Math.min(maxErrors, information.length);

  // Each guess at the errors in the information set implies the errors in the checks.
  const codeword = word.slice();
  const implied = parity.combineRows(information.map((position) => word[position]));
  const mismatch = implied.map((symbol, j) => arithmetic.sub(symbol, word[checks[j]]));
  const counts = checks.map((position) => Number(!erased.has(position)));
  // The last error allowed has to cancel every check, so one check gives its value.
  const values: Values = (sum, row, entries) => {
    const j =
      order > 2 && entries + 1 === maxErrors ? counts.findIndex((count, at) => count && parity.get(row, at)) : -1;
    if (j < 0) return [1, order - 1];
    const value = arithmetic.neg(arithmetic.div(sum[j], parity.get(row, j)));
    return [value, value];
  };
  const cost = (weight: number): number =>
    log2Peak(information.length, weight, order) +
    Math.log2((checks.length + 8) / (weight && weight === maxErrors ? order - 1 : 1));
  for (let weight = 0, steps = 0; weight <= deepest; weight++) {
    if ((steps += 2 ** cost(weight)) > FREE_STEPS) {
      checkSize("the steps to look for this many errors", cost(deepest), LOG2_LIMIT);
    }
    const change = findCombination(parity, mismatch, weight, values, (sum) => {
      let errors = weight;
      for (let j = 0; j < sum.length; j++) if (sum[j] && (errors += counts[j]) > maxErrors) return false;
      checks.forEach((position, j) => (codeword[position] = arithmetic.add(word[position], sum[j])));
      return true;
    });
    if (!change) continue;
    information.forEach((position, i) => (codeword[position] = arithmetic.add(word[position], change[i])));
    return codeword;
  }
  return undefined;
}
