import { range } from "../../algebra/integers.js";
import type { Batch, Decoded, Engine } from "../../backend/engine.js";
import { type Symbols, differences, weightOf } from "../../support/symbols.js";
import { type ArrayMap, PositionMap } from "../core/maps.js";
import { decodeInPieces, erasuresAt, pieceWords, storeOutcome } from "../core/pieces.js";

/** Drops the last bit of each word, and puts it back as the parity of the others. */
export class ParityMap implements ArrayMap {
  readonly #head: PositionMap;

  constructor(readonly innerLength: number) {
    this.#head = new PositionMap(range(0, innerLength), innerLength + 1);
  }

  toInner(outer: Symbols, inner: Symbols): void {
    this.#head.fromInner(outer, inner);
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    const length = this.innerLength;
    for (let from = 0, to = 0; from < inner.length; to++) {
      let parity = 0;
      for (const end = from + length; from < end;) parity ^= outer[to++] = inner[from++];
      outer[to] = parity;
    }
  }
}

/** Decodes an extended binary code with the decoder of the code inside it. */
export class ExtendedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order = 2;
  readonly packed = false;
  readonly map: ParityMap;
  readonly #inner: Engine;
  readonly #distance: number;

  /** `distance` is the design distance of the extended code. */
  constructor(inner: Engine, distance: number) {
    this.backend = inner.backend;
    this.n = inner.n + 1;
    this.k = inner.k;
    this.map = new ParityMap(inner.n);
    this.#inner = inner;
    this.#distance = distance;
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    const size = pieceWords(n, words.length / n);
    const room = new Uint8Array(size * (n - 1));
    for (let start = 0; start * n < words.length; start += size) {
      const piece = words.subarray(start * n, (start + size) * n);
      const heads = room.subarray(0, (piece.length / n) * (n - 1));
      this.#inner.encode(messages.subarray(start * k, (start + size) * k), heads);
      this.map.fromInner(heads, piece);
    }
  }

  isCodeword(word: Symbols): boolean {
    return weightOf(word) % 2 === 0 && this.#inner.isCodeword(word.subarray(0, -1));
  }

  /** The extended code can fill one more erasure than the inner code, so one erased bit is tried as both 0 and 1. */
  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const erased = new Set(erasures);
    const head = this.#headsOf(word);
    const others = [...erased].filter((position) => position < head.length);
    const guessed = others.pop();
    for (const bit of guessed === undefined ? [0] : [0, 1]) {
      if (guessed !== undefined) head[guessed] = bit;
      const decoded = this.#inner.decode(head, others);
      if (!decoded) continue;
      const codeword = new Uint8Array(this.n);
      this.map.fromInner(decoded.codeword, codeword);
      const positions = differences(word, codeword);
      const errors = positions.filter((position) => !erased.has(position)).length;
      if (2 * errors + erased.size < this.#distance) return { message: decoded.message, codeword, positions };
    }
    return undefined;
  }

  decodeMany(batch: Batch): number {
    const { n } = this;
    const size = pieceWords(n, batch.corrections.length);
    const [heads, repaired] = [new Uint8Array(size * (n - 1)), new Uint8Array(size * (n - 1))];
    const flags = batch.erased && new Uint8Array(heads.length);
    const room = batch.codewords ? undefined : new Uint8Array(size * n);
    return decodeInPieces(this, batch, size, (piece) => {
      const length = piece.corrections.length * (n - 1);
      const [words, erased] = [heads.subarray(0, length), flags?.subarray(0, length)];
      this.map.toInner(piece.words, words);
      if (piece.erased && erased) this.map.toInner(piece.erased, erased);
      this.#inner.decodeMany({ ...piece, words, erased, codewords: repaired.subarray(0, length) });
      const codewords = (piece.codewords ?? room) as Symbols;
      this.map.fromInner(repaired.subarray(0, length), codewords);
      return this.#settle(piece, codewords);
    });
  }

  readMessages(words: Symbols, messages: Symbols): void {
    this.#inner.readMessages(this.#headsOf(words), messages);
  }

  /**
   * Accepts each result of the inner code only if 2e + s < d in the extended code, and retries the inner code's
   * failures that have erasures. It returns the number of failures.
   */
  #settle(piece: Batch, codewords: Symbols): number {
    const { n } = this;
    const { words, erased, corrections } = piece;
    let failures = 0;
    for (let i = 0, at = 0; i < corrections.length; i++, at += n) {
      if (corrections[i] >= 0) {
        let weight = 2 * (corrections[i] += words[at + n - 1] ^ codewords[at + n - 1]);
        // An erasure weighs 1, whether or not it was changed.
        if (erased) for (let j = at; j < at + n; j++) if (erased[j]) weight += words[j] === codewords[j] ? 1 : -1;
        if (weight < this.#distance) continue;
      }
      const erasures = corrections[i] < 0 ? erasuresAt(piece, n, i) : [];
      const decoded = erasures.length ? this.decode(words.subarray(at, at + n), erasures) : undefined;
      storeOutcome(this, piece, i, decoded);
      if (!decoded) failures++;
    }
    return failures;
  }

  #headsOf(words: Symbols): Symbols {
    const heads = new Uint8Array((words.length / this.n) * (this.n - 1));
    this.map.toInner(words, heads);
    return heads;
  }
}
