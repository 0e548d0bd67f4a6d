// The JavaScript back end, which is the fallback and the baseline. Each stage of decoding is in a file of the same name as
// its kernel in assembly/codec. This file runs them on words, and decoder.ts finds the errors.

import { type ErrorPattern, findErrors } from "../../algebra/decoding/find-errors.js";
import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import { type Symbols, allocate } from "../../support/symbols.js";
import {
  type Batch,
  type BitOrder,
  type Decoded,
  type Engine,
  type Layout,
  copyHeads,
  setFlags,
} from "../engine/engine.js";
import { bitFlip, clearUnusedBits } from "../engine/packing.js";
import { type Divider, dividerOf } from "./js-remainder.js";

const CLEAN: ErrorPattern = { powers: [], values: [] };

/** Runs the stages in JavaScript, a word at a time. */
export class JsEngine implements Engine {
  readonly backend = "js";
  readonly n: number;
  readonly k: number;
  readonly order: number;
  readonly packed: boolean;
  readonly #code: RootedCode;
  readonly #bitOrder: BitOrder | undefined;
  readonly #key: string;

  constructor(code: RootedCode, { n, k, bitOrder }: Layout) {
    this.n = n;
    this.k = k;
    this.order = bitOrder ? 256 : code.alphabet.order;
    this.packed = bitOrder !== undefined;
    this.#code = code;
    this.#bitOrder = bitOrder;
    this.#key = bitOrder ? code.key + bitOrder : code.key;
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    const divider = this.#divider();
    // A packed word may end in whole bytes that the generator does not reach.
    if (this.packed) words.fill(0);
    for (let from = 0, to = 0; from < messages.length; from += k, to += n) {
      words.set(messages.subarray(from, from + k), to);
      divider.writeParity(messages, from, k, words, to + k);
    }
  }

  isCodeword(word: Symbols): boolean {
    return !this.#divider().remainderOf(word, 0, this.k);
  }

  decode(word: Symbols, erasures: readonly number[]): Decoded | undefined {
    const flags = erasures.length ? new Uint8Array(this.n) : undefined;
    if (flags) setFlags(flags, erasures, this.packed);
    const errors = this.#findErrors(this.#divider(), word, 0, flags);
    if (!errors) return undefined;

    const codeword = allocate(this.order, this.n);
    codeword.set(word);
    this.#subtract(errors, codeword, 0, this.n);
    const positions = errors.powers.map((power) => this.#positionOf(power));
    if (this.#bitOrder) {
      clearUnusedBits(codeword, this.#length(), this.#bitOrder);
      positions.sort((a, b) => a - b);
    }
    return { message: codeword.slice(0, this.k), codeword, positions };
  }

  decodeMany({ words, erased, messages, corrections, codewords, lastSymbols }: Batch): number {
    const { n, k } = this;
    const divider = this.#divider();
    let failures = 0;
    codewords?.set(words);
    for (let i = 0; i < corrections.length; i++) {
      messages.set(words.subarray(i * n, i * n + k), i * k);
      const errors = this.#findErrors(divider, words, i * n, erased);
      if (errors) this.#subtract(errors, messages, i * k, k);
      else failures++;
      corrections[i] = errors ? errors.powers.length : -1;
      if (codewords && errors) this.#subtract(errors, codewords, i * n, n);
      if (lastSymbols && errors) {
        lastSymbols[i] = words[i * n + n - 1];
        this.#subtract(errors, lastSymbols, i - (n - 1), n, n - 1);
      }
    }
    return failures;
  }

  readMessages(words: Symbols, messages: Symbols): void {
    copyHeads(this, words, messages);
  }

  #findErrors(
    divider: Divider,
    words: Symbols,
    start: number,
    flags: Uint8Array | undefined,
  ): ErrorPattern | undefined {
    const erasures = flags ? this.#erasedPowers(flags, start) : CLEAN.powers;
    if (erasures.length > this.#code.rootCount) return undefined;
    const remainder = divider.remainderOf(words, start, this.k);
    if (!remainder) return CLEAN;
    const errors = findErrors(this.#code, remainder, this.#length(), erasures);
    if (!errors || !this.#code.hasOtherRoots) return errors;

    const candidate = allocate(this.order, this.n);
    candidate.set(words.subarray(start, start + this.n));
    this.#subtract(errors, candidate, 0, this.n);
    return divider.remainderOf(candidate, 0, this.k) ? undefined : errors;
  }

  #erasedPowers(flags: Uint8Array, start: number): number[] {
    const powers: number[] = [];
    for (let power = this.#length() - 1; power >= 0; power--) {
      const position = this.#positionOf(power);
      if (this.packed ? (flags[start + (position >> 3)] >> (position & 7)) & 1 : flags[start + position]) {
        powers.push(power);
      }
    }
    return powers;
  }

  /** Takes out the errors that lie in a word's elements from `first` up to `end`. The word begins at `start`. */
  #subtract({ powers, values }: ErrorPattern, target: Symbols, start: number, end: number, first = 0): void {
    const { arithmetic } = this.#code.alphabet;
    for (let i = 0; i < powers.length; i++) {
      const position = this.#positionOf(powers[i]);
      const index = this.packed ? position >> 3 : position;
      const value = this.packed ? 1 << (position & 7) : values[i];
      if (index >= first && index < end) target[start + index] = arithmetic.sub(target[start + index], value);
    }
  }

  /** In symbols. */
  #length(): number {
    return this.packed ? 8 * this.k + this.#code.generator.degree : this.n;
  }

  #positionOf(power: number): number {
    return (this.#length() - 1 - power) ^ bitFlip(this.#bitOrder);
  }

  #divider(): Divider {
    return dividerOf(this.#key, this.#code, this.#bitOrder);
  }
}
