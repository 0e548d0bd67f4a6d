// Makes a whole set on the disk, for a first protection and for an update.

import { dirname, join, relative, sep } from "node:path";
import { withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { sizeOf } from "../core/files.js";
import { quoteName } from "../core/names.js";
import { makeSet } from "../create.js";
import type { DiskFile } from "../disk/file.js";
import type { Folder } from "../disk/folder.js";
import { finishRuns, isLeftover } from "../disk/leftovers.js";
import { nameRuleHere } from "../disk/system.js";
import type { Coverage } from "../format/upkeep.js";
import { type LayoutOptions, chooseLayout } from "../layout.js";
import type { Changes } from "./changes.js";
import { type Roots, listCovered } from "./coverage.js";
import { type Outdated, replaceVolumes } from "./replace.js";
import type { Run } from "./run.js";
import { timeOf } from "./times.js";

/** The outcome of `protect`. */
export interface ProtectReport {
  ok: true;
  /** The number of files in the set, and their bytes together. */
  files: number;
  bytes: number;
  /** The paths and the sizes of the set's own files, the index first. */
  volumes: { name: string; size: number }[];
  /** The bytes of a slice. */
  sliceSize: number;
  /** The number of slices of the files. */
  slices: number;
  /** The number of recovery slices. */
  recovery: number;
  /** Whether any file of the set was written. An update that finds nothing to do writes none. */
  written: boolean;
  /** Present where an update found a set. */
  changes?: Changes;
  /** A sentence each. */
  notices: string[];
}

/** Where a set is, or is to be. */
export interface Place {
  /** The path of its index, as the user would write it. */
  index: string;
  stem: string;
  home: Folder;
  base: Folder;
}

export const coverageOf = ({ home, base }: Place, folders: string[], exclude: string[]): Coverage => ({
  base: relative(home.path, base.path).split(sep).join("/"),
  folders,
  exclude,
});

/** The files that belong in a set, once any interrupted run among them is finished, and the paths of such runs' leftovers. */
export function collect(
  run: Run,
  place: Place,
  roots: Roots,
  isExcluded: (name: string) => boolean,
): { files: DiskFile[]; leftovers: string[] } {
  const { base } = place;
  let listing = listCovered(place, roots, isExcluded);
  if (finishRuns(base, listing.workFiles, run.notices)) listing = listCovered(place, roots, isExcluded);
  for (const name of listing.skipped)
    run.notices.push(`${quoteName(name)} is a link or a device, so it is not protected; --exclude silences this`);
  const files = listing.files.map((name) => {
    const file = base.find(name);
    if (!file)
      throw withCode("ERRATA_FILE_MISSING", new Error(`cannot read ${printable(base.pathOf(name))}: it has gone`));
    return file;
  });
  return { files, leftovers: listing.workFiles.filter(isLeftover).map((name) => base.pathOf(name)) };
}

export const listVolumes = (
  { index }: Place,
  files: readonly { name: string; size: number }[],
): ProtectReport["volumes"] => files.map(({ name, size }) => ({ name: join(dirname(index), name), size }));

export interface NewSet {
  files: DiskFile[];
  layout: LayoutOptions;
  coverage: Coverage;
  revision: number;
  outdated: Outdated;
  /** It gets the hash of each file before the set takes its place, and may throw to prevent that. */
  check: (md5s: Map<DiskFile, string>) => Promise<void>;
}

export async function writeSet(run: Run, place: Place, wanted: NewSet): Promise<ProtectReport> {
  const { files, layout, coverage, revision } = wanted;
  const bytes = sizeOf(files);
  await run.prepareFor(
    bytes,
    chooseLayout(
      files.map(({ size }) => size),
      layout,
    ).recovery,
  );
  const plan = { stem: place.stem, layout, rule: nameRuleHere(), disk: { revision, coverage, timeOf } };
  const { volumes, sliceSize, slices, recovery } = await replaceVolumes(
    run,
    place.home,
    wanted.outdated,
    async (output) => {
      const made = await makeSet(run.job, files, plan, output);
      await wanted.check(made.md5s);
      for (const file of files) file.checkUnchanged();
      return made;
    },
  );
  if (!recovery && bytes)
    run.notices.push("the set has no recovery slice, so it finds damage but can mend only what has moved");
  return {
    ...{ ok: true, files: files.length, bytes, volumes: listVolumes(place, volumes), sliceSize, slices, recovery },
    ...{ written: true, notices: run.notices },
  };
}
