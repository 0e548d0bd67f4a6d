import type { Batch, BitOrder, Decoded, Engine } from "../../backend/engine/engine.js";
import { bitFlip } from "../../backend/engine/packing.js";
import {
  MAX_CHEAP_ARRAY,
  arraysIn,
  decodeAsBatch,
  decodeInPieces,
  forEachPiece,
  scratch,
  withScratch,
} from "../../backend/engine/pieces.js";
import type { Bytes, Symbols } from "../../support/symbols.js";
import { BitMap } from "../core/bit-map.js";

/** Runs an engine of one bit an element on packed bytes. */
export class PackedEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order = 256;
  readonly packed = true;
  readonly #inner: Engine;
  readonly #words: BitMap;
  readonly #messages: BitMap;
  readonly #flip: number;

  constructor(inner: Engine, bitOrder: BitOrder) {
    this.backend = inner.backend;
    this.n = Math.ceil(inner.n / 8);
    this.k = Math.ceil(inner.k / 8);
    this.#inner = inner;
    this.#words = new BitMap(inner.n, this.n, bitOrder);
    this.#messages = new BitMap(inner.k, this.k, bitOrder);
    this.#flip = bitFlip(bitOrder);
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    forEachPiece(this.#inner.n, words.length / n, (start, end) => {
      const bits = scratch(2, (end - start) * this.#inner.n);
      this.#inner.encode(unpack(this.#messages, arraysIn(messages, k, start, end)), bits);
      this.#words.fromInner(bits, arraysIn(words, n, start, end));
    });
  }

  isCodeword(word: Symbols): boolean {
    return this.#inner.isCodeword(unpack(this.#words, word));
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    const erased = erasures.map((position) => position ^ this.#flip).filter((position) => position < this.#inner.n);
    const [message, codeword] = [new Uint8Array(this.k), new Uint8Array(this.n)];
    return withScratch(() => {
      const bits = unpack(this.#words, word);
      const decoded =
        bits.length > MAX_CHEAP_ARRAY
          ? decodeAsBatch(this.#inner, bits, erased, radius, scratch)
          : this.#inner.decode(bits, erased, radius);
      if (!decoded) return undefined;
      this.#messages.fromInner(decoded.message, message);
      this.#words.fromInner(decoded.codeword, codeword);
      const positions = decoded.positions.map((position) => position ^ this.#flip).sort((a, b) => a - b);
      return { message, codeword, positions };
    });
  }

  decodeMany(batch: Batch): number {
    return decodeInPieces(this, batch, this.#inner.n, (piece) => {
      const { corrections, lastSymbols, radius } = piece;
      const words = unpack(this.#words, piece.words);
      const messages = scratch(2, corrections.length * this.#inner.k);
      const packed = piece.codewords ?? (lastSymbols && new Uint8Array(piece.words.length));
      const codewords = packed && new Uint8Array(words.length);
      const erased = piece.erased && unpack(this.#words, piece.erased);
      const failures = this.#inner.decodeMany({ words, erased, messages, corrections, codewords, radius });
      this.#messages.fromInner(messages, piece.messages);
      if (!codewords) return failures;
      // The padding stays as it was received, so that only corrections show as differences.
      this.#words.fromInner(
        codewords.map((bit, i) => bit ^ words[i]),
        packed,
      );
      for (let i = 0; i < packed.length; i++) packed[i] ^= piece.words[i];
      for (let i = 0; lastSymbols && i < corrections.length; i++) lastSymbols[i] = packed[(i + 1) * this.n - 1];
      return failures;
    });
  }

  readMessages(words: Symbols, messages: Symbols): void {
    const bits = new Uint8Array((words.length / this.n) * this.#inner.k);
    this.#inner.readMessages(unpack(this.#words, words), bits);
    this.#messages.fromInner(bits, messages);
  }
}

function unpack(map: BitMap, bytes: Symbols): Bytes {
  const bits = scratch(256, bytes.length && (bytes.length / map.bytes) * map.bits);
  map.toInner(bytes, bits);
  return bits as Bytes;
}
