// Products and quotients of many power series by one factor, for codes that encode by multiplication.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { Factor, SeriesKernel } from "./contract.js";
import { applyFactor } from "./js.js";
import { loadSeries } from "./wasm.js";

export * from "./contract.js";

/** The kernel serves GF(2^m), where the code is on Wasm. */
export function seriesKernel({ field }: Factor, backend: Backend): SeriesKernel {
  return (backend === "wasm" && field.characteristic === 2 && wasmFor(undefined, loadSeries)) || applyFactor;
}
