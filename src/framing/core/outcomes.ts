// What decoding long data returns or throws.

import { UncorrectableError } from "../../codes/core/errors.js";
import type { Bytes } from "../../support/symbols.js";
import { type ByteRange, describeRanges } from "./ranges.js";

/** The outcome of decoding long data. */
export interface DecodedBytes {
  data: Bytes;
  /** The symbols changed, parity included. For a `PackedBCH` they are bits. */
  corrections: number;
}

/** Bytes were inserted into the encoded data or deleted from it, so the frames after them are out of step. */
export interface Slip {
  /** The offset in the encoded data of the first frame that may be out of step. The slip is within a frame of it. */
  offset: number;
  /** The bytes inserted, or if negative the bytes deleted, apart from any whole frames. */
  size: number;
}

/** Why data was lost, where that is known. */
export interface LossCauses {
  /** Present where the frames were found to be out of step. */
  slip?: Slip;
  /** Checked data has no valid last frame, so an unknown length may be missing. */
  truncated?: boolean;
  /** Checked data goes on after its last frame. */
  overlong?: boolean;
}

function describeLoss(lost: readonly ByteRange[], { slip, truncated, overlong }: LossCauses): string {
  const known = truncated ? lost.slice(0, -1) : lost;
  const parts = known.length ? [`the data is beyond repair in bytes ${describeRanges(known)}`] : [];
  if (slip) {
    const count = Math.abs(slip.size);
    const what = `${count} ${count === 1 ? "byte was" : "bytes were"} ${slip.size > 0 ? "inserted" : "deleted"}`;
    parts.push(`the frames have slipped, as ${what} near offset ${slip.offset} of the encoded data`);
  }
  if (truncated) {
    const start = lost[lost.length - 1].start;
    parts.push(`no valid last frame was found, so the end is missing from byte ${start} on, and its length is unknown`);
  }
  if (overlong) parts.push("the encoded data goes on after its last frame");
  return parts.join("; ");
}

/**
 * Thrown when some of long data is beyond repair. It holds the data that could be saved. Its `name` is still
 * "UncorrectableError".
 *
 * @example
 * const encoded = encodeBytes(dvb(), new Uint8Array(400).fill(7)).fill(1, 204, 250);
 * let lost = [];
 * try {
 *   decodeBytes(dvb(), encoded);
 * } catch (error) {
 *   if (!(error instanceof LostDataError)) throw error;
 *   lost = error.lost;
 * }
 * lost; // => [{ start: 188, end: 376 }]
 */
export class LostDataError extends UncorrectableError {
  /** The data from `offset` on: repaired outside the lost ranges, and within them as received where a word failed. */
  readonly data: Bytes;
  /**
   * Where `data` starts in the decoded data. It is 0, except in a stream, which has already delivered what precedes it.
   */
  readonly offset: number;
  /**
   * The ranges that cannot be trusted, ascending, counted from the start of the decoded data. In a stream they may
   * start before `offset`.
   */
  readonly lost: ByteRange[];
  /** The symbols changed in the words of `data` that were repaired. */
  readonly corrections: number;
  /** Present where the frames were found to be out of step. */
  readonly slip: Slip | undefined;
  /** Whether checked data has no valid last frame. The last range then extends from the end of `data` to 2⁵³ − 1. */
  readonly truncated: boolean;
  /** Whether checked data goes on after its last frame. All that follows it is lost. */
  readonly overlong: boolean;

  constructor(input: DecodedBytes & { lost: ByteRange[] } & LossCauses, offset = 0) {
    super(describeLoss(input.lost, input));
    // Printing the error should not print the data.
    this.data = input.data;
    Object.defineProperty(this, "data", { enumerable: false });
    this.offset = offset;
    this.lost = input.lost;
    this.corrections = input.corrections;
    this.slip = input.slip;
    this.truncated = input.truncated ?? false;
    this.overlong = input.overlong ?? false;
  }
}

/**
 * Thrown under `refuseChecked` when data that was encoded with `checked` is decoded without it.
 *
 * @example
 * const encoded = encodeBytes(dvb(), new Uint8Array(1000).fill(7), { checked: true });
 * const stream = new Blob([encoded]).stream().pipeThrough(decodeStream(dvb(), { refuseChecked: true }));
 * const error = await new Response(stream).arrayBuffer().catch((thrown) => thrown);
 * error instanceof CheckedDataError; // => true
 */
export class CheckedDataError extends RangeError {
  override readonly name: string = "CheckedDataError";
  readonly code: string = "ERRATA_CHECKED_DATA";

  constructor() {
    super("checked must be true for this data, as its frames carry the checks of the checked framing, got false");
  }
}
