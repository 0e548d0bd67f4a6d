// Erasure coding for storage and packets: data is cut into equal blocks, called shards, and parity shards are added from
// which lost ones can be rebuilt. Start here with the `Shards` class. matrices/ defines each format, and core/ computes.

import { range } from "../algebra/integers.js";
import { bulkEngine } from "../backend/bulk/index.js";
import type { Backend, BackendOptions } from "../backend/runtime/choice.js";
import { BoundedCache, lazy, TupleCache } from "../support/cache.js";
import { checkChoice, checkInteger, checkLength, checkOptions, lengthOf, wrongType } from "../support/checks.js";
import { type Bytes, type ByteSource, copySymbols, readBytes } from "../support/symbols.js";
import {
  type GivenShards,
  planParity,
  planRebuilding,
  planUpdate,
  presentIn,
  readShards,
  type ReconstructOptions,
  type ReconstructSomeOptions,
  type ShardChange,
} from "./arguments.js";
import { findConflict } from "./core/conflicts.js";
import { ReedSolomonShards } from "./core/reed-solomon.js";
import type { Product, Received, ShardCode } from "./core/shard-code.js";
import { factorsOf, updating } from "./core/update.js";
import { cauchy, MAX_BYTE_SHARDS, vandermonde, zfec } from "./matrices/bytes.js";
import { leopard, MAX_LEOPARD_POINTS, mostLeopardParity } from "./matrices/leopard.js";
import { codeOfRows } from "./matrices/rows.js";

/**
 * The format of the parity. "vandermonde" matches Backblaze and klauspost, "cauchy" ISA-L's gf_gen_cauchy1_matrix, "zfec"
 * zfec, and "leopard" klauspost's WithLeopardGF16. Your own matrix is `parity` rows of `data` bytes, over GF(256) with the
 * modulus 0x11d.
 */
export type ShardMatrix = "vandermonde" | "cauchy" | "zfec" | "leopard" | readonly ArrayLike<number>[];

/** The numbers of shards, and the matrix that makes the parity. */
export interface ShardsOptions extends BackendOptions {
  /** The number of data shards. With the parity shards, at most 256, or 65536 for "leopard". */
  data: number;
  /** The number of parity shards. Toward the 65536 of "leopard" it counts as the next power of two. */
  parity: number;
  /** The default is "vandermonde" for up to 256 shards in all, and "leopard" for more. */
  matrix?: ShardMatrix;
}

const NAMED = { vandermonde, cauchy, zfec, leopard };
const NAMES = ["vandermonde", "cauchy", "zfec", "leopard"] as const;
const ENCODE_OPTIONS = ["out"] as const;
const RECONSTRUCT_OPTIONS = ["out", "dataOnly", "only"] as const;

interface Construction {
  code: ShardCode;
  encoding: () => Product;
}

function construct(code: ShardCode): Construction {
  const { data, parity } = code;
  return { code, encoding: lazy(() => code.product(range(0, data), range(data, data + parity))) };
}

const constructions = /* @__PURE__ */ new TupleCache<Construction>(
  2 ** 17,
  ({ code }) => code.data + code.parity + 2 ** 11,
);

function constructNamed(name: (typeof NAMES)[number], data: number, parity: number): Construction {
  const key = [data, parity, NAMES.indexOf(name)];
  return (
    constructions.get(key) ??
    constructions.add(key, construct(new ReedSolomonShards(data, parity, NAMED[name](data, parity))))
  );
}

function readRows(matrix: readonly ArrayLike<number>[], data: number, parity: number): Uint8Array[] {
  checkLength("matrix", matrix, parity, "rows, one for each parity shard");
  return range(0, parity).map((i) => {
    checkLength(`matrix[${i}]`, matrix[i], data, "bytes, one for each data shard");
    return copySymbols(`matrix[${i}]`, matrix[i], 256) as Bytes;
  });
}

/** The code of some shards. It is for the library's own use, and no entry point exports it. */
export let shardCodeOf: (shards: Shards) => ShardCode;

/**
 * An erasure code for storage and packets: any `data` of the shards give back the rest. With rows of your own, that holds
 * only as far as they allow. Shards have no header.
 *
 * @throws RangeError if the matrix does not allow so many shards.
 * @example
 * const shards = new Shards({ data: 2, parity: 1 });
 * const [parity] = shards.encode([[1, 2], [3, 4]]);
 * shards.reconstruct([null, [3, 4], parity])[0]; // => [1, 2]
 */
export class Shards {
  /** The number of data shards. */
  readonly data: number;
  /** The number of parity shards, and so of those that may be lost. */
  readonly parity: number;
  /** The name of the matrix that makes the parity, or a frozen copy of your rows. */
  readonly matrix: ShardMatrix;
  /** The back end in use: "wasm" where it can run, unless an option said otherwise. */
  readonly backend: Backend;
  readonly #code: ShardCode;
  readonly #encoding: () => Product;
  /** For the data shards that were last updated, their factors in the parity. */
  #factors: BoundedCache<number, number[]> | undefined;

  static {
    shardCodeOf = (shards) => {
      if (!((shards as unknown) instanceof Shards)) throw wrongType("shards", "a Shards", shards);
      return shards.#code;
    };
  }

  constructor(options: ShardsOptions) {
    const {
      data,
      parity,
      matrix: given,
      backend,
    } = checkOptions("Shards", options, ["data", "parity", "matrix", "backend"]);
    if (given !== undefined && !Array.isArray(given)) {
      if (typeof given !== "string") throw wrongType("matrix", "a name or an array of rows", given);
      checkChoice("matrix", given, NAMES);
    }
    const isWide = given === undefined || given === "leopard";
    this.data = checkInteger("data", data, 1, (isWide ? MAX_LEOPARD_POINTS : MAX_BYTE_SHARDS) - 1);
    const most = isWide ? mostLeopardParity(data) : MAX_BYTE_SHARDS - data;
    this.parity = checkInteger("parity", parity, 1, most, ` with ${data} data shards`);
    this.backend = bulkEngine(backend).backend;

    const matrix = given ?? (data + parity > MAX_BYTE_SHARDS ? "leopard" : "vandermonde");
    let construction: Construction;
    if (typeof matrix === "string") {
      this.matrix = matrix;
      construction = constructNamed(matrix, data, parity);
    } else {
      const rows = readRows(matrix, data, parity);
      this.matrix = Object.freeze(rows.map((row) => Object.freeze([...row])));
      construction = construct(codeOfRows(rows));
    }
    ({ code: this.#code, encoding: this.#encoding } = construction);
  }

  /**
   * Cuts bytes into the data shards, with zeros to fill the last ones. For "leopard" their length is a multiple of 64. Keep
   * the length of the bytes, for `join`.
   */
  split(bytes: ByteSource): Bytes[] {
    const source = readBytes("bytes", bytes);
    const { unit } = this.#code;
    const size = Math.ceil(source.length / this.data / unit) * unit;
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
  join(allShards: GivenShards, length: number): Bytes {
    const count =
      lengthOf("allShards", allShards, "an array of shards") === this.data ? this.data : this.data + this.parity;
    const shards = this.#rebuild(this.#read(allShards, count), { dataOnly: true });
    const size = shards[0].length;
    const bytes = new Uint8Array(checkInteger("length", length, 0, size * this.data));
    for (let i = 0; i * size < length; i++) bytes.set(shards[i].subarray(0, length - i * size), i * size);
    return bytes;
  }

  /** The parity shards of some data shards. `out` is a list of arrays to fill, which share no memory with the data. */
  encode<Out extends Uint8Array = Bytes>(dataShards: ArrayLike<ByteSource>, options: { out?: Out[] } = {}): Out[] {
    const { out } = checkOptions("encode", options, ENCODE_OPTIONS);
    const [inputs, outputs] = planParity(this.#code, dataShards, out);
    this.#encoding()(inputs, outputs, this.backend);
    return out ?? (outputs as Out[]);
  }

  /** The parity shards after one data shard has changed. It needs none of the other data shards. */
  update<Out extends Uint8Array = Bytes>(parity: ArrayLike<ByteSource>, change: ShardChange<Out>): Out[] {
    const { index, out } = checkOptions("update", change, ["index", "before", "after", "out"]);
    checkInteger("index", index, 0, this.data - 1);
    const [inputs, outputs] = planUpdate(this.#code, parity, change);
    const known = (this.#factors ??= new BoundedCache(2 ** 16, ({ length }) => length));
    const factors = known.get(index) ?? known.add(index, factorsOf(this.#code, this.#encoding(), index, this.backend));
    updating(this.#code, factors)(inputs, outputs, this.backend);
    return out ?? (outputs as Out[]);
  }

  /** As the next form, but lost shards that are not among `only` stay `null`. */
  reconstruct(allShards: GivenShards, options: ReconstructSomeOptions): (Uint8Array | null)[];
  /**
   * All shards, with the lost ones rebuilt. It trusts those present, and returns them as they are, with no copy. Where
   * one may be corrupt, use `repair`.
   */
  reconstruct(allShards: GivenShards): Uint8Array[];
  /** The same with options: arrays to fill, or the data shards alone. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the overload before is what `map` can call
  reconstruct(allShards: GivenShards, options: ReconstructOptions | undefined): Uint8Array[];
  reconstruct(allShards: GivenShards, options: Partial<ReconstructSomeOptions> | number = {}): (Uint8Array | null)[] {
    // As a callback of `map`, the method gets an index here.
    const checked = typeof options === "number" ? {} : checkOptions("reconstruct", options, RECONSTRUCT_OPTIONS);
    return this.#rebuild(this.#read(allShards), checked);
  }

  /** Whether all shards are present and agree. */
  verify(allShards: GivenShards): boolean {
    const shards = this.#read(allShards);
    return !shards.includes(undefined) && !findConflict(this.#code, shards, presentIn(shards), this.backend);
  }

  /**
   * As `reconstruct`, but it also finds e corrupt shards beside s lost ones, as long as 2e + s ≤ parity. It returns
   * all shards, and the indices of those that were corrupt.
   */
  repair(allShards: GivenShards): { shards: Uint8Array[]; corrupt: number[] } {
    const given = this.#read(allShards);
    const suspects = this.#code.findCorrupt(given, presentIn(given), this.backend);
    const trusted = [...given];
    for (const i of suspects) trusted[i] = undefined;
    const shards = this.#rebuild(trusted, {});
    // A suspect that turns out as it was given is sound.
    const corrupt = suspects.filter((i) => shards[i].some((byte, at) => byte !== given[i]?.[at]));
    return { shards, corrupt };
  }

  /** The options that make this codec again. */
  toJSON(): Required<Omit<ShardsOptions, "backend">> {
    return { data: this.data, parity: this.parity, matrix: this.matrix };
  }

  #read(allShards: GivenShards, count = this.data + this.parity): Received {
    return readShards(this.#code, "allShards", allShards, count, true);
  }

  #rebuild(shards: Received, options: ReconstructOptions): Uint8Array[] {
    const { sources, targets, inputs, outputs, result } = planRebuilding(this.#code, shards, options);
    if (targets.length) this.#code.product(sources, targets)(inputs, outputs, this.backend);
    return result;
  }
}
