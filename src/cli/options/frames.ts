// The arguments that give frames of bytes, typed in hex.

import { within } from "../errors.js";
import { isFile, textOrFile } from "../io/text.js";
import { parseHex } from "../parse/hex.js";
import { MAX_TYPED_BYTES, tellOfTitles } from "./symbols.js";

const isPath = (argument: string): boolean => argument === "-" || isFile(argument);

/** A frame that is typed without quotes arrives as one argument for each byte, or group of bytes. This joins them. */
export function joinTyped(args: string[], isPiece: RegExp): string[] {
  return args.length > 1 && args.every((one) => isPiece.test(one) && !isPath(one)) ? [args.join(" ")] : args;
}

/** The frames that are typed in a file, on standard input, or in the argument itself. */
export async function readHex(argument: string): Promise<Uint8Array[]> {
  const { name, text } = await textOrFile(argument, MAX_TYPED_BYTES);
  const { frames, titles } = within(name, () => parseHex(text));
  await tellOfTitles(name, titles);
  return frames;
}
