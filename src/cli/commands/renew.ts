import type { Command } from "commander";
import { DamagedFilesError, type VerifyReport, renew } from "../../par2/node/index.js";
import { withExamples } from "../options/examples.js";
import {
  type AmountFlags,
  type Outcome,
  type SetFlags,
  amountOf,
  call,
  sayOutcome,
  withAmount,
  withSetFlags,
  withThreads,
} from "../options/recovery-sets.js";
import { describeRenewal } from "../report/protection.js";
import { describeFiles, describeVerdict } from "../report/verification.js";

async function run(index: string, flags: SetFlags & AmountFlags): Promise<Outcome> {
  let before!: VerifyReport;
  const onVerified = (report: VerifyReport): void => {
    before = report;
  };
  try {
    const report = await call(flags, (options) => renew(index, { ...options, ...amountOf(flags), onVerified }));
    return { report, lines: describeRenewal(report) };
  } catch (error) {
    if (!(error instanceof DamagedFilesError)) throw error;
    const { message, notices } = error;
    const report = { ok: false, error: message, written: [], before: { ...before, notices: undefined }, notices };
    const verdict = `${describeVerdict(before)} Nothing was changed, as ${message}.`;
    return { report, lines: [...describeFiles(before), verdict] };
  }
}

export function addRenew(program: Command): void {
  const command = program
    .command("renew")
    .description("restore the lost and damaged volumes of a PAR2 recovery set, or add recovery to it")
    .argument("<name.par2>", "the set's index file, or any of its volumes")
    .action((index: string, flags: SetFlags & AmountFlags) => sayOutcome(flags, () => run(index, flags)));
  withExamples(
    withSetFlags(withThreads(withAmount(command, "what the set had"))),
    "errata renew photos.par2",
    "errata renew -r 25 photos.par2",
  );
}
