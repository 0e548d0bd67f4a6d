// Syndromes, Berlekamp–Massey, Chien and Forney, as in src/algebra/decoding. A word's last symbol is its coefficient of x⁰.

import { clear, copy } from "../shared/vectors";
import { LIST_BYTES, addMultiple, alphaTo, divide, dot, evaluate, get, p, put } from "./powers";

export const STAGE_SYMBOLS: i32 = 16384;
/** u16 for each symbol. */
export const WORDS: usize = memory.data(2 * STAGE_SYMBOLS, 16);
export const FLAGS: usize = memory.data(STAGE_SYMBOLS, 16);
/** i32 for each word. */
export const CORRECTIONS: usize = memory.data(2 * STAGE_SYMBOLS, 16);

/** A polynomial in the order that `evaluate` takes, and a second one for Forney's denominator. */
const REVERSED: usize = memory.data(LIST_BYTES, 16);
const DERIVATIVE: usize = memory.data(LIST_BYTES, 16);
/** The last syndrome first, and then zeros, so that a coefficient of Λ·S is a plain sum of products. */
const SYNDROMES: usize = memory.data(2 * LIST_BYTES, 16);
const LOCATOR: usize = memory.data(2 * LIST_BYTES, 16);
const SPARE_A: usize = memory.data(LIST_BYTES, 16);
const SPARE_B: usize = memory.data(LIST_BYTES, 16);
const POWERS: usize = memory.data(LIST_BYTES, 16);

function endWithZeros(list: usize, count: u32): void {
  v128.store(list + (count << 1), i32x4.splat(0));
}

function reverse(to: usize, from: usize, count: u32): void {
  for (let i: u32 = 0; i < count; i++) put(to, i, get(from, count - 1 - i));
  endWithZeros(to, count);
}

/** Returns whether any syndrome is not zero. */
function computeSyndromes(word: usize, n: u32, r: u32, firstRoot: u32, rootLog: u32): bool {
  let union: u32 = 0;
  reverse(REVERSED, word, n);
  for (let j: u32 = 0; j < r; j++) {
    const syndrome = evaluate(REVERSED, n, ((firstRoot + j) * rootLog) % (p - 1));
    put(SYNDROMES, r - 1 - j, syndrome);
    union |= syndrome;
  }
  clear(SYNDROMES + (r << 1), (r << 1) + 16);
  return union != 0;
}

/** The coefficient of xⁱ in Λ·S. */
function convolve(r: u32, degree: u32, i: u32): u32 {
  return dot(LOCATOR, SYNDROMES + ((r - 1 - i) << 1), degree + 1);
}

/** Starts from the locator of the erasures. Returns the degree of Λ, or −1 if that is past the code's capacity. */
function berlekampMassey(r: u32, erasures: u32): i32 {
  let degree = erasures;
  let previous = SPARE_A;
  let previousDegree = erasures;
  let previousDelta: u32 = 1;
  copy(previous, LOCATOR, (degree << 1) + 16);
  for (let i = erasures, shift: u32 = 1; i < r; i++, shift++) {
    const delta = convolve(r, degree, i);
    if (!delta) continue;
    const lengthens = degree * 2 <= i + erasures;
    const spare = SPARE_A + SPARE_B - previous;
    if (lengthens) copy(spare, LOCATOR, (degree << 1) + 16);
    addMultiple(LOCATOR + (shift << 1), previous, previousDegree + 1, divide(p - delta, previousDelta));
    if (!lengthens) continue;
    previous = spare;
    previousDegree = degree;
    previousDelta = delta;
    degree = i + 1 + erasures - degree;
    shift = 0;
    if (degree * 2 > r + erasures) return -1;
  }
  return degree;
}

/** Corrects a word in place. Returns the number of changes, or −1 and leaves it as it was. */
function correct(word: usize, flags: usize, n: u32, r: u32, firstRoot: u32, rootLog: u32): i32 {
  const units = p - 1;
  let erasures: u32 = 0;
  clear(LOCATOR, (r << 1) + 32);
  put(LOCATOR, 0, 1);
  for (let i: u32 = 0; flags && i < n; i++) {
    if (!load<u8>(flags + i)) continue;
    if (++erasures > r) return -1;
    // Λ ← Λ·(1 − X·x)
    addMultiple(LOCATOR + 2, LOCATOR, erasures, p - alphaTo((n - 1 - i) * rootLog));
  }
  if (!computeSyndromes(word, n, r, firstRoot, rootLog)) return 0;
  const degree = berlekampMassey(r, erasures);
  if (degree < 0) return -1;

  // With its coefficients reversed, a polynomial at X is a power of X times the polynomial at 1/X.
  reverse(REVERSED, LOCATOR, degree + 1);
  let roots = 0;
  for (let power: u32 = 0, e: u32 = 0; power < n && roots < degree; power++) {
    put(POWERS, roots, power);
    roots += i32(!evaluate(REVERSED, degree + 1, e));
    e += rootLog;
    if (e >= units) e -= units;
  }
  if (roots != degree) return -1;

  // Y = −X^(1−b) · Ω(1/X) / Λ′(1/X). Both are reversed to one length, so the power of X cancels.
  for (let i = 0; i < degree; i++) {
    put(REVERSED, degree - 1 - i, convolve(r, degree, i));
    put(DERIVATIVE, degree - 1 - i, ((i + 1) * get(LOCATOR, i + 1)) % p);
  }
  endWithZeros(REVERSED, degree);
  endWithZeros(DERIVATIVE, degree);
  let changes = 0;
  for (let i = 0; i < degree; i++) {
    const at = n - 1 - get(POWERS, i);
    const e = (get(POWERS, i) * rootLog) % units;
    const ratio = divide(evaluate(REVERSED, degree, e), evaluate(DERIVATIVE, degree, e));
    put(word, at, (get(word, at) + ratio * alphaTo(e * (units + 1 - firstRoot))) % p);
    changes += i32(ratio != 0);
  }
  return changes;
}

/** Corrects WORDS in place, with the erasures in FLAGS if `erased`, and fills CORRECTIONS. β is α^rootLog. */
export function correctWords(n: u32, r: u32, firstRoot: u32, rootLog: u32, count: u32, erased: bool): void {
  assert(n * count <= <u32>STAGE_SYMBOLS && r < n && n < p, "the words fit the staging area");
  assert(firstRoot < p - 1 && rootLog < p - 1, "the exponents are reduced");
  for (let i: u32 = 0; i < count; i++) {
    store<i32>(
      CORRECTIONS + (i << 2),
      correct(WORDS + ((i * n) << 1), erased ? FLAGS + i * n : 0, n, r, firstRoot, rootLog),
    );
  }
}
