// Reads an image as its GNU ddrescue map describes it. The two need not end together: ddrescue writes nothing after the
// last sector that it could read, and with -x it adds zeros that it never read.

import * as errata from "../../index.js";
import { type MapBlock, appendRange } from "../parse/byte-ranges.js";
import { plural } from "../report/format.js";
import type { Filter } from "./pump.js";

/** Failed blocks past the end of the image are decoded as erasures up to this size. Any more are simply lost. */
const MAX_PADDING = 2 ** 24;
const CHUNK_BYTES = 2 ** 18;

function* zeros(count: number): Generator<Uint8Array> {
  const chunk = new Uint8Array(Math.min(count, CHUNK_BYTES));
  for (; count > 0; count -= chunk.length) yield chunk.subarray(0, count);
}

export class Rescue implements Filter {
  /** What the user should know of the map, once the input has ended. */
  readonly notices: string[] = [];
  /** The length of the source, if its failed blocks reach farther than what was decoded. */
  undecodedEnd: number | undefined;
  readonly #blocks: MapBlock[];
  readonly #code: errata.Codec;
  readonly #interleave: number;
  readonly #mapEnd: number;
  readonly #erased: errata.ByteRange[] = [];
  #size = 0;
  /**
   * Whether all bytes past the map's end have been zeros. They are then held back, as ddrescue may never have read
   * them.
   */
  #isTailZeros = true;
  /** A buffer of one frame, which starts with the bytes that have followed the last whole frame. */
  readonly #frame: Uint8Array;

  constructor(blocks: MapBlock[], code: errata.Codec, interleave: number) {
    this.#blocks = blocks;
    this.#code = code;
    this.#interleave = interleave;
    this.#mapEnd = blocks.reduce((last, { end }) => Math.max(last, end), 0);
    this.#frame = new Uint8Array(interleave * code.n);
    for (const block of blocks) if (block.status !== "+" && block.start < block.end) appendRange(this.#erased, block);
  }

  /** A map that ddrescue made with -i starts with an untried block, and counts from the start of the source. */
  get mayBeShifted(): boolean {
    return this.#blocks[0].start > 0 || (this.#blocks[0].status === "?" && this.#blocks.length > 1);
  }

  readonly erasuresIn = ({ start, end }: errata.ByteRange): errata.ByteRange[] => {
    const erased = this.#erased;
    let [first, high] = [0, erased.length];
    while (first < high) {
      const middle = (first + high) >> 1;
      if (erased[middle].end > start) high = middle;
      else first = middle + 1;
    }
    let last = first;
    while (last < erased.length && erased[last].start < end) last++;
    return erased.slice(first, last);
  };

  *pass(chunk: Uint8Array): Generator<Uint8Array> {
    const start = this.#size;
    this.#size += chunk.length;
    const rest = Math.min(this.#size % this.#frame.length, chunk.length);
    this.#frame.set(chunk.subarray(chunk.length - rest), (this.#size % this.#frame.length) - rest);

    const covered = Math.max(0, this.#mapEnd - start);
    if (!this.#isTailZeros || covered >= chunk.length) {
      yield chunk;
    } else if (chunk.subarray(covered).some(Boolean)) {
      this.#isTailZeros = false;
      yield* zeros(Math.max(0, start - this.#mapEnd));
      yield chunk;
    } else {
      yield chunk.subarray(0, covered);
    }
  }

  *end(): Generator<Uint8Array> {
    const size = this.#size;
    const unread = this.#isTailZeros ? Math.max(0, size - this.#mapEnd) : 0;
    const uncovered = this.#uncoveredBefore(size - unread);
    if (uncovered)
      this.notices.push(`the map does not cover ${plural(uncovered, "byte")} of the input, taken as intact`);
    if (unread) {
      this.notices.push(
        `the map ends at ${this.#mapEnd}, and the ${plural(unread, "zero")} after that were never read`,
      );
      appendRange(this.#erased, { start: this.#mapEnd, end: size });
    }
    yield* zeros(unread || this.#padding());
  }

  #uncoveredBefore(limit: number): number {
    let [uncovered, reached] = [0, 0];
    for (const { start, end } of [...this.#blocks, { start: limit, end: limit }]) {
      uncovered += Math.max(0, Math.min(start, limit) - reached);
      reached = Math.max(reached, end);
    }
    return uncovered;
  }

  /** The bytes that the image lacks because ddrescue failed to read them. */
  #padding(): number {
    const size = this.#size;
    const beyond = this.#blocks.filter(({ start, end }) => end > Math.max(start, size));
    let [sourceEnd, reached] = [size, size];
    // A finished block past the end shows that the image was cut afterwards, so the blocks from there on are not part
    // of it.
    for (const { start, end, status } of beyond) {
      if (status === "+" || start > reached) break;
      reached = end;
      if (status !== "?") sourceEnd = end;
    }
    // ddrescue ends an image where a block starts. One that ends within a block may have been cut to the data's length.
    if (sourceEnd > size && beyond[0].start < size && this.#endsInValidFrame()) sourceEnd = size;

    const next = beyond.find(({ end }) => end > sourceEnd);
    if (next) {
      const what = next.status === "?" ? "untried blocks" : "blocks";
      this.notices.push(
        `the map has ${what} past the end of the input, from ${sourceEnd} on, so data may be missing there`,
      );
    }
    if (sourceEnd > size) {
      this.notices.push(`the input lacks the last ${plural(sourceEnd - size, "byte")} of the map, taken as erased`);
    }
    const limit = Math.ceil((size + MAX_PADDING) / this.#frame.length) * this.#frame.length;
    if (sourceEnd > limit) this.undecodedEnd = sourceEnd;
    return Math.min(sourceEnd, limit) - size;
  }

  /**
   * Whether the bytes after the last whole frame decode as a short one. All zeros do not count, as they decode at any
   * length.
   */
  #endsInValidFrame(): boolean {
    const rest = this.#frame.subarray(0, this.#size % this.#frame.length);
    const offset = this.#size - rest.length;
    const erasures = this.erasuresIn({ start: offset, end: this.#size }).map(({ start, end }) => ({
      start: Math.max(0, start - offset),
      end: Math.min(rest.length, end - offset),
    }));
    try {
      return errata.decodeBytes(this.#code, rest, { interleave: this.#interleave, erasures }).data.some(Boolean);
    } catch (error) {
      if (error instanceof errata.LostDataError || error instanceof RangeError) return false;
      throw error;
    }
  }
}
