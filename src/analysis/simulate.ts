import { type Channel, checkChannel } from "../channels/channel.js";
import { GaussianChannel } from "../channels/gaussian.js";
import { hardChannel } from "../channels/models.js";
import { Random, checkSeed } from "../channels/random.js";
import { Codec } from "../codes/core/codec.js";
import { type Code, symbolCodeOf } from "../codes/general/codewords.js";
import { softParts } from "../soft/core/method.js";
import type { SoftDecoder } from "../soft/soft-decoder.js";
import { checkInteger, checkOptions, lengthOf, wrongType } from "../support/checks.js";
import { type RatioDecoder, softTrial } from "./soft-trials.js";
import { type Trial, blockWords, hardTrial, messageBitsOf } from "./trials.js";
import type { Decoder } from "./user-decoders.js";

/** What `simulate` sends, over which channel, and when it stops. */
export interface SimulationOptions {
  code: Code;
  /** It takes the code's symbols, or it is binary and takes the bits of a code over GF(2^m). */
  channel: Channel;
  /** The most words to send: up to 2⁴⁰, or with `maxErrors` any number. */
  words: number;
  /** The same seed gives the same counts, on either back end. The default is 1. */
  seed?: number;
  /** Stop at the word that brings `wordErrors` to this. */
  maxErrors?: number;
  /** Called with the result so far after each block of about 2¹⁷ symbols. Returning false stops the run. */
  onProgress?: (soFar: Simulation) => unknown;
  /** Another decoder than the code's own, which then takes one word at a time. */
  decoder?: Decoder;
}

/** The same on a Gaussian channel. */
export interface SoftSimulationOptions extends Omit<SimulationOptions, "channel" | "decoder"> {
  channel: GaussianChannel;
  /** A soft decoder of the code, or a function of a word's ratios. With none, each bit is decided and the code decodes. */
  decoder?: SoftDecoder | RatioDecoder;
}

type AnyOptions = SimulationOptions | SoftSimulationOptions;

/** What a simulation counts. The counts of runs with different seeds add up. */
export interface SimulationCounts {
  /** The words sent. */
  words: number;
  /** The words that the decoder reported as beyond repair. */
  failures: number;
  /** The words that it turned into another codeword. */
  miscorrections: number;
  /** The message symbols that came out wrong, with those of a failed word as received. */
  symbolErrors: number;
  /** The message bits sent. A symbol has those of its number. A stored result may lack this and `bitErrors`. */
  bits?: number;
  /** The bits that came out wrong in the symbols of `symbolErrors`. */
  bitErrors?: number;
}

/** The counts of a simulation, with the word error rate that they give. */
export interface Simulation extends SimulationCounts {
  /** failures + miscorrections */
  wordErrors: number;
  wordErrorRate: number;
  /** Wilson's 95% confidence interval for the word error rate. */
  interval: [low: number, high: number];
  /** bitErrors / bits. Every new run has it, and a merge has it only where every part does. */
  bitErrorRate?: number;
}

type Counts = Required<SimulationCounts>;

/** The 97.5th percentile of the normal distribution. */
const Z = 1.959963984540054;

/**
 * Adds the word error rate and its score interval: Wilson, "Probable inference, the law of succession, and statistical
 * inference" (1927).
 */
export function summarize({
  words,
  failures,
  miscorrections,
  symbolErrors,
  bits,
  bitErrors,
}: SimulationCounts): Simulation {
  const wordErrors = failures + miscorrections;
  const centre = wordErrors + Z ** 2 / 2;
  const spread = Z * Math.sqrt((wordErrors * (words - wordErrors)) / words + Z ** 2 / 4);
  const interval: [number, number] = [
    wordErrors ? (centre - spread) / (words + Z ** 2) : 0,
    wordErrors < words ? (centre + spread) / (words + Z ** 2) : 1,
  ];
  return {
    words,
    wordErrors,
    failures,
    miscorrections,
    symbolErrors,
    wordErrorRate: wordErrors / words,
    interval,
    ...(bits !== undefined && bitErrors !== undefined && { bits, bitErrors, bitErrorRate: bitErrors / (bits || 1) }),
  };
}

export function noCounts(): Counts {
  return { words: 0, failures: 0, miscorrections: 0, symbolErrors: 0, bits: 0, bitErrors: 0 };
}

/**
 * The result of several runs of one code and channel together. Their seeds must differ, or words count twice.
 *
 * @throws RangeError if a run's counts do not agree with each other.
 * @example
 * const runs = [1, 2].map((seed) => simulate({ code: golayCode(), channel: binarySymmetric(0.1), words: 500, seed }));
 * mergeSimulations(runs).words; // => 1000
 */
export function mergeSimulations(runs: ArrayLike<SimulationCounts>): Simulation {
  const total = noCounts();
  let hasBits = true;
  for (
    let i = 0, count = checkInteger("the number of runs", lengthOf("runs", runs, "an array of results"), 1);
    i < count;
    i++
  ) {
    const run = runs[i] as Partial<SimulationCounts> | null;
    const words = checkInteger(`runs[${i}].words`, run?.words, 1);
    const failures = checkInteger(`runs[${i}].failures`, run?.failures, 0, words);
    total.words += words;
    total.failures += failures;
    total.miscorrections += checkInteger(`runs[${i}].miscorrections`, run?.miscorrections, 0, words - failures);
    total.symbolErrors += checkInteger(`runs[${i}].symbolErrors`, run?.symbolErrors, 0);
    if (run?.bits === undefined || run.bitErrors === undefined) {
      hasBits = false;
    } else {
      // A run can send more bits than there are exact integers.
      total.bits +=
        run.bits > Number.MAX_SAFE_INTEGER && Number.isInteger(run.bits)
          ? run.bits
          : checkInteger(`runs[${i}].bits`, run.bits, 0);
      total.bitErrors += checkInteger(`runs[${i}].bitErrors`, run.bitErrors, 0, run.bits);
    }
  }
  return summarize(hasBits ? total : { ...total, bits: undefined });
}

/** Adds one block of words to the counts, up to `maxErrors`. Each block has random numbers of its own. */
export function runBlock(
  code: Code,
  trial: Trial,
  seed: number,
  block: number,
  size: number,
  maxErrors: number,
  counts: Counts,
): void {
  let sent = size;
  trial(new Random(seed, block), size, (index, failed, wrongSymbols, wrongBits) => {
    counts[failed ? "failures" : "miscorrections"]++;
    counts.symbolErrors += wrongSymbols;
    counts.bitErrors += wrongBits;
    const stops = counts.failures + counts.miscorrections >= maxErrors;
    if (stops) sent = index + 1;
    return stops;
  });
  counts.words += sent;
  counts.bits += sent * messageBitsOf(code);
}

function checkSoftDecoder(code: Code, channel: unknown, decoder: SoftDecoder): void {
  if (!(channel instanceof GaussianChannel)) throw wrongType("channel", "awgn for a SoftDecoder", channel);
  if (decoder.code !== code && JSON.stringify(decoder.code) !== JSON.stringify(code)) {
    throw new RangeError("decoder must be one of the code that is simulated, got one of another");
  }
}

export function createTrial(code: Code, channel: Channel | GaussianChannel, decoder: AnyOptions["decoder"]): Trial {
  // Deciding each bit is a binary symmetric channel, whose noise is far quicker to draw.
  if (!(channel instanceof GaussianChannel && decoder))
    return hardTrial(code, hardChannel(channel), decoder as Decoder | undefined);
  if (!(code instanceof Codec)) throw wrongType("code", "a codec for a decoder of ratios", code);
  return softTrial(code, channel, decoder);
}

export function readSimulation(
  options: AnyOptions,
): Omit<AnyOptions, "seed" | "maxErrors"> & { seed: number; maxErrors: number } {
  checkOptions("simulate", options, ["code", "channel", "words", "seed", "maxErrors", "onProgress", "decoder"]);
  const { code, channel, words, seed = 1, maxErrors, onProgress, decoder } = options;
  symbolCodeOf("code", code);
  const isSoft = softParts.has(decoder as object);
  if (isSoft) checkSoftDecoder(code, channel, decoder as SoftDecoder);
  else if (decoder !== undefined && typeof decoder !== "function")
    throw wrongType("decoder", "a function, or on awgn a SoftDecoder", decoder);
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw wrongType("onProgress", "a function", onProgress);
  return {
    code,
    channel: channel instanceof GaussianChannel ? channel : checkChannel("channel", channel),
    words:
      maxErrors === undefined
        ? checkInteger("words", words, 1, 2 ** 40, " without maxErrors")
        : checkInteger("words", words, 1),
    seed: checkSeed(seed),
    maxErrors: maxErrors === undefined ? Infinity : checkInteger("maxErrors", maxErrors, 1),
    onProgress,
    decoder,
  };
}

/** As the next form, on a Gaussian channel. */
export function simulate(options: SoftSimulationOptions): Simulation;
/**
 * Encodes random messages, sends them through a channel, decodes them, and counts what went wrong.
 *
 * @throws RangeError if the channel's alphabet does not fit the code, or `words` is out of range.
 * @example
 * simulate({ code: hammingCode(3), channel: binarySymmetric(0.1), words: 100000, seed: 1 }).wordErrorRate; // => 0.15…
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- a decoder's argument takes its type from the overload
export function simulate(options: SimulationOptions): Simulation;
export function simulate(options: AnyOptions): Simulation {
  const { code, channel, words, seed, maxErrors, onProgress, decoder } = readSimulation(options);
  const trial = createTrial(code, channel, decoder);
  const counts = noCounts();
  for (let block = 0; counts.words < words && counts.failures + counts.miscorrections < maxErrors; block++) {
    runBlock(code, trial, seed, block, Math.min(blockWords(code), words - counts.words), maxErrors, counts);
    if (onProgress?.(summarize(counts)) === false) break;
  }
  return summarize(counts);
}
