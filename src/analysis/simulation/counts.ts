// The results of simulations, which add up.

import { checkInteger, lengthOf } from "../../support/checks.js";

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

export function noCounts(): Required<SimulationCounts> {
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
