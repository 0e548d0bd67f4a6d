// Long data: bytes of any length, cut into frames of interleaved codewords. Start here, with the functions that take
// all the data in one call. streams.ts does the same for Web streams, and core/framing.ts explains the design.

import type { Codec } from "../codes/core/codec.js";
import { checkInteger, checkOptions } from "../support/checks.js";
import { type Bytes, type ByteSource, readBytes } from "../support/symbols.js";
import { salvagedLength } from "./core/framing.js";
import type { DecodedBytes } from "./core/outcomes.js";
import { readRanges } from "./core/ranges.js";
import {
  DECODE_BYTES_OPTIONS,
  type DecodeBytesOptions,
  FRAMING_OPTIONS,
  framingFor,
  type FramingOptions,
  roomForEncoding,
} from "./options.js";
import { Reception } from "./reception.js";

/** A call decodes this many frames at a time, which bounds the memory for their per-frame `Note` values. */
const SPAN_FRAMES = 2 ** 18;

/**
 * Encodes any number of bytes with a Reed–Solomon code over GF(256) or a `PackedBCH`. There is no header. Pass
 * `checked: true` unless the bytes must match a standard's.
 *
 * @throws RangeError if the code's symbols are not bytes, or a frame is too small for its check.
 * @example
 * encodeBytes(new ReedSolomon({ n: 255, k: 223 }), new Uint8Array(1000)).length; // => 1160
 */
export function encodeBytes(code: Codec, bytes: ByteSource, options: FramingOptions = {}): Bytes {
  const framing = framingFor(code, checkOptions("encodeBytes", options, FRAMING_OPTIONS));
  const data = readBytes("bytes", bytes);
  const encoded = roomForEncoding(framing, data.length);
  framing.encode(data, 0, true, encoded);
  return encoded;
}

/**
 * The inverse of {@link encodeBytes}, with the same code, `interleave` and `checked`.
 *
 * @throws {@link LostDataError} if some of the data is beyond repair.
 * @example
 * const encoded = encodeBytes(dvb(), [1, 2, 3], { checked: true });
 * decodeBytes(dvb(), encoded.fill(0, 0, 2), { checked: true }); // => { data: [1, 2, 3], corrections: 2 }
 */
export function decodeBytes(code: Codec, encoded: ByteSource, options: DecodeBytesOptions = {}): DecodedBytes {
  const { erasures = [] } = checkOptions("decodeBytes", options, DECODE_BYTES_OPTIONS);
  const reception = new Reception(code, options);
  const { framing } = reception;
  const bytes = readBytes("encoded", encoded);
  const erased = readRanges("erasures", erasures, bytes.length);
  const data = new Uint8Array(salvagedLength(framing, bytes.length));
  for (let first = 0, isLast = false; !isLast; first += SPAN_FRAMES) {
    const end = first + SPAN_FRAMES;
    isLast = end * framing.frameBytes >= bytes.length;
    const run = bytes.subarray(first * framing.frameBytes, end * framing.frameBytes);
    const into = data.subarray(first * framing.dataBytes, end * framing.dataBytes);
    reception.take(run, framing.decode(run, first, erased, into), isLast);
  }
  return reception.result(data);
}

/**
 * The length of what {@link encodeBytes} makes of so many bytes.
 *
 * @throws RangeError if the code's symbols are not bytes, or the length is out of range.
 * @example
 * encodedLength(dvb(), 1000); // => 1096
 */
export function encodedLength(code: Codec, length: number, options: FramingOptions = {}): number {
  const framing = framingFor(code, checkOptions("encodedLength", options, FRAMING_OPTIONS));
  return framing.encodedLength(checkInteger("length", length, 0, 2 ** 44));
}

/**
 * The length that {@link decodeBytes} gives for `length` encoded bytes.
 *
 * @throws RangeError if no data encodes to that length.
 * @example
 * decodedLength(dvb(), 1096); // => 1000
 */
export function decodedLength(code: Codec, length: number, options: FramingOptions = {}): number {
  const framing = framingFor(code, checkOptions("decodedLength", options, FRAMING_OPTIONS));
  return framing.decodedLength(checkInteger("length", length, 0));
}
