// Tells by a file's modification time whether it has been written since its set was made. Rot leaves that time alone.

import type { DiskFile } from "../disk/file.js";
import type { DescribedFile } from "../format/description.js";
import { labelIn } from "../format/volume-names.js";
import type { OpenSet } from "./open.js";

/** In whole milliseconds, as a record has it. */
export const timeOf = ({ stats }: DiskFile): number => Math.round(stats.mtimeMs);

/** A copy by tar or zip, or onto FAT, keeps a time only to one or two seconds. */
export function isSameTime(now: number, recorded: number): boolean {
  const wasRounded = now % 1000 === 0 && recorded % 1000 !== 0;
  return Math.abs(now - recorded) <= (wasRounded ? 1999 : 1);
}

/** When a set was made: the time of its index, or else of its latest volume. */
export function timeOfSet({ gathered, own }: OpenSet): number {
  const files = gathered.volumes.map(({ file }) => file);
  const index = own.find((file) => !labelIn(file.name) && files.includes(file));
  return (index ? [index] : files).reduce((latest, { stats }) => Math.max(latest, stats.mtimeMs), -Infinity);
}

/** Whether a file has the time that the set recorded, or with no record one that is no later than the set's. */
export function hasOldTime(file: DiskFile, { time }: DescribedFile, setTime: number): boolean {
  return time === undefined ? file.stats.mtimeMs <= setTime : isSameTime(timeOf(file), time);
}
