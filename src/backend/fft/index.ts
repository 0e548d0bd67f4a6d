// Chooses the back end for the additive FFT. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "../engine/engine.js";
import type { FftEngine } from "./contract.js";
import { JsFft } from "./js.js";
import { wasmFor } from "../runtime/choice.js";
import { loadFft } from "./wasm.js";

let twin: FftEngine | undefined;

export function fftEngine(wanted: Backend | undefined): FftEngine {
  return wasmFor(wanted, loadFft) ?? (twin ??= new JsFft());
}
