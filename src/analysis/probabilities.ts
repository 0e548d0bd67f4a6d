// What can be computed about a code: its error probabilities here, its weights in weights.ts, bounds in bounds.ts, and
// measured error rates in simulate.ts. design.ts, best-code.ts and identify/ choose or find a code. Start here.
//
// These are the exact error probabilities for one word. Each is a sum of positive terms, so it keeps its relative
// accuracy however small it is.

import type { Channel, MemorylessChannel } from "../channels/channel.js";
import { readDistribution } from "../channels/distribution.js";
import { type EbN0Channel, type GaussianChannel, channelFor } from "../channels/gaussian.js";
import { UniformChannel, hardChannel } from "../channels/models.js";
import { type Channels, readChannels } from "../codes/decoders/likelihood.js";
import { SyndromeTable, canTabulate } from "../codes/decoders/syndrome-table.js";
import {
  type Code,
  type SymbolCode,
  forEachCodeword,
  log2Size,
  sizeOf,
  symbolCodeOf,
} from "../codes/general/codewords.js";
import { LinearCode, isKnownMDS } from "../codes/linear/linear-code.js";
import { checkOptions, checkSize } from "../support/checks.js";
import { pastCapacity } from "./bounded-distance.js";
import { checkUniform, unionBound } from "./bounds.js";
import { logAdd, logBinomials, logOf, probabilityOf, sphereSizes, times } from "./combinatorics.js";
import { logNeighbours } from "./weights.js";

/**
 * The probability that `code.decode` does not return the word sent, whether it fails or miscorrects. The channel is
 * symmetric, erasure, burst, or Gaussian with each bit decided. With a binary channel and a code over GF(2^m), each symbol is sent as m bits.
 *
 * @throws RangeError if the channel is of another kind, or its alphabet does not fit the code.
 * @example
 * wordErrorProbability(hammingCode(3), binarySymmetric(0.1)); // => 0.1497…
 */
export function wordErrorProbability(code: Code, channel: Channel | GaussianChannel | EbN0Channel): number {
  const { alphabet, n, designDistance } = symbolCodeOf("code", code);
  return pastCapacity(hardChannel(channelFor(code, channel)), alphabet, n, designDistance);
}

/** The probability that a symmetric channel brings a word within `radius` of another codeword. */
function nearOtherCodeword(code: SymbolCode, channel: MemorylessChannel, radius: () => number): number {
  const { erases, hitProbability: p, inputs: q } = checkUniform(channel, code);
  if (erases) return 0;
  const t = radius();
  checkSize("n · t", Math.log2(code.n * (t + 1)), 24);
  const neighbours = logNeighbours(code);
  // Of the w places where the other word differs, i are not received as its symbol. Of the other places, at most t − i
  // are in error.
  const terms = neighbours.flatMap((logCount, w) => {
    if (logCount === -Infinity) return [];
    const misses = logBinomials(w, Math.log1p(-p / (q - 1)), Math.log(p / (q - 1)), t);
    const hits = logBinomials(code.n - w, Math.log(p), Math.log1p(-p), t);
    for (let j = 1; j < hits.length; j++) hits[j] = logAdd(hits[j], hits[j - 1]);
    return logCount + misses.map((log, i) => log + hits[Math.min(t - i, hits.length - 1)]).reduce(logAdd);
  });
  return probabilityOf(terms);
}

/**
 * The probability that `code.decode` returns a wrong codeword, on a symmetric channel. It needs the code's weights.
 *
 * @throws RangeError if the channel is not symmetric, or the weights are too many to count.
 * @example
 * miscorrectionProbability(repetitionCode(3), binarySymmetric(0.1)); // => 0.0280…
 */
export function miscorrectionProbability(code: Code, channel: MemorylessChannel): number {
  const plain = symbolCodeOf("code", code);
  return nearOtherCodeword(plain, channel, () => plain.t);
}

/**
 * The probability that a symmetric channel turns the word sent into another codeword, which no check can notice.
 *
 * @throws RangeError if the channel is not symmetric, or the weights are too many to count.
 * @example
 * undetectedErrorProbability(repetitionCode(3), binarySymmetric(0.1)); // => 0.00100…
 */
export function undetectedErrorProbability(code: Code, channel: MemorylessChannel): number {
  return nearOtherCodeword(symbolCodeOf("code", code), channel, () => 0);
}

const leaderWeights = /* @__PURE__ */ new WeakMap<LinearCode, readonly number[]>();

/** The decoder is right exactly when the error pattern is a coset leader. */
function byCosetLeaders(code: LinearCode, { hitProbability: p, inputs: q }: UniformChannel): number {
  const leaders = leaderWeights.get(code) ?? new SyndromeTable(code).leaderWeights;
  leaderWeights.set(code, leaders);
  const logs = logBinomials(code.n, Math.log(p), Math.log1p(-p));
  [...sphereSizes(code.n, q, leaders.length - 1)].forEach((size, w) => {
    logs[w] = logOf(size - BigInt(leaders[w])) + times(w, Math.log(p / (q - 1))) + times(code.n - w, Math.log1p(-p));
  });
  return probabilityOf(logs);
}

/** With s > n − k erasures, q^(s − n + k) codewords of an MDS code fit equally well. */
function byErasureCount({ n, k }: LinearCode, { hitProbability: p, inputs: q }: UniformChannel): number {
  const logs = logBinomials(n, Math.log(p), Math.log1p(-p)).slice(n - k + 1);
  return probabilityOf(logs.map((log, i) => log + Math.log1p(-(q ** -(i + 1)))));
}

/** For each output word, adds up P(codeword, output) over all codewords but the most probable. */
function byAllOutputs(code: SymbolCode, channels: MemorylessChannel[], priors: ArrayLike<number> | undefined): number {
  // A position with one output still takes a level of the recursion.
  const log2Outputs = channels.reduce((total, { outputs }) => total + Math.log2(Math.max(2, outputs)), 0);
  checkSize("codewords · output words, where there is no formula,", log2Size(code) + log2Outputs, 28);
  const size = sizeOf(code);
  const columns = channels.map(() => new Uint16Array(size));
  forEachCodeword(code, (word, index) => {
    word.forEach((symbol, i) => (columns[i][index] = symbol));
  });
  const partial = columns.map(() => new Float64Array(size));
  const visit = (i: number, joint: Float64Array): number => {
    let total = 0;
    if (i === code.n) {
      let best = 0;
      for (const p of joint) {
        total += Math.min(p, best);
        best = Math.max(p, best);
      }
      return total;
    }
    for (let output = 0; output < channels[i].outputs; output++) {
      for (let c = 0; c < size; c++) partial[i][c] = joint[c] * channels[i].likelihood(columns[i][c], output);
      total += visit(i + 1, partial[i]);
    }
    return total;
  };
  return visit(
    0,
    priors !== undefined
      ? Float64Array.from(readDistribution("priors", priors, size))
      : new Float64Array(size).fill(1 / size),
  );
}

/** How likely each codeword is to be sent. */
export interface PriorOptions {
  /** The probability of each word of `codewords(code)`. The default is uniform. */
  priors?: ArrayLike<number>;
}

/**
 * The word error probability of the best decoder there is: maximum likelihood, or with `priors` MAP. There are formulas
 * for linear codes within the limits of a `SyndromeTable` on a symmetric channel, for MDS codes on an erasure channel,
 * and for two words on either. Anything else is a sum over all outputs, of at most 2²⁸ terms.
 *
 * @throws RangeError if no formula applies and the words are too many to try.
 * @example
 * optimalErrorProbability(repetitionCode(3), binarySymmetric(0.1)); // => 0.0280…
 */
export function optimalErrorProbability(code: Code, channel: Channels, options: PriorOptions = {}): number {
  const plain = symbolCodeOf("code", code);
  const channels = readChannels(plain, channel);
  const { priors } = checkOptions("optimalErrorProbability", options, ["priors"]);
  if (channel instanceof UniformChannel && priors === undefined) {
    if (sizeOf(plain) === 2) return unionBound(plain, channel);
    const isUseful = channel.likelihood(0, 0) >= channel.likelihood(0, 1);
    if (plain instanceof LinearCode && channel.erases && isKnownMDS(plain)) return byErasureCount(plain, channel);
    if (plain instanceof LinearCode && !channel.erases && isUseful && canTabulate(plain))
      return byCosetLeaders(plain, channel);
  }
  return byAllOutputs(plain, channels, priors);
}
