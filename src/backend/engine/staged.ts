import { type Bytes, type Symbols, allocate, differences } from "../../support/symbols.js";
import type { Backend } from "../runtime/choice.js";
import { type Batch, type Decoded, type Engine, setFlags } from "./engine.js";
import { arraysIn, countFailures, decodeInPieces, forEachPiece, scratch, withScratch } from "./pieces.js";

/** Maps arrays that lie end to end, such as messages, to as many others, such as words. */
export type Conversion = (from: Symbols, to: Symbols) => void;

/**
 * Repairs words in place, and sets the number of changes to each, or −1 where it leaves a word as it was because it is
 * beyond repair. `radius` is as in a `Batch`.
 */
export type Corrector = (words: Symbols, erased: Bytes | undefined, corrections: Int32Array, radius?: number) => void;

/** The work of an engine, in three stages. Each takes a piece of a batch. */
export interface Stages {
  encode: Conversion;
  correct: Corrector;
  /** The map is linear, so it gives a message for a word that is not a codeword too. */
  readMessages: Conversion;
}

/** An engine's decoder as a corrector. */
export function correctorOf(engine: Engine): Corrector {
  return (words, erased, corrections) => {
    const { n, k, order } = engine;
    forEachPiece(n, corrections.length, (start, end) => {
      const piece = arraysIn(words, n, start, end);
      engine.decodeMany({
        words: piece,
        erased: arraysIn(erased, n, start, end),
        messages: scratch(order, (end - start) * k),
        corrections: arraysIn(corrections, 1, start, end),
        codewords: piece,
      });
    });
  };
}

const ONE_COUNT = /* @__PURE__ */ new Int32Array(1);

/** An engine that repairs a copy of each word and then reads its message. */
export class StagedEngine implements Engine {
  readonly packed = false;
  readonly readMessages: Conversion;
  readonly #stages: Stages;

  constructor(
    readonly n: number,
    readonly k: number,
    readonly order: number,
    readonly backend: Backend,
    stages: Stages,
  ) {
    this.#stages = stages;
    this.readMessages = stages.readMessages;
  }

  encode(messages: Symbols, words: Symbols): void {
    const { n, k } = this;
    forEachPiece(n, words.length / n, (start, end) => {
      this.#stages.encode(arraysIn(messages, k, start, end), arraysIn(words, n, start, end));
    });
  }

  isCodeword(word: Symbols): boolean {
    const codeword = allocate(this.order, this.n);
    this.encode(this.#messageOf(word), codeword);
    return !differences(word, codeword).length;
  }

  decode(word: Symbols, erasures: readonly number[], radius?: number): Decoded | undefined {
    const codeword = allocate(this.order, this.n);
    codeword.set(word);
    const flags = erasures.length ? new Uint8Array(this.n) : undefined;
    if (flags) setFlags(flags, erasures, false);
    withScratch(() => {
      this.#stages.correct(codeword, flags, ONE_COUNT, radius);
    });
    if (ONE_COUNT[0] < 0) return undefined;
    return { message: this.#messageOf(codeword), codeword, positions: differences(word, codeword) };
  }

  decodeMany(batch: Batch): number {
    return decodeInPieces(this, batch, this.n, ({ words, erased, messages, corrections, codewords, radius }) => {
      const copy = codewords ?? scratch(this.order, words.length);
      copy.set(words);
      this.#stages.correct(copy, erased, corrections, radius);
      this.readMessages(copy, messages);
      return countFailures(corrections);
    });
  }

  #messageOf(word: Symbols): Symbols {
    const message = allocate(this.order, this.k);
    withScratch(() => {
      this.readMessages(word, message);
    });
    return message;
  }
}
