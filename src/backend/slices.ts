// Chooses the back end for PAR2's products. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "./engine.js";
import { addProducts } from "./js/slices.js";
import { wasmFor } from "./select.js";
import type { SliceMultiplier } from "./slice-product.js";
import { loadSlices } from "./wasm/slices.js";

export function sliceMultiplier(wanted: Backend | undefined): SliceMultiplier {
  return wasmFor(wanted, loadSlices) ?? addProducts;
}
