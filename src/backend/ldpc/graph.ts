// Walks over a Tanner graph in plain JavaScript, which the twin shares with the encoder and with sum-product.

import type { SparseRows } from "../../algebra/sparse.js";
import { disagreementOf } from "../../support/ratios.js";
import type { BeliefBatch, Run, TannerGraph } from "./contract.js";

/** Fills the codeword and the posteriors of word i, where they are wanted, from the belief in each bit that was sent. */
export function writeBeliefs(
  { codewords, posteriors }: BeliefBatch,
  i: number,
  beliefs: Int8Array | Float64Array,
  scale: number,
): void {
  const start = i * beliefs.length;
  for (let j = 0; codewords && j < beliefs.length; j++) codewords[start + j] = +(beliefs[j] < 0);
  for (let j = 0; posteriors && j < beliefs.length; j++) posteriors[start + j] = beliefs[j] / scale;
}

/** Calls `visit` with each variable of some runs, and its position. */
export function forEachPlace(runs: readonly Run[], visit: (variable: number, position: number) => void): void {
  for (const [variable, length, position, step] of runs)
    for (let i = 0; i < length; i++) visit(variable + i, position + i * step);
}

/** The rows of H, each as its variables. */
export function rowsOf({ lifting, layers, isOpen }: Pick<TannerGraph, "lifting" | "layers" | "isOpen">): SparseRows {
  const starts = new Int32Array(layers.length * lifting + 1);
  const entries = new Int32Array(layers.reduce((sum, { length }) => sum + length, 0) * lifting - Number(isOpen));
  let [row, at] = [0, 0];
  for (const layer of layers) {
    for (let i = 0; i < lifting; i++) {
      const count = layer.length - Number(isOpen && !row);
      for (let j = 0; j < count; j++) entries[at++] = layer[j][0] * lifting + ((i + layer[j][1]) % lifting);
      starts[++row] = at;
    }
  }
  return { starts, entries };
}

/**
 * Writes the message of word i from the belief in each variable, and the rest of its outcome if it is decoded or `isLast`. It
 * returns whether the word has ended. `sure` is the belief in a constant 0.
 */
export function settleWord(
  graph: TannerGraph,
  { starts, entries }: SparseRows,
  batch: BeliefBatch,
  i: number,
  { beliefs, scale, sure }: { beliefs: Int8Array | Float64Array; scale: number; sure: number },
  isLast: boolean,
): boolean {
  const { wordBits: n, messageBits: k } = graph;
  let isDecoded = true;
  for (let row = 1, at = 0; isDecoded && row < starts.length; row++) {
    let parity = 0;
    for (; at < starts[row]; at++) parity ^= +(beliefs[entries[at]] < 0);
    isDecoded = !parity;
  }
  if (!isDecoded && !isLast) return false;
  forEachPlace(graph.message, (variable, position) => {
    batch.messages[i * k + position] = +(beliefs[variable] < 0);
    isDecoded &&= beliefs[variable] !== 0;
  });
  if (!isDecoded && !isLast) return false;
  const sent = new Float64Array(n).fill(sure);
  forEachPlace(graph.sent, (variable, position) => (sent[position] = beliefs[variable]));
  const fit = disagreementOf(
    Uint8Array.from(sent, (belief) => +(belief < 0)),
    batch.ratios.subarray(i * n, (i + 1) * n),
  );
  batch.corrections[i] = isDecoded ? fit.corrections : -1;
  batch.metrics[i] = isDecoded ? fit.metric : Infinity;
  writeBeliefs(batch, i, sent, scale);
  return true;
}
