// What protect, verify and repair share: their flags, and finding a set and its files on the disk.

import { type Command, InvalidArgumentError } from "commander";
import { availableParallelism } from "node:os";
import { basename, dirname } from "node:path";
import { type Par2Options, RecoverySet } from "../../par2/index.js";
import type { Pool } from "../../parallel/index.js";
import { UsageError, printable } from "../errors.js";
import type { DiskFile } from "../io/disk-files.js";
import { Folder, isReadable, isSameSet, statOf, volumesBeside } from "../io/folder.js";
import { print, tell } from "../io/output.js";
import { withProgress } from "../io/progress.js";
import { wholeNumber } from "../parse/numbers.js";

export interface SetOptions {
  base?: string;
  threads?: number;
  json?: boolean;
  quiet?: boolean;
}

const MAX_THREADS = 1024;
/** A thread is worth starting for this many products of a byte, which take it about a fifth of a second. */
const THREAD_WORK = 3e9;

export function withSetFlags(command: Command): Command {
  return command
    .option("--base <folder>", "the folder in which the files' names start (default: that of the .par2 file)")
    .option("-q, --quiet", "say nothing unless something is wrong")
    .option("--json", "print the report as JSON");
}

export function withThreads(command: Command): Command {
  return command.option("--threads <count>", "the most threads to use (default: one for each core)", (text) => {
    const count = wholeNumber(text);
    if (count < 1 || count > MAX_THREADS) throw new InvalidArgumentError(`It must be from 1 to ${MAX_THREADS}.`);
    return count;
  });
}

/** A pool for multiplying so many bytes by so many coefficients each, if more than one thread would pay. */
export async function poolFor(
  { threads = availableParallelism() }: SetOptions,
  bytes: number,
  coefficients: number,
): Promise<Pool | undefined> {
  // With many coefficients a transform does the work, in the time of far fewer.
  const products = bytes * Math.min(coefficients, 24 + coefficients / 25);
  const workers = Math.min(threads, Math.floor(products / THREAD_WORK));
  return workers > 1 ? new (await import("../../parallel/index.js")).Pool({ workers }) : undefined;
}

export function withStages<T>(work: (onProgress: Par2Options["onProgress"]) => Promise<T>): Promise<T> {
  return withProgress(1000, "", (advance) =>
    work(({ stage, fraction }) => {
      advance(Math.round(1000 * fraction), stage);
    }),
  );
}

export interface OpenSet {
  set: RecoverySet;
  folder: Folder;
  /** The files that it names, as far as they exist, and others near them that it does not. */
  files: DiskFile[];
  notices: string[];
}

export async function openSet(
  argument: string,
  { base }: SetOptions,
  onProgress: Par2Options["onProgress"],
): Promise<OpenSet> {
  // The protected file may be named in place of its set.
  const isBare = !/\.par2$/i.test(argument) && volumesBeside(`${argument}.par2`).own.length > 0;
  const path = isBare ? `${argument}.par2` : argument;
  const { own, others } = volumesBeside(path);
  if (!own.length) throw new UsageError(`cannot read ${printable(path)}: no such file, and no volume of that name`);
  const notices = statOf(path) ? [] : [`${JSON.stringify(basename(path))} is missing, so its volumes were read`];
  const unreadable = own.slice(1).filter((file) => !isReadable(file));
  notices.push(...unreadable.map(({ name }) => `${JSON.stringify(name)} cannot be read`));
  const readable = own.filter((file) => !unreadable.includes(file));

  const set = await RecoverySet.read(readable, { others: others.filter(isReadable), onProgress });
  notices.push(...set.notices);
  const named = new Set(set.files.map(({ name }) => name));

  const folder = new Folder(base ?? dirname(path));
  const files = set.files.flatMap(({ name }) => folder.find(name) ?? []);
  if (!files.length && base === undefined)
    notices.push(`no file of the set is in ${folder.path}; if they are in another folder, --base names it`);
  const tops = new Set(set.files.map(({ name }) => name.split("/")[0]));
  for (const file of folder.walk(
    "",
    (name) => tops.has(name.split("/")[0]),
    () => undefined,
  )) {
    if (!named.has(file.name) && !isSameSet(file.name, path) && isReadable(file)) files.push(file);
  }
  return { set, folder, files, notices };
}

/** Prints a report, as JSON or as lines after its notices, and sets the exit status by it. */
export async function sayOutcome(
  { json, quiet }: SetOptions,
  report: { ok: boolean; notices: string[] } & Record<string, unknown>,
  lines: string[],
): Promise<void> {
  if (!report.ok) process.exitCode = 1;
  // JSON leaves some characters as they are that a terminal acts on. Their escapes mean the same to a parser.
  if (json) return print(`${printable(JSON.stringify(report))}\n`);
  for (const notice of report.notices) await tell(`errata: ${printable(notice)}`);
  if (!quiet || !report.ok) await print(`${lines.join("\n")}\n`);
}
