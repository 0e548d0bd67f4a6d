import { type Batch, type Decoded, type Engine, setFlags } from "../../backend/engine/engine.js";
import {
  arraysIn,
  countFailures,
  decodeInPieces,
  forEachPiece,
  refuseWord,
  retryFailures,
  scratch,
} from "../../backend/engine/pieces.js";
import { type Bytes, type Symbols, allocate, differences } from "../../support/symbols.js";
import type { SumMap } from "../core/maps.js";
import { settleLast } from "../linear/generalised/zero-point.js";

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

  /** `distance` is that of the inner code, or in a binary code it may be one more. */
  constructor(inner: Engine, map: SumMap, distance: number) {
    ({ backend: this.backend, k: this.k, order: this.order } = inner);
    this.n = inner.n + 1;
    this.#inner = inner;
    this.#map = map;
    this.#distance = distance;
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

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const [message, codeword] = [allocate(this.order, this.k), allocate(this.order, this.n)];
    const erased = erasures.length ? new Uint8Array(this.n) : undefined;
    if (erased) setFlags(erased, erasures, false);
    const failed = this.decodeMany({
      words: word,
      erased,
      messages: message,
      corrections: new Int32Array(1),
      codewords: codeword,
    });
    return failed ? undefined : { message, codeword, positions: differences(word, codeword) };
  }

  decodeMany(batch: Batch): number {
    const { n, k, order } = this;
    return decodeInPieces(this, batch, n, (piece) => {
      this.#attempt(piece);
      // A binary code can fill one more erasure than its inner code, so one erased bit is tried as 0 and then as 1.
      for (const bit of order === 2 && piece.erased ? [0, 1] : []) {
        retryFailures(n, k, order, piece, (rest) => {
          this.#attempt(rest, bit);
        });
      }
      return countFailures(piece.corrections);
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
    for (let at = 0, end = n - 1; flags && guess !== undefined && at < heads.length; at = end, end += n - 1) {
      while (at < end && !flags[at]) at++;
      if (at < end) [heads[at], flags[at]] = [guess, 0];
    }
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
      if (guess !== undefined) {
        corrections[i] = 0;
        for (let at = i * n; at < i * n + n - 1; at++) corrections[i] += words[at] ^ repaired[at];
      }
      if (settleLast(words, erased, repaired, corrections, n, i) >= this.#distance) refuseWord(this, piece, i);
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
