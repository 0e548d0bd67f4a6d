// Holds any engine to a smaller radius than its own.

import { range } from "../../algebra/integers.js";
import type { Batch, Decoded, Engine } from "../../backend/engine/engine.js";
import { arraysIn, countFailures, decodeInPieces, refuseWord, scratch } from "../../backend/engine/pieces.js";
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
    const codewords = erased && !packed ? scratch(order, words.length) : undefined;
    engine.decodeMany({ ...piece, codewords });
    corrections.forEach((errors, i) => {
      if (errors <= radius) return;
      // A packed word's padding may be flagged and changed too, and only its own decoding leaves that out.
      const bits =
        packed && erased ? range(0, 8 * n).filter((bit) => (erased[i * n + (bit >> 3)] >> (bit & 7)) & 1) : [];
      if (bits.length && decodeWithin(engine, arraysIn(words, n, i, i + 1), bits, radius)) return;
      for (let at = i * n; codewords && at < (i + 1) * n; at++)
        if (erased?.[at] && words[at] !== codewords[at]) errors--;
      if (errors > radius) refuseWord(engine, piece, i);
    });
    return countFailures(corrections);
  });
}
