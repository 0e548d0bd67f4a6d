// H is made of z × z blocks, each a sum of shifted identities. A row of blocks is a layer, and one shifted identity an edge. The z
// checks of a layer lie side by side in the lanes. A small code has 16 words interleaved, which is again such a code, with z and
// every shift 16 times as great. So `width`, the bytes of a column, is z or 16·z.
//
// A column's beliefs are stored twice, end to end, so that any rotation of them is an unaligned load. Each edge writes them back
// as it has rotated them, to another buffer, and the next edge of that column reads from there:
//
//   read:   | ......... in ─────────────── width ──────> ......... |
//   write:  | out ───── width ──────> | out ───── width ──────> | 16 more |
//
// src/backend/ldpc/wasm-layout.ts works out those addresses, and writes the lists below to the heap.

export const STAGE_RATIOS: i32 = 1 << 20;
export const MAX_WORDS: i32 = 1024;
export const MAX_VARIABLES: i32 = 1 << 17;

/** An f32 for each bit sent. */
export const INPUT: usize = memory.data(4 * STAGE_RATIOS + 256, 64);
/** For each bit sent, its belief at the end. Negative means 1. */
export const OUTPUT: usize = memory.data(STAGE_RATIOS + 64, 64);
export const MESSAGES: usize = memory.data(STAGE_RATIOS + 64, 64);
/** For each word: an i32 count of changed bits or −1, an i32 count of iterations, an f64 metric, and the f32 scale of its beliefs. */
export const CORRECTIONS: usize = memory.data(4 * MAX_WORDS, 16);
export const ITERATIONS: usize = memory.data(4 * MAX_WORDS, 16);
export const METRICS: usize = memory.data(8 * MAX_WORDS, 16);
export const SCALES: usize = memory.data(4 * MAX_WORDS, 16);
/** One word's beliefs, in the order of its variables, and its rounded ratios. */
export const BELIEFS: usize = memory.data(MAX_VARIABLES + 64, 64);
export const ROUNDED: usize = memory.data(MAX_VARIABLES + 64, 64);
/** The rest of the memory. */
export const HEAP: usize = (__heap_base + 63) & ~63;

@unmanaged
export class Edge {
  from!: u32;
  to!: u32;
  /** Where its beliefs are between iterations. */
  resting!: u32;
}

@unmanaged
export class Layer {
  /** Where its edges end, and its merges. */
  edgesEnd!: u32;
  mergesEnd!: u32;
}

/** A second edge of a layer in one column writes to a buffer of its own. What it changed is then added to the first one's. */
@unmanaged
export class Merge {
  before!: u32;
  after!: u32;
  first!: u32;
  to!: u32;
}

@unmanaged
export class Column {
  buffer!: u32;
  /** The variable that lies first in that buffer. */
  rotation!: u32;
}

/** Neighbouring variables, and where they lie in a word or a message. */
@unmanaged
export class Run {
  variable!: u32;
  length!: u32;
  position!: u32;
  step!: u32;
}

/** Each list is given by its start, and ends where the next begins. */
@unmanaged
export class Graph {
  z!: u32;
  lanes!: u32;
  wordBits!: u32;
  messageBits!: u32;
  firstFiller!: u32;
  fillers!: u32;
  /** The edge whose first check is not in H, if there is one. It is in the first layer. */
  openEdge!: u32;
  layers!: u32;
  edges!: u32;
  merges!: u32;
  columns!: u32;
  sentRuns!: u32;
  messageRuns!: u32;
  listsEnd!: u32;
  /** A byte for each edge of each check: what the check last added to that belief. */
  replies!: u32;
  repliesEnd!: u32;
}

export let graph: Graph = changetype<Graph>(0);
export let width: u32 = 0;

/** Takes the graph at the start of the heap. */
export function setGraph(): void {
  graph = changetype<Graph>(HEAP);
  width = graph.z * graph.lanes;
  assert(width >= 16 && graph.repliesEnd <= (<u32>memory.size()) << 16, "the graph fits");
}
