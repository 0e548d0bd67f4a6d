// Chooses the back end for ordered-statistics decoding. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "../engine/engine.js";
import { search } from "./js.js";
import type { OsdSearch } from "./contract.js";
import { wasmFor } from "../runtime/choice.js";
import { loadOsd } from "./wasm.js";

export function osdSearch(wanted: Backend | undefined): { backend: Backend; search: OsdSearch } {
  const kernel = wasmFor(wanted, loadOsd);
  return { backend: kernel ? "wasm" : "js", search: kernel ?? search };
}
