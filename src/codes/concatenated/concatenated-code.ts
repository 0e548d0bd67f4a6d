// Forney, "Concatenated codes" (1966). The words of an outer code are interleaved, and their bits are the message of an inner code.

import { complement } from "../../algebra/integers.js";
import { checkInteger, checkLength, checkOptions, checkSize, readPositions, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type ConvolutionalBlockJSON, ConvolutionalCode } from "../convolutional/convolutional-code.js";
import { BinaryEncoder, type PackingOptions } from "../core/binary-encoder.js";
import { Codec } from "../core/codec.js";
import type { CodecJSON } from "../core/json-types.js";
import type { LDPCJSON } from "../ldpc/structure.js";
import { Stage } from "./stage.js";

/** How the outer words are interleaved, and how the whole code's arrays hold bits. */
export interface ConcatenationOptions extends PackingOptions {
  /** The outer words in a frame. Symbol j of the frame belongs to word j mod this, as in CCSDS. The default is 1. */
  interleave?: number;
  /** Any other interleaver: for each symbol of the frame, its index among the outer words laid end to end. */
  permutation?: ArrayLike<number>;
}

/** A `ConcatenatedCode` as plain data. */
export interface ConcatenatedJSON {
  type: "Concatenated";
  outer: CodecJSON | ConvolutionalBlockJSON | LDPCJSON | ConcatenatedJSON;
  inner: ConcatenatedJSON["outer"];
  interleave: number;
  permutation?: number[];
  packed: boolean;
}

/** What the decoder needs of a concatenation. */
export interface Stages {
  readonly outer: Stage;
  readonly inner: Stage;
  /** The inner words of a frame. Zeros fill the message of the last. */
  readonly innerWords: number;
  /** For each bit of the interleaved frame, its index among the bits of the outer words. */
  readonly places: Int32Array;
}

const LOG2_MAX_BITS = 24;
const MAX_NESTING = 8;

export let stagesOf: (code: ConcatenatedCode) => Stages;

const nestingOf = (code: unknown): number =>
  code instanceof ConcatenatedCode ? 1 + Math.max(nestingOf(code.outer), nestingOf(code.inner)) : 0;

function stageOf(name: string, code: unknown): Stage {
  if (!(code instanceof Codec || code instanceof BinaryEncoder))
    throw wrongType(name, "a codec, an LDPC code, a concatenation or a block of a convolutional code", code);
  checkInteger(`the concatenations within ${name}`, nestingOf(code), 0, MAX_NESTING - 1);
  checkInteger(`${name}.k`, code.k, 1);
  return new Stage(code);
}

function readPermutation(given: ArrayLike<number>, symbols: number): number[] {
  checkLength("permutation", given, symbols, "indices, one for each symbol of the outer words");
  const permutation = readPositions("permutation", given, symbols - 1);
  const missing = complement(permutation, symbols).at(0);
  if (missing === undefined) return permutation;
  throw valueError(`permutation must have each index from 0 to ${symbols - 1} once, got none that is ${missing}`);
}

/**
 * An outer code, an interleaver and an inner code as one binary code. Its message is the bits of `interleave` outer messages, end to
 * end. `concatenate` makes one, and a `ConcatenatedDecoder` decodes it.
 *
 * @example
 * concatenate(ccsds(), ccsdsConvolutional(), { interleave: 4 }).wordBits; // => 16332
 */
export class ConcatenatedCode extends BinaryEncoder {
  /** The code that encodes first. */
  readonly outer: Codec | BinaryEncoder;
  /** The code whose words are sent. */
  readonly inner: Codec | BinaryEncoder;
  /** The outer words in a frame. */
  readonly interleave: number;
  readonly #permutation: number[] | undefined;
  readonly #stages: Stages;

  static {
    stagesOf = (code) => code.#stages;
  }

  /** @internal */
  constructor(outerCode: unknown, innerCode: unknown, options: ConcatenationOptions) {
    const {
      interleave = 1,
      permutation,
      packed = false,
    } = checkOptions("concatenate", options, ["interleave", "permutation", "packed"]);
    const outer = stageOf("outer", outerCode);
    const frameBits =
      checkInteger("interleave", interleave, 1, Math.floor(2 ** LOG2_MAX_BITS / outer.wordBits)) * outer.wordBits;
    const inner = stageOf(
      "inner",
      innerCode instanceof ConvolutionalCode ? innerCode.block({ k: frameBits }) : innerCode,
    );
    const innerWords = Math.ceil(frameBits / inner.messageBits);
    checkSize("the bits of a frame", Math.log2(innerWords * inner.wordBits), LOG2_MAX_BITS);
    super(innerWords * inner.wordBits, interleave * outer.messageBits, packed);
    [this.outer, this.inner, this.interleave] = [outer.code, inner.code, interleave];

    const { symbolBits: size } = outer;
    const length = outer.wordBits / size;
    const order = (this.#permutation =
      permutation === undefined ? undefined : readPermutation(permutation, interleave * length));
    const symbolAt = (j: number): number => order?.[j] ?? (j % interleave) * length + Math.floor(j / interleave);
    const places = new Int32Array(frameBits).map((_, i) => size * symbolAt(Math.floor(i / size)) + (i % size));
    this.#stages = { outer, inner, innerWords, places };
  }

  toJSON(): ConcatenatedJSON {
    const [outer, inner] = [this.outer, this.inner].map((code) => code.toJSON() as ConcatenatedJSON["outer"]);
    const permutation = this.#permutation && { permutation: [...this.#permutation] };
    return {
      type: "Concatenated",
      outer,
      inner,
      interleave: this.interleave,
      ...permutation,
      packed: this.elementBits > 1,
    };
  }

  /** @internal */
  encodeBits(message: Uint8Array, word: Uint8Array): void {
    const { outer, inner, innerWords, places } = this.#stages;
    const [bits, frame] = [outer.encode(message), new Uint8Array(innerWords * inner.messageBits)];
    for (let i = 0; i < places.length; i++) frame[i] = bits[places[i]];
    word.set(inner.encode(frame));
  }
}

/**
 * Joins an outer code, an interleaver and an inner code. Symbols are sent highest bit first. An endless convolutional code is
 * ended with zeros after each frame. Any other inner code takes the frame in as many words as it needs, with zeros to fill the last.
 *
 * @throws RangeError if a code's symbols are not made of bits, or a frame has over 2²⁴ bits.
 * @example
 * const code = concatenate(new ReedSolomon({ n: 15, k: 11, field: GF(16) }), hammingCode(3));
 * [code.n, code.k]; // => [105, 44]
 */
export function concatenate(
  outer: Codec | BinaryEncoder,
  inner: Codec | BinaryEncoder | ConvolutionalCode,
  options: ConcatenationOptions = {},
): ConcatenatedCode {
  return new ConcatenatedCode(outer, inner, options);
}
