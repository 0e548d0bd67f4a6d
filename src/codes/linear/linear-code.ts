import type { Field } from "../../algebra/field.js";
import { type Matrix, checkMatrix } from "../../algebra/matrix.js";
import type { Engine } from "../../backend/engine.js";
import { checkInteger, wrongType } from "../../support/checks.js";
import { type Symbols, allocate } from "../../support/symbols.js";
import { Codec } from "../core/codec.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { SearchEngine } from "../core/word-engine.js";
import { searchDistance } from "./search.js";
import { SystematicForm } from "./systematic-form.js";

/**
 * A k-dimensional subspace of GF(q)ⁿ, with the encoder message · G. One that has no algebraic decoder finds its
 * minimum distance and decodes by a search, which throws a `RangeError` if it would be too long.
 */
export abstract class LinearCode extends Codec {
  /** The field of the symbols. */
  readonly alphabet: Field;
  /** The engine, where the code has no decoder of its own. */
  readonly #search: SearchEngine | undefined;
  #form: SystematicForm | undefined;
  #parityCheck: Matrix | undefined;

  /** @internal */
  constructor(engine: Engine, alphabet: Field) {
    if (new.target === LinearCode) throw new TypeError("a LinearCode must come from fromGenerator or fromParityCheck");
    super(engine);
    this.alphabet = alphabet;
    this.#search = engine instanceof SearchEngine ? engine : undefined;
  }

  /** The code that encodes as message · G. The rows of G must be independent. */
  static fromGenerator(generator: Matrix): LinearCode {
    const form = SystematicForm.fromGenerator(checkColumns("generator", generator));
    const rank = form.information.length;
    if (rank < generator.rowCount) {
      throw new RangeError(`generator must have independent rows, got ${generator.rowCount} rows of rank ${rank}`);
    }
    return new MatrixCode(form);
  }

  /**
   * The words with word · Hᵀ = 0. A row of H that depends on those above it is dropped. The message stands unchanged
   * in the leftmost information set.
   */
  static fromParityCheck(parityCheck: Matrix): LinearCode {
    const rows = checkColumns("parityCheck", parityCheck).selectRows(parityCheck.transpose().rowReduce().pivots);
    return new MatrixCode(SystematicForm.fromParityCheck(rows), undefined, () => rows);
  }

  /** The minimum distance, unless a subclass has a design distance. It is n + 1 where k is 0. */
  get designDistance(): number {
    return this.#search?.distance ?? searchDistance(this.form);
  }

  /** G, with k rows. */
  generatorMatrix(): Matrix {
    return this.form.generatorMatrix();
  }

  /** H, with n − k rows and G·Hᵀ = 0. */
  parityCheckMatrix(): Matrix {
    return this.form.parityCheckMatrix();
  }

  /** word · Hᵀ, which is zero for a codeword alone. */
  syndrome(word: ArrayLike<number>): Symbols {
    const symbols = this.read("word", word, this.n);
    const matrix = (this.#parityCheck ??= this.parityCheckMatrix());
    const { order, arithmetic } = this.alphabet;
    return allocate(order, matrix.rowCount).map((_, i) => arithmetic.dot(matrix.rowView(i), symbols));
  }

  /** The code of all words orthogonal to this one's. */
  dual(): LinearCode {
    const form = SystematicForm.fromGenerator(this.parityCheckMatrix());
    return new MatrixCode(form, this.isKnownMDS ? this.k + 1 : undefined, () => this.generatorMatrix());
  }

  /** The codewords that are zero in the first `count` places of the leftmost information set, without those places. */
  shorten(count: number): LinearCode {
    checkInteger("count", count, 0, Math.max(0, this.k - 1));
    return new MatrixCode(this.form.shorten(count), this.isKnownMDS ? this.knownDistance : undefined);
  }

  abstract override toJSON(): LinearCodeJSON;

  /** @internal */
  get linear(): this {
    return this;
  }

  /** @internal */
  get form(): SystematicForm {
    return (this.#form ??= this.#search?.form ?? this.createForm());
  }

  /** @internal */
  createForm(): SystematicForm {
    return SystematicForm.fromGenerator(this.generatorMatrix());
  }

  /** @internal Whether it decodes with no search, up to a design distance that costs nothing to read. */
  get isAlgebraic(): boolean {
    return !this.#search;
  }

  /** @internal The minimum distance, if it takes no search. */
  get knownDistance(): number | undefined {
    if (this.#search) return this.#search.knownDistance;
    return this.designDistance > this.n - this.k ? this.designDistance : undefined;
  }

  /** @internal Spares the decoder its search. */
  learnDistance(d: number): number {
    if (this.#search) this.#search.knownDistance = d;
    return d;
  }

  /** @internal */
  get isKnownMDS(): boolean {
    return this.knownDistance === this.n - this.k + 1;
  }
}

/** A linear code with no further structure. */
export class MatrixCode extends LinearCode {
  /** H, where it is not the one that follows from the form. */
  readonly #parityCheck: (() => Matrix) | undefined;

  constructor(form: SystematicForm, knownDistance?: number, parityCheck?: () => Matrix) {
    const { n, information, field } = form;
    super(new SearchEngine(n, information.length, field.order, () => form, knownDistance), field);
    this.#parityCheck = parityCheck;
  }

  override parityCheckMatrix(): Matrix {
    return this.#parityCheck?.() ?? super.parityCheckMatrix();
  }

  toJSON(): LinearCodeJSON {
    const { n, k } = this;
    const needsGenerator = this.form.basis !== undefined || (2 * k <= n && !this.#parityCheck);
    return {
      type: "Linear",
      n,
      alphabet: this.alphabet.toJSON(),
      ...(needsGenerator && { generator: this.generatorMatrix().toArrays() }),
      ...((!needsGenerator || this.#parityCheck) && { parityCheck: this.parityCheckMatrix().toArrays() }),
    };
  }
}

function checkColumns(name: string, matrix: Matrix): Matrix {
  checkInteger(`the number of columns of ${name}`, checkMatrix(name, matrix).columnCount, 1);
  return matrix;
}

export function checkLinear(name: string, value: unknown): LinearCode {
  if (value instanceof LinearCode) return value;
  throw wrongType(name, "a linear code (such as a codec's bitCode, conventional or unmasked)", value);
}
