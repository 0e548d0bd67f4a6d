// Repairs a codeblock by Reed–Solomon, and goes back to the symbols for the words that fail.
//
// 1. Each word that is repaired makes every `depth`-th byte known. Viterbi runs again with those bytes pinned, which cuts its
//    bursts of errors short, and more words are repaired. Paaske, "Improved decoding for a concatenated coding system
//    recommended by CCSDS" (1990), and Collins and Hizlan, "Determinate state convolutional codes" (1993).
// 2. Where that stalls, Viterbi is pushed away from its own answer, more and more firmly. The bytes that give way first are the
//    least reliable, and trials erase random sets of those.
//
// Each trial is a further chance of a wrong word. So a repair that noise could have passed for must also fit the symbols:
// pinning it may cost little. A wrong word changes bytes at random, which costs several times as much as a right one.

import { log2Sphere, range } from "../../algebra/integers.js";
import type { Engine } from "../../backend/engine/engine.js";
import { arraysIn } from "../../backend/engine/pieces.js";
import { Random } from "../../channels/random.js";
import { type Codec, engineOf } from "../../codes/core/codec.js";
import { type Bytes, differences } from "../../support/symbols.js";
import { transpose } from "../../support/transpose.js";
import type { Beliefs, InnerDecoder, Pass } from "./inner.js";
import type { Link } from "./link.js";

/** A repair stands by itself if a random word would get as near to a codeword less often than this. */
const SAFE_ODDS = 1e-12;
/** The most that any other may cost for each byte that it changes, in amplitudes: with the convolutional code, and without. */
const [MAX_COST, MAX_UNCODED_COST] = [3.5, 1];
/** How firmly each bit is pushed, in amplitudes. */
const PUSHES = [0.15, 0.35, 0.6, 0.9];
const TRIALS = 128;

export interface Repair {
  /** The codeblock, no longer randomised. */
  block: Bytes;
  /** The passes of Viterbi that it took. */
  passes: number;
}

/** The chance that a random word of n bytes with r checks lies within e errors of a codeword, outside s erasures. */
const oddsOf = (n: number, r: number, e: number, s: number): number => 2 ** (log2Sphere(n - s, e, 256) - 8 * (r - s));

export class BlockRepair {
  readonly #link: Link;
  readonly #inner: InnerDecoder;
  readonly #engine: Engine;
  #pass: Pass;
  #passes = 1;
  /** The words as the last pass has them, end to end, or as they are repaired. */
  readonly #words: Bytes;
  /** The words that are not yet repaired. */
  #left: number[];

  constructor(link: Link, inner: InnerDecoder, code: Codec) {
    [this.#link, this.#inner, this.#engine, this.#pass] = [link, inner, engineOf(code), inner.first];
    this.#words = new Uint8Array(link.blockBytes);
    this.#left = range(0, link.depth);
    this.#takePass(inner.first);
  }

  /** Whether any word has been repaired, which shows that the code is the right one. */
  get hasProgress(): boolean {
    return this.#left.length < this.#link.depth;
  }

  /** The codeblock, if it can be repaired. `effort` is how many of the two steps above may be taken. */
  run(effort: number): Repair | undefined {
    for (;;) {
      const hasGained = this.#decodeWords();
      if (!this.#left.length) break;
      if (!hasGained && !(effort > 1 && this.#tryErasures())) return undefined;
      if (!this.#left.length) break;
      if (!effort) return undefined;
      this.#takePass(this.#redo(this.#beliefs()));
    }
    return { block: this.#block(), passes: this.#passes };
  }

  #wordOf(i: number): Bytes {
    return arraysIn(this.#words, this.#engine.n, i, i + 1);
  }

  #block(): Bytes {
    const block = new Uint8Array(this.#words.length);
    transpose(this.#words, block, this.#link.depth, this.#engine.n);
    return block;
  }

  #takePass(pass: Pass): void {
    const { depth, randomiser } = this.#link;
    this.#pass = pass;
    for (const i of this.#left) {
      const word = this.#wordOf(i);
      for (let j = 0, at = i; j < word.length; j++, at += depth) word[j] = pass.bytes[at] ^ (randomiser?.[at] ?? 0);
    }
  }

  #redo(beliefs: Beliefs): Pass {
    this.#passes++;
    return this.#inner.pass(beliefs);
  }

  /** Pins every word but the `open` ones, whose bytes get a weight. */
  #beliefs(open = this.#left, weight = 0): Beliefs {
    const { depth, blockBytes } = this.#link;
    const weights = new Float32Array(blockBytes).fill(Infinity);
    for (const i of open) for (let at = i; at < blockBytes; at += depth) weights[at] = weight;
    return { bytes: this.#link.randomise(this.#block()), weights };
  }

  /** Decodes each word that is left, and returns whether any was repaired. */
  #decodeWords(): boolean {
    const [{ n, k }, { depth }, before] = [this.#engine, this.#link, this.#left];
    const [codewords, corrections] = [new Uint8Array(depth * n), new Int32Array(depth)];
    this.#engine.decodeMany({ words: this.#words, messages: new Uint8Array(depth * k), corrections, codewords });
    const doubtful = before.filter((i) => corrections[i] > 0 && oddsOf(n, n - k, corrections[i], 0) > SAFE_ODDS);
    this.#left = before.filter((i) => corrections[i] < 0 || doubtful.includes(i));
    for (const i of before) if (!this.#left.includes(i)) this.#wordOf(i).set(arraysIn(codewords, n, i, i + 1));
    if (doubtful.length && this.#left.length < before.length) this.#pass = this.#redo(this.#beliefs());
    for (const i of doubtful) this.#takeIfItFits(i, arraysIn(codewords, n, i, i + 1));
    return this.#left.length < before.length;
  }

  #takeIfItFits(i: number, codeword: Uint8Array): boolean {
    const word = this.#wordOf(i);
    const [received, others] = [word.slice(), this.#left.filter((other) => other !== i)];
    word.set(codeword);
    const pass = this.#redo(this.#beliefs(others));
    const most = (this.#link.isCoded ? MAX_COST : MAX_UNCODED_COST) * differences(received, codeword).length;
    if (pass.cost - this.#pass.cost > most) {
      word.set(received);
      return false;
    }
    [this.#left, this.#pass] = [others, pass];
    return true;
  }

  /** Returns whether a trial repaired a word. */
  #tryErasures(): boolean {
    const [{ n, k }, { depth }] = [this.#engine, this.#link];
    /** For each byte of the codeblock, how many of the pushes changed it. */
    const doubts = new Uint8Array(depth * n);
    for (const push of PUSHES) {
      const { bytes } = this.#redo(this.#beliefs(this.#left, -push));
      for (let i = 0; i < bytes.length; i++) doubts[i] += Number(bytes[i] !== this.#pass.bytes[i]);
    }
    const random = new Random(0);
    const [words, erased, codewords] = [0, 0, 0].map(() => new Uint8Array(TRIALS * n));
    const batch = {
      words,
      erased,
      codewords,
      messages: new Uint8Array(TRIALS * k),
      corrections: new Int32Array(TRIALS),
    };
    return this.#left.some((i) => {
      const suspects = range(0, n)
        .filter((j) => doubts[j * depth + i])
        .sort((a, b) => doubts[b * depth + i] - doubts[a * depth + i]);
      erased.fill(0);
      for (let trial = 0; trial < TRIALS; trial++) {
        words.set(this.#wordOf(i), trial * n);
        // An odd erasure would cost as much as two. Half of the checks stay, which bounds the odds of a wrong word.
        let wanted = 2 * (1 + (trial % ((n - k) / 4)));
        for (let j = 0; j < suspects.length && wanted; j++) {
          if (random.below(PUSHES.length + 2) > doubts[suspects[j] * depth + i]) continue;
          erased[trial * n + suspects[j]] = 1;
          wanted--;
        }
      }
      this.#engine.decodeMany(batch);
      const found = batch.corrections.findIndex((count) => count >= 0);
      return found >= 0 && this.#takeIfItFits(i, arraysIn(codewords, n, found, found + 1));
    });
  }
}
