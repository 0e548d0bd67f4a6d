// Ordered-statistics decoding of a binary linear code: Fossorier and Lin, "Soft-decision decoding of linear block codes based
// on ordered statistics" (1995). reduce.ts finds the most reliable basis, and search.ts tries patterns of flips on it.

export { COLUMNS, MAX_BITS, RATIOS, STRIDE } from "./reduce";
export { FLIPS, METRICS, RANKED, search } from "./search";
