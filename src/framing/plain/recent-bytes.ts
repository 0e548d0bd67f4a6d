import type { Bytes } from "../../support/symbols.js";

const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/**
 * The latest bytes of an input that arrives in spans: the current span, and a copy of a fixed number of bytes before
 * it.
 */
export class RecentBytes {
  readonly #size: number;
  readonly #fill: number;
  /** A ring: byte i of the input is at i mod its size. */
  #ring: Bytes | undefined;
  #spanStart = 0;
  #span: Bytes = NOTHING;

  constructor(size: number, fill: number) {
    this.#size = size;
    this.#fill = fill;
  }

  /** Sets the current span without copying it. The caller must not change it until `keep` is called. */
  lend(span: Bytes): void {
    this.#span = span;
  }

  /** Copies the end of the current span, so that the caller may change it. */
  keep(): void {
    const [span, size, start] = [this.#span, this.#size, this.#spanStart];
    const end = start + span.length;
    this.#ring ??= new Uint8Array(size);
    for (let at = Math.max(start, end - size); at < end;) {
      const length = Math.min(end - at, size - (at % size));
      this.#ring.set(span.subarray(at - start, at - start + length), at % size);
      at += length;
    }
    this.#spanStart = end;
    this.#span = NOTHING;
  }

  /** A copy of the input from `start` up to `end`, with fill where it is not known. */
  read(start: number, end: number): Bytes {
    const [ring, spanStart] = [this.#ring, this.#spanStart];
    const bytes = new Uint8Array(end - start).fill(this.#fill);
    if (ring) {
      for (let at = Math.max(start, spanStart - ring.length, 0); at < Math.min(end, spanStart); at++) {
        bytes[at - start] = ring[at % ring.length];
      }
    }
    const from = Math.max(start, spanStart);
    if (from < end) bytes.set(this.#span.subarray(from - spanStart, end - spanStart), from - start);
    return bytes;
  }
}
