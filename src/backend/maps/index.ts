// Chooses the back end for the maps between words. It is apart from select.ts, so that only their users carry them.

import type { Backend } from "../engine/engine.js";
import { gather } from "./js.js";
import type { MapsEngine } from "./contract.js";
import { wasmFor } from "../runtime/choice.js";
import { loadMaps } from "./wasm.js";

export function mapsEngine(wanted: Backend | undefined): MapsEngine {
  return wasmFor(wanted, loadMaps) ?? { gather };
}
