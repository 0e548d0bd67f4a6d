// Generalised Reed–Solomon codes: the words with Σ uᵢ·cᵢ·aᵢʲ = 0 for each j < r, for distinct points aᵢ and non-zero
// multipliers uᵢ. With uᵢ·cᵢ as the coefficient of x^(log aᵢ), that is a cyclic Reed–Solomon word with the roots α⁰ …
// α^(r−1), so the kernels decode it.

import type { Field } from "../../../algebra/field.js";
import { complement } from "../../../algebra/integers.js";
import type { Engine } from "../../../backend/engine/engine.js";
import { arraysIn, forEachPiece, scratch } from "../../../backend/engine/pieces.js";
import { type Corrector, correctorOf } from "../../../backend/engine/staged.js";
import type { Backend } from "../../../backend/runtime/choice.js";
import { lazy } from "../../../support/cache.js";
import { allocate, type Bytes, type Symbols } from "../../../support/symbols.js";
import { PositionMap } from "../../core/maps.js";
import type { Decoding } from "../form-engine.js";
import { scalingBy } from "../products.js";
import type { SystematicForm } from "../systematic-form.js";
import { consecutiveRootsEngine } from "./consecutive-roots.js";
import { extendedCorrector } from "./zero-point.js";

/** Π (x − point), over the points other than x. */
export function productOfDifferences({ arithmetic }: Field, x: number, points: readonly number[]): number {
  return points.reduce((product, point) => arithmetic.mul(product, arithmetic.sub(x, point) || 1), 1);
}

function countChanges(before: Symbols, after: Symbols, start: number, end: number): number {
  let count = 0;
  // No predictor could learn a branch here. The negative of a difference has its top bit set.
  for (let at = start; at < end; at++) count += -(before[at] ^ after[at]) >>> 31;
  return count;
}

/** Both k and r are at least 2. */
export function generalisedCorrector(
  field: Field,
  points: number[],
  multipliers: () => number[],
  r: number,
  wanted?: Backend,
): Decoding {
  const { order } = field;
  const n = points.length;
  // Adding a constant to all points leaves the code as it is, and so does scaling them. So a point of 0, which has no
  // logarithm, is needed only if every element is a point. It is then the last symbol of an extended code.
  const origin = complement(points, order).at(0) ?? 0;
  const logs = points.map((point) => (point === origin ? -1 : field.log(field.sub(point, origin))));
  const greatest = logs.reduce((a, b) => Math.max(a, b));
  const places = logs.map((log) => greatest - log);
  const length = places.reduce((a, b) => Math.max(a, b)) + 1;
  const plain = (engine: Engine): Decoding => ({ correct: correctorOf(engine), backend: engine.backend });
  const inner =
    n === order
      ? extendedCorrector(field, 1, r, n, wanted)
      : plain(consecutiveRootsEngine(field, 1, 0, r, length, wanted));
  const positions = new PositionMap(places, length, inner.backend);
  // Only the ratios of the multipliers matter. They are absent if all are 1, as where every element is a point.
  const scales = lazy(() => {
    const factors = allocate(order, n);
    factors.set(multipliers());
    if (factors.every((u) => u === factors[0])) return undefined;
    const [apply, undo] = [factors, factors.map((u) => field.inv(u))].map((some) =>
      scalingBy(field, some, inner.backend),
    );
    return { apply, undo };
  });

  const correctPiece: Corrector = (words, erased, corrections) => {
    const scale = scales();
    const scaled = scale ? scratch(order, words.length) : words;
    const spread = scratch(order, corrections.length * length);
    const flags = erased && (scratch(256, spread.length) as Bytes);
    if (flags) positions.toInner(erased, flags);
    scale?.apply(words, scaled);
    positions.toInner(scaled, spread);
    inner.correct(spread, flags, corrections);
    if (corrections.every((count) => count <= 0)) return;

    const repaired = length > n ? scratch(order, words.length) : scaled;
    positions.fromInner(spread, repaired);
    for (let i = 0; length > n && i < corrections.length; i++) {
      // Any other change is at a power of α that is not a point, where the word is known to be zero.
      if (corrections[i] <= 0 || countChanges(scaled, repaired, i * n, i * n + n) === corrections[i]) continue;
      corrections[i] = -1;
      repaired.set(arraysIn(scaled, n, i, i + 1), i * n);
    }
    if (scale) scale.undo(repaired, words);
    else words.set(repaired);
  };
  const correct: Corrector = (words, erased, corrections) => {
    forEachPiece(length, corrections.length, (start, end) => {
      correctPiece(
        arraysIn(words, n, start, end),
        arraysIn(erased, n, start, end),
        arraysIn(corrections, 1, start, end),
      );
    });
  };
  return { correct, backend: inner.backend };
}

/** The uᵢ of a form that is a generalised Reed–Solomon code with these points. Both k and r are at least 2. */
export function multipliersOf(form: SystematicForm, points: number[]): number[] {
  const { alphabet: field, parity, information, checks } = form;
  // With multipliers of 1, −Pᵢⱼ would be Lagrange's basis polynomial of check j at the point of row i. Comparing one row
  // and one column of P with that gives the multipliers.
  const term = (i: number, j: number): number =>
    field.mul(parity.get(i, j), field.sub(points[information[i]], points[checks[j]]));
  const ratios: number[] = [];
  information.forEach((position, i) => (ratios[position] = term(i, 0)));
  checks.forEach((position, j) => (ratios[position] = field.neg(field.div(term(0, 0), term(0, j)))));
  const checkPoints = checks.map((position) => points[position]);
  return ratios.map((ratio, i) => field.div(ratio, productOfDifferences(field, points[i], checkPoints)));
}

/** The decoding of such a form. */
export function generalisedByForm(form: SystematicForm, points: number[], backend?: Backend): Decoding | undefined {
  const { alphabet, n, k } = form;
  if (Math.min(k, n - k) < 2) return undefined;
  return generalisedCorrector(alphabet, points, () => multipliersOf(form, points), n - k, backend);
}
