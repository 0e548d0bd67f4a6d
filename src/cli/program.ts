// Assembles the program from some subcommands, runs it, and turns errors into exit statuses.

import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UncorrectableError } from "../index.js";
import { ClosedPipe } from "./errors.js";
import { print, tell } from "./io/output.js";
import { withExamples } from "./options/examples.js";
import { reportWrongCall } from "./options/recovery-sets.js";

/** Each adds a subcommand. They are in the order that --help lists them. */
export type Commands = ((program: Command) => void)[];

function createProgram(commands: Commands, said: { out: string; err: string }): Command {
  // The command is bundled into build/command/, as CommonJS.
  const { version } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8")) as { version: string };
  const program = new Command("errata")
    .description(
      "Error-correcting codes for files and links. The exit status is 1 for data beyond repair or damage that a check finds, and 2 for a wrong call or unreadable input.",
    )
    .version(version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (said.out += text),
      writeErr: (text) => (said.err += text.replace(/^error:/, "errata:")),
    });
  for (const add of commands) add(program);
  return withExamples(
    program,
    "errata protect photo.jpg",
    "errata repair photo.jpg.par2",
    "tar c docs | errata encode --checked > docs.ecc",
    "errata decode --help",
  );
}

async function parse(commands: Commands): Promise<void> {
  const said = { out: "", err: "" };
  try {
    await createProgram(commands, said).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    await (said.err ? tell(said.err.trimEnd()) : print(said.out));
    if (error.exitCode) await reportWrongCall(process.argv.slice(2), error.message.replace(/^error: /, ""));
    process.exitCode = error.exitCode && 2;
  }
}

export function run(commands: Commands): void {
  parse(commands).catch(async (error: unknown) => {
    if (!(error instanceof ClosedPipe)) {
      await tell(`errata: ${error instanceof Error ? error.message : String(error)}`);
      process.exitCode = error instanceof UncorrectableError ? 1 : 2;
    }
    // A read of standard input may still be waiting, and would hold the process.
    process.exit();
  });
}
