// Reads text in the encodings and with the stray characters that editors, Windows and spreadsheets produce.

import { statSync } from "node:fs";
import { UsageError } from "../errors.js";
import { Input } from "./input.js";

/** JSON may take fifty times its size in heap. */
const MAX_JSON_BYTES = 2 ** 22;

// A regular expression here that starts with a repetition has a lookbehind before it. Otherwise it would rescan a long
// repetition from each of its characters, which takes quadratic time.

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const point = (_: unknown, i: number): string =>
    String.fromCodePoint(Math.min(view.getUint32(4 * i, littleEndian), 0x10ffff));
  return Array.from({ length: bytes.length >> 2 }, point).join("");
}

function decode(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (mark === "fffe0000" || mark === "0000feff") return decodeUtf32(bytes, mark === "fffe0000");
  // With no byte-order mark, UTF-16 shows by the zero beside its first character.
  if (/^(fffe|..00)/.test(mark)) return new TextDecoder("utf-16le").decode(bytes);
  if (/^(feff|00)/.test(mark)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A legacy code page. Digits are the same in them all, so only titles and comments can come out wrong.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function tidyCharacters(text: string): string {
  return text
    .replace(/[\uff01-\uff5e\u00a0\u2000-\u200a\u202f\u3000]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\ufeff\u200b\u200e\u200f\u2060]/g, "")
    .replaceAll("\x1a", "")
    .replace(/[“”‘’]/g, '"')
    .replace(/[−–]/g, "-");
}

/** Gives lines one ending, and spaces, digits, quotes and dashes one form, and drops Markdown's fences. */
export function tidy(text: string): string {
  // Replacing millions of matches at once would take hundreds of megabytes.
  return (text.match(/[^]{1,65536}/g) ?? [])
    .map(tidyCharacters)
    .join("")
    .split(/(?<!\r)\r+\n|[\r\u0085\u2028\u2029]/)
    .join("\n")
    .replace(/^```\w*[ \t]*$/gm, "");
}

export async function readText(input: Input, maxBytes: number): Promise<string> {
  const text = tidy(decode(await input.whole(maxBytes))).replace(/(?<!\0)\0+$/, "");
  if (/[^\P{Cc}\s\x80-\x9f]/u.test(text)) throw new UsageError(`${input.name} must be text, got binary data`);
  return text;
}

/** JSON may have lines of comment. */
export async function readJsonText(input: Input, most = MAX_JSON_BYTES): Promise<string> {
  return (await readText(input, most)).replace(/^[^\S\n]*(#|\/\/).*/gm, "");
}

export function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The text of a file, or the argument itself where there is no such file and it looks like numbers. */
export async function textOrFile(
  argument: string | undefined,
  maxBytes: number,
): Promise<{ name: string; text: string }> {
  if (
    argument !== undefined &&
    argument !== "-" &&
    !isFile(argument) &&
    /[\s,;[]|^(0x)?[\da-f?:+-]+$|^\\x/i.test(argument) &&
    !/\/|\.[a-z]+$/i.test(argument)
  ) {
    return { name: "the argument", text: tidy(argument) };
  }
  const input = new Input(argument);
  return { name: input.name, text: await readText(input, maxBytes) };
}

/** Whether what stands in the place of a file is rather some typed digits. */
export const isTyped = (argument: string | undefined): boolean =>
  argument !== undefined && /^[\d\s,;[\]]+$/.test(argument) && !isFile(argument);
