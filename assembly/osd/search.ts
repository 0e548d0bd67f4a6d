// Tries the patterns of flips on the basis, depth first and weakest first. A pattern's metric is the weight of its flips and
// of the checks that they leave wrong. One whose flips alone outweigh the worst candidate kept ends its branch.

import { BASIS, CHECKS, MAX_BITS, REDUCED, STRIDE, limbAt, reduce, weightAt } from "./reduce";

const MAX_CANDIDATES: i32 = 256;
/** f64, ascending. */
export const METRICS: usize = memory.data(8 * MAX_CANDIDATES, 16);
/** u32: the slot of each of those. */
export const RANKED: usize = memory.data(4 * MAX_CANDIDATES, 16);
/** STRIDE u16 for each slot: the number of bits in which its codeword differs from the hard decision, and their positions. */
export const FLIPS: usize = memory.data(2 * STRIDE * MAX_CANDIDATES, 16);

/** f64: the weight of the checks that each value of each byte of a syndrome selects. */
const TABLES: usize = memory.data(8 * 256 * (MAX_BITS / 8), 64);
/** f64, by column of the basis. */
const WEIGHTS: usize = memory.data(8 * MAX_BITS + 8, 16);
/** By depth: the column flipped there, and the limbs of the syndrome before that. */
const PATH: usize = memory.data(4 * MAX_BITS, 16);
const SYNDROMES: usize = memory.data((MAX_BITS * MAX_BITS) / 32 + 8 * MAX_BITS, 16);

let planes: u32 = 0;
let basisSize: u32 = 0;
let wanted: u32 = 0;
let found: u32 = 0;
let stepsLeft: i32 = 0;
/** The metric that a candidate has to beat. */
let bound: f64 = 0;

function tabulate(rows: u32): void {
  for (let row: u32 = 0; row < 32 * planes; row++) {
    const table = TABLES + ((row >> 3) << 11);
    const half = 8 << (row & 7);
    const weight = row < rows ? weightAt(load<u32>(CHECKS + (row << 2))) : 0;
    if (half == 8) store<f64>(table + 8, weight);
    for (let i = 0; half > 8 && row < rows && i < half; i += 16) {
      v128.store(table + half + i, f64x2.add(v128.load(table + i), f64x2.splat(weight)));
    }
  }
}

function weightOf(plane: u32, limb: u32): f64 {
  const tables = TABLES + (plane << 13);
  return (
    load<f64>(tables + ((limb & 255) << 3)) +
    load<f64>(tables + (((limb >> 8) & 255) << 3), 2048) +
    (load<f64>(tables + (((limb >> 16) & 255) << 3), 4096) + load<f64>(tables + ((limb >> 24) << 3), 6144))
  );
}

function syndromeAt(depth: u32): usize {
  return SYNDROMES + ((depth * planes) << 2);
}

/** Sets the syndrome at the next depth. */
function flip(depth: u32, column: u32): void {
  store<u32>(PATH + (depth << 2), column);
  for (let plane: u32 = 0; plane < planes; plane++) {
    store<u32>(
      syndromeAt(depth + 1) + (plane << 2),
      load<u32>(syndromeAt(depth) + (plane << 2)) ^ limbAt(REDUCED, plane, column),
    );
  }
}

/** Keeps the pattern of the path so far, in place of the worst if the list is full. */
function keep(depth: u32, metric: f64): void {
  const slot = found < wanted ? found++ : load<u32>(RANKED + ((found - 1) << 2));
  let place = found - 1;
  for (; place && load<f64>(METRICS + ((place - 1) << 3)) > metric; place--) {
    store<f64>(METRICS + (place << 3), load<f64>(METRICS + ((place - 1) << 3)));
    store<u32>(RANKED + (place << 2), load<u32>(RANKED + ((place - 1) << 2)));
  }
  store<f64>(METRICS + (place << 3), metric);
  store<u32>(RANKED + (place << 2), slot);
  if (found == wanted) bound = load<f64>(METRICS + ((found - 1) << 3));

  const flips = FLIPS + 2 * STRIDE * slot;
  let count: u32 = 0;
  while (count < depth) {
    const column = load<u32>(PATH + (count << 2));
    store<u16>(flips + (++count << 1), load<u32>(BASIS + (column << 2)));
  }
  for (let plane: u32 = 0; plane < planes; plane++) {
    for (let limb = load<u32>(syndromeAt(depth) + (plane << 2)); limb; limb &= limb - 1) {
      store<u16>(flips + (++count << 1), load<u32>(CHECKS + ((32 * plane + ctz(limb)) << 2)));
    }
  }
  store<u16>(flips, count);
}

/**
 * The first column from `first` on that its weight and the first two planes do not rule out as a last flip. Nearly all
 * the time goes here, so the loop has no branch that it could mispredict, and keeps the globals in registers.
 */
function nextLastFlip(syndrome: usize, first: u32, flipped: f64): u32 {
  const limit = bound;
  const end = basisSize;
  const low = load<u32>(syndrome);
  const high = load<u32>(syndrome, 4);
  let column = first;
  for (; column < end; column++) {
    const weight = flipped + load<f64>(WEIGHTS + (column << 3));
    const lowWeight = inline.always(weightOf(0, low ^ limbAt(REDUCED, 0, column)));
    const highWeight = inline.always(weightOf(1, high ^ limbAt(REDUCED, 1, column)));
    if (weight >= limit || weight + lowWeight + highWeight < limit) break;
  }
  stepsLeft -= column - first;
  return column;
}

function tryFlips(depth: u32, order: u32, first: u32, flipped: f64): void {
  const syndrome = syndromeAt(depth);
  for (let column = first; column < basisSize; column++) {
    if (depth + 1 == order && planes > 1 && (column = nextLastFlip(syndrome, column, flipped)) == basisSize) return;
    const weight = flipped + load<f64>(WEIGHTS + (column << 3));
    if (weight >= bound || --stepsLeft < 0) return;
    let metric = weight;
    for (let plane: u32 = 0; plane < planes && metric < bound; plane++) {
      metric += weightOf(plane, load<u32>(syndrome + (plane << 2)) ^ limbAt(REDUCED, plane, column));
    }
    if (metric >= bound && depth + 1 == order) continue;
    flip(depth, column);
    if (metric < bound) keep(depth + 1, metric);
    if (depth + 1 < order) tryFlips(depth + 1, order, column + 1, weight);
  }
}

/** Finds the `count` best patterns of up to `order` flips. It returns how many there are, or −1 if that takes too many steps. */
export function search(n: u32, rows: u32, order: u32, count: u32, maxSteps: i32): i32 {
  assert(
    n <= <u32>MAX_BITS && rows <= n && count && count <= <u32>MAX_CANDIDATES,
    "the code and the list fit their areas",
  );
  planes = (rows + 31) >> 5;
  basisSize = n - rows;
  wanted = count;
  found = 0;
  stepsLeft = maxSteps;
  bound = Infinity;
  reduce(n, planes);
  tabulate(rows);
  for (let i: u32 = 0; i < basisSize; i++) store<f64>(WEIGHTS + (i << 3), weightAt(load<u32>(BASIS + (i << 2))));
  let metric: f64 = 0;
  for (let plane: u32 = 0; plane < planes; plane++) {
    store<u32>(SYNDROMES + (plane << 2), limbAt(REDUCED, plane, n));
    metric += weightOf(plane, limbAt(REDUCED, plane, n));
  }
  // A check that is a known bit flips only with other known bits, so then no codeword fits.
  if (metric == Infinity) return 0;
  keep(0, metric);
  if (order) tryFlips(0, order, 0, 0);
  return stepsLeft < 0 ? -1 : found;
}
