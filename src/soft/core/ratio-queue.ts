// The recent ratios of a stream.

import type { Ratios } from "../../support/ratios.js";

/** A long chunk goes through a queue in pieces of this many, so that the queue stays small. */
const PIECE_RATIOS = 2 ** 17;

export function* piecesOf(ratios: Ratios): Generator<Ratios> {
  for (let at = 0; at < ratios.length; at += PIECE_RATIOS) yield ratios.subarray(at, at + PIECE_RATIOS);
}

/** Positions count from the start of the stream. It holds signed bytes until it is given floats. */
export class RatioQueue {
  /** Every `append` may move the ratios within it, or replace it. */
  room: Ratios = new Int8Array();
  /** The position of the first element of the room. */
  #origin: number;
  /** The position after the last ratio. */
  end: number;

  /** `start` is the position of the first ratio that is held. */
  constructor(public start = 0) {
    this.#origin = this.end = start;
  }

  append(ratios: Ratios): void {
    const needsFloats = ratios instanceof Float32Array && this.room instanceof Int8Array;
    if (needsFloats || this.end - this.#origin + ratios.length > this.room.length) {
      const held = this.view(this.start, this.end - this.start);
      const needed = held.length + ratios.length;
      if (needsFloats || 2 * needed > this.room.length)
        this.room = new (needsFloats || held instanceof Float32Array ? Float32Array : Int8Array)(4 * needed);
      this.room.set(held);
      this.#origin = this.start;
    }
    this.room.set(ratios, this.end - this.#origin);
    this.end += ratios.length;
  }

  /** It holds until the next `append`. */
  view(position: number, length: number): Ratios {
    return this.room.subarray(this.indexOf(position), this.indexOf(position) + length);
  }

  indexOf(position: number): number {
    return position - this.#origin;
  }

  dropBefore(position: number): void {
    this.start = Math.max(this.start, Math.min(position, this.end));
  }
}
