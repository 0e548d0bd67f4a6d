// Encodes by any sparse H. Most parity bits follow one by one from a check each. The few that do not, called the gap, follow
// from the checks that are left over, by a dense inverse. The standards' codes have a gap of at most a few circulants.

import { countBits, range } from "../../algebra/integers.js";
import { type SparseRows, type Triangulation, triangulate } from "../../algebra/sparse.js";
import { checkInteger } from "../../support/checks.js";

/** The most checks that may be left over. Inverting takes the cube of this. */
const MAX_GAP = 4096;

function dot(a: Int32Array, aStart: number, b: Int32Array, bStart: number, limbs: number): number {
  let sum = 0;
  for (let i = 0; i < limbs; i++) sum ^= a[aStart + i] & b[bStart + i];
  return countBits(sum) & 1;
}

export class ParitySolver {
  /** The variables that are free, ascending. */
  readonly free: number[];
  readonly #matrix: SparseRows;
  readonly #order: Triangulation;
  readonly #limbs: number;
  /** Row i takes the leftover checks to the variable `#gap[i]`, where that is not −1. */
  readonly #inverse: Int32Array;
  readonly #gap: Int32Array;

  /** It solves for the flagged variables. If those are not enough or not independent, it takes the rightmost others too. */
  constructor(matrix: SparseRows, isParity: Uint8Array) {
    this.#matrix = matrix;
    const { pivots, inactive, leftover } = (this.#order = triangulate(matrix, isParity));
    const size = checkInteger("the checks of H that substitution leaves over", leftover.length, 0, MAX_GAP);
    const limbs = (this.#limbs = Math.ceil(size / 32));
    const effects = this.#effects(isParity.length);
    const [inverse, gap] = [
      (this.#inverse = new Int32Array(size * limbs)),
      (this.#gap = new Int32Array(size).fill(-1)),
    ];
    for (let row = 0; row < size; row++) inverse[row * limbs + (row >> 5)] = 1 << row;

    // Gauss–Jordan elimination, a column at a time, which keeps only the row operations.
    const isSolved = new Uint8Array(isParity.length);
    for (const variable of pivots) isSolved[variable] = 1;
    const open = range(0, size);
    const others = range(0, isParity.length).filter((variable) => !isParity[variable]);
    for (const variable of [...others, ...inactive.sort((a, b) => a - b)].reverse()) {
      if (!open.length) break;
      const has = (row: number): number => dot(inverse, row * limbs, effects, variable * limbs, limbs);
      const place = open.findIndex(has);
      if (place < 0) continue;
      const [pivot] = open.splice(place, 1);
      for (let row = 0; row < size; row++) {
        if (row === pivot || !has(row)) continue;
        for (let i = 0; i < limbs; i++) inverse[row * limbs + i] ^= inverse[pivot * limbs + i];
      }
      gap[pivot] = variable;
      isSolved[variable] = 1;
    }
    this.free = range(0, isParity.length).filter((variable) => !isSolved[variable]);
  }

  /** Fills in the other variables, which must be zeros, from the free ones. */
  complete(bits: Uint8Array): void {
    const [{ leftover }, limbs] = [this.#order, this.#limbs];
    this.#substitute(bits);
    const syndrome = new Int32Array(limbs);
    leftover.forEach((row, i) => (syndrome[i >> 5] |= this.#sum(bits, row) << i));
    if (!syndrome.some(Boolean)) return;
    this.#gap.forEach((variable, row) => {
      if (variable >= 0) bits[variable] = dot(this.#inverse, row * limbs, syndrome, 0, limbs);
    });
    this.#substitute(bits);
  }

  #sum(bits: Uint8Array, row: number): number {
    const { starts, entries } = this.#matrix;
    let sum = 0;
    for (let at = starts[row]; at < starts[row + 1]; at++) sum ^= bits[entries[at]];
    return sum;
  }

  #substitute(bits: Uint8Array): void {
    const { rows, pivots } = this.#order;
    for (let i = 0; i < rows.length; i++) bits[pivots[i]] ^= this.#sum(bits, rows[i]);
  }

  /** For each variable, the leftover checks that it changes, itself or through the pivots that follow from it. */
  #effects(variables: number): Int32Array {
    const [{ starts, entries }, { rows, pivots, leftover }, limbs] = [this.#matrix, this.#order, this.#limbs];
    const effects = new Int32Array(variables * limbs);
    leftover.forEach((row, i) => {
      for (let at = starts[row]; at < starts[row + 1]; at++) effects[entries[at] * limbs + (i >> 5)] ^= 1 << i;
    });
    for (let i = rows.length - 1; limbs && i >= 0; i--) {
      for (let at = starts[rows[i]], from = pivots[i] * limbs; at < starts[rows[i] + 1]; at++) {
        for (let j = 0, to = entries[at] * limbs; to !== from && j < limbs; j++) effects[to + j] ^= effects[from + j];
      }
    }
    return effects;
  }
}
