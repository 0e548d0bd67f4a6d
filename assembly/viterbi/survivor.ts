// The best way into one state: its inputs, its outputs, and where those disagree with the ratios.

import { FIFTEENS, addProduct, highNibbles, lookUp, sumOfLanes } from "../shared/vectors";
import { BITS, DECISIONS, LABELS, OUTPUTS, SYMBOLS, WORD, outputs, states } from "./trellis";

/** The labels of a branch's low and high nibble, as `traceBack64` notes it. They add up to its label. */
const NIBBLE_LABELS: usize = memory.data(32, 16);

/**
 * The decisions of a step are one word, which can be loaded before the state is known. The loop notes each branch as the place
 * of its state in that word, with the decision above it. Vectors then turn those into inputs and labels.
 */
function traceBack64(steps: u32, state: u32): u32 {
  // A place has the input in bit 5, and below it the state before without its oldest bit.
  let place = ((state & 1) << 5) | (state >> 1);
  for (let step = steps; step--;) {
    const oldest = (<u32>(load<u64>(8 * step, DECISIONS) >> place)) & 1;
    store<u8>(step, place + 64 * oldest, LABELS);
    place = (((place & 1) << 5) | ((place >> 1) & 15)) + 16 * oldest;
  }
  for (let i: u32 = 0; i < 16; i++) {
    store<u8>(i, load<u8>(2 * i, OUTPUTS), NIBBLE_LABELS);
    store<u8>(
      i,
      load<u8>(((i & 1) << 5) | ((i >> 1) & 1) | ((i & 4) << 4), OUTPUTS) ^ load<u8>(OUTPUTS),
      NIBBLE_LABELS + 16,
    );
  }
  const fifteens = v128.load(FIFTEENS);
  for (let step: u32 = 0; step < steps; step += 16) {
    const branches = v128.load(step, LABELS);
    const low = lookUp(v128.load(NIBBLE_LABELS), v128.and(branches, fifteens));
    v128.store(step, addProduct(low, v128.load(NIBBLE_LABELS, 16), highNibbles(branches, fifteens)), LABELS);
    v128.store(step, v128.and(i16x8.shr_u(branches, 5), i8x16.splat(1)), BITS);
  }
  return ((place & 31) << 1) | (place >> 5);
}

/** Fills BITS, and returns the state in which that way started. */
export function traceBack(steps: u32, state: u32): u32 {
  if (states == 64) return traceBack64(steps, state);
  const count = states;
  while (steps--) {
    const place = (state & 1) * (count >> 1) + (state >> 1);
    const isHigh = ((<u32>load<u8>(steps * (count >> 3) + (place >> 3), DECISIONS)) >> (place & 7)) & 1;
    const branch = state | (count & -isHigh);
    store<u8>(steps, state & 1, BITS);
    store<u8>(steps, load<u8>(branch, OUTPUTS), LABELS);
    state = branch >> 1;
  }
  return state;
}

/** For eight symbols that start at each output of a step: the swizzle of their steps' labels, and the bit of each. */
const SPREADS: usize = memory.data(8 * 32, 16);
let overruled = 0;

/** The sum of |ratio| over the outputs that `compare` counted. */
export function disagreement(): i32 {
  return overruled;
}

/** Fills WORD from the last survivor, and returns how many of its outputs differ from the hard decisions. */
export function compare(steps: u32): i32 {
  const size = outputs;
  const total = steps * size;
  for (let i: u32 = 0; i < 8 * size; i++) {
    const symbol = (i >> 3) + (i & 7);
    store<u16>(SPREADS + 32 * (i >> 3) + 2 * (i & 7), (symbol / size) * 0x101);
    store<u16>(SPREADS + 32 * (i >> 3) + 2 * (i & 7), (<u32>1) << (symbol % size), 16);
  }
  // What follows the end then agrees.
  v128.store(SYMBOLS + 2 * total, i16x8.splat(0));
  v128.store(LABELS + steps, i16x8.splat(0));
  const zeros = i16x8.splat(0);
  const wholeSteps = 8 / size;
  const rest = 8 % size;
  let counts = zeros;
  let sums = zeros;
  for (let at: u32 = 0, label = LABELS, phase: u32 = 0; at < total; at += 8) {
    const bits = v128.load(32 * phase, SPREADS + 16);
    const ones = i16x8.eq(v128.and(lookUp(v128.load(label), v128.load(32 * phase, SPREADS)), bits), bits);
    const ratios = v128.load(2 * at, SYMBOLS);
    const wrong = v128.xor(ones, i16x8.gt_s(zeros, ratios));
    counts = i32x4.add(counts, i32x4.dot_i16x8_s(wrong, wrong));
    sums = i32x4.sub(sums, i32x4.dot_i16x8_s(wrong, i16x8.abs(ratios)));
    v128.store64_lane(WORD + at, i8x16.neg(i8x16.narrow_i16x8_s(ones, ones)), 0);
    phase += rest;
    const carry = <u32>(phase >= size);
    phase -= size & -carry;
    label += wholeSteps + carry;
  }
  overruled = sumOfLanes(sums);
  return sumOfLanes(counts);
}
