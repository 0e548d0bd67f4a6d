// Add, compare and select. The cost of state 0 is taken from all the others now and then, which keeps them within 16 bits for
// the ratios that src/backend/viterbi allows.

import { lookUp } from "../shared/vectors";
import { COSTS, DECISIONS, PICKS, PRIORS, SPARE_COSTS, SYMBOLS, fitsRegisters, outputs, states } from "./trellis";

/** For the first, second and third output, all ones in the lanes where it is 1. */
const ONES: usize = memory.data<i16>(
  [0, -1, 0, -1, 0, -1, 0, -1, 0, 0, -1, -1, 0, 0, -1, -1, 0, 0, 0, 0, -1, -1, -1, -1],
  16,
);
/** The four pairs of outputs, with +1 for a 1 and −1 for a 0. */
const SIGNS: usize = memory.data<i16>([-1, -1, 1, -1, -1, 1, 1, 1], 16);
const TABLES: usize = memory.data(3 * 16, 16);

function zipLow(even: v128, odd: v128): v128 {
  return i16x8.shuffle(even, odd, 0, 8, 1, 9, 2, 10, 3, 11);
}

function zipHigh(even: v128, odd: v128): v128 {
  return i16x8.shuffle(even, odd, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** The lanes of the even states in which a prior is about a 1. In the odd states it is the other lanes. */
function evenOnes(priorTaps: u32): v128 {
  return priorTaps == 3 ? v128.load(ONES) : i16x8.splat(0);
}

/** Any trellis, with its costs in memory. */
function inMemory(steps: u32, priorTaps: u32): i32 {
  const half: usize = states;
  const count = outputs;
  const tablesEnd = TABLES + 16 * ((count + 2) / 3);
  const ones = evenOnes(priorTaps);
  let from = COSTS;
  let to = SPARE_COSTS;
  let taken = 0;
  for (let step: u32 = 0, symbol = SYMBOLS, decisions = DECISIONS; step < steps; step++, decisions += half >> 4) {
    for (let table = TABLES, i: u32 = 0; table < tablesEnd; table += 16) {
      let sums = i16x8.splat(0);
      for (let mask = ONES; mask < ONES + 48 && i < count; mask += 16, symbol += 2, i++)
        sums = i16x8.add(sums, v128.and(v128.load16_splat(symbol), v128.load(mask)));
      v128.store(table, sums);
    }
    taken += load<i16>(from);
    const firstSums = i16x8.sub(v128.load(TABLES), v128.load16_splat(from));
    const prior = priorTaps ? v128.load16_splat(PRIORS + 2 * step) : i16x8.splat(0);
    const evenPrior = v128.and(prior, ones);
    const oddPrior = v128.andnot(prior, ones);
    for (let at: usize = 0, picks = PICKS; at < half; at += 16, decisions++) {
      const low = v128.load(from + at);
      const high = v128.load(from + at + half);
      let lowEven = i16x8.add(low, lookUp(firstSums, v128.load(picks)));
      let lowOdd = i16x8.add(low, lookUp(firstSums, v128.load(picks, 16)));
      let highEven = i16x8.add(high, lookUp(firstSums, v128.load(picks, 32)));
      let highOdd = i16x8.add(high, lookUp(firstSums, v128.load(picks, 48)));
      picks += 64;
      for (let table = TABLES + 16; table < tablesEnd; table += 16, picks += 64) {
        const sums = v128.load(table);
        lowEven = i16x8.add(lowEven, lookUp(sums, v128.load(picks)));
        lowOdd = i16x8.add(lowOdd, lookUp(sums, v128.load(picks, 16)));
        highEven = i16x8.add(highEven, lookUp(sums, v128.load(picks, 32)));
        highOdd = i16x8.add(highOdd, lookUp(sums, v128.load(picks, 48)));
      }
      const chosen = choices(lowEven, highEven, lowOdd, highOdd);
      store<u8>(decisions, chosen);
      store<u8>(decisions + (half >> 4), chosen >> 8);
      const even = i16x8.add(i16x8.min_s(lowEven, highEven), evenPrior);
      const odd = i16x8.add(i16x8.min_s(lowOdd, highOdd), oddPrior);
      v128.store(to + 2 * at, zipLow(even, odd));
      v128.store(to + 2 * at, zipHigh(even, odd), 16);
    }
    const spare = from;
    from = to;
    to = spare;
  }
  if (from != COSTS) memory.copy(COSTS, from, 2 * half);
  return taken;
}

/**
 * Sixteen decisions: a 1 for each lane in which the low way is dearer than the other. Given the cheaper of the two as that other,
 * V8 must compute the minimum first, and so needs fewer registers.
 */
function choices(lowA: v128, otherA: v128, lowB: v128, otherB: v128): u32 {
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.gt_s(lowA, otherA), i16x8.gt_s(lowB, otherB)));
}

/** Whether a pass has priors. They are types, so that each gets a loop of its own. */
type WithPriors = u16;
type Plain = u8;

/**
 * Costs are doubled here, less the sum of the ratios. A branch then costs x = Σ ±ratio, and the three others of its butterfly
 * cost −x, −x and x.
 */
function inRegisters<Kind>(steps: u32, priorTaps: u32): i32 {
  let s0 = v128.load(COSTS);
  let s1 = v128.load(COSTS, 16);
  let s2 = v128.load(COSTS, 32);
  let s3 = v128.load(COSTS, 48);
  let s4 = v128.load(COSTS, 64);
  let s5 = v128.load(COSTS, 80);
  let s6 = v128.load(COSTS, 96);
  let s7 = v128.load(COSTS, 112);
  const ones = evenOnes(priorTaps);
  let taken = 0;
  for (let step: u32 = 0; step < steps;) {
    const first = i16x8.extract_lane_s(s0, 0);
    const firsts = i16x8.splat(first);
    taken += first;
    s0 = i16x8.sub(s0, firsts);
    s1 = i16x8.sub(s1, firsts);
    s2 = i16x8.sub(s2, firsts);
    s3 = i16x8.sub(s3, firsts);
    s4 = i16x8.sub(s4, firsts);
    s5 = i16x8.sub(s5, firsts);
    s6 = i16x8.sub(s6, firsts);
    s7 = i16x8.sub(s7, firsts);
    const end = min(step + 8, steps);
    do {
      const sums = i32x4.dot_i16x8_s(v128.load32_splat(4 * step, SYMBOLS), v128.load(SIGNS));
      const decisions = 8 * step;

      const x0 = lookUp(sums, v128.load(PICKS, 0));
      const x1 = lookUp(sums, v128.load(PICKS, 64));
      let even0 = i16x8.min_s(i16x8.add(s0, x0), i16x8.sub(s4, x0));
      let even1 = i16x8.min_s(i16x8.add(s1, x1), i16x8.sub(s5, x1));
      store<u16>(decisions, choices(i16x8.add(s0, x0), even0, i16x8.add(s1, x1), even1), DECISIONS + 0);
      let odd0 = i16x8.min_s(i16x8.sub(s0, x0), i16x8.add(s4, x0));
      let odd1 = i16x8.min_s(i16x8.sub(s1, x1), i16x8.add(s5, x1));
      store<u16>(decisions, choices(i16x8.sub(s0, x0), odd0, i16x8.sub(s1, x1), odd1), DECISIONS + 4);

      const x2 = lookUp(sums, v128.load(PICKS, 128));
      const x3 = lookUp(sums, v128.load(PICKS, 192));
      let even2 = i16x8.min_s(i16x8.add(s2, x2), i16x8.sub(s6, x2));
      let even3 = i16x8.min_s(i16x8.add(s3, x3), i16x8.sub(s7, x3));
      store<u16>(decisions, choices(i16x8.add(s2, x2), even2, i16x8.add(s3, x3), even3), DECISIONS + 2);
      let odd2 = i16x8.min_s(i16x8.sub(s2, x2), i16x8.add(s6, x2));
      let odd3 = i16x8.min_s(i16x8.sub(s3, x3), i16x8.add(s7, x3));
      store<u16>(decisions, choices(i16x8.sub(s2, x2), odd2, i16x8.sub(s3, x3), odd3), DECISIONS + 6);

      if (sizeof<Kind>() == sizeof<WithPriors>()) {
        const prior = i16x8.shl(v128.load16_splat(2 * step, PRIORS), 1);
        const evenPrior = v128.and(prior, ones);
        const oddPrior = v128.xor(prior, evenPrior);
        even0 = i16x8.add(even0, evenPrior);
        even1 = i16x8.add(even1, evenPrior);
        even2 = i16x8.add(even2, evenPrior);
        even3 = i16x8.add(even3, evenPrior);
        odd0 = i16x8.add(odd0, oddPrior);
        odd1 = i16x8.add(odd1, oddPrior);
        odd2 = i16x8.add(odd2, oddPrior);
        odd3 = i16x8.add(odd3, oddPrior);
      }
      s0 = zipLow(even0, odd0);
      s1 = zipHigh(even0, odd0);
      s2 = zipLow(even1, odd1);
      s3 = zipHigh(even1, odd1);
      s4 = zipLow(even2, odd2);
      s5 = zipHigh(even2, odd2);
      s6 = zipLow(even3, odd3);
      s7 = zipHigh(even3, odd3);
    } while (++step < end);
  }
  v128.store(COSTS, s0);
  v128.store(COSTS, s1, 16);
  v128.store(COSTS, s2, 32);
  v128.store(COSTS, s3, 48);
  v128.store(COSTS, s4, 64);
  v128.store(COSTS, s5, 80);
  v128.store(COSTS, s6, 96);
  v128.store(COSTS, s7, 112);
  return taken;
}

/**
 * Finds the best way into each state, from the states with `state & mask` = `start`. Any other start costs `penalty`. The
 * priors are about the parity of `state & priorTaps`, where that is 1 or 3. It returns what has been taken from the costs.
 */
export function forward(steps: u32, start: u32, mask: u32, penalty: i32, priorTaps: u32): i32 {
  for (let state: u32 = 0; state < states; state++)
    store<i16>(COSTS + 2 * state, (state & mask) == start ? 0 : penalty << (<i32>fitsRegisters));
  if (!fitsRegisters) return inMemory(steps, priorTaps);
  return priorTaps ? inRegisters<WithPriors>(steps, priorTaps) : inRegisters<Plain>(steps, 0);
}
