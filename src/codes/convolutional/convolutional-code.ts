// Convolutional codes. Start here: a `ConvolutionalCode` is endless, and its `block` has a length. register.ts encodes, and
// spectrum.ts finds the distances. src/soft/viterbi decodes.

import { range } from "../../algebra/integers.js";
import { MAX_TRELLIS_BITS, MAX_TRELLIS_NODES, MAX_TRELLIS_SYMBOLS, type Trellis } from "../../backend/viterbi/index.js";
import {
  checkBoolean,
  checkChoice,
  checkCount,
  checkInteger,
  checkLength,
  checkOptions,
  lengthOf,
} from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Bytes, type ByteSource, elementsOf, readSymbols, readWord } from "../../support/symbols.js";
import { BinaryEncoder, type PackingOptions } from "../core/binary-encoder.js";
import { ShiftRegister, type Taps } from "./register.js";
import { ErrorEvents, type SpectrumTerm } from "./spectrum.js";

/** A feedforward convolutional code with one input bit a step. */
export interface ConvolutionalCodeOptions {
  /** Two to eight, in the order that their outputs are sent. The highest bit taps the newest input, as in CCSDS and MATLAB. */
  generators: ArrayLike<number>;
  /** K, from 3 to 15: the bits that an output can tap. The default is the length of the longest generator. */
  constraintLength?: number;
  /** For each generator, whether its output is inverted. */
  invert?: ArrayLike<boolean>;
  /** A row for each generator, with a 1 for each step at which its output is sent. The rows repeat, with a period of up to 32. */
  puncture?: ArrayLike<ArrayLike<number>>;
  /** Allows a catastrophic code, in which a few channel errors can cause endless wrong bits. */
  allowCatastrophic?: boolean;
}

/** What `toJSON` returns for a `ConvolutionalCode`. */
export interface ConvolutionalJSON {
  type: "Convolutional";
  generators: number[];
  constraintLength: number;
  invert: boolean[];
  puncture: number[][];
  /** Left out unless the code is catastrophic. */
  allowCatastrophic?: boolean;
}

/** How a block ends: with K − 1 zeros, where its message ends, or in the state in which it began. */
export type Termination = "zero" | "none" | "tail-biting";

/** A block of a convolutional code. */
export interface BlockOptions extends PackingOptions {
  /** The bits of a message. */
  k: number;
  /** The default is "zero". */
  termination?: Termination;
}

/** What `toJSON` returns for a `ConvolutionalBlock`. k counts bits. */
export interface ConvolutionalBlockJSON extends Required<BlockOptions> {
  type: "ConvolutionalBlock";
  code: ConvolutionalJSON;
}

function readTaps(options: ConvolutionalCodeOptions): Taps {
  const width = checkInteger("the number of generators", lengthOf("generators", options.generators), 2, 8);
  const generators = range(0, width).map((i) =>
    checkInteger(`generators[${i}]`, options.generators[i], 1, 2 ** 15 - 1),
  );
  const longest = 32 - Math.clz32(Math.max(...generators));
  const {
    constraintLength = longest,
    invert = generators.map(() => false),
    puncture = generators.map(() => [1]),
  } = options;
  checkInteger("constraintLength", constraintLength, Math.max(3, longest), 15, " that holds each generator");
  checkLength("invert", invert, width, "flags, one for each generator");
  checkLength("puncture", puncture, width, "rows, one for each generator");
  const period = checkInteger("the length of puncture[0]", lengthOf("puncture[0]", puncture[0]), 1, 32);
  const rows = generators.map((_, i) => [...readWord(`puncture[${i}]`, puncture[i], period, 2)]);
  checkInteger(
    "the ones of puncture",
    rows.flat().filter(Boolean).length,
    period,
    width * period,
    ", at least one a step on average",
  );
  return {
    generators,
    constraintLength,
    invert: generators.map((_, i) => checkBoolean(`invert[${i}]`, invert[i])),
    puncture: rows,
  };
}

/** The library's own way to a code's register. */
export let registerOf: (code: ConvolutionalCode) => ShiftRegister;

/**
 * A convolutional code. Encode a {@link ConvolutionalCode.block | block} of it and decode that with a `ViterbiDecoder`, or
 * encode a {@link ConvolutionalCode.stream | stream} and decode that with a `ViterbiStream`.
 *
 * @throws RangeError if the code or its puncturing is catastrophic, or a parameter is out of range.
 * @example
 * new ConvolutionalCode({ generators: [0o7, 0o5] }).block({ k: 2 }).encode([1, 0]); // => [1, 1, 1, 0, 1, 1, 0, 0]
 */
export class ConvolutionalCode {
  /** The taps of each output. */
  readonly generators: readonly number[];
  /** K: the bits that an output can tap. */
  readonly constraintLength: number;
  /** The message bits for each bit sent, after puncturing. */
  readonly rate: number;
  readonly #taps: Taps;
  readonly #register: ShiftRegister;
  readonly #isCatastrophic: boolean;
  #freeDistance: number | undefined;

  static {
    registerOf = (code) => code.#register;
  }

  constructor(options: ConvolutionalCodeOptions) {
    checkOptions("ConvolutionalCode", options, [
      "generators",
      "constraintLength",
      "invert",
      "puncture",
      "allowCatastrophic",
    ]);
    const taps = (this.#taps = readTaps(options));
    const register = (this.#register = new ShiftRegister(taps));
    this.#isCatastrophic = new ErrorEvents(register).isCatastrophic();
    if (!checkBoolean("allowCatastrophic", options.allowCatastrophic ?? false) && this.#isCatastrophic) {
      const octal = taps.generators.map((generator) => `0o${generator.toString(8)}`).join(", ");
      throw valueError(
        `generators and puncture must not make a catastrophic code without allowCatastrophic, got ${octal}${register.isPunctured ? ` with ${JSON.stringify(taps.puncture)}` : ""}`,
      );
    }
    this.generators = Object.freeze([...taps.generators]);
    this.constraintLength = taps.constraintLength;
    this.rate = register.sent.length / register.sentBy(register.sent.length);
  }

  /** The fewest bits in which two endless words differ, where their messages differ in finitely many. */
  get freeDistance(): number {
    return (this.#freeDistance ??= new ErrorEvents(this.#register).freeDistance());
  }

  /**
   * The distance spectrum: the error events of each weight, for up to 64 weights from the free distance on. A count above 2⁵³
   * is rounded.
   *
   * @throws RangeError if the code is catastrophic, or the count would take too long.
   * @example
   * new ConvolutionalCode({ generators: [0o7, 0o5] }).spectrum(3).map(({ bitErrors }) => bitErrors); // => [1, 4, 12]
   */
  spectrum(terms = 10): SpectrumTerm[] {
    if (this.#isCatastrophic) throw valueError("the code must have a finite spectrum, got a catastrophic one");
    return new ErrorEvents(this.#register).spectrum(checkInteger("terms", terms, 1, 64));
  }

  /**
   * The block code of k message bits. Puncturing starts anew in each word, and runs on through the tail.
   *
   * @throws RangeError if k is past the limit for this code.
   */
  block(options: BlockOptions): ConvolutionalBlock {
    return new ConvolutionalBlock(this, options);
  }

  /**
   * An encoder of endless bits, which starts from zeros. Each `push` gives the bits to send for some more.
   *
   * @example
   * const encoder = new ConvolutionalCode({ generators: [0o7, 0o5] }).stream();
   * [...encoder.push([1]), ...encoder.push([0])]; // => [1, 1, 1, 0]
   */
  stream(): { push(bits: ByteSource): Bytes } {
    const register = this.#register;
    let [state, phase] = [0, 0];
    return {
      push(given) {
        checkCount("bits", lengthOf("bits", elementsOf("bits", given)), 2 ** 28);
        const bits = readSymbols("bits", given, 2) as Bytes;
        const word = new Uint8Array(register.sentBy(phase + bits.length) - register.sentBy(phase));
        state = register.shift(bits, state, phase, word);
        phase = (phase + bits.length) % register.sent.length;
        return word;
      },
    };
  }

  /** Plain data, from which `codeFromJSON` makes this code again. */
  toJSON(): ConvolutionalJSON {
    const { generators, constraintLength, invert, puncture } = this.#taps;
    return {
      type: "Convolutional",
      generators: [...generators],
      constraintLength,
      invert: [...invert],
      puncture: puncture.map((row) => [...row]),
      ...(this.#isCatastrophic && { allowCatastrophic: true }),
    };
  }
}

/** The most input bits that one search of a code's trellis takes. */
export function maxTrellisBits({ states, width }: Trellis): number {
  return Math.floor(Math.min(MAX_TRELLIS_BITS, MAX_TRELLIS_SYMBOLS / width, MAX_TRELLIS_NODES / states));
}

/**
 * The block code that {@link ConvolutionalCode.block} makes. It shares this file with that class, as each names the other.
 *
 * @example
 * ccsdsConvolutional().block({ k: 8160 }).n; // => 16332
 */
export class ConvolutionalBlock extends BinaryEncoder {
  /** The endless code. */
  readonly code: ConvolutionalCode;
  /** How a word ends. */
  readonly termination: Termination;

  /** @internal */
  constructor(code: ConvolutionalCode, options: BlockOptions) {
    const { k, termination = "zero", packed = false } = checkOptions("block", options, ["k", "termination", "packed"]);
    const register = registerOf(code);
    checkInteger("k", k, 1, maxTrellisBits(register.trellis), " for this code");
    checkChoice("termination", termination, ["zero", "none", "tail-biting"]);
    const n = register.sentBy(termination === "zero" ? k + register.memory : k);
    super(checkInteger("the bits that a block sends", n, k), k, packed);
    this.code = code;
    this.termination = termination;
  }

  toJSON(): ConvolutionalBlockJSON {
    const { code, messageBits: k, termination } = this;
    return { type: "ConvolutionalBlock", code: code.toJSON(), k, termination, packed: this.elementBits > 1 };
  }

  /** @internal */
  encodeBits(message: Uint8Array, word: Uint8Array): void {
    const register = registerOf(this.code);
    const k = message.length;
    let state = 0;
    // A tail-biting register starts with the last bits of the message, which goes round again if it is shorter.
    for (let age = 0; this.termination === "tail-biting" && age < register.memory; age++)
      state |= message[k - 1 - (age % k)] << age;
    state = register.shift(message, state, 0, word);
    if (this.termination === "zero")
      register.shift(new Uint8Array(register.memory), state, k, word.subarray(register.sentBy(k)));
  }
}
