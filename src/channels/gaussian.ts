// Binary phase-shift keying in white Gaussian noise: bit 0 is sent as +1 and bit 1 as −1.

import { checkNumber, checkOptions } from "../support/checks.js";
import { typeError } from "../support/errors.js";
import { type ByteSource, readSymbols } from "../support/symbols.js";
import { checkSeed, Random } from "./random.js";

/** The energy of a message bit or of a bit sent, over the noise's density, in decibels. */
export type AwgnOptions = { ebN0: number; rate: number; esN0?: never } | { esN0: number; ebN0?: never; rate?: never };

/** A Gaussian channel as plain data. */
export interface GaussianJSON {
  type: "Gaussian";
  esN0: number;
}

const MAX_DECIBELS = 100;

/** ln Q(x), where Q(x) is the probability that a standard normal value exceeds x, for x ≥ 0. */
export function logTail(x: number): number {
  const logDensity = -(x * x) / 2 - Math.log(2 * Math.PI) / 2;
  if (x < 2) {
    // 1/2 − Q is the density times x + x³/3 + x⁵/(3·5) + …
    let sum = 0;
    for (let term = x, i = 3; sum + term > sum; term *= (x * x) / i, i += 2) sum += term;
    return Math.log(0.5 - Math.exp(logDensity) * sum);
  }
  // Laplace's continued fraction: the density over Q is x + 1/(x + 2/(x + …)).
  let fraction = x;
  for (let i = 150; i > 0; i--) fraction = x + i / fraction;
  return logDensity - Math.log(fraction);
}

/**
 * The channel that {@link awgn} makes. It takes bits, and gives their log-likelihood ratios, ln(P(0)/P(1)).
 *
 * @example
 * awgn({ esN0: 20 }).transmit([0, 1], { seed: 1 }).map(Math.sign); // => [1, -1]
 */
export class GaussianChannel {
  /** The energy of a bit sent over the noise's density, in decibels. */
  readonly esN0: number;
  /** The noise's standard deviation, where the signal is ±1. */
  readonly sigma: number;
  /** The probability that a bit's hard decision is wrong: Q(1/σ). With a rate of 1, that is the uncoded curve. */
  readonly bitErrorProbability: number;

  /** @internal */
  constructor(esN0: number) {
    this.esN0 = esN0;
    this.sigma = Math.sqrt(0.5 / 10 ** (esN0 / 10));
    this.bitErrorProbability = Math.exp(logTail(1 / this.sigma));
  }

  /** A ratio for each bit, positive where 0 is the likelier. The same seed gives the same noise. */
  transmit(bits: ByteSource, options: { seed: number }): Float32Array<ArrayBuffer> {
    const sent = readSymbols("bits", bits, 2);
    const random = new Random(checkSeed(checkOptions("transmit", options, ["seed"]).seed));
    const ratios = new Float32Array(sent);
    this.send(ratios, random);
    return ratios;
  }

  /** Plain data, from which `channelFromJSON` makes this channel again. */
  toJSON(): GaussianJSON {
    return { type: "Gaussian", esN0: this.esN0 };
  }

  /** @internal Turns bits into their ratios, 2y/σ², in place. Marsaglia's polar method gives two normal values at a time. */
  send(values: Float32Array, random: Random): void {
    const { sigma } = this;
    const gain = 2 / sigma ** 2;
    for (let i = 0; i < values.length;) {
      const u = random.signed();
      const v = random.signed();
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = sigma * Math.sqrt((-2 * Math.log(square)) / square);
      values[i] = gain * (1 - 2 * values[i++] + scale * u);
      if (i < values.length) values[i] = gain * (1 - 2 * values[i++] + scale * v);
    }
  }
}

const checkDecibels = (name: string, value: unknown): number =>
  checkNumber(
    name,
    value,
    (decibels) => Math.abs(decibels) <= MAX_DECIBELS,
    `from −${MAX_DECIBELS} to ${MAX_DECIBELS} dB`,
  );

/**
 * The channel that {@link awgn} makes of `ebN0` alone. Its noise depends on a code's rate, which `simulate`,
 * `wordErrorProbability` and `unionBound` take from the code's `bitRate`.
 *
 * @example
 * awgn({ ebN0: 3 }).atRate(1 / 2).esN0; // => -0.0103…
 */
export class EbN0Channel {
  /** The energy of a message bit over the noise's density, in decibels. */
  readonly ebN0: number;

  /** @internal */
  constructor(ebN0: number) {
    this.ebN0 = ebN0;
  }

  /** The channel for a code of this `bitRate`. */
  atRate(rate: number): GaussianChannel {
    const share = checkNumber("rate", rate, (value) => value > 0 && value <= 1, "above 0 and at most 1");
    return new GaussianChannel(checkDecibels("ebN0 + 10·log₁₀ rate", this.ebN0 + 10 * Math.log10(share)));
  }

  /** @internal */
  transmit(): never {
    throw typeError("awgn must be given a rate to transmit, such as code.bitRate, got ebN0 alone");
  }
}

/** The channel that a code is sent through. Any but an `EbN0Channel` is returned as it is. */
export function channelFor<Other>(code: { bitRate: number }, channel: Other | EbN0Channel): Other | GaussianChannel {
  return channel instanceof EbN0Channel ? channel.atRate(code.bitRate) : channel;
}

/** A level of noise for any code. The function that is given the code supplies the rate. */
export function awgn(options: { ebN0: number; rate?: never; esN0?: never }): EbN0Channel;
/**
 * BPSK with additive white Gaussian noise. Give `ebN0` and the code's `bitRate` as `rate` to compare codes at one energy for each message
 * bit, or else `esN0`.
 *
 * @throws RangeError if a level is past ±100 dB.
 * @example
 * awgn({ ebN0: 0, rate: 1 }).bitErrorProbability; // => 0.0786…
 */
export function awgn(options: AwgnOptions): GaussianChannel;
export function awgn(options: { ebN0?: number; rate?: number; esN0?: number }): GaussianChannel | EbN0Channel {
  const { ebN0, rate, esN0 } = checkOptions("awgn", options, ["ebN0", "rate", "esN0"]);
  if (esN0 !== undefined) {
    if (ebN0 !== undefined || rate !== undefined)
      throw typeError("awgn must be given ebN0 with or without rate, or esN0 alone, got esN0 and more");
    return new GaussianChannel(checkDecibels("esN0", esN0));
  }
  const channel = new EbN0Channel(checkDecibels("ebN0", ebN0));
  return rate === undefined ? channel : channel.atRate(rate);
}

/** 1 − E[log₂(1 + e^−L)] for the ratio L of a bit 0, by the trapezoidal rule, which converges fast on a normal density. */
export function gaussianCapacity({ sigma }: GaussianChannel): number {
  const step = 1 / 64;
  let sum = 0;
  for (let x = -12; x <= 12; x += step) {
    const ratio = (2 * (1 + sigma * x)) / sigma ** 2;
    sum += Math.exp(-(x * x) / 2) * (Math.LN2 + Math.min(0, ratio) - Math.log1p(Math.exp(-Math.abs(ratio))));
  }
  return Math.max(0, Math.min(1, (sum * step) / Math.sqrt(2 * Math.PI) / Math.LN2));
}
