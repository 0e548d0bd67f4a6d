import { type Field, checkField } from "../../algebra/field.js";
import { complement, range } from "../../algebra/integers.js";
import { type Matrix, buildMatrix } from "../../algebra/matrix.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { newton, readPoints } from "../../algebra/polynomials/interpolation.js";
import { type WordOrder, type WordOrderOptions, checkWordOrder } from "../../algebra/word-order.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { type Symbols, allocate, pick } from "../../support/symbols.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { WordEngine } from "../core/word-engine.js";
import { LinearCode } from "../linear/linear-code.js";
import { algebraicParts } from "../linear/parts.js";
import { SystematicForm } from "../linear/systematic-form.js";
import { shortenKeepingDecoder } from "./shortened.js";

/** A Reed–Solomon code whose words are the values of polynomials. */
export interface EvaluationOptions extends WordOrderOptions {
  field: Field;
  /** The coefficients in a message. `wordOrder` is their order. */
  k: number;
  /** Up to 4096 distinct elements. The default is every element, from 0 up. */
  points?: ArrayLike<number>;
}

class EvaluationEngine extends WordEngine {
  constructor(
    readonly field: Field,
    k: number,
    readonly points: Symbols,
    readonly wordOrder: WordOrder,
  ) {
    super(points.length, k, field.order);
  }

  protected encodeWord(message: Symbols): Symbols {
    return this.#evaluate(
      new Polynomial(this.field, this.wordOrder === "lowestFirst" ? message : [...message].reverse()),
    );
  }

  protected messageOf(word: Symbols): Symbols {
    const message = allocate(this.order, this.k);
    message.set(newton(this.field, this.points.subarray(0, this.k), word).through.coefficients);
    return this.wordOrder === "lowestFirst" ? message : message.reverse();
  }

  /**
   * Gao, "A new algorithm for decoding Reed–Solomon codes" (2003).
   * Euclid's algorithm on the interpolating polynomial, stopped half way, leaves the message times the
   * error locator, with the locator as its cofactor.
   */
  protected correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined {
    const { field, order, k } = this;
    const kept = complement([...erased], this.n);
    if (kept.length < k) return undefined;
    const { through, vanishing } = newton(field, pick(order, this.points, kept), pick(order, word, kept));
    let [previous, product] = [vanishing, through];
    let [previousLocator, locator] = [new Polynomial(field, []), new Polynomial(field, [1])];
    while (2 * product.degree >= kept.length + k) {
      const { quotient, remainder } = previous.divmod(product);
      [previous, product] = [product, remainder];
      [previousLocator, locator] = [locator, previousLocator.sub(quotient.mul(locator))];
    }
    const { quotient, remainder } = product.divmod(locator);
    return remainder.degree < 0 && quotient.degree < k ? this.#evaluate(quotient) : undefined;
  }

  #evaluate(polynomial: Polynomial): Symbols {
    return this.points.map((point) => polynomial.evaluate(point));
  }
}

class EvaluationCode extends LinearCode {
  readonly #engine: EvaluationEngine;

  constructor(engine: EvaluationEngine) {
    const { n, k, field } = engine;
    super(algebraicParts(engine, field, n - k + 1, () => SystematicForm.fromGenerator(this.generatorMatrix())));
    this.#engine = engine;
  }

  override generatorMatrix(): Matrix {
    const { field, points, wordOrder, k } = this.#engine;
    return buildMatrix(field, k, points.length, (row, i) => {
      row.set(points.map((point) => field.pow(point, wordOrder === "lowestFirst" ? i : k - 1 - i)));
    });
  }

  override shorten(count: number): LinearCode {
    return shortenKeepingDecoder(this, count);
  }

  toJSON(): LinearCodeJSON {
    const { field, points, wordOrder, k } = this.#engine;
    return { type: "Evaluation", k, field: field.toJSON(), points: [...points], wordOrder };
  }
}

/** Reed–Solomon in evaluation form: the values of the message's polynomial at each point. It may have n = q. */
export function evaluationCode(options: EvaluationOptions): LinearCode {
  const { field, k, points, wordOrder } = checkOptions("evaluationCode", options, [
    "field",
    "k",
    "points",
    "wordOrder",
  ]);
  const { order } = checkField("field", field);
  const xs = readPoints(field, points === undefined ? range(0, order) : points);
  return new EvaluationCode(
    new EvaluationEngine(field, checkInteger("k", k, 1, xs.length), xs, checkWordOrder(wordOrder)),
  );
}
