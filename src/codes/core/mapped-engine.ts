import { complement } from "../../algebra/integers.js";
import type { Decoded, Engine } from "../../backend/engine.js";
import { type Bytes, PIECE_SYMBOLS, type Symbols, allocate, differences, pick } from "../../support/symbols.js";

/** How an outer code's messages relate to its inner code's. */
export interface MessageMap {
  toInner(message: Symbols): Symbols;
  fromInner(message: Symbols): Symbols;
}

/**
 * Sends some positions of another engine's words, in any order. The positions left out are erasures to its decoder,
 * and a batch stays a batch.
 */
export class MappedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed = false;
  readonly #inner: Engine;
  /** The inner position of each position. */
  readonly #places: readonly number[];
  readonly #omitted: number[];
  readonly #map: MessageMap | undefined;

  constructor(inner: Engine, places: readonly number[], map?: MessageMap) {
    this.backend = inner.backend;
    this.n = places.length;
    this.k = inner.k;
    this.order = inner.order;
    this.#inner = inner;
    this.#places = places;
    this.#omitted = complement(places, inner.n);
    this.#map = map;
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    this.#forEachPiece(words.length / n, (start, end) => {
      const converted = this.#convert(messages.subarray(start * k, end * k), "toInner");
      this.#encodeInner(converted, words.subarray(start * n, end * n));
    });
  }

  isCodeword(word: Symbols): boolean {
    if (this.#omitted.length) return this.decode(word, [])?.positions.length === 0;
    return this.#inner.isCodeword(this.#scatter(word, allocate(this.order, this.n)));
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const erased = this.#omitted.concat(erasures.map((position) => this.#places[position]));
    const decoded = this.#inner.decode(this.#scatter(word, allocate(this.order, this.#inner.n)), erased);
    if (!decoded) return undefined;
    const codeword = pick(this.order, decoded.codeword, this.#places);
    return { message: this.#convert(decoded.message, "fromInner"), codeword, positions: differences(word, codeword) };
  }

  decodeMany(words: Symbols, erased: Bytes | undefined, messages: Symbols, corrections: Int32Array): number {
    const { n, k, order } = this;
    const inner = this.#inner;
    let failures = 0;
    this.#forEachPiece(corrections.length, (start, end) => {
      const count = end - start;
      const received = words.subarray(start * n, end * n);
      const flags = new Uint8Array(count * inner.n);
      if (erased) this.#scatter(erased.subarray(start * n, end * n), flags);
      for (let at = 0; at < flags.length; at += inner.n) for (const place of this.#omitted) flags[at + place] = 1;

      const decoded = allocate(order, count * k);
      const counts = corrections.subarray(start, end);
      failures += inner.decodeMany(this.#scatter(received, allocate(order, flags.length)), flags, decoded, counts);
      messages.set(this.#convert(decoded, "fromInner"), start * k);
      if (this.#omitted.length) this.#recount(received, decoded, counts);
    });
    return failures;
  }

  /** The inner counts include positions that were never sent. */
  #recount(received: Symbols, innerMessages: Symbols, counts: Int32Array): void {
    const { n } = this;
    const sent = allocate(this.order, received.length);
    this.#encodeInner(innerMessages, sent);
    for (let i = 0; i < counts.length; i++) {
      if (counts[i] < 0) continue;
      let changed = 0;
      for (let at = i * n; at < (i + 1) * n; at++) if (sent[at] !== received[at]) changed++;
      counts[i] = changed;
    }
  }

  #encodeInner(messages: Symbols, words: Symbols): void {
    const places = this.#places;
    const inner = allocate(this.order, (words.length / this.n) * this.#inner.n);
    this.#inner.encode(messages, inner);
    for (let at = 0, base = 0; at < words.length; base += this.#inner.n) {
      for (let j = 0; j < places.length; j++) words[at++] = inner[base + places[j]];
    }
  }

  #scatter(words: Symbols, inner: Symbols): Symbols {
    const places = this.#places;
    for (let at = 0, base = 0; at < words.length; base += this.#inner.n) {
      for (let j = 0; j < places.length; j++) inner[base + places[j]] = words[at++];
    }
    return inner;
  }

  #convert(messages: Symbols, direction: keyof MessageMap): Symbols {
    if (!this.#map) return messages;
    const converted = allocate(this.order, messages.length);
    for (let at = 0; at < messages.length; at += this.k) {
      converted.set(this.#map[direction](messages.subarray(at, at + this.k)), at);
    }
    return converted;
  }

  #forEachPiece(count: number, run: (start: number, end: number) => void): void {
    const piece = Math.ceil(PIECE_SYMBOLS / this.#inner.n);
    for (let start = 0; start < count; start += piece) run(start, Math.min(start + piece, count));
  }
}
