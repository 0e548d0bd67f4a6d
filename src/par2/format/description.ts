// What the packets say of a set, once its counts, sizes and names have been checked.

import { UncorrectableError } from "../../codes/core/errors.js";
import { checkInteger } from "../../support/checks.js";
import type { Extent } from "../core/files.js";
import { keyOf } from "../core/md5.js";
import { checkDistinct, quoteName, safeName } from "../core/names.js";
import { CHECKSUM_BYTES, ID_BYTES, MAX_SLICES, MAX_SLICE_BYTES, integerAt } from "./packets.js";
import type { Packets } from "./volumes.js";

export interface Slice {
  /** Its place among the slices of the set. */
  readonly index: number;
  /** Where it starts in its file. */
  readonly start: number;
  /** Its bytes before the padding. */
  readonly length: number;
  /** Both are absent where their packet is lost. */
  readonly md5?: string;
  readonly crc?: number;
}

export interface DescribedFile {
  readonly name: string;
  readonly size: number;
  readonly md5: string;
  readonly headMd5: string;
  readonly slices: readonly Slice[];
}

export interface Description {
  readonly sliceSize: number;
  /** In the order of their slices. */
  readonly files: readonly DescribedFile[];
  readonly sliceCount: number;
  /** The recovery slices, by their exponents. */
  readonly recovery: ReadonlyMap<number, Extent>;
  readonly notices: string[];
}

/** The specification asks for ASCII. Programs write UTF-8, or on Windows a code page with a UniFileN packet beside it. */
function nameOf(bytes: Uint8Array, unicode: Uint8Array | undefined): string {
  let name: string;
  try {
    name = new TextDecoder(unicode ? "utf-16le" : "utf-8", { fatal: true, ignoreBOM: true }).decode(unicode ?? bytes);
  } catch {
    name = new TextDecoder("windows-1252").decode(bytes);
  }
  let end = name.length;
  while (name[end - 1] === "\0") end--;
  return safeName(name.slice(0, end));
}

export function describe({ setId, bodies, recovery, notices }: Packets): Description {
  if (setId === undefined) throw new RangeError("the recovery files must hold a sound PAR2 packet, got none");
  const main = bodies.get("Main");
  if (!main) throw new UncorrectableError("the set is beyond use: every copy of its main packet is lost");
  const sliceSize = checkInteger("the slice size of the set", integerAt(main, 0, 8), 4, MAX_SLICE_BYTES);
  if (sliceSize % 4) throw new RangeError(`the slice size of the set must be a multiple of 4, got ${sliceSize}`);
  const listed = Math.floor((main.length - 12) / ID_BYTES);
  const count = checkInteger("the count of files in the set", integerAt(main, 8, 4), 0, listed);
  const ids = Array.from({ length: listed }, (_, i) =>
    keyOf(main.subarray(12 + ID_BYTES * i, 12 + ID_BYTES * (i + 1))),
  );
  // Of the files that have no recovery, the empty ones need none.
  const kept = ids.filter(
    (id, i) =>
      i < count ||
      bodies
        .get(`FileDesc${id}`)
        ?.subarray(48, 56)
        .every((byte) => !byte),
  );
  if (kept.length < listed)
    notices.push(
      `the set lists ${listed - kept.length} more files that it does not protect, and those are not checked`,
    );

  let sliceCount = 0;
  const files = kept.map((id, i): DescribedFile => {
    const body = bodies.get(`FileDesc${id}`);
    if (!body)
      throw new UncorrectableError(
        `the set is beyond use: every copy of the description of its file ${i + 1} of ${count} is lost`,
      );
    const name = nameOf(body.subarray(56), bodies.get(`UniFileN${id}`)?.subarray(ID_BYTES));
    const size = integerAt(body, 48, 8);
    const length = Math.ceil(size / sliceSize);
    const first = sliceCount;
    checkInteger("the count of slices in the set", (sliceCount += length), 0, MAX_SLICES);
    const given = bodies.get(`IFSC${id}`)?.subarray(ID_BYTES);
    const checksums = given?.length === CHECKSUM_BYTES * length ? given : undefined;
    if (length && !checksums)
      notices.push(`the checksums of the slices of ${quoteName(name)} are lost, so any damage to it costs all of them`);
    const slices = Array.from({ length }, (_, j) => ({
      index: first + j,
      start: j * sliceSize,
      length: Math.min(sliceSize, size - j * sliceSize),
      md5: checksums && keyOf(checksums.subarray(CHECKSUM_BYTES * j, CHECKSUM_BYTES * j + 16)),
      crc: checksums && integerAt(checksums, CHECKSUM_BYTES * j + 16, 4) | 0,
    }));
    return { name, size, md5: keyOf(body.subarray(16, 32)), headMd5: keyOf(body.subarray(32, 48)), slices };
  });
  checkDistinct(files.map(({ name }) => name));
  const whole = new Map([...recovery].filter(([, { length }]) => length === sliceSize).sort(([a], [b]) => a - b));
  return { sliceSize, files, sliceCount, recovery: whole, notices };
}
