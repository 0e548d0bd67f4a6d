import type { Command } from "commander";
import { DamagedFilesError, type FoundSet, type VerifyReport, repair } from "../../par2/node/index.js";
import { UsageError } from "../errors.js";
import { withExamples } from "../options/examples.js";
import { type Outcome, type SetFlags, call, sayOutcomes, withSetFlags, withThreads } from "../options/recovery-sets.js";
import { describeFiles, describeRepair, describeVerdict } from "../report/verification.js";

interface Flags extends SetFlags {
  move?: boolean;
  backup?: boolean;
  keepTime?: boolean;
}

async function run(
  { index, files, rivals }: FoundSet,
  flags: Flags,
  early: (notices: string[]) => void,
): Promise<Outcome> {
  if (rivals.length)
    throw new UsageError(
      `it may disagree with ${rivals.join(" and ")} about a file, so name only the set that you mean`,
    );
  const { move, backup, keepTime } = flags;
  let before!: VerifyReport;
  const onVerified = (report: VerifyReport): void => {
    early((before = report).notices);
  };
  try {
    const report = await call(flags, (options) =>
      repair(index, { ...options, files, move, backup, keepTime, onVerified }),
    );
    return { report, lines: [...describeFiles(before), ...describeRepair(report)] };
  } catch (error) {
    if (!(error instanceof DamagedFilesError)) throw error;
    const report = { ok: false, repaired: [], before: { ...before, notices: undefined }, notices: error.notices };
    return { report, lines: [...describeFiles(before), `${describeVerdict(before)} Nothing was changed.`] };
  }
}

export function addRepair(program: Command): void {
  const command = program
    .command("repair")
    .description("mend the files of a PAR2 recovery set, or else change nothing")
    .argument("<name.par2>", "the set's index file, or any of its volumes")
    .argument("[files...]", "further files to search, volumes, or other sets")
    .option("--move", "put a renamed file back, in place of copying it")
    .option("--backup", "keep each file that is replaced, as NAME.1")
    .option("--keep-time", "give a repaired file the modification time that it had")
    .action((index: string, files: string[], flags: Flags) =>
      sayOutcomes([index, ...files], flags, (found, early) => run(found, flags, early)),
    );
  withExamples(
    withSetFlags(withThreads(command)),
    "errata repair photo.jpg.par2",
    "errata repair --backup --move *.par2",
    "errata repair --base ~/Pictures /mnt/backup/photos.par2",
  );
}
