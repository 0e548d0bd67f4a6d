import type { BitOrder } from "../../backend/engine/engine.js";
import { bitFlip } from "../../backend/engine/packing.js";
import { MIN_VIEWED, type Symbols, gatherBits, viewOf } from "../../support/symbols.js";
import type { ArrayMap } from "./maps.js";

/**
 * Packs words of `bits` bits, one an element, into words of `bytes` bytes. Unused bits are zeros, or ones if
 * `inverted`.
 */
export class BitMap implements ArrayMap {
  readonly #flip: number;
  readonly #zeros: number;

  constructor(
    readonly bits: number,
    readonly bytes: number,
    bitOrder: BitOrder,
    inverted = false,
  ) {
    this.#flip = bitFlip(bitOrder);
    this.#zeros = inverted ? 0xff : 0;
  }

  toInner(outer: Symbols, inner: Symbols): void {
    const { bits, bytes } = this;
    const [flip, zeros] = [this.#flip, this.#zeros];
    const view = inner.length >= MIN_VIEWED ? viewOf(inner) : undefined;
    for (let at = 0, base = 0; base < outer.length; base += bytes, at += bits) {
      let i = 0;
      for (; view && i + 8 <= bits; i += 8) {
        // The product moves the four bits of a nibble to a byte each.
        const byte = outer[base + (i >> 3)] ^ zeros;
        view.setInt32(at + i + (flip & 4), Math.imul(byte & 15, 0x204081) & 0x1010101, !flip);
        view.setInt32(at + i + (~flip & 4), Math.imul(byte >> 4, 0x204081) & 0x1010101, !flip);
      }
      for (; i < bits; i++) inner[at + i] = ((outer[base + (i >> 3)] ^ zeros) >> ((i ^ flip) & 7)) & 1;
    }
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    const { bits, bytes } = this;
    const flip = this.#flip;
    const view = inner.length >= MIN_VIEWED ? viewOf(inner) : undefined;
    outer.fill(this.#zeros);
    for (let at = 0, base = 0; base < outer.length; base += bytes, at += bits) {
      let i = 0;
      for (; view && i + 8 <= bits; i += 8) {
        outer[base + (i >> 3)] ^= gatherBits(
          view.getInt32(at + i + (flip & 4), !flip),
          view.getInt32(at + i + (~flip & 4), !flip),
        );
      }
      for (; i < bits; i++) outer[base + (i >> 3)] ^= inner[at + i] << ((i ^ flip) & 7);
    }
  }
}
