// Chooses the back end for PAR2's products. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "../engine/engine.js";
import { addProducts } from "./js.js";
import { wasmFor } from "../runtime/choice.js";
import type { SliceMultiplier } from "./contract.js";
import { loadSlices } from "./wasm.js";

export function sliceMultiplier(wanted: Backend | undefined): SliceMultiplier {
  return wasmFor(wanted, loadSlices) ?? addProducts;
}
