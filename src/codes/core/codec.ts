import type { Backend, Decoded, Engine } from "../../backend/engine.js";
import { checkLength, checkOptions, lengthOf, readPositions } from "../../support/checks.js";
import { type Bytes, type Symbols, allocate, outputFor, readFlags, readSymbols } from "../../support/symbols.js";
import type { LinearCode } from "../linear/linear-code.js";
import { beyondRepair } from "./errors.js";
import type { CodecJSON } from "./json-types.js";

/** The erasures of one word. */
export interface DecodeOptions {
  /** Positions known to be unreliable, in any order. One listed twice counts once. */
  erasures?: ArrayLike<number>;
}

/** Where the words of a batch go. */
export interface EncodeManyOptions<Out extends Uint8Array | Uint16Array = Uint8Array | Uint16Array> {
  /** An array of count·n symbols to fill. */
  out?: Out;
}

/** The erasures of a batch, and where its messages go. */
export interface DecodeManyOptions<Out extends Uint8Array | Uint16Array = Uint8Array | Uint16Array> {
  /** One flag for each symbol of the words, true or non-zero where it is unreliable. For `PackedBCH`, a bit mask. */
  erased?: ArrayLike<number | boolean>;
  /** An array of count·k symbols to fill. */
  out?: Out;
}

/** The outcome of decoding a batch. */
export interface DecodedMany<Out extends Uint8Array | Uint16Array = Symbols> {
  /** The message of a word beyond repair is passed through as received. */
  messages: Out;
  /** For each word, the number of symbols changed, or −1 where it is beyond repair. */
  corrections: Int32Array;
  /** The number of words beyond repair. */
  failures: number;
}

const NO_ERASURES: readonly number[] = [];
const DECODE_OPTIONS = ["erasures"] as const;
const ENCODE_MANY_OPTIONS = ["out"] as const;
const DECODE_MANY_OPTIONS = ["erased", "out"] as const;

/**
 * What every code can do. A word is in the order it is sent, inputs are never changed, and results are the caller's.
 *
 * With s erasures and design distance d, decoding succeeds exactly when a codeword differs from the word in e other
 * places with 2e + s < d, and it returns that codeword.
 */
export abstract class Codec {
  /** The length of a word. */
  readonly n: number;
  /** The length of a message. */
  readonly k: number;
  /** The back end in use: "wasm" where it can run, unless an option said otherwise. */
  readonly backend: Backend;
  readonly #engine: Engine;

  /** @internal */
  constructor(engine: Engine) {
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

  /** The codeword of a message of k symbols. */
  encode(message: ArrayLike<number>): Symbols {
    const engine = this.#engine;
    const symbols = this.read("message", message, engine.k);
    const word = allocate(engine.order, engine.n);
    engine.encode(symbols, word);
    return word;
  }

  /** Repairs a word of n symbols. It throws an `UncorrectableError` if the word is beyond repair. */
  decode(word: ArrayLike<number>, options?: DecodeOptions): Decoded {
    const symbols = this.read("word", word, this.#engine.n);
    const erasures = this.erasuresOf("decode", options);
    const decoded = this.#engine.decode(symbols, erasures);
    if (decoded) return decoded;
    throw beyondRepair(this.designDistance, new Set(erasures).size);
  }

  /** As {@link decode}, but a word beyond repair gives `undefined`. A wrong argument still throws. */
  tryDecode(word: ArrayLike<number>, options?: DecodeOptions): Decoded | undefined {
    return this.#engine.decode(this.read("word", word, this.#engine.n), this.erasuresOf("tryDecode", options));
  }

  /** Whether a word of n symbols belongs to the code. */
  isCodeword(word: ArrayLike<number>): boolean {
    return this.#engine.isCodeword(this.read("word", word, this.#engine.n));
  }

  /** Encodes messages that lie end to end in one array: count·k symbols give count·n. */
  encodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    messages: ArrayLike<number>,
    options: EncodeManyOptions<Out> = {},
  ): Out {
    const { count, symbols, words } = this.planEncoding(
      messages,
      checkOptions("encodeMany", options, ENCODE_MANY_OPTIONS),
    );
    if (count) this.#engine.encode(symbols, words);
    return words as Out;
  }

  /** Decodes words that lie end to end in one array. It does not throw for words beyond repair: check `failures`. */
  decodeMany<Out extends Uint8Array | Uint16Array = Symbols>(
    words: ArrayLike<number>,
    options: DecodeManyOptions<Out> = {},
  ): DecodedMany<Out> {
    checkOptions("decodeMany", options, DECODE_MANY_OPTIONS);
    const { symbols, flags, messages, corrections } = this.planDecoding(words, options);
    const failures = corrections.length && this.#engine.decodeMany(symbols, flags, messages, corrections);
    return { messages: messages as Out, corrections, failures };
  }

  /** Plain data, from which `codeFromJSON` makes this code again. */
  abstract toJSON(): CodecJSON;

  /** @internal The linear code, with one symbol an element, that has the same distances between its words. */
  abstract get linear(): LinearCode;

  /** @internal */
  get engine(): Engine {
    return this.#engine;
  }

  /** @internal Checks all of a batch before anything is written. */
  planEncoding(
    messages: ArrayLike<number>,
    { out }: EncodeManyOptions,
  ): { count: number; symbols: Symbols; words: Symbols } {
    const { n, k, order } = this.#engine;
    const count = countOf("messages", messages, "k", k);
    const words = outputFor("out", out, order, count * n, { messages });
    return { count, symbols: readSymbols("messages", messages, order), words };
  }

  /** @internal */
  planDecoding(
    words: ArrayLike<number>,
    { erased, out }: DecodeManyOptions,
  ): { symbols: Symbols; flags: Bytes | undefined; messages: Symbols; corrections: Int32Array } {
    const { n, k, order, packed } = this.#engine;
    const count = countOf("words", words, "n", n);
    const symbols = readSymbols("words", words, order);
    const flags = erased === undefined ? undefined : readFlags("erased", erased, symbols.length, "words", packed);
    const messages = outputFor("out", out, order, count * k, { words, erased });
    return { symbols, flags, messages, corrections: new Int32Array(count) };
  }

  /** @internal */
  read(name: string, values: ArrayLike<number>, length: number): Symbols {
    checkLength(name, values, length, this.#engine.packed ? "bytes" : "symbols");
    return readSymbols(name, values, this.#engine.order);
  }

  /** @internal */
  erasuresOf(owner: string, options: DecodeOptions | undefined): readonly number[] {
    const erasures = options === undefined ? undefined : checkOptions(owner, options, DECODE_OPTIONS).erasures;
    if (erasures === undefined) return NO_ERASURES;
    const { n, packed } = this.#engine;
    return readPositions("erasures", erasures, (packed ? 8 * n : n) - 1);
  }
}

function countOf(name: string, values: unknown, sizeName: string, size: number): number {
  const length = lengthOf(name, values);
  if (length && length % size !== 0) {
    throw new RangeError(`the length of ${name} must be a multiple of ${sizeName} = ${size}, got ${length}`);
  }
  return length && length / size;
}
