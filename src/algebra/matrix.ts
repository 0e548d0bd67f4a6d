import { checkInteger, checkLength, checkSize, INSPECT, lengthOf, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { allocate, type Bytes, readSymbols, type Symbols, weightOf } from "../support/symbols.js";
import type { Unsure } from "../support/widths.js";
import { checkField, checkSameField, type Field } from "./field.js";
import { complement, range } from "./integers.js";

/** The most rows, and the most columns. */
export const MAX_SIDE = 2 ** 21;
/** A row reduction checks its worst-case cost only after this many steps, so a large, nearly reduced matrix passes. */
const FREE_STEPS = 2 ** 24;

/** Entries that a new Matrix takes over unchecked. It lets a matrix have columns but no rows. */
class Entries {
  constructor(
    readonly rowCount: number,
    readonly columnCount: number,
    readonly symbols: Symbols,
  ) {}
}

function zeros(field: Field, rowCount: number, columnCount: number): Entries {
  if (rowCount * columnCount > 2 ** 27 || Math.max(rowCount, columnCount) > MAX_SIDE) {
    throw valueError(`a matrix must have at most 2^27 entries, and 2^21 a side, got ${rowCount} × ${columnCount}`);
  }
  return new Entries(rowCount, columnCount, allocate(field.order, rowCount * columnCount));
}

/** Throws a `RangeError` if a matrix product or reduction would take more than 2³³ steps. */
export function checkMatrixWork(steps: number): void {
  checkSize("the steps of a matrix product or reduction", Math.log2(steps), 33);
}

/**
 * A matrix over a finite field. It never changes: each operation returns a new one.
 *
 * @throws RangeError if the rows differ in length, or an entry is not in the field.
 * @example
 * new Matrix(GF(7), [[1, 2, 3], [2, 4, 1]]).nullSpace().toRows(); // => [[5, 1, 0]]
 */
export class Matrix<S extends Bytes = Unsure> {
  /** The field of the entries. */
  readonly field: Field<S>;
  readonly rowCount: number;
  readonly columnCount: number;
  readonly #symbols: Symbols;

  /** `rows` are arrays of one length. */
  constructor(field: Field<S>, rows: ArrayLike<ArrayLike<number>>);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- this overload is left out of the types
  constructor(field: Field<S>, entries: Entries);
  constructor(field: Field<S>, rows: ArrayLike<ArrayLike<number>> | Entries) {
    this.field = checkField("field", field);
    const entries = rows instanceof Entries ? rows : readRows(field, rows);
    this.rowCount = entries.rowCount;
    this.columnCount = entries.columnCount;
    this.#symbols = entries.symbols;
    Object.freeze(this);
  }

  /** The square matrix with ones on its diagonal. */
  static identity<S extends Bytes = Unsure>(field: Field<S>, size: number): Matrix<S> {
    return buildMatrix(checkField("field", field), checkInteger("size", size, 0), size, (row, i) => (row[i] = 1));
  }

  /** The entry in a row and column, both counted from 0. */
  get(row: number, column: number): number {
    checkInteger("row", row, 0, this.rowCount - 1);
    return this.#symbols[row * this.columnCount + checkInteger("column", column, 0, this.columnCount - 1)];
  }

  /** A copy of the rows. */
  toRows(): Symbols[] {
    return Array.from({ length: this.rowCount }, (_, i) => this.rowView(i).slice());
  }

  /** The matrix whose rows are these columns. */
  transpose(): Matrix<S> {
    return buildMatrix(this.field, this.columnCount, this.rowCount, (row, j) => {
      for (let i = 0; i < row.length; i++) row[i] = this.#symbols[i * this.columnCount + j];
    });
  }

  /** this · other */
  mul(other: Matrix): Matrix<S> {
    if (checkMatrix("other", other, this.field).rowCount !== this.columnCount) {
      throw valueError(`other must have ${this.columnCount} rows, got ${other.rowCount}`);
    }
    checkMatrixWork(weightOf(this.#symbols) * other.columnCount);
    return buildMatrix(this.field, this.rowCount, other.columnCount, (row, i) => {
      row.set(other.combineRows(this.rowView(i)));
    });
  }

  /** The reduced row echelon form, with any zero rows last, and the column of each row's leading 1. */
  rowReduce(): { matrix: Matrix; pivots: number[] } {
    const { arithmetic } = this.field;
    const { rowCount, columnCount } = this;
    const matrix = this.selectRows(range(0, rowCount));
    const pivots: number[] = [];
    const at = (i: number, j: number): number => matrix.#symbols[i * columnCount + j];
    for (let j = 0, steps = 0; j < columnCount && pivots.length < rowCount; j++) {
      const top = pivots.length;
      let source = top;
      while (source < rowCount && !at(source, j)) source++;
      if (source === rowCount) continue;
      const pivotRow = matrix.rowView(source).map((entry) => arithmetic.div(entry, at(source, j)));
      matrix.rowView(source).set(matrix.rowView(top));
      matrix.rowView(top).set(pivotRow);
      for (let i = 0; i < rowCount; i++) {
        if (i === top || !at(i, j)) continue;
        if ((steps += columnCount) > FREE_STEPS)
          checkMatrixWork(rowCount * columnCount * Math.min(rowCount, columnCount));
        arithmetic.addMultiple(matrix.rowView(i), j, pivotRow.subarray(j), arithmetic.neg(at(i, j)));
      }
      pivots.push(j);
    }
    return { matrix, pivots };
  }

  /** The number of independent rows. */
  rank(): number {
    return this.rowReduce().pivots.length;
  }

  /** The inverse of a square matrix of full rank. */
  inverse(): Matrix<S> {
    const { field, rowCount: size, columnCount } = this;
    if (size !== columnCount) throw valueError(`the matrix to invert must be square, got ${size} × ${columnCount}`);
    const { matrix, pivots } = buildMatrix(field, size, 2 * size, (row, i) => {
      row.set(this.rowView(i));
      row[size + i] = 1;
    }).rowReduce();
    const rank = pivots.filter((j) => j < size).length;
    if (rank < size) throw valueError(`the matrix to invert must have rank ${size}, got rank ${rank}`);
    return matrix.selectColumns(range(size, 2 * size));
  }

  /** A matrix whose rows are a basis of the vectors v with this · vᵀ = 0. For [I | P] it is [−Pᵀ | I]. */
  nullSpace(): Matrix<S> {
    const { matrix, pivots } = this.rowReduce();
    const free = complement(pivots, this.columnCount);
    return buildMatrix(this.field, free.length, this.columnCount, (row, i) => {
      row[free[i]] = 1;
      pivots.forEach((j, source) => (row[j] = this.field.neg(matrix.get(source, free[i]))));
    });
  }

  /** An x with this · xᵀ = bᵀ, if there is one. Of several, it is the one whose free variables are zero. */
  solve(b: ArrayLike<number>): Symbols | undefined {
    const { field, rowCount, columnCount } = this;
    checkLength("b", b, rowCount, "entries");
    const values = readSymbols("b", b, field.order);
    const { matrix, pivots } = buildMatrix(field, rowCount, columnCount + 1, (row, i) => {
      row.set(this.rowView(i));
      row[columnCount] = values[i];
    }).rowReduce();
    if (pivots.includes(columnCount)) return undefined;
    const x = allocate(field.order, columnCount);
    pivots.forEach((j, i) => (x[j] = matrix.get(i, columnCount)));
    return x;
  }

  /** [I | P], with no zero rows. Its column j comes from column `permutation[j]` of this matrix. */
  systematicForm(): { matrix: Matrix; permutation: number[] } {
    const { matrix, pivots } = this.rowReduce();
    const permutation = pivots.concat(complement(pivots, this.columnCount));
    return { matrix: matrix.selectColumns(permutation, pivots.length), permutation };
  }

  /** Whether both have the same field, shape and entries. */
  equals(other: Matrix): boolean {
    return (
      checkMatrix("other", other).field.equals(this.field) &&
      other.rowCount === this.rowCount &&
      other.columnCount === this.columnCount &&
      this.#symbols.every((entry, i) => entry === other.#symbols[i])
    );
  }

  /** One line a row, in aligned columns. */
  toString(): string {
    const rows = this.toArrays();
    let largest = 0;
    for (const entry of this.#symbols) largest = Math.max(largest, entry);
    const width = String(largest).length;
    return rows.map((row) => row.map((entry) => String(entry).padStart(width)).join(" ")).join("\n");
  }

  /** @internal What Node's console shows. */
  [INSPECT](): string {
    const shape = `Matrix(${this.rowCount} × ${this.columnCount} over ${this.field.name})`;
    return this.#symbols.length > 10000 ? shape : `${shape}\n${this.toString()}`;
  }

  /** @internal The rows as plain arrays, which take eight bytes of heap an entry. */
  toArrays(): number[][] {
    checkSize("the entries of a matrix to write out", Math.log2(this.#symbols.length), 24);
    return this.toRows().map((row) => [...row]);
  }

  /** @internal */
  rowView(i: number): Symbols {
    return this.#symbols.subarray(i * this.columnCount, (i + 1) * this.columnCount);
  }

  /** @internal Some columns of the first rows. */
  selectColumns(columns: readonly number[], rowCount = this.rowCount): Matrix<S> {
    return buildMatrix(this.field, rowCount, columns.length, (row, i) => {
      for (let j = 0; j < row.length; j++) row[j] = this.#symbols[i * this.columnCount + columns[j]];
    });
  }

  /** @internal */
  selectRows(rows: readonly number[]): Matrix<S> {
    return buildMatrix(this.field, rows.length, this.columnCount, (row, i) => {
      row.set(this.rowView(rows[i]));
    });
  }

  /** @internal factors · this */
  combineRows(factors: ArrayLike<number>): Symbols {
    const sum = allocate(this.field.order, this.columnCount);
    for (let i = 0; i < this.rowCount; i++) if (factors[i]) this.addRow(sum, i, factors[i]);
    return sum;
  }

  /** @internal sum += factor · row i */
  addRow(sum: Symbols, i: number, factor: number): void {
    const { arithmetic } = this.field;
    const symbols = this.#symbols;
    for (let j = 0, at = i * this.columnCount; j < sum.length; j++) {
      sum[j] = arithmetic.add(sum[j], factor === 1 ? symbols[at + j] : arithmetic.mul(symbols[at + j], factor));
    }
  }
}

function readRows(field: Field, rows: ArrayLike<ArrayLike<number>>): Entries {
  const rowCount = lengthOf("rows", rows, "an array of rows");
  const entries = zeros(field, rowCount, rowCount && lengthOf("rows[0]", rows[0]));
  for (let i = 0; i < rowCount; i++) {
    checkLength(`rows[${i}]`, rows[i], entries.columnCount, "entries");
    entries.symbols.set(readSymbols(`rows[${i}]`, rows[i], field.order), i * entries.columnCount);
  }
  return entries;
}

/** A matrix whose rows start as zeros and are filled in order. */
export function buildMatrix(
  field: Field,
  rowCount: number,
  columnCount: number,
  fill: (row: Symbols, index: number) => void,
): Matrix {
  const matrix = new Matrix(field, zeros(field, rowCount, columnCount));
  for (let i = 0; i < rowCount; i++) fill(matrix.rowView(i), i);
  return matrix;
}

export function checkMatrix(name: string, value: unknown, field?: Field): Matrix {
  if (!(value instanceof Matrix))
    throw wrongType(name, "a Matrix with its field, such as new Matrix(GF(2), rows)", value);
  if (field) checkSameField(name, value.field, field);
  return value;
}
