// The sum-product algorithm in plain form, a check at a time, in 64-bit floats. It is the reference for the kernels.

import type { SparseRows } from "../../algebra/sparse.js";
import {
  type BeliefPropagation,
  MAX_CHECK_WEIGHT,
  type TannerGraph,
  forEachPlace,
  rowsOf,
  settleWord,
} from "../../backend/ldpc/index.js";
import type { Ratios } from "../../support/ratios.js";

/** tanh(x/2) is 1 to the last bit from about here on. */
const SURE = 36;

/** The belief in each variable from the channel alone. */
export function channelBeliefs(
  { lifting, columns, sent, fillers: [start, count] }: TannerGraph,
  ratios: Ratios,
): Float64Array {
  const beliefs = new Float64Array(lifting * columns);
  // Two infinite ratios for one variable may disagree.
  forEachPlace(sent, (variable, position) => (beliefs[variable] = beliefs[variable] + ratios[position] || 0));
  return beliefs.fill(Infinity, start, start + count);
}

/** A check replies to each bit with 2·atanh(Π tanh(x/2)), over the opinions x of its other bits. */
function iterate(
  { starts, entries }: SparseRows,
  beliefs: Float64Array,
  replies: Float64Array,
  [halves, products]: Float64Array[],
): void {
  for (let row = 0; row + 1 < starts.length; row++) {
    const [first, weight] = [starts[row], starts[row + 1] - starts[row]];
    for (let j = 0, product = 1; j < weight; j++) {
      products[j] = product;
      product *= halves[j] = Math.tanh((beliefs[entries[first + j]] -= replies[first + j]) / 2);
    }
    for (let j = weight - 1, product = 1; j >= 0; j--) {
      replies[first + j] = Math.max(-SURE, Math.min(SURE, 2 * Math.atanh(products[j] * product)));
      beliefs[entries[first + j]] += replies[first + j];
      product *= halves[j];
    }
  }
}

export function sumProduct(graph: TannerGraph): BeliefPropagation {
  const rows = rowsOf(graph);
  const room = [0, 0].map(() => new Float64Array(MAX_CHECK_WEIGHT));
  return (_, batch, maxIterations) => {
    for (let i = 0; i < batch.corrections.length; i++) {
      const beliefs = channelBeliefs(graph, batch.ratios.subarray(i * graph.wordBits, (i + 1) * graph.wordBits));
      const replies = new Float64Array(rows.entries.length);
      do iterate(rows, beliefs, replies, room);
      while (
        !settleWord(
          graph,
          rows,
          batch,
          i,
          { beliefs, scale: 1, sure: Infinity },
          ++batch.iterations[i] === maxIterations,
        )
      );
    }
  };
}
