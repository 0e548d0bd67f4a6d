// Chooses recovery slices that determine the missing ones, and inverts their matrix. PAR2's matrix is not MDS, so a recovery
// slice may say nothing that those before it did not, and then the next is tried.
//
// It is Gauss–Jordan elimination in place: once a column has its pivot it would be all zeros and a one, so it holds a column
// of the inverse instead. Rows come a block at a time, so that nearly all of the work is in products for the kernel.

import { entriesOf, sliceField } from "../../backend/slices/index.js";
import type { Job } from "../core/job.js";
import { BATCH, powersOf } from "./stripes.js";

const BLOCK_ROWS = 32;

/** The indices of some missing slices that are known to be equal. */
export type Unknown = readonly number[];

/**
 * A recovery slice less the slices that were found is a sum of the missing ones alone: its remainder. Unknown i is the sum,
 * over j, of entry (i, j) of a square matrix times the remainder of recovery slice `exponents[j]`.
 */
export interface Solution {
  /** There are fewer than were asked for where the recovery slices do not determine them all. */
  unknowns: Unknown[];
  exponents: number[];
  /** The matrix from left to right, as blocks of up to `BATCH` columns. */
  blocks(): Iterable<Uint16Array>;
}

const bytesOf = ({ buffer, byteOffset, byteLength }: Uint16Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Takes from each of `rows` the multiples of `by` that clear the columns of those rows' pivots. */
async function reduce(
  job: Job,
  rows: Uint16Array,
  by: Uint16Array,
  pivots: readonly number[],
  size: number,
): Promise<void> {
  const coefficients = new Uint16Array((rows.length / size) * pivots.length);
  for (let start = 0, at = 0; start < rows.length; start += size) {
    for (const pivot of pivots) {
      coefficients[at++] = rows[start + pivot];
      rows[start + pivot] = 0;
    }
  }
  await job.addProduct({ coefficients, inputs: bytesOf(by), sums: bytesOf(rows), width: 2 * size });
}

/** Gives row i of a block the pivot at a column. */
function pivotOn(block: Uint16Array, i: number, pivot: number, size: number): void {
  const { arithmetic } = sliceField();
  const row = block.subarray(i * size, (i + 1) * size);
  const scale = row[pivot];
  row[pivot] = 1;
  for (let j = 0; j < size; j++) row[j] = arithmetic.div(row[j], scale);
  for (let start = 0; start < block.length; start += size) {
    if (start === i * size) continue;
    const factor = block[start + pivot];
    block[start + pivot] = 0;
    arithmetic.addMultiple(block, start, row, factor);
  }
}

/** A row for each exponent e, with Σ cᵢᵉ over the slices of each unknown. */
function coefficientsOf(exponents: readonly number[], unknowns: readonly Unknown[]): Uint16Array {
  const powers = entriesOf(powersOf(exponents, unknowns.flat()));
  const rows = new Uint16Array(exponents.length * unknowns.length);
  for (let to = 0, from = 0; to < rows.length; to++)
    for (let left = unknowns[to % unknowns.length].length; left; left--) rows[to] ^= powers[from++];
  return rows;
}

/** `available` has the exponents at hand, in the order in which to try them. */
export async function eliminate(
  job: Job,
  unknowns: readonly Unknown[],
  available: readonly number[],
): Promise<Solution> {
  const size = unknowns.length;
  const inverse = new Uint16Array(size * size);
  const pivots: number[] = [];
  const exponents = unknowns.map(() => -1);
  job.begin("solving", size * size);
  for (let next = 0; pivots.length < size && next < available.length;) {
    const tried = available.slice(next, (next += Math.min(BLOCK_ROWS, size)));
    const block = coefficientsOf(tried, unknowns);
    const known = pivots.length;
    const solved = inverse.subarray(0, known * size);
    await reduce(job, block, solved, pivots, size);
    const kept = [...tried.keys()].filter((i) => {
      const pivot = exponents.findIndex((exponent, j) => exponent < 0 && block[i * size + j]);
      if (pivot < 0) return false;
      pivotOn(block, i, pivot, size);
      exponents[pivot] = tried[i];
      return pivots.push(pivot);
    });
    for (const [row, i] of kept.entries()) inverse.set(block.subarray(i * size, (i + 1) * size), (known + row) * size);
    await reduce(job, solved, inverse.subarray(known * size, pivots.length * size), pivots.slice(known), size);
    await job.advance(pivots.length ** 2 - known ** 2);
  }
  return {
    unknowns: pivots.map((pivot) => unknowns[pivot]),
    exponents,
    *blocks() {
      for (let first = 0; first < size; first += BATCH) {
        const columns = Math.min(BATCH, size - first);
        const block = new Uint16Array(size * columns);
        for (let i = 0; i < size; i++)
          block.set(inverse.subarray(i * size + first, i * size + first + columns), i * columns);
        yield block;
      }
    },
  };
}
