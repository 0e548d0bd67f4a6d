import type { Command } from "commander";
import { UncorrectableError } from "../../index.js";
import type { Verification } from "../../par2/index.js";
import { UsageError, printable } from "../errors.js";
import { Drafts } from "../io/drafts.js";
import { withExamples } from "../options/choices.js";
import {
  type SetOptions,
  openSet,
  poolFor,
  sayOutcome,
  withSetFlags,
  withStages,
  withThreads,
} from "../options/recovery-sets.js";
import { plural } from "../report/format.js";
import { describeFiles, describeVerdict } from "../report/verification.js";

async function repair(path: string, options: SetOptions): Promise<void> {
  let before!: Verification;
  const { repaired, notices } = await withStages(async (onProgress) => {
    const { set, folder, files, notices } = await openSet(path, options, onProgress);
    const byName = new Map(files.map((file) => [file.name, file]));
    const pool = await poolFor(options, set.slices * set.sliceSize, set.recovery);
    const repaired = await Drafts.within(folder, async (drafts) => {
      let copies = new Map<string, string | undefined>();
      const result = await set.repair(files, {
        onProgress,
        pool,
        onVerified: (report) => {
          before = report;
          copies = new Map(report.files.map(({ name, foundAs }) => [name, foundAs]));
        },
        output: (name, size) =>
          drafts.add(name, size, (byName.get(name) ?? byName.get(copies.get(name) ?? name))?.stats),
      });
      // What someone has written to a file meanwhile would be lost with it.
      for (const { name } of result.files) {
        if (!byName.has(name) && folder.find(name))
          throw new UsageError(`${printable(name)} has appeared during the repair, so nothing was changed`);
        byName.get(name)?.checkUnchanged();
      }
      drafts.commit();
      return result.files.map(({ name }) => name).sort();
    }).catch((error: unknown) => {
      if (error instanceof UncorrectableError && (before as Verification | undefined)?.repairable === false) return [];
      throw error;
    });
    return { repaired, notices };
  });

  const outcome = !before.repairable
    ? `${describeVerdict(before)} Nothing was changed.`
    : before.ok
      ? describeVerdict(before)
      : `Repaired ${plural(repaired.length, "file")}, with ${before.missingSlices} of ${plural(before.recoverySlices, "recovery slice")}.`;
  await sayOutcome(options, { ok: before.repairable, repaired, before, notices }, [...describeFiles(before), outcome]);
}

export function addRepair(program: Command): void {
  const command = program
    .command("repair")
    .description("mend the files of a PAR2 recovery set, or else change nothing")
    .argument("<name.par2>", "the set's index file, or any of its volumes");
  withExamples(
    withSetFlags(withThreads(command)).action(repair),
    "errata repair photo.jpg.par2",
    "errata repair --base ~/Pictures /mnt/backup/photos.par2",
  );
}
