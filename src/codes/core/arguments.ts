// Checks the arguments of a codec's calls against its engine. The worker pool checks its arguments with the same
// functions.

import type { Batch, Engine } from "../../backend/engine/engine.js";
import { checkInteger, checkOptions, lengthOf, readPositions } from "../../support/checks.js";
import { lengthError } from "../../support/errors.js";
import {
  type ByteSource,
  elementsOf,
  outputFor,
  readFlags,
  readSymbols,
  readWord,
  type Symbols,
} from "../../support/symbols.js";

/** The erasures of one word, and how many errors to accept. */
export interface DecodeOptions {
  /** Positions known to be unreliable, in any order. One listed twice counts once. */
  erasures?: ArrayLike<number>;
  /**
   * The most errors to accept outside the erasures. It can only narrow the guarantee, which makes a miscorrection less
   * likely. With 0 the code detects errors and corrects none.
   */
  radius?: number;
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
  /** The most errors to accept in a word, outside its erasures. */
  radius?: number;
  /** An array of count·k symbols to fill. */
  out?: Out;
}

const NO_ERASURES: readonly number[] = [];
const DECODE_OPTIONS = ["erasures", "radius"] as const;

/** One word or message. */
export function readArray(engine: Engine, name: string, values: ByteSource, length: number): Symbols {
  return readWord(name, values, length, engine.order, engine.packed ? "bytes" : "symbols");
}

export function readErasures(
  { n, packed }: Engine,
  owner: string,
  options: DecodeOptions | undefined,
): readonly number[] {
  const erasures = options === undefined ? undefined : checkOptions(owner, options, DECODE_OPTIONS, 1).erasures;
  return erasures === undefined ? NO_ERASURES : readPositions("erasures", erasures, (packed ? 8 * n : n) - 1);
}

export function readRadius(radius: number | undefined): number | undefined {
  return radius === undefined ? undefined : checkInteger("radius", radius, 0);
}

/** Checks all of a batch before anything is written. */
export function planEncoding(
  { n, k, order }: Pick<Engine, "n" | "k" | "order">,
  source: ByteSource,
  { out }: EncodeManyOptions,
): { count: number; symbols: Symbols; words: Symbols } {
  const messages = elementsOf("messages", source, order);
  const count = countOf("messages", messages, "k", k);
  const words = outputFor("out", out, order, count * n, { messages });
  return { count, symbols: readSymbols("messages", messages, order), words };
}

/** Checks all of a batch before anything is written. */
export function planDecoding(
  { n, k, order, packed }: Engine,
  source: ByteSource,
  { erased, out, radius }: DecodeManyOptions,
): Batch {
  const words = elementsOf("words", source, order);
  const count = countOf("words", words, "n", n);
  const symbols = readSymbols("words", words, order);
  return {
    words: symbols,
    erased: erased === undefined ? undefined : readFlags("erased", erased, symbols.length, "words", packed),
    messages: outputFor("out", out, order, count * k, { words, erased }),
    corrections: new Int32Array(count),
    radius: readRadius(radius),
  };
}

function countOf(name: string, values: unknown, sizeName: string, size: number): number {
  const length = lengthOf(name, values);
  if (length && length % size !== 0) {
    throw lengthError(`the length of ${name} must be a multiple of ${sizeName} = ${size}, got ${length}`);
  }
  return length && length / size;
}
