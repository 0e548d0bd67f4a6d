// What the two framings share; start here. Long data is cut into frames, each of which is a few interleaved words. The
// plain framing is in ../plain, and the checked one, which is built on it, in ../checked.
//
// Decoding has two halves. A `Framing` decodes any span of consecutive frames by itself, on any thread. An `Audit` then
// sees the spans in order, and finds the losses that show only across frames, such as a slip (bytes inserted or
// deleted) or a missing end. `decodeBytes`, `decodeStream` and the worker pool all use these two halves.

import type { Bytes } from "../../support/symbols.js";
import type { FrameCodec } from "./frames.js";
import type { LossCauses } from "./outcomes.js";
import type { ByteRange } from "./ranges.js";

/**
 * A note is an integer that tells the audit how one frame decoded. Its lowest byte is one of these values, and the next
 * two are the frame's first and last byte after repair. Most frames decode with those two bytes unchanged, and their
 * whole note is 0.
 */
export const Note = {
  /** The frame's first or last byte was corrected, which may be a sign of a slip. */
  edgeCorrected: 1,
  /** A word needed all t corrections, under a code so weak that noise is often miscorrected in that way. */
  doubtful: 2,
  failed: 3,
} as const;

export const hasFailed = (note: number): boolean => (note & 0xff) === Note.failed;

/** The result of decoding a span of frames. Offsets count from the start of all the data. */
export interface Salvage {
  data: Bytes;
  corrections: number;
  lost: ByteRange[];
  /** One for each frame: see {@link Note}. */
  notes: Int32Array;
  /** Where the data ends, if the span has a valid frame that is marked as the last. */
  end?: number;
}

/**
 * Sees all spans of frames in order. Each method returns the ranges newly found lost, which may lie in earlier spans.
 */
export interface Audit {
  readonly causes: LossCauses;
  /** `encoded` is whole frames, unless it is the last span, whose bytes must stay unchanged until `finish`. */
  take(encoded: Bytes, salvage: Salvage, isLast: boolean): ByteRange[];
  /** Called when the caller stops reading before the end of the input. */
  abandon(): ByteRange[];
  /** The input has ended. It throws a `RangeError` for a length that no data encodes to, unless a loss explains it. */
  finish(): ByteRange[];
}

export interface Framing {
  readonly codec: FrameCodec;
  /** The bytes of a whole frame, before and after encoding. */
  readonly dataBytes: number;
  readonly frameBytes: number;
  /** Whether the last frame is marked, so that a stream cannot encode a frame until it knows that more follows. */
  readonly marksEnd: boolean;
  encodedLength(length: number): number;
  /** It throws a `RangeError` for a length that no data encodes to. */
  decodedLength(length: number): number;
  /** Encodes whole frames that follow `before` others. With `isLast`, the last of them may be short. */
  encode(data: Bytes, before: number, isLast: boolean, encoded: Bytes): void;
  /** Decodes frames that follow `before` others, into `data`. `erased` counts from the start of all frames. */
  decode(encoded: Bytes, before: number, erased: readonly ByteRange[], data: Bytes): Salvage;
  createAudit(): Audit;
}

/** The number of data bytes in `length` encoded bytes. A remainder too short to be a frame holds none. */
export function salvagedLength({ dataBytes, frameBytes }: Framing, length: number): number {
  return Math.floor(length / frameBytes) * dataBytes + Math.max(0, (length % frameBytes) - frameBytes + dataBytes);
}

/** Frames are worked on in pieces of about this size, which stay in the processor's cache. */
const PIECE_BYTES = 32768;

export function framesInPiece({ frameBytes }: Framing): number {
  return Math.max(1, Math.floor(PIECE_BYTES / frameBytes));
}
