// The search of ordered-statistics decoding.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { OsdSearch } from "./contract.js";
import { search } from "./js.js";
import { loadOsd } from "./wasm.js";

export * from "./contract.js";

export function osdSearch(wanted: Backend | undefined): { backend: Backend; search: OsdSearch } {
  const kernel = wasmFor(wanted, loadOsd);
  return { backend: kernel ? "wasm" : "js", search: kernel ?? search };
}
