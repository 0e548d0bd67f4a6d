// Holds any engine to a smaller radius than its own.

import { countBits, range } from "../../algebra/integers.js";
import type { Batch, Decoded, Engine } from "../../backend/engine.js";
import { arraysIn, countFailures, decodeInPieces, refuseWord, scratch } from "../../backend/pieces.js";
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
    corrections.forEach((changes, i) => {
      if (changes <= radius) return;
      let [errors, counted] = [changes, 0];
      for (let at = i * n; codewords && at < (i + 1) * n; at++) {
        // A packed element has a flag for each bit.
        const change = packed ? words[at] ^ codewords[at] : Number(words[at] !== codewords[at]);
        counted += countBits(change);
        errors -= countBits(packed ? change & erased[at] : erased[at] && change);
      }
      // Where padding has changed too, only the word's own decoding tells which of the changes count.
      const word = counted > changes && arraysIn(words, n, i, i + 1);
      const bits = word ? range(0, 8 * n).filter((bit) => ((erased?.[i * n + (bit >> 3)] ?? 0) >> (bit & 7)) & 1) : [];
      if (word ? !decodeWithin(engine, word, bits, radius) : errors > radius) refuseWord(engine, piece, i);
    });
    return countFailures(corrections);
  });
}
