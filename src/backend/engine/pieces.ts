// An engine that needs working arrays takes a batch in pieces, so that they stay small.

import { type Bytes, PIECE_SYMBOLS, type Symbols, allocate, differences } from "../../support/symbols.js";
import { type Batch, type Decoded, type Engine, setFlags } from "./engine.js";

/** V8 keeps an array of up to so many bytes on its own heap. It is quicker to make than a view, and a longer one ten times slower. */
export const MAX_CHEAP_ARRAY = 64;

/** The working arrays of the pieces under way are cut from one block. Fresh memory would cost as much as the decoding. */
let block: Uint8Array<ArrayBuffer> | undefined;
/** The bytes of it in use. Outside a piece it counts as full. */
let used = Infinity;

/** An array of zeros, which must not be used after the end of the piece under way. */
export function scratch(order: number, length: number): Symbols {
  const start = used;
  const end = start + 2 * length;
  if (length <= MAX_CHEAP_ARRAY || end > 16 * PIECE_SYMBOLS) return allocate(order, length);
  used = end;
  const { buffer } = (block ??= new Uint8Array(16 * PIECE_SYMBOLS));
  return (order > 256 ? new Uint16Array(buffer, start, length) : new Uint8Array(buffer, start, length)).fill(0);
}

/** Runs some work as one piece. What it has from `scratch` holds until the next piece starts. */
export function withScratch<T>(run: () => T): T {
  const before = used;
  try {
    used = before < Infinity ? before : 0;
    return run();
  } finally {
    used = before;
  }
}

/** Calls `run` with the first word of each piece and the word after its last. */
export function forEachPiece(length: number, count: number, run: (start: number, end: number) => void): void {
  const [size, before] = [Math.ceil(PIECE_SYMBOLS / length), used];
  try {
    for (let start = 0; start < count; start += size) {
      used = before < Infinity ? before : 0;
      run(start, Math.min(start + size, count));
    }
  } finally {
    used = before;
  }
}

/** Arrays `start` up to `end` of some that lie end to end. All of them are returned as they are, as a view costs time. */
export function arraysIn<T extends Symbols | Int32Array | undefined>(
  all: T,
  length: number,
  start: number,
  end: number,
): T {
  return all && (start || end * length < all.length) ? (all.subarray(start * length, end * length) as T) : all;
}

/** Words `start` up to `end` of a batch, as a batch. */
export function partOf({ n, k }: Engine, batch: Batch, start: number, end: number): Batch {
  return {
    words: arraysIn(batch.words, n, start, end),
    erased: arraysIn(batch.erased, n, start, end),
    messages: arraysIn(batch.messages, k, start, end),
    corrections: arraysIn(batch.corrections, 1, start, end),
    codewords: arraysIn(batch.codewords, n, start, end),
    lastSymbols: arraysIn(batch.lastSymbols, 1, start, end),
    radius: batch.radius,
  };
}

/** Decodes a batch in pieces, and adds up the failures. */
export function decodeInPieces(engine: Engine, batch: Batch, length: number, decode: (piece: Batch) => number): number {
  let failures = 0;
  forEachPiece(length, batch.corrections.length, (start, end) => {
    failures += decode(partOf(engine, batch, start, end));
  });
  return failures;
}

/** Decodes one word as a batch, so that only its result takes new arrays, which `room` makes. The engine is not packed. */
export function decodeAsBatch(
  engine: Engine,
  word: Symbols,
  erasures: readonly number[],
  radius: number | undefined,
  room = allocate,
): Decoded | undefined {
  const { n, k, order } = engine;
  const [message, codeword] = [room(order, k), room(order, n)];
  const failures = withScratch(() => {
    const erased = erasures.length ? (scratch(256, n) as Bytes) : undefined;
    if (erased) setFlags(erased, erasures, false);
    const corrections = new Int32Array(1);
    return engine.decodeMany({ words: word, erased, messages: message, corrections, codewords: codeword, radius });
  });
  return failures ? undefined : { message, codeword, positions: differences(word, codeword) };
}

/** The erased positions of word i of a batch. */
export function erasuresAt(erased: Bytes | undefined, n: number, i: number): number[] {
  const erasures: number[] = [];
  if (erased) for (let j = 0; j < n; j++) if (erased[i * n + j]) erasures.push(j);
  return erasures;
}

/** Marks word i of a batch as beyond repair, and passes it through as received. */
export function refuseWord(engine: Engine, batch: Batch, i: number): void {
  const word = arraysIn(batch.words, engine.n, i, i + 1);
  engine.readMessages(word, arraysIn(batch.messages, engine.k, i, i + 1));
  batch.codewords?.set(word, i * engine.n);
  batch.corrections[i] = -1;
}

export function countFailures(corrections: Int32Array): number {
  let failures = 0;
  for (let i = 0; i < corrections.length; i++) failures += corrections[i] >>> 31;
  return failures;
}

/** Gives the words of a piece that have failed one more try, as a batch of their own. With k = 0 it leaves the messages alone. */
export function retryFailures(
  n: number,
  k: number,
  order: number,
  piece: Batch,
  decode: (batch: Batch & { codewords: Symbols }) => void,
): void {
  const { words, erased, messages, corrections, codewords } = piece;
  const failed: number[] = [];
  for (let i = 0; i < corrections.length; i++) if (corrections[i] < 0) failed.push(i);
  if (!failed.length) return;
  const gather = (all: Symbols, arrayOrder: number): Symbols => {
    const some = scratch(arrayOrder, failed.length * n);
    failed.forEach((i, at) => {
      some.set(arraysIn(all, n, i, i + 1), at * n);
    });
    return some;
  };
  const batch = {
    words: gather(words, order),
    erased: erased && (gather(erased, 256) as Bytes),
    messages: scratch(order, failed.length * k),
    corrections: new Int32Array(failed.length),
    codewords: scratch(order, failed.length * n),
  };
  decode(batch);
  failed.forEach((i, at) => {
    if ((corrections[i] = batch.corrections[at]) < 0) return;
    if (k) messages.set(arraysIn(batch.messages, k, at, at + 1), i * k);
    codewords?.set(arraysIn(batch.codewords, n, at, at + 1), i * n);
  });
}

/** 2e + s, for the erasures and the other changes from `start` to `end`. */
export function errataWeight(
  received: Symbols,
  repaired: Symbols,
  erased: Bytes | undefined,
  start: number,
  end: number,
): number {
  let weight = 0;
  for (let i = start; i < end; i++) weight += erased?.[i] ? 1 : received[i] === repaired[i] ? 0 : 2;
  return weight;
}
