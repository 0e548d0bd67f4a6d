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
  let [hash, crc] = [job.md5(), 0];
  await job.forEachChunk({ file, start: 0, length: file.size }, 1, async (bytes, offset) => {
    whole.update(bytes);
    if (!offset) head.update(bytes.subarray(0, HEAD_BYTES));
    for (let at = 0; at < bytes.length;) {
      const part = bytes.subarray(at, at + sliceSize - ((offset + at) % sliceSize));
      hash.update(part);
      crc = job.crc32(part, crc);
      const end = offset + (at += part.length);
      if (end % sliceSize && end < file.size) continue;
      const padding = (sliceSize - (end % sliceSize)) % sliceSize;
      const padded = withZeros(crc, padding);
      crcs.push(padded);
      fields.push((await job.addZeros(hash, padding)).digest(), integerBytes(padded >>> 0, 4));
      [hash, crc] = [job.md5(), 0];
    }
  });
  return { md5: whole.digest(), headMd5: head.digest(), fields, crcs };
}
