// Checks shards against each other: some are rebuilt from the rest, and compared.

import { BLOCK_BYTES } from "../../backend/fft/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { type Received, type ShardCode, without } from "./shard-code.js";

/** Shards are checked a piece at a time, so that checking needs little memory. */
const PIECE_BYTES = 65536;
const MAX_RESIDUAL_BYTES = 2 ** 23;

/** A piece of the shards in which they do not agree. */
export interface Conflict {
  /** Where the piece starts in each shard. */
  start: number;
  /** The first byte of the piece at which a residual is not zero. */
  first: number;
  /** The shards that were rebuilt. */
  checked: number[];
  /** For each of those, the piece as rebuilt XOR the piece as received. */
  residuals: Uint8Array[];
}

/** XORs `bytes` onto `residual`, and gives the first place where that is then not zero, or else its length. */
function subtract(residual: Uint8Array, bytes: Uint8Array): number {
  let first = 0;
  while (first < bytes.length && residual[first] === bytes[first]) first++;
  residual.fill(0, 0, first);
  for (let i = first; i < bytes.length; i++) residual[i] ^= bytes[i];
  return first;
}

/** The first piece, from that at `from` on, in which the trusted shards do not agree. */
export function findConflict(
  code: ShardCode,
  shards: Received,
  trusted: readonly number[],
  backend: Backend,
  from = 0,
): Conflict | undefined {
  const sources = code.sourcesAmong(trusted);
  const checked = without(trusted, sources);
  if (!checked.length) return undefined;
  const product = code.product(sources, checked);
  const { length } = shards[trusted[0]] as Uint8Array;
  const width = Math.min(PIECE_BYTES, (MAX_RESIDUAL_BYTES / checked.length) & -BLOCK_BYTES);
  const room = new Uint8Array(checked.length * Math.min(width, length));
  for (let start = from; start < length; start += width) {
    const size = Math.min(width, length - start);
    const pieceOf = (i: number): Uint8Array => (shards[i] as Uint8Array).subarray(start, start + size);
    const residuals = checked.map((_, j) => room.subarray(j * size, (j + 1) * size));
    product(sources.map(pieceOf), residuals, backend);
    const first = checked.reduce((least, i, j) => Math.min(least, subtract(residuals[j], pieceOf(i))), size);
    if (first < size) return { start, first, checked, residuals };
  }
  return undefined;
}
