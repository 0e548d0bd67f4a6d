// Ordered statistics, for the words of a short code on which belief propagation fails.

import { GF } from "../../algebra/field.js";
import { log2Sphere, range } from "../../algebra/integers.js";
import { buildMatrix } from "../../algebra/matrix.js";
import { type BeliefBatch, type TannerGraph, forEachPlace, rowsOf, settleWord } from "../../backend/ldpc/index.js";
import { type CheckColumns, MAX_STEPS, osdSearch } from "../../backend/osd/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { lazy } from "../../support/cache.js";
import { checkInteger, checkSize } from "../../support/checks.js";
import { channelBeliefs } from "./sum-product.js";

/** Reducing H takes the cube of this for each word. */
const MAX_FALLBACK_VARIABLES = 1024;
/** How many codewords the caller's test is asked about. */
const CANDIDATES = 16;

export type Accept = (message: Uint8Array) => boolean;

function independentChecks(graph: TannerGraph): CheckColumns {
  const [{ starts, entries }, n] = [rowsOf(graph), graph.lifting * graph.columns];
  const { matrix, pivots } = buildMatrix(GF(2), starts.length - 1, n, (row, i) => {
    for (const variable of entries.subarray(starts[i], starts[i + 1])) row[variable] = 1;
  }).rowReduce();
  const planes = range(0, Math.ceil(pivots.length / 32)).map(() => new Int32Array(n + 1));
  for (let row = 0; row < pivots.length; row++)
    matrix.rowView(row).forEach((bit, j) => (planes[row >> 5][j] |= bit << row));
  return { n, rows: pivots.length, planes };
}

/** A function that decodes word i of a batch anew, and leaves it as it is if no codeword is accepted. */
export function orderedFallback(
  graph: TannerGraph,
  order: number,
  wanted: Backend | undefined,
): (batch: BeliefBatch, i: number, accept?: Accept) => void {
  const { wordBits: n, messageBits: k } = graph;
  checkInteger("the columns of H", graph.lifting * graph.columns, 1, MAX_FALLBACK_VARIABLES, ' for "osd"');
  checkSize(
    `the patterns of order ${order} on ${k} bits`,
    log2Sphere(k, Math.min(order, k >> 1), 2),
    Math.log2(MAX_STEPS) - 2,
  );
  const [{ search }, checks, rows] = [osdSearch(wanted), lazy(() => independentChecks(graph)), rowsOf(graph)];
  return (batch, i, accept) => {
    const ratios = Float32Array.from(channelBeliefs(graph, batch.ratios.subarray(i * n, (i + 1) * n)));
    const found = search(checks(), ratios, Math.min(order, k), accept ? CANDIDATES : 2) ?? [];
    // With a tie for the best, some bit is not decided. Only the caller's test can choose, and in silence not even that.
    if (found.at(0)?.metric === found.at(1)?.metric && (!accept || !found[0]?.metric)) return;
    for (const { flips } of found) {
      const beliefs = Float64Array.from(ratios, (ratio) => Math.abs(ratio) || Number.MIN_VALUE);
      for (const [variable, ratio] of ratios.entries())
        if (ratio < 0 !== flips.includes(variable)) beliefs[variable] *= -1;
      const message = new Uint8Array(k);
      forEachPlace(graph.message, (variable, position) => (message[position] = +(beliefs[variable] < 0)));
      if (accept && !accept(message)) continue;
      settleWord(graph, rows, batch, i, { beliefs, scale: 1, sure: Infinity }, true);
      return;
    }
  };
}
