// Long data is cut into frames, each of which is a few interleaved words. There are two framings: the plain one of
// plain.ts, and the checked one of checked.ts, which is built on it.
//
// Decoding has two halves. A `Framing` decodes any run of frames by itself, on any thread. An `Audit` then sees the
// runs in order, and finds the losses that only the order shows. One call, a stream and the pool all use these two.

import type { Bytes } from "../../support/symbols.js";
import type { FrameCodec } from "./frames.js";
import type { LossCauses } from "./outcomes.js";
import type { ByteRange } from "./ranges.js";

/**
 * What a frame's note says, in its lowest byte. The next two bytes are the frame's first and last byte as repaired.
 * Most frames are sound, with their edges as received, and their whole note is 0.
 */
export const Note = {
  edgeCorrected: 1,
  /** Repaired at the limit of a code so weak that noise often passes for such a frame. */
  strained: 2,
  failed: 3,
} as const;

export const hasFailed = (note: number): boolean => (note & 0xff) === Note.failed;

/** What came of a run of frames. Offsets count from the start of all the data. */
export interface Salvage {
  data: Bytes;
  corrections: number;
  lost: ByteRange[];
  /** One for each frame: see {@link Note}. */
  notes: Int32Array;
  /** Where the data ends, if the run has a sound frame that is marked as the last. */
  end?: number;
}

/** Sees all runs of frames in order. A call returns the ranges newly lost, which may reach back into earlier runs. */
export interface Audit {
  readonly causes: LossCauses;
  /** `encoded` is whole frames, unless it is the last run. That one must stay unchanged until `finish`. */
  take(encoded: Bytes, salvage: Salvage, isLast: boolean): ByteRange[];
  /** No more will be read, although the input goes on. */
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

/** The data in so many encoded bytes. A rest that is too short to be a frame has none. */
export function salvagedLength({ dataBytes, frameBytes }: Framing, length: number): number {
  return Math.floor(length / frameBytes) * dataBytes + Math.max(0, (length % frameBytes) - frameBytes + dataBytes);
}

/** Frames are worked on in pieces of about this size, which stay in the processor's cache. */
const PIECE_BYTES = 32768;

export function framesInPiece({ frameBytes }: Framing): number {
  return Math.max(1, Math.floor(PIECE_BYTES / frameBytes));
}
