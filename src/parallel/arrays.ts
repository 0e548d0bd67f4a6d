// The caller's arrays, as a call cuts them into pieces.

import { checkLength } from "../support/checks.js";
import type { Symbols } from "../support/symbols.js";

/** Piece `index` of an array, where a piece has `items` items of `size` elements each. */
export function part<T extends Symbols | Int8Array | Int32Array | Float32Array>(
  array: T,
  index: number,
  items: number,
  size: number,
): T {
  return array.subarray(index * items * size, (index + 1) * items * size) as T;
}

/** A check, to make before each use of the caller's arrays, that none has been detached or resized since now. */
export function watch(arrays: Record<string, Symbols | Int8Array | Float32Array | undefined>): () => void {
  const lengths = Object.entries(arrays).flatMap(([name, array]) =>
    array ? { name, array, length: array.length } : [],
  );
  return () => {
    for (const { name, array, length } of lengths) checkLength(name, array, length, "elements until the call settles");
  };
}
