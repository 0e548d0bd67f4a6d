// Chooses the back end for decoding by table. It is apart from select.ts, so that only its users carry it.

import type { Backend, Engine } from "../engine/engine.js";
import { wasmFor } from "../runtime/choice.js";
import type { TableCode, TableEngine } from "./contract.js";
import { WasmTableEngine } from "./wasm.js";
import { loadTableMemory } from "./wasm-memory.js";

export function createTableEngine(code: TableCode, wanted: Backend | undefined): Engine {
  const memory = wasmFor(wanted, loadTableMemory);
  return memory ? new WasmTableEngine(memory, code, code.twin) : code.twin;
}

export function isTableEngine(engine: Engine): engine is TableEngine {
  return engine instanceof WasmTableEngine;
}
