// The additive FFT, on which many shards are encoded and rebuilt, and evaluation codes find their values.
//
// It knows nothing of shards. They pass through it a strip of columns at a time, so their length costs no memory.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { FftEngine } from "./contract.js";
import { JsFft } from "./js.js";
import { loadFft } from "./wasm.js";

export * from "./contract.js";

let twin: FftEngine | undefined;

export function fftEngine(wanted: Backend | undefined): FftEngine {
  return wasmFor(wanted, loadFft) ?? (twin ??= new JsFft());
}
