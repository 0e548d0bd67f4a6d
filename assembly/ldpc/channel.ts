// From a word's ratios to its first beliefs. src/backend/ldpc/contract.ts says how the scale is chosen.

import { rounded } from "../shared/ratios";
import { clear } from "../shared/vectors";
import { SURE } from "./layers";
import { BELIEFS, ROUNDED, Run, graph } from "./layout";

const KNEE: f32 = 27;
const MAX_CHANNEL: i8 = 56;
const NEWTON_STEPS = 5;

function sumOfLanes(lanes: v128): f32 {
  return (
    f32x4.extract_lane(lanes, 0) +
    f32x4.extract_lane(lanes, 1) +
    f32x4.extract_lane(lanes, 2) +
    f32x4.extract_lane(lanes, 3)
  );
}

/** The scale at which the mean of min(scale·|ratio|, KNEE) is `target`, by Newton's method on a sample. */
export function scaleOf(ratios: usize, target: f32): f32 {
  const vectors = graph.wordBits >> 2;
  const stride = 16 * ((vectors / (128 + (vectors >> 6))) | 1);
  let scale: f32 = 0;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const knee = f32x4.splat(min<f32>(KNEE / scale, 1e30));
    let sums = f32x4.splat(0);
    let beyond = i32x4.splat(0);
    let count: u32 = 0;
    for (let at = ratios; at < ratios + 16 * vectors; at += stride, count += 4) {
      const sizes = f32x4.abs(v128.load(at));
      const isBeyond = f32x4.ge(sizes, knee);
      sums = f32x4.add(sums, v128.andnot(sizes, isBeyond));
      beyond = i32x4.sub(beyond, isBeyond);
    }
    const next = (target * <f32>count - KNEE * sumOfLanes(f32x4.convert_i32x4_s(beyond))) / sumOfLanes(sums);
    if (!(next > scale && next < Infinity)) break;
    scale = next;
  }
  return scale > 0 ? scale : 1;
}

function firstBelief(at: usize, scale: v128): v128 {
  return rounded(f32x4.mul(v128.load(at), scale), f32x4.splat(MAX_CHANNEL));
}

/** Fills BELIEFS. A variable that is sent more than once gets the sum, and one that is not sent gets 0. */
export function firstBeliefs(ratios: usize, scale: f32, variables: u32): void {
  const scales = f32x4.splat(scale);
  for (let i: u32 = 0; i < graph.wordBits; i += 16, ratios += 64) {
    const low = i16x8.narrow_i32x4_s(firstBelief(ratios, scales), firstBelief(ratios + 16, scales));
    const high = i16x8.narrow_i32x4_s(firstBelief(ratios + 32, scales), firstBelief(ratios + 48, scales));
    v128.store(i, i8x16.narrow_i16x8_s(low, high), ROUNDED);
  }
  clear(BELIEFS, variables);
  const most = i8x16.splat(MAX_CHANNEL);
  for (let at = graph.sentRuns; at < graph.messageRuns; at += offsetof<Run>()) {
    const run = changetype<Run>(at);
    const step = run.step;
    const end = run.variable + run.length;
    let from = run.position;
    let to = run.variable;
    for (; step == 1 && to + 16 <= end; from += 16, to += 16) {
      const sums = i8x16.add(v128.load(to, BELIEFS), v128.load(from, ROUNDED));
      v128.store(to, i8x16.max_s(i8x16.min_s(sums, most), i8x16.neg(most)), BELIEFS);
    }
    for (; to < end; from += step, to++)
      store<i8>(
        to,
        max(min(<i32>load<i8>(to, BELIEFS) + load<i8>(from, ROUNDED), <i32>MAX_CHANNEL), -(<i32>MAX_CHANNEL)),
        BELIEFS,
      );
  }
  if (graph.fillers) memory.fill(BELIEFS + graph.firstFiller, SURE, graph.fillers);
}
