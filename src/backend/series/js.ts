import { type Symbols, allocate } from "../../support/symbols.js";
import type { Factor, SeriesKernel } from "./contract.js";

/** Takes the steps of the first `count` terms of a series, which has room for the tail after those. */
export function takeSteps(
  { field: { arithmetic }, tail }: Factor,
  divides: boolean,
  slot: Symbols,
  count: number,
): void {
  if (divides) for (let i = 0; i < count; i++) arithmetic.addMultiple(slot, i + 1, tail, arithmetic.neg(slot[i]));
  else for (let i = count - 1; i >= 0; i--) arithmetic.addMultiple(slot, i + 1, tail, slot[i]);
}

export const applyFactor: SeriesKernel = (factor, divides, series, results) => {
  const { field, tail, terms } = factor;
  const slot = allocate(field.order, terms + tail.length);
  for (let start = 0; start < series.length; start += terms) {
    slot.set(series.subarray(start, start + terms));
    takeSteps(factor, divides, slot, terms);
    results.set(slot.subarray(0, terms), start);
  }
};
