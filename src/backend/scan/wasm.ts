import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import type { Scanner } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";
import { jsScanner } from "./js.js";

/** What does not fit the kernels' memory is left to JavaScript. */
function scannerIn(kernels: Exports<typeof generated>): Scanner {
  const [{ buffer }, most] = [kernels.memory, kernels.MAX_RATIOS.value];
  const input = new Float32Array(buffer, kernels.RATIOS.value, most);
  const bytes = new Uint8Array(buffer, kernels.ELEMENTS.value, most);
  const pairs = new Uint16Array(buffer, kernels.ELEMENTS.value, most / 2);
  const weak = new Int32Array(buffer, kernels.WEAK.value, kernels.MAX_WEAK.value);
  return {
    readSigns(ratios, size, lowestFirst, elements) {
      if (ratios.length > most) {
        jsScanner.readSigns(ratios, size, lowestFirst, elements);
        return;
      }
      input.set(ratios);
      kernels.readSigns(ratios.length, size, Number(lowestFirst));
      elements.set((size > 8 ? pairs : bytes).subarray(0, Math.ceil(ratios.length / size)));
    },
    weakestBits(ratios, symbolBits, count) {
      if (ratios.length > most || count > weak.length) return jsScanner.weakestBits(ratios, symbolBits, count);
      input.set(ratios);
      const [length, bits] = [kernels.findWeakest(ratios.length, symbolBits, count), [] as number[]];
      for (let i = 0; i < length; i++) bits.push(weak[i]);
      return bits;
    },
  };
}

export const loadScan = /* @__PURE__ */ moduleLoader(scannerIn, binary);
