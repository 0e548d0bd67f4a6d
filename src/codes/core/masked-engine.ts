import type { Batch, Decoded, Engine } from "../../backend/engine/engine.js";
import { decodeInPieces, scratch } from "../../backend/engine/pieces.js";
import { type Symbols, allocate } from "../../support/symbols.js";
import type { MaskMap } from "./maps.js";

/** Sends another engine's words with a mask added. */
export class MaskedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly #inner: Engine;
  readonly #map: MaskMap;

  constructor(inner: Engine, map: MaskMap) {
    ({ backend: this.backend, n: this.n, k: this.k, order: this.order, packed: this.packed } = inner);
    this.#inner = inner;
    this.#map = map;
  }

  encode(messages: Symbols, words: Symbols): void {
    this.#inner.encode(messages, words);
    this.#map.toggle(words);
  }

  isCodeword(word: Symbols): boolean {
    return this.#inner.isCodeword(this.#unmasked(word));
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    const decoded = this.#inner.decode(this.#unmasked(word), erasures, radius);
    if (decoded) this.#map.toggle(decoded.codeword);
    return decoded;
  }

  decodeMany(batch: Batch): number {
    const failures = decodeInPieces(this, batch, this.n, (piece) => {
      const words = scratch(this.order, piece.words.length);
      this.#map.toInner(piece.words, words);
      return this.#inner.decodeMany({ ...piece, words });
    });
    const { codewords, lastSymbols } = batch;
    const { mask } = this.#map;
    if (codewords) this.#map.toggle(codewords);
    if (lastSymbols) for (let i = 0; i < batch.corrections.length; i++) lastSymbols[i] ^= mask[mask.length - 1];
    return failures;
  }

  readMessages(words: Symbols, messages: Symbols): void {
    this.#inner.readMessages(this.#unmasked(words), messages);
  }

  #unmasked(words: Symbols): Symbols {
    const unmasked = allocate(this.order, words.length);
    this.#map.toInner(words, unmasked);
    return unmasked;
  }
}
