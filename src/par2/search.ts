// Finds slices wherever they lie in a file. Where they follow each other, each is checked in one step. Elsewhere a window
// slides on a byte at a time, and its CRC names the few places that are worth an MD5.

import { range } from "../algebra/integers.js";
import { MD5_LANES } from "../backend/md5/index.js";
import { slidingTables, withZeros } from "./core/crc32.js";
import { type Extent, type Par2File, readExtent, readInto } from "./core/files.js";
import type { Job } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import type { Description, Slice } from "./format/description.js";

/** A forged set could make one CRC fit everywhere. It is ignored in a file once it has misled so often. */
const MAX_FALSE_HITS = 16;
/** A filter with a bit for each value of a CRC's top bits spares nearly every look-up. */
const FILTER_BITS = 20;
/** The window slides over runs that double in length, as the next slice is usually near. */
const [FIRST_RUN, LAST_RUN] = [2 ** 14, 2 ** 20];
/** V8 compiles a function that it calls often better than one long loop. */
const SLIDE_BYTES = 4096;

export class SliceFinder {
  /** Where each slice has been found, by its index. */
  readonly found: (Extent | undefined)[];
  readonly #job: Job;
  readonly #size: number;
  /** The indices of the slices not yet found, by CRC and then MD5. A CRC stays when its slices have been found. */
  readonly #wanted = new Map<number, Map<string, number[]>>();
  #wantedCount = 0;
  readonly #filter = new Int32Array(2 ** FILTER_BITS / 32);
  readonly #tables: ReturnType<typeof slidingTables>;
  readonly #old = new Uint8Array(LAST_RUN);
  readonly #new = new Uint8Array(LAST_RUN);
  #group: Uint8Array | undefined;
  /** The window's CRC. */
  #crc = 0;

  constructor(job: Job, { files, sliceSize, sliceCount }: Description) {
    this.found = new Array<Extent | undefined>(sliceCount).fill(undefined);
    this.#job = job;
    this.#size = sliceSize;
    this.#tables = slidingTables(sliceSize);
    for (const { index, crc, md5 } of files.flatMap(({ slices }) => slices)) {
      if (crc === undefined || md5 === undefined) continue;
      const kinds = this.#wanted.get(crc) ?? new Map<string, number[]>();
      this.#wanted.set(crc, kinds);
      if (!kinds.get(md5)?.push(index)) kinds.set(md5, [index]);
      this.#filter[crc >>> (37 - FILTER_BITS)] |= 1 << (crc >>> (32 - FILTER_BITS));
      this.#wantedCount++;
    }
  }

  /** A slice of zeros is known by its checksums, wherever it has gone. */
  async findZeros(): Promise<void> {
    await this.#check(withZeros(0, this.#size), {
      file: { name: "", size: 0, read: () => undefined },
      start: 0,
      length: 0,
    });
  }

  /** Whether a search could still find anything. */
  wantsMore(): boolean {
    return this.#wantedCount > 0;
  }

  /** Records where a slice is, and so where all that are equal to it are. */
  place(slice: Slice, extent: Extent): void {
    if (slice.crc !== undefined && slice.md5 !== undefined) this.#record(slice.crc, slice.md5, extent);
    this.found[slice.index] = extent;
  }

  /** Looks for a slice at one place, whatever follows it there. A short slice with a tail added has no other way to be found. */
  async tryAt({ index, length }: Slice, file: Par2File, start: number): Promise<void> {
    const extent = { file, start, length };
    if (!this.found[index] && start + length <= file.size)
      await this.#check(await this.#job.crcOf(extent, this.#size), extent);
  }

  /** Each byte of the file counts as work. */
  async search(file: Par2File): Promise<void> {
    const falseHits = new Map<number, number>();
    let counted = 0;
    /** Whether the window at `start`, which has a known CRC, is a slice. */
    const isSlice = async (start: number, crc: number): Promise<boolean> => {
      const count = falseHits.get(crc) ?? 0;
      if (count === MAX_FALSE_HITS) return false;
      const isFound = await this.#check(crc, this.#windowAt(file, start));
      if (!isFound) falseHits.set(crc, count + 1);
      return isFound;
    };
    const reach = async (position: number): Promise<void> => {
      await this.#job.advance(Math.max(0, position - counted));
      counted = Math.max(counted, position);
    };

    for (let start: number | undefined = 0; start !== undefined && start < file.size && this.wantsMore();) {
      // One that was found before is passed on its CRC alone, as nothing is taken from it.
      let last: [start: number, crc: number] | undefined;
      for (let count = 1; start < file.size && this.wantsMore(); start += this.#size, count++) {
        const crc = await this.#job.crcOf(this.#windowAt(file, start), this.#size);
        const kinds = this.#wanted.get(crc);
        const fits = kinds && (!kinds.size || (await isSlice(start, crc)));
        if (fits || !last) last = [start, crc];
        if (!fits) break;
        await reach(start);
        // After so many in a row, whole groups are likely to follow.
        while (count % MD5_LANES === 0 && this.wantsMore()) {
          const lastCrc = await this.#checkGroup(file, start + this.#size);
          if (lastCrc === undefined) break;
          last = [(start += MD5_LANES * this.#size), lastCrc];
          await reach(start);
        }
      }
      // It slides from the last slice, not from its end. That may have fitted by chance, as zeros do, and overlap a real one.
      start = last && this.wantsMore() ? await this.#slide(file, ...last, isSlice, reach) : undefined;
    }
    await reach(file.size);
  }

  #windowAt(file: Par2File, start: number): Extent {
    return { file, start, length: Math.min(this.#size, file.size - start) };
  }

  /** The next place after `start` that holds a wanted slice. */
  async #slide(
    file: Par2File,
    start: number,
    crc: number,
    isSlice: (start: number, crc: number) => Promise<boolean>,
    reach: (position: number) => Promise<void>,
  ): Promise<number | undefined> {
    const whole = { file, start: 0, length: file.size };
    for (let run = FIRST_RUN; start + 1 < file.size; run = Math.min(2 * run, LAST_RUN)) {
      const length = Math.min(run, file.size - 1 - start);
      await readExtent(whole, start, this.#old.subarray(0, length));
      await readExtent(whole, start + this.#size, this.#new.subarray(0, length));
      for (let at = 0; at < length;) {
        at = this.#slideToHit(crc, at, Math.min(length, at + SLIDE_BYTES));
        crc = this.#crc;
        if (this.#wanted.get(crc)?.size && (await isSlice(start + at, crc))) return start + at;
      }
      await reach((start += length));
    }
    return undefined;
  }

  /** Slides by at least a byte, until the CRC changes to one that passes the filter, or the run ends. */
  #slideToHit(crc: number, at: number, end: number): number {
    const [{ entering, leaving }, filter, old, fresh] = [this.#tables, this.#filter, this.#old, this.#new];
    const first = crc;
    do {
      crc = (crc >>> 8) ^ entering[(crc ^ fresh[at]) & 255] ^ leaving[old[at]];
    } while (
      ++at < end &&
      !((filter[crc >>> (37 - FILTER_BITS)] >>> (crc >>> (32 - FILTER_BITS))) & 1 && crc !== first)
    );
    this.#crc = crc;
    return at;
  }

  /** Checks as many slices from `start` on as can be hashed side by side. If each is one of the set, it returns the last one's CRC. */
  async #checkGroup(file: Par2File, start: number): Promise<number | undefined> {
    const [job, size] = [this.#job, this.#size];
    if (!job.groupedChunk(size, file.size - start)) return undefined;
    const bytes = (this.#group ??= new Uint8Array(MD5_LANES * size));
    await readInto(file, bytes, start);
    const crcs = range(0, MD5_LANES).map((i) => job.crc32(bytes.subarray(i * size, (i + 1) * size), 0));
    if (!crcs.every((crc) => this.#wanted.has(crc))) return undefined;
    const digests = crcs.some((crc) => this.#wanted.get(crc)?.size) ? job.md5sOf(bytes, size) : [];
    digests.forEach((digest, i) => this.#record(crcs[i], keyOf(digest), this.#windowAt(file, start + i * size)));
    return crcs.some((crc) => this.#wanted.get(crc)?.size) ? undefined : crcs.at(-1);
  }

  async #check(crc: number, extent: Extent): Promise<boolean> {
    return (
      Boolean(this.#wanted.get(crc)?.size) &&
      this.#record(crc, keyOf(await this.#job.md5Of(extent, 0, this.#size)), extent)
    );
  }

  #record(crc: number, md5: string, extent: Extent): boolean {
    const kinds = this.#wanted.get(crc);
    const indices = kinds?.get(md5) ?? [];
    for (const index of indices) this.found[index] = extent;
    this.#wantedCount -= indices.length;
    return kinds?.delete(md5) ?? false;
  }
}
