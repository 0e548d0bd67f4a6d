// Chooses the size of a new set's slices, and the number of its recovery slices.

import { checkInteger, checkNumber } from "../support/checks.js";
import { typeError, valueError } from "../support/errors.js";
import { MAX_RECOVERY, MAX_SLICES, MAX_SLICE_BYTES } from "./format/packets.js";
import { SETTINGS } from "./format/upkeep.js";

/** How much recovery a set has, and in what pieces. */
export interface LayoutOptions {
  /** The recovery slices as a percentage of the files' slices, rounded up. The default is 10. */
  percent?: number;
  /** The number of recovery slices, in place of `percent`. At most 65535. */
  recovery?: number;
  /** The bytes of all recovery slices together, in place of `percent`. It is rounded up to whole slices. */
  recoveryBytes?: number;
  /**
   * The most slices to cut the files into, up to 32768. Each file that is not empty takes at least one. The default is 2000,
   * or two for each file if that is more, but with no slice under 512 bytes.
   */
  slices?: number;
  /** The bytes of a slice, in place of `slices`: a multiple of 4, up to 2³⁰. */
  sliceSize?: number;
  /**
   * The number of volumes, up to 4096, which share the recovery slices evenly. There are no more than there are slices to share. By
   * default volumes hold 1, 2, 4, … of them.
   */
  volumes?: number;
}

export const AMOUNTS = ["percent", "recovery", "recoveryBytes"] as const;
export const SIZES = ["slices", "sliceSize"] as const;

const MAX_VOLUMES = 4096;
const DEFAULT_PERCENT = 10;
const DEFAULT_SLICES = 2000;
/** A slice's checksums take 20 bytes in every volume, so smaller slices would cost more than they save. */
const DEFAULT_MIN_SLICE_BYTES = 512;
/** The default slices are few enough for so many recovery slices, as the time of a repair grows faster than their number. */
const DEFAULT_MAX_RECOVERY = 8192;

/** The layout options that are given, in a fixed order. */
export function settingsOf(options: LayoutOptions): LayoutOptions {
  return Object.fromEntries(SETTINGS.flatMap((key) => (options[key] === undefined ? [] : [[key, options[key]]])));
}

/** Refuses what is wrong whatever the files are. */
export function checkLayout(options: LayoutOptions): void {
  for (const choice of [AMOUNTS, SIZES]) {
    const given = choice.filter((key) => options[key] !== undefined);
    if (given.length > 1) throw typeError(`a set must be given ${given[0]} or ${given[1]}, got both`);
  }
  const { percent, recovery, recoveryBytes, sliceSize, volumes } = options;
  if (percent !== undefined) checkNumber("percent", percent, (p) => p >= 0 && p <= 1000, "from 0 to 1000");
  if (recovery !== undefined) checkInteger("recovery", recovery, 0, MAX_RECOVERY);
  if (recoveryBytes !== undefined) checkInteger("recoveryBytes", recoveryBytes, 0);
  if (volumes !== undefined) checkInteger("volumes", volumes, 1, MAX_VOLUMES);
  if (sliceSize !== undefined && checkInteger("sliceSize", sliceSize, 4, MAX_SLICE_BYTES) % 4)
    throw valueError(`sliceSize must be a multiple of 4, got ${sliceSize}`);
}

export const countSlices = (sizes: readonly number[], sliceSize: number): number =>
  sizes.reduce((count, bytes) => count + Math.ceil(bytes / sliceSize), 0);

/** The smallest slice of `least` bytes or more with which the files take no more than `most` slices, by bisection. */
export function smallestSlice(sizes: readonly number[], most: number, least: number): number {
  const fewest = countSlices(sizes, MAX_SLICE_BYTES);
  if (fewest > most) throw valueError(`slices must be at least ${fewest}, as one has at most 2^30 bytes, got ${most}`);
  let [low, high] = [least / 4, MAX_SLICE_BYTES / 4];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (countSlices(sizes, 4 * middle) <= most) high = middle;
    else low = middle + 1;
  }
  return 4 * low;
}

function chooseSliceSize(sizes: readonly number[], { percent, slices, sliceSize }: LayoutOptions): number {
  const filled = checkInteger("the number of files that are not empty", sizes.filter(Boolean).length, 0, MAX_SLICES);
  if (sliceSize !== undefined) {
    const least = smallestSlice(sizes, MAX_SLICES, 4);
    return checkInteger("sliceSize", sliceSize, least, MAX_SLICE_BYTES, ` for at most ${MAX_SLICES} slices`);
  }
  if (slices !== undefined) {
    checkInteger("slices", slices, filled || 1, MAX_SLICES, filled > 1 ? ` for ${filled} files` : "");
    return smallestSlice(sizes, slices, 4);
  }
  const usual = Math.min(
    Math.max(DEFAULT_SLICES, 2 * filled),
    MAX_SLICES,
    Math.floor((100 * DEFAULT_MAX_RECOVERY) / (percent ?? DEFAULT_PERCENT)),
  );
  return smallestSlice(sizes, Math.max(filled, usual), DEFAULT_MIN_SLICE_BYTES);
}

/** The number of recovery slices for so many slices of a size. */
export function countRecovery(
  { percent = DEFAULT_PERCENT, recovery, recoveryBytes }: LayoutOptions,
  slices: number,
  sliceSize: number,
): number {
  if (!slices) return 0;
  if (recovery !== undefined) return recovery;
  const [name, count] =
    recoveryBytes === undefined
      ? [`${percent}% of ${slices} slices`, (slices * percent) / 100 - 1e-9]
      : [`the slices of ${sliceSize} bytes in ${recoveryBytes} bytes of recovery`, recoveryBytes / sliceSize];
  return checkInteger(name, Math.ceil(count), 0, MAX_RECOVERY);
}

export function chooseLayout(
  sizes: readonly number[],
  options: LayoutOptions,
): { sliceSize: number; slices: number; recovery: number } {
  checkLayout(options);
  const sliceSize = chooseSliceSize(sizes, options);
  const slices = countSlices(sizes, sliceSize);
  return { sliceSize, slices, recovery: countRecovery(options, slices, sliceSize) };
}
