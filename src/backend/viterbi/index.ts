// Viterbi's algorithm, for convolutional codes.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { TrellisSearch } from "./contract.js";
import { JsSearch } from "./js.js";
import { loadViterbi } from "./wasm.js";

export * from "./contract.js";

let twin: TrellisSearch | undefined;

export function trellisSearch(wanted: Backend | undefined): { backend: Backend; search: TrellisSearch } {
  const kernel = wasmFor(wanted, loadViterbi);
  return { backend: kernel ? "wasm" : "js", search: kernel ?? (twin ??= new JsSearch()) };
}
