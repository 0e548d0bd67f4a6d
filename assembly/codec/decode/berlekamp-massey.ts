// Berlekamp–Massey on vectors, for m ≤ 8, in the reformulated form that needs no inner product (Sarwate and Shanbhag,
// "High-speed architectures for Reed–Solomon decoders", 2001). With r syndromes, one register holds
// D = Λ(x)·(S(x) + x^K) / x^i after step i:
//
//   lane 0                 r − i            K − i
//   | discrepancies to come | Ω, the part of Λ·S from x^r up | Λ₀ Λ₁ … |
//
// A step is D ← D/x + (Δ/b)·Θ, where Θ and b are D/x and Δ from the last change of length. Λ₀ is always 1, so the
// top term of Ω may share its lane. That keeps RS(255,223) in three vectors.

import { Code } from "../tables/code";
import { expOf, logOf, wrap } from "../../shared/field";
import { ERASURES, EVALUATOR_LOGS, LOCATOR_LOGS, NIBBLES, SYNDROMES, get, put } from "../scratch";
import { FIFTEENS, allZero, clear, highNibbles, overX, roundUp } from "../../shared/vectors";

/** The register starts as the syndromes. */
const REGISTER: usize = SYNDROMES;

/** Where the last solution lies, one byte a coefficient. Λ₀ is not stored. */
export let locatorBytes: usize = 0;
export let evaluatorBytes: usize = 0;

function setTheta(at: u32, lanes: v128, fifteens: v128): void {
  v128.store(2 * at, v128.and(lanes, fifteens), NIBBLES);
  v128.store(2 * at, highNibbles(lanes, fifteens), NIBBLES + 16);
}

/** Returns the degree of the locator of errors and erasures, or −1 if it is past the code's capacity. */
export function berlekampMassey(code: Code, erasures: u32): i32 {
  const field = code.field;
  const units = field.units;
  const log = field.log;
  const exp = field.exp;
  const products = field.products;
  const r = code.rootCount;
  const maxDegree = (r + erasures) >> 1;
  const locatorAt = r + max<u32>(maxDegree, 1) - 1;
  const size = roundUp(locatorAt + 1, 16);
  const fifteens = v128.load(FIFTEENS);

  const filled = roundUp(r, 32);
  clear(REGISTER + filled, size + 16 - filled);
  store<u8>(REGISTER + locatorAt, 1);

  // Λ ← Λ·(1 + X·x) for each erasure, so D ← D/x + X·D.
  for (let i: u32 = 0; i < erasures; i++) {
    const product = products + ((get(ERASURES, i) * code.rootLog) << 5);
    const timesLow = v128.load(product);
    const timesHigh = v128.load(product, 16);
    let lanes = v128.load(REGISTER);
    for (let at: u32 = 0; at < size; at += 16) {
      const next = v128.load(at, REGISTER + 16);
      const low = i8x16.swizzle(timesLow, v128.and(lanes, fifteens));
      const high = i8x16.swizzle(timesHigh, highNibbles(lanes, fifteens));
      v128.store(at, v128.xor(v128.xor(overX(lanes, next), low), high), REGISTER);
      lanes = next;
    }
  }
  for (let at: u32 = 0; at < size; at += 16) setTheta(at, v128.load(at, REGISTER), fifteens);

  // The next Δ is also worked out on scalars, as D₁ + Δ·Θ₀/b, so that a step need not wait for the vectors.
  let delta: u32 = load<u8>(REGISTER);
  let logThetaOverB = logOf(log, delta);
  let logInverseB: u32 = 0;
  let degree = erasures;
  let i = erasures;
  for (; i < r; i++) {
    const second: u32 = load<u8>(REGISTER, 1);
    let lanes = v128.load(REGISTER);
    if (!delta) {
      if (allZero(REGISTER, r - i)) break;
      for (let at: u32 = 0; at < size; at += 16) {
        const next = v128.load(at, REGISTER + 16);
        v128.store(at, overX(lanes, next), REGISTER);
        lanes = next;
      }
      delta = second;
      continue;
    }

    const logDelta = logOf(log, delta);
    delta = second ^ expOf(exp, logDelta + logThetaOverB);
    const product = products + (wrap(logDelta + logInverseB, units) << 5);
    const timesLow = v128.load(product);
    const timesHigh = v128.load(product, 16);
    const lengthens = degree * 2 <= i + erasures;
    if (lengthens) {
      degree = i + 1 + erasures - degree;
      if (degree > maxDegree) return -1;
      logInverseB = units - logDelta;
      logThetaOverB = select<u32>(wrap(logOf(log, second) + logInverseB, units), 2 * units, second != 0);
    }
    for (let at: u32 = 0; at < size; at += 16) {
      const next = v128.load(at, REGISTER + 16);
      const shifted = overX(lanes, next);
      const low = i8x16.swizzle(timesLow, v128.load(2 * at, NIBBLES));
      const high = i8x16.swizzle(timesHigh, v128.load(2 * at, NIBBLES + 16));
      v128.store(at, v128.xor(v128.xor(shifted, low), high), REGISTER);
      if (lengthens) setTheta(at, shifted, fifteens);
      lanes = next;
    }
  }

  locatorBytes = REGISTER + locatorAt - i;
  evaluatorBytes = REGISTER + r - i;
  store<u8>(locatorBytes, load<u8>(locatorBytes) ^ 1);
  return degree;
}

/** Copies the last solution to LOCATOR_LOGS and EVALUATOR_LOGS. */
export function takeLogs(code: Code, degree: u32): void {
  const log = code.field.log;
  for (let j: u32 = 0; j < degree; j++) {
    put(LOCATOR_LOGS, j + 1, logOf(log, load<u8>(locatorBytes + j, 1)));
    put(EVALUATOR_LOGS, j, logOf(log, load<u8>(evaluatorBytes + j)));
  }
}
