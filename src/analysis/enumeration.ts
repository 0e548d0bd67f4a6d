// Counts the weights of a linear code by visiting its words.

import { range } from "../algebra/integers.js";
import { type Matrix, buildMatrix } from "../algebra/matrix.js";
import { allocate, weightOf } from "../support/symbols.js";

/** All combinations of this many rows of G are stored, and each combination of the other rows is added to them all. */
const STORED_ROWS = 11;

/** The number of bits set in two 32-bit integers. */
function countOnes(a: number, b: number): number {
  a -= (a >>> 1) & 0x55555555;
  b -= (b >>> 1) & 0x55555555;
  const nibbles = ((a & 0x33333333) + ((a >>> 2) & 0x33333333) + (b & 0x33333333) + ((b >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}

function addWeights(weights: Int32Array, stored: Int32Array, a: number, b: number): void {
  for (let i = 0; i < weights.length; i++) weights[i] += countOnes(stored[2 * i] ^ a, stored[2 * i + 1] ^ b);
}

function tally(counts: Float64Array, weights: Int32Array, stored: Int32Array, a: number, b: number): void {
  for (let i = 0; i < weights.length; i++) counts[weights[i] + countOnes(stored[2 * i] ^ a, stored[2 * i + 1] ^ b)]++;
}

/** Takes 64 bits of a word at a time, and the other rows in Gray code order. */
function countBinary(generator: Matrix): Float64Array {
  const { rowCount: k, columnCount: n } = generator;
  const pairs = Math.ceil(n / 64);
  const rows = range(0, k).map((i) => {
    const limbs = new Int32Array(2 * pairs);
    generator.rowView(i).forEach((bit, j) => (limbs[j >> 5] |= bit << j));
    return limbs;
  });
  const size = 2 ** Math.min(k, STORED_ROWS);
  const stored = range(0, pairs).map((pair) => {
    const limbs = new Int32Array(2 * size);
    for (let row = 0, half = 2; half < limbs.length; row++, half *= 2) {
      for (let i = 0; i < half; i++) limbs[half + i] = limbs[i] ^ rows[row][2 * pair + (i & 1)];
    }
    return limbs;
  });

  const counts = new Float64Array(n + 1);
  const weights = new Int32Array(size);
  const offset = new Int32Array(2 * pairs);
  for (let step = 0; step < 2 ** k / size; step++) {
    if (step) rows[STORED_ROWS + 31 - Math.clz32(step & -step)].forEach((limb, i) => (offset[i] ^= limb));
    if (pairs > 1) weights.fill(0);
    for (let pair = 1; pair < pairs; pair++) addWeights(weights, stored[pair], offset[2 * pair], offset[2 * pair + 1]);
    tally(counts, weights, stored[0], offset[0], offset[1]);
  }
  return counts;
}

/**
 * If the word of all ones is in the code, it is the sum of the reduced rows, and half the words are the complements of
 * the other half.
 */
function countByComplements(generator: Matrix): Float64Array {
  const { rowCount: k, columnCount: n } = generator;
  const { matrix } = generator.rowReduce();
  if (weightOf(matrix.combineRows(new Uint8Array(k).fill(1))) < n) return countBinary(generator);
  const half = countBinary(matrix.selectRows(range(1, k)));
  return half.map((count, weight) => count + half[n - weight]);
}

/** Visits the messages whose first non-zero symbol is 1, as their multiples have the same weight. */
function countProjective(generator: Matrix): Float64Array {
  const { field, rowCount: k, columnCount: n } = generator;
  const { characteristic: p, degree: m, order } = field;
  // The rows that generate the code over GF(p), last first. Counting in base p adds a row for each digit that changes.
  const steps = buildMatrix(field, k * m, n, (row, digit) => {
    generator.addRow(row, k - 1 - Math.floor(digit / m), p ** (digit % m));
  });
  const counts = new Float64Array(n + 1).fill(1, 0, 1);
  for (let lead = 0; lead < k; lead++) {
    const word = allocate(order, n);
    word.set(generator.rowView(lead));
    for (let index = 0, size = order ** (k - 1 - lead); index < size; index++) {
      for (let digit = 0, rest = index; rest; digit++, rest = rest % p ? 0 : rest / p) steps.addRow(word, digit, 1);
      counts[weightOf(word)] += order - 1;
    }
  }
  return counts;
}

/** log₂ of the work of {@link countWeights}, in units of a few nanoseconds. */
export function log2EnumerationCost(n: number, k: number, q: number): number {
  return q === 2 ? k + Math.log2(Math.ceil(n / 64)) : k * Math.log2(q) + Math.log2((2 * n) / (q - 1));
}

export function countWeights(generator: Matrix): bigint[] {
  return Array.from(generator.field.order === 2 ? countByComplements(generator) : countProjective(generator), BigInt);
}
