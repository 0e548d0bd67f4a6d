// The disk, as errata/par2/node uses it. Start here with the system calls. file.ts and folder.ts read; drafts.ts writes
// new files, journal.ts puts them in place together, and leftovers.ts deals with what a killed run leaves.
//
// A path here is text in which bytes that are not UTF-8 stand as core/encodings.ts has them.

import * as fs from "node:fs";
import { printable, reasonOf } from "../../support/text.js";
import { bytesOfName, hasRawBytes, textOfName } from "../core/encodings.js";
import type { NameRule } from "../core/names.js";

const isWindows = (): boolean => process.platform === "win32";

export const nameRuleHere = (): NameRule => (isWindows() ? "portable" : "posix");

// The package's declarations must not need those of Node, so what names one of its types is marked as internal.

/** @internal A path as Node's functions take it. */
export function native(path: string): string | Buffer {
  return hasRawBytes(path) && !isWindows() ? Buffer.from(bytesOfName(path)) : path;
}

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** Runs a system call on a path. If it fails, the error says so in plain words, and keeps the system's `code`. */
export function attempt<T>(action: string, path: string, call: () => T): T {
  try {
    return call();
  } catch (cause) {
    const message = printable(`cannot ${action} ${path}: ${reasonOf(cause)}`);
    throw Object.assign(new Error(message, { cause }), { code: codeOf(cause) });
  }
}

/** Whether a call that nothing depends on has succeeded. */
export const succeeds = (call: () => unknown): boolean => ifPossible(() => (call(), true)) ?? false;

/** The result of a call, or nothing if it fails. */
export function ifPossible<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** @internal Of a link itself, and not of where it leads. */
export function statOf(path: string): fs.Stats | undefined {
  return attempt("read", path, () => fs.lstatSync(native(path), { throwIfNoEntry: false }));
}

export function realPath(path: string): string {
  return attempt("read", path, () =>
    isWindows() ? fs.realpathSync(path) : textOfName(fs.realpathSync.native(native(path), "buffer")),
  );
}

export interface Entry {
  name: string;
  kind: "file" | "folder" | "other";
}

/** In the order of their names. */
export function entriesOf(path: string): Entry[] {
  const entryOf = (found: fs.Dirent<string | Buffer>): Entry => ({
    name: typeof found.name === "string" ? found.name : textOfName(found.name),
    kind: found.isFile() ? "file" : found.isDirectory() ? "folder" : "other",
  });
  return attempt("read", path, () => {
    const asText = fs.readdirSync(native(path), { withFileTypes: true });
    // Node puts U+FFFD for bytes that are not UTF-8.
    const all = asText.some(({ name }) => name.includes("\ufffd"))
      ? fs.readdirSync(native(path), { withFileTypes: true, encoding: "buffer" })
      : asText;
    return all.map(entryOf).sort((a, b) => (a.name < b.name ? -1 : 1));
  });
}

/** What a system answers where it cannot open or sync a folder at all. */
const NO_FOLDER_SYNC = ["EINVAL", "ENOTSUP", "ENOSYS", "EISDIR", "EPERM", "EACCES", "EBADF"];

/** Waits until the names in a folder are on the disk. */
export function syncFolder(path: string): void {
  attempt("write", path, () => {
    let fd: number | undefined;
    try {
      fs.fsyncSync((fd = fs.openSync(native(path), "r")));
    } catch (error) {
      if (!NO_FOLDER_SYNC.includes(codeOf(error))) throw error;
    } finally {
      if (fd !== undefined) fs.closeSync(fd);
    }
  });
}

export function remove(path: string): void {
  try {
    fs.unlinkSync(native(path));
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
  }
}
