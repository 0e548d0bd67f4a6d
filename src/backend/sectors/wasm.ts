import { SECTOR_BYTES, type SectorParity } from "./contract.js";
import { type Exports, type Loaded, instantiate } from "../runtime/instantiate.js";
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

let shared: Loaded<SectorParity> | undefined;

export function loadSectors(): Loaded<SectorParity> {
  return (shared ??= instantiate(binary, parityOf));
}
