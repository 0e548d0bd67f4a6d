// Sorts a list of paths, such as a shell makes of *.par2, into sets.

import { basename, dirname, join, resolve } from "node:path";
import type { HelperFile } from "../disk/file.js";
import { nameRuleHere, succeeds } from "../disk/system.js";
import { type Description, describe } from "../format/description.js";
import { Gathering } from "../format/gathering.js";
import { labelIn, stemOf } from "../format/volume-names.js";
import { type DiskOptions, Run, checkPaths } from "./run.js";
import { helperAt, isPar2, statsAt } from "./volume-files.js";

/** One of the sets that some paths name. */
export interface FoundSet {
  /** What to give `verify` or `repair` as the index, and as `files`. */
  index: string;
  files: string[];
  /** The indexes of the other sets that want other bytes in one of its files. A repair by one would damage the other's. */
  rivals: string[];
}

/** The paths that have one folder and one stem, and what they say of their set. */
interface Group extends FoundSet {
  folder: string;
  stem: string;
  setId?: string;
  /** Absent unless it is whole. */
  set?: Description;
  /** Whether it is one volume that has recovery slices and no whole description. */
  isFragment?: boolean;
}

function groupsOf(paths: readonly string[]): Group[] {
  const groups = new Map<string, Group>();
  for (const path of paths) {
    const [folder, stem] = [resolve(dirname(path)), stemOf(basename(path))];
    const group = groups.get(join(folder, stem)) ?? { index: path, files: [], rivals: [], folder, stem };
    groups.set(join(folder, stem), group);
    group.files.push(path);
    if (labelIn(group.index) && !labelIn(path) && group !== groups.values().next().value) group.index = path;
  }
  return [...groups.values()];
}

/** Reads as little of a group as describes its set. One that cannot be read is left for `verify` or `repair` to explain. */
async function readGroup(run: Run, group: Group, isNamed: boolean): Promise<void> {
  const files: HelperFile[] = [];
  for (const path of new Set([group.index, ...group.files])) {
    succeeds(() => {
      const stats = statsAt(path);
      if (stats) files.push(helperAt(run, path, path, stats));
    });
  }
  const isIndex = files.at(0)?.name === group.index && (isNamed || !labelIn(group.index));
  for (const some of isIndex && files.length > 1 ? [files.slice(0, 1), files] : [files]) {
    try {
      const [named, expected] = isIndex ? [some[0], some.slice(1)] : [undefined, some];
      const gathered = (await Gathering.start(run.job, named, expected, true)).result();
      [group.setId, group.isFragment] = [gathered.setId, files.length === 1 && gathered.recovery.length > 0];
      const set = describe(gathered, nameRuleHere());
      if (!set.undescribed) group.set = set;
      if (group.set) return;
    } catch {
      // Volumes that disagree have no say over each other. Their index decides, and without it they are refused.
      if (!isIndex && !group.setId && files.length > 1) group.index = join(dirname(group.index), `${group.stem}.par2`);
    }
  }
}

const contentOf = ({ setId = "", set }: Group): string =>
  setId + (set?.files.map(({ id, md5 }) => id + md5).join("") ?? "");

/** Joins the groups that are volumes of one set: those with its description, fragments of it, and its namesakes elsewhere. */
function joined(groups: Group[]): Group[] {
  const sets: Group[] = [];
  const byContent = new Map<string, Group>();
  for (const group of groups) {
    const same = group.set
      ? byContent.get(contentOf(group))
      : sets.find(({ setId }) => group.isFragment && setId === group.setId);
    const host =
      same ??
      (sets.at(0)?.stem === group.stem && group.set?.files.length && sets[0].setId === group.setId
        ? sets[0]
        : undefined);
    if (host) host.files.push(...group.files);
    else sets.push(group);
    if (!host && group.set) byContent.set(contentOf(group), group);
  }
  return sets;
}

function findRivals(sets: Group[], base: string | undefined): void {
  const claims = new Map<string, { group: Group; md5?: string }[]>();
  const claim = (key: string, group: Group, md5?: string): void => {
    const earlier = claims.get(key) ?? [];
    claims.set(key, earlier);
    for (const other of earlier.filter((one) => one.md5 !== md5 || md5 === undefined)) {
      if (group.rivals.includes(other.group.index)) continue;
      group.rivals.push(other.group.index);
      other.group.rivals.push(group.index);
    }
    earlier.push({ group, md5 });
  };
  for (const group of sets) {
    const folder = base ?? group.folder;
    for (const { name, md5 } of group.set?.files ?? []) claim(join(folder, name), group, md5);
    // A set that has lost its description may be another version of any set with its ID.
    if (group.setId) claim(`${folder}\0${group.setId}`, group, group.set && "described");
  }
}

/**
 * The sets that some paths name. The first path names one, and so does each other .par2 file that is not a volume of an
 * earlier set. The remaining paths are further files of every set. Where the first path comes twice, it was chosen apart from
 * the list, so its rivals are left out.
 *
 * @throws TypeError unless `paths` is an array of paths. A file that cannot be read is left for `verify` to explain.
 * @example
 * const { findSets } = await import("errata/par2/node");
 * (await findSets(["a.par2", "copy.bin"]))[0]; // => { index: "a.par2", files: ["copy.bin"], rivals: [] }
 */
export async function findSets(paths: readonly string[], options: DiskOptions = {}): Promise<FoundSet[]> {
  const all = checkPaths("paths", paths);
  return Run.of("findSets", options, [], async (run) => {
    if (!all.length) return [];
    const [first, ...rest] = all;
    const isChosen = rest.includes(first);
    const groups = groupsOf([first, ...rest.filter(isPar2)]);
    if (groups.length > 1 || (labelIn(first) && groups[0].files.length > 1))
      for (const group of groups) await readGroup(run, group, group === groups[0] && isChosen);
    let sets = joined(groups);
    findRivals(sets, run.base);
    if (isChosen) {
      const losers = sets[0].rivals.splice(0);
      sets = sets.filter(({ index }) => !losers.includes(index));
    }
    const further = rest.filter((path) => !isPar2(path));
    return sets.map(({ index, files, rivals }) => ({
      index,
      files: [...files.filter((path) => path !== index && path !== first), ...further],
      rivals,
    }));
  });
}
