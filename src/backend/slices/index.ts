// PAR2's products of a matrix and slices.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { SliceMultiplier } from "./contract.js";
import { addProducts } from "./js.js";
import { loadSlices } from "./wasm.js";

export * from "./contract.js";

export function sliceMultiplier(wanted: Backend | undefined): SliceMultiplier {
  return wasmFor(wanted, loadSlices) ?? addProducts;
}
