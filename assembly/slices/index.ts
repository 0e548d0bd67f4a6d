// The arithmetic of PAR2, on slices over its GF(2¹⁶). matrix.ts multiplies them by any matrix, and power-sums.ts makes many
// recovery slices at once by a transform.

export { COEFFICIENTS, INPUTS, MAX_INPUTS, MAX_SUMS, ROW_ENTRIES, STRIDE, SUMS, WIDTH, addProducts } from "./matrix";
export { BIT_TABLES, buildProducts } from "../shared/steps";
export { FROM_TOWER, MAX_ROW_BYTES, ROWS, SCALES, TO_TOWER, WEIGHTS, addBlock, addTile, begin } from "./power-sums";
