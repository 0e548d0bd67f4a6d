// Linear codes by their matrices. Start here with `LinearCode`, the base of every linear code with one symbol in each
// array element. The rest of this folder serves the codes that have no algebraic decoder: it finds their distance and
// decodes them.

import type { Field } from "../../algebra/field.js";
import { checkMatrix, type Matrix } from "../../algebra/matrix.js";
import { type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { checkInteger, checkOptions, wrongType } from "../../support/checks.js";
import { typeError, valueError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, readWord, type Symbols } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { Codec, partsOf } from "../core/codec.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { MinimumDistance } from "./distance.js";
import { type Hints, type LinearParts, matrixParts } from "./parts.js";
import { SystematicForm } from "./systematic-form.js";

/** What the maker of a code can tell beside its matrix. */
export interface MatrixCodeOptions extends BackendOptions {
  /**
   * A distance that you vouch for: no two codewords are nearer. The decoder then keeps its guarantee for that distance, and
   * does not search for the true one. If the claim is false, `decode` may return a codeword that is not the nearest.
   */
  designDistance?: number;
}

/**
 * A k-dimensional subspace of GF(q)ⁿ, with the encoder message · G. One that has no algebraic decoder finds its
 * minimum distance and decodes by a table. If it is too large for one it decodes by a search, which throws a `RangeError`
 * if it would be too long. The class is not for extending: make a code of your own with
 * {@link LinearCode.fromGenerator} or {@link LinearCode.fromParityCheck}.
 *
 * @throws TypeError if it is constructed with `new`.
 * @example
 * const code = LinearCode.fromGenerator(new Matrix(GF(2), [[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]]));
 * code.decode([1, 1, 1, 1, 1]).codeword; // => [1, 1, 1, 0, 1]
 */
export abstract class LinearCode<S extends Bytes = Unsure> extends Codec<S> {
  /** The field of the symbols. */
  readonly alphabet: Field<S>;
  #parityCheck: Matrix | undefined;

  /** @internal */
  constructor(parts: LinearParts) {
    if (!((parts as Partial<LinearParts> | null | undefined)?.distance instanceof MinimumDistance)) {
      throw typeError(
        `a LinearCode must come from fromGenerator or fromParityCheck, as the class can be neither constructed nor extended, got new ${new.target.name}()`,
      );
    }
    super(parts);
    this.alphabet = parts.alphabet;
  }

  /**
   * The code that encodes as message · G.
   *
   * @throws RangeError if the rows of G are not independent, or `designDistance` is plainly too large.
   */
  static fromGenerator<S extends Bytes = Unsure>(generator: Matrix<S>, options?: MatrixCodeOptions): LinearCode<S> {
    const facts = readMatrixOptions("fromGenerator", options);
    const form = SystematicForm.fromGenerator(checkColumns("generator", generator));
    const rank = form.information.length;
    if (rank < generator.rowCount) {
      throw valueError(`generator must have independent rows, got ${generator.rowCount} rows of rank ${rank}`);
    }
    return new MatrixCode(form, facts);
  }

  /**
   * The words with word · Hᵀ = 0. A row of H that depends on those above it is dropped. The message stands unchanged
   * in the leftmost information set.
   */
  static fromParityCheck<S extends Bytes = Unsure>(parityCheck: Matrix<S>, options?: MatrixCodeOptions): LinearCode<S> {
    const facts = readMatrixOptions("fromParityCheck", options);
    const rows = checkColumns("parityCheck", parityCheck).selectRows(parityCheck.transpose().rowReduce().pivots);
    return new MatrixCode(SystematicForm.fromParityCheck(rows), { ...facts, parityCheck: () => rows });
  }

  /** The minimum distance, unless the code has a design distance. It is n + 1 where k is 0. */
  get designDistance(): number {
    const { designDistance, distance } = linearPartsOf(this);
    return designDistance ?? distance.value;
  }

  /** G, with k rows. */
  generatorMatrix(): Matrix<S> {
    return formOf(this).generatorMatrix();
  }

  /** H, with n − k rows and G·Hᵀ = 0. */
  parityCheckMatrix(): Matrix<S> {
    return formOf(this).parityCheckMatrix();
  }

  /** word · Hᵀ, which is zero exactly when the word is a codeword. */
  syndrome(word: ByteSource): SymbolsOf<S> {
    const symbols = readWord("word", word, this.n, this.alphabet.order);
    const matrix = (this.#parityCheck ??= this.parityCheckMatrix());
    const { order, arithmetic } = this.alphabet;
    return allocate(order, matrix.rowCount).map((_, i) => arithmetic.dot(matrix.rowView(i), symbols)) as SymbolsOf<S>;
  }

  /** The code of all words orthogonal to this one's. */
  dual(): LinearCode<S> {
    return new MatrixCode(SystematicForm.fromGenerator(this.parityCheckMatrix()), {
      distance: isKnownMDS(this) ? this.k + 1 : undefined,
      parityCheck: () => this.generatorMatrix(),
      backend: inheritedBackend(this),
      points: linearPartsOf(this).points?.(),
    });
  }

  /** The codewords that are zero in the first `count` places of the leftmost information set, without those places. */
  shorten(count: number): LinearCode<S> {
    checkInteger("count", count, 0, Math.max(0, this.k - 1));
    return new MatrixCode(formOf(this).shorten(count), {
      distance: isKnownMDS(this) ? this.n - this.k + 1 : undefined,
      designDistance: linearPartsOf(this).designDistance,
      backend: inheritedBackend(this),
      points: linearPartsOf(this).points?.().slice(count),
    });
  }

  abstract override toJSON(): LinearCodeJSON;
}

/** What is known of a code beside its systematic form. */
export interface MatrixFacts extends Hints {
  /** H, where it is not the one that follows from the form. */
  parityCheck?: () => Matrix;
}

/** A linear code with no further structure. It shares this file with its base class, whose methods construct it. */
export class MatrixCode<S extends Bytes = Unsure> extends LinearCode<S> {
  readonly #parityCheck: (() => Matrix) | undefined;

  constructor(form: SystematicForm, facts: MatrixFacts = {}) {
    super(matrixParts(form, form, facts));
    this.#parityCheck = facts.parityCheck;
  }

  override parityCheckMatrix(): Matrix<S> {
    return this.#parityCheck?.() ?? super.parityCheckMatrix();
  }

  toJSON(): LinearCodeJSON {
    const { n, k } = this;
    const needsGenerator = formOf(this).basis !== undefined || (2 * k <= n && !this.#parityCheck);
    return {
      type: "Linear",
      n,
      alphabet: this.alphabet.toJSON(),
      ...(needsGenerator && { generator: this.generatorMatrix().toArrays() }),
      ...((!needsGenerator || this.#parityCheck) && { parityCheck: this.parityCheckMatrix().toArrays() }),
      ...(isAlgebraic(this) && { designDistance: this.designDistance }),
    };
  }
}

/** A code that is made from one which was asked to stay in JavaScript stays there too. */
export function inheritedBackend(code: Codec): "js" | undefined {
  const { derivation, wanted } = partsOf(code) as LinearParts;
  return derivation ? inheritedBackend(derivation.inner) : wanted === "js" ? "js" : undefined;
}

/** A code's engine reads a message faster than its form does, but not one of which puncturing has dropped symbols. */
export function messageOfCodeword(code: LinearCode, codeword: Symbols): Symbols {
  const { engine, derivation, form } = linearPartsOf(code);
  if (derivation) return form().messageOf(codeword);
  const message = allocate(engine.order, engine.k);
  engine.readMessages(codeword, message);
  return message;
}

/** Whether a code's engine cannot read the message of a codeword, as some of its symbols may not be sent. */
function dropsSymbols(code: Codec): boolean {
  const { derivation } = partsOf(code);
  return (
    derivation !== undefined &&
    ((code instanceof LinearCode && code.n < derivation.inner.n) || dropsSymbols(derivation.inner))
  );
}

/** The messages of codewords that lie end to end. Any other word gives some message too. */
export function readCodewords(code: Codec, words: Symbols, messages: Symbols): void {
  const { engine } = partsOf(code);
  if (dropsSymbols(code))
    engine.decodeMany({ words, messages, corrections: new Int32Array(words.length / engine.n), radius: 0 });
  else engine.readMessages(words, messages);
}

export function linearPartsOf(code: LinearCode): LinearParts {
  return partsOf(code) as LinearParts;
}

export function formOf(code: LinearCode): SystematicForm {
  return linearPartsOf(code).form();
}

/** Whether a code decodes up to a design distance that costs nothing to read: an algebraic one, or one that was vouched for. */
export function isAlgebraic(code: LinearCode): boolean {
  return linearPartsOf(code).designDistance !== undefined;
}

/** Whether a code meets the Singleton bound, as far as is known without a search. */
export function isKnownMDS(code: LinearCode): boolean {
  return linearPartsOf(code).distance.known === code.n - code.k + 1;
}

/**
 * The linear code, with one symbol in each array element, that underlies a codec and has the same distances between
 * words. For a packed code it is the code of the bits, for a masked one the code without the mask, and for a linear
 * code the code itself.
 *
 * @throws TypeError if `code` is no codec.
 * @example
 * linearCodeOf(ccsds()).generatorMatrix().rowCount; // => 223
 */
export function linearCodeOf<S extends Bytes = Unsure>(code: Codec<S>): LinearCode<S> {
  if (code instanceof LinearCode) return code;
  const derivation = (code as unknown) instanceof Codec ? partsOf(code).derivation : undefined;
  if (derivation) return linearCodeOf(derivation.inner);
  throw wrongType("code", "a codec", code);
}

/** A number is ignored, as `matrices.map(LinearCode.fromGenerator)` passes an index. */
function readMatrixOptions(owner: string, options: MatrixCodeOptions | number = {}): MatrixCodeOptions {
  if (typeof options === "number") return {};
  const { designDistance, backend } = checkOptions(owner, options, ["designDistance", "backend"]);
  return { designDistance, backend: checkBackend(backend) };
}

function checkColumns(name: string, matrix: Matrix): Matrix {
  checkInteger(`the number of columns of ${name}`, checkMatrix(name, matrix).columnCount, 1);
  return matrix;
}

export function checkLinear(name: string, value: unknown): LinearCode {
  if (value instanceof LinearCode) return value;
  throw wrongType(name, "a linear code (such as a codec's bitCode, conventional or unmasked)", value);
}
