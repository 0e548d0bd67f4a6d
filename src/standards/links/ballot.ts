// The trials on one word of a codeblock, from several likely versions of it. See feedback.ts.

import { range } from "../../algebra/integers.js";
import type { Engine } from "../../backend/engine/engine.js";
import type { Random } from "../../channels/random.js";
import { lazy } from "../../support/cache.js";
import type { Bytes } from "../../support/symbols.js";

/** The trials of a round, which are decoded as one batch. */
const TRIALS = 64;

/** Shared by all ballots, as making these would cost as much as the trials. */
const room = /* @__PURE__ */ lazy(() => [0, 0, 0, 0].map(() => new Uint8Array(TRIALS * 255)));

export class Ballot {
  readonly #samples: Bytes[] = [];
  /** For each byte, the samples that differ from the word. */
  readonly #dissent: Uint8Array;
  #suspects: number[] | undefined;
  #changes = 0;

  /** `index` is the word's place in the codeblock. */
  constructor(
    readonly index: number,
    readonly word: Bytes,
  ) {
    this.#dissent = new Uint8Array(word.length);
  }

  get samples(): number {
    return this.#samples.length;
  }

  /** The bytes that a sample changes, on average. */
  get doubt(): number {
    return this.#changes / this.samples;
  }

  /** Takes this word's bytes from a likely codeblock. */
  add(block: Uint8Array, depth: number): void {
    const sample = new Uint8Array(this.word.length);
    for (let i = 0; i < sample.length; i++) {
      sample[i] = block[i * depth + this.index];
      if (sample[i] === this.word[i]) continue;
      this.#dissent[i]++;
      this.#changes++;
    }
    this.#samples.push(sample);
  }

  /** Makes a round of trials, and gives the first codeword that one finds. */
  vote(engine: Engine, random: Random): Bytes | undefined {
    const [{ n, k }, samples, dissent] = [engine, this.#samples, this.#dissent];
    const suspects = (this.#suspects ??= range(0, n)
      .filter((i) => dissent[i])
      .sort((a, b) => dissent[b] - dissent[a]));
    if (!suspects.length) return undefined;
    const [words, erased, codewords, messages] = [n, n, n, k].map((length, i) =>
      room()[i].subarray(0, TRIALS * length),
    );
    // With these many erasures a random word passes about one trial in 10⁵ for E = 16, and one in 4000 for E = 8.
    const mostErasures = n - k > 16 ? 16 : 2;
    erased.fill(0);
    for (let start = 0; start < words.length; start += n) {
      words.set(this.word, start);
      let erasures = 0;
      for (const i of suspects) {
        const first = samples[random.below(samples.length)][i];
        if (first === samples[random.below(samples.length)][i]) words[start + i] = first;
        else if (erasures++ < mostErasures) erased[start + i] = 1;
      }
    }
    const corrections = new Int32Array(TRIALS);
    engine.decodeMany({ words, erased, codewords, messages, corrections });
    const found = corrections.findIndex((count) => count >= 0);
    return found < 0 ? undefined : codewords.slice(found * n, (found + 1) * n);
  }
}
