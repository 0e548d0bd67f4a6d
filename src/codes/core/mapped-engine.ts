import { complement } from "../../algebra/integers.js";
import type { Batch, Decoded, Engine } from "../../backend/engine.js";
import { type Symbols, allocate, differences } from "../../support/symbols.js";
import type { ArrayMap, PositionMap } from "./maps.js";
import { decodeInPieces, pieceWords, storeOutcome } from "./pieces.js";

/** How a derived code's words and messages map to those of its inner code. */
export interface Mapping {
  readonly positions: PositionMap;
  /**
   * How the decoder treats the inner positions that are not sent: as "erased" for puncturing, or as "zero" for
   * shortening, where decoding fails if the inner codeword is not zero there.
   */
  readonly omitted?: "erased" | "zero";
  /** The length of a message. The default is that of the inner code. */
  readonly k?: number;
  /** The map between outer and inner messages. It is absent where the two codes have the same messages. */
  readonly messages?: ArrayMap | SystematicMessages;
}

/** Messages that appear unchanged in the outer words, and so are read from those words. */
export interface SystematicMessages extends Pick<ArrayMap, "toInner"> {
  /** The position in a word of each symbol of its message. */
  readonly information: PositionMap;
}

/**
 * An engine whose words are some positions of an inner engine's words, in any order. It passes batches to the inner
 * engine's batch calls.
 */
export class MappedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed = false;
  readonly #inner: Engine;
  readonly #positions: PositionMap;
  readonly #messages: Mapping["messages"];
  /** The inner positions that are not sent are in one of these lists. */
  readonly #erased: number[];
  readonly #zeros: number[];

  constructor(inner: Engine, { positions, omitted, k = inner.k, messages }: Mapping) {
    const unsent = complement(positions.places, inner.n);
    this.backend = inner.backend;
    this.n = positions.places.length;
    this.k = k;
    this.order = inner.order;
    this.#inner = inner;
    this.#positions = positions;
    this.#messages = messages;
    [this.#erased, this.#zeros] = omitted === "zero" ? [[], unsent] : [unsent, []];
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k, order } = this;
    const inner = this.#inner;
    const size = pieceWords(inner.n, words.length / n);
    const room = allocate(order, size * inner.n);
    for (let start = 0; start * n < words.length; start += size) {
      const piece = words.subarray(start * n, (start + size) * n);
      const count = piece.length / n;
      const given = messages.subarray(start * k, (start + count) * k);
      const innerMessages = this.#messages ? allocate(order, count * inner.k) : given;
      this.#messages?.toInner(given, innerMessages);
      inner.encode(innerMessages, room.subarray(0, count * inner.n));
      this.#positions.fromInner(room.subarray(0, count * inner.n), piece);
    }
  }

  isCodeword(word: Symbols): boolean {
    if (this.#erased.length) return this.decode(word, [])?.positions.length === 0;
    return this.#inner.isCodeword(this.#toInner(word));
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const erased = this.#erased.concat(erasures.map((position) => this.#positions.places[position]));
    const decoded = this.#inner.decode(this.#toInner(word), erased);
    if (!decoded || !this.#hasZeros(decoded.codeword, 0)) return undefined;
    const codeword = allocate(this.order, this.n);
    this.#positions.fromInner(decoded.codeword, codeword);
    const message = this.#messages ? allocate(this.order, this.k) : decoded.message;
    this.#convertMessages(decoded.message, codeword, message);
    return { message, codeword, positions: differences(word, codeword) };
  }

  decodeMany(batch: Batch): number {
    const inner = this.#inner;
    const size = pieceWords(inner.n, batch.corrections.length);
    // The positions that are not sent keep these values from piece to piece.
    const words = allocate(this.order, size * inner.n);
    const flags = batch.erased || this.#erased.length ? new Uint8Array(words.length) : undefined;
    if (flags) for (const place of this.#erased) for (let at = place; at < flags.length; at += inner.n) flags[at] = 1;
    const messages = this.#messages && allocate(this.order, size * inner.k);
    const needsWords = batch.codewords ?? (this.n < inner.n || (this.#messages && "information" in this.#messages));
    const codewords = needsWords ? allocate(this.order, words.length) : undefined;
    const sent = needsWords && !batch.codewords ? allocate(this.order, size * this.n) : undefined;

    return decodeInPieces(this, batch, size, (piece) => {
      const { length: count } = piece.corrections;
      return this.#decodePiece(
        { ...piece, codewords: piece.codewords ?? sent?.subarray(0, count * this.n) },
        {
          words: words.subarray(0, count * inner.n),
          erased: flags?.subarray(0, count * inner.n),
          messages: messages?.subarray(0, count * inner.k) ?? piece.messages,
          corrections: piece.corrections,
          codewords: codewords?.subarray(0, count * inner.n),
        },
      );
    });
  }

  readMessages(words: Symbols, messages: Symbols): void {
    const innerMessages = this.#messages ? allocate(this.order, (words.length / this.n) * this.#inner.k) : messages;
    this.#inner.readMessages(this.#toInner(words), innerMessages);
    this.#convertMessages(innerMessages, words, messages);
  }

  #decodePiece(outer: Batch, inner: Batch): number {
    const { words, corrections, codewords } = outer;
    this.#positions.toInner(words, inner.words);
    if (outer.erased && inner.erased) this.#positions.toInner(outer.erased, inner.erased);
    let failures = this.#inner.decodeMany(inner);
    if (inner.codewords && codewords) this.#positions.fromInner(inner.codewords, codewords);
    this.#convertMessages(inner.messages, codewords ?? words, outer.messages);

    for (let i = 0, at = 0; inner.codewords && i < corrections.length; i++, at += this.#inner.n) {
      if (corrections[i] <= 0) continue;
      // A punctured position went in as zero. Filling it in changes no received symbol, so it is not a correction.
      for (const place of this.#erased) if (inner.codewords[at + place]) corrections[i]--;
      if (this.#hasZeros(inner.codewords, at)) continue;
      storeOutcome(this, outer, i, undefined);
      failures++;
    }
    return failures;
  }

  /** Whether the inner word that starts at `at` is zero wherever shortening says that it is. */
  #hasZeros(innerWords: Symbols, at: number): boolean {
    for (const place of this.#zeros) if (innerWords[at + place]) return false;
    return true;
  }

  #convertMessages(innerMessages: Symbols, words: Symbols, messages: Symbols): void {
    const map = this.#messages;
    if (map && "information" in map) map.information.fromInner(words, messages);
    else map?.fromInner(innerMessages, messages);
  }

  #toInner(words: Symbols): Symbols {
    const inner = allocate(this.order, (words.length / this.n) * this.#inner.n);
    this.#positions.toInner(words, inner);
    return inner;
  }
}
