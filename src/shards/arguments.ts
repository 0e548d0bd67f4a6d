// Checks the shards of a call and the arrays for its results, for `Shards` and the pool alike. A call on packets takes a
// few microseconds, so no name is put together unless it is for an error.

import { checkBoolean, checkLength, lengthOf, MAX_LENGTH, readPositions } from "../support/checks.js";
import { lengthError, valueError } from "../support/errors.js";
import {
  type Bytes,
  type ByteSource,
  elementsOf,
  isMemory,
  outputFor,
  readBytes,
  readWord,
} from "../support/symbols.js";
import type { Received, ShardCode } from "./core/shard-code.js";
import { checkApart } from "./overlap.js";

/** Every shard in order, data first. A lost one is `null`, `undefined`, or empty where others are not. */
export type AllShards = ArrayLike<ArrayLike<number> | null | undefined>;

/** As `AllShards`, where a shard may also be an `ArrayBuffer` or a `DataView`. */
export type GivenShards = ArrayLike<ByteSource | null | undefined>;

/** What `reconstruct` rebuilds, and where to. */
export interface ReconstructOptions {
  /**
   * Arrays to take the rebuilt shards, in order, which share no memory with the shards present. Any beyond those that are
   * needed are left alone, so `parity` of them serve every call.
   */
  out?: Uint8Array[];
  /** Whether to rebuild and return the data shards alone. The default is false. */
  dataOnly?: boolean;
}

/** As `ReconstructOptions`, for some of the lost shards. */
export interface ReconstructSomeOptions extends ReconstructOptions {
  /** The indices of the shards that are wanted. Other lost shards stay `null`, and cost nothing. */
  only: ArrayLike<number>;
}

/** A change of one data shard. */
export interface ShardChange<Out extends Uint8Array = Bytes> {
  index: number;
  before: ByteSource;
  after: ByteSource;
  /** Arrays to take the new parity. They may be the parity's own, to change it in place. */
  out?: Out[];
}

/** The arrays of one product. */
export interface ShardWork {
  sources: number[];
  targets: number[];
  inputs: Uint8Array[];
  outputs: Uint8Array[];
}

/** Checks `count` shards of one length. */
export function readShards(
  code: ShardCode,
  name: string,
  given: GivenShards,
  count: number,
  mayBeLost: boolean,
): Received {
  lengthOf(name, given, "an array of shards");
  checkLength(name, given, count, "shards");
  const shards: (Uint8Array | undefined)[] = [];
  let size = -1;
  let hasEmpty = false;
  for (let i = 0; i < count; i++) {
    const shard = isMemory(given[i]) ? elementsOf(`${name}[${i}]`, given[i]) : (given[i] as AllShards[number]);
    if (shard instanceof Uint8Array && shard.length === size && size) {
      shards.push(shard);
    } else if (mayBeLost && (shard === null || shard === undefined)) {
      shards.push(undefined);
    } else {
      const length =
        shard instanceof Uint8Array && shard.length && shard.length <= MAX_LENGTH
          ? shard.length
          : lengthOf(`${name}[${i}]`, shard);
      if (mayBeLost && !length) hasEmpty = true;
      else if (size >= 0) checkLength(`${name}[${i}]`, shard, size, "bytes, like the shards before it");
      else if ((size = length) % code.unit) {
        throw lengthError(`${name}[${i}] must have a multiple of ${code.unit} bytes, as split makes it, got ${length}`);
      }
      shards.push(shard instanceof Uint8Array && length ? shard : readBytes(`${name}[${i}]`, shard ?? []));
    }
  }
  return hasEmpty && size > 0 ? shards.map((shard) => (shard?.length ? shard : undefined)) : shards;
}

/** The first `count` arrays of `out`, checked against the shards that the argument `name` gave, or else new ones. */
function outputsFor(
  out: Uint8Array[] | undefined,
  count: number,
  size: number,
  name: string,
  inputs: Received,
): Uint8Array[] {
  const outputs: Uint8Array[] = [];
  for (let i = 0; i < count; i++) {
    const output = out ? out[i] : new Uint8Array(size);
    if (!(output instanceof Uint8Array && output.length === size && size)) {
      lengthOf(`out[${i}]`, output, "a Uint8Array");
      outputFor(`out[${i}]`, output, 256, size, {});
    }
    outputs.push(output);
  }
  if (out) checkApart(outputs, name, inputs, size);
  return outputs;
}

/** The inputs and outputs of `encode`. */
export function planParity(
  code: ShardCode,
  dataShards: GivenShards,
  out: Uint8Array[] | undefined,
): [Uint8Array[], Uint8Array[]] {
  const inputs = readShards(code, "dataShards", dataShards, code.data, false) as Uint8Array[];
  if (out !== undefined) checkLength("out", out, code.parity, "shards");
  return [inputs, outputsFor(out, code.parity, inputs[0].length, "dataShards", inputs)];
}

/** The inputs and outputs of `update`: the shard before and after, and the parity. */
export function planUpdate(
  code: ShardCode,
  parity: GivenShards,
  { before, after, out }: ShardChange<Uint8Array>,
): [Uint8Array[], Uint8Array[]] {
  const old = readShards(code, "parity", parity, code.parity, false) as Uint8Array[];
  const size = old[0].length;
  const change = Object.entries({ before, after }).map(
    ([name, shard]) => readWord(name, shard, size, 256, "bytes, like the parity") as Bytes,
  );
  if (out !== undefined) checkLength("out", out, code.parity, "shards");
  const others = old.map((shard, i) => (shard === out?.[i] ? undefined : shard));
  const outputs = outputsFor(out, code.parity, size, "parity", others);
  if (out) checkApart(outputs, "[before, after]", change, size);
  return [change.concat(old as Bytes[]), outputs];
}

export function presentIn(shards: Received): number[] {
  const present: number[] = [];
  for (let i = 0; i < shards.length; i++) if (shards[i]) present.push(i);
  return present;
}

/** The work of `reconstruct`, and the shards that it returns once that is done. */
export function planRebuilding(
  code: ShardCode,
  shards: Received,
  { out, dataOnly = false, only }: Partial<ReconstructSomeOptions>,
): ShardWork & { result: Uint8Array[] } {
  const result: (Uint8Array | null | undefined)[] = shards.slice(
    0,
    checkBoolean("dataOnly", dataOnly) ? code.data : shards.length,
  );
  const targets: number[] = [];
  const wanted = only === undefined ? undefined : new Set(readPositions("only", only, result.length - 1));
  for (let i = 0; i < result.length; i++) {
    if (result[i]) continue;
    if (wanted?.has(i) ?? true) targets.push(i);
    else result[i] = null;
  }
  const spare = out === undefined ? Infinity : lengthOf("out", out, "an array of shards");
  const sources = code.sourcesAmong(presentIn(shards));
  if (spare < targets.length)
    throw valueError(`out must have at least ${targets.length} shards, one for each to rebuild, got ${spare}`);
  const inputs = sources.map((i) => shards[i] as Uint8Array);
  const outputs = outputsFor(out, targets.length, inputs[0].length, "allShards", shards);
  targets.forEach((target, i) => (result[target] = outputs[i]));
  return { sources, targets, inputs, outputs, result: result as Uint8Array[] };
}
