import { complement } from "../../algebra/integers.js";
import type { Batch, Decoded, Engine } from "../../backend/engine/engine.js";
import {
  MAX_CHEAP_ARRAY,
  arraysIn,
  decodeAsBatch,
  decodeInPieces,
  forEachPiece,
  refuseWord,
  scratch,
} from "../../backend/engine/pieces.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { type Bytes, type Symbols, allocate, differences } from "../../support/symbols.js";
import type { ArrayMap, PositionMap } from "./maps.js";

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
  /** An encoder to use in place of the inner code's. */
  readonly encode?: Conversion;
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
  readonly #encode: Conversion;
  /** The inner positions that are not sent are in one of these lists. */
  readonly #erased: number[];
  readonly #zeros: number[];

  constructor(inner: Engine, { positions, omitted, k = inner.k, messages, encode }: Mapping) {
    const unsent = complement(positions.places, inner.n);
    this.backend = inner.backend;
    this.n = positions.places.length;
    this.k = k;
    this.order = inner.order;
    this.#inner = inner;
    this.#positions = positions;
    this.#messages = messages;
    this.#encode = encode ?? this.#encodeInside.bind(this);
    [this.#erased, this.#zeros] = omitted === "zero" ? [[], unsent] : [unsent, []];
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    forEachPiece(this.#inner.n, words.length / n, (start, end) => {
      this.#encode(arraysIn(messages, k, start, end), arraysIn(words, n, start, end));
    });
  }

  isCodeword(word: Symbols): boolean {
    if (this.#erased.length) return this.decode(word, [])?.positions.length === 0;
    return this.#inner.isCodeword(this.#toInner(word));
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    if (this.n > MAX_CHEAP_ARRAY) return decodeAsBatch(this, word, erasures, radius);
    const erased = this.#erased.concat(erasures.map((position) => this.#positions.places[position]));
    const decoded = this.#inner.decode(this.#toInner(word), erased, radius);
    if (!decoded || !this.#hasZeros(decoded.codeword, 0)) return undefined;
    const codeword = allocate(this.order, this.n);
    this.#positions.fromInner(decoded.codeword, codeword);
    const message = this.#messages ? allocate(this.order, this.k) : decoded.message;
    this.#convertMessages(decoded.message, codeword, message);
    return { message, codeword, positions: differences(word, codeword) };
  }

  decodeMany(batch: Batch): number {
    const inner = this.#inner;
    // The inner codewords show what was filled in, and the outer ones hold messages that are systematic.
    const isSystematic = this.#messages && "information" in this.#messages;
    const needsInner = batch.codewords ?? (this.n < inner.n || isSystematic);
    return decodeInPieces(this, batch, inner.n, (piece) => {
      const { corrections, radius } = piece;
      const room = (length: number): Symbols => scratch(this.order, corrections.length * length);
      const erased =
        piece.erased || this.#erased.length ? (scratch(256, corrections.length * inner.n) as Bytes) : undefined;
      if (erased)
        for (const place of this.#erased) for (let at = place; at < erased.length; at += inner.n) erased[at] = 1;
      return this.#decodePiece(
        { ...piece, codewords: piece.codewords ?? (isSystematic ? room(this.n) : undefined) },
        {
          words: room(inner.n),
          erased,
          messages: this.#messages ? room(inner.k) : piece.messages,
          corrections,
          codewords: needsInner ? room(inner.n) : undefined,
          radius,
        },
      );
    });
  }

  readMessages(words: Symbols, messages: Symbols): void {
    const innerMessages = this.#messages ? allocate(this.order, (words.length / this.n) * this.#inner.k) : messages;
    this.#inner.readMessages(this.#toInner(words), innerMessages);
    this.#convertMessages(innerMessages, words, messages);
  }

  #encodeInside(messages: Symbols, words: Symbols): void {
    const [inner, count] = [this.#inner, words.length / this.n];
    const innerMessages = this.#messages ? scratch(this.order, count * inner.k) : messages;
    const innerWords = scratch(this.order, count * inner.n);
    this.#messages?.toInner(messages, innerMessages);
    inner.encode(innerMessages, innerWords);
    this.#positions.fromInner(innerWords, words);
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
      refuseWord(this, outer, i);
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
