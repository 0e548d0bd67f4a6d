// What every matrix of shards has in common. A column is the symbols at one offset of all shards. Each column is a word of
// one linear code, so any shard is a sum of multiples of `data` others: a product.

import type { AdditiveBasis } from "../../algebra/additive-basis.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { UncorrectableError, withLacking } from "../../codes/core/errors.js";

/** Fills some shards, the targets, from others, the sources. All have one length. */
export type Product = (inputs: readonly Uint8Array[], outputs: readonly Uint8Array[], backend: Backend) => void;

/** All shards in order, with nothing in the place of a lost one. */
export type Received = readonly (Uint8Array | undefined)[];

/** The code of one matrix. A shard is named by its index, data first, and every list of them ascends. */
export interface ShardCode {
  readonly data: number;
  readonly parity: number;
  /** A shard's length is a multiple of this. */
  readonly unit: number;
  /** The field, and how its elements are numbered. */
  readonly basis: AdditiveBasis;
  /** The first `data` of the shards present that determine the rest. It throws where there are no such. */
  sourcesAmong(present: readonly number[]): number[];
  /** There is at least one target. */
  product(sources: readonly number[], targets: readonly number[]): Product;
  /** The shards present that are corrupt. It throws where they are too many to tell. */
  findCorrupt(shards: Received, present: readonly number[], backend: Backend): number[];
}

/** `lacking` is how many more shards are needed, where that is known. */
export function beyondRepair(reason: string, lacking = 0): UncorrectableError {
  return withLacking(lacking, new UncorrectableError(`the shards are beyond repair: ${reason}`));
}

/** The first `data` of the shards present. No matrix can do with fewer. */
export function firstOf(present: readonly number[], data: number): number[] {
  if (present.length < data)
    throw beyondRepair(`${present.length} are present, and ${data} are needed`, data - present.length);
  return present.slice(0, data);
}

export function tooManyCorrupt({ data, parity }: ShardCode, present: number): UncorrectableError {
  return beyondRepair(`more than ${(present - data) >> 1} are corrupt, beside ${data + parity - present} lost`);
}

/** The indices that are not among `others`. */
export function without(indices: readonly number[], others: readonly number[]): number[] {
  let next = 0;
  return indices.filter((index) => {
    while (others[next] < index) next++;
    return others[next] !== index;
  });
}
