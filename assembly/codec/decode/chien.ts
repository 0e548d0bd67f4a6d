// Finds the powers p < n with Λ(β^−p) = 0. Only positions that were sent are tried, so a root among the symbols
// that shortening omits leaves fewer roots than the degree, and the word fails.
// Chien, "Cyclic decoding procedures for Bose–Chaudhuri–Hocquenghem codes" (1964).

import { locatorBytes } from "./berlekamp-massey";
import { MAX_CLOSED_DEGREE, solveClosed } from "./closed-forms";
import { Code } from "../tables/code";
import { expOf, logOf, wrap } from "../../shared/field";
import { MAX_STRETCH, buildCycles, evaluateBytes, evaluateLowBytes } from "./chien-cycles";
import { ERASURES, LOCATOR, LOCATOR_LOGS, ODD_SUMS, POWERS, SUMS, VALUES, get, put } from "../scratch";
import { Dense, Sparse, copy, listLanes, roundUp } from "../../shared/vectors";

/** Below this length, trying each position costs less than reading a wide field's cycles. */
const MIN_SIEVED_LENGTH: u32 = 16;
/** The fewest positions to evaluate at once. With fewer, most of the time would go to finding where each term starts. */
const MIN_STRETCH: u32 = 512;

/** A locator of erasures alone needs no search. */
export function copyErasures(erasures: u32): void {
  for (let i: u32 = 0; i < erasures; i++) put(POWERS, i, get(ERASURES, erasures - 1 - i));
}

/**
 * For m ≤ 8. Lists the roots in POWERS and tells whether there are `degree` of them. It leaves the sum of the odd
 * terms, which is x·Λ′(x), in ODD_SUMS.
 */
export function chien(code: Code, n: u32, degree: u32, erasures: u32): bool {
  if (code.filledTerms < degree) buildCycles(code, degree);
  evaluateBytes(code, ODD_SUMS, n, 0, 0, locatorBytes, 1, degree, 2);
  if (degree == erasures) return true;
  evaluateBytes(code, SUMS, n, ODD_SUMS, 1, locatorBytes, 2, degree, 2);
  return listLanes<Dense>(POWERS, 0, SUMS, n, true) == degree;
}

/**
 * For m > 8. The low byte of Λ rules out all but one position in 256, and the rest are tried in full. Each root is
 * divided out, so the search gets cheaper as it goes, and closed forms give the last four.
 *
 * At a root x, the partial sums of Λ(x) are the coefficients of Λ(x·z)/(1 + z). So the division is free, and moves the
 * origin of the positions to that root.
 */
export function chienWide(code: Code, n: u32, degree: u32): bool {
  const units = code.field.units;
  const log = code.field.log;
  const exp = code.field.exp;
  // LOCATOR holds the logarithms of what is left of Λ, and VALUES the partial sums.
  copy(LOCATOR, LOCATOR_LOGS, 4 * degree + 4);
  let roots: u32 = 0;
  let origin: u32 = 0;
  for (let from: u32 = 0; degree > MAX_CLOSED_DEGREE;) {
    if (from >= n) return false;
    let length = min(min(n - from, MAX_STRETCH), max(MIN_STRETCH, roundUp((n - from) >> 2, 128)));
    let end = roots + 1;
    if (degree > code.maxTerms || length < MIN_SIEVED_LENGTH) {
      length = 1;
      put(POWERS, roots, 0);
    } else {
      if (code.filledTerms < degree) buildCycles(code, degree);
      evaluateLowBytes(code, SUMS, from - origin, length, LOCATOR, degree);
      end = listLanes<Sparse>(POWERS, roots, SUMS, length, true);
    }

    for (let i = roots; i < end && degree > MAX_CLOSED_DEGREE; i++) {
      const p = from + get(POWERS, i);
      const logX = wrap(units - (p - origin) * code.rootLog, units);
      let sum: u32 = 1;
      for (let j: u32 = 4, power = logX; j <= degree << 2; j += 4, power = wrap(power + logX, units)) {
        sum ^= expOf(exp, load<u32>(j, LOCATOR) + power);
        store<u32>(j, sum, VALUES);
      }
      if (sum) continue;
      for (let j: u32 = 4; j < degree << 2; j += 4) store<u32>(j, logOf(log, load<u32>(j, VALUES)), LOCATOR);
      put(POWERS, roots++, p);
      origin = p;
      degree--;
    }
    from += length;
  }
  return solveClosed(code, LOCATOR, degree, roots, origin, origin + u32(roots > 0), n);
}
