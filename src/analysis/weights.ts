import { BlockCode, pairsByDistance, wordsOf } from "../codes/general/block-code.js";
import { type Code, type SymbolCode, symbolCodeOf } from "../codes/general/codewords.js";
import { type LinearCode, isAlgebraic, isKnownMDS, linearPartsOf } from "../codes/linear/linear-code.js";
import { checkSize } from "../support/checks.js";
import { weightOf } from "../support/symbols.js";
import { logOf } from "./combinatorics.js";
import { countWeights, log2EnumerationCost } from "./enumeration.js";

const MAX_LOG2_COST = 33;
/** Below this, counting all weights is about as quick as any search for the least. */
const QUICK_LOG2_COST = 24;

/** With f(w) = A_w / C(n, w): f(d) = q − 1, and f(w + 1) = (q − 1)·(f(w) + (−1)^(w+1−d)·C(w − 1, d − 2)). */
function mdsWeights(n: number, k: number, q: number): bigint[] {
  const d = n - k + 1;
  const units = BigInt(q - 1);
  const weights = [1n];
  let share = units;
  let correction = BigInt(1 - d);
  for (let w = 1, choices = BigInt(n); w <= n; choices = (choices * BigInt(n - w)) / BigInt(++w)) {
    weights.push(w < d ? 0n : choices * share);
    if (w < d) continue;
    share = units * (share + correction);
    correction = (-correction * BigInt(w)) / BigInt(w - d + 2);
  }
  return weights;
}

/**
 * A_j = Σ B_i·K_j(i) / |dual|, with the Krawtchouk polynomials K_j by their three-term recurrence. MacWilliams, "A
 * theorem on the distribution of weights in a systematic code" (1963).
 */
function macWilliams(dual: bigint[], q: number, last: number): bigint[] {
  const n = dual.length - 1;
  const sums = new Array<bigint>(last + 1).fill(0n);
  dual.forEach((count, i) => {
    for (let j = 0, previous = 0n, term = count; count && j <= last; j++) {
      sums[j] += term;
      const next = BigInt((n - j) * (q - 1) + j - q * i) * term - BigInt((q - 1) * (n - j + 1)) * previous;
      [previous, term] = [term, next / BigInt(j + 1)];
    }
  });
  return sums.map((total) => total / sums[0]);
}

function log2Cost({ n, k, alphabet }: LinearCode): number {
  return log2EnumerationCost(n, Math.min(k, n - k), alphabet.order);
}

/** The weights from 0 to at least `last`, by enumerating the code or its dual, whichever is smaller. */
function enumerate(code: LinearCode, last: number): bigint[] {
  const { n, k, alphabet } = code;
  const words = `${alphabet.order}^${Math.min(k, n - k)} words`;
  checkSize(`the steps to weigh the ${words} of this (${n}, ${k}) code or its dual`, log2Cost(code), MAX_LOG2_COST);
  if (2 * k <= n) return countWeights(code.generatorMatrix());
  return macWilliams(countWeights(code.parityCheckMatrix()), alphabet.order, last);
}

const known = /* @__PURE__ */ new WeakMap<LinearCode, bigint[]>();

/**
 * The number of codewords of each weight from 0 to n. An MDS code has a formula. Otherwise the code or its dual is
 * enumerated, which in binary reaches 2³³ words of 64 bits.
 *
 * @throws RangeError if the code and its dual both have too many words.
 * @example
 * weightDistribution(hammingCode(3)); // => [1n, 0n, 0n, 7n, 7n, 0n, 0n, 1n]
 */
export function weightDistribution(code: Code): bigint[] {
  const plain = symbolCodeOf("code", code);
  const { n, alphabet } = plain;
  if (plain instanceof BlockCode) {
    const counts = new Array<bigint>(n + 1).fill(0n);
    for (const word of wordsOf(plain)) counts[weightOf(word)]++;
    return counts;
  }
  let weights = known.get(plain);
  if (!weights) {
    checkSize(
      "n · k · log₂ q, the bits of a weight distribution,",
      Math.log2(n * plain.k * Math.log2(alphabet.order)),
      28,
    );
    weights = isKnownMDS(plain) ? mdsWeights(n, plain.k, alphabet.order) : enumerate(plain, n);
    known.set(plain, weights);
  }
  return [...weights];
}

/**
 * The least distance between two codewords, or n + 1 where there is only one.
 *
 * @throws RangeError if the search would take too long.
 * @example
 * minimumDistance(new BCH({ n: 23, k: 12 })); // => 7
 */
export function minimumDistance(code: Code): number {
  const plain = symbolCodeOf("code", code);
  if (plain instanceof BlockCode) return plain.designDistance;
  const { distance } = linearPartsOf(plain);
  if (distance.known !== undefined) return distance.known;
  if (!isAlgebraic(plain) && log2Cost(plain) > QUICK_LOG2_COST && !known.has(plain)) {
    try {
      return plain.designDistance;
    } catch (error) {
      // The decoder's search has a lower step limit, so enumeration may still succeed.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  const weights = known.get(plain) ?? enumerate(plain, Math.min(plain.n, plain.n - plain.k + 1));
  const d = weights.findIndex((count, weight) => weight > 0 && count > 0n);
  return distance.record(d < 0 ? plain.n + 1 : d);
}

/**
 * Whether a code meets the Singleton bound: it has q^(n − d + 1) words.
 *
 * @throws RangeError if the distance takes too long to find.
 * @example
 * [dvb(), hammingCode(3)].map(isMDS); // => [true, false]
 */
export function isMDS(code: Code): boolean {
  const plain = symbolCodeOf("code", code);
  const k = plain.n - minimumDistance(plain) + 1;
  return plain instanceof BlockCode ? plain.size === plain.alphabet.order ** k : plain.k === k;
}

/** The logarithm of how many other codewords lie at each distance from a codeword, on average. */
export function logNeighbours(code: SymbolCode): number[] {
  if (code instanceof BlockCode) return pairsByDistance(code).map((pairs) => Math.log((2 * pairs) / code.size));
  return weightDistribution(code).map((count, weight) => (weight ? logOf(count) : -Infinity));
}
