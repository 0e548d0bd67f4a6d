import { readSigns } from "../../support/ratios.js";
import type { Scanner } from "./contract.js";

function weakestBits(ratios: Float32Array, m: number, count: number): number[] {
  const kept: number[] = [];
  // No comparison with NaN holds, so nothing is passed over until the list is full.
  for (let bit = 0, bound = NaN; count && bit < ratios.length; bit++) {
    const weight = Math.abs(ratios[bit]);
    if (weight >= bound) continue;
    const first = bit - (bit % m);
    let place = 0;
    while (place < kept.length && kept[place] < first) place++;
    // Its symbol may be listed already. Otherwise it takes the last place.
    if (place < kept.length && weight >= Math.abs(ratios[kept[place]])) continue;
    place = Math.min(place, count - 1);
    for (; place && Math.abs(ratios[kept[place - 1]]) > weight; place--) kept[place] = kept[place - 1];
    kept[place] = bit;
    if (kept.length === count) bound = Math.abs(ratios[kept[count - 1]]);
  }
  return kept;
}

export const jsScanner: Scanner = { readSigns, weakestBits };
