// Regroups the chunks of a stream into whole frames.

import { type Bytes, readBytes } from "../support/symbols.js";

/** What the streams take: bytes, or an `ArrayBuffer` or `DataView`, as a WebSocket or a serial port may give. */
export type Chunk = Uint8Array | ArrayBufferLike | DataView;

/** Enqueues a result, unless there is none or it is no bytes. */
export function pass<Output>(output: Output | undefined, controller: TransformStreamDefaultController<Output>): void {
  if (output && !(output instanceof Uint8Array && !output.length)) controller.enqueue(output);
}

/**
 * A stream that hands `convert` its input in whole frames of `size` bytes, and at the end the rest, which may be empty.
 * With `holdsLast`, a frame waits until a byte follows it, so the rest is empty only if the input is. Up to
 * `highWaterMark` results are made before they are read.
 */
export function byFrames<Output>(
  size: number,
  holdsLast: boolean,
  convert: (bytes: Bytes, isLast: boolean) => Output | undefined,
  highWaterMark = 0,
): TransformStream<Chunk, Output> {
  const held = new Uint8Array(size);
  let heldBytes = 0;
  return new TransformStream(
    {
      // Each input chunk gives at most one output chunk, because a stream that fails drops whatever it has queued.
      transform(chunk, controller) {
        const bytes = readBytes("chunk", chunk);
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
    },
    undefined,
    { highWaterMark },
  );
}
