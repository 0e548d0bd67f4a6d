// Berlekamp–Massey for m > 8, on logarithms (Massey, "Shift-register synthesis and BCH decoding", 1969). A vector product
// of wide symbols needs eight tables built for each scalar, which would cost more than it saves on so short a polynomial.

import { Code } from "../tables/code";
import { expOf, logOf, wrap } from "../../shared/field";
import {
  ERASURES,
  EVALUATOR_LOGS,
  LOCATOR,
  LOCATOR_LOGS,
  SPARE_A,
  SPARE_B,
  SYNDROMES,
  SYNDROME_LOGS,
  get,
  put,
} from "../scratch";
import { hasOddSyndromesOnly } from "./syndromes";
import { copy } from "../../shared/vectors";

function takeSyndromeLogs(code: Code): void {
  const log = code.field.log;
  const units = code.field.units;
  const oddOnly = hasOddSyndromesOnly(code);
  for (let j: u32 = 0; j < code.rootCount; j++) {
    if (oddOnly && j & 1) {
      const root = get(SYNDROME_LOGS, j >> 1);
      put(SYNDROME_LOGS, j, select<u32>(wrap(2 * root, units), root, root < units));
    } else {
      put(SYNDROME_LOGS, j, logOf(log, load<u16>(SYNDROMES + (oddOnly ? j : 2 * j))));
    }
  }
}

/** Σ Λⱼ·Sᵢ₋ⱼ for j from `first` to `last`: a coefficient of Λ·S. */
function convolve(exp: usize, i: u32, first: u32, last: u32): u32 {
  let sum: u32 = 0;
  for (let j = first << 2, end = last << 2, mirror = i << 2; j <= end; j += 4) {
    sum ^= expOf(exp, load<u32>(j, LOCATOR_LOGS) + load<u32>(mirror - j, SYNDROME_LOGS));
  }
  return sum;
}

/** Λ ← Λ + c·x^shift·B, from the top down, so that B may be Λ itself. */
function addMultiple(log: usize, exp: usize, logC: u32, shift: u32, logsOfB: usize, degreeOfB: u32): void {
  for (let j = <i32>(degreeOfB << 2); j >= 0; j -= 4) {
    const at = j + (shift << 2);
    const sum = load<u32>(at, LOCATOR) ^ expOf(exp, logC + load<u32>(logsOfB + j));
    store<u32>(at, sum, LOCATOR);
    store<u32>(at, logOf(log, sum), LOCATOR_LOGS);
  }
}

/** Leaves the locator in LOCATOR_LOGS and returns its degree, or −1 if that is past the code's capacity. */
export function berlekampMasseyWide(code: Code, erasures: u32): i32 {
  const units = code.field.units;
  const log = code.field.log;
  const exp = code.field.exp;
  const r = code.rootCount;
  const maxDegree = (r + erasures) >> 1;
  takeSyndromeLogs(code);

  for (let j: u32 = 0; j <= maxDegree; j += 4) {
    v128.store(j << 2, i32x4.splat(0), LOCATOR);
    v128.store(j << 2, i32x4.splat(2 * units), LOCATOR_LOGS);
  }
  put(LOCATOR, 0, 1);
  put(LOCATOR_LOGS, 0, 0);
  for (let i: u32 = 0; i < erasures; i++) {
    addMultiple(log, exp, get(ERASURES, i) * code.rootLog, 1, LOCATOR_LOGS, i);
  }

  // Where S₂ᵢ = Sᵢ² and nothing is erased, every second discrepancy is zero.
  const stride: u32 = code.narrowBinary && !erasures ? 2 : 1;
  let degree = erasures;
  let logsOfB = SPARE_A;
  let degreeOfB = erasures;
  let logInverseB: u32 = 0;
  let shift: u32 = 1;
  copy(logsOfB, LOCATOR_LOGS, 4 * degree + 4);
  for (let i = erasures; i < r; i += stride, shift += stride) {
    const delta = convolve(exp, i, 0, degree);
    if (!delta) continue;
    const logDelta = logOf(log, delta);
    const lengthens = degree * 2 <= i + erasures;
    const spare = SPARE_A + SPARE_B - logsOfB;
    if (lengthens) {
      if (i + 1 + erasures - degree > maxDegree) return -1;
      copy(spare, LOCATOR_LOGS, 4 * degree + 4);
    }
    addMultiple(log, exp, wrap(logDelta + logInverseB, units), shift, logsOfB, degreeOfB);
    if (lengthens) {
      logsOfB = spare;
      degreeOfB = degree;
      degree = i + 1 + erasures - degree;
      logInverseB = units - logDelta;
      shift = 0;
    }
  }
  return degree;
}

/** Fills EVALUATOR_LOGS with Ω, the part of Λ·S from x^r up. */
export function findEvaluator(code: Code, degree: u32): void {
  for (let j: u32 = 0; j < degree; j++) {
    put(EVALUATOR_LOGS, j, logOf(code.field.log, convolve(code.field.exp, code.rootCount + j, j + 1, degree)));
  }
}
