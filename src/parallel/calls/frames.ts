// Long data on the workers. A piece is a run of whole frames.

import { Codec } from "../../codes/core/codec.js";
import { type Framing, type Salvage, salvagedLength } from "../../framing/core/framing.js";
import { type ByteRange, rangesWithin } from "../../framing/core/ranges.js";
import { type DecodeBytesOptions, framingFor, roomForEncoding } from "../../framing/options.js";
import type { FrameWorkers, TakeSpan } from "../../framing/pooled.js";
import type { Bytes } from "../../support/symbols.js";
import { part, pieceCount, watch } from "./arrays.js";
import { type CallOptions, Workers } from "./workers.js";

export class PooledFrames implements FrameWorkers {
  readonly #framing: Framing;
  readonly #options: DecodeBytesOptions;
  /** The frames in a piece. */
  readonly #frames: number;

  constructor(
    readonly workers: Workers,
    readonly code: Codec,
    { interleave, checked, joint }: DecodeBytesOptions,
    readonly call: CallOptions,
  ) {
    this.#options = { interleave, checked, joint };
    this.#framing = framingFor(code, this.#options);
    this.#frames = pieceCount(code, this.#framing.frameBytes);
  }

  async encode(data: Bytes, before: number, isLast: boolean): Promise<Bytes> {
    const [{ dataBytes, frameBytes }, frames] = [this.#framing, this.#frames];
    const encoded = roomForEncoding(this.#framing, data.length);
    const pieces = Math.ceil(encoded.length / frameBytes / frames);
    const checkArrays = watch({ bytes: data });
    await this.workers.run(this.code, this.call, pieces, async (index, courier) => {
      checkArrays();
      const [from, to] = [part(data, index, frames, dataBytes), part(encoded, index, frames, frameBytes)];
      courier.reserve(from.length + to.length);
      const result = await courier.run("encodeBytes", {
        options: this.#options,
        before: before + index * frames,
        isLast: isLast && index === pieces - 1,
        data: courier.like(from, true),
        encoded: courier.like(to),
      });
      to.set(result.encoded);
    });
    return encoded;
  }

  async decode(encoded: Bytes, before: number, erased: readonly ByteRange[], take: TakeSpan): Promise<Bytes> {
    const [{ dataBytes, frameBytes }, frames] = [this.#framing, this.#frames];
    const data = new Uint8Array(salvagedLength(this.#framing, encoded.length));
    const pieces = Math.max(1, Math.ceil(encoded.length / frameBytes / frames));
    // Pieces end in any order. Each waits here until those before it have been taken.
    const waiting = new Map<number, Salvage>();
    let next = 0;
    const checkArrays = watch({ encoded });
    await this.workers.run(this.code, this.call, pieces, async (index, courier) => {
      checkArrays();
      const [from, to] = [part(encoded, index, frames, frameBytes), part(data, index, frames, dataBytes)];
      const first = before + index * frames;
      courier.reserve(from.length + to.length);
      const salvage = await courier.run("decodeBytes", {
        options: this.#options,
        before: first,
        erased: rangesWithin(erased, { start: first * frameBytes, end: (first + frames) * frameBytes }),
        encoded: courier.like(from, true),
        data: courier.like(to),
      });
      checkArrays();
      to.set(salvage.data);
      waiting.set(index, { ...salvage, data: to });
      for (let ready; (ready = waiting.get(next)); waiting.delete(next++)) {
        take(part(encoded, next, frames, frameBytes), ready, next === pieces - 1);
      }
    });
    return data;
  }
}
