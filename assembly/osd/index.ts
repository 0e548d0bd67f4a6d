// Ordered-statistics decoding of a binary linear code: Fossorier and Lin, "Soft-decision decoding of linear block codes based
// on ordered statistics" (1995). reduce.ts finds the most reliable basis, and search.ts tries patterns of flips on it.
//
// It row-reduces H, and not G. The cost of a pattern is then a sum over the parity bits that it changes, with one table look-up
// for each byte. Metrics are sums of 64-bit floats in one order, so that the back ends agree.

export { COLUMNS, MAX_BITS, RATIOS, STRIDE } from "./reduce";
export { FLIPS, METRICS, RANKED, search } from "./search";
