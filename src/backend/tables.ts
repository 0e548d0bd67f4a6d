// Chooses the back end for decoding by table. It is apart from select.ts, so that only its users carry it.

import type { Backend, Engine } from "./engine.js";
import { wasmFor } from "./select.js";
import type { TableCode, TableEngine } from "./table-code.js";
import { WasmTableEngine } from "./wasm/table-engine.js";
import { loadTableMemory } from "./wasm/tables.js";

export function createTableEngine(code: TableCode, wanted: Backend | undefined): Engine {
  const memory = wasmFor(wanted, loadTableMemory);
  return memory ? new WasmTableEngine(memory, code, code.twin) : code.twin;
}

export function isTableEngine(engine: Engine): engine is TableEngine {
  return engine instanceof WasmTableEngine;
}
