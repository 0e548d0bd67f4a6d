// A frame is depth·k data bytes and then their parity, and its byte j belongs to word j mod depth. So it is the
// transpose of its words. A short last frame is a whole one whose first bytes are fill, and are not sent.

import type { BulkEngine } from "../backend/bulk.js";
import type { Engine } from "../backend/engine.js";
import { bulkEngine } from "../backend/select.js";
import { BasisCode } from "../codes/basis-code.js";
import { BCH } from "../codes/bch.js";
import { Codec } from "../codes/codec.js";
import { PackedBCH } from "../codes/packed-bch.js";
import { MAX_LENGTH, checkInteger, wrongType } from "../support/checks.js";
import type { Bytes } from "../support/symbols.js";
import { type ByteRange, addRange, firstEndingAfter } from "./ranges.js";

const MAX_FRAME_BYTES = 2 ** 24;
/** Frames are worked on in pieces of about this size. */
const PIECE_BYTES = 32768;

/** What came of some frames. `lost` counts from the start of all the data. */
export interface Salvage {
  data: Bytes;
  corrections: number;
  lost: ByteRange[];
}

export class Framer {
  /** The bytes of a whole frame, before and after encoding. */
  readonly dataBytes: number;
  readonly frameBytes: number;
  readonly #engine: Engine;
  readonly #bulk: BulkEngine;
  readonly #depth: number;
  readonly #fill: number;
  /** Words, messages, the flags of words and the flags of frames, kept between calls. */
  readonly #scratch: (Bytes | undefined)[] = [];

  constructor(code: Codec, interleave: unknown = 1) {
    if (!(code instanceof BCH || code instanceof PackedBCH || code instanceof BasisCode)) {
      const rule = "a Reed–Solomon code over GF(256) or a PackedBCH";
      if (!((code as unknown) instanceof Codec)) throw wrongType("code", rule, code);
      throw new TypeError(`code must be ${rule}, got a (${code.n}, ${code.k}) code of another kind`);
    }
    const { n, k, order } = (this.#engine = code.engine);
    if (order !== 256) {
      throw new RangeError(
        `code must have bytes as symbols, got one over GF(${order})${order === 2 ? "; use a PackedBCH" : ""}`,
      );
    }
    this.#depth = checkInteger("interleave", interleave, 1, Math.floor(MAX_FRAME_BYTES / n));
    this.#bulk = bulkEngine(code.backend === "js" || this.#depth === 1 ? "js" : undefined);
    this.#fill = code instanceof PackedBCH && code.inverted ? 0xff : 0;
    this.dataBytes = this.#depth * k;
    this.frameBytes = this.#depth * n;
  }

  encodedLength(length: number, max = Number.MAX_SAFE_INTEGER): number {
    const encoded = length + Math.ceil(length / this.dataBytes) * (this.frameBytes - this.dataBytes);
    if (encoded <= max) return encoded;
    throw new RangeError(`the encoded data must have at most ${max} bytes, got ${encoded} from ${length}`);
  }

  /** An array for the encoding of so many bytes. */
  roomFor(length: number): Bytes {
    return new Uint8Array(this.encodedLength(length, MAX_LENGTH));
  }

  decodedLength(length: number): number {
    const parityBytes = this.frameBytes - this.dataBytes;
    const rest = length % this.frameBytes;
    if (rest && rest <= parityBytes) {
      const rule = `end in a frame of more than its ${parityBytes} parity bytes`;
      throw new RangeError(
        `the encoded data must ${rule}, got one of ${rest}: it is cut short, or the code or interleave is another`,
      );
    }
    return length - Math.ceil(length / this.frameBytes) * parityBytes;
  }

  /** Whole frames, and perhaps the short last one. */
  encode(data: Bytes, encoded = this.roomFor(data.length)): Bytes {
    const whole = Math.floor(data.length / this.dataBytes);
    this.#forEachPiece(whole, (first, end) => {
      this.#encodeFrames(this.#dataOf(data, first, end), this.#framesOf(encoded, first, end));
    });
    const rest = data.subarray(whole * this.dataBytes);
    if (rest.length) {
      const frame = new Uint8Array(this.frameBytes);
      this.#encodeFrames(this.#padded(rest, this.dataBytes), frame);
      encoded.set(frame.subarray(this.dataBytes - rest.length), whole * this.frameBytes);
    }
    return encoded;
  }

  /** Whole frames from frame `before` on, and perhaps the short last one. `erased` counts from the start of all frames. */
  decode(encoded: Bytes, before: number, erased: readonly ByteRange[], into?: Bytes): Salvage {
    const { dataBytes, frameBytes } = this;
    const result: Salvage = {
      data: into ?? new Uint8Array(this.decodedLength(encoded.length)),
      corrections: 0,
      lost: [],
    };
    const whole = Math.floor(encoded.length / frameBytes);
    this.#forEachPiece(whole, (first, end) => {
      const frames = this.#framesOf(encoded, first, end);
      const flags = this.#flags(erased, (before + first) * frameBytes, frames.length, 0);
      const counts = this.#decodeFrames(frames, flags, this.#dataOf(result.data, first, end));
      this.#tally(counts, (before + first) * dataBytes, 0, result);
    });

    const rest = encoded.subarray(whole * frameBytes);
    if (!rest.length) return result;
    const fillBytes = frameBytes - rest.length;
    const frame = this.#padded(rest, frameBytes);
    const data = new Uint8Array(dataBytes);
    const counts = this.#decodeFrames(
      frame,
      this.#flags(erased, (before + whole) * frameBytes, frameBytes, fillBytes),
      data,
    );
    // A change to the fill is a root among the omitted symbols.
    for (let j = 0; j < fillBytes; j++) if (data[j] !== this.#fill) counts[j % this.#depth] = -1;
    for (let j = fillBytes; j < dataBytes; j++) if (counts[j % this.#depth] < 0) data[j] = frame[j];
    result.data.set(data.subarray(fillBytes), whole * dataBytes);
    this.#tally(counts, (before + whole) * dataBytes, fillBytes, result);
    return result;
  }

  #encodeFrames(data: Bytes, frames: Bytes): void {
    const { n, k } = this.#engine;
    const words = this.#depth > 1 ? this.#scratchOf(0, frames.length) : frames;
    this.#engine.encode(this.#toWords(data, k, 1), words);
    if (this.#depth > 1) this.#bulk.transpose(words, frames, this.#depth, n);
  }

  /** Returns each word's corrections. */
  #decodeFrames(frames: Bytes, flags: Bytes | undefined, data: Bytes): Int32Array {
    const { n, k } = this.#engine;
    const counts = new Int32Array(frames.length / n);
    const messages = this.#depth > 1 ? this.#scratchOf(1, data.length) : data;
    this.#engine.decodeMany(this.#toWords(frames, n, 0), flags && this.#toWords(flags, n, 2), messages, counts);
    if (this.#depth > 1) this.#bulk.transpose(messages, data, this.#depth, k);
    return counts;
  }

  #toWords(frames: Bytes, length: number, slot: number): Bytes {
    if (this.#depth === 1) return frames;
    const words = this.#scratchOf(slot, frames.length);
    this.#bulk.transpose(frames, words, length, this.#depth);
    return words;
  }

  /** A lost range runs from the first to the last data byte of a frame's failed words. A word of fill loses nothing. */
  #tally(counts: Int32Array, offset: number, fillBytes: number, result: Salvage): void {
    const depth = this.#depth;
    for (let frame = 0; frame * depth < counts.length; frame++) {
      let [start, end] = [Infinity, 0];
      for (let word = 0; word < depth; word++) {
        const count = counts[frame * depth + word];
        const last = this.dataBytes - depth + word - fillBytes;
        if (count >= 0) result.corrections += count;
        else if (last >= 0) [start, end] = [Math.min(start, last % depth), last + 1];
      }
      if (end) addRange(result.lost, offset + frame * this.dataBytes + start, offset + frame * this.dataBytes + end);
    }
  }

  /** Flags for `length` bytes, of which those after the fill start at `offset`. Nothing, if none is erased. */
  #flags(erased: readonly ByteRange[], offset: number, length: number, fillBytes: number): Bytes | undefined {
    let flags: Bytes | undefined;
    for (
      let i = firstEndingAfter(erased, offset);
      i < erased.length && erased[i].start < offset + length - fillBytes;
      i++
    ) {
      flags ??= this.#scratchOf(3, length).fill(0);
      flags.fill(0xff, fillBytes + Math.max(0, erased[i].start - offset), fillBytes + erased[i].end - offset);
    }
    return flags;
  }

  #padded(bytes: Bytes, length: number): Bytes {
    const padded = new Uint8Array(length).fill(this.#fill);
    padded.set(bytes, length - bytes.length);
    return padded;
  }

  #scratchOf(slot: number, length: number): Bytes {
    let bytes = this.#scratch[slot];
    if (!bytes || bytes.length < length) bytes = this.#scratch[slot] = new Uint8Array(length);
    return bytes.subarray(0, length);
  }

  #dataOf(data: Bytes, first: number, end: number): Bytes {
    return data.subarray(first * this.dataBytes, end * this.dataBytes);
  }

  #framesOf(encoded: Bytes, first: number, end: number): Bytes {
    return encoded.subarray(first * this.frameBytes, end * this.frameBytes);
  }

  #forEachPiece(frames: number, run: (first: number, end: number) => void): void {
    const piece = Math.max(1, Math.floor(PIECE_BYTES / this.frameBytes));
    for (let first = 0; first < frames; first += piece) run(first, Math.min(first + piece, frames));
  }
}
