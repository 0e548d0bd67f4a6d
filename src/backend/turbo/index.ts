// Turbo decoding of product codes whose lines are corrected by tables. Its twin is the decoder of src/soft/methods, which takes any code.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { GridKernel } from "./contract.js";
import { loadTurbo } from "./wasm.js";

export * from "./contract.js";

export function gridKernel(backend: Backend): GridKernel | undefined {
  return backend === "wasm" ? wasmFor(undefined, loadTurbo) : undefined;
}
