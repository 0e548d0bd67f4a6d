// Data of any length, as Web streams, in constant memory.

import type { Codec } from "../codes/core/codec.js";
import { checkOptions, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import type { Bytes } from "../support/symbols.js";
import { byFrames, type Chunk } from "./chunks.js";
import { salvagedLength } from "./core/framing.js";
import { type LossCauses, LostDataError } from "./core/outcomes.js";
import { type ByteRange, rangesWithin, readRanges, unite } from "./core/ranges.js";
import {
  DECODE_BYTES_OPTIONS,
  type DecodeBytesOptions,
  FRAMING_OPTIONS,
  framingFor,
  type FramingOptions,
  roomForEncoding,
} from "./options.js";
import { type BlankCounts, BlankFrames } from "./plain/blanks.js";
import { byFramesOn, type FrameWorkers, type StreamPool, type TakeSpan } from "./pooled.js";
import { Reception } from "./reception.js";

/** How a stream cuts its data into frames, and where it works on them. */
export interface EncodeStreamOptions extends FramingOptions {
  /** A pool of `errata/parallel`, to do the work on its threads. */
  pool?: StreamPool;
}

/**
 * A stream that gives the bytes of `encodeBytes`, however its input is cut into chunks.
 *
 * @throws RangeError if the code's symbols are not bytes.
 * @example
 * const encoded = new Blob(["some text"]).stream().pipeThrough(encodeStream(dvb()));
 * (await new Response(encoded).blob()).size; // => 25
 */
export function encodeStream(code: Codec, options: EncodeStreamOptions = {}): TransformStream<Chunk, Bytes> {
  const framing = framingFor(code, checkOptions("encodeStream", options, [...FRAMING_OPTIONS, "pool"]));
  const { pool } = options;
  let taken = 0;
  const framesBefore = (data: Bytes): number => ((taken += data.length) - data.length) / framing.dataBytes;
  if (pool !== undefined) {
    return byFramesOn(
      code,
      { ...options, pool },
      framing.dataBytes,
      framing.marksEnd,
      async (workers, data, isLast) => {
        const encoded = await workers.encode(data, framesBefore(data), isLast);
        return () => encoded;
      },
    );
  }
  return byFrames(framing.dataBytes, framing.marksEnd, (data, isLast) => {
    const encoded = roomForEncoding(framing, data.length);
    framing.encode(data, framesBefore(data), isLast, encoded);
    return encoded;
  });
}

/** The options of `decodeBytes`, and callbacks that follow the stream. */
export interface DecodeStreamOptions extends DecodeBytesOptions, EncodeStreamOptions {
  /** Asked for more erasures in each range of the encoded data, once that has arrived. Any outside it are ignored. */
  erasuresIn?: (range: ByteRange) => ArrayLike<number | ByteRange>;
  /** Called with the number of symbols changed in each chunk that had any. */
  onCorrections?: (count: number) => void;
  /**
   * With this, data beyond repair does not end the stream: it is passed on as received, after a call with its range. A
   * slip or a wiped sector is detected late, so a range may include data that was already passed on, and may overlap
   * earlier ranges.
   */
  onLoss?: (range: ByteRange) => void;
  /** Called with all known causes of loss whenever a new one is found, before `onLoss` gets its range. */
  onCause?: (causes: LossCauses) => void;
  /** In the plain framing, called for each chunk with frames of all zeros or all 0xff, which may be wiped sectors. */
  onBlank?: (counts: BlankCounts) => void;
}

const CALLBACKS = ["erasuresIn", "onCorrections", "onLoss", "onCause", "onBlank"] as const;

class StreamDecoder {
  readonly reception: Reception;
  readonly #options: DecodeStreamOptions;
  readonly #erased: ByteRange[];
  /** The encoded bytes taken, and the data bytes passed on. */
  #taken = 0;
  #passed = 0;
  /** Data that waits until it is known to hold no checks. */
  #withheld: Bytes | undefined;
  #reported: ByteRange | undefined;
  #causesTold = 0;

  constructor(code: Codec, options: DecodeStreamOptions) {
    const { erasuresIn, onCorrections, onLoss, onCause, onBlank, checked, erasures = [] } = options;
    this.#options = { erasuresIn, onCorrections, onLoss, onCause, onBlank: checked ? undefined : onBlank };
    this.reception = new Reception(code, options);
    this.#erased = readRanges("erasures", erasures, Number.MAX_SAFE_INTEGER);
  }

  convert(encoded: Bytes, isLast: boolean): Bytes | undefined {
    const { reception } = this;
    const { framing } = reception;
    const range = this.#take(encoded);
    if (isLast) this.#checkErasures();
    const room = new Uint8Array(salvagedLength(framing, encoded.length));
    reception.take(
      encoded,
      framing.decode(encoded, range.start / framing.frameBytes, this.#erasuresIn(range), room),
      isLast,
    );
    return this.#release(room, isLast);
  }

  /** As `convert`, on a pool. The function that it gives is to be called in the order of the chunks. */
  async start(workers: FrameWorkers, encoded: Bytes, isLast: boolean): Promise<() => Bytes | undefined> {
    const { reception } = this;
    const range = this.#take(encoded);
    const spans: Parameters<TakeSpan>[] = [];
    const before = range.start / reception.framing.frameBytes;
    const room = await workers.decode(encoded, before, this.#erasuresIn(range), (...span) => spans.push(span));
    return () => {
      if (isLast) this.#checkErasures();
      for (const [bytes, salvage, endsChunk] of spans) reception.take(bytes, salvage, isLast && endsChunk);
      return this.#release(room, isLast);
    };
  }

  #take(encoded: Bytes): ByteRange {
    return { start: this.#taken, end: (this.#taken += encoded.length) };
  }

  #release(room: Bytes, isLast: boolean): Bytes | undefined {
    const data = this.#withheld ? join(this.#withheld, room) : room;
    this.#withheld = this.reception.isInDoubt ? data : undefined;
    if (this.#withheld) return undefined;
    this.#report(data, isLast);
    this.#passed += data.length;
    return data;
  }

  #report(data: Bytes, isLast: boolean): void {
    const { reception } = this;
    const { onCorrections, onLoss, onCause, onBlank } = this.#options;
    const isFatal = reception.hasLoss && !onLoss;
    if (isFatal && !isLast) reception.abandon();
    const { corrections, lost } = reception.collect();
    const causes = Object.keys(reception.causes).length;
    if (causes > this.#causesTold) onCause?.({ ...reception.causes });
    this.#causesTold = causes;
    if (isFatal) throw new LostDataError({ data, corrections, lost, ...reception.causes }, this.#passed);

    for (const { start, end } of lost) {
      // A range that starts within the last one goes on from where that ended.
      const last = this.#reported;
      const from = last && last.start <= start ? Math.max(start, last.end) : start;
      if (from >= end) continue;
      this.#reported = { start: last?.end === from ? last.start : from, end };
      onLoss?.({ start: from, end });
    }
    if (corrections) onCorrections?.(corrections);
    if (onBlank) {
      const counts = new BlankFrames(reception.framing.codec).count(data);
      if (counts.zeros || counts.ones) onBlank(counts);
    }
  }

  #erasuresIn(range: ByteRange): readonly ByteRange[] {
    const { erasuresIn } = this.#options;
    if (!erasuresIn || range.start === range.end) return this.#erased;
    const found = readRanges("the result of erasuresIn", erasuresIn({ ...range }), Number.MAX_SAFE_INTEGER);
    return unite([...rangesWithin(this.#erased, range), ...found]);
  }

  #checkErasures(): void {
    const end = this.#erased.at(-1)?.end ?? 0;
    if (end > this.#taken) {
      throw valueError(`erasures must lie within the ${this.#taken} encoded bytes, got offset ${end - 1}`);
    }
  }
}

function join(first: Bytes, second: Bytes): Bytes {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/**
 * A stream that gives the data of `decodeBytes`. Unless it has `onLoss`, a loss makes it fail with a {@link
 * LostDataError}.
 *
 * @throws RangeError if the code's symbols are not bytes.
 * @example
 * const encoded = new Blob([encodeBytes(dvb(), new TextEncoder().encode("some text")).fill(0, 0, 4)]);
 * await new Response(encoded.stream().pipeThrough(decodeStream(dvb()))).text(); // => "some text"
 */
export function decodeStream(code: Codec, options: DecodeStreamOptions = {}): TransformStream<Chunk, Bytes> {
  checkOptions("decodeStream", options, [...DECODE_BYTES_OPTIONS, ...CALLBACKS, "pool"]);
  for (const name of CALLBACKS) {
    const callback: unknown = options[name];
    if (callback !== undefined && typeof callback !== "function") throw wrongType(name, "a function", callback);
  }
  const decoder = new StreamDecoder(code, options);
  const [{ pool }, { frameBytes }] = [options, decoder.reception.framing];
  return pool === undefined
    ? byFrames(frameBytes, false, (encoded, isLast) => decoder.convert(encoded, isLast))
    : byFramesOn(code, { ...options, pool }, frameBytes, false, (...chunk) => decoder.start(...chunk));
}
