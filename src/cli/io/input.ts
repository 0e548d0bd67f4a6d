// The command's files and pipes. Start here with `Input`, then read output.ts for writing and pump.ts, which connects
// the two through a stream. text.ts decodes text files, and rescue.ts applies a ddrescue map to a disk image.

import { type Stats, closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";
import { UsageError, fileError } from "../errors.js";

const CHUNK_BYTES = 2 ** 18;

/** A file, or standard input. */
export class Input {
  readonly name: string;
  readonly stats: Stats;
  readonly #fd: number;
  #stream: AsyncIterator<Uint8Array> | undefined;
  /** What the stream has given and is not yet read. */
  #held: Uint8Array = new Uint8Array();

  /** No path, or "-", is standard input. */
  constructor(path: string | undefined) {
    const isStdin = path === undefined || path === "-";
    this.name = isStdin ? "standard input" : path;
    try {
      this.#fd = isStdin ? 0 : openSync(path, "r");
      this.stats = fstatSync(this.#fd);
    } catch (error) {
      throw fileError(`read ${this.name}`, error);
    }
    if (this.stats.isDirectory()) throw fileError(`read ${this.name}`, { code: "EISDIR" });
  }

  /** The length, where it is known beforehand. */
  get size(): number | undefined {
    return this.stats.isFile() && this.stats.size ? this.stats.size : undefined;
  }

  /**
   * The bytes as they arrive, in one buffer that each chunk overwrites. With `size`, every chunk but the last has that
   * length.
   */
  async *chunks(size?: number): AsyncGenerator<Uint8Array> {
    const buffer = new Uint8Array(size ?? CHUNK_BYTES);
    try {
      for (let ended = false; !ended;) {
        let filled = 0;
        do {
          const count = await this.#read(buffer.subarray(filled));
          filled += count;
          ended = count === 0;
        } while (!ended && filled < (size ?? 0));
        if (filled) yield buffer.subarray(0, filled);
      }
    } finally {
      if (this.#stream) await this.#stream.return?.();
      else if (this.#fd) closeSync(this.#fd);
    }
  }

  /** Everything, for inputs that are text or a few words. */
  async whole(maxBytes: number): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    let length = 0;
    for await (const chunk of this.chunks()) {
      parts.push(chunk.slice());
      length += chunk.length;
      if (length > maxBytes) {
        throw new UsageError(`${this.name} must have at most ${maxBytes} bytes, got ${this.size ?? "more"}`);
      }
    }
    return Buffer.concat(parts);
  }

  async #read(into: Uint8Array): Promise<number> {
    try {
      if (this.stats.isFile() || this.stats.isBlockDevice()) return readSync(this.#fd, into);
      if (!this.#held.length) {
        const next = await (this.#stream ??= await this.#openStream()).next();
        if (next.done) return 0;
        this.#held = next.value;
      }
      const count = Math.min(into.length, this.#held.length);
      into.set(this.#held.subarray(0, count));
      this.#held = this.#held.subarray(count);
      return count;
    } catch (error) {
      throw fileError(`read ${this.name}`, error);
    }
  }

  /**
   * A pipe is read without blocking. A blocking read would hold up signal handlers, and even on another thread it would
   * delay the exit.
   */
  async #openStream(): Promise<AsyncIterator<Uint8Array>> {
    const fd = this.#fd;
    const stream = !fd
      ? process.stdin
      : this.stats.isFIFO()
        ? new (await import("node:net")).Socket({ fd, writable: false })
        : createReadStream("", { fd });
    return stream[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>;
  }
}
