import { type SoftFormat, toLLRs } from "../../soft/core/formats.js";
import { checkChoice, checkOptions, lengthOf } from "../../support/checks.js";
import { type ByteSource, elementsOf, readBytes } from "../../support/symbols.js";
import type { CCSDSFrame } from "./frame-decoder.js";
import { LINK_OPTIONS } from "./link.js";
import { CCSDSReceiver, type CCSDSReceiverOptions } from "./receiver.js";

/** A link to receive, and how its symbols are written. */
export interface ReceiveStreamOptions extends CCSDSReceiverOptions {
  /** With this, the chunks are the bytes of a file in that format. Without it, they are arrays of symbols. */
  format?: SoftFormat;
}

/**
 * A stream from soft symbols to frames. Its `receiver` has the report. With a `format`, a float may be split between chunks,
 * one that is NaN counts as an erasure, and a part of one at the end is dropped.
 *
 * @throws RangeError if the frame length does not fit the depth and E.
 * @example
 * const symbols = new CCSDSTransmitter({ frameLength: 3 }).push([1, 2, 3]).map((bit) => 28 + 200 * bit);
 * const frames = new Blob([symbols]).stream().pipeThrough(receiveStream({ frameLength: 3, format: "u8" }));
 * (await frames.getReader().read()).value.data; // => [1, 2, 3]
 */
export function receiveStream(
  options: ReceiveStreamOptions,
): TransformStream<ByteSource, CCSDSFrame> & { receiver: CCSDSReceiver } {
  const { format, ...link } = checkOptions("receiveStream", options, [...LINK_OPTIONS, "feedback", "format"]);
  if (format !== undefined) checkChoice("format", format, ["s8", "u8", "f32"]);
  const receiver = new CCSDSReceiver(link);
  let rest = new Uint8Array();
  const read = (chunk: ByteSource): ArrayLike<number> => {
    if (format !== "f32") return format ? toLLRs(chunk as Uint8Array, { format }) : (chunk as ArrayLike<number>);
    const bytes = new Uint8Array(rest.length + lengthOf("chunk", elementsOf("chunk", chunk)));
    bytes.set(rest);
    bytes.set(readBytes("chunk", chunk), rest.length);
    rest = bytes.slice(bytes.length - (bytes.length % 4));
    return toLLRs(bytes.subarray(0, bytes.length - rest.length), { format });
  };
  const stream = new TransformStream<ByteSource, CCSDSFrame>({
    transform(chunk, controller) {
      for (const frame of receiver.push(read(chunk))) controller.enqueue(frame);
    },
    flush(controller) {
      for (const frame of receiver.flush()) controller.enqueue(frame);
    },
  });
  return Object.assign(stream, { receiver });
}
