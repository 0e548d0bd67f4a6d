import { range } from "../algebra/integers.js";
import { checkBoolean, checkInteger, checkOptions, classOf } from "../support/checks.js";
import { lengthError } from "../support/errors.js";
import { allocate, type Bytes, type ByteSource, elementsOf, readSymbols, type Symbols } from "../support/symbols.js";
import { transpose } from "../support/transpose.js";
import type { Chunk } from "./chunks.js";

const MAX_SYMBOLS = 2 ** 26;

/** An interleaver has no field, so bytes stay bytes and anything else is taken as 16-bit symbols. */
function read(source: ByteSource): [symbols: Symbols, order: number] {
  const symbols = elementsOf("symbols", source);
  const order = classOf(symbols) === "Uint8Array" ? 256 : 65536;
  return [readSymbols("symbols", symbols, order), order];
}

/**
 * Writes `depth` words of `length` symbols as rows, and reads them out by columns. A burst of `depth` symbols then hits
 * each word once. A `Uint8Array` gives a `Uint8Array`, and anything else a `Uint16Array`.
 *
 * @throws RangeError if the depth or the length is out of range.
 * @example
 * new BlockInterleaver({ depth: 2, length: 3 }).interleave([1, 2, 3, 4, 5, 6]); // => [1, 4, 2, 5, 3, 6]
 */
export class BlockInterleaver {
  /** The number of words in a block. */
  readonly depth: number;
  /** The number of symbols in a word. */
  readonly length: number;

  constructor(options: { depth: number; length: number }) {
    const { depth, length } = checkOptions("BlockInterleaver", options, ["depth", "length"]);
    this.length = checkInteger("length", length, 1, MAX_SYMBOLS);
    this.depth = checkInteger("depth", depth, 1, Math.floor(MAX_SYMBOLS / length));
  }

  /** Takes whole blocks of depth·length symbols. */
  interleave(symbols: Chunk): Bytes;
  /** The same for symbols of any width. */
  interleave(symbols: ByteSource): Symbols;
  interleave(symbols: ByteSource): Symbols {
    return this.#transpose(symbols, this.depth, this.length);
  }

  /** The inverse of {@link interleave}. It serves for erasure flags too. */
  deinterleave(symbols: Chunk): Bytes;
  /** The same for symbols of any width. */
  deinterleave(symbols: ByteSource): Symbols;
  deinterleave(symbols: ByteSource): Symbols {
    return this.#transpose(symbols, this.length, this.depth);
  }

  #transpose(symbols: ByteSource, rows: number, columns: number): Symbols {
    const [from, order] = read(symbols);
    if (from.length % (rows * columns)) {
      throw lengthError(`the length of symbols must be a multiple of ${rows * columns}, got ${from.length}`);
    }
    const to = allocate(order, from.length);
    transpose(from, to, rows, columns);
    return to;
  }
}

/** The shape of a `ConvolutionalInterleaver`. */
export interface ConvolutionalOptions {
  /** The number of delay lines, which take the symbols in turn. DVB has 12. */
  branches: number;
  /** How many more symbols each line holds than the one before. DVB has 17. */
  delay: number;
  /** Whether this is the receiving end, with the longest line first. The default is false. */
  inverse?: boolean;
}

/**
 * A convolutional interleaver, or with `inverse` its de-interleaver. It keeps state, and its delay lines start as
 * zeros. Forney, "Burst-correcting codes for the classic bursty channel" (1971).
 *
 * @throws RangeError if the branches or the delay are out of range.
 * @example
 * new ConvolutionalInterleaver({ branches: 2, delay: 1 }).push([1, 2, 3, 4]); // => [1, 0, 3, 2]
 */
export class ConvolutionalInterleaver {
  /** The delay, in symbols, through the interleaver and the de-interleaver together. */
  readonly latency: number;
  readonly #lines: Uint16Array[];
  #count = 0;
  #holdsWide = false;

  constructor(options: ConvolutionalOptions) {
    const {
      branches,
      delay,
      inverse = false,
    } = checkOptions("ConvolutionalInterleaver", options, ["branches", "delay", "inverse"]);
    checkInteger("branches", branches, 1, 4096);
    checkInteger("delay", delay, 1, Math.floor(MAX_SYMBOLS / branches ** 2));
    this.latency = branches * (branches - 1) * delay;
    this.#lines = range(0, branches).map((branch) => new Uint16Array(branch * delay));
    if (checkBoolean("inverse", inverse)) this.#lines.reverse();
  }

  /** Takes any number of symbols and gives as many. They are a `Uint8Array` if all inputs so far were. */
  push(symbols: ByteSource): Symbols {
    const [from, order] = read(symbols);
    this.#holdsWide ||= order > 256;
    const to = allocate(this.#holdsWide ? 65536 : 256, from.length);
    const lines = this.#lines;
    for (let i = 0; i < from.length; i++, this.#count++) {
      const line = lines[this.#count % lines.length];
      const at = line.length && Math.floor(this.#count / lines.length) % line.length;
      to[i] = line.length ? line[at] : from[i];
      if (line.length) line[at] = from[i];
    }
    return to;
  }
}
