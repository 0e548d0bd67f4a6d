import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { SECTOR_BYTES, type SectorParity } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";

function parityOf(kernels: Exports<typeof generated>): SectorParity {
  const most = kernels.MAX_SECTORS.value;
  const staged = new Uint8Array(kernels.memory.buffer, kernels.SECTORS.value, most * SECTOR_BYTES);
  const flags = new Uint8Array(kernels.memory.buffer, kernels.CHANGED.value, most);
  return (sectors, changed, out) => {
    for (let first = 0; first < changed.length; first += most) {
      const count = Math.min(most, changed.length - first);
      staged.set(sectors.subarray(first * SECTOR_BYTES, (first + count) * SECTOR_BYTES));
      kernels.makeParity(count);
      for (let i = 0; i < count; i++) changed[first + i] = flags[i];
      out?.set(staged.subarray(0, count * SECTOR_BYTES), first * SECTOR_BYTES);
    }
  };
}

export const loadSectors = /* @__PURE__ */ moduleLoader(parityOf, binary);
