import { type Channel, checkChannel } from "../channels/channel.js";
import { Random, checkSeed } from "../channels/random.js";
import { type Code, symbolCodeOf } from "../codes/general/codewords.js";
import { checkInteger, checkOptions, lengthOf, wrongType } from "../support/checks.js";
import { type Decoder, type Trial, blockWords, createTrial } from "./trials.js";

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
}

/** The counts of a simulation, with the word error rate that they give. */
export interface Simulation extends SimulationCounts {
  /** failures + miscorrections */
  wordErrors: number;
  wordErrorRate: number;
  /** Wilson's 95% confidence interval for the word error rate. */
  interval: [low: number, high: number];
}

/** The 97.5th percentile of the normal distribution. */
const Z = 1.959963984540054;

/**
 * Adds the word error rate and its score interval: Wilson, "Probable inference, the law of succession, and statistical
 * inference" (1927).
 */
export function summarize({ words, failures, miscorrections, symbolErrors }: SimulationCounts): Simulation {
  const wordErrors = failures + miscorrections;
  const centre = wordErrors + Z ** 2 / 2;
  const spread = Z * Math.sqrt((wordErrors * (words - wordErrors)) / words + Z ** 2 / 4);
  const interval: [number, number] = [
    wordErrors ? (centre - spread) / (words + Z ** 2) : 0,
    wordErrors < words ? (centre + spread) / (words + Z ** 2) : 1,
  ];
  return { words, wordErrors, failures, miscorrections, symbolErrors, wordErrorRate: wordErrors / words, interval };
}

export function noCounts(): SimulationCounts {
  return { words: 0, failures: 0, miscorrections: 0, symbolErrors: 0 };
}

/** The result of several runs of one code and channel together. Their seeds must differ, or words count twice. */
export function mergeSimulations(runs: ArrayLike<SimulationCounts>): Simulation {
  const total = noCounts();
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
  }
  return summarize(total);
}

/** Adds one block of words to the counts, up to `maxErrors`. Each block has random numbers of its own. */
export function runBlock(
  trial: Trial,
  seed: number,
  block: number,
  size: number,
  maxErrors: number,
  counts: SimulationCounts,
): void {
  let sent = size;
  trial(new Random(seed, block), size, (index, failed, wrongSymbols) => {
    counts[failed ? "failures" : "miscorrections"]++;
    counts.symbolErrors += wrongSymbols;
    const stops = counts.failures + counts.miscorrections >= maxErrors;
    if (stops) sent = index + 1;
    return stops;
  });
  counts.words += sent;
}

export function readSimulation(options: SimulationOptions): SimulationOptions & { seed: number; maxErrors: number } {
  checkOptions("simulate", options, ["code", "channel", "words", "seed", "maxErrors", "onProgress", "decoder"]);
  const { code, channel, words, seed = 1, maxErrors, onProgress, decoder } = options;
  symbolCodeOf("code", code);
  for (const [name, callback] of Object.entries({ onProgress, decoder })) {
    if (callback !== undefined && typeof callback !== "function") throw wrongType(name, "a function", callback);
  }
  return {
    code,
    channel: checkChannel("channel", channel),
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

/** Encodes random messages, sends them through a channel, decodes them, and counts what went wrong. */
export function simulate(options: SimulationOptions): Simulation {
  const { code, channel, words, seed, maxErrors, onProgress, decoder } = readSimulation(options);
  const trial = createTrial(code, channel, decoder);
  const counts = noCounts();
  for (let block = 0; counts.words < words && counts.failures + counts.miscorrections < maxErrors; block++) {
    runBlock(trial, seed, block, Math.min(blockWords(code), words - counts.words), maxErrors, counts);
    if (onProgress?.(summarize(counts)) === false) break;
  }
  return summarize(counts);
}
