// Chase's decoder with soft output, for one line of a product code at a time.

import type { SyndromeTable } from "../../backend/turbo/index.js";
import type { LinearCode } from "../../codes/linear/linear-code.js";
import { weakest } from "../core/method.js";
import { type LineTrials, lineTrials } from "./line-trials.js";

/** A trial's candidate differs from the hard decision in the weak bits that it flips, and in the errors that it finds. */
export class LineDecoder {
  readonly #n: number;
  readonly #t: number;
  readonly #flips: number;
  readonly #runTrials: LineTrials;
  /** For each bit: its hard decision, its |ratio|, and whether it is among the weak ones. */
  readonly #hard: Uint8Array;
  readonly #weights: Float64Array;
  readonly #isWeak: Uint8Array;
  /** For each bit, the least metric of a candidate that differs there from the best one. */
  readonly #rivals: Float64Array;
  /** For each trial: its errors, the weight of its flips, and its metric, which is infinite if it gives no candidate. */
  readonly #counts: Int32Array;
  readonly #errors: Int32Array;
  readonly #flipWeights: Float64Array;
  readonly #metrics: Float64Array;

  constructor(code: LinearCode, table: SyndromeTable | undefined, flips: number) {
    const { n, t } = code;
    const trials = 2 ** (this.#flips = Math.min(flips, n));
    [this.#n, this.#t, this.#runTrials] = [n, t, lineTrials(code, table, trials)];
    [this.#hard, this.#isWeak] = [new Uint8Array(n), new Uint8Array(n)];
    [this.#weights, this.#rivals] = [new Float64Array(n), new Float64Array(n)];
    [this.#counts, this.#errors] = [new Int32Array(trials), new Int32Array(trials * t)];
    [this.#flipWeights, this.#metrics] = [new Float64Array(trials), new Float64Array(trials)];
  }

  /** Reads a line from `start` of `ratios`, and puts its extrinsic values there. Its decision goes to the same place. */
  decode(ratios: Float64Array, start: number, decision: Uint8Array): void {
    const [n, t, hard, weights, rivals] = [this.#n, this.#t, this.#hard, this.#weights, this.#rivals];
    for (let i = 0; i < n; i++) {
      weights[i] = Math.abs(ratios[start + i]);
      decision[start + i] = hard[i] = Number(ratios[start + i] < 0);
      rivals[i] = Infinity;
    }
    const weak = weakest(weights, this.#flips);
    this.#runTrials(hard, weak, this.#counts, this.#errors);
    const best = this.#weigh(weak);
    const least = this.#metrics[best];
    if (least === Infinity) {
      ratios.fill(0, start, start + n);
      return;
    }
    for (let j = 0; j < weak.length; j++) decision[start + weak[j]] ^= (best >> j) & 1;
    for (let i = 0; i < this.#counts[best]; i++) decision[start + this.#errors[best * t + i]] ^= 1;
    this.#findRivals(weak, best);
    // With no rival, one would have to differ in about as many more bits as were tried. AFF3CT estimates it so too.
    const unrivalled = Math.max(0, this.#flipWeights[this.#flipWeights.length - 1] - least);
    for (let i = 0; i < n; i++) {
      const sign = 1 - 2 * decision[start + i];
      ratios[start + i] = rivals[i] < Infinity ? sign * (rivals[i] - least) - ratios[start + i] : sign * unrivalled;
    }
  }

  /** Fills in the metrics, and gives the trial with the least. */
  #weigh(weak: readonly number[]): number {
    const [t, counts, errors, isWeak] = [this.#t, this.#counts, this.#errors, this.#isWeak];
    const [weights, flipWeights, metrics] = [this.#weights, this.#flipWeights, this.#metrics];
    for (let j = 0; j < weak.length; j++) {
      isWeak[weak[j]] = 1;
      for (let i = 0; i < 1 << j; i++) flipWeights[(1 << j) + i] = flipWeights[i] + weights[weak[j]];
    }
    let best = 0;
    for (let trial = 0; trial < metrics.length; trial++) {
      let metric = counts[trial] < 0 ? Infinity : flipWeights[trial];
      // A trial that finds an error in a weak bit repeats the candidate of the trial that flips it the other way.
      for (let at = trial * t; at < trial * t + counts[trial]; at++)
        metric += isWeak[errors[at]] ? Infinity : weights[errors[at]];
      if ((metrics[trial] = metric) < metrics[best]) best = trial;
    }
    for (const bit of weak) isWeak[bit] = 0;
    return best;
  }

  #findRivals(weak: readonly number[], best: number): void {
    const metrics = this.#metrics;
    for (let trial = 0; trial < metrics.length; trial++) {
      const metric = metrics[trial];
      if (metric === Infinity) continue;
      for (let rest = trial ^ best; rest; rest &= rest - 1) this.#offer(weak[31 - Math.clz32(rest & -rest)], metric);
      this.#offerErrors(trial, best, metric);
      this.#offerErrors(best, trial, metric);
    }
  }

  /** Offers a rival for each error of one trial that another lacks. */
  #offerErrors(one: number, other: number, metric: number): void {
    const [t, counts, errors] = [this.#t, this.#counts, this.#errors];
    for (let i = 0; i < counts[one]; i++) {
      let j = 0;
      while (j < counts[other] && errors[other * t + j] !== errors[one * t + i]) j++;
      if (j === counts[other]) this.#offer(errors[one * t + i], metric);
    }
  }

  #offer(bit: number, metric: number): void {
    if (metric < this.#rivals[bit]) this.#rivals[bit] = metric;
  }
}
