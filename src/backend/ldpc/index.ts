// Belief propagation for LDPC codes.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { BeliefPropagation } from "./contract.js";
import { propagateInJs } from "./js.js";
import { loadLdpc } from "./wasm.js";

export * from "./contract.js";
export * from "./graph.js";

export function beliefPropagation(wanted: Backend | undefined): { backend: Backend; propagate: BeliefPropagation } {
  const kernel = wasmFor(wanted, loadLdpc);
  return { backend: kernel ? "wasm" : "js", propagate: kernel ?? propagateInJs };
}
