// Where the bits that a channel carries lie in a codec's arrays.

import { type Codec, engineOf } from "../core/codec.js";
import { linearCodeOf } from "../linear/linear-code.js";
import { valueError } from "../../support/errors.js";
import { type SignReader, readSigns } from "../../support/ratios.js";
import { type Symbols, allocate } from "../../support/symbols.js";

export class BitLayout {
  /** The bits of a word and of a message, with no padding. */
  readonly wordBits: number;
  readonly messageBits: number;
  /** The bits of one position of the code, which its hard decoder repairs or erases as one. */
  readonly symbolBits: number;
  /** For each bit, its element of a word or a message, and its value in that. */
  readonly elements: Int32Array;
  readonly masks: Uint16Array;
  /** A word whose bits are all zeros. Its padding is that of a codeword. */
  readonly #blank: Symbols;
  readonly #elementBits: number;
  readonly #lowestFirst: boolean;
  readonly #readSigns: SignReader;

  constructor(
    readonly code: Codec,
    signReader = readSigns,
  ) {
    const { n, k, alphabet } = linearCodeOf(code);
    if (alphabet.characteristic !== 2)
      throw valueError(`code must be over GF(2^m) to be sent as bits, got ${alphabet.name}`);
    const { packed, order } = engineOf(code);
    const size = (this.#elementBits = packed ? 8 : alphabet.degree);
    const lowestFirst = "bitOrder" in code && code.bitOrder === "lsb";
    [this.#lowestFirst, this.#readSigns] = [lowestFirst, signReader];
    this.symbolBits = alphabet.degree;
    this.wordBits = n * alphabet.degree;
    this.messageBits = k * alphabet.degree;
    this.elements = new Int32Array(this.wordBits).map((_, i) => i / size);
    this.masks = new Uint16Array(this.wordBits).map((_, i) => 1 << (lowestFirst ? i % size : size - 1 - (i % size)));
    this.#blank = code.encode(allocate(order, code.k));
    for (let i = 0; i < this.wordBits; i++) this.#blank[this.elements[i]] &= ~this.masks[i];
  }

  /** The hard decision, where a ratio of 0 gives 0. */
  decide(ratios: Float32Array, word = this.#blank.slice()): Symbols {
    const [blank, whole] = [this.#blank, Math.floor(this.wordBits / this.#elementBits)];
    for (let i = whole; i < blank.length; i++) word[i] = 0;
    this.#readSigns(ratios, this.#elementBits, this.#lowestFirst, word);
    for (let i = whole; i < blank.length; i++) word[i] |= blank[i];
    return word;
  }

  flip(word: Symbols, bits: readonly number[], start = 0): Symbols {
    for (const bit of bits) word[start + this.elements[bit]] ^= this.masks[bit];
    return word;
  }

  /** Writes the bits of words, which lie end to end. */
  bitsOf(words: Symbols, bits: Uint8Array | Float32Array): void {
    const { elements, masks, wordBits } = this;
    for (let start = 0, at = 0; start < words.length; start += this.code.n) {
      for (let i = 0; i < wordBits; i++) bits[at++] = Number((words[start + elements[i]] & masks[i]) !== 0);
    }
  }

  /** The bits in which a word differs from that at `start` of some. */
  differences(word: Symbols, words: Symbols, start: number): number[] {
    const { masks, wordBits } = this;
    const size = this.#elementBits;
    const bits: number[] = [];
    for (let i = 0; i < word.length; i++) {
      const change = word[i] ^ words[start + i];
      for (let bit = i * size; change && bit < Math.min(wordBits, (i + 1) * size); bit++)
        if (change & masks[bit]) bits.push(bit);
    }
    return bits;
  }

  /** The positions of some bits as the code counts them, ascending. */
  positionsOf(bits: readonly number[]): number[] {
    const { packed } = engineOf(this.code);
    const positions = bits.map((bit) =>
      packed ? 8 * this.elements[bit] + 31 - Math.clz32(this.masks[bit]) : this.elements[bit],
    );
    return (this.symbolBits > 1 ? [...new Set(positions)] : positions).sort((a, b) => a - b);
  }
}
