// What one call has from its start to its end: checked options, open files, notices and threads.

import { availableParallelism } from "node:os";
import type { Pool } from "../../parallel/index.js";
import { checkBoolean, checkInteger, classOf, lengthOf, show, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { textOfName } from "../core/encodings.js";
import { Job, type Par2Options } from "../core/job.js";
import { OpenFiles } from "../disk/file.js";
import { Folder } from "../disk/folder.js";

/** What every call on paths takes. */
export interface DiskOptions extends Par2Options {
  /** The folder in which the files' names start. The default is that of the index file. */
  base?: string;
  /** The most threads for the arithmetic, where no `pool` is given. The default is one for each core. Small work takes one. */
  threads?: number;
}

const MAX_THREADS = 1024;
const MAX_PATHS = 2 ** 20;
/** A thread is worth starting for this many products of a byte, which take it about a fifth of a second. */
const THREAD_WORK = 3e9;
const SWITCHES = ["force", "update", "prune", "strict", "move", "backup", "keepTime"];

export function checkPath(name: string, value: unknown): string {
  const path = classOf(value) === "Uint8Array" ? textOfName(value as Uint8Array) : value;
  if (typeof path !== "string") throw wrongType(name, "a path", value);
  if (!path || path.includes("\0")) throw valueError(`${name} must be a path, got ${show(path)}`);
  return path;
}

export function checkPaths(name: string, values: unknown): string[] {
  const length = lengthOf(name, values, "an array of paths", MAX_PATHS);
  return Array.from({ length }, (_, i) => checkPath(`${name}[${i}]`, (values as unknown[])[i]));
}

export class Run {
  readonly openFiles = new OpenFiles();
  readonly notices: string[] = [];
  readonly #threads: number;
  #ownPool: Pool | undefined;

  private constructor(
    readonly job: Job,
    readonly base: string | undefined,
    threads: number,
  ) {
    this.#threads = threads;
  }

  /** Checks the options of `owner`, which has some more than those of every call, and cleans up after `work`. */
  static async of<Options extends DiskOptions, T>(
    owner: string,
    options: Options,
    more: (keyof Options & string)[],
    work: (run: Run) => Promise<T>,
  ): Promise<T> {
    const job = await Job.start(owner, options, [...more, "base", "threads"]);
    for (const [name, value] of Object.entries(options))
      if (SWITCHES.includes(name) && value !== undefined) checkBoolean(name, value);
    const { base, threads = availableParallelism() } = options;
    const run = new Run(
      job,
      base === undefined ? undefined : checkPath("base", base),
      checkInteger("threads", threads, 1, MAX_THREADS),
    );
    try {
      return await work(run);
    } finally {
      run.openFiles.closeAll();
      await run.#ownPool?.close();
    }
  }

  folder(path: string): Folder {
    return new Folder(this.openFiles, path);
  }

  /** Starts a pool for multiplying so many bytes by so many coefficients each, if more than one thread would pay. */
  async prepareFor(bytes: number, coefficients: number): Promise<void> {
    // With many coefficients a transform does the work, in the time of far fewer.
    const products = bytes * Math.min(coefficients, 24 + coefficients / 25);
    const workers = Math.min(this.#threads, Math.floor(products / THREAD_WORK));
    if (workers > 1 && !this.job.pool)
      this.job.pool = this.#ownPool = new (await import("../../parallel/index.js")).Pool({ workers });
  }
}
