// The options of the commands that take bytes in and give bytes out.

import type { Command } from "commander";
import { wholeNumber } from "../parse/numbers.js";
import { type CodeChoice, withCode } from "./choices.js";

export interface FramingOptions extends CodeChoice {
  interleave: number;
  checked?: boolean;
  output?: string;
}

export function withFiles(command: Command): Command {
  return command
    .argument("[file]", "the input (default: standard input)")
    .option("-o, --output <file>", "the output (default: standard output)");
}

export function withFraming(command: Command): Command {
  return withCode(withFiles(command))
    .option(
      "-i, --interleave <depth>",
      "the words in a frame, which multiplies the burst that can be repaired",
      wholeNumber,
      1,
    )
    .option(
      "--checked",
      "each frame has a check, so that zeroed, shifted, cut or reordered data is detected; use it at both ends",
    );
}

export const JSON_REPORT = "report as JSON: on standard output with -o, else on standard error";
