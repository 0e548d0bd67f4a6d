// The additive FFT over GF(2^m). A row holds one value of each of many polynomials, so that all lanes of a
// vector take the same step. rows.ts multiplies and adds whole rows, and transform.ts puts those steps in order.

export { BIT_TABLES } from "../shared/steps";
export { ROWS, ROW_BYTES, setField, setWidth, addMultiple, addRows, copyRows } from "./rows";
export { AFTER, BEFORE, SKEWS, SLOPES, addDerivative, combine, evaluate, interpolate } from "./transform";
