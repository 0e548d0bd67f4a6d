import { GF } from "../../algebra/field.js";
import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { PIECE_FIELDS, type Workspace } from "./contract.js";
import { binary, relaxedBinary, type instantiate as generated } from "./generated.js";

function workspaceIn(kernels: Exports<typeof generated>): Workspace {
  const { buffer } = kernels.memory;
  const { arithmetic } = GF(256);
  const products = new Uint8Array(buffer, kernels.PRODUCTS.value, 32 * 256);
  products.forEach((_, i) => (products[i] = arithmetic.mul(i >> 5, (i & 15) << (i & 16 ? 4 : 0))));
  const steps = new Int32Array(buffer, kernels.STEPS.value, PIECE_FIELDS);
  return {
    bytes: new Uint8Array(buffer, kernels.ROWS.value, kernels.ROW_BYTES.value),
    run(piece, width) {
      steps.set(piece);
      kernels.run(piece.length, width);
    },
  };
}

export const loadSchedule = /* @__PURE__ */ moduleLoader(workspaceIn, binary, relaxedBinary);
