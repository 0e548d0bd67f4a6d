// Chooses the recovery slices for a repair, and the way to invert their matrix.

import type { Job } from "../core/job.js";
import { type Solution, type Unknown, eliminate } from "./eliminate.js";
import { invertRun } from "./vandermonde.js";

/** The first of `count` exponents that follow each other. Their matrix is Vandermonde's with scaled columns, so it has an inverse. */
function firstOfRun(exponents: readonly number[], count: number): number | undefined {
  return exponents.find((exponent, i) => exponents[i + count - 1] === exponent + count - 1);
}

/** Whether some exponents, which ascend, are known to determine the unknowns without solving for them. */
export function isSurelySolvable(unknowns: readonly Unknown[], exponents: readonly number[]): boolean {
  return !unknowns.length || firstOfRun(exponents, unknowns.flat().length) !== undefined;
}

/** `exponents` ascend. Equal slices are solved for as one where that is needed, or saves most of the work. */
export function solve(job: Job, unknowns: readonly Unknown[], exponents: readonly number[]): Promise<Solution> {
  const indices = unknowns.flat();
  const first = firstOfRun(exponents, indices.length);
  return first !== undefined && indices.length < 8 * unknowns.length
    ? invertRun(job, indices, first)
    : eliminate(job, unknowns, exponents);
}

/** The lists that leave `count` out of some items, from `from` on. */
function* leavingOut(items: readonly number[], count: number, from = 0): Generator<readonly number[]> {
  if (!count) yield items;
  for (let i = from; count && i + count <= items.length; i++)
    yield* leavingOut([...items.slice(0, i), ...items.slice(i + 1)], count - 1, i);
}

/** Choices of `count` exponents to try when the first ones hold a wrong slice. */
export function* otherChoices(exponents: readonly number[], count: number): Generator<readonly number[]> {
  const all = exponents.length;
  const step = Math.min(count, all - count);
  // A window that moves round the list passes any one wrong slice soon, and any short run of them.
  for (let start = step; step && start < all; start += step)
    yield exponents.filter((_, i) => (i - start + all) % all < count);
  // Then every choice is tried, those that leave out the fewest first.
  for (let spare = 1; count + spare <= all; spare++)
    for (const choice of leavingOut(exponents.slice(0, count + spare - 1), spare))
      yield [...choice, exponents[count + spare - 1]];
}
