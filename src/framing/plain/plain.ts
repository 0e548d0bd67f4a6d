// The plain framing: frames with nothing but data and parity, as in CCSDS. A short last frame is encoded as a whole one
// whose first bytes are fill (zeros, or 0xff for an inverted code), and the fill is not sent.
//
// Start here. The other files find damage that decodes without an error: blanks.ts finds wiped frames, and slips.ts
// finds bytes that were inserted or deleted.

import { lengthError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import { type FrameCodec, Scratch } from "../core/frames.js";
import { type Audit, type Framing, Note, type Salvage, framesInPiece, salvagedLength } from "../core/framing.js";
import type { LossCauses } from "../core/outcomes.js";
import { type ByteRange, addRange, firstEndingAfter, unite } from "../core/ranges.js";
import { BlankFrames } from "./blanks.js";
import { SlipWatch } from "./slips.js";

const NO_COUNTS = /* @__PURE__ */ new Int32Array(0);
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

export class PlainFraming implements Framing {
  readonly dataBytes: number;
  readonly frameBytes: number;
  readonly marksEnd = false;
  readonly codec: FrameCodec;
  readonly #erasureFlags = new Scratch();
  /** For each word of the last piece, its corrections and its last byte. */
  #counts = NO_COUNTS;
  #lasts = NO_BYTES;

  constructor(codec: FrameCodec) {
    this.codec = codec;
    this.dataBytes = codec.dataBytes;
    this.frameBytes = codec.frameBytes;
  }

  encodedLength(length: number): number {
    return length + Math.ceil(length / this.dataBytes) * (this.frameBytes - this.dataBytes);
  }

  decodedLength(length: number): number {
    const parityBytes = this.frameBytes - this.dataBytes;
    const rest = length % this.frameBytes;
    if (rest && rest <= parityBytes) {
      const rule = `end in a frame of more than its ${parityBytes} parity bytes`;
      throw lengthError(
        `the encoded data must ${rule}, got one of ${rest}: it is cut short, or the code or interleave is wrong`,
      );
    }
    return salvagedLength(this, length);
  }

  encode(data: Bytes, _before: number, _isLast: boolean, encoded: Bytes): void {
    const { dataBytes, frameBytes } = this;
    const whole = Math.floor(data.length / dataBytes);
    for (let first = 0, piece = framesInPiece(this); first < whole; first += piece) {
      const end = Math.min(first + piece, whole);
      this.codec.encode(
        data.subarray(first * dataBytes, end * dataBytes),
        encoded.subarray(first * frameBytes, end * frameBytes),
      );
    }
    const rest = data.subarray(whole * dataBytes);
    if (rest.length) {
      const frame = new Uint8Array(frameBytes);
      this.codec.encode(this.#padded(rest, dataBytes), frame);
      encoded.set(frame.subarray(dataBytes - rest.length), whole * frameBytes);
    }
  }

  decode(
    encoded: Bytes,
    before: number,
    erased: readonly ByteRange[],
    data: Bytes,
    notes: Int32Array = new Int32Array(Math.ceil(data.length / this.dataBytes)),
  ): Salvage {
    const { dataBytes, frameBytes } = this;
    const result: Salvage = { data, corrections: 0, lost: [], notes };
    const whole = Math.floor(encoded.length / frameBytes);
    for (let first = 0, piece = framesInPiece(this); first < whole; first += piece) {
      const end = Math.min(first + piece, whole);
      const frames = encoded.subarray(first * frameBytes, end * frameBytes);
      const flags = this.#flags(erased, (before + first) * frameBytes, frames.length, 0);
      const counts = this.#decodeFrames(frames, flags, data.subarray(first * dataBytes, end * dataBytes));
      this.#tally(frames, counts, before, first, 0, result);
    }
    if (data.length > whole * dataBytes) this.#decodeShort(encoded, before, whole, erased, result);
    return result;
  }

  createAudit(): Audit {
    return new PlainAudit(this);
  }

  #decodeFrames(frames: Bytes, flags: Bytes | undefined, data: Bytes): Int32Array {
    const words = (frames.length / this.frameBytes) * this.codec.depth;
    if (this.#counts.length !== words) [this.#counts, this.#lasts] = [new Int32Array(words), new Uint8Array(words)];
    this.codec.decode(frames, flags, data, this.#counts, this.#lasts);
    return this.#counts;
  }

  /** Decodes the short frame that follows `whole` frames of a span. */
  #decodeShort(encoded: Bytes, before: number, whole: number, erased: readonly ByteRange[], result: Salvage): void {
    const { dataBytes, frameBytes, depth, fill } = this.codec;
    const rest = encoded.subarray(whole * frameBytes);
    const fillBytes = frameBytes - rest.length;
    const frame = this.#padded(rest, frameBytes);
    const data = new Uint8Array(dataBytes);
    const flags = this.#flags(erased, (before + whole) * frameBytes, frameBytes, fillBytes);
    const counts = this.#decodeFrames(frame, flags, data);
    // The fill was never sent, so a word that was corrected there has been miscorrected.
    for (let j = 0; j < fillBytes; j++) if (data[j] !== fill) counts[j % depth] = -1;
    for (let j = fillBytes; j < dataBytes; j++) if (counts[j % depth] < 0) data[j] = frame[j];
    if (this.codec.hasBlankPages) this.#takeBlankWords(frame.fill(0xff, 0, fillBytes), flags, data, counts);
    result.data.set(data.subarray(fillBytes), whole * dataBytes);
    this.#tally(rest, counts, before, whole, fillBytes, result);
  }

  /** An unwritten word of a short frame is all ones only if its fill is too. It wins unless a codeword is nearer. */
  #takeBlankWords(frame: Bytes, flags: Bytes | undefined, data: Bytes, counts: Int32Array): void {
    const { depth, dataBytes } = this.codec;
    const [blankData, blankCounts] = [new Uint8Array(dataBytes), new Int32Array(depth)];
    this.codec.decode(frame, flags, blankData, blankCounts);
    for (let j = 0; j < dataBytes; j++) if (blankData[j] !== 0xff) blankCounts[j % depth] = -1;
    blankCounts.forEach((count, word) => {
      if (count < 0 || (counts[word] >= 0 && counts[word] < count)) return;
      counts[word] = count;
      for (let j = word; j < dataBytes; j += depth) data[j] = 0xff;
    });
  }

  /** Adds the outcome of a piece, which starts at frame `first` of its span. */
  #tally(frames: Bytes, counts: Int32Array, before: number, first: number, fillBytes: number, result: Salvage): void {
    const { depth, dataBytes, frameBytes, doubtThreshold } = this.codec;
    const { data, notes } = result;
    const lasts = this.#lasts;
    for (let word = 0; word < counts.length;) {
      if (!counts[word++]) continue;
      const index = Math.floor((word - 1) / depth);
      const frame = first + index;
      let kind = 0;
      for (word = index * depth; word < (index + 1) * depth; word++) {
        const count = counts[word];
        if (count > 0) result.corrections += count;
        kind = Math.max(kind, count < 0 ? Note.failed : count >= doubtThreshold ? Note.doubtful : 0);
      }
      const receivedTail = frames[(index + 1) * frameBytes - fillBytes - 1];
      const head = data[frame * dataBytes];
      const tail = counts[word - 1] > 0 ? lasts[word - 1] : receivedTail;
      if (kind || head !== frames[index * frameBytes] || tail !== receivedTail) {
        notes[frame] = (kind || Note.edgeCorrected) | (head << 8) | (tail << 16);
      }
      if (kind === Note.failed) {
        const frameData = data.subarray(frame * dataBytes, (frame + 1) * dataBytes);
        const { start, end } = this.#lostIn(frameData, counts.subarray(word - depth, word), fillBytes);
        const offset = (before + frame) * dataBytes;
        if (end) addRange(result.lost, offset + start, offset + end);
      }
    }
  }

  /**
   * The range from the first to the last data byte of a frame's failed words. A word whose message is all fill has no
   * data to lose. A word that decoded to all 0 or all 0xff counts as failed, since a word at the edge of a wiped sector
   * is miscorrected in that way.
   */
  #lostIn(data: Bytes, counts: Int32Array, fillBytes: number): ByteRange {
    const { depth, dataBytes } = this.codec;
    const isWiped = (first: number): boolean => {
      let at = first;
      while (at < data.length && data[at] === data[first]) at += depth;
      return at >= data.length && (data[first] === 0 || data[first] === 0xff);
    };
    const range = { start: dataBytes, end: 0 };
    for (let word = 0; word < depth; word++) {
      const last = dataBytes - depth + word - fillBytes;
      if (last >= 0 && (counts[word] < 0 || isWiped(last % depth))) {
        range.start = Math.min(range.start, last % depth);
        range.end = last + 1;
      }
    }
    return range;
  }

  /**
   * Erasure flags for `fillBytes` bytes of fill followed by the encoded bytes from `offset` on, `length` in all. The
   * result is `undefined` if none is erased.
   */
  #flags(erased: readonly ByteRange[], offset: number, length: number, fillBytes: number): Bytes | undefined {
    let flags: Bytes | undefined;
    for (
      let i = firstEndingAfter(erased, offset);
      i < erased.length && erased[i].start < offset + length - fillBytes;
      i++
    ) {
      flags ??= this.#erasureFlags.take(length).fill(0);
      flags.fill(0xff, fillBytes + Math.max(0, erased[i].start - offset), fillBytes + erased[i].end - offset);
    }
    return flags;
  }

  #padded(bytes: Bytes, length: number): Bytes {
    const padded = new Uint8Array(length).fill(this.codec.fill);
    padded.set(bytes, length - bytes.length);
    return padded;
  }
}

/** Reports as lost the words that failed, the blank frames next to them, and everything after a slip. */
class PlainAudit implements Audit {
  readonly causes: LossCauses = {};
  readonly #framing: PlainFraming;
  readonly #blanks: BlankFrames;
  readonly #slips: SlipWatch;
  #encodedLength = 0;
  #length = 0;

  constructor(framing: PlainFraming) {
    this.#framing = framing;
    this.#blanks = new BlankFrames(framing.codec);
    this.#slips = new SlipWatch(framing.codec);
  }

  take(encoded: Bytes, { data, lost, notes }: Salvage, isLast: boolean): ByteRange[] {
    const start = this.#length;
    this.#encodedLength += encoded.length;
    this.#length += data.length;
    if (this.causes.slip) return data.length ? [{ start, end: this.#length }] : [];
    this.#slips.take(encoded, notes, isLast);
    return this.#withSlip(this.#blanks.widen(data, start, lost, isLast));
  }

  abandon(): ByteRange[] {
    return this.finish();
  }

  finish(): ByteRange[] {
    if (this.causes.slip) return [];
    this.#slips.finish();
    if (!this.#slips.slip) this.#framing.decodedLength(this.#encodedLength);
    return this.#withSlip([]);
  }

  #withSlip(lost: ByteRange[]): ByteRange[] {
    const { slip } = this.#slips;
    if (!slip) return lost;
    this.causes.slip = slip;
    return unite([...lost, { start: salvagedLength(this.#framing, slip.offset), end: this.#length }]);
  }
}
