// Solves the equations of a block on their indices, and writes the schedule that does the same to symbols. It is inactivation
// decoding, as in RFC 6330, 5.4.2:
//
// 1. Peeling gives most columns, each from one row, as a constant plus a sum of the few inactive columns.
// 2. With those put in, the other rows are a small dense system. It is kept in echelon form, so a late symbol costs one row.
// 3. The checks over GF(256) give the inactive columns that are still free.
// 4. Substitution gives the other inactive columns, and then the peeled ones.

import { range } from "../../algebra/integers.js";
import { type SparseRows, type Triangulation, triangulate } from "../../algebra/sparse.js";
import { type Schedule, ScheduleWriter } from "../../backend/schedule/index.js";
import { valueError } from "../../support/errors.js";
import { DENSE_ROWS, DenseChecks } from "./dense-checks.js";
import { type BlockSizes, MAX_TERMS, internalId, sparseEquations, writeTerms } from "./equations.js";

/** The largest block has some 900. Only packets that were picked to make it slow give many more. */
const MAX_INACTIVE = 4096;

/** A row of the dense system. */
interface EchelonRow {
  /** The columns of its equation, and the symbol that they sum to, or a negative number for zeros. */
  terms: Int32Array;
  symbol: number;
  /** The earlier rows that were added to it. */
  added: number[];
  /** A bit for each inactive column that it then has, and the first of those. */
  bits: Int32Array;
  pivot: number;
}

export class Solver {
  readonly #sizes: BlockSizes;
  readonly #matrix: SparseRows;
  readonly #peeling: Triangulation;
  /** The inactive columns, and for each column its place among them or −1. */
  readonly #inactive: number[];
  readonly #inactiveIndex: Int32Array;
  /** For each column, a bit for each inactive one in its sum, in `#limbs` integers. */
  readonly #sums: Int32Array;
  readonly #limbs: number;
  readonly #checks: DenseChecks;
  readonly #echelon: EchelonRow[] = [];
  /** The rows before that of the first symbol. */
  readonly #zeroRows: number;
  #symbols: number;
  #solution: { free: number[]; factors: number[][] } | undefined;

  /** Starts with the symbols that have these IDs. */
  constructor(sizes: BlockSizes, ids: readonly number[]) {
    const { K, paddedK, S, L, W } = sizes;
    [this.#sizes, this.#zeroRows, this.#symbols] = [sizes, S + paddedK - K, ids.length];
    this.#matrix = sparseEquations(sizes, range(K, paddedK).concat(ids.map((id) => internalId(sizes, id))));
    this.#peeling = triangulate(this.#matrix, new Uint8Array(L).fill(1, 0, W));
    this.#inactive = this.#peeling.inactive.concat(range(W, L));
    if (this.#inactive.length > MAX_INACTIVE)
      throw valueError(
        `the packets of a block must leave at most ${MAX_INACTIVE} symbols inactive, got ${this.#inactive.length}`,
      );
    this.#limbs = Math.ceil(this.#inactive.length / 32);
    this.#inactiveIndex = new Int32Array(L).fill(-1);
    this.#sums = new Int32Array(L * this.#limbs);
    this.#inactive.forEach((column, i) => {
      this.#inactiveIndex[column] = i;
      this.#sums[column * this.#limbs + (i >> 5)] = 1 << i;
    });
    this.#checks = new DenseChecks(sizes);
    this.#substitutePeeled();
    const { starts, entries } = this.#matrix;
    for (const row of this.#peeling.leftover)
      this.#addRow(entries.subarray(starts[row], starts[row + 1]), row - this.#zeroRows);
    this.#tryToFinish();
  }

  /** Whether the symbols so far determine every column. */
  get isSolved(): boolean {
    return this.#solution !== undefined;
  }

  /** Takes one more symbol as the next input, unless the others sum to it. It returns whether it did. */
  add(id: number): boolean {
    const terms = new Int32Array(MAX_TERMS);
    if (!this.#addRow(terms.subarray(0, writeTerms(this.#sizes, internalId(this.#sizes, id), terms, 0)), this.#symbols))
      return false;
    this.#symbols++;
    this.#tryToFinish();
    return true;
  }

  /** The schedule from the symbols taken to those with the IDs `wanted`, or by default to the columns. It must be solved. */
  schedule(wanted?: readonly number[]): Schedule {
    const [sizes, columns, writer] = [this.#sizes, this.#symbols, new ScheduleWriter()];
    const own = columns + sizes.L;
    this.#writePeeled(writer, false);
    this.#checks.writeSums(writer, this.#inactiveIndex, columns, own);
    this.#writeInactive(writer, columns, own);
    this.#writePeeled(writer, true);
    if (!wanted) return writer.finish(own + DENSE_ROWS, range(columns, own));
    // The results take the rows of the inputs, which are no longer needed.
    const terms = new Int32Array(MAX_TERMS);
    wanted.forEach((id, row) => {
      const count = writeTerms(sizes, internalId(sizes, id), terms, 0);
      writer.sum(row, count);
      for (let i = 0; i < count; i++) writer.add(columns + terms[i]);
    });
    return writer.finish(own + DENSE_ROWS, range(0, wanted.length));
  }

  #substitutePeeled(): void {
    const [{ starts, entries }, { rows, pivots }, sums, limbs] = [this.#matrix, this.#peeling, this.#sums, this.#limbs];
    for (let i = 0; i < rows.length; i++) {
      const to = pivots[i] * limbs;
      for (let at = starts[rows[i]]; at < starts[rows[i] + 1]; at++) {
        const from = entries[at] * limbs;
        if (from !== to) for (let j = 0; j < limbs; j++) sums[to + j] ^= sums[from + j];
      }
    }
    for (let i = rows.length - 1; i >= 0; i--) {
      for (let at = starts[rows[i]]; at < starts[rows[i] + 1]; at++)
        if (entries[at] !== pivots[i]) this.#checks.substitute(pivots[i], entries[at]);
    }
  }

  #addRow(terms: Int32Array, symbol: number): boolean {
    const [sums, limbs, inactive] = [this.#sums, this.#limbs, this.#inactive];
    const [bits, added]: [Int32Array, number[]] = [new Int32Array(limbs), []];
    for (const column of terms) for (let j = 0; j < limbs; j++) bits[j] ^= sums[column * limbs + j];
    for (const { pivot, bits: other } of this.#echelon) {
      if (!((bits[pivot >> 5] >> pivot) & 1)) continue;
      for (let j = pivot >> 5; j < limbs; j++) bits[j] ^= other[j];
      added.push(inactive[pivot]);
    }
    const [pivot, ...others] = setBitsOf(bits) as [number?, ...number[]];
    if (pivot === undefined) return false;
    for (const other of others) this.#checks.substitute(inactive[pivot], inactive[other]);
    this.#echelon.push({ terms, symbol, added, bits, pivot });
    return true;
  }

  #tryToFinish(): void {
    const taken = new Set(this.#echelon.map(({ pivot }) => pivot));
    if (this.#inactive.length - taken.size > this.#sizes.H) return;
    const free = this.#inactive.filter((_, i) => !taken.has(i));
    const factors = this.#checks.invert(free);
    this.#solution = factors && { free, factors };
  }

  /** Each peeled column from its row. Until the inactive columns are known they count as zeros. */
  #writePeeled(writer: ScheduleWriter, withInactive: boolean): void {
    const [{ starts, entries }, { rows, pivots }] = [this.#matrix, this.#peeling];
    const [columns, inactiveIndex] = [this.#symbols, this.#inactiveIndex];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      writer.sum(columns + pivots[i], starts[row + 1] - starts[row]);
      if (row >= this.#zeroRows) writer.add(row - this.#zeroRows);
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const column = entries[at];
        if (column !== pivots[i] && (withInactive || inactiveIndex[column] < 0)) writer.add(columns + column);
      }
    }
  }

  /** The constant of each dense row waits in the row of its pivot column, until the later columns are known. */
  #writeInactive(writer: ScheduleWriter, columns: number, own: number): void {
    const inactive = this.#inactive;
    for (const { terms, symbol, added, pivot } of this.#echelon) {
      writer.sum(columns + inactive[pivot], 1 + terms.length + added.length);
      if (symbol >= 0) writer.add(symbol);
      for (const column of terms) if (this.#inactiveIndex[column] < 0) writer.add(columns + column);
      for (const column of added) writer.add(columns + column);
      this.#checks.writeConstant(writer, inactive[pivot], columns, own);
    }
    this.#solution?.free.forEach((column, i) => {
      writer.sum(columns + column, 0);
      this.#solution?.factors[i].forEach((factor, h) => {
        if (factor) writer.addMultiple(columns + column, factor, own + h, columns + column);
      });
    });
    for (const { bits, pivot } of [...this.#echelon].reverse()) {
      const members = setBitsOf(bits);
      writer.sum(columns + inactive[pivot], members.length);
      for (const member of members) writer.add(columns + inactive[member]);
    }
  }
}

function setBitsOf(bits: Int32Array): number[] {
  const found: number[] = [];
  for (let j = 0; j < bits.length; j++)
    for (let rest = bits[j]; rest; rest &= rest - 1) found.push(32 * j + 31 - Math.clz32(rest & -rest));
  return found;
}
