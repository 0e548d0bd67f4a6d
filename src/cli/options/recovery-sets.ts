// What protect, verify, repair and renew share: their flags, progress and signals, and how they report.

import { type Command, InvalidArgumentError, Option } from "commander";
import { UncorrectableError } from "../../index.js";
import { type DiskOptions, type FoundSet, findSets } from "../../par2/node/index.js";
import { ClosedPipe } from "../errors.js";
import { SIGNALS, print, tell } from "../io/output.js";
import { withProgress } from "../io/progress.js";
import { byteSize, toNumber, wholeNumber } from "../parse/numbers.js";
import { printable } from "../report/format.js";

export interface SetFlags {
  base?: string;
  threads?: number;
  json?: boolean;
  quiet?: boolean;
}

export interface AmountFlags {
  redundancy?: number;
  recovery?: number;
  recoverySize?: number;
}

/** What a command has to say of one set. */
export interface Outcome {
  /** It is printed as JSON, or else its notices and then `lines` are. */
  report: { ok: boolean; notices: string[] };
  lines: string[];
  /** The default is 0 if the report is `ok`, and else 1. */
  status?: number;
}

const MAX_THREADS = 1024;
const COMMANDS = ["protect", "verify", "repair", "renew"];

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

function percentage(text: string): number {
  const value = toNumber(text.replace(/%$/, ""));
  if (value === undefined) throw new InvalidArgumentError("It must be a percentage, such as 10 or 2.5.");
  return value;
}

export function withAmount(command: Command, usual: string): Command {
  return command
    .option(
      "-r, --redundancy <percent>",
      `the recovery slices, as a share of the files' slices (default: ${usual})`,
      percentage,
    )
    .addOption(
      new Option("--recovery <count>", "the number of recovery slices").argParser(wholeNumber).conflicts("redundancy"),
    )
    .addOption(
      new Option("--recovery-size <bytes>", "the size of all recovery slices together, such as 500M")
        .argParser(byteSize)
        .conflicts(["redundancy", "recovery"]),
    );
}

export function amountOf(flags: AmountFlags): { percent?: number; recovery?: number; recoveryBytes?: number } {
  return { percent: flags.redundancy, recovery: flags.recovery, recoveryBytes: flags.recoverySize };
}

/** Runs a call of the library with a progress bar. A signal aborts it, so that it removes its drafts, and then ends the process. */
export async function call<T>({ base, threads }: SetFlags, work: (options: DiskOptions) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const { signal } = controller;
  const interrupt = (name: NodeJS.Signals): void => {
    controller.abort(name);
  };
  for (const name of SIGNALS) process.once(name, interrupt);
  try {
    return await withProgress(1000, "", (advance) =>
      work({
        ...{ base, threads, signal },
        onProgress({ stage, fraction }) {
          advance(Math.round(1000 * fraction), stage);
        },
      }),
    );
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    if (signal.aborted) process.kill(process.pid, signal.reason as NodeJS.Signals);
  }
}

/** JSON leaves some characters as they are that a terminal acts on. Their escapes mean the same to a parser. */
const printJson = (report: object): Promise<void> => print(`${printable(JSON.stringify(report))}\n`);

/** On a terminal, each takes the line of any progress bar. */
export function tellNotices(notices: readonly string[]): Promise<void> {
  if (!notices.length) return Promise.resolve();
  return tell(
    (process.stderr.isTTY ? "\r\x1b[K" : "") + notices.map((notice) => `errata: ${printable(notice)}`).join("\n"),
  );
}

/** A program that asked one of these commands for JSON gets it also where the arguments could not be read. */
export async function reportWrongCall(args: string[], error: string): Promise<void> {
  if (COMMANDS.includes(args[0]) && args.includes("--json")) await printJson({ ok: false, error });
}

/**
 * Says what `work` found, or why it failed, and raises the exit status by it. `work` may say some notices early, by `early`.
 * `set` names the set where there are several, and `failure` is the status for one that is beyond use.
 */
export async function sayOutcome(
  { json, quiet }: SetFlags,
  work: (early: (notices: string[]) => void) => Promise<Outcome>,
  { set, failure = 1 }: { set?: string; failure?: number } = {},
): Promise<void> {
  const told = new Set<string>();
  const tellNew = async (notices: string[]): Promise<void> => {
    const fresh = notices.filter((notice) => !told.has(notice));
    for (const notice of fresh) told.add(notice);
    if (!json) await tellNotices(fresh.map((notice) => (set ? `${set}: ${notice}` : notice)));
  };
  const raise = (status: number): number => (process.exitCode = Math.max(Number(process.exitCode ?? 0), status));
  try {
    const { report, lines, status = report.ok ? 0 : 1 } = await work((notices) => void tellNew(notices));
    raise(status);
    await tellNew(report.notices);
    if (json) await printJson({ ...(set && { set }), ...report });
    else if (!quiet || status) await print(`${[...(set ? [`${set}:`] : []), ...lines].map(printable).join("\n")}\n`);
  } catch (error) {
    if (error instanceof ClosedPipe) throw error;
    raise(error instanceof UncorrectableError ? failure : 2);
    const { message } = error as Error;
    await tellNotices([set ? `${set}: ${message}` : message]);
    if (json) await printJson({ ...(set && { set }), ok: false, error: message });
  }
}

/** The same for each set that some paths name. */
export async function sayOutcomes(
  paths: string[],
  flags: SetFlags,
  work: (found: FoundSet, early: (notices: string[]) => void) => Promise<Outcome>,
  failure?: number,
): Promise<void> {
  // Whatever keeps the paths from being sorted also fails the first set, which then reports it.
  const alone = [{ index: paths[0], files: paths.slice(1), rivals: [] }];
  const sets = paths.length > 1 ? await call(flags, (options) => findSets(paths, options)).catch(() => alone) : alone;
  for (const found of sets)
    await sayOutcome(flags, (early) => work(found, early), { set: sets.length > 1 ? found.index : undefined, failure });
}
