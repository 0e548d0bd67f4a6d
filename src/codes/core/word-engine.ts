import type { Batch, Decoded, Engine } from "../../backend/engine.js";
import { type Symbols, allocate, differences } from "../../support/symbols.js";
import { forEachArray } from "./maps.js";
import { erasuresAt, storeOutcome } from "./pieces.js";

/** An engine that takes one word at a time. */
export abstract class WordEngine implements Engine {
  readonly packed = false;
  readonly backend = "js";

  constructor(
    readonly n: number,
    readonly k: number,
    readonly order: number,
  ) {}

  protected abstract encodeWord(message: Symbols): Symbols;

  /** The message of a codeword. The map is linear, so it gives a message for any other word too. */
  protected abstract messageOf(word: Symbols): Symbols;

  /** The codeword within the decoding radius of a word, as a new array, or `undefined` if there is none. */
  protected abstract correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined;

  encode(messages: Symbols, words: Symbols): void {
    forEachArray(this.k, this.n, (message) => this.encodeWord(message))(messages, words);
  }

  isCodeword(word: Symbols): boolean {
    return !differences(word, this.encodeWord(this.messageOf(word))).length;
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    // The word may be a Buffer, whose slice() returns a view and not a copy, so it is copied to a plain array first.
    const received = allocate(this.order, this.n);
    received.set(word);
    const codeword = this.correct(received, new Set(erasures));
    return codeword && { message: this.messageOf(codeword), codeword, positions: differences(received, codeword) };
  }

  decodeMany(batch: Batch): number {
    const { n } = this;
    let failures = 0;
    for (let i = 0; i < batch.corrections.length; i++) {
      const decoded = this.decode(batch.words.subarray(i * n, i * n + n), erasuresAt(batch, n, i));
      storeOutcome(this, batch, i, decoded);
      if (!decoded) failures++;
    }
    return failures;
  }

  readMessages(words: Symbols, messages: Symbols): void {
    forEachArray(this.n, this.k, (word) => this.messageOf(word))(words, messages);
  }
}
