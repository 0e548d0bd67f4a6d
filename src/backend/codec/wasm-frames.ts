// Frames of interleaved words, encoded and decoded as they lie. Each function returns false, and does nothing, unless the
// kernels take such frames.

import type { Bytes } from "../../support/symbols.js";
import type { Batch, Engine } from "../engine/engine.js";
import { WasmEngine } from "./wasm.js";

function takesFrames(engine: Engine, depth: number, isEncoding: boolean): engine is WasmEngine {
  return (
    depth > 1 &&
    engine instanceof WasmEngine &&
    engine.memory.kernels.takesFrames(engine.tables(), engine.n, engine.k, depth, Number(isEncoding)) !== 0
  );
}

export function encodeFrames(engine: Engine, depth: number, data: Bytes, frames: Bytes): boolean {
  if (!takesFrames(engine, depth, true)) return false;
  const { n, k, memory } = engine;
  const code = engine.tables();
  const frame = memory.words8.subarray(0, n * depth);
  for (let word = 0; word * k < data.length; word += depth) {
    frame.set(data.subarray(word * k, (word + depth) * k));
    memory.kernels.encodeFrame(code, n, k, depth);
    frames.set(frame, word * n);
  }
  return true;
}

/** `words` and `messages` are interleaved. The other arrays go from word to word. */
export function decodeFrames(engine: Engine, depth: number, batch: Batch): boolean {
  if (!takesFrames(engine, depth, false)) return false;
  const { words, erased, messages, corrections, lastSymbols } = batch;
  const { n, k, memory } = engine;
  const { kernels, words8: staged, flags } = memory;
  const code = engine.tables();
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
  return true;
}
