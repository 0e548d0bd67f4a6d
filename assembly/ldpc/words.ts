// Decodes the staged words. Each lane takes the next word as soon as its own has ended.

import { countOverruled, overruledSum } from "../shared/ratios";
import { clear, copy, zeroLanes } from "../shared/vectors";
import { firstBeliefs, scaleOf } from "./channel";
import { failingLanes, iterate } from "./layers";
import {
  BELIEFS,
  CORRECTIONS,
  Column,
  INPUT,
  ITERATIONS,
  MESSAGES,
  METRICS,
  OUTPUT,
  Run,
  SCALES,
  graph,
  width,
} from "./layout";

/** The word in each lane, and a mask of the lanes whose replies stay. */
const WORD_OF: usize = memory.data(4 * 16, 16);
const KEPT: usize = memory.data(16, 16);

/** Moves BELIEFS to the columns of a lane. */
function install(lane: u32): void {
  const z = graph.z;
  const size = width;
  const columnsEnd = graph.sentRuns;
  for (let at = graph.columns, first = BELIEFS; at < columnsEnd; at += offsetof<Column>(), first += z) {
    let to = changetype<Column>(at).buffer + lane;
    let from = changetype<Column>(at).rotation;
    if (size == z) {
      for (const end = to + 2 * z + 16; to < end; to += z - from, from = 0)
        copy(to, first + from, min(z - from, end - to));
      continue;
    }
    for (const end = to + size; to < end; to += 16, from = from + 1 == z ? 0 : from + 1) {
      store<u8>(to, load<u8>(first + from));
      store<u8>(to + size, load<u8>(first + from));
    }
  }
}

/** The inverse of `install`. */
function extract(lane: u32): void {
  const z = graph.z;
  const lanes = graph.lanes;
  const columnsEnd = graph.sentRuns;
  for (let at = graph.columns, to = BELIEFS; at < columnsEnd; at += offsetof<Column>(), to += z) {
    const from = changetype<Column>(at).buffer + (z - changetype<Column>(at).rotation) * lanes + lane;
    if (lanes == 1) copy(to, from, z);
    else for (let i: u32 = 0; i < z; i++) store<u8>(to + i, load<u8>(from + 16 * i));
  }
}

/** Writes the message that BELIEFS has, and returns whether each of its bits is decided. */
function writeMessage(message: usize): bool {
  let undecided: u32 = 0;
  for (let at = graph.messageRuns; at < graph.listsEnd; at += offsetof<Run>()) {
    const run = changetype<Run>(at);
    const length = run.length;
    let i: u32 = 0;
    for (; i + 16 <= length; i += 16) {
      const beliefs = v128.load(run.variable + i, BELIEFS);
      undecided |= zeroLanes(beliefs);
      v128.store(message + run.position + i, i8x16.neg(i8x16.gt_s(i8x16.splat(0), beliefs)));
    }
    for (; i < length; i++) {
      const belief = load<u8>(run.variable + i, BELIEFS);
      undecided |= <u32>(belief == 0);
      store<u8>(message + run.position + i, belief >> 7);
    }
  }
  return !undecided;
}

/** Writes the belief in each bit that was sent, and counts and weighs those that overrule the channel. */
function writeWord(word: u32, isDecoded: bool): void {
  const n = graph.wordBits;
  const output = OUTPUT + word * n;
  for (let at = graph.sentRuns; at < graph.messageRuns; at += offsetof<Run>()) {
    const run = changetype<Run>(at);
    const step = run.step;
    const end = run.variable + run.length;
    let from = run.variable;
    let to = output + run.position;
    for (; step == 1 && from + 16 <= end; from += 16, to += 16) v128.store(to, v128.load(from, BELIEFS));
    for (; from < end; from++, to += step) store<u8>(to, load<u8>(from, BELIEFS));
  }
  store<i32>(4 * word, isDecoded ? countOverruled(INPUT + 4 * word * n, output, 7, n) : -1, CORRECTIONS);
  store<f64>(8 * word, isDecoded ? overruledSum : Infinity, METRICS);
}

function forgetReplies(): void {
  const kept = graph.lanes > 1 ? v128.load(KEPT) : i8x16.splat(0);
  if (!v128.any_true(kept)) clear(graph.replies, graph.repliesEnd - graph.replies);
  else
    for (let at = graph.replies, end = graph.repliesEnd; at < end; at += 16)
      v128.store(at, v128.and(v128.load(at), kept));
}

export function decodeWords(count: u32, maxIterations: u32, target: f32): void {
  const variables = (graph.z * (graph.sentRuns - graph.columns)) / offsetof<Column>();
  // A bit that no run covers is a constant 0.
  memory.fill(OUTPUT, 127, count * graph.wordBits);
  for (let next: u32 = 0, busy: u32 = 0; next < count || busy;) {
    const before = next;
    for (let lane: u32 = 0; lane < graph.lanes; lane++) {
      const isBusy = (busy >> lane) & 1;
      store<u8>(lane, -isBusy, KEPT);
      if (isBusy || next == count) continue;
      const ratios = INPUT + 4 * next * graph.wordBits;
      const scale = scaleOf(ratios, target);
      firstBeliefs(ratios, scale, variables);
      install(lane);
      store<f32>(4 * next, scale, SCALES);
      store<u32>(4 * next, 0, ITERATIONS);
      store<u32>(4 * lane, next++, WORD_OF);
      busy |= 1 << lane;
    }
    if (next > before) forgetReplies();
    iterate();
    const failing = failingLanes(busy);
    for (let rest = busy; rest; rest &= rest - 1) {
      const lane = ctz(rest);
      const word = load<u32>(4 * lane, WORD_OF);
      const iterations = load<u32>(4 * word, ITERATIONS) + 1;
      const holds = !((failing >> lane) & 1);
      store<u32>(4 * word, iterations, ITERATIONS);
      if (!holds && iterations < maxIterations) continue;
      extract(lane);
      const isDecoded = writeMessage(MESSAGES + word * graph.messageBits) && holds;
      if (!isDecoded && iterations < maxIterations) continue;
      writeWord(word, isDecoded);
      busy ^= 1 << lane;
    }
  }
}
