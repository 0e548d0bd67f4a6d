import type { Command } from "commander";
import { type FoundSet, verify } from "../../par2/node/index.js";
import { withExamples } from "../options/examples.js";
import { type Outcome, type SetFlags, call, sayOutcomes, withSetFlags } from "../options/recovery-sets.js";
import { describeFiles, describeUpkeep, describeVerdict } from "../report/verification.js";

interface Flags extends SetFlags {
  strict?: boolean;
}

/** The status of `--strict` for damage beyond repair. */
const BEYOND_REPAIR = 3;

async function run({ index, files }: FoundSet, flags: Flags): Promise<Outcome> {
  const { strict } = flags;
  const report = await call(flags, (options) => verify(index, { ...options, files, strict }));
  return {
    report,
    lines: [...describeFiles(report), describeVerdict(report), ...(strict ? describeUpkeep(report) : [])],
    status: strict && !report.repairable ? BEYOND_REPAIR : undefined,
  };
}

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check the files of a PAR2 recovery set; the exit status is 1 for any damage")
    .argument("<name.par2>", "the set's index file, or any of its volumes")
    .argument("[files...]", "further files to search, volumes, or other sets")
    .option(
      "--strict",
      "exit with 1 also for lost recovery data or a file that the set lacks, and with 3 beyond repair",
    )
    .action((index: string, files: string[], flags: Flags) =>
      sayOutcomes([index, ...files], flags, (found) => run(found, flags), flags.strict ? BEYOND_REPAIR : undefined),
    );
  withExamples(withSetFlags(command), "errata verify photo.jpg.par2", "errata verify --strict --json photos.par2");
}
