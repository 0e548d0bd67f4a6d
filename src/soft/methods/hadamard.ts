// Maximum likelihood for a first-order Reed–Muller code, in n·log n steps. Its codewords are the linear functions a·j of the
// position j, and their complements. So the Hadamard transform of the ratios gives the correlation with every one of them.

import type { Candidate } from "../../backend/osd/index.js";
import { countBits } from "../../algebra/integers.js";
import { BitLayout } from "../../codes/general/bit-layout.js";
import { SURE_RATIO } from "../../support/ratios.js";
import { keep, type Method, metricOf, weakest } from "../core/method.js";

function transform(values: Float64Array): void {
  for (let half = 1; half < values.length; half *= 2) {
    for (let j = half; j < values.length; j = (j + 1) | half) {
      const [low, high] = [values[j - half], values[j]];
      values[j - half] = low + high;
      values[j] = low - high;
    }
  }
}

export function hadamard(layout: BitLayout): Method {
  const { code, wordBits: n } = layout;
  const mask = new Uint8Array(n);
  layout.bitsOf(code.encode(new Uint8Array(code.k)), mask);
  const correlations = new Float64Array(n);
  return {
    backend: "js",
    find(ratios, count) {
      // A known bit counts for more than all the others together, and no more, so that they are not lost in rounding.
      let sure = 1;
      for (const ratio of ratios) if (Math.abs(ratio) < SURE_RATIO) sure += Math.abs(ratio);
      for (let j = 0; j < n; j++) correlations[j] = (1 - 2 * mask[j]) * Math.max(-sure, Math.min(sure, ratios[j]));
      transform(correlations);
      // Codeword 2a is the function a·j, and 2a + 1 its complement.
      const costs = new Float64Array(2 * n);
      for (let a = 0; a < n; a++) costs[2 * a] = -(costs[2 * a + 1] = correlations[a]);
      const kept: Candidate[] = [];
      for (const index of weakest(costs, count)) {
        const flips: number[] = [];
        for (let j = 0; j < n; j++)
          if (((countBits((index >> 1) & j) ^ index ^ mask[j]) & 1) !== Number(ratios[j] < 0)) flips.push(j);
        keep(kept, { metric: metricOf(ratios, flips), flips }, count);
      }
      return kept;
    },
  };
}
