// Chase's decoder with soft output, for one line. Trial i flips weak bit j if bit j of i is set, and the table finds its errors.
//
// No predictor could learn which trials succeed, so no branch depends on that. Every trial lists t errors, and those that it lacks
// are at position −1, which has no syndrome and no weight. Metrics are never negative, so they are compared as integers.

export const MAX_LINE: i32 = 1 << 15;
const MAX_TRIALS: i32 = 1 << 10;
const NONE: u64 = 0x7ff0000000000000;

@unmanaged
export class LineCode {
  n: u32;
  t: u32;
  flips: u32;
  /** src/backend/turbo/contract.ts describes these two. The column before the first is 0. */
  columns: usize;
  firstErrors: usize;
}

/** An f64 for each bit: its ratio, which `decodeLine` replaces by its extrinsic value. */
export const LINE: usize = memory.data(8 * MAX_LINE, 64);
// For each bit, from position −1 on: its decision, its |ratio|, and the least metric of a candidate that decides it otherwise.
const BITS: usize = memory.data(MAX_LINE + 16, 16) + 16;
const WEIGHTS: usize = memory.data(8 * MAX_LINE + 16, 16) + 16;
const RIVALS: usize = memory.data(8 * MAX_LINE + 16, 16) + 16;
/** The weakest bits, weakest first, and their weights. */
const WEAK: usize = memory.data(4 * 16, 16);
const WEAK_WEIGHTS: usize = memory.data(8 * 16, 16);
// For each trial: its syndrome, the weight of its flips, its metric, which is infinite if it gives no candidate, and its errors.
const SYNDROMES: usize = memory.data(4 * MAX_TRIALS, 16);
const FLIP_WEIGHTS: usize = memory.data(8 * MAX_TRIALS, 16);
const METRICS: usize = memory.data(8 * MAX_TRIALS, 16);
const ERRORS: usize = memory.data(4 * 20 * MAX_TRIALS, 16);

export function bitAt(position: u32): u32 {
  return load<u8>(BITS + position);
}

export function columnOf(code: LineCode, position: u32): u32 {
  return load<u32>(code.columns + 4 * position);
}

function errorOf(trial: u32, t: u32, i: u32): u32 {
  return load<u32>(4 * (trial * t + i), ERRORS);
}

function metricOf(trial: u32): u64 {
  return load<u64>(8 * trial, METRICS);
}

/** Takes the hard decision, lists its weakest bits, and returns its syndrome. */
function readLine(code: LineCode): u32 {
  const last = code.flips - 1;
  let syndrome: u32 = 0;
  for (let j: u32 = 0; j <= last; j++) store<u64>(8 * j, NONE, WEAK_WEIGHTS);
  for (let i: u32 = 0; i < code.n; i++) {
    const bit = u32(load<f64>(8 * i, LINE) < 0);
    const weight = load<u64>(8 * i, LINE) & i64.MAX_VALUE;
    syndrome ^= columnOf(code, i) & -bit;
    store<u8>(i, bit, BITS);
    store<u64>(8 * i, weight, WEIGHTS);
    store<u64>(8 * i, NONE, RIVALS);
    if (weight >= load<u64>(8 * last, WEAK_WEIGHTS)) continue;
    let place = last;
    for (; place && load<u64>(8 * (place - 1), WEAK_WEIGHTS) > weight; place--) {
      store<u32>(4 * place, load<u32>(4 * (place - 1), WEAK), WEAK);
      store<u64>(8 * place, load<u64>(8 * (place - 1), WEAK_WEIGHTS), WEAK_WEIGHTS);
    }
    store<u32>(4 * place, i, WEAK);
    store<u64>(8 * place, weight, WEAK_WEIGHTS);
  }
  return syndrome;
}

/** Fills in every trial, and returns the first of those with the least metric. */
function runTrials(code: LineCode, syndrome: u32): u32 {
  store<u32>(SYNDROMES, syndrome);
  for (let j: u32 = 0; j < code.flips; j++) {
    const weak = load<u32>(4 * j, WEAK);
    const column = columnOf(code, weak);
    const weight = load<f64>(8 * j, WEAK_WEIGHTS);
    for (let from: u32 = 0, to: u32 = 1 << j; from < 1 << j; from++, to++) {
      store<u32>(4 * to, load<u32>(4 * from, SYNDROMES) ^ column, SYNDROMES);
      store<f64>(8 * to, load<f64>(8 * from, FLIP_WEIGHTS) + weight, FLIP_WEIGHTS);
    }
    // A trial that finds an error in a weak bit repeats the candidate of the trial that flips it the other way.
    store<u64>(8 * weak, NONE, WEIGHTS);
  }
  let best: u32 = 0;
  let least = NONE;
  for (let trial: u32 = 0, errors = ERRORS; trial < 1 << code.flips; trial++) {
    let rest = load<u32>(4 * trial, SYNDROMES);
    let sum = load<f64>(8 * trial, FLIP_WEIGHTS);
    for (const end = errors + 4 * code.t; errors < end; errors += 4) {
      const position = load<u32>(code.firstErrors + 4 * rest);
      store<u32>(errors, position);
      rest ^= columnOf(code, position);
      sum += load<f64>(WEIGHTS + 8 * position);
    }
    const metric = select<u64>(NONE, reinterpret<u64>(sum), rest);
    store<u64>(8 * trial, metric, METRICS);
    best = select<u32>(trial, best, metric < least);
    least = min(least, metric);
  }
  return best;
}

/** Turns BITS into the best candidate, and fills RIVALS. */
function findRivals(code: LineCode, best: u32): void {
  const t = code.t;
  const trials: u32 = 1 << code.flips;
  for (let trial: u32 = 0; trial < trials; trial++) {
    for (let i: u32 = 0; i < t; i++) {
      const rival = RIVALS + 8 * errorOf(trial, t, i);
      store<u64>(rival, min(load<u64>(rival), metricOf(trial)));
    }
  }
  // In a bit that the best candidate changes, its rivals are the trials that do not.
  for (let i: u32 = 0; i < t; i++) {
    const position = errorOf(best, t, i);
    if (<i32>position < 0) break;
    let least = NONE;
    for (let trial: u32 = 0; trial < trials; trial++) {
      let metric = metricOf(trial);
      for (let j: u32 = 0; j < t; j++) metric = select<u64>(NONE, metric, errorOf(trial, t, j) == position);
      least = min(least, metric);
    }
    store<u64>(8 * position, least, RIVALS);
    store<u8>(position, bitAt(position) ^ 1, BITS);
  }
  for (let j: u32 = 0; j < code.flips; j++) {
    const weak = load<u32>(4 * j, WEAK);
    let least = NONE;
    for (let change: u32 = 1 << j; change < trials; change = (change + 1) | (1 << j))
      least = min(least, metricOf(best ^ change));
    store<u64>(8 * weak, least, RIVALS);
    store<u8>(weak, bitAt(weak) ^ ((best >> j) & 1), BITS);
  }
}

/** Replaces LINE by its extrinsic values, and leaves its decision for `bitAt`. */
export function decodeLine(code: LineCode): void {
  const best = runTrials(code, readLine(code));
  if (metricOf(best) == NONE) {
    memory.fill(LINE, 0, 8 * code.n);
    return;
  }
  findRivals(code, best);
  const least = reinterpret<f64>(metricOf(best));
  const unrivalled = f64x2.splat(max<f64>(0, load<f64>(8 * ((1 << code.flips) - 1), FLIP_WEIGHTS) - least));
  for (let i: u32 = 0; i < code.n; i += 2) {
    const signs = i64x2.shl(i64x2(bitAt(i), bitAt(i + 1)), 63);
    const rivals = v128.load(8 * i, RIVALS);
    const margins = v128.xor(signs, f64x2.sub(rivals, f64x2.splat(least)));
    const hasRival = f64x2.lt(rivals, f64x2.splat(Infinity));
    const extrinsic = v128.bitselect(f64x2.sub(margins, v128.load(8 * i, LINE)), v128.xor(signs, unrivalled), hasRival);
    v128.store(8 * i, extrinsic, LINE);
  }
}
