// Finds the files that may be volumes of a set: by their names, and by their first bytes.

import * as fs from "node:fs";
import { withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { keyOf } from "../core/md5.js";
import { DiskFile, HelperFile } from "../disk/file.js";
import type { Folder } from "../disk/folder.js";
import { attempt, ifPossible, native, realPath } from "../disk/system.js";
import { HEADER_BYTES, MAGIC, integerAt } from "../format/packets.js";
import { stemOf } from "../format/volume-names.js";
import type { Run } from "./run.js";

export const isPar2 = (name: string): boolean => /\.par2$/i.test(name);

/** Whether a name is that of the index or of a volume of the set with a stem. */
export const isOwnName = (name: string, stem: string): boolean => isPar2(name) && stemOf(name) === stem;

/** The same, or that under which such a file has been set aside. */
export const isOwnOrBackup = (name: string, stem: string): boolean => isOwnName(name.replace(/\.\d+$/, ""), stem);

/** A file that has gone or cannot be looked at is no help, and no reason to stop. */
export function helpersIn(folder: Folder, names: readonly string[]): HelperFile[] {
  return names.flatMap((name) => ifPossible(() => folder.lookUp(name)) ?? []).map((file) => new HelperFile(file));
}

/** The user chose this path, so it may be a link. */
export function statsAt(path: string): fs.Stats | undefined {
  return attempt("read", path, () => fs.statSync(native(path), { throwIfNoEntry: false }));
}

export function helperAt({ openFiles }: Run, path: string, name: string, stats: fs.Stats): HelperFile {
  if (!stats.isFile())
    throw withCode(
      "ERRATA_WRONG_FILE_TYPE",
      new Error(
        `${printable(path)} must be a plain file, got ${stats.isDirectory() ? "a folder" : "a device or a pipe"}`,
      ),
    );
  return new HelperFile(new DiskFile(openFiles, name, realPath(path), stats));
}

function headerAt(file: HelperFile, position: number): { setId: string; length: number } | undefined {
  if (position + HEADER_BYTES > file.size) return undefined;
  const header = new Uint8Array(HEADER_BYTES);
  file.read(header, position);
  const text = keyOf(header);
  return text.startsWith(MAGIC) ? { setId: text.slice(32, 48), length: integerAt(header, 8, 8) } : undefined;
}

export const startsAsVolume = (file: HelperFile): boolean => headerAt(file, 0) !== undefined;

/** Whether a file is worth reading for packets of a set. Two headers that agree show that it is another set's. */
export function mayBeVolume(file: HelperFile, setId: string): boolean {
  const first = headerAt(file, 0);
  if (!first) return isPar2(file.name) && file.canOpen();
  return first.setId === setId || headerAt(file, first.length)?.setId !== first.setId;
}
