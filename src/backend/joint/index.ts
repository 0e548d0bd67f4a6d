// The error positions that several Reed–Solomon words share. The kernel serves GF(2^m) up to 256.

import { Field } from "../../algebra/field.js";
import { type Backend, wasmFor } from "../runtime/choice.js";
import type { Locate } from "./contract.js";
import { locate } from "./js.js";
import { loadJoint } from "./wasm.js";

export { type Locate, MAX_JOINT_WORDS, type PowerChecks } from "./contract.js";

export function jointLocator({ order }: Field, backend: Backend): Locate {
  return (backend === "wasm" && 256 % order === 0 && wasmFor(undefined, loadJoint)) || locate;
}
