// MD5 of several messages at once, for PAR2's slices.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { LaneHasher } from "./contract.js";
import { loadMd5Lanes } from "./wasm.js";

export * from "./contract.js";

/** There is none in JavaScript, where hashing one message at a time is as fast. */
export function laneHasher(wanted: Backend | undefined): LaneHasher | undefined {
  return wasmFor(wanted, loadMd5Lanes);
}
