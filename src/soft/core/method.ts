import type { Candidate } from "../../backend/osd/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import type { Symbols } from "../../support/symbols.js";

/** One way to decode softly. */
export interface Method {
  readonly backend: Backend;
  /** Up to `count` distinct codewords for the checked ratios of one word, best first. `hard` is their hard decision. */
  find(ratios: Float32Array, count: number, hard: Symbols): Candidate[];
}

export function metricOf(ratios: Float32Array, flips: readonly number[]): number {
  let metric = 0;
  for (const bit of flips) metric += Math.abs(ratios[bit]);
  return metric;
}

/** The indices of the `count` least weights, least first. Of equal ones, the earlier comes first. */
export function weakest(weights: Float32Array | Float64Array, count: number): number[] {
  if (count > 32) return [...weights.keys()].sort((a, b) => weights[a] - weights[b] || a - b).slice(0, count);
  const kept: number[] = [];
  for (let i = 0; count && i < weights.length; i++) {
    if (kept.length === count && weights[i] >= weights[kept[count - 1]]) continue;
    let place = Math.min(kept.length, count - 1);
    for (; place && weights[kept[place - 1]] > weights[i]; place--) kept[place] = kept[place - 1];
    kept[place] = i;
  }
  return kept;
}

/** Keeps a candidate if it is new and among the best `count`. Flips are ascending. */
export function keep(kept: Candidate[], candidate: Candidate, count: number): void {
  const { metric, flips } = candidate;
  const isSame = (other: Candidate): boolean => other.metric === metric && String(other.flips) === String(flips);
  if (metric >= (kept.at(count - 1)?.metric ?? Infinity) || kept.some(isSame)) return;
  kept.splice(kept.filter((other) => other.metric <= metric).length, 0, candidate);
  if (kept.length > count) kept.pop();
}
