// The H checks over GF(256), which give the few columns that the equations over GF(2) leave free.

import { GF } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import type { ScheduleWriter } from "../../backend/schedule/index.js";
import { type BlockSizes, denseChecksOf } from "./equations.js";

/** The yⱼ of `denseChecksOf` wait in this many rows, so that one step adds many of them to a check. */
const WAITING = 64;
/** Row h is the sum of check h. The rows after the most checks, 16, are a zero and the yⱼ. */
export const DENSE_ROWS = 17 + WAITING;

/** Each of four bytes times α. */
const timesAlpha = (limb: number): number => ((limb & 0x7f7f7f7f) << 1) ^ Math.imul((limb >>> 7) & 0x01010101, 0x1d);

/** The factors of the checks: 16 bytes, or four limbs, for each column. */
export class DenseChecks {
  readonly #sizes: BlockSizes;
  readonly #pairs: Uint8Array;
  readonly #limbs: Int32Array;
  readonly #factors: Uint8Array;

  constructor(sizes: BlockSizes) {
    const { L, H } = sizes;
    const [limbs, pairs] = [new Int32Array(4 * L), denseChecksOf(sizes)];
    const factors = new Uint8Array(limbs.buffer);
    [this.#sizes, this.#pairs, this.#limbs, this.#factors] = [sizes, pairs, limbs, factors];
    for (let h = 0; h < H; h++) {
      factors[16 * (L - H + h) + h] = 1;
      factors[16 * (L - H - 1) + h] = GF(256).arithmetic.exp[h];
    }
    for (let j = L - H - 2; j >= 0; j--) {
      for (let i = 4 * j; i < 4 * j + 4; i++) limbs[i] = timesAlpha(limbs[i + 4]);
      factors[16 * j + pairs[2 * j]] ^= 1;
      factors[16 * j + pairs[2 * j + 1]] ^= 1;
    }
  }

  /** Replaces column `from` by a sum that has column `to`. The factors of `from` stay, as those of the sum's constant. */
  substitute(from: number, to: number): void {
    const limbs = this.#limbs;
    for (let i = 0; i < 4; i++) limbs[4 * to + i] ^= limbs[4 * from + i];
  }

  /** Writes the sum of each check over the columns that are not inactive. Column 0 is in row `columns`, and ours start at `own`. */
  writeSums(writer: ScheduleWriter, inactiveIndex: Int32Array, columns: number, own: number): void {
    const [{ H }, pairs, zero] = [this.#sizes, this.#pairs, own + 16];
    const last = pairs.length / 2;
    for (let row = own; row <= zero; row++) writer.sum(row, 0);
    let y = zero;
    for (let first = 0; first <= last; first += WAITING) {
      const end = Math.min(first + WAITING, last + 1);
      for (let j = first; j < end; j++) {
        writer.addMultiple(zero + 1 + j - first, 2, y, inactiveIndex[j] < 0 ? columns + j : zero);
        y = zero + 1 + j - first;
      }
      for (let h = 0; h < H; h++) {
        writer.sum(own + h, WAITING + 1);
        writer.add(own + h);
        for (let i = 2 * first; i < 2 * Math.min(end, last); i++)
          if (pairs[i] === h) writer.add(zero + 1 + (i >> 1) - first);
      }
    }
    for (let h = 0; h < H; h++) writer.addMultiple(own + h, GF(256).arithmetic.exp[h], y, own + h);
  }

  /** Adds to the sums the constant that a column was replaced by, which is in the column's row. */
  writeConstant(writer: ScheduleWriter, column: number, columns: number, own: number): void {
    for (let h = 0; h < this.#sizes.H; h++) {
      const factor = this.#factors[16 * column + h];
      if (factor) writer.addMultiple(own + h, factor, columns + column, own + h);
    }
  }

  /** For each of the free columns, the factors of the H sums that give it, by Gauss and Jordan. There are none if the rank is short. */
  invert(free: readonly number[]): number[][] | undefined {
    const [{ arithmetic }, checks] = [GF(256), range(0, this.#sizes.H)];
    const rows = checks.map((h) => [
      ...free.map((column) => this.#factors[16 * column + h]),
      ...checks.map((i) => Number(i === h)),
    ]);
    for (let i = 0; i < free.length; i++) {
      const found = rows.findIndex((row, h) => h >= i && row[i]);
      if (found < 0) return undefined;
      const pivot = rows[found].map((entry) => arithmetic.div(entry, rows[found][i]));
      [rows[found], rows[i]] = [rows[i], pivot];
      for (const row of rows) {
        const factor = row === pivot ? 0 : row[i];
        for (let j = i; factor && j < row.length; j++) row[j] ^= arithmetic.mul(factor, pivot[j]);
      }
    }
    return free.map((_, i) => rows[i].slice(free.length));
  }
}
