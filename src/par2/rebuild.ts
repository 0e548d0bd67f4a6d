// Writes a new copy of each broken file: the slices that were found, and those that the recovery slices give.

import { UncorrectableError } from "../codes/core/errors.js";
import { type Extent, type Par2Draft, readExtent, sizeOf } from "./core/files.js";
import type { Job } from "./core/job.js";
import { keyOf } from "./core/md5.js";
import { quoteName } from "./core/names.js";
import type { DescribedFile, Description, Slice } from "./format/description.js";
import type { Solution } from "./recovery/eliminate.js";
import { otherChoices, solve } from "./recovery/solve.js";
import { Stripes } from "./recovery/stripes.js";
import type { Survey } from "./survey.js";

/** Each further choice of recovery slices reads all files again. There are as many as make this many bytes, within these bounds. */
const RETRY_BYTES = 2 ** 36;
const [MIN_RETRIES, MAX_RETRIES] = [8, 256];

/** For each slice of the broken files, by its index, the draft that it goes to. */
type Homes = Map<number, [Slice, Par2Draft]>;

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

async function writeMissing(
  job: Job,
  set: Description,
  found: Survey["found"],
  solution: Solution,
  homes: Homes,
): Promise<void> {
  const { exponents } = solution;
  const count = exponents.length;
  const inputs = found.flatMap((extent, index) => (extent ? { ...extent, index } : []));
  const targets = solution.unknowns.map((indices) => indices.map((index) => homes.get(index) as [Slice, Par2Draft]));
  const needed = targets.flat().reduce((most, [{ length }]) => Math.max(most, length), 0);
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
    let first = 0;
    for (const coefficients of solution.blocks()) {
      const columns = coefficients.length / count;
      await job.addProduct({ coefficients, inputs: row(remainders, first, columns), sums: rebuilt, width });
      await job.advance(columns * width);
      first += columns;
    }
    for (const [i, equal] of targets.entries()) {
      for (const [{ start, length }, draft] of equal)
        if (length > offset) await draft.write(row(rebuilt, i).subarray(0, length - offset), start + offset);
    }
  }
}

/** The first file whose draft, read back, lacks its hash. */
async function firstWrong(job: Job, files: DescribedFile[], drafts: Par2Draft[]): Promise<DescribedFile | undefined> {
  job.begin("checking", sizeOf(files));
  for (const [i, file] of files.entries())
    if (keyOf(await job.md5Of({ file: drafts[i], start: 0, length: file.size }, 1)) !== file.md5) return file;
  return undefined;
}

/** Whether the recovery slices are shown to be right, by the hashes of the slices that they gave. */
async function areRight(job: Job, { sliceSize }: Description, { unknowns }: Survey, homes: Homes): Promise<boolean> {
  for (const [index] of unknowns) {
    const [{ start, length, md5 }, file] = homes.get(index) as [Slice, Par2Draft];
    if (keyOf(await job.md5Of({ file, start, length }, 0, sliceSize)) !== md5) return false;
  }
  return true;
}

/** Fills a draft for each broken file, and reads it back to check its hash. The result is any notices. */
export async function rebuild(job: Job, set: Description, survey: Survey, drafts: Par2Draft[]): Promise<string[]> {
  const { broken, found, unknowns } = survey;
  job.begin("writing", sizeOf(broken));
  const homes: Homes = new Map();
  for (const [i, { slices }] of broken.entries()) {
    await copyFound(job, slices, found, drafts[i]);
    for (const slice of slices) homes.set(slice.index, [slice, drafts[i]]);
  }
  const exponents = [...set.recovery.keys()];
  if (unknowns.length)
    await writeMissing(job, set, found, survey.solution ?? (await solve(job, unknowns, exponents)), homes);
  const wrong = await firstWrong(job, broken, drafts);
  if (!wrong) return [];

  // A packet's hash shows only that it is as it was written. Faulty memory may have spoilt the slice before that.
  if (!(await areRight(job, set, survey, homes))) {
    let retries = Math.min(MAX_RETRIES, Math.max(MIN_RETRIES, Math.floor(RETRY_BYTES / sizeOf(set.files))));
    for (const choice of otherChoices(exponents, unknowns.length)) {
      if (!retries--) break;
      const solution = await solve(job, unknowns, choice);
      if (solution.unknowns.length < unknowns.length) continue;
      await writeMissing(job, set, found, solution, homes);
      if (!(await firstWrong(job, broken, drafts)))
        return ["a recovery slice is wrong although its packet is sound, so others were used; renew the set"];
    }
  }
  throw new UncorrectableError(
    `the repair of ${quoteName(wrong.name)} does not have its hash: a file changed meanwhile, or the set was made wrongly`,
  );
}
