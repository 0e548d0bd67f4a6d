// The values of many polynomials over GF(2^m), and their coefficients from those, by the additive FFT. A row of the transform
// has one coefficient, or one value, of each polynomial, so the words are transposed on their way in and out.
//
// The transform's coefficients are not those of 1, x, x², …, but of the products of W₀, W₁, W₂, …: see `AdditiveBasis`. Wₗ has only
// the powers 1, 2, 4, …, 2^l, so to divide by it, and then each half by Wₗ₋₁, and so on, takes few steps.

import { AdditiveBasis, levelOf } from "../../algebra/additive-basis.js";
import type { Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { bulkEngine } from "../../backend/bulk/index.js";
import { scratch } from "../../backend/engine/pieces.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { BLOCK_BYTES, type FftEngine, fftEngine } from "../../backend/fft/index.js";
import { type Bytes, bytesOf } from "../../support/symbols.js";
import { PositionMap, reversalOf } from "../core/maps.js";

/** The arguments of `addMultiple`. A row that is added to itself is scaled by 1 + factor. */
type Step = [to: number, from: number, count: number, factor: number];

/** The coefficients of x, x², x⁴, … in each Wₗ of degree below k. Before scaling, Wₗ₊₁ is Wₗ² + Wₗ. Its slope is its coefficient of x. */
function subspacePolynomials(basis: AdditiveBasis, k: number): number[][] {
  const all = [[1]];
  for (let level = 1; 1 << level < k; level++) {
    const last = all[level - 1];
    const sum = [...last, 0].map((term, j) => term ^ (j && basis.mul(last[j - 1], last[j - 1])));
    all.push(sum.map((term) => basis.mul(term, basis.div(basis.slopes[level], sum[0]))));
  }
  return all;
}

/** The steps from k coefficients of powers, lowest first, to those of the transform. */
function basisSteps(basis: AdditiveBasis, k: number): Step[] {
  const subspaces = subspacePolynomials(basis, k);
  const steps: Step[] = [];
  for (let level = subspaces.length - 1; level > 0; level--) {
    const [terms, half] = [subspaces[level], 1 << level];
    for (let middle = half; middle < k; middle += 2 * half) {
      // The top quarter of a block changes the quarter below it, and so goes first.
      for (const from of [middle + half / 2, middle].filter((row) => row < k)) {
        for (let j = 0; j < level; j++)
          steps.push([from - half + (1 << j), from, Math.min(half / 2, k - from), basis.div(terms[j], terms[level])]);
      }
    }
  }
  // Those divisors were monic, so each row is now too large by the leading coefficients of its Wₗ.
  for (let row = 0; row < k; row++) {
    const scale = subspaces.reduce(
      (rest, terms, level) => ((row >> level) & 1 ? basis.div(rest, terms[level]) : rest),
      1,
    );
    steps.push([row, row, 1, scale ^ 1]);
  }
  return steps.filter(([, , , factor]) => factor);
}

/** Passes arrays of `length` symbols through the first rows of a transform, and takes the first `kept` rows as the results. */
function throughRows(
  basis: AdditiveBasis,
  level: number,
  [length, kept]: [number, number],
  run: (rows: FftEngine) => void,
): Conversion {
  const termBytes = basis.field.order > 256 ? 2 : 1;
  const lanes = BLOCK_BYTES / termBytes;
  return (arrays, results) => {
    const [rows, bulk, from, to] = [fftEngine(undefined), bulkEngine(undefined), bytesOf(arrays), bytesOf(results)];
    const [size, resultSize] = [length * BLOCK_BYTES, kept * BLOCK_BYTES];
    const [given, loaded, stored, taken] = [size, BLOCK_BYTES << level, resultSize, resultSize].map(
      (bytes) => scratch(256, bytes) as Bytes,
    );
    rows.begin(basis, 1 << level, BLOCK_BYTES);
    for (let at = 0, resultAt = 0; at < from.length; at += size, resultAt += resultSize) {
      given.set(from.subarray(at, at + size));
      bulk.transpose(given, loaded, lanes, length * termBytes);
      rows.load(0, loaded);
      run(rows);
      rows.store(0, resultSize, stored, 0);
      bulk.transpose(stored, taken, kept * termBytes, lanes);
      to.set(taken.subarray(0, to.length - resultAt), resultAt);
    }
  };
}

/** From k coefficients to the values at any points. With `isReversed`, the highest power is first. */
export function evaluatorByFft(field: Field, k: number, points: readonly number[], isReversed: boolean): Conversion {
  const [basis, level, span] = [new AdditiveBasis(field), levelOf(points, 0), Math.max(...points) + 1];
  const [steps, weights] = [basisSteps(basis, k), new Uint16Array(1 << level)];
  for (const point of points) weights[point] = 1;
  const evaluate = throughRows(basis, level, [k, span], (rows) => {
    for (const step of steps) rows.addMultiple(step[0], step[1], step[2], step[3]);
    rows.evaluate(0, level, 0, weights);
  });
  const reversal = isReversed ? reversalOf(k, "wasm") : undefined;
  const positions = startsFromZero(points, points.length) ? undefined : new PositionMap(points, span, "wasm");
  return (messages, words) => {
    const coefficients = reversal ? scratch(field.order, messages.length) : messages;
    const values = positions ? scratch(field.order, (messages.length / k) * span) : words;
    reversal?.toInner(messages, coefficients);
    evaluate(coefficients, values);
    positions?.fromInner(values, words);
  };
}

/** Whether the first k points are 0, 1, 2, … */
export const startsFromZero = (points: readonly number[], k: number): boolean =>
  range(0, k).every((i) => points[i] === i);

/** From the values at 0, 1, …, k − 1 to k coefficients. */
export function interpolatorByFft(field: Field, k: number, isReversed: boolean): Conversion {
  const [basis, top] = [new AdditiveBasis(field), levelOf([k - 1], 0)];
  const ones = new Uint16Array(1 << top).fill(1);
  const steps = basisSteps(basis, k)
    .reverse()
    .map(([to, from, count, factor]): Step => [to, from, count, to === from ? basis.div(1, factor ^ 1) ^ 1 : factor]);

  /**
   * A block starts with `known` values, and its other rows are coefficients already (van der Hoeven, "The truncated Fourier
   * transform and applications", 2004). With P = P₀ + W·P₁, its lower half is A = P₀ + skew·P₁, and its upper half A + P₁.
   */
  const solve = (rows: FftEngine, first: number, level: number, known: number): void => {
    if (known === 1 << level) rows.interpolate(first, level, first, ones);
    if (known === 1 << level || !known) return;
    const half = 1 << (level - 1);
    const [middle, skew] = [first + half, basis.skews[first + half]];
    if (known < half) {
      rows.addMultiple(first + known, middle + known, half - known, skew);
      solve(rows, first, level - 1, known);
    } else {
      solve(rows, first, level - 1, half);
      rows.addRows(first + known, first + known - half, 2 * half - known);
      solve(rows, middle, level - 1, known - half);
      rows.addRows(middle, first, half);
    }
    rows.addMultiple(first, middle, half, skew);
  };
  const interpolate = throughRows(basis, top, [k, k], (rows) => {
    solve(rows, 0, top, k);
    for (const step of steps) rows.addMultiple(step[0], step[1], step[2], step[3]);
  });
  const reversal = isReversed ? reversalOf(k, "wasm") : undefined;
  return (values, messages) => {
    const coefficients = reversal ? scratch(field.order, messages.length) : messages;
    interpolate(values, coefficients);
    reversal?.fromInner(coefficients, messages);
  };
}
