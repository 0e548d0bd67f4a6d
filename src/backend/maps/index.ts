// The maps between the words of a derived code and of the code inside it.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { MapsEngine } from "./contract.js";
import { gather } from "./js.js";
import { loadMaps } from "./wasm.js";

export * from "./contract.js";

export function mapsEngine(wanted: Backend | undefined): MapsEngine {
  return wasmFor(wanted, loadMaps) ?? { gather };
}
