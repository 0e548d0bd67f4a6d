import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import type { GridDecoder, GridKernel } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";

function kernelIn(kernels: Exports<typeof generated>): GridKernel {
  const [{ buffer }, most] = [kernels.memory, kernels.MAX_GRID.value];
  const input = new Float32Array(buffer, kernels.RATIOS.value, most);
  const output = new Uint8Array(buffer, kernels.DECISION.value, most);
  /** The decoder whose tables the kernel holds. */
  let held: GridDecoder | undefined;

  return (tables, iterations, flips) => {
    const [width, height] = tables.map(({ columns }) => columns.length);
    if (width * height > most || Math.max(width, height) > kernels.MAX_LINE.value) return undefined;
    const decode: GridDecoder = (ratios) => {
      for (const [side, { t, columns, firstErrors }] of held === decode ? [] : tables.entries()) {
        const fields = new Int32Array(
          buffer,
          kernels.setCode(side, columns.length, t, Math.min(flips, columns.length)),
        );
        fields.set(columns);
        fields.set(firstErrors, columns.length);
      }
      held = decode;
      input.set(ratios);
      const isCodeword = kernels.decodeGrid(iterations) !== 0;
      return { decision: output.slice(0, ratios.length), isCodeword };
    };
    return decode;
  };
}

export const loadTurbo = /* @__PURE__ */ moduleLoader(kernelIn, binary);
