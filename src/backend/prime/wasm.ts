import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { Bytes, Symbols } from "../../support/symbols.js";
import { type Engine, type Layout, copyHeads } from "../engine/engine.js";
import { arraysIn } from "../engine/pieces.js";
import { type Corrector, StagedEngine } from "../engine/staged.js";
import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { binary, type instantiate as generated } from "./generated.js";

type Kernels = Exports<typeof generated>;

/** The kernels for prime fields. They hold the tables of one field at a time. */
export class PrimeKernels {
  readonly #kernels: Kernels;
  readonly #words: Uint16Array;
  readonly #flags: Uint8Array;
  readonly #corrections: Int32Array;
  #fieldKey = "";

  constructor(kernels: Kernels) {
    const { buffer } = kernels.memory;
    const size = kernels.STAGE_SYMBOLS.value;
    this.#kernels = kernels;
    this.#words = new Uint16Array(buffer, kernels.WORDS.value, size);
    this.#flags = new Uint8Array(buffer, kernels.FLAGS.value, size);
    this.#corrections = new Int32Array(buffer, kernels.CORRECTIONS.value, size / 2);
  }

  createEngine(code: RootedCode, { n, k }: Layout): Engine {
    const correct: Corrector = (words, erased, corrections) => {
      this.#correct(code, n, words, erased, corrections);
    };
    const engine: Engine = new StagedEngine(n, k, code.field.order, "wasm", {
      correct,
      // The parity is what fills the last n − k symbols if they are erased.
      encode(messages, words) {
        const erased = new Uint8Array(words.length);
        words.fill(0);
        for (let i = 0; i * n < words.length; i++) {
          words.set(arraysIn(messages, k, i, i + 1), i * n);
          erased.fill(1, i * n + k, i * n + n);
        }
        correct(words, erased, new Int32Array(words.length / n));
      },
      readMessages: (words, messages) => {
        copyHeads(engine, words, messages);
      },
    });
    return engine;
  }

  #correct(code: RootedCode, n: number, words: Symbols, erased: Bytes | undefined, corrections: Int32Array): void {
    const { field, rootCount, firstRoot, rootLog } = code;
    if (this.#fieldKey !== field.key) this.#kernels.setField(field.order, field.primitiveElement);
    this.#fieldKey = field.key;
    const size = Math.floor(this.#words.length / n);
    for (let start = 0; start < corrections.length; start += size) {
      const count = Math.min(size, corrections.length - start);
      this.#words.set(arraysIn(words, n, start, start + count));
      if (erased) this.#flags.set(arraysIn(erased, n, start, start + count));
      this.#kernels.correctWords(n, rootCount, firstRoot, rootLog % (field.order - 1), count, erased ? 1 : 0);
      words.set(this.#words.subarray(0, count * n), start * n);
      for (let i = 0; i < count; i++) corrections[start + i] = this.#corrections[i];
    }
  }
}

export const loadPrimeKernels = /* @__PURE__ */ moduleLoader((kernels: Kernels) => new PrimeKernels(kernels), binary);
