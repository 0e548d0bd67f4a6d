// Either code of a concatenation, seen as a code on bits.

import { allocate, type Bytes, type Symbols } from "../../support/symbols.js";
import { BinaryEncoder, shapeOf } from "../core/binary-encoder.js";
import { Codec } from "../core/codec.js";
import { BitLayout } from "../general/bit-layout.js";

export class Stage {
  readonly wordBits: number;
  readonly messageBits: number;
  /** The bits that its decoder repairs as one symbol. */
  readonly symbolBits: number;
  /** The bound of its arrays' elements. */
  readonly order: number;
  /** For each bit of a word or a message, its element and its value in that. */
  readonly #elements: Int32Array;
  readonly #masks: Uint16Array;

  constructor(readonly code: Codec | BinaryEncoder) {
    const layout = code instanceof Codec ? new BitLayout(code) : { ...sizesOf(code), symbolBits: 1 };
    ({ wordBits: this.wordBits, messageBits: this.messageBits, symbolBits: this.symbolBits } = layout);
    ({ elements: this.#elements, masks: this.#masks } = layout);
    this.order = shapeOf(code).order;
  }

  /** Bits in runs of `size`, as arrays of `length` elements each. */
  fromBits(bits: Uint8Array, size: number, length: number): Symbols {
    if (this.order === 2) return bits as Bytes;
    const [elements, masks] = [this.#elements, this.#masks];
    const arrays = allocate(this.order, (bits.length / size) * length);
    for (let at = 0, start = 0; at < bits.length; start += length)
      for (let i = 0; i < size; i++) arrays[start + elements[i]] |= masks[i] * bits[at++];
    return arrays;
  }

  /** The inverse of `fromBits`. */
  toBits(arrays: Uint8Array | Uint16Array, size: number, length: number): Uint8Array {
    if (this.order === 2) return arrays as Uint8Array;
    const [elements, masks] = [this.#elements, this.#masks];
    const bits = new Uint8Array((arrays.length / length) * size);
    for (let at = 0, start = 0; at < bits.length; start += length)
      for (let i = 0; i < size; i++) bits[at++] = Number((arrays[start + elements[i]] & masks[i]) !== 0);
    return bits;
  }

  /** The bits of the words of some messages' bits. */
  encode(bits: Uint8Array): Uint8Array {
    const { code } = this;
    return this.toBits(
      (code as Codec).encodeMany(this.fromBits(bits, this.messageBits, code.k)),
      this.wordBits,
      code.n,
    );
  }
}

function sizesOf({
  wordBits,
  messageBits,
  elementBits: size,
}: BinaryEncoder): Pick<BitLayout, "wordBits" | "messageBits" | "elements" | "masks"> {
  const length = size > 1 ? Math.max(wordBits, messageBits) : 0;
  const elements = new Int32Array(length).map((_, i) => i >> 3);
  return { wordBits, messageBits, elements, masks: new Uint16Array(length).map((_, i) => 128 >> (i & 7)) };
}
