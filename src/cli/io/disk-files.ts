// Files on a disk as PAR2 takes them. A set may have more than a process can hold open, so each is opened when it is used.

import * as fs from "node:fs";
import type { Par2Draft } from "../../par2/index.js";
import { UsageError, attempt, printable } from "../errors.js";

const MAX_OPEN = 64;
const { O_RDONLY, O_RDWR, O_NOFOLLOW, O_NONBLOCK } = fs.constants;

/** In the order of their opening. */
const open = new Map<DiskFile, number>();

export class DiskFile implements Par2Draft {
  readonly size: number;

  constructor(
    readonly name: string,
    readonly path: string,
    /** As it was when it was found. */
    readonly stats: fs.Stats,
    /** A draft is written, has the size that it will have, and goes by the path that it will take. */
    readonly draft?: { size: number; destination: string },
  ) {
    this.size = (draft ?? stats).size;
  }

  read(bytes: Uint8Array, position: number): undefined {
    for (let at = 0, count; at < bytes.length; at += count) {
      count = this.#use("read", (fd) => fs.readSync(fd, bytes, at, bytes.length - at, position + at));
      if (!count) throw this.#changed();
    }
  }

  write(bytes: Uint8Array, position: number): undefined {
    for (let at = 0; at < bytes.length;)
      at += this.#use("write", (fd) => fs.writeSync(fd, bytes, at, bytes.length - at, position + at));
  }

  /** Gives a draft the owner and permissions of another file, as far as is allowed, and waits until it is on the disk. */
  finish(like: fs.Stats | undefined): void {
    this.#use("write", (fd) => {
      try {
        if (like) fs.fchownSync(fd, like.uid, like.gid);
      } catch {
        // Only root may give a file away.
      }
      // The set chose these bytes, so they do not inherit the right to run as their owner.
      if (like) fs.fchmodSync(fd, like.mode & 0o777);
      fs.fsyncSync(fd);
    });
    this.close();
  }

  /** Throws if the file has been written to or replaced since it was found. */
  checkUnchanged(): void {
    const now = attempt("read", this.path, () => fs.lstatSync(this.path));
    if ((["size", "mtimeMs", "ino"] as const).some((key) => now[key] !== this.stats[key])) throw this.#changed();
  }

  close(): void {
    const fd = open.get(this);
    open.delete(this);
    if (fd !== undefined) fs.closeSync(fd);
  }

  #changed(): Error {
    return new UsageError(`${printable(this.path)} changed while it was being read`);
  }

  #use<T>(action: string, call: (fd: number) => T): T {
    return attempt(action, this.draft?.destination ?? this.path, () => {
      let fd = open.get(this);
      if (fd === undefined) {
        if (open.size === MAX_OPEN) open.keys().next().value?.close();
        // Since it was found, it may have become a link or a named pipe.
        open.set(this, (fd = fs.openSync(this.path, (this.draft ? O_RDWR : O_RDONLY) | O_NOFOLLOW | O_NONBLOCK)));
      }
      return call(fd);
    });
  }
}
