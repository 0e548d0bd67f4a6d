import type { Batch, Decoded, Engine } from "../../backend/engine/engine.js";
import {
  arraysIn,
  countFailures,
  decodeAsBatch,
  decodeInPieces,
  forEachPiece,
  refuseWord,
  retryFailures,
  scratch,
} from "../../backend/engine/pieces.js";
import { allocate, type Bytes, type Symbols } from "../../support/symbols.js";
import type { SumMap } from "../core/maps.js";
import { settleLast } from "../linear/generalised/zero-point.js";

/** Sets the first erased bit of each head to `guess`, and takes its flag away. It returns where those are, or −1 for none. */
function guessFirst(heads: Symbols, flags: Bytes, length: number, guess: number): number[] {
  const places: number[] = [];
  for (let at = 0, end = length; at < heads.length; at = end, end += length) {
    while (at < end && !flags[at]) at++;
    places.push(at < end ? at : -1);
    if (at === end) continue;
    heads[at] = guess;
    flags[at] = 0;
  }
  return places;
}

/** Decodes an extended code with the decoder of the code inside it, and then checks the last symbol. */
export class ExtendedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed = false;
  readonly #inner: Engine;
  readonly #map: SumMap;
  readonly #distance: number;
  readonly #gains: boolean;

  /** In a binary code, `distance` may be one more than the inner code's. */
  constructor(inner: Engine, map: SumMap, innerDistance: number, distance: number) {
    ({ backend: this.backend, k: this.k, order: this.order } = inner);
    this.n = inner.n + 1;
    this.#inner = inner;
    this.#map = map;
    this.#distance = distance;
    this.#gains = inner.order === 2 && distance > innerDistance;
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    forEachPiece(n, words.length / n, (start, end) => {
      const heads = scratch(this.order, (end - start) * (n - 1));
      this.#inner.encode(arraysIn(messages, k, start, end), heads);
      this.#map.fromInner(heads, arraysIn(words, n, start, end));
    });
  }

  isCodeword(word: Symbols): boolean {
    const head = this.#headsOf(word);
    return this.#extend(head)[head.length] === word[head.length] && this.#inner.isCodeword(head);
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    return decodeAsBatch(this, word, erasures, radius);
  }

  decodeMany(batch: Batch): number {
    const { n, k, order } = this;
    return decodeInPieces(this, batch, n, (piece) => {
      const { corrections } = piece;
      // Where extending adds to the distance, there may be one more erasure than the inner code can fill. So one erased
      // bit is tried as 0, and then as 1.
      const guesses = piece.erased && this.#gains;
      this.#attempt(piece, guesses ? 0 : undefined);
      if (guesses) {
        retryFailures(n, k, order, piece, (rest) => {
          this.#attempt(rest, 1);
        });
        for (let i = 0; i < corrections.length; i++) if (corrections[i] < 0) refuseWord(this, piece, i);
      }
      return countFailures(corrections);
    });
  }

  readMessages(words: Symbols, messages: Symbols): void {
    this.#inner.readMessages(this.#headsOf(words), messages);
  }

  /** Decodes the heads, with the first erasure of each set to `guess` if there is one. */
  #attempt(piece: Batch, guess?: number): void {
    const { n, order } = this;
    const { words, erased, messages, corrections } = piece;
    const heads = this.#headsOf(words);
    const flags = erased && (scratch(256, heads.length) as Bytes);
    if (flags) this.#map.toInner(erased, flags);
    const guessed = flags && guess !== undefined ? guessFirst(heads, flags, n - 1, guess) : undefined;
    const repairedHeads = scratch(order, heads.length);
    this.#inner.decodeMany({ words: heads, erased: flags, messages, corrections, codewords: repairedHeads });
    const repaired = piece.codewords ?? scratch(order, words.length);
    this.#map.fromInner(repairedHeads, repaired);

    for (let i = 0; i < corrections.length; i++) {
      if (corrections[i] < 0) {
        repaired[i * n + n - 1] = words[i * n + n - 1];
        continue;
      }
      // The inner code's count starts from the guess, and the word's from what was received.
      const at = guessed?.[i] ?? -1;
      if (at >= 0) corrections[i] += (words[at + i] ^ repairedHeads[at]) - (heads[at] ^ repairedHeads[at]);
      if (!settleLast(piece, repaired, n, i, this.#distance)) refuseWord(this, piece, i);
    }
  }

  #extend(head: Symbols): Symbols {
    const word = allocate(this.order, this.n);
    this.#map.fromInner(head, word);
    return word;
  }

  #headsOf(words: Symbols): Symbols {
    const heads = scratch(this.order, (words.length / this.n) * (this.n - 1));
    this.#map.toInner(words, heads);
    return heads;
  }
}
