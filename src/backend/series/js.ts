import { type Symbols, allocate } from "../../support/symbols.js";
import type { Factor, SeriesKernel } from "./contract.js";

/** A function that takes the steps of the first `count` terms of a series, which has room for the tail after those. */
export function stepsOf({ field, tail }: Factor, divides: boolean): (slot: Symbols, count: number) => void {
  const { arithmetic } = field;
  // Over GF(2) a step only flips the terms at these distances.
  const taps = field.order === 2 ? [...tail].flatMap((bit, i) => (bit ? i + 1 : [])) : undefined;
  return (slot, count) => {
    for (let done = 0; done < count; done++) {
      const i = divides ? done : count - 1 - done;
      if (!taps) arithmetic.addMultiple(slot, i + 1, tail, divides ? arithmetic.neg(slot[i]) : slot[i]);
      else if (slot[i]) for (const tap of taps) slot[i + tap] ^= 1;
    }
  };
}

export const applyFactor: SeriesKernel = (factor, divides, series, results) => {
  const { field, tail, terms } = factor;
  const [slot, takeSteps] = [allocate(field.order, terms + tail.length), stepsOf(factor, divides)];
  for (let start = 0; start < series.length; start += terms) {
    for (let i = 0; i < terms; i++) slot[i] = series[start + i];
    takeSteps(slot, terms);
    for (let i = 0; i < terms; i++) results[start + i] = slot[i];
  }
};
