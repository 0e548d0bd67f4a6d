// The convolutional codes of standards.

import { type ConvolutionalBlock, ConvolutionalCode } from "../../codes/convolutional/convolutional-code.js";
import type { PackingOptions } from "../../codes/core/binary-encoder.js";
import { checkChoice, checkOptions } from "../../support/checks.js";

/** A rate of the code of CCSDS and DVB-S. */
export interface PuncturedRateOptions {
  /** The default is "1/2". */
  rate?: "1/2" | "2/3" | "3/4" | "5/6" | "7/8";
}

/** For each rate, the steps at which the first and the second output are sent. */
const PUNCTURING = { "1/2": "1 1", "2/3": "10 11", "3/4": "101 110", "5/6": "10101 11010", "7/8": "1000101 1111010" };
const WIFI_PUNCTURING = { "1/2": "1 1", "2/3": "11 10", "3/4": "110 101", "5/6": "11010 10101" };

function punctureFor(owner: string, options: { rate?: string }, patterns: Record<string, string>): number[][] {
  const { rate = "1/2" } = checkOptions(owner, options, ["rate"]);
  return patterns[checkChoice("rate", rate, Object.keys(patterns))].split(" ").map((row) => Array.from(row, Number));
}

/**
 * The convolutional code of CCSDS 131.0-B, section 3. Its second output is inverted at rate 1/2, and not at the punctured rates.
 *
 * @throws RangeError if the standard has no such rate.
 * @example
 * ccsdsConvolutional({ rate: "3/4" }).freeDistance; // => 5
 */
export function ccsdsConvolutional(options: PuncturedRateOptions = {}): ConvolutionalCode {
  const puncture = punctureFor("ccsdsConvolutional", options, PUNCTURING);
  return new ConvolutionalCode({ generators: [0o171, 0o133], invert: [false, puncture[0].length === 1], puncture });
}

/**
 * The inner code of DVB-S and DVB-T (ETSI EN 300 421, clause 4.4.3). Its bits go to I and Q in turn.
 *
 * @throws RangeError if the standard has no such rate.
 * @example
 * dvbSConvolutional({ rate: "7/8" }).rate; // => 0.875
 */
export function dvbSConvolutional(options: PuncturedRateOptions = {}): ConvolutionalCode {
  return new ConvolutionalCode({
    generators: [0o171, 0o133],
    puncture: punctureFor("dvbSConvolutional", options, PUNCTURING),
  });
}

/**
 * The convolutional code of IEEE 802.11 (clause 17.3.5.6, and 19.3.11.6 for rate 5/6), without the interleaver.
 *
 * @throws RangeError if the standard has no such rate.
 * @example
 * wifiConvolutional({ rate: "2/3" }).freeDistance; // => 6
 */
export function wifiConvolutional(options: { rate?: "1/2" | "2/3" | "3/4" | "5/6" } = {}): ConvolutionalCode {
  return new ConvolutionalCode({
    generators: [0o133, 0o171],
    puncture: punctureFor("wifiConvolutional", options, WIFI_PUNCTURING),
  });
}

/**
 * A block of LTE's tail-biting code (3GPP TS 36.212, clause 5.1.3.1), before rate matching. Bit 3i + j of a word is bit i of
 * the standard's stream j.
 *
 * @throws RangeError if k is out of range.
 * @example
 * lteConvolutional({ k: 40 }).n; // => 120
 */
export function lteConvolutional(options: { k: number } & PackingOptions): ConvolutionalBlock {
  const { k, packed } = checkOptions("lteConvolutional", options, ["k", "packed"]);
  return new ConvolutionalCode({ generators: [0o133, 0o171, 0o165] }).block({ k, termination: "tail-biting", packed });
}
