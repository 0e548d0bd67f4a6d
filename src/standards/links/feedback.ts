// Repairs a codeblock by Reed–Solomon, and goes back to the symbols for the words that fail.
//
// 1. Each word that is repaired makes every `depth`-th byte known. Viterbi runs again with those bytes pinned, which cuts its
//    bursts of errors short, and more words are repaired. Paaske, "Improved decoding for a concatenated coding system
//    recommended by CCSDS" (1990), and Collins and Hizlan, "Determinate state convolutional codes" (1993).
// 2. Where that stalls, Viterbi gives several other likely answers. In a trial, two of those vote on each byte: it takes their
//    value if they agree, and is erased if not.
//
// Each trial is a further chance of a wrong word. So a repair that noise could have passed for must also fit the symbols:
// pinning it may cost little. A wrong word changes bytes at random, which costs several times as much as a right one.

import { log2Sphere, range } from "../../algebra/integers.js";
import type { Engine } from "../../backend/engine/engine.js";
import { arraysIn, scratch } from "../../backend/engine/pieces.js";
import { Random } from "../../channels/random.js";
import { type Codec, engineOf } from "../../codes/core/codec.js";
import { type Bytes, type Symbols, differences } from "../../support/symbols.js";
import { transpose } from "../../support/transpose.js";
import { Ballot } from "./ballot.js";
import type { InnerDecoder, Pass, Pins } from "./inner.js";
import type { Link } from "./link.js";

/** A repair stands by itself if a random word would get as near to a codeword less often than this. */
const SAFE_ODDS = 1e-12;
/** The most that any other may cost for each byte that it changes, in amplitudes: with the convolutional code, and without. */
const [MAX_COST, MAX_UNCODED_COST] = [2.5, 1];
/** The other answers that are taken, and the rounds of trials on each word. */
const [SAMPLES, ROUNDS] = [16, 12];
/** A word gets no trials if an answer changes more of its bytes, on average, than this many times E. */
const HOPELESS = 1.75;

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
    this.#words = scratch(256, link.blockBytes) as Bytes;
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
      if (!hasGained && !(effort > 1 && this.#tryVotes())) return undefined;
      if (!this.#left.length) break;
      if (!effort) return undefined;
      this.#takePass(this.#redo(this.#pins()));
    }
    return { block: this.#block(), passes: this.#passes };
  }

  #wordOf(i: number): Bytes {
    return arraysIn(this.#words, this.#engine.n, i, i + 1);
  }

  #block(): Bytes {
    const block = scratch(256, this.#words.length) as Bytes;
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

  #redo(pins: Pins): Pass {
    this.#passes++;
    return this.#inner.pass(pins);
  }

  /** Pins every word but the `open` ones. */
  #pins(open = this.#left): Pins {
    const { depth, blockBytes } = this.#link;
    const isKnown = new Uint8Array(blockBytes).fill(1);
    for (const i of open) for (let at = i; at < blockBytes; at += depth) isKnown[at] = 0;
    return { bytes: this.#link.randomise(this.#block()), isKnown };
  }

  /** Decodes each word that is left, and returns whether any was repaired. */
  #decodeWords(): boolean {
    const [{ n, k }, { depth }, before] = [this.#engine, this.#link, this.#left];
    const [codewords, corrections] = [scratch(256, depth * n), new Int32Array(depth)];
    this.#engine.decodeMany({ words: this.#words, messages: scratch(256, depth * k), corrections, codewords });
    const doubtful = before.filter((i) => corrections[i] > 0 && oddsOf(n, n - k, corrections[i], 0) > SAFE_ODDS);
    this.#left = before.filter((i) => corrections[i] < 0 || doubtful.includes(i));
    for (const i of before) if (!this.#left.includes(i)) this.#wordOf(i).set(arraysIn(codewords, n, i, i + 1));
    if (doubtful.length && this.#left.length < before.length) this.#pass = this.#redo(this.#pins());
    for (const i of doubtful) this.#takeIfItFits(i, arraysIn(codewords, n, i, i + 1));
    return this.#left.length < before.length;
  }

  #takeIfItFits(i: number, codeword: Symbols): boolean {
    const word = this.#wordOf(i);
    const [received, others] = [word.slice(), this.#left.filter((other) => other !== i)];
    word.set(codeword);
    const pass = this.#redo(this.#pins(others));
    const most = (this.#link.isCoded ? MAX_COST : MAX_UNCODED_COST) * differences(received, codeword).length;
    if (pass.cost - this.#pass.cost > most) {
      word.set(received);
      return false;
    }
    [this.#left, this.#pass] = [others, pass];
    return true;
  }

  /** Returns whether a trial repaired a word. */
  #tryVotes(): boolean {
    const { depth, errors } = this.#link;
    const ballots = this.#left.map((i) => new Ballot(i, this.#wordOf(i)));
    for (const sample of this.#inner.samples(this.#pins())) {
      this.#passes++;
      this.#link.randomise(sample);
      for (const ballot of ballots) ballot.add(sample, depth);
      if (ballots[0].samples === SAMPLES || ballots.every(({ doubt }) => doubt > HOPELESS * errors)) break;
    }
    const hopeful = ballots.filter(({ doubt }) => doubt <= HOPELESS * errors).sort((a, b) => a.doubt - b.doubt);
    const random = new Random(0);
    for (let round = 0; round < ROUNDS; round++) {
      for (const ballot of hopeful) {
        const codeword = ballot.vote(this.#engine, random);
        if (codeword && this.#takeIfItFits(ballot.index, codeword)) return true;
      }
    }
    return false;
  }
}
