// The hashes of a file and of its slices, taken in one pass.

import { withZeros } from "./core/crc32.js";
import type { Par2File } from "./core/files.js";
import type { Job } from "./core/job.js";
import { HEAD_BYTES, integerBytes } from "./format/packets.js";

export interface Checksums {
  md5: Uint8Array;
  headMd5: Uint8Array;
  /** The fields of its IFSC packet after the ID: the MD5 and the CRC of each slice, padded with zeros. */
  fields: Uint8Array[];
  crcs: number[];
}

export async function checksumsOf(job: Job, file: Par2File, sliceSize: number): Promise<Checksums> {
  const [whole, head] = [job.md5(), job.md5()];
  const [fields, crcs]: [Uint8Array[], number[]] = [[], []];
  const addSlice = (md5: Uint8Array, crc: number): void => {
    crcs.push(crc);
    fields.push(md5, integerBytes(crc >>> 0, 4));
  };
  let [hash, crc] = [job.md5(), 0];
  const chunkBytes = job.groupedChunk(sliceSize, file.size);
  const take = async (bytes: Uint8Array, offset: number): Promise<void> => {
    whole.update(bytes);
    if (!offset) head.update(bytes.subarray(0, HEAD_BYTES));
    const digests = chunkBytes ? job.md5sOf(bytes, sliceSize) : [];
    for (const [i, digest] of digests.entries())
      addSlice(digest, job.crc32(bytes.subarray(i * sliceSize, (i + 1) * sliceSize), 0));
    for (let at = digests.length * sliceSize; at < bytes.length;) {
      const part = bytes.subarray(at, at + sliceSize - ((offset + at) % sliceSize));
      hash.update(part);
      crc = job.crc32(part, crc);
      const end = offset + (at += part.length);
      if (end % sliceSize && end < file.size) continue;
      const padding = (sliceSize - (end % sliceSize)) % sliceSize;
      addSlice((await job.addZeros(hash, padding)).digest(), withZeros(crc, padding));
      [hash, crc] = [job.md5(), 0];
    }
  };
  await job.forEachChunk({ file, start: 0, length: file.size }, 1, take, chunkBytes);
  return { md5: whole.digest(), headMd5: head.digest(), fields, crcs };
}
