import { printable } from "../../support/text.js";
import { lastPart, listNames, quoteName } from "../core/names.js";
import type { DiskFile } from "../disk/file.js";
import { isLeftover, isWorkFile } from "../disk/leftovers.js";
import { type Candidates, type Survey, type Verification, survey } from "../survey.js";
import { exclusionBy, listCovered, outermost, safeFolders } from "./coverage.js";
import { type Losses, lossesOf } from "./losses.js";
import { type OpenSet, filesNear, openSet } from "./open.js";
import { type DiskOptions, Run, checkPath, checkPaths } from "./run.js";
import { helpersIn, isOwnName } from "./volume-files.js";

/** What `verify` takes. */
export interface VerifyOptions extends DiskOptions {
  /** The paths of further files and folders to search. They may be volumes. */
  files?: readonly string[];
  /** Makes `ok` false also where recovery data is lost, or a protected folder holds a file that the set lacks. */
  strict?: boolean;
}

/** What was found of a set on a disk. */
export interface VerifyReport extends Verification {
  /** The recovery slices that the set should have, and that no volume holds. */
  lostRecovery: number;
  /** The names of the set's own files that are lost or damaged. */
  lostVolumes: string[];
  /** With `strict`, for a set that has recorded its folders: the files in those that it lacks. */
  newFiles?: string[];
  /** Whether no file of the set was found, and no `base` was given. That usually means that one is needed. */
  mayNeedBase: boolean;
  /** A sentence each. */
  notices: string[];
}

export interface Inspection {
  survey: Survey;
  losses: Losses;
  report: VerifyReport;
  /** The set's files that are there, by their names. */
  members: Map<string, DiskFile>;
}

export const volumePaths = ({ gathered }: OpenSet): Set<string> =>
  new Set(gathered.volumes.map(({ file }) => file.path));

/** With `isWide`, every folder of the base is searched, as one that the set names may have been renamed. */
function candidatesOf(open: OpenSet, isWide: boolean): Candidates {
  const { set, base, further, stem } = open;
  const known = new Set([...set.files, ...further].map(({ name }) => name));
  const volumes = volumePaths(open);
  const names = new Set([...filesNear(base, set), ...(isWide ? base.fileNames("", () => true) : [])]);
  const isStray = (name: string): boolean =>
    !known.has(name) &&
    !isOwnName(lastPart(name), stem) &&
    !volumes.has(base.pathOf(name)) &&
    (!isWorkFile(name) || isLeftover(name));
  return { further, strays: helpersIn(base, [...names].filter(isStray)) };
}

/** Checks a set's files and its volumes. */
export async function inspect(run: Run, open: OpenSet): Promise<Inspection> {
  const { set, base, gathered } = open;
  const files = set.files.flatMap(({ name }) => base.find(name) ?? []);
  const members = new Map(files.map((file) => [file.name, file]));
  const formerBase = run.base === undefined && !files.length ? gathered.upkeep?.coverage?.base : undefined;
  const isWide = !formerBase && set.files.some(({ name, size }) => size && !members.has(name));
  const state = await survey(run.job, set, files, () => candidatesOf(open, isWide));

  const mayNeedBase =
    run.base === undefined && !files.length && !state.copies.size && 2 * state.report.missingSlices >= set.sliceCount;
  if (mayNeedBase) {
    const former = formerBase ? `. The set was made with ${quoteName(formerBase)}, counted from there` : "";
    run.notices.unshift(
      `if the files are in another folder, --base names it: no file of the set is in ${printable(base.path)}${former}`,
    );
  }
  const losses = lossesOf(open, run.notices);
  const { lostRecovery, lostVolumes } = losses;
  run.notices.push(...losses.notices);
  const report = { ...state.report, lostRecovery, lostVolumes, mayNeedBase, notices: run.notices };
  return { survey: state, losses, report, members };
}

/** Such a set is sound, but another program may harm it. */
export function warnOfListedFiles({ notices }: Run, { set }: OpenSet): void {
  if (!set.listedApart) return;
  notices.push(
    "the set lists files without recovery, for which par2cmdline 1.3 may skip a repair; errata protect --update makes it safe",
  );
}

async function newFilesOf(open: OpenSet): Promise<string[] | undefined> {
  const { coverage } = open.gathered.upkeep ?? {};
  if (!coverage) return undefined;
  const roots = outermost({ folders: safeFolders(coverage.folders), files: [] });
  const [known, volumes] = [new Set(open.set.files.map(({ name }) => name)), volumePaths(open)];
  const { files } = listCovered(open, roots, await exclusionBy(coverage.exclude));
  return files.filter((name) => !known.has(name) && !volumes.has(open.base.pathOf(name))).sort();
}

/**
 * Checks the files and the volumes of the set that `index` names, and changes nothing. Any of its volumes may stand for
 * the index. Damage is not an error: the report's `ok` is then false.
 *
 * @throws RangeError for a set that is unsafe, or whose volumes disagree where `index` does not decide.
 * @throws `UncorrectableError` if the set's description is lost, and an `Error` with the system's `code` if a file cannot be read.
 * @example
 * const fs = await import("node:fs");
 * const { protect, verify } = await import("errata/par2/node");
 * const file = `${fs.mkdtempSync((await import("node:os")).tmpdir() + "/set-")}/a.txt`;
 * fs.writeFileSync(file, "some text");
 * await protect([file]);
 * (await verify(`${file}.par2`, { strict: true })).ok; // => true
 */
export async function verify(index: string, options: VerifyOptions = {}): Promise<VerifyReport> {
  const path = checkPath("index", index);
  return Run.of("verify", options, ["strict", "files"], async (run) => {
    const open = await openSet(run, path, checkPaths("files", options.files ?? []), false);
    const { report, losses } = await inspect(run, open);
    if (open.leftovers.length) {
      const names = listNames(open.leftovers.map(lastPart));
      run.notices.push(
        `an interrupted run has left ${names}; the next repair, renewal or update finishes or clears it`,
      );
    }
    if (!options.strict) return report;
    warnOfListedFiles(run, open);
    const newFiles = await newFilesOf(open);
    return { ...report, ok: report.ok && losses.isWhole && !newFiles?.length, ...(newFiles && { newFiles }) };
  });
}
