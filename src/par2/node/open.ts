// Reads the set that a path names, from that file and from every volume that can be found.

import { basename, dirname } from "node:path";
import { withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { lastPart, quoteName } from "../core/names.js";
import type { HelperFile } from "../disk/file.js";
import type { Folder } from "../disk/folder.js";
import { finishRuns, isLeftover, isWorkFile } from "../disk/leftovers.js";
import { entriesOf, ifPossible, nameRuleHere, succeeds } from "../disk/system.js";
import { type Description, describe } from "../format/description.js";
import { type Gathered, Gathering } from "../format/gathering.js";
import { stemOf } from "../format/volume-names.js";
import { withDiskNames } from "./members.js";
import type { Run } from "./run.js";
import { helperAt, helpersIn, isOwnName, isPar2, mayBeVolume, startsAsVolume, statsAt } from "./volume-files.js";

export interface OpenSet {
  /** With the names that its files have on the disk. */
  readonly set: Description;
  readonly gathered: Gathered<HelperFile>;
  /** The folder of the index, and that in which the files' names start. */
  readonly home: Folder;
  readonly base: Folder;
  readonly stem: string;
  /** The files that have the set's name, whatever is in them. */
  readonly own: readonly HelperFile[];
  /** The further files that are not volumes. */
  readonly further: HelperFile[];
  /** The paths of what ended runs have left in the set's folders. */
  readonly leftovers: string[];
}

/** The names of the plain files in a folder itself. With `finishes`, any interrupted run in it is finished first. */
export function filesIn(run: Run, folder: Folder, finishes: boolean): string[] {
  const list = (): string[] => entriesOf(folder.path).flatMap(({ name, kind }) => (kind === "file" ? name : []));
  const names = list();
  return finishes && finishRuns(folder, names, run.notices) ? list() : names;
}

/** The names of the files in the base itself, and under those of its folders that the set names. */
export function filesNear(base: Folder, { files }: Description): string[] {
  const tops = new Set(files.map(({ name }) => name.split("/", 1)[0]));
  return base.fileNames("", (name) => tops.has(name.split("/", 1)[0]));
}

/** The files at and under some paths. Those in the base go by their names in it, and the rest by their paths. */
function filesAt(run: Run, base: Folder, paths: readonly string[]): HelperFile[] {
  const files = new Map<string, HelperFile>();
  const add = (path: string): void => {
    const stats = statsAt(path);
    if (!stats)
      throw withCode("ERRATA_FILE_MISSING", new Error(`cannot read ${printable(path)}: no such file or folder`));
    if (stats.isDirectory()) {
      const folder = run.folder(path);
      for (const name of folder.fileNames("", () => true))
        succeeds(() => {
          add(folder.pathOf(name));
        });
    } else {
      const real = helperAt(run, path, path, stats).path;
      files.set(real, helperAt(run, path, base.nameOf(real) ?? real, stats));
    }
  };
  paths.forEach(add);
  return [...files.values()];
}

/** A set's file that cannot be read is as good as lost, if there are others. */
function findNamed(run: Run, path: string, hasOthers: boolean): HelperFile | undefined {
  const name = basename(path);
  let file: HelperFile | undefined;
  try {
    const stats = statsAt(path);
    file = stats && helperAt(run, path, name, stats);
    file?.use("read", () => undefined);
  } catch (error) {
    if (!hasOthers) throw error;
    run.notices.push(`${quoteName(name)} cannot be read, so its volumes were read`);
    return undefined;
  }
  if (!file && !hasOthers)
    throw withCode(
      "ERRATA_FILE_MISSING",
      new Error(`cannot read ${printable(path)}: no such file, and no volume of that name`),
    );
  if (!file) run.notices.push(`${quoteName(name)} is missing, so its volumes were read`);
  return file;
}

/** A call that `writes` first finishes any run that was interrupted. */
export async function openSet(run: Run, argument: string, paths: readonly string[], writes: boolean): Promise<OpenSet> {
  const { job, notices } = run;
  const home = run.folder(dirname(argument));
  const base = run.base === undefined ? home : run.folder(run.base);
  const beside = filesIn(run, home, writes);
  if (writes && base.path !== home.path)
    finishRuns(
      base,
      base.fileNames("", () => false),
      notices,
    );
  // The protected file may be named in place of its set.
  const isBare = !isPar2(argument) && beside.some((name) => isOwnName(name, basename(argument)));
  const path = isBare ? `${argument}.par2` : argument;
  const stem = stemOf(basename(path));

  const own = helpersIn(
    home,
    beside.filter((name) => isOwnName(name, stem)),
  );
  const given = filesAt(run, base, paths).filter((file) => !own.some((one) => one.path === file.path));
  const siblings = own.filter(({ name }) => name !== basename(path));
  // Volumes that the user has named stand in for the set's own, if they have its name or none of those is left.
  const standIns = given.filter((file) => (own.length ? isOwnName(lastPart(file.name), stem) : startsAsVolume(file)));
  const named = findNamed(run, path, siblings.length + standIns.length > 0);
  const readable = siblings.filter((file) => file.canOpen());
  for (const file of siblings) if (!readable.includes(file)) notices.push(`${quoteName(file.name)} cannot be read`);
  const expected = [...readable, ...standIns.filter((file) => file.path !== named?.path)];
  const gathering = await Gathering.start(job, named, expected, true);

  // A set's own files are many and are no volumes, so they are left unopened once their names are known.
  let gathered = gathering.result();
  let set = ifPossible(() => describe(gathered, nameRuleHere()));
  const members = new Set(set?.files.map(({ name }) => base.pathOf(name)));
  const seen = new Set([named?.path, ...[...own, ...expected].map((file) => file.path)]);
  const unknown = (file: string): boolean => !members.has(file) && !seen.has(file);
  const near = beside.filter((name) => unknown(home.pathOf(name)) && (!isWorkFile(name) || isLeftover(name)));
  const candidates = new Map([...given, ...helpersIn(home, near)].map((file) => [file.path, file]));
  const others = [...candidates.values()].filter((file) => unknown(file.path) && mayBeVolume(file, gathering.setId));
  if (others.length) {
    await gathering.addOthers(others);
    [gathered, set] = [gathering.result(), undefined];
  }
  set = await withDiskNames(job, base, set ?? describe(gathered, nameRuleHere()), Boolean(gathered.upkeep?.coverage));
  notices.push(...set.notices);

  const volumes = new Set(gathered.volumes.map(({ file }) => file.path));
  const left = [
    ...beside.filter(isLeftover).map((name) => home.pathOf(name)),
    ...(writes ? filesNear(base, set) : []).filter(isLeftover).map((name) => base.pathOf(name)),
  ];
  return {
    ...{ set, gathered, home, base, stem },
    own: named && isOwnName(named.name, stem) ? [named, ...siblings] : own,
    further: given.filter((file) => unknown(file.path) && !volumes.has(file.path)),
    leftovers: [...new Set(left)],
  };
}
