// Chooses the back end for the parity of CD-ROM sectors. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "./engine.js";
import { makeParity } from "./js/sectors.js";
import type { SectorParity } from "./sector-parity.js";
import { wasmFor } from "./select.js";
import { loadSectors } from "./wasm/sectors.js";

export function sectorParity(wanted: Backend | undefined): SectorParity {
  return wasmFor(wanted, loadSectors) ?? makeParity;
}
