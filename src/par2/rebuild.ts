// Writes a new copy of each broken file: the slices that were found, and those that the recovery slices give.

import { UncorrectableError } from "../codes/core/errors.js";
import { type Extent, type Par2Draft, readExtent } from "./core/files.js";
import type { Job } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import { quoteName } from "./core/names.js";
import type { Description, Slice } from "./format/description.js";
import { solve } from "./recovery/solve.js";
import { BATCH, Stripes } from "./recovery/stripes.js";
import type { Survey } from "./survey.js";

const ZEROS = /* @__PURE__ */ new Uint8Array(65536);

/** Copies slices that follow each other at both ends in one go. */
async function copyFound(job: Job, slices: readonly Slice[], found: Survey["found"], draft: Par2Draft): Promise<void> {
  for (let i = 0; i < slices.length;) {
    const { start, index } = slices[i];
    const from = found[index];
    let [length, wanted] = [0, 0];
    do {
      length += Math.min(found[slices[i].index]?.length ?? 0, slices[i].length);
      wanted += slices[i++].length;
    } while (from && i < slices.length && length === wanted && follows(from, length, found[slices[i].index]));
    if (!from) continue;
    await job.forEachChunk({ ...from, length }, 1, (bytes, offset) => draft.write(bytes, start + offset));
    // A slice that ends in zeros is also found where they have been cut off.
    for (; length < wanted; length += ZEROS.length)
      await draft.write(ZEROS.subarray(0, wanted - length), start + length);
  }
}

function follows({ file, start }: Extent, length: number, next: Extent | undefined): boolean {
  return next?.file === file && next.start === start + length;
}

/** A recovery slice less the slices that were found is a sum of the missing ones alone: its remainder. */
async function writeMissing(
  job: Job,
  set: Description,
  { found, missing, solution }: Survey,
  homes: Map<number, [Slice, Par2Draft]>,
): Promise<void> {
  const { pivots, exponents, inverse } = solution ?? (await solve(job, missing, [...set.recovery.keys()]));
  const count = missing.length;
  const inputs = found.flatMap((extent, index) => (extent ? { ...extent, index } : []));
  const targets = pivots.map((pivot) => homes.get(missing[pivot]) as [Slice, Par2Draft]);
  const needed = targets.reduce((most, [{ length }]) => Math.max(most, length), 0);
  const stripes = new Stripes(job, Math.ceil(needed / 4) * 4, 2 * count, inputs.length);
  job.begin(
    "computing",
    inputs.reduce((sum, { length }) => sum + Math.min(length, needed), count * needed),
  );
  for (const stripe of stripes.all) {
    const [offset, width] = stripe;
    const row = (slices: Uint8Array, i: number, rows = 1): Uint8Array => slices.subarray(i * width, (i + rows) * width);
    const [remainders, rebuilt] = [0, count].map((first) => stripes.clearedSums(first, count, width));
    for (const [i, exponent] of exponents.entries())
      await readExtent(set.recovery.get(exponent) as Extent, offset, row(remainders, i));
    await stripes.add(remainders, exponents, inputs, stripe);
    for (let first = 0; first < count; first += BATCH) {
      const columns = Math.min(BATCH, count - first);
      const coefficients = new Uint16Array(count * columns);
      for (let i = 0; i < count; i++)
        coefficients.set(inverse.subarray(i * count + first, i * count + first + columns), i * columns);
      await job.addProduct({ coefficients, inputs: row(remainders, first, columns), sums: rebuilt, width });
      await job.advance(columns * width);
    }
    for (const [i, [{ start, length }, draft]] of targets.entries()) {
      if (length > offset) await draft.write(row(rebuilt, i).subarray(0, length - offset), start + offset);
    }
  }
}

/** Fills a draft for each broken file, and reads it back to check its hash. */
export async function rebuild(job: Job, set: Description, survey: Survey, drafts: Par2Draft[]): Promise<void> {
  const { broken, found, missing } = survey;
  const total = broken.reduce((sum, { size }) => sum + size, 0);
  job.begin("writing", total);
  const homes = new Map<number, [Slice, Par2Draft]>();
  for (const [i, { slices }] of broken.entries()) {
    await copyFound(job, slices, found, drafts[i]);
    for (const slice of slices) homes.set(slice.index, [slice, drafts[i]]);
  }
  if (missing.length) await writeMissing(job, set, survey, homes);
  job.begin("checking", total);
  for (const [i, { name, size, md5 }] of broken.entries()) {
    if (keyOf(await job.md5Of({ file: drafts[i], start: 0, length: size }, 1)) === md5) continue;
    throw new UncorrectableError(
      `the repair of ${quoteName(name)} does not have its hash: a file changed meanwhile, or the set was made wrongly`,
    );
  }
}
