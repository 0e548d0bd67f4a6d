// Chooses the size of a new set's slices, and the number of its recovery slices.

import { checkInteger, checkNumber } from "../support/checks.js";
import { MAX_SLICES, MAX_SLICE_BYTES } from "./format/packets.js";
import { MAX_MISSING } from "./recovery/solve.js";

/** How much recovery a set has, and in what pieces. */
export interface LayoutOptions {
  /** The recovery slices as a percentage of the files' slices, rounded up. The default is 10. */
  percent?: number;
  /** The number of recovery slices, in place of `percent`. At most 8192. */
  recovery?: number;
  /**
   * The most slices to cut the files into, up to 32768. Each file that is not empty takes at least one. The default is 2000,
   * or two for each file if that is more, but with no slice under 512 bytes.
   */
  slices?: number;
}

const DEFAULT_PERCENT = 10;
const DEFAULT_SLICES = 2000;
/** A slice's checksums take 20 bytes in every volume, so smaller slices would cost more than they save. */
const DEFAULT_MIN_SLICE_BYTES = 512;

export function chooseLayout(
  sizes: readonly number[],
  { percent, recovery, slices }: LayoutOptions,
): { sliceSize: number; slices: number; recovery: number } {
  if (percent !== undefined && recovery !== undefined)
    throw new TypeError("a set must be given percent or recovery, got both");
  const share = checkNumber(
    "percent",
    percent === undefined ? DEFAULT_PERCENT : percent,
    (p) => p >= 0 && p <= 1000,
    "from 0 to 1000",
  );
  const filled = checkInteger("the number of files that are not empty", sizes.filter(Boolean).length, 0, MAX_SLICES);
  const usual = Math.min(Math.max(DEFAULT_SLICES, 2 * filled), MAX_SLICES, Math.floor((100 * MAX_MISSING) / share));
  const most =
    slices === undefined
      ? Math.max(filled, usual)
      : checkInteger("slices", slices, filled || 1, MAX_SLICES, filled > 1 ? ` for ${filled} files` : "");

  const countAt = (size: number): number => sizes.reduce((count, bytes) => count + Math.ceil(bytes / size), 0);
  if (countAt(MAX_SLICE_BYTES) > most) {
    throw new RangeError(
      `slices must be at least ${countAt(MAX_SLICE_BYTES)}, as one has at most 2^30 bytes, got ${most}`,
    );
  }
  // The smallest multiple of 4 that gives no more than that many, by bisection.
  let [low, high] = [slices === undefined ? DEFAULT_MIN_SLICE_BYTES / 4 : 1, MAX_SLICE_BYTES / 4];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (countAt(4 * middle) <= most) high = middle;
    else low = middle + 1;
  }
  const count = countAt(4 * low);
  const wanted =
    recovery === undefined
      ? checkInteger(`${share}% of ${count} slices`, Math.ceil((count * share) / 100 - 1e-9), 0, MAX_MISSING)
      : checkInteger("recovery", recovery, 0, MAX_MISSING);
  return { sliceSize: 4 * low, slices: count, recovery: count && wanted };
}
