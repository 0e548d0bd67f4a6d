// Data of any length, as Web streams. A stream holds at most one frame between chunks.

import type { Codec } from "../codes/codec.js";
import { checkOptions, wrongType } from "../support/checks.js";
import { type Bytes, readBytes } from "../support/symbols.js";
import { type DecodeBytesOptions, type FramingOptions, LostDataError, framerFor } from "./bytes.js";
import { Framer } from "./frames.js";
import { type ByteRange, readRanges } from "./ranges.js";

/** A stream that regroups its input into whole frames of a size, and what is left at the end. */
function byFrames(
  size: number,
  convert: (bytes: Bytes) => Bytes,
  onEnd?: (length: number) => void,
): TransformStream<Uint8Array, Bytes> {
  const held = new Uint8Array(size);
  let heldBytes = 0;
  let total = 0;
  return new TransformStream({
    // Each chunk gives at most one, as a stream that errs drops whatever it has queued.
    transform(chunk, controller) {
      const bytes = readBytes("chunk", chunk);
      const usable = heldBytes + bytes.length - ((heldBytes + bytes.length) % size);
      total += bytes.length;
      let frames = bytes.subarray(0, usable && usable - heldBytes);
      const rest = bytes.subarray(frames.length);
      if (usable && heldBytes) {
        const joined = new Uint8Array(usable);
        joined.set(held.subarray(0, heldBytes));
        joined.set(frames, heldBytes);
        frames = joined;
        heldBytes = 0;
      }
      // The rest is taken first, as a callback of `convert` may give the chunk away.
      held.set(rest, heldBytes);
      heldBytes += rest.length;
      if (usable) controller.enqueue(convert(frames));
    },
    flush(controller) {
      onEnd?.(total);
      if (heldBytes) controller.enqueue(convert(held.subarray(0, heldBytes)));
    },
  });
}

/** A stream that gives the bytes of `encodeBytes`, however its input is cut into chunks. */
export function encodeStream(code: Codec, options: FramingOptions = {}): TransformStream<Uint8Array, Bytes> {
  const framer = framerFor("encodeStream", code, options);
  return byFrames(framer.dataBytes, (bytes) => framer.encode(bytes));
}

/** The options of `decodeBytes`, and callbacks that follow the stream. */
export interface DecodeStreamOptions extends DecodeBytesOptions {
  /** Called with the number of symbols changed in each chunk that had any. */
  onCorrections?: (count: number) => void;
  /** With this, data beyond repair does not end the stream: it is passed on as received, after a call with its range. */
  onLoss?: (range: ByteRange) => void;
}

/** A stream that gives the data of `decodeBytes`. Unless it has `onLoss`, it errs with a {@link LostDataError}. */
export function decodeStream(code: Codec, options: DecodeStreamOptions = {}): TransformStream<Uint8Array, Bytes> {
  const {
    interleave,
    erasures = [],
    onCorrections,
    onLoss,
  } = checkOptions("decodeStream", options, ["interleave", "erasures", "onCorrections", "onLoss"]);
  for (const [name, callback] of Object.entries({ onCorrections, onLoss })) {
    if (callback !== undefined && typeof callback !== "function") throw wrongType(name, "a function", callback);
  }
  const framer = new Framer(code, interleave);
  const erased = readRanges("erasures", erasures, Number.MAX_SAFE_INTEGER);
  let frames = 0;
  const convert = (bytes: Bytes): Bytes => {
    const salvage = framer.decode(bytes, frames, erased);
    if (salvage.lost.length && !onLoss) throw new LostDataError(salvage, frames * framer.dataBytes);
    frames += bytes.length / framer.frameBytes;
    for (const range of salvage.lost) onLoss?.(range);
    if (salvage.corrections) onCorrections?.(salvage.corrections);
    return salvage.data;
  };
  return byFrames(framer.frameBytes, convert, (length) => {
    const end = erased.at(-1)?.end ?? 0;
    if (end > length)
      throw new RangeError(`erasures must lie within the ${length} encoded bytes, got offset ${end - 1}`);
  });
}
