// The P and Q parity of CD-ROM sectors.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { SectorParity } from "./contract.js";
import { makeParity } from "./js.js";
import { loadSectors } from "./wasm.js";

export * from "./contract.js";

export function sectorParity(wanted: Backend | undefined): SectorParity {
  return wasmFor(wanted, loadSectors) ?? makeParity;
}
