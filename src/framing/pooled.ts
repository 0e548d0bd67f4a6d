// A stream whose frames are worked on by a pool, several chunks at a time.

import { Codec } from "../codes/core/codec.js";
import { wrongType } from "../support/checks.js";
import type { Bytes } from "../support/symbols.js";
import { byFrames, type Chunk, pass } from "./chunks.js";
import type { Salvage } from "./core/framing.js";
import type { ByteRange } from "./core/ranges.js";
import type { FramingOptions } from "./options.js";

/** A `Pool` of `errata/parallel`. It is not named here, so that a stream without one bundles none of it. */
export interface StreamPool {
  readonly workers: number;
  /** @internal */
  framesFor(code: Codec, options: FramingOptions, signal: AbortSignal): FrameWorkers;
}

/** Takes the decoded spans of a call in order, each with its encoded bytes. */
export type TakeSpan = (encoded: Bytes, salvage: Salvage, isLast: boolean) => void;

/** The `encode` and `decode` of a `Framing`, on other threads. */
export interface FrameWorkers {
  encode(data: Bytes, before: number, isLast: boolean): Promise<Bytes>;
  decode(encoded: Bytes, before: number, erased: readonly ByteRange[], take: TakeSpan): Promise<Bytes>;
}

/** Starts the work on some frames. What is left of it must be done in the stream's order, so it is returned as a function. */
type Start = (frames: FrameWorkers, bytes: Bytes, isLast: boolean) => Promise<() => Bytes | undefined>;

/**
 * As `byFrames`, but it is two streams joined. The first starts the work on each chunk, and runs a few chunks ahead. The
 * second waits for the results in order.
 */
export function byFramesOn(
  code: Codec,
  options: FramingOptions & { pool: StreamPool },
  size: number,
  holdsLast: boolean,
  start: Start,
): TransformStream<Chunk, Bytes> {
  const { pool } = options;
  if (!("framesFor" in Object(pool))) throw wrongType("pool", "a Pool", pool);
  const stop = new AbortController();
  const frames = pool.framesFor(code, options, stop.signal);
  const begin = (bytes: Bytes, isLast: boolean): { work: ReturnType<Start> } => {
    // The writer may use its chunk again as soon as the stream has taken it.
    const work = start(frames, new Uint8Array(bytes), isLast);
    // A failure is reported in its turn, or not at all if the stream has ended by then.
    work.catch(() => undefined);
    return { work };
  };
  const starts = byFrames(size, holdsLast, begin, 2 * pool.workers);
  const results = new TransformStream<{ work: ReturnType<Start> }, Bytes>({
    async transform({ work }, controller) {
      pass((await work)(), controller);
    },
  });
  starts.readable.pipeTo(results.writable).catch(() => {
    stop.abort();
  });
  return { writable: starts.writable, readable: results.readable };
}
