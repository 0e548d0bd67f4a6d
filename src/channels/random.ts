import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import { checkInteger } from "../support/checks.js";
import type { Symbols } from "../support/symbols.js";

export function checkSeed(seed: unknown): number {
  return checkInteger("seed", seed, 0);
}

/** MurmurHash3's finaliser: a bijection in which each input bit affects every output bit. */
function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** One of many independent streams of random numbers for a seed. */
export class Random {
  readonly #generator: ReturnType<typeof xoroshiro128plusFromState>;

  /** The generator's own seeding would leave the streams of neighbouring seeds alike, so the state is hashed. */
  constructor(seed: number, stream = 0) {
    const state = [seed, seed / 2 ** 32, stream, stream / 2 ** 32].map((part) => part | 0);
    for (let i = 0; i < 12; i++) state[i & 3] = mix(state[i & 3] + state[(i + 3) & 3] + 0x9e3779b9);
    this.#generator = xoroshiro128plusFromState(state);
  }

  /** Uniform below a bound of up to 2³⁰. Rejection sampling on the top bits needs no division. */
  below(bound: number): number {
    const shift = Math.clz32(bound - 1) - 1;
    for (;;) {
      const value = (this.#generator.next() >>> 1) >> shift;
      if (value < bound) return value;
    }
  }

  /** Uniform in (0, 1], to 53 bits. */
  fraction(): number {
    return ((this.#generator.next() >>> 5) * 2 ** 26 + (this.#generator.next() >>> 6) + 1) / 2 ** 53;
  }

  /** Uniform in (−1, 1), to 32 bits, and never 0. */
  signed(): number {
    return ((this.#generator.next() | 0) + 0.5) / 2 ** 31;
  }

  /** Uniform symbols below `order`. The array must start at a multiple of 4 bytes. */
  fill(symbols: Symbols, order: number): void {
    let filled = 0;
    if ((order & (order - 1)) === 0) {
      const limbs = new Int32Array(symbols.buffer, symbols.byteOffset, symbols.byteLength >> 2);
      const mask = Math.imul(order - 1, order > 256 ? 0x00010001 : 0x01010101);
      for (let i = 0; i < limbs.length; i++) limbs[i] = this.#generator.next() & mask;
      filled = limbs.byteLength / symbols.BYTES_PER_ELEMENT;
    }
    for (let i = filled; i < symbols.length; i++) symbols[i] = this.below(order);
  }
}

const CELLS = 4096;

/** The number of failures before the first success, by inverting its distribution. */
export class Geometric {
  readonly #logFailure: number;
  /** (0, 1] is cut into equal cells. Each has the result if that is the same throughout the cell, or else −1. */
  #cells: Int32Array | undefined;

  constructor(successProbability: number) {
    this.#logFailure = Math.log1p(-successProbability);
  }

  draw(random: Random): number {
    if (!this.#logFailure) return Infinity;
    const cell = random.below(CELLS);
    const known = (this.#cells ??= this.#tabulate())[cell];
    return known < 0 ? this.#invert(cell + random.fraction()) : known;
  }

  #invert(place: number): number {
    return Math.floor(Math.abs(Math.log(place / CELLS) / this.#logFailure));
  }

  #tabulate(): Int32Array {
    return new Int32Array(CELLS).map((_, i) =>
      this.#invert(i) === this.#invert(i + 1) && this.#invert(i) < 2 ** 31 ? this.#invert(i) : -1,
    );
  }
}
