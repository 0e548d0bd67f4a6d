// Reed–Solomon and BCH codes, as an `Engine`. The kernels serve GF(2^m), and the module prime some other fields. The JS back
// end serves any field, and takes none of the kernels' shortcuts.

import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { Engine, Layout } from "../engine/engine.js";
import { primeEngine } from "../prime/index.js";
import { type Backend, wasmFor } from "../runtime/choice.js";
import { JsEngine } from "./js.js";
import { loadKernels } from "./wasm-memory.js";
import { WasmEngine } from "./wasm.js";

export { decodeFrames, encodeFrames } from "./wasm-frames.js";

export function createEngine(code: RootedCode, layout: Layout, wanted: Backend | undefined): Engine {
  if (code.field.characteristic !== 2) return primeEngine(code, layout, wanted) ?? new JsEngine(code, layout);
  const memory = wasmFor(wanted, loadKernels);
  return memory ? new WasmEngine(memory, code, layout) : new JsEngine(code, layout);
}
