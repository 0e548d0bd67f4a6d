// Short binary codes, decoded by table. The twin is the JS engine that the caller gives.

import type { Engine } from "../engine/engine.js";
import { type Backend, wasmFor } from "../runtime/choice.js";
import type { TableCode, TableEngine } from "./contract.js";
import { loadTableMemory } from "./wasm-memory.js";
import { WasmTableEngine } from "./wasm.js";

export * from "./contract.js";

export function createTableEngine(code: TableCode, wanted: Backend | undefined): Engine {
  const memory = wasmFor(wanted, loadTableMemory);
  return memory ? new WasmTableEngine(memory, code, code.twin) : code.twin;
}

export function isTableEngine(engine: Engine): engine is TableEngine {
  return engine instanceof WasmTableEngine;
}
