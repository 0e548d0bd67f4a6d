// The error positions that some Reed–Solomon words share, over GF(2^m) with m ≤ 8. src/backend/joint/js.ts explains the method.
// Its steps are all "add a multiple of one row to another", and the lanes of a row are words, positions or syndromes.

import { FIFTEENS, clear, copy, highNibbles, lookUp } from "../shared/vectors";

export const MAX_WORDS: i32 = 64;
/** The bytes of a row of positions, and of a polynomial. */
export const SIDE: i32 = 256;

/** 32 bytes for each element c: c times the 16 low nibbles, then c times the 16 high nibbles. */
export const PRODUCTS: usize = memory.data(256 * 32, 64);
export const INVERSES: usize = memory.data(256, 64);
/** H, in rows of SIDE bytes. */
export const CHECKS: usize = memory.data(SIDE * SIDE, 64);
export const POINTS: usize = memory.data(SIDE, 64);
/** The words end to end, and their erasure flags. */
export const WORDS: usize = memory.data(MAX_WORDS * SIDE, 64);
export const ERASED: usize = memory.data(MAX_WORDS * SIDE, 64);
/** Gets the locator's value at each position, times that position's multiplier. */
export const VALUES: usize = memory.data(SIDE, 64);

/** Row j has syndrome j of each word. */
const SYNDROMES: usize = memory.data(SIDE * MAX_WORDS, 64);
/** H in bands of 32 rows. A band has 64 bytes for each position: the low nibbles of its entries, then their high nibbles. */
const BANDS: usize = memory.data(2 * SIDE * SIDE, 64);
const SUMS: usize = memory.data(32, 32);

// A register is its discrepancy on each word, then its polynomial, then room for the last vector to run over.
const REGISTER: i32 = MAX_WORDS + SIDE + 32;
const CURRENT: usize = memory.data(REGISTER, 64);
const COPY: usize = memory.data(REGISTER, 64);
/** For each word, the register from before the last change of length that it caused. */
const SAVED: usize = memory.data(MAX_WORDS * REGISTER, 64);
/** For each word, its first syndrome that counts. */
const FIRST: usize = memory.data(4 * MAX_WORDS, 64);
/** For each word, the step at which that register was saved, and its length. */
const SAVED_AT: usize = memory.data(4 * MAX_WORDS, 64);
const SAVED_LENGTH: usize = memory.data(4 * MAX_WORDS, 64);

function multiply(a: u32, b: u32): u32 {
  return load<u8>(PRODUCTS + (a << 5) + (b & 15)) ^ load<u8>(PRODUCTS + (a << 5) + 16 + (b >> 4));
}

function timesNibbles(c: u32, low: v128, high: v128): v128 {
  const tables = PRODUCTS + (c << 5);
  return v128.xor(lookUp(v128.load(tables), low), lookUp(v128.load(tables, 16), high));
}

/** to += c·from, over whole vectors. */
function addMultiple(to: usize, from: usize, bytes: i32, c: u32): void {
  const fifteens = v128.load(FIFTEENS);
  for (let at = 0; at < bytes; at += 16) {
    const lanes = v128.load(from + at);
    const product = timesNibbles(c, v128.and(lanes, fifteens), highNibbles(lanes, fifteens));
    v128.store(to + at, v128.xor(v128.load(to + at), product));
  }
}

/** To be called when CHECKS has changed. */
export function takeChecks(n: i32, r: i32): void {
  for (let j = 0; j < r; j++) {
    for (let i = 0; i < n; i++) {
      const at = BANDS + 64 * ((j >> 5) * n + i) + (j & 31);
      store<u8>(at, load<u8>(CHECKS + j * SIDE + i) & 15);
      store<u8>(at, load<u8>(CHECKS + j * SIDE + i) >> 4, 32);
    }
  }
}

function findSyndromes(n: i32, r: i32, word: i32): void {
  for (let first = 0, column = BANDS; first < r; first += 32) {
    let lower = i64x2.splat(0);
    let upper = lower;
    for (let at = WORDS + word * n, end = at + n; at < end; at++, column += 64) {
      const symbol: u32 = load<u8>(at);
      lower = v128.xor(lower, timesNibbles(symbol, v128.load(column), v128.load(column, 32)));
      upper = v128.xor(upper, timesNibbles(symbol, v128.load(column, 16), v128.load(column, 48)));
    }
    v128.store(SUMS, lower);
    v128.store(SUMS, upper, 16);
    for (let j = 0; j < 32; j++) store<u8>(SYNDROMES + (first + j) * MAX_WORDS + word, load<u8>(SUMS + j));
  }
}

/** Multiplies a word's syndromes by 1 − a·x for each erased point a, and returns the number of those. */
function removeErasures(n: i32, r: i32, word: i32): i32 {
  let count = 0;
  for (let i = 0; i < n; i++) {
    if (!load<u8>(ERASED + word * n + i)) continue;
    const point = load<u8>(POINTS + i);
    count++;
    for (let at = SYNDROMES + (r - 1) * MAX_WORDS + word; at >= SYNDROMES + count * MAX_WORDS; at -= MAX_WORDS)
      store<u8>(at, load<u8>(at) ^ multiply(point, load<u8>(at - MAX_WORDS)));
  }
  return count;
}

/** Leaves the shortest recurrence of all words in CURRENT, and returns its length. */
function synthesise(r: i32, count: i32): i32 {
  const polynomial = CURRENT + MAX_WORDS;
  clear(CURRENT, REGISTER);
  store<u8>(polynomial, 1);
  let length = 0;
  for (let step = 0; step < r; step++) {
    clear(CURRENT, MAX_WORDS);
    for (let i = 0; i <= length; i++)
      addMultiple(CURRENT, SYNDROMES + (step - i) * MAX_WORDS, count, load<u8>(polynomial + i));
    for (let word = 0; word < count; word++) {
      const delta = load<u8>(CURRENT + word);
      if (!delta || step - length < load<i32>(FIRST + 4 * word)) continue;
      const saved = SAVED + word * REGISTER;
      const shift = step - load<i32>(SAVED_AT + 4 * word);
      const savedLength = load<i32>(SAVED_LENGTH + 4 * word);
      const grows = shift + savedLength > length;
      if (grows) copy(COPY, CURRENT, MAX_WORDS + length + 1);
      const factor = multiply(delta, load<u8>(INVERSES + load<u8>(saved + word)));
      addMultiple(CURRENT, saved, count, factor);
      addMultiple(polynomial + shift, saved + MAX_WORDS, savedLength + 1, factor);
      if (!grows) continue;
      copy(saved, COPY, MAX_WORDS + length + 1);
      store<i32>(SAVED_AT + 4 * word, step);
      store<i32>(SAVED_LENGTH + 4 * word, length);
      length = shift + savedLength;
    }
  }
  return length;
}

/** Returns the degree of the locator. If that is below r, VALUES is filled. */
export function locate(n: i32, r: i32, count: i32, hasErasures: bool): i32 {
  assert(r < n && n <= SIDE && count <= MAX_WORDS, "the words fit");
  for (let word = 0; word < count; word++) {
    findSyndromes(n, r, word);
    const erasures = hasErasures ? removeErasures(n, r, word) : 0;
    store<i32>(FIRST + 4 * word, erasures);
    store<i32>(SAVED_AT + 4 * word, erasures - 1);
    store<i32>(SAVED_LENGTH + 4 * word, 0);
    clear(SAVED + word * REGISTER, MAX_WORDS + 16);
    store<u8>(SAVED + word * REGISTER + word, 1);
  }
  const length = synthesise(r, count);
  clear(VALUES, SIDE);
  for (let i = 0; length < r && i <= length; i++)
    addMultiple(VALUES, CHECKS + (length - i) * SIDE, n, load<u8>(CURRENT + MAX_WORDS + i));
  return length;
}
