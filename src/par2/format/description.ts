// What the packets say of a set, once its counts, sizes and names have been checked.

import { UncorrectableError } from "../../codes/core/errors.js";
import { checkInteger } from "../../support/checks.js";
import { formatError } from "../../support/errors.js";
import { hasRawBytes, inCodePage, textOfName } from "../core/encodings.js";
import { keyOf } from "../core/md5.js";
import { type NameRule, checkDistinct, listNames, quoteName, safeName } from "../core/names.js";
import type { Gathered } from "./gathering.js";
import { CHECKSUM_BYTES, ID_BYTES, MAX_SLICES, MAX_SLICE_BYTES, bodyOf, integerAt } from "./packets.js";
import type { RecoverySlice } from "./reader.js";
import { idOfHex } from "./upkeep.js";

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
  readonly id: string;
  readonly name: string;
  /** The bytes of its name, where those are not UTF-8. */
  readonly rawName?: Uint8Array;
  /** Whether no packet says what those bytes mean. `name` then has them as Windows-1252. */
  readonly isNameGuessed: boolean;
  readonly size: number;
  readonly md5: string;
  readonly headMd5: string;
  /** Its modification time in milliseconds, if the set has recorded it. */
  readonly time?: number;
  readonly slices: readonly Slice[];
}

export interface Description {
  readonly sliceSize: number;
  /** In the order of their slices. */
  readonly files: readonly DescribedFile[];
  readonly sliceCount: number;
  /** The number of further files, whose descriptions are lost. With any, the slices' places are unknown, so none can be rebuilt. */
  readonly undescribed: number;
  /** The IDs in the main packet. */
  readonly listedIds: readonly string[];
  /** The number of files that the main packet lists as having no recovery. */
  readonly listedApart: number;
  /** The recovery slices, by their exponents in ascending order. */
  readonly recovery: ReadonlyMap<number, RecoverySlice>;
  readonly notices: string[];
}

function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (bytes[end - 1] === 0) end--;
  return bytes.subarray(0, end);
}

/** The specification asks for ASCII. Programs write UTF-8, or on Windows a code page, with or without a UniFileN packet. */
function nameOf(
  bytes: Uint8Array,
  unicode: Uint8Array | undefined,
  rule: NameRule,
): Pick<DescribedFile, "name" | "rawName" | "isNameGuessed"> {
  const text = textOfName(bytes);
  const rawName = hasRawBytes(text) ? bytes : undefined;
  const stated = unicode && inCodePage(unicode, "utf-16le")?.replace(/(?<!\0)\0+$/, "");
  const guessed = stated === undefined && rawName ? inCodePage(rawName, "windows-1252") : undefined;
  return { name: safeName(stated ?? guessed ?? text, rule), rawName, isNameGuessed: guessed !== undefined };
}

/** A guessed name that another file has goes back to its bytes. */
function withDistinctNames(files: DescribedFile[], rule: NameRule): DescribedFile[] {
  const stated = new Set(files.flatMap(({ name, isNameGuessed }) => (isNameGuessed ? [] : name)));
  const distinct = files.map((file) =>
    file.isNameGuessed && file.rawName && stated.has(file.name)
      ? { ...file, name: safeName(textOfName(file.rawName), rule), isNameGuessed: false }
      : file,
  );
  checkDistinct(distinct.map(({ name }) => name));
  return distinct;
}

function slicesOf(size: number, sliceSize: number, first: number, checksums: Uint8Array | undefined): Slice[] {
  const slices: Slice[] = [];
  for (let start = 0, at = 0; start < size; start += sliceSize, at += CHECKSUM_BYTES) {
    slices.push({
      index: first + slices.length,
      start,
      length: Math.min(sliceSize, size - start),
      md5: checksums && keyOf(checksums.subarray(at, at + 16)),
      crc: checksums && integerAt(checksums, at + 16, 4) | 0,
    });
  }
  return slices;
}

/** The specification asks that the Creator text be shown for a set that cannot be used, as its maker may be at fault. */
function creatorOf({ packets }: Gathered): string {
  const packet = packets.get("Creator");
  const text = packet && new TextDecoder().decode(withoutPadding(bodyOf(packet.bytes)).subarray(0, 200));
  return text ? `. Its creator is ${quoteName(text)}` : "";
}

function lostDescriptions(count: number, of: number, { unproven }: Gathered): string {
  const names = unproven.map(({ name }) => name);
  const hint = names.length
    ? `; ${listNames(names)} may be of another version of the files, so name one of those if you mean its set`
    : "";
  return `every copy of the description of ${count} of its ${of} files is lost${hint}`;
}

function describeFiles(gathered: Gathered, rule: NameRule): Description {
  const { packets, upkeep } = gathered;
  const bodyAt = (slot: string): Uint8Array | undefined => {
    const packet = packets.get(slot);
    return packet && bodyOf(packet.bytes);
  };
  const isEmpty = (id: string): boolean =>
    bodyAt(`FileDesc${id}`)
      ?.subarray(48, 56)
      .every((byte) => !byte) ?? false;
  const notices = [...gathered.notices];
  const main = bodyAt("Main");
  if (!main) throw new UncorrectableError("the set is beyond use: every copy of its main packet is lost");
  const sliceSize = checkInteger("the slice size of the set", integerAt(main, 0, 8), 4, MAX_SLICE_BYTES);
  if (sliceSize % 4) throw formatError(`the slice size of the set must be a multiple of 4, got ${sliceSize}`);
  const listed = Math.floor((main.length - 12) / ID_BYTES);
  const count = checkInteger("the count of files in the set", integerAt(main, 8, 4), 0, listed);
  const ids = Array.from({ length: listed }, (_, i) => keyOf(main.subarray(12 + ID_BYTES * i, 28 + ID_BYTES * i)));
  // Our empty files are described but not listed. The record names them, and without it their packets do.
  const inMain = new Set(ids);
  const unlisted =
    upkeep?.empty.map(idOfHex) ??
    [...packets.values()].flatMap(({ type, fileId }) => (type === "FileDesc" && isEmpty(fileId) ? fileId : []));

  const files: DescribedFile[] = [];
  let [sliceCount, undescribed, unprotected] = [0, 0, 0];
  [...ids, ...unlisted.filter((id) => !inMain.has(id))].forEach((id, i) => {
    const body = bodyAt(`FileDesc${id}`);
    // Of the files that have no recovery, the empty ones need none.
    if (i >= count && !isEmpty(id)) unprotected++;
    else if (!body) undescribed++;
    else {
      const named = nameOf(withoutPadding(body.subarray(56)), bodyAt(`UniFileN${id}`)?.subarray(ID_BYTES), rule);
      const size = integerAt(body, 48, 8);
      const [first, length] = [sliceCount, Math.ceil(size / sliceSize)];
      checkInteger("the count of slices in the set", (sliceCount += length), 0, MAX_SLICES);
      const given = bodyAt(`IFSC${id}`)?.subarray(ID_BYTES);
      const checksums = given?.length === CHECKSUM_BYTES * length ? given : undefined;
      if (length && !checksums) {
        notices.push(
          `the checksums of the slices of ${quoteName(named.name)} are lost, so any damage to it costs all of them`,
        );
      }
      const [md5, headMd5] = [keyOf(body.subarray(16, 32)), keyOf(body.subarray(32, 48))];
      const slices = slicesOf(size, sliceSize, first, checksums);
      files.push({ id, ...named, size, md5, headMd5, time: upkeep?.times?.[i], slices });
    }
  });
  if (undescribed) {
    const loss = lostDescriptions(undescribed, count, gathered);
    if (undescribed === count) throw new UncorrectableError(`the set is beyond use: ${loss}`);
    notices.push(`the set can check its other files but repair none, as ${loss}${creatorOf(gathered)}`);
  }
  if (unprotected)
    notices.push(`the set lists ${unprotected} more files that it does not protect, and those are not checked`);

  const recovery = new Map<number, RecoverySlice>();
  for (const slice of [...gathered.recovery].sort((a, b) => a.exponent - b.exponent))
    if (slice.length === sliceSize && !recovery.has(slice.exponent)) recovery.set(slice.exponent, slice);
  const lists = { listedIds: ids, listedApart: listed - count };
  return { sliceSize, files: withDistinctNames(files, rule), sliceCount, undescribed, ...lists, recovery, notices };
}

export function describe(gathered: Gathered, rule: NameRule): Description {
  try {
    return describeFiles(gathered, rule);
  } catch (error) {
    (error as Error).message += creatorOf(gathered);
    throw error;
  }
}
