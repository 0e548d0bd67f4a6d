import type { Bytes } from "../../support/symbols.js";
import type { Batch, Engine } from "../engine.js";
import { WasmEngine } from "./engine.js";

/** Encodes and decodes frames of interleaved words as they lie, with no transposition. */
export class WasmFrames {
  readonly encodes: boolean;
  readonly decodes: boolean;
  readonly #engine: WasmEngine;
  readonly #depth: number;

  static of(engine: Engine, depth: number): WasmFrames | undefined {
    return engine instanceof WasmEngine && depth > 1 ? new WasmFrames(engine, depth) : undefined;
  }

  private constructor(engine: WasmEngine, depth: number) {
    const takes = (encoding: number): boolean =>
      engine.memory.kernels.takesFrames(engine.tables(), engine.n, engine.k, depth, encoding) !== 0;
    [this.encodes, this.decodes] = [takes(1), takes(0)];
    this.#engine = engine;
    this.#depth = depth;
  }

  encode(data: Bytes, frames: Bytes): void {
    const { n, k, memory } = this.#engine;
    const depth = this.#depth;
    const code = this.#engine.tables();
    const frame = memory.words8.subarray(0, n * depth);
    for (let word = 0; word * k < data.length; word += depth) {
      frame.set(data.subarray(word * k, (word + depth) * k));
      memory.kernels.encodeFrame(code, n, k, depth);
      frames.set(frame, word * n);
    }
  }

  /** `words` and `messages` are interleaved. The other arrays go from word to word. */
  decode({ words, erased, messages, corrections, lastSymbols }: Batch): void {
    const { n, k, memory } = this.#engine;
    const { kernels, words8: staged, flags } = memory;
    const depth = this.#depth;
    const code = this.#engine.tables();
    const data = staged.subarray(0, k * depth);
    const lastRow = staged.subarray((n - 1) * depth, n * depth);
    const changes = memory.corrections.subarray(0, depth);
    for (let word = 0; word < corrections.length; word += depth) {
      staged.set(words.subarray(word * n, (word + depth) * n));
      if (erased) flags.set(erased.subarray(word * n, (word + depth) * n));
      kernels.decodeFrame(code, n, k, depth, erased ? 1 : 0);
      messages.set(data, word * k);
      corrections.set(changes, word);
      lastSymbols?.set(lastRow, word);
    }
  }
}
