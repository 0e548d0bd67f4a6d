import { rmdirSync } from "node:fs";
import { sizeOf } from "../core/files.js";
import { quoteName } from "../core/names.js";
import { Drafts } from "../disk/drafts.js";
import type { DiskFile } from "../disk/file.js";
import { type Folder, parentOf } from "../disk/folder.js";
import { clear, isDraft } from "../disk/leftovers.js";
import { native, succeeds } from "../disk/system.js";
import { rebuild } from "../rebuild.js";
import { type Verification, whyBeyondRepair } from "../survey.js";
import { notSound } from "./errors.js";
import { type OpenSet, openSet } from "./open.js";
import { Origins } from "./origins.js";
import { type DiskOptions, Run, checkPath, checkPaths } from "./run.js";
import { hasOldTime, timeOf, timeOfSet } from "./times.js";
import { type Inspection, type VerifyReport, inspect, volumePaths } from "./verify.js";

/** What `repair` takes. */
export interface RepairOptions extends DiskOptions {
  /** The paths of further files and folders to search. They may be volumes. */
  files?: readonly string[];
  /** Puts a renamed file back in its place, where by default it is copied. */
  move?: boolean;
  /** Keeps each file that is replaced, as NAME.1, or with the first number that is free. */
  backup?: boolean;
  /** Gives a repaired file the modification time that it had. By default its time is new, so that backups copy the repair. */
  keepTime?: boolean;
  /** It gets what `verify` would give, before any file is replaced. Its notices name the files that were modified since the set was made. */
  onVerified?: (report: VerifyReport) => void;
}

/** The outcome of a repair, after which every file is sound. */
export interface RepairReport {
  ok: true;
  /** The names of the files that were not sound. */
  repaired: string[];
  /** The files that were moved back, with `move`. */
  moved: { from: string; to: string }[];
  /** The names under which replaced files were kept, with `backup`. */
  backups: string[];
  /** The state before the repair. */
  before: Verification;
  /** A sentence each. */
  notices: string[];
}

/** To a set an edit is damage, so the user must hear of each file that may have one. */
function warnOfEdits(
  run: Run,
  open: OpenSet,
  { survey, members }: Inspection,
  origins: Origins,
  backup: boolean,
): void {
  const setTime = timeOfSet(open);
  for (const described of survey.broken) {
    const file = members.get(described.name);
    if (!file || origins.survives(file) || hasOldTime(file, described, setTime)) continue;
    const what = timeOf(file) > (described.time ?? setTime) ? "was modified" : "was replaced by an older file";
    const fate = backup ? "keeps it as a backup" : "replaces it";
    run.notices.push(`${quoteName(file.name)} ${what} after the set was made, and the repair ${fate}`);
  }
}

/** A folder that was renamed is empty once its files have gone back. */
function removeEmptied(base: Folder, moved: Iterable<DiskFile>): void {
  for (const { name } of moved) {
    let folder = parentOf(name);
    while (
      folder &&
      succeeds(() => {
        rmdirSync(native(base.pathOf(folder)));
      })
    )
      folder = parentOf(folder);
  }
}

async function mend(
  run: Run,
  open: OpenSet,
  { survey, members }: Inspection,
  origins: Origins,
  { move, backup, keepTime }: RepairOptions,
): Promise<Pick<RepairReport, "moved" | "backups">> {
  const { set, base } = open;
  const moves = move ? origins.moves() : new Map<never, never>();
  const broken = survey.broken.filter((described) => !moves.has(described));
  await run.prepareFor(sizeOf(set.files), survey.unknowns.length);
  const backups = await Drafts.within(base, run.notices, async (drafts) => {
    const replaced = (name: string): { old?: DiskFile; backup?: boolean } => {
      const old = members.get(name);
      return { old, backup: backup && old && !(move && origins.survives(old)) };
    };
    const copies: DiskFile[] = [];
    for (const described of broken) {
      const { name, size } = described;
      const model = await origins.modelFor(run.job, described);
      // With `move`, files whose names were swapped are copied, and must end as if they had been moved.
      const isSwapped = move && model && model.name !== name && survey.copies.get(described) === model;
      const time = isSwapped ? timeOf(model) : keepTime ? (described.time ?? (model && timeOf(model))) : undefined;
      copies.push(
        drafts.add(name, size, { ...replaced(name), permissions: origins.permissionsFor(described, model), time }),
      );
    }
    for (const [{ name }, source] of moves) drafts.move(source, name, replaced(name));
    run.notices.push(...(await rebuild(run.job, set, { ...survey, broken }, copies)));
    const names = new Set(
      set.files.map(({ name }) => name.split("/").map((_, i, parts) => parts.slice(0, i + 1).join("/"))).flat(),
    );
    return drafts.commit((name) => names.has(name));
  });
  removeEmptied(base, moves.values());
  return {
    moved: [...moves]
      .map(([{ name }, source]) => ({ from: source.name, to: name }))
      .sort((a, b) => (a.to < b.to ? -1 : 1)),
    backups: [...backups.values()].sort(),
  };
}

/**
 * Makes every file of the set that `index` names sound, or else changes nothing.
 *
 * @throws {@link DamagedFilesError} if the files are beyond repair, and whatever `verify` throws.
 * @example
 * const fs = await import("node:fs");
 * const { protect, repair } = await import("errata/par2/node");
 * const file = `${fs.mkdtempSync((await import("node:os")).tmpdir() + "/set-")}/a.txt`;
 * fs.writeFileSync(file, "some text");
 * await protect([file]);
 * fs.rmSync(file);
 * (await repair(`${file}.par2`)).repaired; // => ["a.txt"]
 */
export async function repair(index: string, options: RepairOptions = {}): Promise<RepairReport> {
  const path = checkPath("index", index);
  return Run.of("repair", options, ["move", "backup", "keepTime", "files", "onVerified"], async (run) => {
    const open = await openSet(run, path, checkPaths("files", options.files ?? []), true);
    const inspection = await inspect(run, open);
    const { survey, report, losses } = inspection;
    const origins = new Origins(open, inspection);
    if (report.repairable) warnOfEdits(run, open, inspection, origins, options.backup ?? false);
    options.onVerified?.({ ...report, notices: [...run.notices] });
    if (!report.repairable) throw notSound(whyBeyondRepair(report), report, run.notices);

    // The drafts of a killed run may fill the disk. Those that hold nothing of use go first.
    const volumes = volumePaths(open);
    const sources = new Set(survey.found.map((extent) => (extent?.file as DiskFile | undefined)?.path));
    clear(open.leftovers.filter((one) => isDraft(one) && !sources.has(one) && !volumes.has(one)));
    const done = survey.broken.length
      ? await mend(run, open, inspection, origins, options)
      : { moved: [], backups: [] };
    clear(open.leftovers.filter((one) => losses.isWhole || !volumes.has(one)));
    const repaired = survey.broken.map(({ name }) => name).sort();
    return { ok: true, repaired, ...done, before: survey.report, notices: run.notices };
  });
}
