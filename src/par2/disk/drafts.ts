// New files that take their places all together or not at all.

import * as fs from "node:fs";
import { withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { listNames } from "../core/names.js";
import { DiskFile } from "./file.js";
import { type Folder, parentOf } from "./folder.js";
import { type Step, UnfinishedCommit, commit, stampOf } from "./journal.js";
import { abandon, newPrefix } from "./leftovers.js";
import { attempt, native, remove, statOf, succeeds } from "./system.js";

/** Whose a file is, and who may use it. */
export type Permissions = Pick<fs.Stats, "uid" | "gid" | "mode">;

/** The file that has a name now, and whether to keep it as NAME.1, NAME.2 or the like. */
export interface Replaced {
  old?: DiskFile;
  backup?: boolean;
}

export interface DraftOptions extends Replaced {
  permissions?: Permissions;
  /** Its modification time, in milliseconds. */
  time?: number;
}

interface Change extends DraftOptions {
  name: string;
  source?: DiskFile;
}

const within = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

export class Drafts {
  readonly #folder: Folder;
  readonly #notices: string[];
  readonly #prefix = newPrefix();
  readonly #changes: Change[] = [];
  readonly #paths: string[] = [];

  private constructor(folder: Folder, notices: string[]) {
    [this.#folder, this.#notices] = [folder, notices];
  }

  /** Runs `work`, and removes whatever drafts it leaves. */
  static async within<T>(folder: Folder, notices: string[], work: (drafts: Drafts) => Promise<T>): Promise<T> {
    const drafts = new Drafts(folder, notices);
    try {
      return await work(drafts);
    } catch (error) {
      folder.openFiles.closeAll();
      const isClean =
        !(error instanceof UnfinishedCommit) &&
        drafts.#paths
          .map((path) =>
            succeeds(() => {
              remove(path);
            }),
          )
          .every(Boolean);
      if (!isClean) abandon(drafts.#prefix);
      throw error;
    }
  }

  /** Starts the file of a name, under a hidden name in the nearest folder that exists. */
  add(name: string, size: number, options: DraftOptions = {}): DiskFile {
    const folder = this.#folder;
    const destination = folder.pathOf(name);
    // A name that is too long for the disk fails here, before the work.
    statOf(destination);
    const path = folder.pathOf(within(folder.nearestFolder(name), `${this.#prefix}-${this.#paths.length}.tmp`));
    this.#paths.push(path);
    const stats = attempt("write", destination, () => {
      fs.closeSync(fs.openSync(native(path), "wx", options.permissions ? 0o600 : 0o666));
      return fs.lstatSync(native(path));
    });
    const source = new DiskFile(folder.openFiles, name, path, stats, { size, destination });
    this.#changes.push({ name, source, ...options });
    return source;
  }

  /** Gives a file of the folder another name. */
  move(source: DiskFile, name: string, replaced: Replaced): void {
    this.#changes.push({ name, source, ...replaced });
  }

  remove(old: DiskFile, backup = false): void {
    this.#changes.push({ name: old.name, old, backup });
  }

  /** Makes every change, in the order in which they were asked for. The result has the name of each backup, by its file's. */
  commit(isReserved: (name: string) => boolean = () => false): Map<string, string> {
    const failures = new Map<string, string[]>();
    for (const change of this.#changes) {
      const failed = change.source?.draft ? finishDraft(change.source, change) : [];
      for (const what of failed) if (!failures.get(what)?.push(change.name)) failures.set(what, [change.name]);
    }
    this.#folder.openFiles.closeAll();
    const folder = this.#folder.afresh();
    const backups = new Map<string, string>();
    const steps = this.#changes.map(({ name, source, old, backup = false }, i): Step => {
      // What someone has written to a file meanwhile would be lost with it.
      old?.checkUnchanged();
      if (!old && folder.find(name))
        throw withCode(
          "ERRATA_FILE_EXISTS",
          new Error(`${printable(name)} has appeared meanwhile, so nothing was changed`),
        );
      if (source && !source.draft) source.checkUnchanged();
      if (old && backup) backups.set(name, backupName(folder, name, isReserved));
      const spare = backups.get(name) ?? within(parentOf(name), `${this.#prefix}-${i}.old`);
      return {
        name,
        old: old && { stamp: stampOf(old.stats), spare, isBackup: backup },
        source: source && {
          stamp: stampOf(attempt("write", folder.pathOf(name), () => fs.lstatSync(native(source.path)))),
          name: folder.nameOf(source.path) as string,
        },
      };
    });
    if (steps.length && !commit(folder, `${this.#prefix}-0.log`, steps)) {
      abandon(this.#prefix);
      this.#notices.push(`some files named ${this.#prefix}-* could not be removed, and are left for the next run`);
    }
    for (const [what, names] of failures) this.#notices.push(`the ${what} of ${listNames(names)} could not be kept`);
    return backups;
  }
}

function backupName(folder: Folder, name: string, isReserved: (name: string) => boolean): string {
  for (let number = 1; ; number++) {
    const backup = `${name}.${number}`;
    if (!isReserved(backup) && !statOf(folder.pathOf(backup))) return backup;
  }
}

/** Gives a draft its owner, group, mode and time, and waits until it is on the disk. It returns those that were refused. */
function finishDraft(draft: DiskFile, { permissions, time }: DraftOptions): string[] {
  const failed: string[] = [];
  draft.use("write", (fd) => {
    if (
      time !== undefined &&
      !succeeds(() => {
        fs.futimesSync(fd, new Date(), new Date(Math.round(time)));
      })
    )
      failed.push("time");
    if (permissions) {
      const { uid, gid } = permissions;
      // Only root may give a file away, but any member of a group may give it that group.
      const hasGroup =
        [uid, -1].some((owner) =>
          succeeds(() => {
            fs.fchownSync(fd, owner, gid);
          }),
        ) || draft.stats.gid === gid;
      // The set chose these bytes, so they do not inherit the right to run as their owner.
      let mode = permissions.mode & 0o777;
      // Another group gets no more than everybody has.
      if (!hasGroup) mode &= 0o707 | (mode << 3);
      if (!hasGroup) failed.push("group");
      if (
        !succeeds(() => {
          fs.fchmodSync(fd, mode);
        })
      )
        failed.push("permissions");
    }
    fs.fsyncSync(fd);
    draft.openFiles.close(draft);
  });
  return failed;
}
