import { checkBoolean, checkInteger, checkOptions, checkProbability, checkSize, lengthOf } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { checkJSONType, omit } from "../support/json.js";
import { Channel, type ChannelJSON, MemorylessChannel, type Noise } from "./channel.js";
import { readDistribution } from "./distribution.js";
import { GaussianChannel, type GaussianJSON, awgn } from "./gaussian.js";
import { Geometric, type Random } from "./random.js";

function otherSymbol(random: Random, symbol: number, order: number): number {
  if (order === 2) return symbol ^ 1;
  const other = random.below(order - 1);
  // Adds 1 if other ≥ symbol, without a branch, which the processor would often mispredict.
  return other + ((symbol - 1 - other) >>> 31);
}

/**
 * A symmetric or an erasure channel. Each symbol is hit with the same probability, and a hit either erases it or
 * replaces it with another symbol, chosen uniformly.
 */
export class UniformChannel extends MemorylessChannel {
  readonly #gaps: Geometric;

  constructor(
    order: number,
    readonly hitProbability: number,
    readonly erases: boolean,
  ) {
    super(order, erases ? order + 1 : order, erases);
    this.#gaps = new Geometric(hitProbability);
  }

  likelihood(input: number, output: number): number {
    if (input === output) return 1 - this.hitProbability;
    if (this.erases) return output === this.erasure ? this.hitProbability : 0;
    return this.hitProbability / (this.inputs - 1);
  }

  /** Draws the gap from one hit to the next, so the work is proportional to the number of hits. */
  noise(random: Random): Noise {
    const gaps = this.#gaps;
    const { erasure, inputs } = this;
    let pending = gaps.draw(random);
    return (uses, inputAt, change) => {
      let next = pending;
      for (; next < uses; next += 1 + gaps.draw(random)) {
        const use = next >>> 0;
        change(use, erasure ?? otherSymbol(random, inputAt(use), inputs));
      }
      pending = next - uses;
    };
  }

  toJSON(): ChannelJSON {
    return { type: this.erases ? "Erasure" : "Symmetric", order: this.inputs, probability: this.hitProbability };
  }
}

function uniform(order: number, probability: number, erases: boolean): MemorylessChannel {
  return new UniformChannel(
    checkInteger("order", order, 2, 65536),
    checkProbability("probability", probability),
    erases,
  );
}

/**
 * Flips each bit with a probability.
 *
 * @throws RangeError if the probability is not from 0 to 1.
 * @example
 * capacity(binarySymmetric(0.11)); // => 0.500…
 */
export function binarySymmetric(probability: number): MemorylessChannel {
  return uniform(2, probability, false);
}

/** A Gaussian channel as its hard decisions see it. Any other is returned as it is. */
export function hardChannel<Other>(channel: Other | GaussianChannel): Other | MemorylessChannel {
  return channel instanceof GaussianChannel ? binarySymmetric(channel.bitErrorProbability) : channel;
}

/**
 * Replaces each symbol, with a probability, by another chosen uniformly. Each wrong symbol has probability/(q − 1).
 *
 * @throws RangeError if the order or the probability is out of range.
 * @example
 * qarySymmetric(3, 0.5).matrix()[0]; // => [0.5, 0.25, 0.25]
 */
export function qarySymmetric(order: number, probability: number): MemorylessChannel {
  return uniform(order, probability, false);
}

/**
 * Erases each bit with a probability. An erasure comes out as 2.
 *
 * @throws RangeError if the probability is not from 0 to 1.
 * @example
 * binaryErasure(1).transmit([0, 1], { seed: 1 }); // => [2, 2]
 */
export function binaryErasure(probability: number): MemorylessChannel {
  return uniform(2, probability, true);
}

/**
 * Erases each symbol with a probability. An erasure comes out as `order`.
 *
 * @throws RangeError if the order or the probability is out of range.
 * @example
 * capacity(qaryErasure(16, 0.25)); // => 3
 */
export function qaryErasure(order: number, probability: number): MemorylessChannel {
  return uniform(order, probability, true);
}

class MatrixChannel extends MemorylessChannel {
  readonly #rows: number[][];

  constructor(rows: number[][], lastIsErasure: boolean) {
    super(rows.length, rows[0].length, lastIsErasure);
    this.#rows = rows;
  }

  likelihood(input: number, output: number): number {
    return this.#rows[input][output];
  }

  noise(random: Random): Noise {
    return (uses, inputAt, change) => {
      for (let i = 0; i < uses; i++) {
        const input = inputAt(i);
        const row = this.#rows[input];
        // If rounding makes the row's sum too small, the last output with a non-zero probability gets the remainder.
        let output = 0;
        for (let y = 0, rest = random.fraction(); y < row.length && rest > 0; rest -= row[y++]) if (row[y]) output = y;
        if (output !== input) change(i, output);
      }
    };
  }

  toJSON(): ChannelJSON {
    return { type: "Memoryless", matrix: this.#rows.map((row) => [...row]), lastIsErasure: this.erasure !== undefined };
  }
}

/** How `discreteMemoryless` reads its matrix. */
export interface MemorylessOptions {
  /** Whether the matrix has one column more than it has rows, for an erasure. */
  lastIsErasure?: boolean;
}

/**
 * Any discrete memoryless channel: `matrix[x][y]` is P(y | x), and each row adds up to 1.
 *
 * @throws RangeError if a row is no distribution.
 * @example
 * capacity(discreteMemoryless([[1, 0], [0.5, 0.5]])); // => 0.3219…
 */
export function discreteMemoryless(
  matrix: ArrayLike<ArrayLike<number>>,
  options: MemorylessOptions = {},
): MemorylessChannel {
  const { lastIsErasure = false } = checkOptions("discreteMemoryless", options, ["lastIsErasure"]);
  const inputs = checkInteger("the number of rows", lengthOf("matrix", matrix, "an array of rows"), 1, 65536);
  const outputs = checkBoolean("lastIsErasure", lastIsErasure)
    ? inputs + 1
    : checkInteger("the number of columns", lengthOf("matrix[0]", matrix[0]), 1, 65536);
  checkSize("the entries of matrix", Math.log2(inputs * outputs), 24);
  const rows = Array.from({ length: inputs }, (_, x) => readDistribution(`matrix[${x}]`, matrix[x], outputs));
  return new MatrixChannel(rows, lastIsErasure);
}

/** A burst channel: the probabilities of changing state, and of an error in each state. */
export interface GilbertElliottOptions {
  /** The probability, after each use, that a burst starts. */
  goodToBad: number;
  /** The probability, after each use, that a burst ends. A burst lasts 1/badToGood uses on average. */
  badToGood: number;
  /** The probability of a symbol error outside bursts. The default is 0. */
  goodError?: number;
  /** The probability of a symbol error in a burst. The default, 1 − 1/order, makes the output pure noise. */
  badError?: number;
  /** The number of symbols. The default is 2. */
  order?: number;
}

export class BurstChannel extends Channel {
  readonly #stays: Geometric[];
  readonly #gaps: Geometric[];

  /** Each pair of probabilities is for the good state, then the bad one. */
  constructor(
    order: number,
    readonly leaveProbabilities: [number, number],
    readonly errorProbabilities: [number, number],
  ) {
    super(order, order, false);
    this.#stays = leaveProbabilities.map((p) => new Geometric(p));
    this.#gaps = errorProbabilities.map((p) => new Geometric(p));
  }

  /** The share of uses in each state, in the long run. */
  get stationary(): [number, number] {
    const [goodToBad, badToGood] = this.leaveProbabilities;
    return [badToGood / (goodToBad + badToGood), goodToBad / (goodToBad + badToGood)];
  }

  noise(random: Random): Noise {
    const [stays, gaps] = [this.#stays, this.#gaps];
    let state = random.fraction() <= this.stationary[1] ? 1 : 0;
    let stateEnd = 1 + stays[state].draw(random);
    let next = gaps[state].draw(random);
    return (uses, inputAt, change) => {
      while (Math.min(next, stateEnd) < uses) {
        if (next < stateEnd) {
          change(next, otherSymbol(random, inputAt(next), this.inputs));
          next += 1 + gaps[state].draw(random);
        } else {
          state ^= 1;
          next = stateEnd + gaps[state].draw(random);
          stateEnd += 1 + stays[state].draw(random);
        }
      }
      next -= uses;
      stateEnd -= uses;
    };
  }

  toJSON(): ChannelJSON {
    const [[goodToBad, badToGood], [goodError, badError]] = [this.leaveProbabilities, this.errorProbabilities];
    return { type: "GilbertElliott", order: this.inputs, goodToBad, badToGood, goodError, badError };
  }
}

/**
 * A channel with bursts of errors: a Markov chain of a good and a bad state, started in its steady state. Gilbert,
 * "Capacity of a burst-noise channel" (1960), and Elliott, "Estimates of error rates for codes on burst-noise channels"
 * (1963).
 *
 * @throws RangeError if a probability is not from 0 to 1.
 * @example
 * const bursts = gilbertElliott({ goodToBad: 0.01, badToGood: 0.1, order: 256 });
 * bursts.transmit(new Uint8Array(1000), { seed: 1 }).some(Boolean); // => true
 */
export function gilbertElliott(options: GilbertElliottOptions): Channel {
  checkOptions("gilbertElliott", options, ["goodToBad", "badToGood", "goodError", "badError", "order"]);
  const { goodToBad, badToGood, goodError = 0, order = 2 } = options;
  const { badError = 1 - 1 / checkInteger("order", order, 2, 65536) } = options;
  if (checkProbability("goodToBad", goodToBad) + checkProbability("badToGood", badToGood) === 0) {
    throw valueError("goodToBad or badToGood must be above 0, got 0 for both");
  }
  return new BurstChannel(
    checkInteger("order", order, 2, 65536),
    [goodToBad, badToGood],
    [checkProbability("goodError", goodError), checkProbability("badError", badError)],
  );
}

/** Makes a Gaussian channel again from its `toJSON()`. */
export function channelFromJSON(json: GaussianJSON): GaussianChannel;
/**
 * Makes a channel again from its `toJSON()`.
 *
 * @throws RangeError if the JSON has an unknown type or a wrong parameter.
 * @example
 * capacity(channelFromJSON(binaryErasure(0.25).toJSON())); // => 0.75
 */
export function channelFromJSON(json: ChannelJSON): Channel;
export function channelFromJSON(json: ChannelJSON | GaussianJSON): Channel | GaussianChannel {
  checkJSONType("json", json, ["Symmetric", "Erasure", "Memoryless", "GilbertElliott", "Gaussian"]);
  if (json.type === "Gaussian") return awgn({ esN0: checkOptions("json", json, ["type", "esN0"]).esN0 });
  if (json.type === "Memoryless") {
    const { matrix, lastIsErasure } = checkOptions("json", json, ["type", "matrix", "lastIsErasure"]);
    return discreteMemoryless(matrix, { lastIsErasure });
  }
  if (json.type !== "GilbertElliott") {
    const { order, probability } = checkOptions("json", json, ["type", "order", "probability"]);
    return uniform(order, probability, json.type === "Erasure");
  }
  return gilbertElliott(omit(json, "type"));
}
