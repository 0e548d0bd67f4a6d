// The hidden files of a run: drafts (.tmp), the spares of old files (.old) and a journal (.log). Each is named
// .errata-PID-TIME-NUMBER, so a later run can tell whether their maker is still at work.

import { uptime } from "node:os";
import { lastPart, listNames } from "../core/names.js";
import { Folder, parentOf } from "./folder.js";
import { finish } from "./journal.js";
import { codeOf, remove, succeeds } from "./system.js";

const PATTERN = /(?:^|\/)(\.errata-(\d+)-(\d+))-\d+\.(?:tmp|old|log)$/;

/** The runs of this thread that have ended and could not remove their files. */
const abandoned = new Set<string>();
let latestStart = 0;

/** The start of the names of a new run's files. */
export function newPrefix(): string {
  return `.errata-${process.pid}-${(latestStart = Math.max(Date.now(), latestStart + 1))}`;
}

export function abandon(prefix: string): void {
  abandoned.add(prefix);
}

/** Whether a name is that of a hidden file of any run, ended or not. */
export const isWorkFile = (name: string): boolean => PATTERN.test(name);

export const isDraft = (name: string): boolean => isWorkFile(name) && name.endsWith(".tmp");

function isAlive(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Whether a name is that of a hidden file of a run that has ended. A process ID from before the last boot means nothing. */
export function isLeftover(name: string): boolean {
  const match = PATTERN.exec(name);
  if (!match) return false;
  const [pid, age] = [Number(match[2]), (Date.now() - Number(match[3])) / 1000];
  if (pid === process.pid) return abandoned.has(match[1]) || age > process.uptime() + 1;
  return age > uptime() + 1 || !isAlive(pid);
}

/** Finishes the runs whose journals are among some names in a folder. The result is whether there were any. */
export function finishRuns(folder: Folder, names: readonly string[], notices: string[]): boolean {
  const journals = names.filter((name) => name.endsWith(".log") && isLeftover(name));
  for (const journal of journals) {
    const own = new Folder(folder.openFiles, folder.pathOf(parentOf(journal)));
    const changed = finish(own, lastPart(journal), isWorkFile);
    if (changed.length)
      notices.push(`an interrupted run has now been finished, which changed ${listNames(changed, Infinity)}`);
  }
  return journals.length > 0;
}

export function clear(paths: Iterable<string>): void {
  // One that cannot be removed does no harm, and the next run tries again.
  for (const path of paths)
    succeeds(() => {
      remove(path);
    });
}
