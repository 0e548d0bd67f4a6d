// Data of any length, in one call.

import type { Codec } from "../codes/codec.js";
import { UncorrectableError } from "../codes/errors.js";
import { checkInteger, checkOptions } from "../support/checks.js";
import { type Bytes, readBytes } from "../support/symbols.js";
import { Framer } from "./frames.js";
import { type ByteRange, describeRanges, readRanges } from "./ranges.js";

/** How long data is cut into frames. Encoder and decoder must agree on it. */
export interface FramingOptions {
  /** The words in a frame. A burst of interleave·t bytes can be repaired. The default is 1. */
  interleave?: number;
}

/** How long data was framed, and which of its bytes are unreliable. */
export interface DecodeBytesOptions extends FramingOptions {
  /** Bytes of the encoded data that are known to be unreliable: offsets, ranges or both. */
  erasures?: ArrayLike<number | ByteRange>;
}

/** The outcome of decoding long data. */
export interface DecodedBytes {
  data: Bytes;
  /** The symbols changed, parity included. For a `PackedBCH` they are bits. */
  corrections: number;
}

/** The `UncorrectableError` of long data, whose `name` it keeps. It holds what could be saved. */
export class LostDataError extends UncorrectableError {
  /** The data from `offset` on: repaired outside the lost ranges, and within them as received where a word failed. */
  readonly data: Bytes;
  /** It is 0, except in a stream, which has delivered the data before it. */
  readonly offset: number;
  /** The ranges that cannot be trusted, ascending, counted from the start of the decoded data. */
  readonly lost: ByteRange[];
  /** The symbols changed in the words of `data` that were repaired. */
  readonly corrections: number;

  constructor({ data, lost, corrections }: DecodedBytes & { lost: ByteRange[] }, offset = 0) {
    super(`the data is beyond repair in bytes ${describeRanges(lost)}`);
    // Printing the error should not print the data.
    this.data = data;
    Object.defineProperty(this, "data", { enumerable: false });
    this.offset = offset;
    this.lost = lost;
    this.corrections = corrections;
  }
}

export function framerFor(owner: string, code: Codec, options: FramingOptions): Framer {
  return new Framer(code, checkOptions(owner, options, ["interleave"]).interleave);
}

/** Encodes any number of bytes with a Reed–Solomon code over GF(256) or a `PackedBCH`. There is no header. */
export function encodeBytes(code: Codec, bytes: ArrayLike<number>, options: FramingOptions = {}): Bytes {
  return framerFor("encodeBytes", code, options).encode(readBytes("bytes", bytes));
}

/** The inverse of {@link encodeBytes}, with the same code and `interleave`. It may throw a {@link LostDataError}. */
export function decodeBytes(code: Codec, encoded: ArrayLike<number>, options: DecodeBytesOptions = {}): DecodedBytes {
  const { interleave, erasures = [] } = checkOptions("decodeBytes", options, ["interleave", "erasures"]);
  const framer = new Framer(code, interleave);
  const bytes = readBytes("encoded", encoded);
  const salvage = framer.decode(bytes, 0, readRanges("erasures", erasures, bytes.length));
  if (salvage.lost.length) throw new LostDataError(salvage, 0);
  return { data: salvage.data, corrections: salvage.corrections };
}

/** The length of what {@link encodeBytes} makes of so many bytes. */
export function encodedLength(code: Codec, length: number, options: FramingOptions = {}): number {
  return framerFor("encodedLength", code, options).encodedLength(checkInteger("length", length, 0, 2 ** 44));
}

/** The length of what {@link decodeBytes} makes of so many bytes. A length that no data encodes to is a `RangeError`. */
export function decodedLength(code: Codec, length: number, options: FramingOptions = {}): number {
  return framerFor("decodedLength", code, options).decodedLength(checkInteger("length", length, 0));
}
