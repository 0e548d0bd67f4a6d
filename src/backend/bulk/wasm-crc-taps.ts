// Chooses the multiple of a CRC's generator by which the kernel folds long input. Each term costs a load for each vector,
// so the fewer the better. Over GF(2), p(x^128) = p(x)^128 is a multiple too, and its terms lie whole vectors apart.

import { range } from "../../algebra/integers.js";
import type { CrcDivisor } from "./contract.js";

/**
 * The exponents of a sparse multiple, for the catalogue's generators of 32 and 64 bits that have many terms. They are
 * low-weight codewords, found by Stern's algorithm (1989). The first two of each lie at least 8 apart, a kernel's block.
 */
const MULTIPLES: Record<string, number[] | undefined> = {
  "32 4c11db7": [300, 155, 117, 89, 0],
  "32 1edc6f41": [209, 144, 54, 39, 14, 0],
  "32 a833982b": [221, 139, 138, 83, 82, 0],
  "32 741b8cd7": [184, 135, 118, 99, 80, 0],
  "32 814141ab": [192, 132, 94, 13, 9, 0],
  "32 f4acfb13": [306, 239, 205, 204, 164, 0],
  "64 42f0e1eba9ea3693": [524, 402, 389, 383, 320, 265, 144, 31, 6, 0],
  "64 ad93d23594c93659": [620, 580, 525, 503, 475, 460, 440, 22, 7, 0],
  "64 ad93d23594c935a9": [592, 484, 469, 449, 288, 278, 133, 114, 46, 0],
  "64 259c84cba6426349": [513, 457, 436, 391, 333, 274, 217, 141, 132, 0],
};

/** The multiple's degree, and how far below it each other term lies, in bytes. Any other generator serves as its own. */
export function tapsFor({ width, poly }: CrcDivisor): { reach: number; taps: number[] } {
  const [degree, ...others] = MULTIPLES[`${width} ${poly.toString(16)}`] ?? [
    8 * width,
    ...range(0, width).flatMap((bit) => ((poly >> BigInt(bit)) & 1n ? [8 * bit] : [])),
  ];
  return { reach: 16 * degree, taps: others.map((exponent) => 16 * (degree - exponent)) };
}
