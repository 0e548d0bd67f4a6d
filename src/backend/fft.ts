// Chooses the back end for the additive FFT. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "./engine.js";
import type { FftEngine } from "./fft-engine.js";
import { JsFft } from "./js/fft.js";
import { wasmFor } from "./select.js";
import { loadFft } from "./wasm/fft.js";

let twin: FftEngine | undefined;

export function fftEngine(wanted: Backend | undefined): FftEngine {
  return wasmFor(wanted, loadFft) ?? (twin ??= new JsFft());
}
