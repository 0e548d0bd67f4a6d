// Chooses the back end for the parity of CD-ROM sectors. It is apart from select.ts, so that only its users carry it.

import type { Backend } from "../engine/engine.js";
import { makeParity } from "./js.js";
import type { SectorParity } from "./contract.js";
import { wasmFor } from "../runtime/choice.js";
import { loadSectors } from "./wasm.js";

export function sectorParity(wanted: Backend | undefined): SectorParity {
  return wasmFor(wanted, loadSectors) ?? makeParity;
}
