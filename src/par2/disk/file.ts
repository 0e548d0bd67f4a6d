// Files on a disk as PAR2 takes them. A set may have more than a process can hold open, so each is opened when it is used.

import * as fs from "node:fs";
import { withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import type { Par2Draft } from "../core/files.js";
import { attempt, native, statOf, succeeds } from "./system.js";

/** What is used of `fs.Stats`, which the package's declarations cannot name. */
export type FileStats = Readonly<Record<"dev" | "ino" | "mode" | "uid" | "gid" | "size" | "mtimeMs", number>>;

const MAX_OPEN = 64;
const SECTOR_BYTES = 4096;

/** The files that one call has open. */
export class OpenFiles {
  /** In the order of their opening. */
  readonly #fds = new Map<DiskFile, number>();

  fdOf(file: DiskFile): number {
    let fd = this.#fds.get(file);
    if (fd !== undefined) return fd;
    if (this.#fds.size === MAX_OPEN) this.close(this.#fds.keys().next().value as DiskFile);
    const { O_RDONLY, O_RDWR, O_NOFOLLOW, O_NONBLOCK } = fs.constants;
    // Since it was found, it may have become a link or a named pipe.
    fd = fs.openSync(native(file.path), (file.draft ? O_RDWR : O_RDONLY) | O_NOFOLLOW | O_NONBLOCK);
    this.#fds.set(file, fd);
    return fd;
  }

  close(file: DiskFile): void {
    const fd = this.#fds.get(file);
    this.#fds.delete(file);
    if (fd !== undefined) fs.closeSync(fd);
  }

  /** What had to reach the disk has been synced by now, so a failure here loses nothing. */
  closeAll(): void {
    for (const fd of this.#fds.values())
      succeeds(() => {
        fs.closeSync(fd);
      });
    this.#fds.clear();
  }
}

export class DiskFile implements Par2Draft {
  readonly size: number;

  constructor(
    readonly openFiles: OpenFiles,
    readonly name: string,
    readonly path: string,
    /** As it was when it was found. */
    readonly stats: FileStats,
    /** A draft is written, has the size that it will have, and goes by the path that it will take. */
    readonly draft?: { size: number; destination: string },
  ) {
    this.size = (draft ?? stats).size;
  }

  read(bytes: Uint8Array, position: number): undefined {
    for (let at = 0, count; at < bytes.length; at += count) {
      count = this.use("read", (fd) => fs.readSync(fd, bytes, at, bytes.length - at, position + at));
      if (!count) throw this.#changed();
    }
  }

  write(bytes: Uint8Array, position: number): undefined {
    for (let at = 0; at < bytes.length;)
      at += this.use("write", (fd) => fs.writeSync(fd, bytes, at, bytes.length - at, position + at));
  }

  /** Throws if the file has been written to or replaced since it was found. */
  checkUnchanged(): void {
    const now = statOf(this.path);
    if ((["size", "mtimeMs", "ino"] as const).some((key) => now?.[key] !== this.stats[key])) throw this.#changed();
  }

  use<T>(action: string, call: (fd: number) => T): T {
    return attempt(action, this.draft?.destination ?? this.path, () => call(this.openFiles.fdOf(this)));
  }

  #changed(): Error {
    return withCode("ERRATA_FILE_CHANGED", new Error(`${printable(this.path)} changed while it was being read`));
  }
}

/** A file that can only help, such as a volume. What cannot be read of it counts as zeros, which no hash will accept. */
export class HelperFile extends DiskFile {
  /** Whether any read has failed. */
  hasFailed = false;
  #isShut = false;

  constructor({ openFiles, name, path, stats }: DiskFile) {
    super(openFiles, name, path, stats);
  }

  override read(bytes: Uint8Array, position: number): undefined {
    if (
      !this.#isShut &&
      succeeds(() => {
        super.read(bytes, position);
      })
    )
      return;
    this.hasFailed = true;
    this.#isShut ||= !this.canOpen();
    // One bad sector fails a whole read.
    for (let at = 0; at < bytes.length;) {
      const [start, end] = [position + at, at + SECTOR_BYTES - ((position + at) % SECTOR_BYTES)];
      const sector = bytes.subarray(at, (at = end));
      if (
        this.#isShut ||
        !succeeds(() => {
          super.read(sector, start);
        })
      )
        sector.fill(0);
    }
  }

  canOpen(): boolean {
    return succeeds(() => this.openFiles.fdOf(this));
  }
}
