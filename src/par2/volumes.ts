// Writes volumes: the description of a set, and then a packet for each of their recovery slices.

import { withZeros } from "./core/crc32.js";
import { type Par2Draft, type Par2File, type Par2Output, changedWhileRead, openDrafts, sizeOf } from "./core/files.js";
import type { Job } from "./core/job.js";
import { HASHED_FROM, HEADER_BYTES, concat, headerOf, integerBytes, seal } from "./format/packets.js";
import { type Input, Stripes } from "./recovery/stripes.js";

/** What recovery slices are made of. */
export interface Source {
  setId: Uint8Array;
  sliceSize: number;
  /** In the order of their slices. */
  files: readonly Par2File[];
  /** Of each slice, padded. Bytes that do not give it are refused, as their file has changed since it was hashed. */
  crcs: readonly number[];
}

export interface PlannedVolume {
  name: string;
  exponents: readonly number[];
}

/** Gives `take` recovery slice i a stripe at a time. The result has what precedes each slice in its packet, sealed. */
export async function computeRecovery(
  job: Job,
  { setId, sliceSize, files, crcs }: Source,
  exponents: readonly number[],
  take?: (i: number, bytes: Uint8Array, offset: number) => unknown,
): Promise<Uint8Array[]> {
  job.begin("computing", sizeOf(files));
  if (!exponents.length) return [];
  const inputs: Input[] = [];
  for (const file of files) {
    for (let start = 0; start < file.size; start += sliceSize)
      inputs.push({ file, start, length: Math.min(sliceSize, file.size - start), index: inputs.length });
  }
  const header = headerOf(setId, "RecvSlic", 4 + sliceSize);
  const heads = exponents.map((exponent) => concat([header, integerBytes(exponent, 4)]));
  const hashes = heads.map((head) => job.md5().update(head.subarray(HASHED_FROM)));
  const seen = new Int32Array(inputs.length);
  const stripes = new Stripes(job, sliceSize, exponents.length, inputs.length);
  for (const stripe of stripes.all) {
    const [offset, width] = stripe;
    const sums = stripes.clearedSums(0, exponents.length, width);
    await stripes.add(
      sums,
      exponents,
      inputs,
      stripe,
      ({ index }, bytes) => (seen[index] = job.crc32(bytes, seen[index])),
    );
    for (const [i, hash] of hashes.entries()) {
      const bytes = sums.subarray(i * width, (i + 1) * width);
      hash.update(bytes);
      await take?.(i, bytes, offset);
    }
  }
  const other = inputs.find(({ index, length }) => withZeros(seen[index], sliceSize - length) !== crcs[index]);
  if (other) throw changedWhileRead(other.file);
  return heads.map((head, i) => seal(head, hashes[i]));
}

export async function writeVolumes(
  job: Job,
  source: Source,
  description: Uint8Array,
  volumes: readonly PlannedVolume[],
  output: Par2Output | undefined,
): Promise<Par2Draft[]> {
  const headBytes = HEADER_BYTES + 4;
  const startOf = (packet: number): number => description.length + packet * (headBytes + source.sliceSize);
  const drafts = await openDrafts(
    volumes.map(({ name, exponents }) => ({ name, size: startOf(exponents.length) })),
    output,
  );
  for (const draft of drafts) await draft.write(description, 0);
  const places = volumes.flatMap(({ exponents }, i) => exponents.map((_, j) => ({ draft: drafts[i], at: startOf(j) })));
  const heads = await computeRecovery(
    job,
    source,
    volumes.flatMap(({ exponents }) => exponents),
    (i, bytes, offset) => places[i].draft.write(bytes, places[i].at + headBytes + offset),
  );
  for (const [i, { draft, at }] of places.entries()) await draft.write(heads[i], at);
  return drafts;
}
