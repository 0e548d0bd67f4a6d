// Makes several changes to a folder as one. They are first written to a journal. If one fails, those before it are undone;
// if the process is killed, the next run finishes them. An old file stays under a spare name until all have been made.

import * as fs from "node:fs";
import { safeName } from "../core/names.js";
import { type Folder, parentOf } from "./folder.js";
import { attempt, codeOf, ifPossible, nameRuleHere, native, remove, statOf, succeeds, syncFolder } from "./system.js";

const MAX_JOURNAL_BYTES = 2 ** 28;

/** A file's size and modification time, by which a later run knows it. */
export type Stamp = [size: number, time: number];

export const stampOf = ({ size, mtimeMs }: Pick<fs.Stats, "size" | "mtimeMs">): Stamp => [size, mtimeMs];

/** The file `name` is set aside if there is `old`, and then replaced if there is `source`. */
export interface Step {
  name: string;
  old?: { stamp: Stamp; spare: string; isBackup: boolean };
  source?: { stamp: Stamp; name: string };
}

type Undo = (() => void)[];

function rename(folder: Folder, from: string, to: string): void {
  fs.renameSync(native(folder.pathOf(from)), native(folder.pathOf(to)));
}

function makeFolders(folder: Folder, name: string, undo: Undo): void {
  if (folder.hasFolder(name)) return;
  makeFolders(folder, parentOf(name), undo);
  const path = native(folder.pathOf(name));
  fs.mkdirSync(path);
  undo.push(() =>
    succeeds(() => {
      fs.rmdirSync(path);
    }),
  );
}

function take(folder: Folder, { name, old, source }: Step, undo: Undo): void {
  const path = folder.pathOf(name);
  const [isThere, isSetAside] = [folder.find(name), old && folder.find(old.spare)];
  attempt(source ? "write" : "remove", path, () => {
    if (old && isThere && !isSetAside) {
      // With a second link the name is never absent. Not every disk has links.
      const spare = folder.pathOf(old.spare);
      if (
        !source ||
        !succeeds(() => {
          fs.linkSync(native(path), native(spare));
        })
      )
        rename(folder, name, old.spare);
      undo.push(() => {
        if (statOf(path)) remove(spare);
        else rename(folder, old.spare, name);
      });
    }
    if (!source) return;
    makeFolders(folder, parentOf(name), undo);
    rename(folder, source.name, name);
    undo.push(() => {
      rename(folder, name, source.name);
    });
  });
}

/** Syncs each folder that has one of some names, and those above it, as any of them may be new. */
function syncFolders(folder: Folder, names: string[]): void {
  const folders = new Set<string>();
  for (let name of names) while (name && !folders.has((name = parentOf(name)))) folders.add(name);
  for (const name of folders) if (folder.hasFolder(name)) syncFolder(folder.pathOf(name));
}

const namesIn = (steps: readonly Step[]): string[] => steps.flatMap(({ name, source }) => [name, source?.name ?? name]);

/** The journal goes last, so that the next run removes any spare that is left. */
function close(folder: Folder, journal: string, steps: readonly Step[]): void {
  for (const { old } of steps) if (old && !old.isBackup) remove(folder.pathOf(old.spare));
  remove(folder.pathOf(journal));
}

function writeJournal(folder: Folder, journal: string, steps: readonly Step[]): void {
  const path = folder.pathOf(journal);
  attempt("write", path, () => {
    let fd: number;
    try {
      fd = fs.openSync(native(path), "wx", 0o600);
    } catch (error) {
      // A user may be allowed to write in the subfolders alone. After a kill, the spares then serve the next repair.
      if (codeOf(error) === "EACCES" || codeOf(error) === "EROFS") return;
      throw error;
    }
    try {
      fs.writeFileSync(fd, JSON.stringify(steps));
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
  });
}

/** Thrown where a failed commit could not be undone either. Its files must then stay, for the next run. */
export class UnfinishedCommit extends Error {
  readonly code = "ERRATA_UNFINISHED";
}

/** It never yields, so a signal waits for its end. The result is whether it could remove all of its own files. */
export function commit(folder: Folder, journal: string, steps: readonly Step[]): boolean {
  const undo: Undo = [
    () => {
      remove(folder.pathOf(journal));
    },
  ];
  try {
    writeJournal(folder, journal, steps);
    syncFolders(folder, [journal, ...namesIn(steps)]);
    for (const step of steps) take(folder, step, undo);
    syncFolders(folder, namesIn(steps));
  } catch (cause) {
    if (undo.reverse().every(succeeds)) throw cause;
    throw new UnfinishedCommit(`${(cause as Error).message}. That could not be undone, so the next run finishes it`, {
      cause,
    });
  }
  return succeeds(() => {
    close(folder, journal, steps);
  });
}

/** Nothing for one that is cut short, as no step was then taken, or that this user has not written. */
function readJournal(folder: Folder, journal: string, isSpare: (name: string) => boolean): Step[] | undefined {
  const file = folder.lookUp(journal);
  if (!file || file.size > MAX_JOURNAL_BYTES || file.stats.uid !== (process.geteuid?.() ?? file.stats.uid))
    return undefined;
  const text = attempt("read", file.path, () => fs.readFileSync(native(file.path), "utf8"));
  const isSafe = (name: string): boolean => safeName(name, nameRuleHere()) === name;
  const isValid = ({ name, old, source }: Step): boolean =>
    isSafe(name) &&
    (!source || (isSafe(source.name) && source.stamp.every(Number.isFinite))) &&
    (!old || (isSafe(old.spare) && (old.isBackup || isSpare(old.spare)) && old.stamp.every(Number.isFinite)));
  const steps = ifPossible(() => JSON.parse(text) as Step[]);
  return ifPossible(() => steps?.every(isValid)) ? steps : undefined;
}

/** A step is "blocked" where one of its files has been changed or removed since the journal was written. */
function stateOf(folder: Folder, { name, old, source }: Step): "done" | "due" | "blocked" {
  const has = (one: string, [size, time]: Stamp): boolean => {
    const stats = folder.lookUp(one)?.stats;
    return stats?.size === size && stats.mtimeMs === time;
  };
  if (source && !has(source.name, source.stamp)) return has(name, source.stamp) ? "done" : "blocked";
  if (ifPossible(() => !folder.find(name))) return source ? "due" : "done";
  return old && has(name, old.stamp) && (has(old.spare, old.stamp) || !statOf(folder.pathOf(old.spare)))
    ? "due"
    : "blocked";
}

/**
 * Takes the steps of a killed run that are still due, and returns their names. If any is blocked, the spares and drafts
 * stay, as they may hold the only copy of a file.
 */
export function finish(folder: Folder, journal: string, isSpare: (name: string) => boolean): string[] {
  const steps = readJournal(folder, journal, isSpare);
  if (!steps) return [];
  const states = steps.map((step) => stateOf(folder, step));
  const due = steps.filter((_, i) => states[i] === "due");
  for (const step of due) take(folder, step, []);
  syncFolders(folder, namesIn(steps));
  attempt("remove", folder.pathOf(journal), () => {
    close(folder, journal, states.includes("blocked") ? [] : steps);
  });
  return due.map(({ name }) => name);
}
