// New files that take their places all together or not at all.

import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { attempt } from "../errors.js";
import { DiskFile } from "./disk-files.js";
import { type Folder, statOf } from "./folder.js";
import { onInterrupt } from "./output.js";

export class Drafts {
  readonly #folder: Folder;
  readonly #drafts: { draft: DiskFile; like: fs.Stats | undefined }[] = [];
  readonly #prefix = `.errata-${process.pid}-${Date.now()}`;

  private constructor(folder: Folder) {
    this.#folder = folder;
  }

  /** Runs `work`, and removes whatever drafts it leaves, also where a signal ends the process. */
  static async within<T>(folder: Folder, work: (drafts: Drafts) => Promise<T>): Promise<T> {
    const drafts = new Drafts(folder);
    const discard = (): void => {
      for (const { draft } of drafts.#drafts) {
        draft.close();
        fs.rmSync(draft.path, { force: true });
      }
    };
    const stopListening = onInterrupt(discard);
    try {
      return await work(drafts);
    } finally {
      discard();
      stopListening();
    }
  }

  /** Starts the file of a name, under another name in the nearest folder that exists. It will have the permissions of `like`. */
  add(name: string, size: number, like: fs.Stats | undefined): DiskFile {
    const destination = join(this.#folder.path, name);
    let place = dirname(destination);
    while (!statOf(place)) place = dirname(place);
    const path = join(place, `${this.#prefix}-${this.#drafts.length}.tmp`);
    attempt("write", destination, () => {
      fs.closeSync(fs.openSync(path, "wx", like ? 0o600 : 0o666));
    });
    const draft = new DiskFile(name, path, fs.lstatSync(path), { size, destination });
    this.#drafts.push({ draft, like });
    return draft;
  }

  /**
   * Puts every draft in its place, and removes the files that they outdate. If a step fails, those before it are undone. It
   * never yields, so a signal waits for its end.
   */
  commit(outdated: string[] = []): void {
    for (const { draft, like } of this.#drafts) draft.finish(like);
    const undo: (() => void)[] = [];
    const kept: string[] = [];
    /** Gives a file a second name, or where the disk has no links another name. */
    const keep = (path: string, stays: boolean): void => {
      const spare = join(dirname(path), `${this.#prefix}-${kept.length}.old`);
      if (!stays || !tryLink(path, spare)) fs.renameSync(path, spare);
      kept.push(spare);
      undo.push(() => {
        fs.renameSync(spare, path);
        // Renaming one link of a file onto another does nothing.
        fs.rmSync(spare, { force: true });
      });
    };
    const makeFolder = (path: string): void => {
      if (statOf(path)) return;
      makeFolder(dirname(path));
      fs.mkdirSync(path);
      undo.push(() => {
        fs.rmdirSync(path);
      });
    };
    try {
      for (const { draft } of this.#drafts) {
        const [path, old] = [join(this.#folder.path, draft.name), this.#folder.find(draft.name)];
        attempt("write", path, () => {
          if (old) keep(path, true);
          makeFolder(dirname(path));
          fs.renameSync(draft.path, path);
          if (old) return;
          undo.push(() => {
            fs.rmSync(path);
          });
        });
      }
      for (const path of outdated) {
        attempt("remove", path, () => {
          keep(path, false);
        });
      }
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    }
    for (const spare of kept) fs.rmSync(spare, { force: true });
  }
}

function tryLink(path: string, link: string): boolean {
  try {
    fs.linkSync(path, link);
    return true;
  } catch {
    return false;
  }
}
