// Works out what is wrong with a set's files, and where each slice can be had.

import { checkInteger } from "../support/checks.js";
import type { Extent, Par2File } from "./core/files.js";
import type { Job } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import type { DescribedFile, Description } from "./format/description.js";
import { HEAD_BYTES } from "./format/packets.js";
import { MAX_MISSING, type Solution, hasRun, solve } from "./recovery/solve.js";
import { SliceFinder } from "./search.js";

/** What was found of one file of a set. */
export interface FileReport {
  name: string;
  /** "renamed" is a file that is missing, where another has exactly its bytes. */
  status: "sound" | "damaged" | "missing" | "renamed";
  /** The length that it should have. */
  size: number;
  /** The length of the file that has its name, if there is one. */
  foundSize?: number;
  /** Another file that has exactly its bytes, if it is not sound and there is one. */
  foundAs?: string;
  slices: number;
  /** Those of its slices that were found in no file. A file that is only shifted may lack none. */
  missingSlices: number;
}

/** What was found of a set's files. */
export interface Verification {
  /** Whether every file is sound. */
  ok: boolean;
  /** Whether every file is sound or can be made so. */
  repairable: boolean;
  /** The slices that were found in no file. Each takes one recovery slice. */
  missingSlices: number;
  /** The recovery slices that are sound. */
  recoverySlices: number;
  /** How many more recovery slices a repair would need. */
  lackingSlices: number;
  /** In the order of their names. */
  files: FileReport[];
}

export interface Survey {
  report: Verification;
  /** The files that are not sound. */
  broken: DescribedFile[];
  /** Where each slice is, by its index. */
  found: (Extent | undefined)[];
  /** The indices of the others. */
  missing: number[];
  /** It is there if it was needed to tell whether a repair is possible. */
  solution?: Solution;
}

/** Files that the set does not name are searched for slices up to this many bytes, and twice the size of the missing files. */
const MIN_SEARCHED_BYTES = 2 ** 26;

const sizeOf = (files: readonly { size: number }[]): number => files.reduce((sum, { size }) => sum + size, 0);

/** For each of the set's files, one that has exactly its bytes: its namesake if possible. */
async function findWholeFiles(
  job: Job,
  files: readonly DescribedFile[],
  given: Par2File[],
  named: Map<string, Par2File>,
): Promise<Map<DescribedFile, Par2File>> {
  const copies = new Map<DescribedFile, Par2File>();
  const hashes = new Map<Par2File, string>();
  const hashOf = async (file: Par2File): Promise<string> => {
    if (!hashes.has(file)) hashes.set(file, keyOf(await job.md5Of({ file, start: 0, length: file.size }, 1)));
    return hashes.get(file) as string;
  };
  const lost = new Map<number, Map<string, DescribedFile[]>>();
  for (const described of files) {
    const file = named.get(described.name);
    if (file?.size === described.size && (await hashOf(file)) === described.md5) {
      copies.set(described, file);
    } else if (described.size) {
      const heads = lost.get(described.size) ?? new Map<string, DescribedFile[]>();
      lost.set(described.size, heads);
      if (!heads.get(described.headMd5)?.push(described)) heads.set(described.headMd5, [described]);
    }
  }
  for (const file of given) {
    const heads = lost.get(file.size);
    const head = heads && keyOf(await job.md5Of({ file, start: 0, length: Math.min(file.size, HEAD_BYTES) }));
    for (const described of (head && heads.get(head)) || []) {
      if (!copies.has(described) && (await hashOf(file)) === described.md5) copies.set(described, file);
    }
  }
  return copies;
}

/** Of the files that the set does not name, those that may be what is left of the missing ones: the nearest in size first. */
function likelyStrays(strays: Par2File[], absent: DescribedFile[]): Par2File[] {
  const sizes = [...new Set(absent.map(({ size }) => size))];
  let left = sizes.length ? MIN_SEARCHED_BYTES + 2 * sizeOf(absent) : 0;
  return strays
    .filter(({ size }) => size && size <= left)
    .map((file) => ({
      file,
      distance: sizes.reduce((least, size) => Math.min(least, Math.abs(size - file.size)), Infinity),
    }))
    .sort((a, b) => a.distance - b.distance)
    .flatMap(({ file }) => ((left -= file.size) >= 0 ? file : []));
}

export async function survey(job: Job, set: Description, given: Par2File[]): Promise<Survey> {
  const named = new Map(given.map((file) => [file.name, file]));
  job.begin("checking", sizeOf(set.files));
  const copies = await findWholeFiles(job, set.files, given, named);
  const finder = new SliceFinder(job, set);
  for (const [{ slices }, file] of copies)
    for (const slice of slices) finder.place(slice, { file, start: slice.start, length: slice.length });
  await finder.findZeros();
  const missingNow = (): number[] => [...finder.found.keys()].filter((index) => !finder.found[index]);

  const whole = new Set(copies.values());
  const damaged = set.files.flatMap(({ name }) => named.get(name) ?? []).filter((file) => !whole.has(file));
  const search = async (files: Par2File[]): Promise<void> => {
    if (!files.length || !finder.wantsMore()) return;
    job.begin("searching", sizeOf(files));
    for (const file of files) await finder.search(file);
    // The likeliest places of a slice are after the one before it, and its own.
    for (const { name, slices } of set.files) {
      const own = named.get(name);
      for (const slice of slices) {
        const before = slice.start ? finder.found[slice.index - 1] : undefined;
        if (before) await finder.tryAt(slice, before.file, before.start + set.sliceSize);
        if (own) await finder.tryAt(slice, own, slice.start);
      }
    }
  };
  await search(damaged);
  if (missingNow().length > set.recovery.size) {
    const names = new Set(set.files.map(({ name }) => name));
    const absent = set.files.filter((file) => file.size && !copies.has(file) && !named.has(file.name));
    await search(
      likelyStrays(
        given.filter((file) => !names.has(file.name) && !whole.has(file)),
        absent,
      ),
    );
  }

  const [missing, exponents] = [missingNow(), [...set.recovery.keys()]];
  const isEnough = missing.length <= exponents.length;
  if (isEnough) checkInteger("the number of slices to rebuild", missing.length, 0, MAX_MISSING);
  const solution = isEnough && !hasRun(exponents, missing.length) ? await solve(job, missing, exponents) : undefined;
  const lackingSlices = Math.max(0, missing.length - (solution?.pivots.length ?? exponents.length));

  const files = set.files.map((described): FileReport => {
    const { name, size, slices } = described;
    const [file, copy] = [named.get(name), copies.get(described)];
    return {
      name,
      status: file ? (file === copy ? "sound" : "damaged") : copy ? "renamed" : "missing",
      size,
      ...(file && { foundSize: file.size }),
      ...(copy && copy !== file && { foundAs: copy.name }),
      slices: slices.length,
      missingSlices: slices.filter(({ index }) => !finder.found[index]).length,
    };
  });
  const broken = set.files.filter((_, i) => files[i].status !== "sound");
  files.sort((a, b) => (a.name < b.name ? -1 : 1));
  const report = {
    ok: !broken.length,
    repairable: !lackingSlices,
    missingSlices: missing.length,
    recoverySlices: exponents.length,
    lackingSlices,
    files,
  };
  return { report, broken, found: finder.found, missing, solution };
}
