import type { Command } from "commander";
import { withExamples } from "../options/choices.js";
import { type SetOptions, openSet, sayOutcome, withSetFlags, withStages } from "../options/recovery-sets.js";
import { describeFiles, describeVerdict } from "../report/verification.js";

async function verify(path: string, options: SetOptions): Promise<void> {
  const report = await withStages(async (onProgress) => {
    const { set, files, notices } = await openSet(path, options, onProgress);
    return { ...(await set.verify(files, { onProgress })), notices };
  });
  await sayOutcome(options, report, [...describeFiles(report), describeVerdict(report)]);
}

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check the files of a PAR2 recovery set; the exit status is 1 for any damage")
    .argument("<name.par2>", "the set's index file, or any of its volumes");
  withExamples(
    withSetFlags(command).action(verify),
    "errata verify photo.jpg.par2",
    "errata verify --json photos.par2",
  );
}
