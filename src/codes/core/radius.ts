// Holds any engine to a smaller radius than its own.

import type { Batch, Decoded, Engine } from "../../backend/engine.js";
import { countFailures, decodeInPieces, refuseWord, scratch } from "../../backend/pieces.js";
import type { Symbols } from "../../support/symbols.js";

/** One word, refused if more than `radius` of its changes lie outside the erasures. */
export function decodeWithin(
  engine: Engine,
  word: Symbols,
  erasures: readonly number[],
  radius: number | undefined,
): Decoded | undefined {
  const decoded = engine.decode(word, erasures, radius);
  if (!decoded || radius === undefined) return decoded;
  const erased = new Set(erasures);
  return decoded.positions.filter((position) => !erased.has(position)).length > radius ? undefined : decoded;
}

/** The same for a batch. It returns the number of failures. */
export function decodeBatch(engine: Engine, batch: Batch): number {
  const { n, order, packed } = engine;
  const { radius } = batch;
  if (radius === undefined) return engine.decodeMany(batch);
  return decodeInPieces(engine, batch, n, (piece) => {
    const { words, erased, corrections } = piece;
    const codewords = erased && scratch(order, words.length);
    engine.decodeMany({ ...piece, codewords });
    corrections.forEach((errors, i) => {
      for (let at = i * n; codewords && errors > radius && at < (i + 1) * n; at++) {
        // A packed element has a flag for each bit.
        const change = erased[at] && words[at] ^ codewords[at];
        for (let filled = packed ? change & erased[at] : Math.sign(change); filled; filled &= filled - 1) errors--;
      }
      if (errors > radius) refuseWord(engine, piece, i);
    });
    return countFailures(corrections);
  });
}
