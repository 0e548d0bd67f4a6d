// Whether to believe a word that was decoded with the shared positions erased. Few checks are then left to refuse a wrong one.
// Evidence is counted in bits: a word has b of them if noise would decode as well with odds of 2⁻ᵇ.

import { log2Sphere } from "../../algebra/integers.js";
import type { Batch, Engine } from "../../backend/engine/engine.js";
import type { Symbols } from "../../support/symbols.js";

/** What a word must have if it also has errors outside the shared positions. */
const STRAY_BITS = 24;

export class Evidence {
  /** For each word, at how many of the shared positions it was changed. */
  readonly #shared: Int32Array;
  /** For each shared position, the bits that each word which was changed there must give up. */
  readonly #prices: Float64Array;
  #total = 0;

  constructor(
    readonly engine: Engine,
    readonly batch: Batch,
    readonly codewords: Symbols,
    readonly positions: number[],
  ) {
    const [{ n }, { words }, { length }] = [engine, batch, positions];
    const shared = (this.#shared = new Int32Array(words.length / n));
    // A key holds the number of words that were changed at a position, above the index of that position.
    const keys = new Float64Array(length);
    for (let j = 0; j < length; j++) {
      let users = 0;
      for (let i = 0, at = positions[j]; i < shared.length; i++, at += n) {
        const isChanged = +(words[at] !== codewords[at]);
        users += isChanged;
        shared[i] += isChanged;
      }
      keys[j] = users * length + j;
    }
    // The locator was free to choose its L positions, which is worth log₂ C(n, L) bits, and the words share that price. A
    // position that few words use may have been chosen to suit them alone, so it takes the largest factor of the binomial.
    this.#prices = new Float64Array(length);
    keys.sort();
    for (let rank = 0; rank < length; rank++) {
      const users = Math.floor(keys[rank] / length);
      const price = users && Math.log2((n - length + rank + 1) / (rank + 1)) / users;
      this.#total += this.#prices[keys[rank] - users * length] = price;
    }
  }

  /** Word i has had so many changes now, and `alone` of them when it was decoded by itself. */
  convinces(i: number, changes: number, alone: number): boolean {
    const { positions, batch } = this;
    let [strays, erasures, own] = [changes - this.#shared[i], positions.length, 0];
    for (let at = 0; batch.erased && at < this.engine.n; at++) {
      if (!batch.erased[i * this.engine.n + at]) continue;
      own++;
      if (positions.includes(at)) continue;
      erasures++;
      strays -= this.#isChanged(i, at);
    }
    // A word that decoded alone may have been miscorrected. The decoding with more evidence wins.
    const needed = alone > 0 ? this.#bitsOf(Math.max(0, alone - own), own) : strays && STRAY_BITS;
    let margin = this.#bitsOf(strays, erasures) - needed;
    if (margin > this.#total) return true;
    for (let j = 0; j < positions.length; j++) margin -= this.#prices[j] * this.#isChanged(i, positions[j]);
    return margin > 0;
  }

  #isChanged(i: number, position: number): number {
    const at = i * this.engine.n + position;
    return Number(this.batch.words[at] !== this.codewords[at]);
  }

  /** The evidence of a decoding with so many errors beside so many erasures. */
  #bitsOf(errors: number, erasures: number): number {
    const { n, k, order } = this.engine;
    return (n - k - erasures) * Math.log2(order) - (errors && log2Sphere(n - erasures, errors, order));
  }
}
