// The maps between a derived code and the code inside it. Each takes any number of words or messages, end to end.

import type { Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { mapsEngine } from "../../backend/maps/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { TupleCache } from "../../support/cache.js";
import { type Bytes, MIN_VIEWED, type Symbols, viewOf } from "../../support/symbols.js";

export interface ArrayMap {
  toInner: Conversion;
  fromInner: Conversion;
}

/** Keeps some positions of the inner words, in any order. `toInner` leaves the other positions as they are. */
export class PositionMap implements ArrayMap {
  /** The blocks of neighbouring positions, as a `BlockMover` takes them: into the inner words, and out of them. */
  #blocks: Int32Array[] | undefined;

  constructor(
    /** The inner position of each outer one. */
    readonly places: readonly number[],
    readonly innerLength: number,
    readonly backend: Backend,
  ) {}

  toInner(outer: Symbols, inner: Symbols): void {
    const { places, innerLength } = this;
    if (this.#move(outer, places.length, inner, innerLength, 0)) return;
    for (let at = 0, base = 0; base < inner.length; base += innerLength) {
      for (let j = 0; j < places.length; j++) inner[base + places[j]] = outer[at++];
    }
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    const { places, innerLength } = this;
    if (this.#move(inner, innerLength, outer, places.length, 1)) return;
    for (let at = 0, base = 0; base < inner.length; base += innerLength) {
      for (let j = 0; j < places.length; j++) outer[at++] = inner[base + places[j]];
    }
  }

  #move(from: Symbols, fromLength: number, to: Symbols, toLength: number, direction: number): boolean | undefined {
    if (this.backend === "js" || Math.min(from.length, to.length) < MIN_VIEWED) return false;
    return mapsEngine(undefined).moveBlocks?.(
      from,
      fromLength,
      to,
      toLength,
      (this.#blocks ??= blocksOf(this.places))[direction],
    );
  }
}

function blocksOf(places: readonly number[]): Int32Array[] {
  const [inward, outward]: number[][] = [[], []];
  for (let start = 0, end; start < places.length; start = end) {
    const step = places[start + 1] === places[start] - 1 ? -1 : 1;
    for (end = start + 1; places[end] === places[end - 1] + step;) end++;
    const first = Math.min(places[start], places[end - 1]);
    inward.push(start, first, step * (end - start));
    outward.push(first, start, step * (end - start));
  }
  return [Int32Array.from(inward), Int32Array.from(outward)];
}

const headMaps = /* @__PURE__ */ new TupleCache<PositionMap>(2 ** 17, ({ places }) => places.length + 64);

/** Keeps the first `length` positions of the inner words. */
export function headMap(length: number, innerLength: number, backend: Backend): PositionMap {
  const key = [length, innerLength, Number(backend === "js")];
  return headMaps.get(key) ?? headMaps.add(key, new PositionMap(range(0, length), innerLength, backend));
}

/** Turns arrays end for end. */
export function reversalOf(length: number, backend: Backend): PositionMap {
  return new PositionMap(range(0, length).reverse(), length, backend);
}

/** Drops the last symbol of each word, and puts it back as the one that makes the word's sum zero. */
export class SumMap implements ArrayMap {
  readonly #head: PositionMap;

  constructor(
    readonly field: Field,
    readonly innerLength: number,
    backend: Backend,
  ) {
    this.#head = headMap(innerLength, innerLength + 1, backend);
  }

  toInner(outer: Symbols, inner: Symbols): void {
    this.#head.fromInner(outer, inner);
  }

  fromInner(inner: Symbols, outer: Symbols): void {
    const { innerLength, field } = this;
    const { arithmetic } = field;
    // Bytes are added many at a time, where adding is XOR.
    const isBulk = inner.length >= MIN_VIEWED && 256 % field.order === 0;
    const kernels = isBulk && this.#head.backend === "wasm" ? mapsEngine(undefined) : undefined;
    if (kernels?.appendSums?.(inner as Bytes, innerLength, outer as Bytes)) return;
    const view = isBulk ? viewOf(inner) : undefined;
    this.#head.toInner(inner, outer);
    for (let at = 0, last = innerLength; at < inner.length; last += innerLength + 1) {
      const end = at + innerLength;
      let sum = 0;
      if (view) {
        for (; at + 4 <= end; at += 4) sum ^= view.getInt32(at, true);
        sum ^= sum >> 16;
        sum = (sum ^ (sum >> 8)) & 255;
      }
      for (; at < end; at++) sum = arithmetic.sub(sum, inner[at]);
      outer[last] = sum;
    }
  }
}

/** XORs a mask onto words of n elements. A mask that is shorter than a word covers its end. */
export class MaskMap implements ArrayMap {
  #limbs: Int32Array | undefined;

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
    let done = 0;
    if (mask.length === n && mask.BYTES_PER_ELEMENT === 1 && words.length >= MIN_VIEWED) {
      // Four words are n limbs.
      const limbs = (this.#limbs ??= new Int32Array(n).map((_, i) =>
        [0, 1, 2, 3].reduce((limb, j) => limb | (mask[(4 * i + j) % n] << (8 * j)), 0),
      ));
      const view = viewOf(words);
      while (done + 4 * n <= words.length) {
        for (let i = 0; i < n; i++, done += 4) view.setInt32(done, view.getInt32(done, true) ^ limbs[i], true);
      }
    }
    for (let at = done + n - mask.length; at < words.length; at += n) {
      for (let i = 0; i < mask.length; i++) words[at + i] ^= mask[i];
    }
  }
}

/** Makes a function of one array into a function of many that lie end to end. */
export function forEachArray(fromLength: number, toLength: number, convert: (array: Symbols) => Symbols): Conversion {
  return (from, to) => {
    for (let i = 0; i * toLength < to.length; i++) {
      to.set(convert(from.subarray(i * fromLength, (i + 1) * fromLength)), i * toLength);
    }
  };
}
