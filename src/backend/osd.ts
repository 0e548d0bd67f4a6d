// Chooses the back end for ordered-statistics decoding. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "./engine.js";
import { search } from "./js/osd.js";
import type { OsdSearch } from "./osd-search.js";
import { wasmFor } from "./select.js";
import { loadOsd } from "./wasm/osd.js";

export function osdSearch(wanted: Backend | undefined): { backend: Backend; search: OsdSearch } {
  const kernel = wasmFor(wanted, loadOsd);
  return { backend: kernel ? "wasm" : "js", search: kernel ?? search };
}
