// Frames of bytes as people type them. They are always hex, and a byte more or less changes a checksum, so this is
// stricter than rows.ts about the number of digits.

import { UsageError, quote } from "../errors.js";
import { type Token, cut } from "./rows.js";

/** The first line of xxd, od or hexdump starts with an offset of zero, which would be read as data. */
const DUMP = /^\s*(0{4,}h?:\s|0{6,}\s+(?:[\da-f]{2}){1,2}\s)/i;

function bytesOf({ text, line }: Token): number[] {
  const digits = /^(?:0x|\$)?([\da-f]+)h?$/i.exec(text)?.[1];
  if (!digits) throw new UsageError(`${quote(text)} on line ${line} is not hex`);
  if (digits.length > 1 && digits.length % 2)
    throw new UsageError(`${quote(text)} on line ${line} must have two digits for each byte, got ${digits.length}`);
  return [...Buffer.from(digits.padStart(2, "0"), "hex")];
}

/** A frame for each line or bracket. `titles` are the lines skipped. */
export function parseHex(text: string): { frames: Uint8Array[]; titles: number[] } {
  if (DUMP.test(text)) throw new UsageError("it must be the bytes alone, got a dump with offsets; try xxd -p");
  // Python and C write \x01\x05, and .NET writes 01-05.
  const plain = text.replace(/\bb?(["'])\\x|\\x/gi, " ").replace(/(?<=\b[\da-f]{2})-(?=[\da-f]{2}\b)/gi, " ");
  const { rows, titles, bracketed } = cut(plain, (token) => token.length > 2 && !/^0x..?$/i.test(token));
  if (!rows.length) throw new UsageError("it has no bytes in hex");
  const tokens = rows.flat();
  // JSON and Python print lists of bytes in decimal.
  const unclear = tokens.find((token) => Number(token.text) > 9);
  if (bracketed && unclear && !/["']/.test(text) && tokens.every((token) => /^(0|[1-9]\d{0,2})$/.test(token.text))) {
    throw new UsageError(
      `${quote(unclear.text)} on line ${unclear.line} looks decimal in its brackets; write the bytes in hex, without them`,
    );
  }
  return { frames: rows.map((row) => Uint8Array.from(row.flatMap(bytesOf))), titles };
}
