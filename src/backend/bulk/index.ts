// Work on plain bytes: CRCs, the checks of long data, shard products and transposition.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { BulkEngine } from "./contract.js";
import { jsBulk } from "./js.js";
import { loadBulk } from "./wasm.js";

export * from "./contract.js";

export function bulkEngine(wanted: Backend | undefined): BulkEngine {
  return wasmFor(wanted, loadBulk) ?? jsBulk;
}
