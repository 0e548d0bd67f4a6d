// Information measures, in bits.

import { checkSize, lengthOf } from "../support/checks.js";
import { iterateCapacity } from "./blahut-arimoto.js";
import { type MemorylessChannel, checkMemoryless } from "./channel.js";
import { readDistribution, sum } from "./distribution.js";
import { GaussianChannel, gaussianCapacity } from "./gaussian.js";
import { UniformChannel } from "./models.js";

/**
 * H(X) = −Σ p·log₂ p
 *
 * @throws RangeError if the probabilities do not add up to 1.
 * @example
 * entropy([0.5, 0.25, 0.25]); // => 1.5
 */
export function entropy(distribution: ArrayLike<number>): number {
  const probabilities = readDistribution("distribution", distribution, lengthOf("distribution", distribution));
  return probabilities.reduce((total, p) => (p ? total - p * Math.log2(p) : total), 0);
}

function readInput(channel: MemorylessChannel, input: ArrayLike<number> | undefined): number[] {
  const { inputs } = checkMemoryless("channel", channel);
  return input === undefined ? new Array<number>(inputs).fill(1 / inputs) : readDistribution("input", input, inputs);
}

/**
 * P(x, y) in row x and column y. `input` is the distribution of x, by default uniform.
 *
 * @throws RangeError if `input` is no distribution on the channel's inputs.
 * @example
 * jointDistribution(binarySymmetric(0.25)); // => [[0.375, 0.125], [0.125, 0.375]]
 */
export function jointDistribution(channel: MemorylessChannel, input?: ArrayLike<number>): number[][] {
  const weights = readInput(channel, input);
  return channel.matrix().map((row, x) => row.map((p) => weights[x] * p));
}

function mix(rows: number[][], weights: number[]): number[] {
  const mixture = new Array<number>(rows[0].length).fill(0);
  rows.forEach((row, x) => {
    for (let y = 0; y < row.length; y++) mixture[y] += weights[x] * row[y];
  });
  return mixture;
}

/**
 * P(y). `input` is the distribution of x, by default uniform.
 *
 * @throws RangeError if `input` is no distribution on the channel's inputs.
 * @example
 * outputDistribution(binaryErasure(0.25)); // => [0.375, 0.375, 0.25]
 */
export function outputDistribution(channel: MemorylessChannel, input?: ArrayLike<number>): number[] {
  const weights = readInput(channel, input);
  return mix(channel.matrix(), weights);
}

/** D(P(· | x) ‖ P(·)) for each input x. */
function divergences(rows: number[][], weights: number[]): number[] {
  const output = mix(rows, weights);
  return rows.map((row) => sum(row.map((p, y) => (p && output[y] ? p * Math.log2(p / output[y]) : 0))));
}

/**
 * I(X; Y). `input` is the distribution of X, by default uniform.
 *
 * @throws RangeError if `input` is no distribution on the channel's inputs.
 * @example
 * mutualInformation(binaryErasure(0.25), [0.5, 0.5]); // => 0.75
 */
export function mutualInformation(channel: MemorylessChannel, input?: ArrayLike<number>): number {
  const weights = readInput(channel, input);
  return Math.max(0, sum(divergences(channel.matrix(), weights).map((d, x) => weights[x] * d)));
}

/**
 * The greatest mutual information, in bits a use. Where there is no formula it is within 10⁻⁹.
 *
 * @throws TypeError if the channel is neither memoryless nor Gaussian.
 * @example
 * capacity(binaryErasure(0.25)); // => 0.75
 */
export function capacity(channel: MemorylessChannel | GaussianChannel): number {
  if (channel instanceof GaussianChannel) return gaussianCapacity(channel);
  const { inputs, outputs } = checkMemoryless("channel", channel);
  if (channel instanceof UniformChannel) {
    const p = channel.hitProbability;
    if (channel.erases) return (1 - p) * Math.log2(inputs);
    return Math.max(0, Math.log2(inputs) - entropy([p, 1 - p]) - p * Math.log2(inputs - 1));
  }
  checkSize("the entries of a channel whose capacity has no formula", Math.log2(inputs * outputs), 16);
  return iterateCapacity(channel.matrix());
}

/**
 * β = Σ √(P(y | a)·P(y | b)), for the two inputs that are hardest to tell apart.
 *
 * @throws TypeError if the channel is not memoryless.
 * @example
 * bhattacharyyaParameter(binarySymmetric(0.1)); // => 0.600…
 */
export function bhattacharyyaParameter(channel: MemorylessChannel): number {
  const { inputs, outputs } = checkMemoryless("channel", channel);
  const distinct = channel instanceof UniformChannel ? 2 : inputs;
  checkSize("inputs² · outputs of the channel", Math.log2(distinct ** 2 * outputs), 28);
  let worst = 0;
  for (let a = 0; a < distinct; a++) {
    for (let b = 0; b < a; b++) {
      let overlap = 0;
      for (let y = 0; y < outputs; y++) overlap += Math.sqrt(channel.likelihood(a, y) * channel.likelihood(b, y));
      worst = Math.max(worst, overlap);
    }
  }
  return worst;
}
