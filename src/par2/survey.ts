// Works out what is wrong with a set's files, and where each slice can be had.

import { plural } from "../support/text.js";
import { findCopies, likelyStrays } from "./copies.js";
import { type Extent, type Par2File, sizeOf } from "./core/files.js";
import type { Job } from "./core/job.js";
import type { DescribedFile, Description } from "./format/description.js";
import type { Solution, Unknown } from "./recovery/eliminate.js";
import { isSurelySolvable, solve } from "./recovery/solve.js";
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
  /** The slices that were found in no file. Each takes one recovery slice, apart from `repeatedSlices`. */
  missingSlices: number;
  /** Present if any missing slices are equal to an earlier one: their number. */
  repeatedSlices?: number;
  /** The recovery slices that are sound. */
  recoverySlices: number;
  /** How many more recovery slices a repair would need. */
  lackingSlices: number;
  /** Present if the set has lost the description of any files: their number. They are not in `files`, and no repair is possible. */
  undescribedFiles?: number;
  /** In the order of their names. */
  files: FileReport[];
}

export interface Survey {
  report: Verification;
  /** The files that are not sound. */
  broken: DescribedFile[];
  /** For each file that was found whole, where. */
  copies: Map<DescribedFile, Par2File>;
  /** Where each slice is, by its index. It is empty if no file is broken. */
  found: (Extent | undefined)[];
  /** The others. */
  unknowns: Unknown[];
  /** It is there if it was needed to tell whether a repair is possible. */
  solution?: Solution;
}

/** Files that the set does not name. */
export interface Candidates {
  /** They are searched in full, if any slice is missing. */
  further: Par2File[];
  /** The likeliest are searched, if the recovery slices are too few without them. */
  strays: Par2File[];
}

/** The recovery slices that would make a repair possible. No number of them brings back a file's description. */
export const lackingOf = (report: Verification): number => (report.undescribedFiles ? 0 : report.lackingSlices);

export function whyBeyondRepair({ missingSlices, lackingSlices, undescribedFiles }: Verification): string {
  const reason = undescribedFiles
    ? `the set has lost the description of ${plural(undescribedFiles, "file")}`
    : `${missingSlices} slices are missing, and that takes ${plural(lackingSlices, "more recovery slice")}`;
  return `the files are beyond repair: ${reason}`;
}

/** The slices that were not found, with equal ones together. */
function unknownsOf({ files }: Description, found: Survey["found"]): Unknown[] {
  const equal = new Map<string | number, number[]>();
  for (const { slices } of files) {
    for (const { index, md5, crc } of slices) {
      const key = md5 === undefined ? index : `${md5}${crc ?? ""}`;
      if (!found[index] && !equal.get(key)?.push(index)) equal.set(key, [index]);
    }
  }
  return [...equal.values()];
}

async function findSlices(
  job: Job,
  set: Description,
  named: Map<string, Par2File>,
  copies: Survey["copies"],
  { further, strays }: Candidates,
): Promise<Survey["found"]> {
  const finder = new SliceFinder(job, set);
  for (const [{ slices }, file] of copies)
    for (const slice of slices) finder.place(slice, { file, start: slice.start, length: slice.length });
  await finder.findZeros();

  const whole = new Set(copies.values());
  const search = async (some: Par2File[]): Promise<void> => {
    const files = some.filter((file) => !whole.has(file));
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
  await search([...set.files.flatMap(({ name }) => named.get(name) ?? []), ...further]);
  if (!isSurelySolvable(unknownsOf(set, finder.found), [...set.recovery.keys()])) {
    const wanting = set.files.filter(({ slices }) => slices.some(({ index }) => !finder.found[index]));
    const unused = strays.filter((file) => !whole.has(file));
    await search(likelyStrays(unused, wanting));
  }
  return finder.found;
}

/** `given` has the files at hand. `more` lists others, and is called only if a file is not sound. */
export async function survey(job: Job, set: Description, given: Par2File[], more?: () => Candidates): Promise<Survey> {
  const named = new Map(given.map((file) => [file.name, file]));
  const candidates: Candidates = { further: [], strays: [] };
  job.begin("checking", sizeOf(set.files));
  const copies = await findCopies(job, set.files, named, () => {
    const names = new Set(set.files.map(({ name }) => name));
    const { further, strays } = more?.() ?? candidates;
    candidates.further = further;
    candidates.strays = [...given.filter(({ name }) => !names.has(name)), ...strays];
    return [...given, ...further, ...strays];
  });
  const broken = set.files.filter((file) => !copies.has(file) || copies.get(file) !== named.get(file.name));
  const found = broken.length ? await findSlices(job, set, named, copies, candidates) : [];

  const [unknowns, exponents] = [broken.length ? unknownsOf(set, found) : [], [...set.recovery.keys()]];
  const mustTry = !set.undescribed && unknowns.length <= exponents.length && !isSurelySolvable(unknowns, exponents);
  const solution = mustTry ? await solve(job, unknowns, exponents) : undefined;
  const lackingSlices = Math.max(0, unknowns.length - (solution?.unknowns.length ?? exponents.length));
  const missingSlices = unknowns.flat().length;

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
      missingSlices: copy ? 0 : slices.filter(({ index }) => !found[index]).length,
    };
  });
  const report: Verification = {
    ok: !broken.length && !set.undescribed,
    repairable: !lackingSlices && !set.undescribed,
    missingSlices,
    ...(missingSlices > unknowns.length && { repeatedSlices: missingSlices - unknowns.length }),
    recoverySlices: exponents.length,
    lackingSlices,
    ...(set.undescribed > 0 && { undescribedFiles: set.undescribed }),
    files: files.sort((a, b) => (a.name < b.name ? -1 : 1)),
  };
  return { report, broken, copies, found, unknowns, solution };
}
