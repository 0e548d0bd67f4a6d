import { type BulkEngine, CRC_32, bulkEngine } from "../../backend/bulk/index.js";
import { MD5_LANES, laneHasher } from "../../backend/md5/index.js";
import type { Backend, BackendOptions } from "../../backend/runtime/choice.js";
import { type SliceProduct, sliceMultiplier } from "../../backend/slices/index.js";
import { checkOptions, wrongType } from "../../support/checks.js";
import { withZeros } from "./crc32.js";
import { type Extent, type Par2File, readInto } from "./files.js";
import { type Hasher, type Md5, keyOf, loadMd5 } from "./md5.js";

/** How far one stage of a call has got. */
export interface Par2Progress {
  stage: "reading" | "searching" | "solving" | "computing" | "writing" | "checking";
  /** From 0 to 1. */
  fraction: number;
}

/** A `Pool` of `errata/parallel`. It is not named here, so that these types need none of Node's. */
export interface Par2Pool {
  readonly workers: number;
  /** @internal */
  addSliceProduct(product: SliceProduct, backend: Backend, signal: AbortSignal | undefined): Promise<void>;
}

/** What every call takes. */
export interface Par2Options extends BackendOptions {
  /** Aborting it rejects the call, with the signal's reason. */
  signal?: AbortSignal;
  /** It is called as each stage starts, and then up to twenty times a second. */
  onProgress?: (progress: Par2Progress) => void;
  /** A pool of `errata/parallel`, to do the arithmetic on its threads. */
  pool?: Par2Pool;
}

/** Files are read in pieces of this size. */
export const CHUNK_BYTES = 2 ** 20;
/** The most that is read at once so that its slices can be hashed side by side. */
const MAX_GROUP_BYTES = 2 ** 24;
/** After so long, other tasks get a turn, and one of them may abort the call. */
const TURN_MS = 50;

/** One call's hashes, arithmetic and progress. */
export class Job {
  readonly md5: Hasher["start"];
  readonly md5Key: Hasher["keyOf"];
  readonly backend: Backend;
  /** It may be set later, once the size of the work is known. */
  pool: Par2Pool | undefined;
  readonly #options: Par2Options;
  readonly #bulk: BulkEngine;
  #chunk = new Uint8Array(CHUNK_BYTES);
  readonly #hashes = new Map<Par2File, string>();
  #stage: Par2Progress["stage"] = "reading";
  #done = 0;
  #total = 0;
  #due = 0;

  private constructor(hasher: Hasher, options: Par2Options) {
    [this.md5, this.md5Key, this.#options] = [hasher.start, hasher.keyOf, options];
    this.#bulk = bulkEngine(options.backend);
    this.backend = this.#bulk.backend;
    this.pool = options.pool;
  }

  /** The CRC-32 of some bytes after those that gave `previous`. */
  crc32(bytes: Uint8Array, previous: number): number {
    return ~this.#bulk.updateLimb(CRC_32, ~previous, bytes);
  }

  /** Checks the options of `owner`, which has some more than those of every call. */
  static async start<Options extends Par2Options>(
    owner: string,
    options: Options,
    more: (keyof Options & string)[] = [],
  ): Promise<Job> {
    const { signal, onProgress, onVerified, pool, output } = checkOptions(owner, options, [
      ...more,
      "signal",
      "onProgress",
      "pool",
      "backend",
    ]) as Record<string, unknown>;
    if (signal !== undefined && !(signal instanceof AbortSignal)) throw wrongType("signal", "an AbortSignal", signal);
    for (const [name, value] of Object.entries({ onProgress, onVerified, output })) {
      if (value !== undefined && typeof value !== "function") throw wrongType(name, "a function", value);
    }
    if (pool !== undefined && !("addSliceProduct" in Object(pool))) throw wrongType("pool", "a Pool", pool);
    signal?.throwIfAborted();
    return new Job(await loadMd5(bulkEngine(options.backend).backend), options);
  }

  /** Starts a stage, of so much work in any unit. */
  begin(stage: Par2Progress["stage"], total: number): void {
    [this.#stage, this.#done, this.#total] = [stage, 0, total];
    this.#options.onProgress?.({ stage, fraction: 0 });
  }

  /** Counts some work as done. It throws if the call has been aborted. */
  async advance(work: number): Promise<void> {
    this.#done += work;
    if (performance.now() > this.#due) {
      this.#options.onProgress?.({ stage: this.#stage, fraction: Math.min(1, this.#done / (this.#total || 1)) });
      await new Promise((resume) => setTimeout(resume));
      this.#due = performance.now() + TURN_MS;
    }
    this.#options.signal?.throwIfAborted();
  }

  async addProduct(product: SliceProduct): Promise<void> {
    if (!product.inputs.length || !product.sums.length) return;
    if (this.pool) await this.pool.addSliceProduct(product, this.backend, this.#options.signal);
    else sliceMultiplier(this.#options.backend)(product);
  }

  /** Gives `take` the bytes of an extent, a chunk at a time. Each byte counts as `weight` of work. */
  async forEachChunk(
    { file, start, length }: Extent,
    weight: number,
    take: (bytes: Uint8Array, offset: number) => unknown,
    chunkBytes = CHUNK_BYTES,
  ): Promise<void> {
    if (this.#chunk.length < chunkBytes) this.#chunk = new Uint8Array(chunkBytes);
    for (let offset = 0; offset < length; offset += chunkBytes) {
      const bytes = this.#chunk.subarray(0, Math.min(chunkBytes, length - offset));
      await readInto(file, bytes, start + offset);
      await take(bytes, offset);
      await this.advance(weight * bytes.length);
    }
  }

  async addZeros(hash: Md5, count: number): Promise<Md5> {
    for (; count > 0; count -= ZEROS.length) {
      hash.update(ZEROS.subarray(0, count));
      await this.advance(0);
    }
    return hash;
  }

  /** The MD5 of an extent, with zeros up to `size`. */
  async md5Of(extent: Extent, weight = 0, size = extent.length): Promise<Uint8Array> {
    const hash = this.md5();
    await this.forEachChunk(extent, weight, (bytes) => hash.update(bytes));
    return (await this.addZeros(hash, size - extent.length)).digest();
  }

  /** The bytes of a chunk that has whole groups of slices for `md5sOf`, if that serves so many bytes of such slices. */
  groupedChunk(sliceSize: number, length: number): number | undefined {
    const group = MD5_LANES * sliceSize;
    const serves = this.backend === "wasm" && group <= Math.min(length, MAX_GROUP_BYTES);
    return serves ? group * Math.ceil(CHUNK_BYTES / group) : undefined;
  }

  /** The MD5 of each slice at the start of some bytes, as far as they fill groups that can be hashed side by side. */
  md5sOf(bytes: Uint8Array, sliceSize: number): Uint8Array[] {
    const [hasher, group] = [laneHasher(this.#options.backend), MD5_LANES * sliceSize];
    const digests: Uint8Array[] = [];
    for (let at = 0; hasher && at + group <= bytes.length; at += group)
      digests.push(...hasher(bytes.subarray(at, at + group)));
    return digests;
  }

  /** The MD5 of a whole file, as a key. Each file is read for it once, and its bytes count as work. */
  async hashOf(file: Par2File): Promise<string> {
    let hash = this.#hashes.get(file);
    if (hash !== undefined) return hash;
    if (file.size > CHUNK_BYTES) hash = keyOf(await this.md5Of({ file, start: 0, length: file.size }, 1));
    else {
      const bytes = this.#chunk.subarray(0, file.size);
      if (file.size) await readInto(file, bytes, 0);
      hash = this.md5Key(bytes);
      await this.advance(file.size);
    }
    this.#hashes.set(file, hash);
    return hash;
  }

  /** The CRC of an extent, with zeros up to `size`. */
  async crcOf(extent: Extent, size: number): Promise<number> {
    let crc = 0;
    await this.forEachChunk(extent, 0, (bytes) => (crc = this.crc32(bytes, crc)));
    return withZeros(crc, size - extent.length);
  }
}

const ZEROS = /* @__PURE__ */ new Uint8Array(65536);
