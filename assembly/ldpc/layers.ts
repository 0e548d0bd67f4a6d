// A check tells each of its bits what the others believe: the product of their signs, with the size a ⊞ b ⊞ …, where
//
//   a ⊞ b = min(a, b) − ln(1 + e^−|a − b|) + ln(1 + e^−(a + b)).
//
// The last term matters only where both are small, so here it just keeps the correction from passing half of the minimum.
//
// Only the least sure bit gets exactly that. The others all get the ⊞ of every bit, which is nearly the same for them: Jones,
// Vallés, Smith and Villasenor, "Approximate-min* constraint node updating for LDPC code decoding" (2003).

import { Edge, Layer, MAX_VARIABLES, Merge, graph, width } from "./layout";

/** 6·ln(1 + e^(−i/6)), as a belief counts sixths. A swizzle gives 0 from 16 on. */
const CORRECTIONS: usize = memory.data<u8>([4, 4, 3, 3, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 0], 16);
/** Loaded, because V8 would build a constant vector anew at each use. */
const MAX_REPLY: usize = memory.data<u8>([63]);
export const SURE: i8 = 127;
/** For each sixteen checks of a layer, four vectors: the product of the signs, the least size, the usual reply, and its XOR with the other. */
const SUMMARIES: usize = memory.data(4 * (MAX_VARIABLES + 16), 64);

function boxPlus(a: v128, b: v128, corrections: v128): v128 {
  const least = i8x16.min_u(a, b);
  const apart = i8x16.swizzle(corrections, i8x16.sub(i8x16.max_u(a, b), least));
  return i8x16.sub(least, i8x16.min_u(apart, i8x16.avgr_u(least, i8x16.splat(0))));
}

/** A bit's opinion is its belief without the check's last reply. */
function opinionOf(belief: usize, reply: usize): v128 {
  return i8x16.sub_sat_s(v128.load(belief), v128.load(reply));
}

/** `others` is the ⊞ of all sizes but the least. */
function summarise(at: u32, signs: v128, least: v128, others: v128, corrections: v128): void {
  const most = v128.load8_splat(MAX_REPLY);
  const usual = i8x16.min_u(inline.always(boxPlus(others, least, corrections)), most);
  v128.store(4 * at, signs, SUMMARIES);
  v128.store(4 * at, least, SUMMARIES + 16);
  v128.store(4 * at, usual, SUMMARIES + 32);
  v128.store(4 * at, v128.xor(usual, i8x16.min_u(others, most)), SUMMARIES + 48);
}

/**
 * Replaces each reply by the bit's opinion, and sums the opinions up. The replies of sixteen checks lie together, a vector for
 * each edge. Each ⊞ waits for the one before it, so two such sixteens, A and B, go side by side. An odd one out is both.
 */
function listen(first: usize, end: usize, replies: usize): void {
  const size = width;
  const corrections = v128.load(CORRECTIONS);
  const replyBytes = 16 * ((end - first) / offsetof<Edge>());
  for (let at: u32 = 0; at < size; at += 32, replies += replyBytes) {
    const toB: u32 = at + 16 < size ? 16 : 0;
    const toRepliesB = toB ? replyBytes : 0;
    let signsA = opinionOf(changetype<Edge>(first).from + at, replies);
    let signsB = opinionOf(changetype<Edge>(first).from + at + toB, replies + toRepliesB);
    let leastA = i8x16.abs(signsA);
    let leastB = i8x16.abs(signsB);
    let othersA = i8x16.splat(-1);
    let othersB = othersA;
    v128.store(replies, signsA);
    v128.store(replies + toRepliesB, signsB);
    replies += 16;
    for (let edge = first + offsetof<Edge>(); edge < end; edge += offsetof<Edge>(), replies += 16) {
      const from = changetype<Edge>(edge).from + at;
      const a = opinionOf(from, replies);
      const b = opinionOf(from + toB, replies + toRepliesB);
      v128.store(replies, a);
      v128.store(replies + toRepliesB, b);
      signsA = v128.xor(signsA, a);
      signsB = v128.xor(signsB, b);
      othersA = inline.always(boxPlus(othersA, i8x16.max_u(leastA, i8x16.abs(a)), corrections));
      othersB = inline.always(boxPlus(othersB, i8x16.max_u(leastB, i8x16.abs(b)), corrections));
      leastA = i8x16.min_u(leastA, i8x16.abs(a));
      leastB = i8x16.min_u(leastB, i8x16.abs(b));
    }
    inline.always(summarise(at, signsA, leastA, othersA, corrections));
    inline.always(summarise(at + toB, signsB, leastB, othersB, corrections));
  }
}

/** Turns the opinions back into replies, and writes the new beliefs. It returns where the next layer's replies start. */
function answer(first: usize, end: usize, replies: usize): usize {
  const size = width;
  for (let at: u32 = 0; at < size; at += 16) {
    const signs = v128.load(4 * at, SUMMARIES);
    const least = v128.load(4 * at, SUMMARIES + 16);
    const usual = v128.load(4 * at, SUMMARIES + 32);
    const change = v128.load(4 * at, SUMMARIES + 48);
    let edge = first;
    do {
      const opinion = v128.load(replies);
      const reply = v128.xor(usual, v128.and(change, i8x16.eq(i8x16.abs(opinion), least)));
      const isNegative = i8x16.gt_s(i8x16.splat(0), v128.xor(signs, opinion));
      const belief = i8x16.add_sat_s(opinion, i8x16.sub(v128.xor(reply, isNegative), isNegative));
      // Only what the belief had room for is kept. Taking back more would wear a saturated belief down.
      v128.store(replies, i8x16.sub(belief, opinion));
      const to = changetype<Edge>(edge).to + at;
      v128.store(to, belief);
      v128.store(to + size, belief);
      replies += 16;
    } while ((edge += offsetof<Edge>()) < end);
  }
  return replies;
}

function applyMerge(merge: Merge): void {
  const size = width;
  for (let at: u32 = 0; at < size; at += 16) {
    const change = i8x16.sub_sat_s(v128.load(merge.after + at), v128.load(merge.before + at));
    v128.store(merge.to + at, i8x16.add_sat_s(v128.load(merge.first + at), change));
  }
  for (let at: u32 = 0; at < size; at += 16) v128.store(merge.to + size + at, v128.load(merge.to + at));
}

/** Sets the belief that an open edge's first check sees, in each copy, and returns what it was. */
function swapFirst(at: usize, belief: i8): i8 {
  const before = load<i8>(at);
  store<i8>(at, belief);
  store<i8>(at + width, belief);
  return before;
}

export function iterate(): void {
  const open = changetype<Edge>(graph.openEdge);
  let edges: usize = graph.edges;
  let merges: usize = graph.merges;
  let replies: usize = graph.replies;
  for (let at = graph.layers; at < graph.edges; at += offsetof<Layer>()) {
    const layer = changetype<Layer>(at);
    const isOpen = graph.openEdge != 0 && at == graph.layers;
    const hidden = isOpen ? swapFirst(open.from, SURE) : <i8>0;
    listen(edges, layer.edgesEnd, replies);
    replies = answer(edges, layer.edgesEnd, replies);
    if (isOpen) {
      swapFirst(open.to, hidden);
      store<i8>(open.to + 2 * width, hidden);
    }
    for (; merges < layer.mergesEnd; merges += offsetof<Merge>()) applyMerge(changetype<Merge>(merges));
    edges = layer.edgesEnd;
  }
}

/** A bit for each lane that has a check which fails. It stops early once that is so in all the `wanted` lanes, or in one for one word. */
export function failingLanes(wanted: u32): u32 {
  const size = width;
  const open = graph.openEdge ? changetype<Edge>(graph.openEdge).resting : 0;
  let first: usize = graph.edges;
  let failing: u32 = 0;
  for (let layer = graph.layers; layer < graph.edges && (failing & wanted) != wanted; layer += offsetof<Layer>()) {
    const end = changetype<Layer>(layer).edgesEnd;
    const isOpen = open != 0 && layer == graph.layers;
    const hidden = isOpen ? swapFirst(open, SURE) : <i8>0;
    let any = i8x16.splat(0);
    for (let at: u32 = 0; at < size; at += 16) {
      let signs = i8x16.splat(0);
      for (let edge = first; edge < end; edge += offsetof<Edge>())
        signs = v128.xor(signs, v128.load(changetype<Edge>(edge).resting + at));
      any = v128.or(any, signs);
    }
    if (isOpen) swapFirst(open, hidden);
    failing |= graph.lanes > 1 ? i8x16.bitmask(any) : <u32>(i8x16.bitmask(any) != 0);
    first = end;
  }
  return failing;
}
