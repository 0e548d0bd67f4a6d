// The folder in which a recovery set's names start. No name leads out of it, so no symbolic link in it is followed.

import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { UsageError, attempt, printable } from "../errors.js";
import { DiskFile } from "./disk-files.js";

/** The most entries that one walk lists. */
const MAX_ENTRIES = 2 ** 18;

export function statOf(path: string): fs.Stats | undefined {
  return attempt("read", path, () => fs.lstatSync(path, { throwIfNoEntry: false }));
}

export class Folder {
  /** With no link in it. */
  readonly path: string;

  constructor(path: string) {
    this.path = attempt("read", path, () => fs.realpathSync(path));
  }

  /** The file of a name, or nothing if there is none. Anything but folders on the way and a plain file at the end is refused. */
  find(name: string): DiskFile | undefined {
    const parts = name.split("/");
    let path = this.path;
    for (const [i, part] of parts.entries()) {
      const stats = statOf((path = join(path, part)));
      if (!stats) return undefined;
      const isLast = i === parts.length - 1;
      if (isLast && stats.isFile()) return new DiskFile(name, path, stats);
      if (isLast || !stats.isDirectory()) {
        const kind = stats.isSymbolicLink()
          ? "a symbolic link, which could lead out of the set's folder"
          : stats.isDirectory()
            ? "a folder"
            : stats.isFile()
              ? "a file"
              : "a device or a pipe";
        throw new UsageError(`${printable(path)} must be ${isLast ? "a plain file" : "a folder"}, got ${kind}`);
      }
    }
    return undefined;
  }

  /**
   * The plain files in a subfolder, or with "" in the folder itself, and in those folders within it that `enters` accepts.
   * `skip` gets whatever else is met, with the error if it could not be read.
   */
  *walk(
    name: string,
    enters: (name: string) => boolean,
    skip: (name: string, error?: unknown) => void,
  ): Generator<DiskFile> {
    const waiting = [name];
    for (let count = 0, folder; (folder = waiting.pop()) !== undefined;) {
      const here = join(this.path, folder);
      let entries: string[] = [];
      try {
        entries = attempt("read", here, () => fs.readdirSync(here));
      } catch (error) {
        skip(folder, error);
      }
      if ((count += entries.length) > MAX_ENTRIES) {
        skip(
          folder,
          new UsageError(
            `a folder must hold at most ${MAX_ENTRIES} entries, got more in ${printable(join(this.path, name))}`,
          ),
        );
        return;
      }
      for (const entry of entries.sort()) {
        const [inner, path] = [folder ? `${folder}/${entry}` : entry, join(here, entry)];
        try {
          const stats = statOf(path);
          if (!stats)
            throw new UsageError(
              `cannot read ${printable(path)}: ${entry.includes("\ufffd") ? "its name is not UTF-8" : "it has gone"}`,
            );
          if (stats.isFile()) yield new DiskFile(inner, path, stats);
          else if (!stats.isDirectory()) skip(inner);
          else if (enters(inner)) waiting.push(inner);
        } catch (error) {
          skip(inner, error);
        }
      }
    }
  }
}

/** Whether a file name is that of the index or of a volume of the set that another names. */
export function isSameSet(name: string, other: string): boolean {
  const stemOf = (file: string): string => basename(file).replace(/(\.vol\d+[+-]\d+)?\.par2$/i, "");
  return /\.par2$/i.test(name) && stemOf(name) === stemOf(other);
}

/** The .par2 files beside one: itself, then those named as its set's are, and then the others. */
export function volumesBeside(path: string): { own: DiskFile[]; others: DiskFile[] } {
  const folder = new Folder(dirname(path));
  const all = attempt("read", folder.path, () => fs.readdirSync(folder.path))
    .filter((name) => /\.par2$/i.test(name) && name !== basename(path))
    .sort()
    .flatMap((name) => {
      const stats = statOf(join(folder.path, name));
      return stats?.isFile() ? new DiskFile(name, join(folder.path, name), stats) : [];
    });
  const own = all.filter(({ name }) => isSameSet(name, path));
  // The user chose this one, so it may be a link.
  const stats = attempt("read", path, () => fs.statSync(path, { throwIfNoEntry: false }));
  if (stats && !stats.isFile())
    throw new UsageError(
      `${printable(path)} must be a .par2 file, got ${stats.isDirectory() ? "a folder" : "a device or a pipe"}`,
    );
  if (stats) own.unshift(new DiskFile(basename(path), fs.realpathSync(path), stats));
  return { own, others: all.filter(({ name }) => !isSameSet(name, path)) };
}

export function isReadable({ path }: DiskFile): boolean {
  try {
    fs.accessSync(path, fs.constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
