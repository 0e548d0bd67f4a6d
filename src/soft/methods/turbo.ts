// Pyndiah, "Near-optimum decoding of product codes: block turbo codes" (1998). Chase's decoder runs on the rows and on the columns
// in turn. What it learns of each bit from the others, the extrinsic value, is added to the channel's ratio for the next turn.

import { engineOf } from "../../codes/core/codec.js";
import { MAX_ITERATIONS, type ProductCode, decodeRows, iterate, turned } from "../../codes/derived/product.js";
import type { LinearCode } from "../../codes/linear/linear-code.js";
import { checkInteger, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { differences } from "../../support/symbols.js";
import { type Method, metricOf, weakest } from "../core/method.js";

/** A known bit has this ratio, as sums and differences of infinities would be no numbers. */
const CERTAIN = 1e40;

/** The weight of the extrinsic values. They are overconfident, as Chase's decoder sees few of the codewords. */
const ALPHA = 0.5;

/** Chase's decoder with soft output, for one line of a grid at a time. */
class LineDecoder {
  readonly #code: LinearCode;
  readonly #flips: number;
  readonly #words: Uint8Array<ArrayBuffer>;
  readonly #codewords: Uint8Array<ArrayBuffer>;
  readonly #messages: Uint8Array<ArrayBuffer>;
  readonly #corrections: Int32Array;
  readonly #weights: Float64Array;
  /** For each bit, the least metric of a candidate that differs there from the best one. */
  readonly #rivals: Float64Array;
  /** The bits in which each candidate differs from the hard decision, end to end, and where each candidate's bits start. */
  readonly #changes: Int32Array;
  readonly #starts: Int32Array;
  readonly #metrics: Float64Array;

  constructor(code: LinearCode, flips: number) {
    const trials = 2 ** (this.#flips = Math.min(flips, code.n));
    this.#code = code;
    [this.#words, this.#codewords, this.#messages] = [code.n, code.n, code.k].map(
      (length) => new Uint8Array(trials * length),
    );
    [this.#weights, this.#rivals, this.#metrics] = [code.n, code.n, trials].map((length) => new Float64Array(length));
    [this.#corrections, this.#changes, this.#starts] = [trials, trials * (flips + code.t), trials + 1].map(
      (length) => new Int32Array(length),
    );
  }

  /** Reads a line from `start` of `inputs`, and writes its decision and extrinsic values at the same place. */
  decode(inputs: Float64Array, start: number, decision: Uint8Array, extrinsic: Float64Array): void {
    const { n } = this.#code;
    const [weights, rivals, metrics, changes, starts] = [
      this.#weights,
      this.#rivals,
      this.#metrics,
      this.#changes,
      this.#starts,
    ];
    for (let i = 0; i < n; i++) {
      weights[i] = Math.abs(inputs[start + i]);
      decision[start + i] = this.#words[i] = Number(inputs[start + i] < 0);
    }
    const weak = weakest(weights, this.#flips);
    const best = this.#tryPatterns(weak);
    if (metrics[best] === Infinity) {
      extrinsic.fill(0, start, start + n);
      return;
    }
    for (let at = starts[best]; at < starts[best + 1]; at++) decision[start + changes[at]] ^= 1;

    rivals.fill(Infinity);
    for (let trial = 0; trial < metrics.length; trial++) {
      // Both lists ascend, so merging them finds the bits that only one has.
      for (
        let a = starts[best], b = starts[trial];
        metrics[trial] < Infinity && (a < starts[best + 1] || b < starts[trial + 1]);
      ) {
        const own = a < starts[best + 1] ? changes[a] : n;
        const other = b < starts[trial + 1] ? changes[b] : n;
        if (own !== other) rivals[Math.min(own, other)] = Math.min(rivals[Math.min(own, other)], metrics[trial]);
        a += Number(own <= other);
        b += Number(other <= own);
      }
    }
    // With no rival, one would have to differ in about as many more bits as were tried. AFF3CT estimates it so too.
    const unrivalled = Math.max(0, weak.reduce((sum, bit) => sum + weights[bit], 0) - metrics[best]);
    for (let i = 0; i < n; i++) {
      const sign = 1 - 2 * decision[start + i];
      extrinsic[start + i] =
        rivals[i] < Infinity ? sign * (rivals[i] - metrics[best]) - inputs[start + i] : sign * unrivalled;
    }
  }

  /** Decodes the first word with every pattern of flips, and gives the trial with the least metric. */
  #tryPatterns(weak: number[]): number {
    const { n } = this.#code;
    const [words, codewords, metrics, changes, weights] = [
      this.#words,
      this.#codewords,
      this.#metrics,
      this.#changes,
      this.#weights,
    ];
    weak.forEach((bit, i) => {
      words.copyWithin(n << i, 0, n << i);
      for (let at = (n << i) + bit; at < n << (i + 1); at += n) words[at] ^= 1;
    });
    engineOf(this.#code).decodeMany({ words, codewords, messages: this.#messages, corrections: this.#corrections });
    let best = 0;
    for (let trial = 0, end = 0; trial < metrics.length; this.#starts[++trial] = end) {
      let metric = this.#corrections[trial] < 0 ? Infinity : 0;
      for (let i = 0, at = trial * n; metric < Infinity && i < n; i++, at++) {
        if (codewords[at] !== words[i]) metric += weights[(changes[end++] = i)];
      }
      if ((metrics[trial] = metric) < metrics[best]) best = trial;
    }
    return best;
  }
}

export function turbo(code: ProductCode, iterations: number, flips: number): Method {
  if (code.alphabet.order > 2) throw valueError(`code must be binary for "turbo", got one over ${code.alphabet.name}`);
  checkInteger("iterations", iterations, 1, MAX_ITERATIONS);
  checkSize('2^flips · n for "turbo"', checkInteger("flips", flips, 1, 10) + Math.log2(code.n), 26);
  const { rowCode, columnCode, n } = code;
  const codes = [rowCode, columnCode];
  const decoders = codes.map((one) => new LineDecoder(one, flips));
  return {
    backend: code.backend,
    find(ratios) {
      const rows = new Float64Array(ratios).map((ratio) => Math.max(-CERTAIN, Math.min(CERTAIN, ratio)));
      const channel = [rows, turned(rows, columnCode.n, rowCode.n)];
      const hard = new Uint8Array(n).map((_, i) => Number(ratios[i] < 0));
      let [extrinsic, decision] = [new Float64Array(n), hard.slice()];
      for (let turn = 0; turn < 2 * iterations; turn++) {
        const side = turn & 1;
        const [width, height] = [codes[side].n, codes[1 - side].n];
        for (let i = 0; i < n; i++) extrinsic[i] = channel[side][i] + ALPHA * extrinsic[i];
        for (let start = 0; start < n; start += width) decoders[side].decode(extrinsic, start, decision, extrinsic);
        const across = turned(decision, height, width);
        // A grid that the other code takes as it is needs no more turns.
        const isDone = !decodeRows(codes[1 - side], across.slice()).some(Boolean);
        if (side) decision = across;
        if (isDone) break;
        extrinsic = turned(extrinsic, height, width);
      }
      const codeword = iterate(code, decision, undefined, 2);
      const flipped = codeword ? differences(hard, codeword) : [];
      const metric = metricOf(ratios, flipped);
      return codeword && metric < Infinity ? [{ metric, flips: flipped }] : [];
    },
  };
}
