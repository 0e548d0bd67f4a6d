// The hard decision of a word's ratios, and its weakest bits.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { Scanner } from "./contract.js";
import { jsScanner } from "./js.js";
import { loadScan } from "./wasm.js";

export * from "./contract.js";

export function scannerOf(wanted: Backend | undefined): Scanner {
  return wasmFor(wanted, loadScan) ?? jsScanner;
}
