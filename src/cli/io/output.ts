import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError, fileError } from "../errors.js";

export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export type Write = (bytes: Uint8Array | string) => Promise<void>;

/** Yields to the event loop after writing, so that signal handlers can run. */
async function writeAll(fd: number, data: Uint8Array | string): Promise<void> {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) {
    try {
      at += fs.writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      await new Promise((resume) => setTimeout(resume, 1));
    }
  }
  await new Promise((resume) => setImmediate(resume));
}

function writerFor(fd: number, name: string): Write {
  return (bytes) =>
    writeAll(fd, bytes).catch((error: unknown) => {
      throw fileError(`write ${name}`, error);
    });
}

export const print: Write = writerFor(1, "standard output");

/** Says something on standard error. If that is closed, there is nobody to tell. */
export function tell(line: string): Promise<void> {
  return writeAll(2, `${line}\n`).catch(() => undefined);
}

/** Prints a report as JSON or as text. */
export function report(json: boolean | undefined, data: unknown, text: () => string): Promise<void> {
  return print(
    `${json ? JSON.stringify(data, (_, value: unknown) => (typeof value === "bigint" ? String(value) : value)) : text()}\n`,
  );
}

export function isStdout(path: string | undefined): path is undefined | "-" {
  return path === undefined || path === "-";
}

/** A JSON report goes to standard output, unless the data does. */
export function reportBeside(output: string | undefined, result: object): Promise<void> {
  const json = JSON.stringify(result);
  return isStdout(output) ? tell(json) : print(`${json}\n`);
}

function refuseInputs(name: string, target: fs.Stats | undefined, inputs: fs.Stats[]): void {
  if (target?.isFile() && inputs.some(({ dev, ino }) => dev === target.dev && ino === target.ino)) {
    throw new UsageError(`the output must not be an input, got ${name} for both`);
  }
}

/** Until the result is called, a signal that ends the process first runs `cleanUp`. */
function onInterrupt(cleanUp: () => void): () => void {
  const interrupt = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.off(signal, interrupt).kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return () => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
}

/** The file that a path leads to, through links, whether or not it exists yet. */
function destinationOf(path: string): string {
  return fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? destinationOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)))
    : path;
}

/**
 * Runs `produce` on standard output or a file. A file is written under a temporary name in the same folder, and renamed
 * only once `produce` has returned, so it appears whole or not at all.
 */
export async function withOutput<T>(
  path: string | undefined,
  inputs: fs.Stats[],
  produce: (write: Write) => Promise<T>,
): Promise<T> {
  if (isStdout(path)) {
    refuseInputs("one file", fs.fstatSync(1), inputs);
    return produce(print);
  }
  const attempt = <Result>(call: () => Result): Result => {
    try {
      return call();
    } catch (error) {
      throw fileError(`write ${path}`, error);
    }
  };
  const old = attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
  refuseInputs(path, old, inputs);
  // A device or a named pipe cannot be replaced.
  if (old && !old.isFile())
    return produce(
      writerFor(
        attempt(() => fs.openSync(path, "w")),
        path,
      ),
    );

  const destination = attempt(() => destinationOf(path));
  const draft = join(dirname(destination), `.${basename(destination).slice(0, 50)}.${process.pid}.${Date.now()}.tmp`);
  const discard = (): void => {
    fs.rmSync(draft, { force: true });
  };
  const stopListening = onInterrupt(discard);
  try {
    const fd = attempt(() => {
      if (old) fs.accessSync(path, fs.constants.W_OK);
      const opened = fs.openSync(draft, "wx", old ? 0o600 : 0o666);
      if (old) fs.fchmodSync(opened, old.mode);
      return opened;
    });
    const result = await produce(writerFor(fd, path));
    attempt(() => {
      fs.fsyncSync(fd);
      fs.closeSync(fd);
      fs.renameSync(draft, destination);
    });
    return result;
  } catch (error) {
    if (fs.existsSync(draft)) discard();
    throw error;
  } finally {
    stopListening();
  }
}

/**
 * Runs `produce` on standard output or a file that grows with each write, so that a reader sees it at once and an interruption
 * keeps it. The file is created, or emptied, only by the first write.
 */
export async function withGrowingOutput(
  path: string | undefined,
  inputs: fs.Stats[],
  produce: (write: Write) => Promise<void>,
): Promise<void> {
  if (isStdout(path)) return withOutput(path, inputs, produce);
  refuseInputs(path, fs.statSync(path, { throwIfNoEntry: false }), inputs);
  let fd: number | undefined;
  await produce((bytes) => {
    try {
      return writerFor((fd ??= fs.openSync(path, "w")), path)(bytes);
    } catch (error) {
      throw fileError(`write ${path}`, error);
    }
  });
  if (fd !== undefined) fs.closeSync(fd);
}

/** Encoded or damaged bytes would garble a terminal. */
export function refuseTerminal(path: string | undefined): void {
  if (isStdout(path) && fs.fstatSync(1).isCharacterDevice() && process.stdout.isTTY) {
    throw new UsageError("the output is binary, so it must go to a pipe or to a file named by -o, got a terminal");
  }
}

/** Thrown inside `withOutput` to discard the file. */
export class Abandoned extends Error {}

export function ignoreAbandoned(error: unknown): void {
  if (!(error instanceof Abandoned)) throw error;
}

/** Throws now if a file could not be written later. */
export async function probeOutput(path: string | undefined): Promise<void> {
  if (isStdout(path) || fs.statSync(path, { throwIfNoEntry: false })?.isFIFO()) return;
  await withOutput(path, [], () => Promise.reject(new Abandoned())).catch(ignoreAbandoned);
}
