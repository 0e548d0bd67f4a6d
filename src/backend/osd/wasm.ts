import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { type Candidate, type CheckColumns, MAX_CANDIDATES, MAX_STEPS, type OsdSearch } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";

function searchOf(kernels: Exports<typeof generated>): OsdSearch {
  const { buffer } = kernels.memory;
  const [stride, most] = [kernels.STRIDE.value, kernels.MAX_BITS.value];
  const input = new Float32Array(buffer, kernels.RATIOS.value, most);
  const columns = new Int32Array(buffer, kernels.COLUMNS.value, (stride * most) / 32);
  const metrics = new Float64Array(buffer, kernels.METRICS.value, MAX_CANDIDATES);
  const ranked = new Int32Array(buffer, kernels.RANKED.value, MAX_CANDIDATES);
  const slots = new Uint16Array(buffer, kernels.FLIPS.value, stride * MAX_CANDIDATES);
  let held: CheckColumns | undefined;

  return (checks, ratios, order, count) => {
    if (checks !== held) for (const [i, plane] of (held = checks).planes.entries()) columns.set(plane, i * stride);
    input.set(ratios);
    const found = kernels.search(checks.n, checks.rows, order, count, MAX_STEPS);
    if (found < 0) return undefined;
    const candidates: Candidate[] = [];
    for (let i = 0; i < found; i++) {
      const flips: number[] = [];
      for (let start = stride * ranked[i], j = 1; j <= slots[start]; j++) flips.push(slots[start + j]);
      candidates.push({ metric: metrics[i], flips });
    }
    return candidates;
  };
}

export const loadOsd = /* @__PURE__ */ moduleLoader(searchOf, binary);
