import { type Command, InvalidArgumentError, Option } from "commander";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { createRecoverySet } from "../../par2/index.js";
import { UsageError, printable } from "../errors.js";
import type { DiskFile } from "../io/disk-files.js";
import { Drafts } from "../io/drafts.js";
import { Folder, isSameSet, statOf, volumesBeside } from "../io/folder.js";
import { withExamples } from "../options/choices.js";
import {
  type SetOptions,
  poolFor,
  sayOutcome,
  withSetFlags,
  withStages,
  withThreads,
} from "../options/recovery-sets.js";
import { toNumber, wholeNumber } from "../parse/numbers.js";
import { plural } from "../report/format.js";

interface ProtectOptions extends SetOptions {
  redundancy?: number;
  recovery?: number;
  slices?: number;
  output?: string;
  force?: boolean;
}

/** Most disks allow a name 255 bytes, and that of a volume has up to 13 more than that of the index. */
const MAX_INDEX_NAME_BYTES = 242;

function percentage(text: string): number {
  const value = toNumber(text.replace(/%$/, ""));
  if (value === undefined) throw new InvalidArgumentError("It must be a percentage, such as 10 or 2.5.");
  return value;
}

function indexPath(paths: string[], output: string | undefined): string {
  if (output !== undefined) return /\.par2$/i.test(output) ? output : `${output}.par2`;
  if (paths.length > 1)
    throw new UsageError(`a set of several paths must be named by -o, got ${paths.length} paths and no name`);
  // The set of the current folder goes inside it, and any other beside it.
  return resolve(paths[0]) === resolve() ? `${basename(resolve())}.par2` : `${paths[0].replace(/[/\\]+$/, "")}.par2`;
}

/** The plain files at and under some paths, each once. */
function filesAt(paths: string[], folder: Folder, notices: string[]): DiskFile[] {
  const files = new Map<string, DiskFile>();
  for (const path of paths) {
    const stats = statOf(path);
    if (!stats) throw new UsageError(`cannot read ${printable(path)}: no such file or folder`);
    const real = stats.isDirectory() ? new Folder(path).path : join(new Folder(dirname(path)).path, basename(path));
    const name = relative(folder.path, real).split(sep).join("/");
    if (name.split("/")[0] === ".." || isAbsolute(name)) {
      throw new UsageError(
        printable(`each path must lie in ${folder.path}, the folder of the set, got ${path}; --base names another`),
      );
    }
    const skip = (other: string, error?: unknown): void => {
      if (error) throw error as Error;
      notices.push(`${JSON.stringify(other)} is a link or a device, so it is not protected`);
    };
    for (const file of stats.isDirectory() ? folder.walk(name, () => true, skip) : [folder.find(name) as DiskFile])
      files.set(file.name, file);
  }
  return [...files.values()];
}

async function protect(paths: string[], options: ProtectOptions): Promise<void> {
  const { redundancy: percent, recovery, slices } = options;
  const index = indexPath(paths, options.output);
  if (/\.vol\d+[+-]\d+\.par2$/i.test(index))
    throw new UsageError(`the name of a set must not be that of a volume, got ${printable(index)}`);
  if (Buffer.byteLength(basename(index)) > MAX_INDEX_NAME_BYTES) {
    throw new UsageError(
      `the name of a set must have at most ${MAX_INDEX_NAME_BYTES} bytes, got ${Buffer.byteLength(basename(index))}; -o gives another`,
    );
  }
  const home = new Folder(dirname(index));
  const notices: string[] = [];
  const isOwn = ({ path }: DiskFile): boolean => dirname(path) === home.path && isSameSet(path, index);
  const folder = new Folder(options.base ?? home.path);
  const files = filesAt(paths, folder, notices).filter((file) => !isOwn(file));
  if (!files.length)
    throw new UsageError(`the paths must hold a file to protect, got none in ${printable(paths.join(", "))}`);
  const oldVolumes = (): DiskFile[] => {
    const old = volumesBeside(index).own.flatMap(({ name }) => home.find(name) ?? []);
    if (!old.length || options.force) return old;
    throw new UsageError(
      `${printable(join(dirname(index), old[0].name))} exists; --force replaces that recovery set, so verify by it first`,
    );
  };
  oldVolumes();

  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  // An estimate will do for the number of recovery slices.
  const pool = await poolFor(
    options,
    bytes,
    recovery ?? ((slices ?? Math.max(2000, 2 * files.length)) * (percent ?? 10)) / 100,
  );
  const set = await withStages((onProgress) =>
    Drafts.within(home, async (drafts) => {
      const output = (name: string, size: number): DiskFile => drafts.add(name, size, undefined);
      const made = await createRecoverySet(files, {
        name: basename(index),
        percent,
        recovery,
        slices,
        output,
        pool,
        onProgress,
      });
      for (const file of files) file.checkUnchanged();
      drafts.commit(
        oldVolumes().flatMap(({ name, path }) => (made.volumes.some((one) => one.name === name) ? [] : path)),
      );
      return made;
    }),
  );

  if (!set.recovery && bytes)
    notices.push("the set has no recovery slice, so it finds damage but can mend only what has moved");
  if (folder.path !== home.path) notices.push(`verify and repair will need --base ${folder.path}`);
  const volumes = set.volumes.map(({ name, size }) => ({ name: join(dirname(index), name), size }));
  const added = volumes.reduce((sum, { size }) => sum + size, 0);
  await sayOutcome(options, { ok: true, files: files.length, bytes, ...set, volumes, notices }, [
    `Protected ${plural(files.length, "file")} of ${plural(bytes, "byte")}, as ${plural(set.slices, "slice")} of ${set.sliceSize} bytes. ${set.recovery} of those may be lost.`,
    printable(`Keep ${volumes[0].name} and its ${plural(volumes.length - 1, "volume")}, ${added} bytes in all.`),
  ]);
}

export function addProtect(program: Command): void {
  const command = program
    .command("protect")
    .description("leave files as they are, and write a PAR2 recovery set beside them")
    .argument("<paths...>", "files and folders")
    .option(
      "-r, --redundancy <percent>",
      "the recovery slices, as a share of the files' slices (default: 10)",
      percentage,
    )
    .addOption(
      new Option("--recovery <count>", "the number of recovery slices").argParser(wholeNumber).conflicts("redundancy"),
    )
    .option("--slices <count>", "the most slices to cut the files into (default: 2000, or two a file)", wholeNumber)
    .option("-o, --output <name.par2>", "the set's index file (default: the path and .par2)")
    .option("-f, --force", "replace a recovery set of that name");
  withExamples(
    withSetFlags(withThreads(command)).action(protect),
    "errata protect photo.jpg",
    "errata protect -r 20 -o trip.par2 photos notes.txt",
  );
}
