// The folder in which a recovery set's names start. No name leads out of it, so no symbolic link in it is followed.

import type { Stats } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { valueError, withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { DiskFile, type OpenFiles } from "./file.js";
import { type Entry, entriesOf, realPath, statOf } from "./system.js";

/** The most entries that one walk lists. */
const MAX_ENTRIES = 2 ** 18;

export const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf("/")));

function kindOf(stats: Stats): string {
  if (stats.isSymbolicLink()) return "a symbolic link, which could lead out of the set's folder";
  return stats.isDirectory() ? "a folder" : stats.isFile() ? "a file" : "a device or a pipe";
}

/** Names have "/" between their parts, and "" is the folder itself. */
export class Folder {
  /** With no link in it. */
  readonly path: string;
  readonly #prefix: string;
  /** The names that have been seen to be folders. */
  readonly #folders = new Set([""]);

  constructor(
    readonly openFiles: OpenFiles,
    path: string,
  ) {
    this.path = realPath(path);
    this.#prefix = this.path.endsWith(sep) ? this.path : this.path + sep;
  }

  /** The same folder, with nothing remembered of what is in it. */
  afresh(): Folder {
    return new Folder(this.openFiles, this.path);
  }

  pathOf(name: string): string {
    return name ? this.#prefix + (sep === "/" ? name : name.replaceAll("/", sep)) : this.path;
  }

  /** The name of a path that has no link in it, or nothing if that lies outside. */
  nameOf(path: string): string | undefined {
    const name = relative(this.path, path).split(sep).join("/");
    return name.split("/")[0] === ".." || isAbsolute(name) ? undefined : name;
  }

  /** Whether a name is that of a folder, and so is each on the way to it. */
  hasFolder(name: string): boolean {
    if (this.#folders.has(name)) return true;
    const isFolder = this.hasFolder(parentOf(name)) && Boolean(statOf(this.pathOf(name))?.isDirectory());
    if (isFolder) this.#folders.add(name);
    return isFolder;
  }

  /** The last folder that exists on the way to a name. */
  nearestFolder(name: string): string {
    const parent = parentOf(name);
    return this.hasFolder(parent) ? parent : this.nearestFolder(parent);
  }

  /** The plain file of a name, if there is one. */
  lookUp(name: string): DiskFile | undefined {
    const path = this.pathOf(name);
    const stats = this.hasFolder(parentOf(name)) ? statOf(path) : undefined;
    return stats?.isFile() ? new DiskFile(this.openFiles, name, path, stats) : undefined;
  }

  /** The same for a name that may be written. Anything but folders on the way and a plain file at the end is refused. */
  find(name: string): DiskFile | undefined {
    const file = this.lookUp(name);
    if (file) return file;
    const end = name.indexOf("/", this.nearestFolder(name).length + 1);
    const path = this.pathOf(end < 0 ? name : name.slice(0, end));
    const stats = statOf(path);
    if (stats)
      throw withCode(
        "ERRATA_WRONG_FILE_TYPE",
        new Error(`${printable(path)} must be ${end < 0 ? "a plain file" : "a folder"}, got ${kindOf(stats)}`),
      );
    return undefined;
  }

  /**
   * All but the folders in a subfolder, and in those within it that `enters` accepts, the nearest first. `fail` gets the
   * error for a folder that cannot be read, and for too many entries, which ends the walk.
   */
  *walk(name: string, enters: (name: string) => boolean, fail: (error: unknown) => void): Generator<Entry> {
    const waiting = [name];
    let count = 0;
    for (const folder of waiting) {
      let entries: Entry[] = [];
      try {
        entries = entriesOf(this.pathOf(folder));
      } catch (error) {
        fail(error);
      }
      if ((count += entries.length) > MAX_ENTRIES) {
        const where = printable(this.pathOf(name));
        fail(valueError(`a folder must hold at most ${MAX_ENTRIES} entries, got more in ${where}`));
        return;
      }
      for (const { name: last, kind } of entries) {
        const inner = folder ? `${folder}/${last}` : last;
        if (kind !== "folder") yield { name: inner, kind };
        else if (enters(inner)) waiting.push(inner);
      }
    }
  }

  /** The names of the plain files that a walk can reach. */
  fileNames(name: string, enters: (name: string) => boolean): string[] {
    return [...this.walk(name, enters, () => undefined)].flatMap((entry) => (entry.kind === "file" ? entry.name : []));
  }
}
