// What a code needs of a back end. Start here with `Engine`. staged.ts makes one from three functions, cached.ts holds one
// only while it is in use, and pieces.ts cuts a batch to a size that stays in the cache.

import type { Bytes, Symbols } from "../../support/symbols.js";
import type { Backend } from "../runtime/choice.js";

/** The outcome of decoding one word. */
export interface Decoded<Out extends Symbols = Symbols> {
  message: Out;
  codeword: Out;
  /** The symbols that changed, ascending. */
  positions: number[];
}

/** The arrays of one batch to decode. Each holds whole words or messages, end to end. */
export interface Batch {
  readonly words: Symbols;
  /** One flag for each element of the words, non-zero where it is erased. */
  readonly erased?: Bytes;
  /** Gets the messages. That of a word beyond repair is passed through as received. */
  readonly messages: Symbols;
  /** Gets the number of changes to each word, or −1 where it is beyond repair. Its length is the number of words. */
  readonly corrections: Int32Array;
  /** Gets the words as repaired, and those beyond repair as received. */
  readonly codewords?: Symbols;
  /**
   * Gets the last element of each word that is changed, which is where a stream that has lost bytes is "corrected".
   * Only the engines that long data can use fill it.
   */
  readonly lastSymbols?: Symbols;
  /** The most errors that the caller will accept. An engine may use it to stop early, and need not enforce it. */
  readonly radius?: number;
}

/** An engine encodes and decodes for one code. Its arguments arrive checked. */
export interface Engine {
  readonly backend: Backend;
  /** The array elements of a word and of a message. */
  readonly n: number;
  readonly k: number;
  /** Every array element is below this. */
  readonly order: number;
  /** Whether an element holds eight bits, so that positions count bits and flags are masks. */
  readonly packed: boolean;
  encode(messages: Symbols, words: Symbols): void;
  isCodeword(word: Symbols): boolean;
  /** `erasures` may repeat, in any order. `radius` is as in a `Batch`. */
  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined;
  /** Returns the number of words beyond repair. */
  decodeMany(batch: Batch): number;
  /** The messages of words as they stand, with nothing corrected. */
  readMessages(words: Symbols, messages: Symbols): void;
}

/** `readMessages` for an engine whose words start with their messages. */
export function copyHeads({ n, k }: Engine, words: Symbols, messages: Symbols): void {
  for (let from = 0, to = 0; from < words.length; from += n, to += k) messages.set(words.subarray(from, from + k), to);
}

/** Which bit of a byte is sent first. */
export type BitOrder = "msb" | "lsb";

/** How a code's words lie in arrays. With a bit order, n and k count bytes of eight bits. */
export interface Layout {
  readonly n: number;
  readonly k: number;
  readonly bitOrder?: BitOrder;
}

/** Sets the flag of each erasure in a word's flags, which start as zeros. */
export function setFlags(flags: Uint8Array, erasures: readonly number[], packed: boolean): void {
  for (const position of erasures) {
    if (packed) flags[position >> 3] |= 1 << (position & 7);
    else flags[position] = 1;
  }
}
