// What every code has in common; start here. A `Codec` checks its arguments and hands them to an `Engine`, the object
// that encodes and decodes. The rest of a code's internal state is a record called its parts, which `partsOf` returns.
// The other files here hold the argument checks, the maps between codes, and the engines that wrap another engine.

import { range } from "../../algebra/integers.js";
import type { Decoded, Engine } from "../../backend/engine/engine.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { checkOptions, wrongType } from "../../support/checks.js";
import { allocate, type Bytes, type ByteSource, differences, type Symbols } from "../../support/symbols.js";
import type { HOLDS, SymbolsOf, Unsure } from "../../support/widths.js";
import {
  type DecodeManyOptions,
  type DecodeOptions,
  type EncodeManyOptions,
  planDecoding,
  planEncoding,
  readArray,
  readErasures,
  readRadius,
} from "./arguments.js";
import type { Encoder } from "./encoder.js";
import { beyondRepair } from "./errors.js";
import type { CodecJSON } from "./json-types.js";
import type { ArrayMap } from "./maps.js";
import { decodeBatch, decodeWithin } from "./radius.js";

/** The outcome of decoding a batch. */
export interface DecodedMany<Out extends Uint8Array | Uint16Array = Symbols> {
  /** The message of a word beyond repair is passed through as received. */
  messages: Out;
  /** For each word, the number of symbols changed, or −1 where it is beyond repair. */
  corrections: Int32Array;
  /** The number of words beyond repair. */
  failures: number;
}

/** A derived code is an inner code and a map between the words of the two. */
export interface Derivation {
  readonly inner: Codec;
  readonly words: ArrayMap;
}

/** What a code is made of. It is fixed when the code is constructed. Each kind of code adds fields of its own. */
export interface CodecParts {
  readonly engine: Engine;
  readonly derivation?: Derivation;
  /** These two are a linear code's: see `LinearParts`. */
  readonly designDistance?: number;
  readonly distance?: { readonly known: number | undefined };
}

/** The one way to look inside a code. It is for the library's own use, and no entry point exports it. */
export let partsOf: (code: Codec) => CodecParts;

const ENCODE_MANY_OPTIONS = ["out"] as const;
const DECODE_MANY_OPTIONS = ["erased", "out", "radius"] as const;

/**
 * The base class of the codes. A word's symbols are in the order that they are sent. No method changes its inputs, and
 * the caller owns the arrays that it returns. Those of a `Codec<Bytes>` are known to be bytes.
 *
 * With s erasures and design distance d, decoding succeeds exactly when a codeword differs from the word in e other
 * places with 2e + s < d, and it returns that codeword.
 *
 * @example
 * [dvb(), golayCode(), linuxNand()].map((code) => code.t); // => [8, 3, 4]
 */
export abstract class Codec<S extends Bytes = Unsure> implements Encoder {
  declare readonly [HOLDS]?: S;
  /** The length of a word. */
  readonly n: number;
  /** The length of a message. */
  readonly k: number;
  /** The back end in use: "wasm" where it can run, unless an option said otherwise. */
  readonly backend: Backend;
  readonly #parts: CodecParts;
  readonly #engine: Engine;

  static {
    partsOf = (code) => code.#parts;
  }

  /** @internal */
  constructor(parts: CodecParts) {
    const { engine } = parts;
    this.#parts = parts;
    this.n = engine.n;
    this.k = engine.k;
    this.backend = engine.backend;
    this.#engine = engine;
  }

  /** The d of the decoder's guarantee. The true minimum distance is at least this. */
  abstract get designDistance(): number;

  /** The errors that are always corrected: ⌊(d − 1)/2⌋. */
  get t(): number {
    return (this.designDistance - 1) >> 1;
  }

  /** k/n. The rate in bits for each symbol is log₂ q times this. */
  get rate(): number {
    return this.k / this.n;
  }

  /** The bits of a message over the bits that are sent. Unlike `rate`, it leaves out a packed code's padding. */
  get bitRate(): number {
    return this.#parts.derivation && this.#engine.packed ? this.#parts.derivation.inner.bitRate : this.rate;
  }

  /**
   * The codeword of a message of k symbols.
   *
   * @throws RangeError if the message has another length, or a symbol is outside the alphabet.
   * @example
   * dataMatrix({ n: 8, k: 3 }).encode([142, 164, 186]); // => [142, 164, 186, 114, 25, 5, 88, 102]
   */
  encode(message: ByteSource): SymbolsOf<S> {
    const engine = this.#engine;
    const symbols = readArray(engine, "message", message, engine.k);
    const word = allocate(engine.order, engine.n);
    engine.encode(symbols, word);
    return word as SymbolsOf<S>;
  }

  /**
   * Repairs a word of n symbols.
   *
   * @throws {@link UncorrectableError} if the word is beyond repair.
   * @throws RangeError if the word has another length, or a symbol or an erasure is out of range.
   * @example
   * dataMatrix({ n: 8, k: 3 }).decode([0, 0, 186, 114, 25, 5, 88, 0], { erasures: [0] }).message; // => [142, 164, 186]
   */
  decode(word: ByteSource, options?: DecodeOptions): Decoded<SymbolsOf<S>> {
    const symbols = this.#read(word);
    const erasures = readErasures(this.#engine, "decode", options);
    const radius = readRadius(options?.radius);
    const decoded = decodeWithin(this.#engine, symbols, erasures, radius);
    if (decoded) return decoded as Decoded<SymbolsOf<S>>;
    throw beyondRepair(this, new Set(erasures).size, radius, knownDistanceOf(this));
  }

  /**
   * As {@link decode}, but a word beyond repair gives `undefined`.
   *
   * @throws RangeError if the word has another length, or a symbol or an erasure is out of range.
   * @example
   * dataMatrix({ n: 8, k: 3 }).tryDecode([0, 0, 0, 114, 25, 5, 88, 102]); // => undefined
   */
  tryDecode(word: ByteSource, options?: DecodeOptions): Decoded<SymbolsOf<S>> | undefined {
    const engine = this.#engine;
    return decodeWithin(
      engine,
      this.#read(word),
      readErasures(engine, "tryDecode", options),
      readRadius(options?.radius),
    ) as Decoded<SymbolsOf<S>> | undefined;
  }

  /** Whether a word of n symbols belongs to the code. */
  isCodeword(word: ByteSource): boolean {
    return this.#engine.isCodeword(this.#read(word));
  }

  /**
   * Encodes messages that lie end to end in one array: count·k symbols give count·n.
   *
   * @throws RangeError if the messages are not whole, or `out` has another length or overlaps them.
   * @example
   * repetitionCode(3).encodeMany([1, 0]); // => [1, 1, 1, 0, 0, 0]
   */
  encodeMany<Out extends Uint8Array | Uint16Array = SymbolsOf<S>>(
    messages: ByteSource,
    options: EncodeManyOptions<Out> = {},
  ): Out {
    const { count, symbols, words } = planEncoding(
      this.#engine,
      messages,
      checkOptions("encodeMany", options, ENCODE_MANY_OPTIONS),
    );
    if (count) this.#engine.encode(symbols, words);
    return words as Out;
  }

  /**
   * Decodes words that lie end to end in one array. It does not throw for words beyond repair: check `failures`.
   *
   * @throws RangeError if the words are not whole, or `erased` or `out` has another length.
   * @example
   * repetitionCode(4).decodeMany([1, 1, 1, 0, 1, 1, 0, 0]).corrections; // => [1, -1]
   */
  decodeMany<Out extends Uint8Array | Uint16Array = SymbolsOf<S>>(
    words: ByteSource,
    options: DecodeManyOptions<Out> = {},
  ): DecodedMany<Out> {
    checkOptions("decodeMany", options, DECODE_MANY_OPTIONS);
    const batch = planDecoding(this.#engine, words, options);
    const { messages, corrections } = batch;
    const failures = corrections.length && decodeBatch(this.#engine, batch);
    return { messages: messages as Out, corrections, failures };
  }

  /** Plain data, from which `codeFromJSON` makes this code again. */
  abstract toJSON(): CodecJSON;

  #read(word: ByteSource): Symbols {
    return readArray(this.#engine, "word", word, this.n);
  }
}

/** The distance that a code decodes to, if it can be told without a search. */
function knownDistanceOf(code: Codec): number | undefined {
  const { designDistance, distance, derivation } = partsOf(code);
  return designDistance ?? (distance ? distance.known : derivation && knownDistanceOf(derivation.inner));
}

export function engineOf(code: Codec): Engine {
  return partsOf(code).engine;
}

/** A word of a derived code as a word of the code inside it. A code with none inside it gives the word back. */
export function innerWord(code: Codec, word: Symbols): Symbols {
  const { derivation } = partsOf(code);
  if (!derivation) return word;
  const { order, n } = engineOf(derivation.inner);
  const inner = allocate(order, n);
  derivation.words.toInner(word, inner);
  return inner;
}

/** The inverse of {@link innerWord}. */
export function outerWord(code: Codec, inner: Symbols): Symbols {
  const { derivation, engine } = partsOf(code);
  if (!derivation) return inner;
  const word = allocate(engine.order, engine.n);
  derivation.words.fromInner(inner, word);
  return word;
}

export function checkCodec(code: unknown): Codec {
  if (code instanceof Codec) return code;
  throw wrongType("code", "a codec", code);
}

/** For a packed code, the bits that differ, apart from the padding. */
export function changedPositions(code: Codec, word: Symbols, codeword: Symbols): number[] {
  if (!engineOf(code).packed) return differences(word, codeword);
  const plain = outerWord(code, innerWord(code, word));
  return range(0, 8 * code.n).filter((bit) => ((plain[bit >> 3] ^ codeword[bit >> 3]) >> (bit & 7)) & 1);
}
