import { levelOf } from "../../algebra/additive-basis.js";
import { checkField, type Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { buildMatrix, type Matrix } from "../../algebra/matrix.js";
import { readPoints } from "../../algebra/polynomials/interpolation.js";
import { checkWordOrder, type WordOrder, type WordOrderOptions } from "../../algebra/word-order.js";
import { CachedEngine } from "../../backend/engine/cached.js";
import type { Engine } from "../../backend/engine/engine.js";
import { scratch } from "../../backend/engine/pieces.js";
import { type Conversion, StagedEngine } from "../../backend/engine/staged.js";
import { type Backend, type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { lazy } from "../../support/cache.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { allocate, type Bytes } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { headMap } from "../core/maps.js";
import { fixedDistance } from "../linear/distance.js";
import { generalisedCorrector, productOfDifferences } from "../linear/generalised/corrector.js";
import { LinearCode } from "../linear/linear-code.js";
import { algebraicParts, type LinearParts } from "../linear/parts.js";
import { fastProductBy } from "../linear/products.js";
import { SystematicForm } from "../linear/systematic-form.js";
import { tableOrSearch, tabulateIfShort } from "../linear/tables/engine.js";
import { evaluatorByFft, interpolatorByFft, startsFromZero } from "./evaluation-fft.js";
import { shortenKeepingDecoder } from "./shortened.js";

/** A Reed–Solomon code whose words are the values of polynomials. */
export interface EvaluationOptions<S extends Bytes = Unsure> extends WordOrderOptions, BackendOptions {
  field: Field<S>;
  /** The coefficients in a message. `wordOrder` is their order. */
  k: number;
  /** Up to 4096 distinct elements. The default is every element, from 0 up. */
  points?: ArrayLike<number>;
}

/** The options, checked and with every default filled in. */
interface Evaluation extends BackendOptions {
  field: Field;
  k: number;
  points: number[];
  wordOrder: WordOrder;
}

/** `count` rows, of which row i is scale · pointⁱ at each point. */
function powersOf(field: Field, points: number[], count: number, scales: number[], isReversed = false): Matrix {
  const { arithmetic } = field;
  const matrix = buildMatrix(field, count, points.length, () => undefined);
  for (let i = 0, row = scales; i < count; i++, row = row.map((entry, j) => arithmetic.mul(entry, points[j]))) {
    matrix.rowView(isReversed ? count - 1 - i : i).set(row);
  }
  return matrix;
}

function generatorOf({ field, k, points, wordOrder }: Evaluation): Matrix {
  return powersOf(
    field,
    points,
    k,
    points.map(() => 1),
    wordOrder === "highestFirst",
  );
}

/** Row i is the message whose values are 1 at point i and 0 at the others of the first k: Lagrange's basis. */
function interpolatorOf({ field, k, points, wordOrder }: Evaluation): Matrix {
  const { arithmetic } = field;
  const first = points.slice(0, k);
  // Π (x − point), highest power first.
  const vanishing = allocate(field.order, k + 1).fill(1, 0, 1);
  first.forEach((point, i) => {
    arithmetic.addMultiple(vanishing, 1, vanishing.slice(0, i + 1), arithmetic.neg(point));
  });
  return buildMatrix(field, k, k, (row, i) => {
    // Synthetic division by x − point.
    const divisor = productOfDifferences(field, first[i], first);
    for (let j = 0, quotient = 0; j < k; j++) {
      quotient = arithmetic.add(arithmetic.mul(quotient, first[i]), vanishing[j]);
      row[wordOrder === "highestFirst" ? j : k - 1 - j] = arithmetic.div(quotient, divisor);
    }
  });
}

/** A point of a transform costs as much as so many entries of a matrix. It takes up to 64 words at a time, for the cost of all. */
const [POINT_COST, LANES] = [48, 64];

/** From messages to words, and from the first k symbols of words to messages. Each goes by a matrix or by the FFT, whichever is cheaper. */
function conversionsOf(evaluation: Evaluation, backend: Backend): Record<"evaluate" | "interpolate", Conversion> {
  const { field, k, points, wordOrder } = evaluation;
  const cheaper = (matrix: typeof generatorOf, used: number[], transform?: () => Conversion): Conversion => {
    const byMatrix = lazy(() => fastProductBy(matrix(evaluation), backend));
    const byFft = backend === "wasm" && field.characteristic === 2 && transform ? lazy(transform) : byMatrix;
    const fftCost = POINT_COST * 2 ** levelOf(used, 0);
    return (from, to) => {
      const passes = Math.ceil(from.length / k / LANES);
      (from.length * used.length > passes * LANES * fftCost ? byFft : byMatrix)()(from, to);
    };
  };
  const isReversed = wordOrder === "highestFirst";
  return {
    evaluate: cheaper(generatorOf, points, () => evaluatorByFft(field, k, points, isReversed)),
    interpolate: cheaper(
      interpolatorOf,
      points.slice(0, k),
      startsFromZero(points, k) ? () => interpolatorByFft(field, k, isReversed) : undefined,
    ),
  };
}

/** It is a generalised Reed–Solomon code, whose multiplier at a point is 1/Π (point − other). */
function evaluationEngine(evaluation: Evaluation, createForm: () => SystematicForm): Engine {
  const { field, k, points, backend: wanted } = evaluation;
  const n = points.length;
  const shape = { n, k, alphabet: field };
  const multipliers = lazy(() => points.map((point) => field.inv(productOfDifferences(field, point, points))));
  // A corrector needs only the set of codewords, which the smaller of G and H gives the sooner.
  const space = lazy(() =>
    2 * k < n ? createForm() : SystematicForm.fromParityCheck(powersOf(field, points, n - k, multipliers())),
  );
  const { correct, backend } =
    Math.min(k, n - k) < 2
      ? ({ correct: tableOrSearch(shape, space, fixedDistance(n - k + 1)), backend: "js" } as const)
      : tabulateIfShort(shape, space, n - k + 1, generalisedCorrector(field, points, multipliers, n - k, wanted));
  const { evaluate, interpolate } = conversionsOf(evaluation, backend);
  const head = headMap(k, n, backend);
  return new StagedEngine(n, k, field.order, backend, {
    correct,
    encode: evaluate,
    readMessages(words, messages) {
      const values = scratch(field.order, messages.length);
      head.fromInner(words, values);
      interpolate(values, messages);
    },
  });
}

function evaluationParts(evaluation: Evaluation): LinearParts {
  const { field, k, points, backend: wanted } = evaluation;
  const createForm = (): SystematicForm => SystematicForm.fromGenerator(generatorOf(evaluation));
  const engine = new CachedEngine(() => evaluationEngine(evaluation, createForm));
  return { ...algebraicParts(engine, field, points.length - k + 1, createForm), points: () => points, wanted };
}

class EvaluationCode<S extends Bytes = Unsure> extends LinearCode<S> {
  readonly #evaluation: Evaluation;

  constructor(evaluation: Evaluation) {
    super(evaluationParts(evaluation));
    this.#evaluation = evaluation;
  }

  override generatorMatrix(): Matrix {
    return generatorOf(this.#evaluation);
  }

  override shorten(count: number): LinearCode {
    return shortenKeepingDecoder(this, count);
  }

  toJSON(): LinearCodeJSON {
    const { field, points, wordOrder, k } = this.#evaluation;
    return { type: "Evaluation", k, field: field.toJSON(), points: [...points], wordOrder };
  }
}

/**
 * Reed–Solomon in evaluation form: the values of the message's polynomial at each point. It may have n = q.
 *
 * @throws RangeError if a point repeats, or k is more than their number.
 * @example
 * evaluationCode({ field: GF(7), k: 2 }).encode([2, 1]); // => [1, 3, 5, 0, 2, 4, 6]
 */
export function evaluationCode<S extends Bytes = Unsure>(options: EvaluationOptions<S>): LinearCode<S> {
  const { field, k, points, wordOrder, backend } = checkOptions("evaluationCode", options, [
    "field",
    "k",
    "points",
    "wordOrder",
    "backend",
  ]);
  const { order } = checkField("field", field);
  const xs = [...readPoints(field, points === undefined ? range(0, order) : points)];
  return new EvaluationCode({
    field,
    k: checkInteger("k", k, 1, xs.length),
    points: xs,
    wordOrder: checkWordOrder(wordOrder),
    backend: checkBackend(backend),
  });
}
