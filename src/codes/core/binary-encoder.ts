import type { Engine } from "../../backend/engine/engine.js";
import { arraysIn } from "../../backend/engine/pieces.js";
import { checkBoolean, checkOptions } from "../../support/checks.js";
import { type Bytes, type ByteSource, readWord } from "../../support/symbols.js";
import { type EncodeManyOptions, planEncoding } from "./arguments.js";
import { BitMap } from "./bit-map.js";
import { checkCodec, type Codec, engineOf } from "./codec.js";
import type { Encoder } from "./encoder.js";

/** How a binary code's words and messages lie in arrays. */
export interface PackingOptions {
  /** Whether they are bytes, highest bit first and padded with zeros. By default each element is one bit. */
  packed?: boolean;
}

/**
 * What the blocks of convolutional codes and LDPC codes share. They have no radius, so they are no `Codec`: a decoder of ratios
 * decodes them.
 *
 * @example
 * ccsdsConvolutional().block({ k: 10, packed: true }).encode([0x80, 0]); // => [0xba, 0x49, 0x55, 0x55]
 */
export abstract class BinaryEncoder implements Encoder {
  /** The array elements of a word. */
  readonly n: number;
  /** The array elements of a message. */
  readonly k: number;
  /** The bits of a word that are sent. */
  readonly wordBits: number;
  /** The bits of a message. */
  readonly messageBits: number;
  /** `messageBits` over `wordBits`. */
  readonly bitRate: number;
  /** 8 if the code is packed, and otherwise 1. */
  readonly elementBits: number;

  /** @internal */
  constructor(wordBits: number, messageBits: number, packed: boolean) {
    this.elementBits = checkBoolean("packed", packed) ? 8 : 1;
    this.n = Math.ceil(wordBits / this.elementBits);
    this.k = Math.ceil(messageBits / this.elementBits);
    this.wordBits = wordBits;
    this.messageBits = messageBits;
    this.bitRate = messageBits / wordBits;
  }

  /**
   * The word of a message of k elements.
   *
   * @throws RangeError if the message has another length, or an element is out of range.
   */
  encode(message: ByteSource): Bytes {
    const unit = this.elementBits > 1 ? "bytes" : "bits";
    return this.encodeMany(readWord("message", message, this.k, 2 ** this.elementBits, unit));
  }

  /**
   * Encodes messages that lie end to end.
   *
   * @throws RangeError if the messages are not whole, or `out` has another length or overlaps them.
   */
  encodeMany<Out extends Uint8Array = Bytes>(messages: ByteSource, options: EncodeManyOptions<Out> = {}): Out {
    const { n, k, wordBits, messageBits } = this;
    const { count, symbols, words } = planEncoding(
      shapeOf(this),
      messages,
      checkOptions("encodeMany", options, ["out"]),
    );
    const bits = this.elementBits > 1 ? [new Uint8Array(messageBits), new Uint8Array(wordBits)] : undefined;
    for (let i = 0; i < count; i++) {
      const [message, word] = [arraysIn(symbols, k, i, i + 1) as Bytes, arraysIn(words, n, i, i + 1) as Bytes];
      if (bits) new BitMap(messageBits, k, "msb").toInner(message, bits[0]);
      this.encodeBits(bits?.[0] ?? message, bits?.[1] ?? word);
      if (bits) new BitMap(wordBits, n, "msb").fromInner(bits[1], word);
    }
    return words as Out;
  }

  /** Plain data, from which `codeFromJSON` makes this code again. */
  abstract toJSON(): object;

  /** @internal Fills the bits of one word from the checked bits of its message. */
  abstract encodeBits(message: Uint8Array, word: Uint8Array): void;
}

/** The sizes of a code's arrays, and the bound of their elements. */
export function shapeOf(code: BinaryEncoder | Codec): Pick<Engine, "n" | "k" | "order"> {
  return code instanceof BinaryEncoder
    ? { n: code.n, k: code.k, order: 2 ** code.elementBits }
    : engineOf(checkCodec(code));
}
