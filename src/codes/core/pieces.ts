// A derived code maps a batch to its inner code in pieces, so that its working arrays stay small.

import type { Batch, Decoded, Engine } from "../../backend/engine.js";
import { PIECE_SYMBOLS } from "../../support/symbols.js";

/** The number of words in a piece, for a batch of `count` words and an inner code of a given length. */
export function pieceWords(innerLength: number, count: number): number {
  return Math.min(count, Math.ceil(PIECE_SYMBOLS / innerLength));
}

/** Decodes a batch `size` words at a time, and adds up the failures. */
export function decodeInPieces({ n, k }: Engine, batch: Batch, size: number, decode: (piece: Batch) => number): number {
  const count = batch.corrections.length;
  if (count <= size) return decode(batch);
  let failures = 0;
  for (let start = 0, end = size; start < count; start = end, end += size) {
    failures += decode({
      words: batch.words.subarray(start * n, end * n),
      erased: batch.erased?.subarray(start * n, end * n),
      messages: batch.messages.subarray(start * k, end * k),
      corrections: batch.corrections.subarray(start, end),
      codewords: batch.codewords?.subarray(start * n, end * n),
      lastSymbols: batch.lastSymbols?.subarray(start, end),
    });
  }
  return failures;
}

/** The erased positions of word i of a batch. */
export function erasuresAt({ erased }: Batch, n: number, i: number): number[] {
  const erasures: number[] = [];
  if (erased) for (let j = 0; j < n; j++) if (erased[i * n + j]) erasures.push(j);
  return erasures;
}

/** Writes the outcome of word i into a batch. If decoding failed, the word is passed through as received. */
export function storeOutcome(engine: Engine, batch: Batch, i: number, decoded: Decoded | undefined): void {
  const { n, k } = engine;
  const word = decoded?.codeword ?? batch.words.subarray(i * n, i * n + n);
  if (decoded) batch.messages.set(decoded.message, i * k);
  else engine.readMessages(word, batch.messages.subarray(i * k, i * k + k));
  batch.codewords?.set(word, i * n);
  batch.corrections[i] = decoded ? decoded.positions.length : -1;
}
