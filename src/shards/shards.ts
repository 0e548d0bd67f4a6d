// Erasure coding for storage: data is cut into equal blocks, called shards, and parity shards are added from which lost
// ones can be rebuilt. The `Shards` class is all of it.
//
// The Vandermonde and Cauchy constructions are both generalised Reed–Solomon codes: byte b of shard i is vᵢ·f(i), for a
// polynomial f of degree below the number of data shards. So Lagrange's interpolation formula gives any shard from any
// `data` others, with no matrix to invert.

import { GF } from "../algebra/field.js";
import { complement, range } from "../algebra/integers.js";
import type { BulkEngine } from "../backend/bulk.js";
import type { Backend } from "../backend/engine.js";
import { type BackendOptions, bulkEngine } from "../backend/select.js";
import { UncorrectableError } from "../codes/core/errors.js";
import { evaluationCode } from "../codes/derived/evaluation.js";
import { TupleCache } from "../support/cache.js";
import { checkChoice, checkInteger, checkLength, checkOptions, lengthOf } from "../support/checks.js";
import { type Bytes, outputFor, readBytes } from "../support/symbols.js";

/** The numbers of shards, and the matrix that makes the parity. */
export interface ShardsOptions extends BackendOptions {
  /** The number of data shards. With the parity shards, at most 256. */
  data: number;
  /** The number of parity shards. */
  parity: number;
  /** "vandermonde", the default, matches Backblaze and klauspost. "cauchy" matches ISA-L's gf_gen_cauchy1_matrix. */
  matrix?: "vandermonde" | "cauchy";
}

/** Every shard in order, data first, with `null` for a lost one. */
export type AllShards = ArrayLike<ArrayLike<number> | null | undefined>;

/** Shards are checked in pieces of this many bytes, so that checking needs little memory. */
const CHECKED_BYTES = 65536;

/** Π (x − j) over the listed j other than x. */
function productOfDifferences(x: number, points: readonly number[]): number {
  const { arithmetic } = GF(256);
  return points.reduce((product, j) => (j === x ? product : arithmetic.mul(product, x ^ j)), 1);
}

function scalesOf(data: number, parity: number, matrix: ShardsOptions["matrix"]): number[] {
  const sources = range(0, data);
  return range(0, data + parity).map((i) => (matrix === "cauchy" ? GF(256).inv(productOfDifferences(i, sources)) : 1));
}

const constructions = /* @__PURE__ */ new TupleCache<{ scales: number[]; encoding: Uint8Array }>(64, () => 1);

function firstDifference(a: Uint8Array, b: Uint8Array): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return i;
  return -1;
}

/** An erasure code for storage: any `data` of the shards give back the rest. Shards have no header. */
export class Shards {
  /** The number of data shards. */
  readonly data: number;
  /** The number of parity shards, and so of those that may be lost. */
  readonly parity: number;
  /** The kind of matrix that makes the parity. */
  readonly matrix: "vandermonde" | "cauchy";
  /** The back end in use: "wasm" where it can run, unless an option said otherwise. */
  readonly backend: Backend;
  readonly #engine: BulkEngine;
  /** vᵢ */
  readonly #scales: number[];
  readonly #encoding: Uint8Array;

  constructor(options: ShardsOptions) {
    const {
      data,
      parity,
      matrix = "vandermonde",
      backend,
    } = checkOptions("Shards", options, ["data", "parity", "matrix", "backend"]);
    this.data = checkInteger("data", data, 1, 255);
    this.parity = checkInteger("parity", parity, 1, 256 - data, ` with ${data} data shards`);
    this.matrix = checkChoice("matrix", matrix, ["vandermonde", "cauchy"]);
    this.#engine = bulkEngine(backend);
    this.backend = this.#engine.backend;
    const key = [data, parity, Number(matrix === "cauchy")];
    const known = constructions.get(key);
    this.#scales = known?.scales ?? scalesOf(data, parity, matrix);
    this.#encoding = known?.encoding ?? this.#matrixFor(range(0, data), range(data, data + parity));
    if (!known) constructions.add(key, { scales: this.#scales, encoding: this.#encoding });
  }

  /** Cuts bytes into the data shards, with zeros to fill the last ones. Keep the length, for `join`. */
  split(bytes: ArrayLike<number>): Bytes[] {
    const source = readBytes("bytes", bytes);
    const size = Math.ceil(source.length / this.data);
    return range(0, this.data).map((i) => {
      const shard = new Uint8Array(size);
      shard.set(source.subarray(i * size, (i + 1) * size));
      return shard;
    });
  }

  /**
   * The first `length` bytes of the data shards. Pass either the data shards alone, or all shards, in which case lost
   * data shards are rebuilt first.
   */
  join(allShards: AllShards, length: number): Bytes {
    const count =
      lengthOf("allShards", allShards, "an array of shards") === this.data ? this.data : this.data + this.parity;
    const given = this.#read("allShards", allShards, count, true);
    const shards = this.#rebuild(given, this.data);
    const size = shards[0].length;
    const bytes = new Uint8Array(checkInteger("length", length, 0, size * this.data));
    for (let i = 0; i * size < length; i++) bytes.set(shards[i].subarray(0, length - i * size), i * size);
    return bytes;
  }

  /** The parity shards of some data shards. `out` is a list of arrays to fill, which share no memory with the data. */
  encode<Out extends Uint8Array = Bytes>(
    dataShards: ArrayLike<ArrayLike<number>>,
    options: { out?: Out[] } = {},
  ): Out[] {
    const { out } = checkOptions("encode", options, ["out"]);
    const shards = this.#read("dataShards", dataShards, this.data, false) as Uint8Array[];
    if (out !== undefined) checkLength("out", out, this.parity, "shards");
    const taken: Record<string, unknown> = {};
    if (out) shards.forEach((shard, i) => (taken[`dataShards[${i}]`] = shard));
    const parity = range(0, this.parity).map((i) => {
      if (out) lengthOf(`out[${i}]`, out[i], "a Uint8Array");
      return (taken[`out[${i}]`] = outputFor(`out[${i}]`, out?.[i], 256, shards[0].length, out ? taken : {})) as Out;
    });
    this.#engine.multiplyShards(this.#encoding, shards, parity);
    return out ?? parity;
  }

  /**
   * All shards, with the lost ones rebuilt. It trusts those present, and returns them as they are, with no copy. Where
   * one may be corrupt, use `repair`.
   */
  reconstruct(allShards: AllShards): Uint8Array[] {
    const shards = this.#read("allShards", allShards, this.data + this.parity, true);
    return this.#rebuild(shards, shards.length);
  }

  /** Whether all shards are present and agree. */
  verify(allShards: AllShards): boolean {
    const shards = this.#read("allShards", allShards, this.data + this.parity, true);
    return !shards.includes(undefined) && this.#findConflict(shards, [...shards.keys()], 0) < 0;
  }

  /**
   * As `reconstruct`, but it also finds e corrupt shards beside s lost ones, as long as 2e + s ≤ parity. It returns
   * all shards, and the indices of those that were corrupt.
   */
  repair(allShards: AllShards): { shards: Uint8Array[]; corrupt: number[] } {
    const given = this.#read("allShards", allShards, this.data + this.parity, true);
    const lost = complement(this.#present(given), given.length);
    const code = evaluationCode({ field: GF(256), k: this.data, points: [...given.keys()] });
    const corrupt = new Set<number>();
    // Each conflict among the shards still trusted shows at least one more that is corrupt.
    for (let at = 0; (at = this.#findConflict(given, complement([...lost, ...corrupt], given.length), at)) >= 0;) {
      const column = given.map((shard, i) => (shard ? GF(256).div(shard[at], this.#scales[i]) : 0));
      const decoded = code.tryDecode(column, { erasures: lost });
      for (const i of decoded?.positions ?? []) if (given[i]) corrupt.add(i);
      if (!decoded || 2 * corrupt.size + lost.length > this.parity) {
        const most = (this.parity - lost.length) >> 1;
        throw new UncorrectableError(
          `the shards are beyond repair: more than ${most} are corrupt, beside ${lost.length} lost`,
        );
      }
    }
    const trusted = given.map((shard, i) => (corrupt.has(i) ? undefined : shard));
    return { shards: this.#rebuild(trusted, given.length), corrupt: [...corrupt].sort((a, b) => a - b) };
  }

  /** The options that make this codec again. */
  toJSON(): Required<Omit<ShardsOptions, "backend">> {
    return { data: this.data, parity: this.parity, matrix: this.matrix };
  }

  #read(name: string, shards: AllShards, count: number, mayBeLost: boolean): (Uint8Array | undefined)[] {
    lengthOf(name, shards, "an array of shards");
    checkLength(name, shards, count, "shards");
    let size: number | undefined;
    return range(0, count).map((i) => {
      const shard = shards[i];
      if (mayBeLost && (shard === null || shard === undefined)) return undefined;
      checkLength(
        `${name}[${i}]`,
        shard,
        (size ??= lengthOf(`${name}[${i}]`, shard)),
        "bytes, like the shards before it",
      );
      return readBytes(`${name}[${i}]`, shard ?? []);
    });
  }

  #present(shards: (Uint8Array | undefined)[]): number[] {
    const present = [...shards.keys()].filter((i) => shards[i]);
    if (present.length >= this.data) return present;
    throw new UncorrectableError(
      `the shards are beyond repair: ${present.length} are present, and ${this.data} are needed`,
    );
  }

  /** The first `count` shards, with none missing. */
  #rebuild(shards: (Uint8Array | undefined)[], count: number): Uint8Array[] {
    const sources = this.#present(shards).slice(0, this.data);
    const inputs = sources.map((i) => shards[i] as Uint8Array);
    const whole = shards.slice(0, count).map((shard) => shard ?? new Uint8Array(inputs[0].length));
    const targets = range(0, count).filter((i) => !shards[i]);
    const outputs = targets.map((i) => whole[i]);
    if (targets.length) this.#engine.multiplyShards(this.#matrixFor(sources, targets), inputs, outputs);
    return whole;
  }

  /** The first offset from `from` on at which the trusted shards are not a codeword, or −1 if there is none. */
  #findConflict(shards: (Uint8Array | undefined)[], trusted: number[], from: number): number {
    const all = trusted.map((i) => shards[i] as Uint8Array);
    const matrix = this.#matrixFor(trusted.slice(0, this.data), trusted.slice(this.data));
    const size = all[0].length;
    const expected = all.slice(this.data).map(() => new Uint8Array(Math.min(size, CHECKED_BYTES)));
    for (let at = from; at < size && expected.length; at += CHECKED_BYTES) {
      const pieces = all.map((shard) => shard.subarray(at, at + CHECKED_BYTES));
      this.#engine.multiplyShards(matrix, pieces.slice(0, this.data), expected);
      const conflicts = expected.map((piece, i) => firstDifference(pieces[this.data + i], piece)).filter((i) => i >= 0);
      if (conflicts.length) return at + Math.min(...conflicts);
    }
    return -1;
  }

  /** Row t, column s: (v_t / v_s) · Π (t − j)/(s − j) over the sources j other than s. */
  #matrixFor(sources: number[], targets: number[]): Uint8Array {
    const { arithmetic } = GF(256);
    const weight = (i: number): number => arithmetic.mul(this.#scales[i], productOfDifferences(i, sources));
    const [above, below] = [targets.map(weight), sources.map(weight)];
    return Uint8Array.from(
      targets.flatMap((t, row) =>
        sources.map((s, column) => arithmetic.div(above[row], arithmetic.mul(below[column], t ^ s))),
      ),
    );
  }
}
