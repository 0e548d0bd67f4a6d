// The likeliest way through a trellis, for each kind of ending.

import { range } from "../../algebra/integers.js";
import { type Trellis, type TrellisSearch, ratioLimit } from "../../backend/viterbi/index.js";
import type { ShiftRegister } from "../../codes/convolutional/register.js";
import type { Ratios } from "../../support/ratios.js";

/** The most start states that a tail-biting search tries. A code up to K = 9 has no more. */
export const MAX_STARTS = 256;

/** Starts a search on the ratios that some steps send. Floats are rounded to the integers that it takes. */
export function loadRatios(
  search: TrellisSearch,
  register: ShiftRegister,
  ratios: Ratios,
  steps: number,
  limit = ratioLimit(register.trellis),
): void {
  search.begin(register.trellis, steps);
  search.load(ratios, limit);
  if (register.isPunctured) register.depuncture(search.symbols, steps);
}

/** The cheapest end state, among those whose own bits are `wanted` if that is given. The lowest wins a tie. */
export function cheapestEnd(search: TrellisSearch, { states, mask }: Trellis, wanted?: number): number {
  let best = wanted ?? 0;
  const step = wanted === undefined ? 1 : mask + 1;
  for (let state = best + step; state < states; state += step)
    if (search.costOf(state) < search.costOf(best)) best = state;
  return best;
}

/**
 * Traces the cheapest way that ends in the state in which it began, and returns false if it gives up. A pass from all states
 * bounds the cost of each end from below. So the ends are tried in that order, each from its own start, until the bound reaches
 * the best that has been found.
 */
export function traceTailBiting(search: TrellisSearch, trellis: Trellis): boolean {
  const { mask } = trellis;
  search.forward();
  const first = cheapestEnd(search, trellis);
  if (((search.traceBack(first) ^ first) & mask) === 0) return true;

  const bounds = range(0, mask + 1).map((state) => search.costOf(cheapestEnd(search, trellis, state)));
  const order = range(0, mask + 1).sort((a, b) => bounds[a] - bounds[b]);
  let [least, tried] = [Infinity, 0];
  for (; tried <= mask && bounds[order[tried]] < least; tried++) {
    if (tried === MAX_STARTS) return false;
    search.forward(order[tried]);
    const end = cheapestEnd(search, trellis, order[tried]);
    if (search.costOf(end) >= least) continue;
    least = search.costOf(end);
    search.traceBack(end);
  }
  return true;
}
