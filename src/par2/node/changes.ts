// Compares the files on a disk with a set, to tell edits, renames and new files from rot and loss.

import { groupBy } from "../../support/groups.js";
import { resembles } from "../copies.js";
import { sizeOf } from "../core/files.js";
import type { Job } from "../core/job.js";
import { lastPart } from "../core/names.js";
import type { DiskFile } from "../disk/file.js";
import type { DescribedFile } from "../format/description.js";
import type { OpenSet } from "./open.js";
import { hasOldTime, timeOfSet } from "./times.js";

/** What an update has taken in. Each list is in the order of its names. */
export interface Changes {
  added: string[];
  edited: string[];
  renamed: { from: string; to: string }[];
  /** The files that have left the set: those that were pruned, and those that are now excluded. */
  removed: string[];
}

export interface Comparison extends Omit<Changes, "removed"> {
  missing: string[];
  rotted: string[];
}

const keyFor = (size: number, md5: string): string => `${md5}${size}`;

/** `files` has every file of the set that is there, and the new ones. `hashOf` gives the MD5 of one. */
export async function compare(
  job: Job,
  open: OpenSet,
  files: readonly DiskFile[],
  hashOf: (file: DiskFile) => Promise<string>,
): Promise<Comparison> {
  const { set } = open;
  const setTime = timeOfSet(open);
  const byName = new Map(files.map((file) => [file.name, file]));
  const [changed, absent]: DescribedFile[][] = [[], []];
  job.begin("checking", sizeOf(set.files));
  for (const described of set.files) {
    const file = byName.get(described.name);
    if (!file) absent.push(described);
    else if (file.size !== described.size || (await hashOf(file)) !== described.md5) changed.push(described);
  }

  // The bytes of a file that is changed or absent may be under a new name, or under that of another that is changed.
  const names = new Set(set.files.map(({ name }) => name));
  const newcomers = files.filter(({ name }) => !names.has(name));
  const sizes = new Set([...changed, ...absent].map(({ size }) => size));
  const holders = [...newcomers, ...changed.map(({ name }) => byName.get(name) as DiskFile)].filter(({ size }) =>
    sizes.has(size),
  );
  const keys = new Map<DiskFile, string>();
  for (const file of holders) keys.set(file, keyFor(file.size, await hashOf(file)));
  const byContent = groupBy(holders, (file) => keys.get(file) as string);
  const movedTo = new Map<DescribedFile, string>();
  for (const described of [...absent, ...changed]) {
    const equal = byContent.get(keyFor(described.size, described.md5)) ?? [];
    const alike = equal.findIndex(({ name }) => lastPart(name) === lastPart(described.name));
    for (const { name } of equal.splice(Math.max(0, alike), 1)) movedTo.set(described, name);
  }
  const targets = new Set(movedTo.values());

  const rotted = changed.filter((described) => {
    const file = byName.get(described.name) as DiskFile;
    const isSwapped = movedTo.has(described) && targets.has(file.name);
    return (
      !isSwapped &&
      hasOldTime(file, described, setTime) &&
      (described.time === undefined || file.size === described.size)
    );
  });
  // A file may also rot and be renamed. A time in whole seconds, or none, is too common to show that by itself.
  const [missing, added] = [
    absent.filter((one) => !movedTo.has(one)),
    newcomers.filter(({ name }) => !targets.has(name)),
  ];
  const addedBySize = groupBy(added, ({ size }) => size);
  for (const described of missing) {
    for (const file of addedBySize.get(described.size) ?? []) {
      if (!hasOldTime(file, described, setTime)) continue;
      const isSure =
        (described.time ?? 0) % 1000 !== 0 ||
        (described.time !== undefined && lastPart(file.name) === lastPart(described.name));
      if (!isSure && !(await resembles(job, file, described, set.sliceSize))) continue;
      rotted.push(described);
      break;
    }
  }

  const namesOf = (some: readonly { name: string }[]): string[] => some.map(({ name }) => name).sort();
  const isRotted = new Set(rotted);
  // A file whose old bytes were copied before an edit is edited, and the copy is new.
  const renames = [...movedTo].filter(([{ name }]) => !byName.has(name) || targets.has(name));
  const renamedTo = new Set(renames.map(([, to]) => to));
  return {
    added: namesOf(newcomers.filter(({ name }) => !renamedTo.has(name))),
    edited: namesOf(changed.filter((one) => !isRotted.has(one) && !renamedTo.has(one.name))),
    renamed: renames.map(([{ name }, to]) => ({ from: name, to })).sort((a, b) => (a.from < b.from ? -1 : 1)),
    missing: namesOf(missing.filter((one) => !isRotted.has(one))),
    rotted: namesOf(rotted),
  };
}
