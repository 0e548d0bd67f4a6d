// The maps between a derived code and the code inside it. Each takes any number of words or messages, end to end.

import type { BitOrder } from "../../backend/engine.js";
import { bitFlip } from "../../backend/packing.js";
import type { Symbols } from "../../support/symbols.js";

export interface ArrayMap {
  toInner(outer: Symbols, inner: Symbols): void;
  fromInner(inner: Symbols, outer: Symbols): void;
}

/** Keeps some positions of the inner words, in any order. `toInner` leaves the other positions as they are. */
export class PositionMap implements ArrayMap {
  constructor(
    /** The inner position of each outer one. */
    readonly places: readonly number[],
    readonly innerLength: number,
  ) {}

  toInner(outer: Symbols, inner: Symbols): void {
    const { places, innerLength } = this;
    for (let at = 0, base = 0; base < inner.length; base += innerLength) {
      for (let j = 0; j < places.length; j++) inner[base + places[j]] = outer[at++];
    }
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    const { places, innerLength } = this;
    for (let at = 0, base = 0; base < inner.length; base += innerLength) {
      for (let j = 0; j < places.length; j++) outer[at++] = inner[base + places[j]];
    }
  }
}

/** XORs a mask onto words of n elements. A mask that is shorter than a word covers its end. */
export class MaskMap implements ArrayMap {
  constructor(
    readonly mask: Symbols,
    readonly n: number,
  ) {}

  toInner(outer: Symbols, inner: Symbols): void {
    inner.set(outer);
    this.toggle(inner);
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    this.toInner(inner, outer);
  }

  toggle(words: Symbols): void {
    const { mask, n } = this;
    for (let at = n - mask.length; at < words.length; at += n) {
      for (let i = 0; i < mask.length; i++) words[at + i] ^= mask[i];
    }
  }
}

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
    for (let at = 0, base = 0; base < outer.length; base += this.bytes) {
      for (let i = 0; i < this.bits; i++)
        inner[at++] = ((outer[base + (i >> 3)] ^ this.#zeros) >> ((i ^ this.#flip) & 7)) & 1;
    }
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    outer.fill(this.#zeros);
    for (let at = 0, base = 0; base < outer.length; base += this.bytes) {
      for (let i = 0; i < this.bits; i++) outer[base + (i >> 3)] ^= inner[at++] << ((i ^ this.#flip) & 7);
    }
  }
}

/** Makes a function of one array into a function of many that lie end to end. */
export function forEachArray(
  fromLength: number,
  toLength: number,
  convert: (array: Symbols) => Symbols,
): (from: Symbols, to: Symbols) => void {
  return (from, to) => {
    for (let i = 0; i * toLength < to.length; i++) {
      to.set(convert(from.subarray(i * fromLength, (i + 1) * fromLength)), i * toLength);
    }
  };
}
