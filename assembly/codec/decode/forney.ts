// The error value at X = β^p (Forney, "On decoding BCH codes", 1965).
// With Ω the part of Λ·S from x^r up, and x = 1/X:
//
//   Y = X^−(b + r) · Ω(x) / (x·Λ′(x))

import { evaluatorBytes } from "./berlekamp-massey";
import { Code } from "../tables/code";
import { expOf, logOf, wrap } from "../../shared/field";
import { evaluateBytes } from "./chien-cycles";
import { EVALUATOR_LOGS, LOCATOR_LOGS, ODD_SUMS, POWERS, SUMS, VALUES, get, put } from "../scratch";

/** log X^−(b + r) */
function factorLog(code: Code, p: u32): u32 {
  return (p * code.forneyStep) % code.field.units;
}

export function buildForney(code: Code): void {
  const units = code.field.units;
  code.forneyStep = (code.rootLog * (units - ((code.firstRoot + code.rootCount) % units))) % units;
  if (!code.forneyLogs) return;
  for (let p: u32 = 0; p < 256; p++) store<u8>(code.forneyLogs + p, factorLog(code, p));
}

/** For m ≤ 8, after the Chien search. Fills VALUES. */
export function forney(code: Code, n: u32, degree: u32): void {
  const units = code.field.units;
  const log = code.field.log;
  const exp = code.field.exp;
  const factors = code.forneyLogs;
  evaluateBytes(code, SUMS, n, 0, load<u8>(evaluatorBytes), evaluatorBytes, 1, degree - 1, 1);
  for (let i: u32 = 0; i < degree; i++) {
    const p = get(POWERS, i);
    const scale = wrap(units + load<u8>(factors + p) - logOf(log, load<u8>(p, ODD_SUMS)), units);
    put(VALUES, i, expOf(exp, logOf(log, load<u8>(p, SUMS)) + scale));
  }
}

/** Fills VALUES from LOCATOR_LOGS and EVALUATOR_LOGS, a root at a time. */
export function forneyAtRoots(code: Code, degree: u32): void {
  const units = code.field.units;
  const log = code.field.log;
  const exp = code.field.exp;
  put(EVALUATOR_LOGS, degree, 2 * units);
  for (let i: u32 = 0; i < degree; i++) {
    const p = get(POWERS, i);
    const logLocator = p * code.rootLog;
    const step = wrap(2 * wrap(units - logLocator, units), units);
    // All three sums run over the even powers of x, which leaves the odd terms over x.
    let even: u32 = 0;
    let odd: u32 = 0;
    let derivative: u32 = 0;
    for (let j: u32 = 0, power: u32 = 0; j < degree << 2; j += 8, power = wrap(power + step, units)) {
      const scaled = exp + (power << 1);
      even ^= expOf(scaled, load<u32>(j, EVALUATOR_LOGS));
      odd ^= expOf(scaled, load<u32>(j, EVALUATOR_LOGS + 4));
      derivative ^= expOf(scaled, load<u32>(j, LOCATOR_LOGS + 4));
    }
    const overX = expOf(exp, logOf(log, even) + logLocator) ^ odd;
    const scale = wrap(units + factorLog(code, p) - logOf(log, derivative), units);
    put(VALUES, i, expOf(exp, logOf(log, overX) + scale));
  }
}
