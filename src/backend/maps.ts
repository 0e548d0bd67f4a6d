// Chooses the back end for the maps between words. It is apart from select.ts, so that only their users carry them.

import type { Backend } from "./engine.js";
import { gather } from "./js/gather.js";
import type { MapsEngine } from "./maps-engine.js";
import { wasmFor } from "./select.js";
import { loadMaps } from "./wasm/maps.js";

export function mapsEngine(wanted: Backend | undefined): MapsEngine {
  return wasmFor(wanted, loadMaps) ?? { gather };
}
