import type { Field } from "../../algebra/field.js";
import { complement, range } from "../../algebra/integers.js";
import { type Matrix, buildMatrix } from "../../algebra/matrix.js";
import { TupleCache } from "../../support/cache.js";
import { type Symbols, allocate, pick } from "../../support/symbols.js";

/** The size of a linear code. */
export interface Shape {
  readonly n: number;
  readonly k: number;
  readonly alphabet: Field;
}

/** Forms with one information set share its lists, which take more memory than a small code's matrix. */
const splits = /* @__PURE__ */ new TupleCache<number[][]>(
  2 ** 16,
  ([information, checks]) => information.length + checks.length,
);

/**
 * A linear code as word[checks] = word[information] · P. P has k·(n − k) entries, so it is small whenever G or H is.
 * The information set is the leftmost one.
 */
export class SystematicForm implements Shape {
  readonly alphabet: Field;
  readonly n: number;
  readonly k: number;
  readonly information: number[];
  readonly checks: number[];
  #inverseBasis: Matrix | undefined;

  constructor(
    information: number[],
    readonly parity: Matrix,
    /** word[information] = message · basis. It is absent where that is the message itself. */
    readonly basis?: Matrix,
  ) {
    this.alphabet = parity.field;
    this.k = parity.rowCount;
    this.n = parity.rowCount + parity.columnCount;
    const key = information.concat(this.n);
    [this.information, this.checks] =
      splits.get(key) ?? splits.add(key, [information, complement(information, this.n)]);
  }

  /** If the rows are dependent, the result describes their span, and has no `basis`. */
  static fromGenerator(generator: Matrix): SystematicForm {
    const { matrix, pivots } = generator.rowReduce();
    const parity = matrix.selectColumns(complement(pivots, matrix.columnCount), pivots.length);
    const needsBasis = pivots.length === generator.rowCount && !matrix.equals(generator);
    return new SystematicForm(pivots, parity, needsBasis ? generator.selectColumns(pivots) : undefined);
  }

  /**
   * Row reduction from the right makes the rightmost positions the checks, which leaves the leftmost information set.
   */
  static fromParityCheck(parityCheck: Matrix): SystematicForm {
    const { field, columnCount: n } = parityCheck;
    const { matrix, pivots } = parityCheck.selectColumns(range(0, n).reverse()).rowReduce();
    const information = complement(
      pivots.map((j) => n - 1 - j),
      n,
    );
    const parity = buildMatrix(field, information.length, pivots.length, (row, i) => {
      for (let j = 0; j < row.length; j++) row[j] = field.neg(matrix.get(row.length - 1 - j, n - 1 - information[i]));
    });
    return new SystematicForm(information, parity);
  }

  /** The codeword with these symbols on the information set. */
  complete(symbols: Symbols): Symbols {
    const word = allocate(this.alphabet.order, this.n);
    const parity = this.parity.combineRows(symbols);
    for (let i = 0; i < symbols.length; i++) word[this.information[i]] = symbols[i];
    for (let j = 0; j < parity.length; j++) word[this.checks[j]] = parity[j];
    return word;
  }

  encode(message: Symbols): Symbols {
    return this.complete(this.basis?.combineRows(message) ?? message);
  }

  /** The message whose codeword agrees with a word on the information set. */
  messageOf(word: Symbols): Symbols {
    const symbols = pick(this.alphabet.order, word, this.information);
    return (this.#inverseBasis ??= this.basis?.inverse())?.combineRows(symbols) ?? symbols;
  }

  generatorMatrix(): Matrix {
    const matrix = buildMatrix(this.alphabet, this.information.length, this.n, (row, i) => {
      row[this.information[i]] = 1;
      this.parity.rowView(i).forEach((entry, j) => (row[this.checks[j]] = entry));
    });
    return this.basis?.mul(matrix) ?? matrix;
  }

  /** [−Pᵀ | I], with the columns in their places. */
  parityCheckMatrix(): Matrix {
    return buildMatrix(this.alphabet, this.checks.length, this.n, (row, j) => {
      row[this.checks[j]] = 1;
      this.information.forEach((position, i) => (row[position] = this.alphabet.neg(this.parity.get(i, j))));
    });
  }

  /** The codewords that are zero at the first `count` information positions, without those positions. */
  shorten(count: number): SystematicForm {
    // Every information position that stays lies after all that go.
    const kept = this.information.slice(count).map((position) => position - count);
    return new SystematicForm(kept, this.parity.selectRows(range(count, this.information.length)));
  }

  /** The form whose message comes first and whose parity comes last. */
  static withParityLast(parity: Matrix): SystematicForm {
    return new SystematicForm(range(0, parity.rowCount), parity);
  }
}

export function startsWithMessage({ basis, information, k }: SystematicForm): boolean {
  return !basis && information[k - 1] === k - 1;
}
