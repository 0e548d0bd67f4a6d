import { type Command, Option } from "commander";
import { DamagedFilesError, protect } from "../../par2/node/index.js";
import { UsageError } from "../errors.js";
import { readPathList } from "../io/path-list.js";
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
import { byteSize, wholeNumber } from "../parse/numbers.js";
import { describeProtection, describeRefusal } from "../report/protection.js";

interface Flags extends SetFlags, AmountFlags {
  slices?: number;
  sliceSize?: number;
  volumes?: number;
  exclude?: string[];
  filesFrom?: string;
  output?: string;
  force?: boolean;
  update?: boolean;
  prune?: boolean;
}

async function run(given: string[], flags: Flags): Promise<Outcome> {
  const { slices, sliceSize, volumes, exclude, force, update, prune } = flags;
  if (prune && !update) throw new UsageError("--prune must be given with --update, got it alone");
  const paths = [...given, ...(flags.filesFrom === undefined ? [] : await readPathList(flags.filesFrom))];
  const chosen = { ...amountOf(flags), name: flags.output, slices, sliceSize, volumes, exclude, force, update, prune };
  try {
    const report = await call(flags, (options) => protect(paths, { ...options, ...chosen }));
    return { report, lines: describeProtection(report) };
  } catch (error) {
    if (!(error instanceof DamagedFilesError)) throw error;
    const { message, damaged: rotted, missing, notices } = error;
    const report = { ok: false, error: message, rotted, missing, notices };
    return { report, lines: describeRefusal(error) };
  }
}

export function addProtect(program: Command): void {
  const command = program
    .command("protect")
    .description("leave files as they are, and write a PAR2 recovery set beside them")
    .argument("[paths...]", "files and folders");
  withAmount(command, "10")
    .option("--slices <count>", "the most slices to cut the files into (default: 2000, or two a file)", wholeNumber)
    .addOption(
      new Option("--slice-size <bytes>", "the size of a slice, a multiple of 4")
        .argParser(byteSize)
        .conflicts("slices"),
    )
    .option(
      "--volumes <count>",
      "the volumes that share the recovery slices (default: of 1, 2, 4, … slices)",
      wholeNumber,
    )
    .option(
      "--exclude <pattern>",
      "leave out what matches, as in .gitignore; it may be repeated",
      (pattern, earlier?: string[]) => [...(earlier ?? []), pattern],
    )
    .option("--files-from <file>", "more paths, one on each line; - is standard input")
    .option("-o, --output <name.par2>", "the set's index file (default: the path and .par2)")
    .option("-f, --force", "replace a recovery set of that name")
    .addOption(
      new Option("--update", "take in new, edited and renamed files, unless one has rotted or is missing").conflicts(
        "force",
      ),
    )
    .option("--prune", "with --update, drop the files that are missing")
    .action((paths: string[], flags: Flags) => sayOutcome(flags, () => run(paths, flags)));
  withExamples(
    withSetFlags(withThreads(command)),
    "errata protect photo.jpg",
    "errata protect -r 20 -o trip.par2 photos notes.txt",
    "errata protect --update --exclude '*.tmp' photos",
  );
}
