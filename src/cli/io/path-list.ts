// Reads a list of paths, as find, ls and Windows's tools write one.

import { Input } from "./input.js";

const MAX_LIST_BYTES = 2 ** 26;

/** A path on each line, or with zero bytes between them as `find -print0` has it. Bytes that are not UTF-8 stay as they are. */
export async function readPathList(path: string): Promise<Uint8Array[]> {
  let bytes = Buffer.from(await new Input(path).whole(MAX_LIST_BYTES));
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  if (encoding) bytes = Buffer.from(new TextDecoder(encoding).decode(bytes));
  // In Latin-1 a character is a byte.
  const text = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  return text
    .split(text.includes("\0") ? "\0" : /\r?\n/)
    .filter(Boolean)
    .map((line) => Buffer.from(line, "latin1"));
}
