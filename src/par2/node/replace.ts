// Puts new files of a set in the place of old ones.

import { quoteName } from "../core/names.js";
import { Drafts } from "../disk/drafts.js";
import type { DiskFile } from "../disk/file.js";
import type { Folder } from "../disk/folder.js";
import type { Run } from "./run.js";

export interface Outdated {
  /** Each is replaced if a new file has its name, and is removed otherwise. */
  files: readonly DiskFile[];
  /** Whether one is kept under another name, as it may be of use to another set. */
  isKept: (file: DiskFile) => boolean;
  /** The file whose permissions the new ones get. */
  model: DiskFile | undefined;
}

/**
 * `write` makes the new files by `output`, and throws if they must not take their places. They do so in the order of their
 * making. With the index first, it is always that of a set whose volumes can be found, if only under hidden names.
 */
export async function replaceVolumes<T>(
  run: Run,
  home: Folder,
  { files, isKept, model }: Outdated,
  write: (output: (name: string, size: number) => DiskFile) => Promise<T>,
): Promise<T> {
  const left = new Map(files.map((file) => [file.name, file]));
  // The user may have named the index by a link. It is not followed to write.
  for (const { name } of files) home.find(name);
  return Drafts.within(home, run.notices, async (drafts) => {
    const result = await write((name, size) => {
      const old = left.get(name);
      left.delete(name);
      return drafts.add(name, size, { old, backup: old && isKept(old), permissions: model?.stats });
    });
    for (const old of left.values()) drafts.remove(old, isKept(old));
    for (const [name, backup] of drafts.commit())
      run.notices.push(`${quoteName(name)} was not a sound volume of this set, and is kept as ${quoteName(backup)}`);
    return result;
  });
}
