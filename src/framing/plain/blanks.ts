// A frame of zeros is made of codewords, so a wiped sector decodes with no error. So does a frame of 0xff, which is
// erased flash, under many codes. Such a blank frame may be data too, and only its neighbours give a hint.

import type { Bytes } from "../../support/symbols.js";
import type { FrameCodec } from "../core/frames.js";
import { type ByteRange, unite } from "../core/ranges.js";

/** The frames of plain data that had one value in every byte. */
export interface BlankCounts {
  /** The frames that were all zeros. */
  zeros: number;
  /** The frames that were all 0xff. */
  ones: number;
}

/** Whether every byte from `start` up to `end` has the value of the first. `words` views the same buffer. */
export function isConstant(data: Bytes, words: Int32Array, start: number, end: number): boolean {
  const byte = data[start];
  let at = start;
  for (; at < end && (data.byteOffset + at) & 3; at++) if (data[at] !== byte) return false;
  const four = Math.imul(byte, 0x01010101);
  for (let i = (data.byteOffset + at) / 4; at + 16 <= end; at += 16, i += 4) {
    if ((words[i] ^ four) | (words[i + 1] ^ four) | (words[i + 2] ^ four) | (words[i + 3] ^ four)) return false;
  }
  for (; at < end; at++) if (data[at] !== byte) return false;
  return true;
}

export const limbsOf = ({ buffer }: Bytes): Int32Array => new Int32Array(buffer, 0, Math.floor(buffer.byteLength / 4));

export class BlankFrames {
  readonly #codec: FrameCodec;
  /**
   * Whether the other blank frame is made of codewords too: all 0xff if the code's fill is 0, and all 0 if it is 0xff.
   */
  #acceptsOther: boolean | undefined;
  /** Where the blank frames at the end of the data so far begin. */
  #blankStart = 0;
  /** Where the last lost range ends, and where its last frame ends. */
  #lostEnd = -1;
  #lostFrameEnd = -1;

  constructor(codec: FrameCodec) {
    this.#codec = codec;
  }

  /** Counts the blank frames in the data of a span. */
  count(data: Bytes): BlankCounts {
    const counts = { zeros: 0, ones: 0 };
    const words = limbsOf(data);
    for (let at = 0; at < data.length; at += this.#codec.dataBytes) {
      if (this.#isBlank(data, words, at)) counts[data[at] ? "ones" : "zeros"]++;
    }
    return counts;
  }

  /**
   * Takes the next span's data, which starts at `offset`. Returns its lost ranges, widened over adjacent blank frames.
   */
  widen(data: Bytes, offset: number, lost: readonly ByteRange[], isLast: boolean): ByteRange[] {
    if (isLast && !lost.length && this.#lostFrameEnd < offset) return [];
    const { dataBytes } = this.#codec;
    const words = limbsOf(data);
    const spanEnd = offset + data.length;
    const frameEnd = (at: number): number => Math.min(spanEnd, Math.ceil(at / dataBytes) * dataBytes);
    const blankBefore = (at: number): number => {
      while (at > offset && this.#isBlank(data, words, at - dataBytes - offset)) at -= dataBytes;
      return at > offset ? at : this.#blankStart;
    };
    const widened: ByteRange[] = [];
    /** Adds the blank frames that follow the last lost range, up to `limit`. */
    const addFollowing = (limit: number): void => {
      let end = this.#lostFrameEnd;
      while (end >= offset && end < limit && this.#isBlank(data, words, end - offset)) end = frameEnd(end + 1);
      if (end === this.#lostFrameEnd) return;
      widened.push({ start: this.#lostEnd, end });
      this.#lostEnd = this.#lostFrameEnd = end;
    };

    for (const { start, end } of lost) {
      addFollowing(start);
      const frameStart = start - (start % dataBytes);
      const runStart = blankBefore(frameStart);
      widened.push({ start: runStart < frameStart ? Math.max(runStart, this.#lostEnd) : start, end });
      this.#lostEnd = end;
      this.#lostFrameEnd = frameEnd(end);
    }
    addFollowing(spanEnd);
    if (!isLast) this.#blankStart = blankBefore(spanEnd);
    return unite(widened);
  }

  #isBlank(data: Bytes, words: Int32Array, at: number): boolean {
    const { dataBytes, fill } = this.#codec;
    const byte = data[at];
    if (byte !== 0 && byte !== 0xff) return false;
    const end = Math.min(at + dataBytes, data.length);
    if (!isConstant(data, words, at, end)) return false;
    if (byte === fill || end - at < dataBytes) return byte === fill;
    return (this.#acceptsOther ??= this.#codec.acceptsConstant(byte));
  }
}
