import { type MemorylessChannel, checkMemoryless } from "../channels/channel.js";
import { type EbN0Channel, GaussianChannel, channelFor, logTail } from "../channels/gaussian.js";
import { bhattacharyyaParameter } from "../channels/information.js";
import { UniformChannel } from "../channels/models.js";
import { checkInputs } from "../codes/decoders/likelihood.js";
import { type Code, type SymbolCode, symbolCodeOf } from "../codes/general/codewords.js";
import { checkInteger, checkOptions, checkSize } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { logAdd, sphereSizes, times } from "./combinatorics.js";
import { logNeighbours } from "./weights.js";

/** The length, distance and alphabet for which the size of a code is bounded. */
export interface BoundOptions {
  /** The length, at most 65536. */
  n: number;
  /** The minimum distance. */
  d: number;
  /** The number of symbols. The default is 2. */
  q?: number;
}

function readBound(owner: string, options: BoundOptions): Required<BoundOptions> {
  const { n, d, q = 2 } = checkOptions(owner, options, ["n", "d", "q"]);
  return { n: checkInteger("n", n, 1, 65536), d: checkInteger("d", d, 1, n), q: checkInteger("q", q, 2, 65536) };
}

/**
 * q^(n − d + 1), which no code's number of words exceeds. MDS codes meet it. Singleton, "Maximum distance q-nary codes"
 * (1964).
 *
 * @throws RangeError if n, d or q is out of range.
 * @example
 * singletonBound({ n: 7, d: 5, q: 8 }); // => 512n
 */
export function singletonBound(options: BoundOptions): bigint {
  const { n, d, q } = readBound("singletonBound", options);
  return BigInt(q) ** BigInt(n - d + 1);
}

/**
 * How many disjoint spheres of radius ⌊(d − 1)/2⌋ could fit, which no code's size exceeds. Perfect codes meet it.
 *
 * @throws RangeError if n, d or q is out of range.
 * @example
 * hammingBound({ n: 23, d: 7 }); // => 4096n
 */
export function hammingBound(options: BoundOptions): bigint {
  const { n, d, q } = readBound("hammingBound", options);
  let volume = 0n;
  for (const size of sphereSizes(n, q, (d - 1) >> 1)) volume += size;
  return BigInt(q) ** BigInt(n) / volume;
}

/** Σ A_w·P_w, from the logarithm of each P_w. A bound may exceed 1. */
function sumOverNeighbours(code: SymbolCode, logPairwise: (distance: number) => number): number {
  return Math.exp(
    logNeighbours(code).reduce(
      (total, log, w) => (log > -Infinity ? logAdd(total, log + logPairwise(w)) : total),
      -Infinity,
    ),
  );
}

/**
 * A(β) − 1, for the code's weight enumerator A and the channel's Bhattacharyya parameter β: an upper bound on the word
 * error probability of maximum-likelihood decoding.
 *
 * @throws RangeError if the code's weights are too many to count.
 * @example
 * bhattacharyyaBound(repetitionCode(3), binarySymmetric(0.1)); // => 0.216…
 */
export function bhattacharyyaBound(code: Code, channel: MemorylessChannel): number {
  const plain = symbolCodeOf("code", code);
  checkInputs("channel", checkMemoryless("channel", channel), plain);
  const logBeta = Math.log(bhattacharyyaParameter(channel));
  return sumOverNeighbours(plain, (w) => times(w, logBeta));
}

export function checkUniform(channel: MemorylessChannel, code: SymbolCode): UniformChannel {
  checkInputs("channel", checkMemoryless("channel", channel), code);
  if (channel instanceof UniformChannel) return channel;
  throw valueError("channel must be a symmetric or an erasure channel, got a general one");
}

/**
 * For each distance up to n, the logarithm of the probability that a word at that distance is more likely than the one
 * sent, with ties counted as half.
 *
 * At each position where the two words differ, the output favours the word sent, the other word, or neither, so the
 * lead of one over the other is a random walk. Replacing the first two probabilities with their geometric mean takes
 * out the factor β^w, and leaves a walk whose probabilities stay within a float's range.
 */
function logPairwiseErrors(channel: UniformChannel, n: number): number[] {
  const beta = bhattacharyyaParameter(channel);
  const [own, rival] = [channel.likelihood(0, 0), channel.likelihood(0, 1)];
  if (!beta) return new Array<number>(n + 1).fill(-Infinity);
  const odds = Math.sqrt(Math.min(own, rival) / Math.max(own, rival)) || 0;
  const step = Math.sqrt(own * rival) / beta;
  // The walk is symmetric, so only its leads from 0 up are kept.
  let walk = new Float64Array(n + 2).fill(1, 0, 1);
  const logs = [Math.log(0.5)];
  for (let w = 1; w <= n; w++) {
    const last = walk;
    walk = new Float64Array(n + 2);
    let total = 0;
    for (let lead = w; lead >= 0; lead--) {
      walk[lead] = (1 - 2 * step) * last[lead] + step * (last[Math.abs(lead - 1)] + last[lead + 1]);
      total = total * odds + (lead ? walk[lead] : walk[0] / 2);
    }
    logs.push(w * Math.log(beta) + Math.log(total));
  }
  return logs;
}

/**
 * Σ A_w·P_w with the exact probability P_w of preferring one word at distance w: an upper bound on the word error
 * probability of maximum-likelihood decoding, on a symmetric or an erasure channel with n of at most 2¹⁴, or on a Gaussian one.
 *
 * @throws RangeError if the code's weights are too many to count.
 * @example
 * unionBound(repetitionCode(3), binarySymmetric(0.1)); // => 0.0280…
 */
export function unionBound(code: Code, channel: MemorylessChannel | GaussianChannel | EbN0Channel): number {
  const plain = symbolCodeOf("code", code);
  const rated = channelFor(code, channel);
  if (rated instanceof GaussianChannel) {
    if (plain.alphabet.order > 2)
      throw valueError(
        `code must be binary on a Gaussian channel, as its binaryImage is, got one over ${plain.alphabet.name}`,
      );
    return sumOverNeighbours(plain, (w) => logTail(Math.sqrt(w) / rated.sigma));
  }
  checkSize("n for the union bound", Math.log2(plain.n), 14);
  const uniform = checkUniform(rated, plain);
  // These are computed lazily, after the weights, which may throw for a code that is too large.
  let logs: number[] | undefined;
  return sumOverNeighbours(plain, (w) => (logs ??= logPairwiseErrors(uniform, plain.n))[w]);
}
