// outputₜ = aₜ · Σₛ bₛ·inputₛ/(t − s), for points s and t of a field: a product with a Cauchy matrix. There are three ways
// to it, and the cheapest is taken. With P the polynomial whose values on a block of points are bₛ·inputₛ at the sources
// and 0 elsewhere, and W the polynomial that vanishes on the block:
//
// - By the matrix, one multiplication for each source and target.
// - Between blocks. Outside the block, the sum is P(t)·W′/W(t). This serves where all targets lie in a block that has no
//   source, or all sources in one that has no target, and takes n·log of that block's size.
// - Within one block that has all points. There the sum is the derivative P′(t). This takes n·log n.

import { type AdditiveBasis, levelOf } from "../../algebra/additive-basis.js";
import { bulkEngine } from "../../backend/bulk/index.js";
import { BLOCK_BYTES, type FftEngine, MAX_ROW_BYTES, fftEngine } from "../../backend/fft/index.js";
import { groupIndices } from "../../support/groups.js";
import type { Product } from "./shard-code.js";

/** The sources or the targets. */
export interface Side {
  points: readonly number[];
  /** The logarithms of bₛ or aₜ, each below the field's units. */
  logs: readonly number[];
}

/** The rows of a strip of columns take about this much, so that they stay in the cache. */
const STRIP_BYTES = 2 ** 20;
/** With less of each shard in a strip, the calls to copy would cost as much as the arithmetic. */
const MIN_WIDTH = 2048;

/** Calls `run` with each strip of columns, and with the means to copy it into rows and out of them. */
function forEachStrip(
  basis: AdditiveBasis,
  rowCount: number,
  [inputs, outputs, backend]: Parameters<Product>,
  run: (rows: FftEngine, load: (row: number, i: number) => void, store: (row: number, i: number) => void) => void,
): void {
  const rows = fftEngine(backend === "js" ? backend : undefined);
  const total = inputs[0].length;
  const width = Math.min(MAX_ROW_BYTES / rowCount, Math.max(MIN_WIDTH, STRIP_BYTES / rowCount)) & -BLOCK_BYTES;
  let [start, length] = [0, 0];
  const load = (row: number, i: number): void => {
    rows.load(row, length < total ? inputs[i].subarray(start, start + length) : inputs[i]);
  };
  const store = (row: number, i: number): void => {
    rows.store(row, length, outputs[i], start);
  };
  for (; start < total; start += width) {
    length = Math.min(width, total - start);
    rows.begin(basis, rowCount, (length + BLOCK_BYTES - 1) & -BLOCK_BYTES);
    run(rows, load, store);
  }
}

/** Fills the matrix, row by row. */
function fillCauchyMatrix<T extends Uint8Array | Uint16Array>(
  matrix: T,
  { exp, log, units }: AdditiveBasis,
  sources: Side,
  targets: Side,
): T {
  const { points, logs } = sources;
  for (let row = 0, at = 0; row < targets.points.length; row++) {
    const [target, scale] = [targets.points[row], targets.logs[row]];
    for (let i = 0; i < points.length; i++) {
      const sum = scale + logs[i];
      matrix[at++] = exp[sum + units - (units & ((units - 1 - sum) >> 31)) - log[target ^ points[i]]];
    }
  }
  return matrix;
}

/** The product with any matrix over GF(256), given row by row. */
export function byteProduct(matrix: Uint8Array): Product {
  return (inputs, outputs, backend) => {
    bulkEngine(backend).multiplyShards(matrix, inputs, outputs);
  };
}

/** With so many sources, it is slow to read a little of each in turn. */
const MANY_SOURCES = 40;
/** A running sum uses two rows. Asking for more makes them narrow enough for a faster cache. */
const SUM_ROWS = 16;

/** The product with a matrix of one row. Each input is added to the sum as soon as it is loaded. */
function runningSum(basis: AdditiveBasis, factors: Uint8Array | Uint16Array): Product {
  return (...args) => {
    forEachStrip(basis, SUM_ROWS, args, (rows, load, store) => {
      // A row plus itself is zero.
      rows.addRows(0, 0, 1);
      for (let i = 0; i < factors.length; i++) {
        load(1, i);
        rows.addMultiple(0, 1, 1, factors[i]);
      }
      store(0, 0);
    });
  };
}

function byMatrix(basis: AdditiveBasis, sources: Side, targets: Side): Product {
  const [count, entries] = [sources.points.length, sources.points.length * targets.points.length];
  const isOneLongRow = entries === count && count >= MANY_SOURCES;
  if (basis.field.degree === 8) {
    const bytes = fillCauchyMatrix(new Uint8Array(entries), basis, sources, targets);
    if (!isOneLongRow) return byteProduct(bytes);
    // In JavaScript the product of bytes is always the faster.
    return (inputs, outputs, backend) => {
      (backend === "js" ? byteProduct(bytes) : runningSum(basis, bytes))(inputs, outputs, backend);
    };
  }
  const matrix = fillCauchyMatrix(new Uint16Array(entries), basis, sources, targets);
  if (isOneLongRow) return runningSum(basis, matrix);
  return (...args) => {
    forEachStrip(basis, count + 1, args, (rows, load, store) => {
      for (let i = 0; i < count; i++) load(i, i);
      for (let i = 0; i * count < entries; i++) {
        rows.combine(matrix.subarray(i * count, (i + 1) * count));
        store(count, i);
      }
    });
  };
}

/** For the first point of each block that has any of `points`, their indices. */
function blocksOf(points: readonly number[], level: number): [first: number, members: number[]][] {
  return [...groupIndices(points, (point) => point & (-1 << level))];
}

/** One side must lie in a single block of the level. */
function byTransform(basis: AdditiveBasis, sources: Side, targets: Side, level: number): Product {
  const { exp, log, units } = basis;
  const size = 1 << level;
  const [from, to] = [blocksOf(sources.points, level), blocksOf(targets.points, level)];
  const isWithin = from[0][0] === to[0][0];
  // W′/W depends only on the two blocks, so it joins the weights of the side that has several.
  const gain = (a: number, b: number): number =>
    isWithin ? 0 : log[basis.div(basis.slopes[level], basis.subspaceValue(level, a ^ b))];
  const gathers = to.length === 1;
  // Moving a constant from one side to the other makes every weight 1 for some matrices, which then need no scaling.
  const moved = (sources.logs[0] + (gathers ? gain(from[0][0], to[0][0]) : 0)) % units;
  const weigh = ({ points, logs }: Side, blocks: typeof from, shift: (first: number) => number): Uint16Array => {
    const weights = new Uint16Array(blocks.reduce((last, [first]) => Math.max(last, first), 0) + size);
    for (const [first, members] of blocks) {
      const scale = shift(first) % units;
      for (const i of members) weights[points[i]] = exp[logs[i] + scale];
    }
    return weights;
  };
  const before = weigh(sources, from, (first) => units - moved + (gathers ? gain(first, to[0][0]) : 0));
  const after = weigh(targets, to, (first) => moved + (gathers ? 0 : gain(from[0][0], first)));

  return (...args) => {
    // The coefficients are in the first rows. Every other block passes through the rows after them.
    forEachStrip(basis, from.length + to.length > 2 ? 2 * size : size, args, (rows, load, store) => {
      from.forEach(([first, members], block) => {
        const row = block && size;
        for (const i of members) load(row + sources.points[i] - first, i);
        rows.interpolate(row, level, first, before);
        if (row) rows.addRows(0, row, size);
      });
      // P is 0 at each target, so there P + P′ is P′.
      if (isWithin) rows.addDerivative(0, level);
      to.forEach(([first, members], block) => {
        const row = block < to.length - 1 ? size : 0;
        if (row) rows.copyRows(row, 0, size);
        rows.evaluate(row, level, first, after);
        for (const i of members) store(row + targets.points[i] - first, i);
      });
    });
  };
}

// Costs count the butterflies of one row.

/** An entry of a matrix over GF(256) costs less, as its sums stay in registers. */
const BYTE_ENTRY_COST = 0.7;
const ADDITION_COST = 0.3;
const BLOCK_COST = 1;

/** A transform skips the blocks that have none of its points. */
function transformCost(points: readonly number[], level: number): number {
  const span = points.reduce((a, b) => Math.max(a, b)) - points.reduce((a, b) => Math.min(a, b)) + 1;
  const blocks = (at: number): number => Math.min(points.length, Math.ceil(span / 2 ** at));
  let cost = blocks(level) * (BLOCK_COST + ADDITION_COST * 2 ** level);
  for (let at = 1; at <= level; at++) cost += blocks(at) * 2 ** (at - 1);
  return cost;
}

export function cauchyProduct(basis: AdditiveBasis, sources: Side, targets: Side): Product {
  const [from, to] = [sources.points, targets.points];
  const [entries, isBytes] = [from.length * to.length, basis.field.degree === 8];
  // With so few entries for each shard, no transform is worth pricing.
  if (entries <= (from.length + to.length) * (isBytes ? 5 : 1)) return byMatrix(basis, sources, targets);
  const whole = Math.max(levelOf(from, to[0]), levelOf(to, to[0]));
  const derivativeCost = (basis.slopes[whole - 1] === basis.exp[0] ? ADDITION_COST : 1) * whole * 2 ** (whole - 1);
  let [best, bestCost] = [whole, derivativeCost + from.length + to.length];
  bestCost += transformCost(from, whole) + transformCost(to, whole);
  for (const [inside, outside] of [
    [to, from],
    [from, to],
  ]) {
    const level = levelOf(inside, inside[0]);
    if (outside.some((point) => !((point ^ inside[0]) >> level))) continue;
    const cost = transformCost(from, level) + transformCost(to, level);
    if (cost < bestCost) [best, bestCost] = [level, cost];
  }
  return entries * (isBytes ? BYTE_ENTRY_COST : 1) <= bestCost
    ? byMatrix(basis, sources, targets)
    : byTransform(basis, sources, targets, best);
}
