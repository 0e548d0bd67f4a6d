// Finds whole copies of a set's files, and the files that may be partial ones.

import { groupBy } from "../support/groups.js";
import { type Par2File, sizeOf } from "./core/files.js";
import type { Job } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import { lastPart } from "./core/names.js";
import type { DescribedFile } from "./format/description.js";
import { HEAD_BYTES } from "./format/packets.js";

/** Files that the set does not name are searched for slices up to this many bytes, and twice the size of the files that lack some. */
const MIN_SEARCHED_BYTES = 2 ** 26;

async function headOf(job: Job, file: Par2File): Promise<string> {
  return file.size <= HEAD_BYTES ? job.hashOf(file) : keyOf(await job.md5Of({ file, start: 0, length: HEAD_BYTES }));
}

/** Gives each of some equal files one of their copies. Where it can, that is one with the same last name, or else one of its own. */
function share(files: DescribedFile[], candidates: Par2File[], copies: Map<DescribedFile, Par2File>): void {
  const free = new Set(candidates);
  const byName = groupBy(candidates, ({ name }) => lastPart(name));
  const give = (described: DescribedFile, copy: Par2File | undefined): void => {
    if (!copy) return;
    copies.set(described, copy);
    free.delete(copy);
  };
  for (const described of files) give(described, byName.get(lastPart(described.name))?.shift());
  for (const described of files)
    if (!copies.has(described)) give(described, free.values().next().value ?? candidates[0]);
}

/** For each of a set's files, one that has exactly its bytes: its namesake, or else one of `all`. */
export async function findCopies(
  job: Job,
  files: readonly DescribedFile[],
  named: Map<string, Par2File>,
  all: () => Par2File[],
): Promise<Map<DescribedFile, Par2File>> {
  const copies = new Map<DescribedFile, Par2File>();
  const lost = new Map<string, DescribedFile[]>();
  for (const described of files) {
    const { name, size, md5 } = described;
    const file = named.get(name);
    if (file?.size === size && (await job.hashOf(file)) === md5) copies.set(described, file);
    else if (size && !lost.get(md5)?.push(described)) lost.set(md5, [described]);
  }
  if (!lost.size) return copies;

  const wanted = [...lost.values()].flat();
  const sizes = new Set(wanted.map(({ size }) => size));
  const heads = new Set(wanted.map(({ size, headMd5 }) => `${headMd5}${size}`));
  const sound = new Set(copies.values());
  const found = new Map<string, Par2File[]>();
  for (const file of all()) {
    if (!sizes.has(file.size) || !heads.has(`${await headOf(job, file)}${file.size}`)) continue;
    const hash = await job.hashOf(file);
    if (!found.get(hash)?.push(file)) found.set(hash, [file]);
  }
  for (const [hash, candidates] of found) {
    // A file that is sound under its own name is not one that was renamed.
    const spare = candidates.filter((file) => !sound.has(file));
    const equal = lost.get(hash)?.filter(({ size }) => size === candidates[0].size) ?? [];
    share(equal, spare.length ? spare : candidates, copies);
  }
  return copies;
}

/** The least difference between a number and any of some that ascend. */
function distanceTo(numbers: readonly number[], number: number): number {
  let [low, high] = [0, numbers.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < number) low = middle;
    else high = middle;
  }
  return Math.min(Math.abs(numbers[low] - number), Math.abs(numbers[high] - number));
}

/**
 * Of the files that a set does not name, those that may hold parts of some that it does. The first are those that are named
 * like one, as "a.txt.bak" and "old/a.txt" are like "a.txt", and then come the nearest in size.
 */
export function likelyStrays(strays: Par2File[], wanting: DescribedFile[]): Par2File[] {
  const stemOf = ({ name }: { name: string }): string => /^\.?[^.~]*/.exec(lastPart(name))?.[0] ?? "";
  const stems = new Set(wanting.map(stemOf));
  const sizes = wanting.map(({ size }) => size).sort((a, b) => a - b);
  let left = MIN_SEARCHED_BYTES + 2 * sizeOf(wanting);
  return strays
    .filter(({ size }) => size)
    .map((file) => ({ file, isAlike: stems.has(stemOf(file)), distance: distanceTo(sizes, file.size) }))
    .sort((a, b) => Number(b.isAlike) - Number(a.isAlike) || a.distance - b.distance)
    .flatMap(({ file }) => (file.size <= left && (left -= file.size) >= 0 ? file : []));
}

/** Whether a file starts as one of a set does, or has any of its slices in place. */
export async function resembles(
  job: Job,
  file: Par2File,
  described: DescribedFile,
  sliceSize: number,
): Promise<boolean> {
  if ((await headOf(job, file)) === described.headMd5) return true;
  for (const { start, length, crc } of described.slices) {
    if (start + length > file.size) break;
    if ((await job.crcOf({ file, start, length }, sliceSize)) === crc) return true;
  }
  return false;
}
