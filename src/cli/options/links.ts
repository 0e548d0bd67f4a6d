// The options that describe a CCSDS link, for receive and transmit.

import { type Command, InvalidArgumentError, Option } from "commander";
import { extname } from "node:path";
import type { SoftFormat } from "../../index.js";
import type { CCSDSLinkOptions } from "../../standards/index.js";
import { wholeNumber } from "../parse/numbers.js";
import { withFiles } from "./files.js";

export const SOFT_FORMATS: SoftFormat[] = ["s8", "u8", "f32"];

export interface LinkFlags extends CCSDSLinkOptions {
  format?: SoftFormat;
  output?: string;
}

function markerBytes(text: string): Uint8Array {
  const digits = text.replace(/^\s*0x|\s/gi, "");
  if (/^([\da-f]{2})+$/i.test(digits)) return Buffer.from(digits, "hex");
  throw new InvalidArgumentError("It must be whole bytes in hex, such as 1ACFFC1D.");
}

/** `usual` says what a convention is if it is not given. */
export function withLink(command: Command, usual: (standard: string) => string): Command {
  return withFiles(command)
    .requiredOption("-l, --frame-length <bytes>", "the data bytes of a frame, without marker and parity", wholeNumber)
    .option("-i, --interleave <depth>", "the Reed–Solomon words in a frame", wholeNumber, 1)
    .addOption(
      new Option(
        "-f, --format <format>",
        "of a symbol: a signed byte, an unsigned byte or a float (default: by the file's extension, else s8)",
      ).choices(SOFT_FORMATS),
    )
    .option("-e, --errors <count>", "E, the bytes that a word can repair: 16 or 8", wholeNumber, 16)
    .option("--marker <hex>", "the bytes before each frame (default: 1ACFFC1D)", markerBytes)
    .option("--no-randomised", "frames are not randomised")
    .option("--no-convolutional", "the link has no convolutional code")
    .addOption(
      new Option("--basis <basis>", `of Reed–Solomon symbols ${usual("dual")}`).choices(["dual", "conventional"]),
    )
    .option("--differential", `bits are sent as NRZ-M ${usual("no")}`)
    .option("--no-differential", "they are not")
    .option("--swapped", `the output of 133 comes before that of 171 ${usual("no")}`)
    .option("--no-swapped", "it comes after")
    .option("--inverted", `one of the two outputs is inverted ${usual("yes")}`)
    .option("--no-inverted", "neither is");
}

export function linkOf(flags: LinkFlags): CCSDSLinkOptions {
  const { frameLength, interleave, errors, marker, randomised, convolutional, basis, differential, swapped, inverted } =
    flags;
  return { frameLength, interleave, errors, marker, randomised, convolutional, basis, differential, swapped, inverted };
}

export function formatOf({ format }: LinkFlags, path: string | undefined): SoftFormat {
  return format ?? SOFT_FORMATS.find((one) => `.${one}` === extname(path ?? "").toLowerCase()) ?? "s8";
}
