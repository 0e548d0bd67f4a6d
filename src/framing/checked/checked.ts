// The checked framing: the plain framing of data in which each frame's last four data bytes are a check. Start here;
// recognise.ts detects checked data that is being decoded as plain.
//
//   check = CRC-32(the frame's other data bytes) XOR tag,   tag = 0x9e3779b1 · (2·number + last) mod 2³²
//
// Frames are numbered from 1, so that no frame of a file below 2³¹ frames has the tag 0, under which a check would be a
// bare CRC. The odd multiplier keeps a counter in someone's plain data from looking like a sequence of tags.

import { type BulkEngine, CHECK_BYTES, bulkEngine } from "../../backend/bulk/index.js";
import { lengthError, valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import { type FrameCodec, Scratch } from "../core/frames.js";
import { type Audit, type Framing, type Salvage, framesInPiece, hasFailed, salvagedLength } from "../core/framing.js";
import type { LossCauses } from "../core/outcomes.js";
import { type ByteRange, addRange, unite } from "../core/ranges.js";
import { PlainFraming } from "../plain/plain.js";
import { SlipWatch } from "../plain/slips.js";

const MULTIPLIER = 0x9e3779b1;
/** Its inverse modulo 2³². */
const MULTIPLIER_INVERSE = 0x0e8b2f51;

/** `index` counts from 0. */
export function tagOf(index: number, isLast: boolean): number {
  return Math.imul(2 * index + (isLast ? 3 : 2), MULTIPLIER);
}

/** The index, modulo 2³¹, of the frame that has a tag. */
export function indexOf(tag: number): number {
  return (Math.imul(tag, MULTIPLIER_INVERSE) - 2) >>> 1;
}

/** How many frames from `index` on decoded with no note and have the tag of their place, which most pieces are made of. */
function countSound(tags: Int32Array, notes: Int32Array, index: number): number {
  let count = 0;
  for (let tag = tagOf(index, false); count < tags.length && !(notes[count] | (tags[count] ^ tag)); count++)
    tag = (tag + (MULTIPLIER << 1)) | 0;
  return count;
}

export function checksEngine({ code }: FrameCodec): BulkEngine {
  return bulkEngine(code.backend === "js" ? "js" : undefined);
}

export class CheckedFraming implements Framing {
  readonly dataBytes: number;
  readonly frameBytes: number;
  readonly marksEnd = true;
  readonly codec: FrameCodec;
  readonly #plain: PlainFraming;
  readonly #bulk: BulkEngine;
  /** The data of a piece, with its checks. */
  readonly #checked: Scratch;
  #tags = new Int32Array(0);

  constructor(codec: FrameCodec) {
    if (codec.dataBytes <= CHECK_BYTES) {
      throw valueError(
        `interleave · k must be more than the ${CHECK_BYTES} bytes of a frame's check, got ${codec.dataBytes}`,
      );
    }
    this.codec = codec;
    this.#plain = new PlainFraming(codec);
    this.#bulk = checksEngine(codec);
    this.#checked = new Scratch(this.#bulk.checkedRoom);
    this.dataBytes = codec.dataBytes - CHECK_BYTES;
    this.frameBytes = codec.frameBytes;
  }

  encodedLength(length: number): number {
    return length + Math.max(1, Math.ceil(length / this.dataBytes)) * (this.frameBytes - this.dataBytes);
  }

  decodedLength(length: number): number {
    const decoded = salvagedLength(this, length);
    if (this.encodedLength(decoded) === length) return decoded;
    const rule = `end in a frame of more than its ${this.frameBytes - this.dataBytes} bytes of check and parity`;
    throw lengthError(
      `the encoded data must ${rule}, got one of ${length % this.frameBytes}: it is cut short, or the code or interleave is wrong`,
    );
  }

  encode(data: Bytes, before: number, isLast: boolean, encoded: Bytes): void {
    const frames = Math.ceil(encoded.length / this.frameBytes);
    this.#forEachPiece(data, frames, (first, block, tags, checked) => {
      const end = first + tags.length;
      for (let i = first; i < end; i++) tags[i - first] = tagOf(before + i, isLast && i === frames - 1);
      this.#bulk.addChecks(block, block.length / tags.length, tags, checked);
      this.#plain.encode(checked, 0, isLast, encoded.subarray(first * this.frameBytes, end * this.frameBytes));
    });
  }

  decode(encoded: Bytes, before: number, erased: readonly ByteRange[], data: Bytes): Salvage {
    const { dataBytes, frameBytes } = this;
    // Only empty data has a frame with no data byte.
    const isEmpty = !before && encoded.length === this.encodedLength(0);
    const frames = isEmpty ? 1 : Math.ceil(data.length / dataBytes);
    const result: Salvage = { data, corrections: 0, lost: [], notes: new Int32Array(frames) };
    this.#forEachPiece(data, frames, (first, block, tags, checked) => {
      const piece = encoded.subarray(first * frameBytes, (first + tags.length) * frameBytes);
      const notes = result.notes.subarray(first, first + tags.length);
      result.corrections += this.#plain.decode(piece, before + first, erased, checked, notes).corrections;
      const size = block.length / tags.length;
      this.#bulk.removeChecks(checked, size, tags, block);
      for (let i = size === dataBytes ? countSound(tags, notes, before + first) : 0; i < tags.length; i++) {
        const index = before + first + i;
        const isDecoded = !hasFailed(notes[i]);
        if (isDecoded && size === dataBytes && tags[i] === tagOf(index, false)) continue;
        if (isDecoded && tags[i] === tagOf(index, true)) result.end ??= index * dataBytes + size;
        else addRange(result.lost, index * dataBytes, index * dataBytes + size);
      }
    });
    return result;
  }

  createAudit(): Audit {
    return new CheckedAudit(this);
  }

  /** Visits the whole frames in pieces, and then a short last frame by itself, each with working arrays of its size. */
  #forEachPiece(
    data: Bytes,
    frames: number,
    visit: (first: number, block: Bytes, tags: Int32Array, checked: Bytes) => void,
  ): void {
    const whole = Math.floor(data.length / this.dataBytes);
    for (let first = 0; first < frames;) {
      const count = first < whole ? Math.min(framesInPiece(this), whole - first) : 1;
      const block = data.subarray(first * this.dataBytes, (first + count) * this.dataBytes);
      if (this.#tags.length !== count) this.#tags = new Int32Array(count);
      visit(first, block, this.#tags, this.#checked.take(block.length + count * CHECK_BYTES));
      first += count;
    }
  }
}

/** Reports as lost the frames that failed their checks, a missing end, and anything after the frame marked as last. */
class CheckedAudit implements Audit {
  readonly causes: LossCauses = {};
  readonly #framing: CheckedFraming;
  /** The checks alone decide what is lost. A slip is looked for only to report it as the cause. */
  readonly #slips: SlipWatch;
  #hasLoss = false;
  #encodedLength = 0;
  #length = 0;
  #end: number | undefined;

  constructor(framing: CheckedFraming) {
    this.#framing = framing;
    this.#slips = new SlipWatch(framing.codec);
  }

  take(encoded: Bytes, { data, lost, notes, end }: Salvage, isLast: boolean): ByteRange[] {
    const start = this.#length;
    this.#encodedLength += encoded.length;
    this.#length += data.length;
    this.#end ??= end;
    this.#hasLoss ||= lost.length > 0;
    this.#slips.take(encoded, notes, isLast);
    this.#explain();
    if (this.#end === undefined || this.#end === this.#length) return lost;
    this.causes.overlong = true;
    return unite([...lost, { start: Math.max(start, this.#end), end: this.#length }]);
  }

  abandon(): ByteRange[] {
    this.#slips.finish();
    this.#explain();
    return [];
  }

  finish(): ByteRange[] {
    this.abandon();
    const start = this.#length;
    if (this.#end === undefined) {
      this.causes.truncated = true;
      return [{ start, end: Number.MAX_SAFE_INTEGER }];
    }
    const extra = this.#encodedLength - this.#framing.encodedLength(this.#end);
    if (!extra || this.causes.overlong) return [];
    // A tail too short to be a frame has no place in the data, so its range lies just past the end.
    this.causes.overlong = true;
    return [{ start, end: start + extra }];
  }

  #explain(): void {
    if (this.#hasLoss && this.#slips.slip) this.causes.slip = this.#slips.slip;
  }
}
