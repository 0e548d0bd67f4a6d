// The caller's arrays, as a call cuts them into pieces.

import { BinaryEncoder } from "../../codes/core/binary-encoder.js";
import { Codec } from "../../codes/core/codec.js";
import { checkLength } from "../../support/checks.js";
import type { Symbols } from "../../support/symbols.js";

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

/**
 * The number of items of `size` symbols in a piece. A piece should take a few milliseconds: much longer than a message
 * between threads, yet small enough to copy without stalling the event loop.
 */
export function pieceCount(code: Codec | BinaryEncoder, size: number): number {
  return Math.ceil(("backend" in code && code.backend === "wasm" ? 2 ** 21 : 2 ** 16) / size);
}
