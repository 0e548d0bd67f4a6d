// Flash that was never written reads as all ones, ECC included, which is no codeword. This adds that word to a packed code.

import { countBits } from "../../algebra/integers.js";
import { type Batch, type BitOrder, type Decoded, type Engine, setFlags } from "../../backend/engine/engine.js";
import { clearUnusedBits } from "../../backend/engine/packing.js";
import { arraysIn, countFailures, partOf } from "../../backend/engine/pieces.js";
import type { Bytes, Symbols } from "../../support/symbols.js";

export class BlankPageEngine implements Engine {
  readonly backend: Engine["backend"];
  readonly n: number;
  readonly k: number;
  readonly order = 256;
  readonly packed = true;
  readonly #inner: Engine;
  /** For each ECC byte, the bits that the code uses. */
  readonly #usedEcc: Bytes;
  readonly #distance: number;
  /** What a batch copies for a blank word with no errors. */
  #clean: Decoded | undefined;

  constructor(inner: Engine, bits: number, bitOrder: BitOrder, designDistance: number) {
    ({ backend: this.backend, n: this.n, k: this.k } = inner);
    this.#inner = inner;
    this.#usedEcc = new Uint8Array(this.n - this.k).fill(0xff);
    clearUnusedBits(this.#usedEcc, bits - 8 * this.k, bitOrder);
    this.#distance = designDistance;
  }

  encode(messages: Symbols, words: Symbols): void {
    this.#inner.encode(messages, words);
  }

  readMessages(words: Symbols, messages: Symbols): void {
    this.#inner.readMessages(words, messages);
  }

  isCodeword(word: Symbols): boolean {
    return this.#errorsIfBlank(word, undefined, 0) === 0 || this.#inner.isCodeword(word);
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const erased = erasures.length ? new Uint8Array(this.n) : undefined;
    if (erased) setFlags(erased, erasures, true);
    const errors = this.#errorsIfBlank(word, erased, 0);
    const decoded = errors === 0 ? undefined : this.#inner.decode(word, erasures);
    if (errors === undefined) return decoded;
    if (decoded && decoded.positions.filter((position) => !erasures.includes(position)).length < errors) return decoded;
    return this.#blank(this.#bitsWhere((i) => ~word[i]));
  }

  /** Runs of written sectors go to the kernels together. */
  decodeMany(batch: Batch): number {
    const { n, k } = this;
    const { words, erased, messages, corrections, codewords, lastSymbols } = batch;
    const count = corrections.length;
    let start = 0;
    for (let i = 0; i < count; i++) {
      const errors = this.#errorsIfBlank(words, erased, i * n);
      if (errors === undefined) continue;
      if (start < i) this.#inner.decodeMany(partOf(this, batch, start, i));
      start = i + 1;
      // A word that is near enough to all ones always decodes, to that or to a nearer codeword.
      const erasures = erased ? this.#bitsWhere((j) => erased[i * n + j]) : [];
      const { message, codeword, positions } =
        errors || erased
          ? (this.decode(arraysIn(words, n, i, i + 1), erasures) as Decoded)
          : (this.#clean ??= this.#blank([]));
      messages.set(message, i * k);
      codewords?.set(codeword, i * n);
      corrections[i] = positions.length;
      if (lastSymbols) lastSymbols[i] = codeword[n - 1];
    }
    if (start < count) this.#inner.decodeMany(partOf(this, batch, start, count));
    return countFailures(corrections);
  }

  #blank(positions: number[]): Decoded {
    return { message: new Uint8Array(this.k).fill(0xff), codeword: new Uint8Array(this.n).fill(0xff), positions };
  }

  #used(i: number): number {
    return i < this.k ? 0xff : this.#usedEcc[i - this.k];
  }

  /**
   * The zeros outside the erasures of the word at `start`, if it is within capacity of all ones. A written sector
   * passes that within its first few bytes.
   */
  #errorsIfBlank(words: Symbols, erased: Bytes | undefined, start: number): number | undefined {
    let errors = 0;
    for (let i = 0, weight = 0; i < this.n; i++) {
      const flags = erased ? erased[start + i] : 0;
      if (words[start + i] === 0xff && !flags) continue;
      const zeros = countBits(this.#used(i) & ~(words[start + i] | flags));
      errors += zeros;
      weight += 2 * zeros + countBits(this.#used(i) & flags);
      if (weight >= this.#distance) return undefined;
    }
    return errors;
  }

  /** The positions of the code that are set in some bytes. */
  #bitsWhere(byteAt: (i: number) => number): number[] {
    const positions: number[] = [];
    for (let i = 0; i < this.n; i++) {
      for (let rest = byteAt(i) & this.#used(i); rest; rest &= rest - 1)
        positions.push(8 * i + 31 - Math.clz32(rest & -rest));
    }
    return positions;
  }
}
