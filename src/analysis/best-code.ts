import { digitsOf, log2Sphere, range } from "../algebra/integers.js";
import { type MemorylessChannel, checkMemoryless } from "../channels/channel.js";
import { UniformChannel } from "../channels/models.js";
import { BlockCode } from "../codes/general/block-code.js";
import { checkInteger, checkOptions, checkSize } from "../support/checks.js";
import { alphabetOf } from "./bounded-distance.js";
import { optimalErrorProbability } from "./probabilities.js";

/** The codes among which `bestCode` searches, and their channel. */
export interface BestCodeOptions {
  /** The length of a word. */
  n: number;
  /** The number of words. */
  size: number;
  /** Its number of inputs must be a prime power, and is the size of the code's alphabet. */
  channel: MemorylessChannel;
}

/**
 * Tries every code of a length and size for the least maximum-likelihood error. Of equally good ones it returns the
 * first, in lexicographic order. The number of codes times that of output words is at most 2³⁰.
 *
 * @throws RangeError if there are too many codes to try.
 * @example
 * bestCode({ n: 3, size: 2, channel: binarySymmetric(0.1) }).errorProbability; // => 0.0280…
 */
export function bestCode(options: BestCodeOptions): { code: BlockCode; errorProbability: number } {
  const { n, size, channel } = checkOptions("bestCode", options, ["n", "size", "channel"]);
  const { inputs: q, outputs } = checkMemoryless("channel", channel);
  const alphabet = alphabetOf(q);
  const count = q ** checkInteger("n", n, 1, 64);
  checkInteger("size", size, 1, Math.min(count, 4096));
  // On a symmetric or an erasure channel, any code can be translated to an equally good one that has the zero word.
  const fixed = channel instanceof UniformChannel ? 1 : 0;
  const log2Codes = log2Sphere(count - fixed, size - fixed, 2) + Math.log2(count / (count - size + 1));
  checkSize("codes · output words", log2Codes + n * Math.log2(outputs), 30);

  // The decoder keeps the greatest likelihood at each output. The error probability is the sum of all the others, which
  // stays accurate when it is small.
  const rows = channel.matrix(n);
  const greatest = range(0, size + 1).map(() => new Float64Array(rows[0].length));
  const chosen: number[] = [];
  let best = { words: chosen, loss: Infinity };
  const search = (depth: number, from: number, loss: number): void => {
    if (loss >= best.loss * (1 - 1e-12)) return;
    if (depth === size) {
      best = { words: [...chosen], loss };
      return;
    }
    const [before, after] = [greatest[depth], greatest[depth + 1]];
    for (let word = from; word <= (depth < fixed ? 0 : count - size + depth); word++) {
      const row = rows[word];
      let dropped = 0;
      for (let y = 0; y < row.length; y++) {
        after[y] = Math.max(before[y], row[y]);
        dropped += Math.min(before[y], row[y]);
      }
      chosen[depth] = word;
      search(depth + 1, word + 1, loss + dropped);
    }
  };
  search(0, 0, 0);

  const code = new BlockCode(
    alphabet,
    best.words.map((word) => range(0, n).map((i) => digitsOf(word, q).at(n - 1 - i) ?? 0)),
  );
  return { code, errorProbability: optimalErrorProbability(code, channel) };
}
