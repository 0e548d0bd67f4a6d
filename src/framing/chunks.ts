// Regroups the chunks of a stream into whole frames.

import { classOf, wrongType } from "../support/checks.js";
import { type Bytes, readBytes } from "../support/symbols.js";

/** What the streams take: bytes, or an `ArrayBuffer` or `DataView`, as a WebSocket or a serial port may give. */
export type Chunk = Uint8Array | ArrayBufferLike | DataView;

function readChunk(chunk: Chunk): Bytes {
  if (chunk instanceof Uint8Array) return readBytes("chunk", chunk);
  const kind = classOf(chunk);
  if (kind !== "DataView" && !kind.endsWith("ArrayBuffer")) return readBytes("chunk", chunk as unknown as number[]);
  try {
    const view = kind === "DataView" ? (chunk as DataView) : new DataView(chunk as ArrayBuffer);
    return new Uint8Array(view.buffer as ArrayBuffer, view.byteOffset, view.byteLength);
  } catch {
    throw wrongType("chunk", "memory that is not detached", chunk);
  }
}

/**
 * A stream that hands `convert` its input in whole frames of `size` bytes, and at the end the rest, which may be empty.
 * With `holdsLast`, a frame waits until a byte follows it, so the rest is empty only if the input is.
 */
export function byFrames(
  size: number,
  holdsLast: boolean,
  convert: (bytes: Bytes, isLast: boolean) => Bytes | undefined,
): TransformStream<Chunk, Bytes> {
  const held = new Uint8Array(size);
  let heldBytes = 0;
  const pass = (output: Bytes | undefined, controller: TransformStreamDefaultController<Bytes>): void => {
    if (output?.length) controller.enqueue(output);
  };
  return new TransformStream({
    // Each input chunk gives at most one output chunk, because a stream that fails drops whatever it has queued.
    transform(chunk, controller) {
      const bytes = readChunk(chunk);
      const usable = size * Math.floor(Math.max(0, heldBytes + bytes.length - Number(holdsLast)) / size);
      let frames = bytes.subarray(0, usable && usable - heldBytes);
      const rest = bytes.subarray(frames.length);
      if (usable && heldBytes) {
        const joined = new Uint8Array(usable);
        joined.set(held.subarray(0, heldBytes));
        joined.set(frames, heldBytes);
        frames = joined;
        heldBytes = 0;
      }
      // The rest is copied first, because a user's callback within `convert` may transfer the chunk's buffer.
      held.set(rest, heldBytes);
      heldBytes += rest.length;
      if (usable) pass(convert(frames, false), controller);
    },
    flush(controller) {
      pass(convert(held.subarray(0, heldBytes), true), controller);
    },
  });
}
