#!/usr/bin/env node
// The errata command, which uses only the library's public entry points. Start here: this file assembles the program
// and turns errors into exit statuses. commands/ has one file for each subcommand. They share options/ for common
// flags, parse/ for reading text, io/ for files and pipes, and report/ for formatting results.

import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UncorrectableError } from "../index.js";
import { addCorrupt } from "./commands/corrupt.js";
import { addCrc } from "./commands/crc.js";
import { addDecode } from "./commands/decode.js";
import { addDesign } from "./commands/design.js";
import { addEncode } from "./commands/encode.js";
import { addExplain } from "./commands/explain.js";
import { addField } from "./commands/field.js";
import { addIdentify } from "./commands/identify.js";
import { addInfo } from "./commands/info.js";
import { addPresets } from "./commands/presets.js";
import { addProtect } from "./commands/protect.js";
import { addRepair } from "./commands/repair.js";
import { addSectors } from "./commands/sectors.js";
import { addSimulate } from "./commands/simulate.js";
import { addVerify } from "./commands/verify.js";
import { ClosedPipe } from "./errors.js";
import { print, tell } from "./io/output.js";
import { withExamples } from "./options/choices.js";

/** In the order that --help lists them. */
const COMMANDS = [
  addProtect,
  addVerify,
  addRepair,
  addEncode,
  addDecode,
  addCorrupt,
  addInfo,
  addField,
  addPresets,
  addExplain,
  addDesign,
  addIdentify,
  addCrc,
  addSectors,
  addSimulate,
];

function createProgram(said: { out: string; err: string }): Command {
  // The command is bundled into build/, as CommonJS.
  const { version } = JSON.parse(readFileSync(join(__dirname, "../package.json"), "utf8")) as { version: string };
  const program = new Command("errata")
    .description(
      "Reed–Solomon, BCH and linear codes. The exit status is 1 for data beyond repair or damage that a check finds, and 2 for a wrong call or unreadable input.",
    )
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (said.out += text),
      writeErr: (text) => (said.err += text.replace(/^error:/, "errata:")),
    });
  for (const add of COMMANDS) add(program);
  return withExamples(
    program,
    "errata protect photo.jpg",
    "errata repair photo.jpg.par2",
    "tar c docs | errata encode --checked > docs.ecc",
    "errata decode --help",
  );
}

async function main(): Promise<void> {
  const said = { out: "", err: "" };
  try {
    await createProgram(said).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    await (said.err ? tell(said.err.trimEnd()) : print(said.out));
    process.exitCode = error.exitCode && 2;
  }
}

main().catch(async (error: unknown) => {
  if (!(error instanceof ClosedPipe)) {
    await tell(`errata: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = error instanceof UncorrectableError ? 1 : 2;
  }
  // A read of standard input may still be waiting, and would hold the process.
  process.exit();
});
