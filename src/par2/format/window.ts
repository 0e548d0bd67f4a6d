// Reads a volume a part at a time, and looks in it for the start of a packet.

import { type Par2File, readInto } from "../core/files.js";
import { CHUNK_BYTES, type Job } from "../core/job.js";
import { keyOf } from "../core/md5.js";
import { HEADER_BYTES, MAGIC } from "./packets.js";

export const WINDOW_BYTES = 2 * CHUNK_BYTES;

/** The part of a file that was read last. */
export class Window {
  #start = 0;
  #length = 0;

  constructor(
    readonly file: Par2File,
    readonly room: Uint8Array,
  ) {}

  /** The bytes from `start` on: `least` of them or more, unless the file ends first. They last until the next call. */
  async from(start: number, least: number): Promise<Uint8Array> {
    if (start < this.#start || Math.min(start + least, this.file.size) > this.#start + this.#length) {
      this.#start = start;
      this.#length = Math.min(Math.max(least, 65536), this.file.size - start);
      if (this.#length) await readInto(this.file, this.room.subarray(0, this.#length), start);
    }
    return this.room.subarray(start - this.#start, this.#length);
  }

  /** The next place where a header could start, or the file's size. */
  async nextHeader(start: number, job: Job): Promise<number> {
    while (start + HEADER_BYTES <= this.file.size) {
      const bytes = await this.from(start, HEADER_BYTES);
      const last = bytes.length - HEADER_BYTES;
      for (let at = 0; at <= last; at++) {
        if (bytes[at] === 0x50 && bytes[at + 1] === 0x41 && keyOf(bytes.subarray(at, at + 8)) === MAGIC)
          return start + at;
      }
      start += last + 1;
      await job.advance(last + 1);
    }
    return this.file.size;
  }
}
