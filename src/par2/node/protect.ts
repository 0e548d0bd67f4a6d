import { basename, dirname, join, resolve } from "node:path";
import { typeError, valueError, withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { bytesOfName } from "../core/encodings.js";
import { listNames, quoteName } from "../core/names.js";
import type { DiskFile } from "../disk/file.js";
import { clear, isLeftover } from "../disk/leftovers.js";
import { SETTINGS } from "../format/upkeep.js";
import { labelIn, stemOf } from "../format/volume-names.js";
import { type LayoutOptions, checkLayout, settingsOf } from "../layout.js";
import { compare } from "./changes.js";
import { checkPatterns, exclusionBy, rootsOf } from "./coverage.js";
import { type OpenSet, filesIn, openSet } from "./open.js";
import { type DiskOptions, Run, checkPath, checkPaths } from "./run.js";
import { type Request, update } from "./update.js";
import { isOwnName, isPar2 } from "./volume-files.js";
import { type Place, type ProtectReport, collect, coverageOf, writeSet } from "./write-set.js";

/** What `protect` takes. */
export interface ProtectOptions extends DiskOptions, LayoutOptions {
  /** The path of the index file, which several paths need. The default is the one path and ".par2". */
  name?: string;
  /** The files and folders to leave out, as patterns in the syntax of .gitignore, counted from the base. */
  exclude?: readonly string[];
  /** Replaces a set of that name, whatever has become of its files. */
  force?: boolean;
  /** Takes new, edited and renamed files into a set of that name, which keeps its settings. With no set, it makes one. */
  update?: boolean;
  /** With `update`, drops the files that are missing. */
  prune?: boolean;
}

/** Most disks allow a name 255 bytes, and that of a volume usually has up to 13 more than that of the index. */
const MAX_INDEX_NAME_BYTES = 242;

function indexPath(paths: string[], name: string | undefined): string {
  if (name !== undefined) return isPar2(name) ? name : `${name}.par2`;
  if (paths.length > 1)
    throw typeError(`a set of several paths must be named by -o, got ${paths.length} paths and no name`);
  // The set of the current folder goes inside it, and any other beside it.
  return resolve(paths[0]) === resolve() ? `${basename(resolve())}.par2` : `${paths[0].replace(/[/\\]+$/, "")}.par2`;
}

function placeOf(run: Run, index: string): Place {
  const name = basename(index);
  if (labelIn(name)) throw valueError(`the name of a set must not be that of a volume, got ${printable(index)}`);
  const { length } = bytesOfName(name);
  if (length > MAX_INDEX_NAME_BYTES)
    throw valueError(
      `the name of a set must have at most ${MAX_INDEX_NAME_BYTES} bytes, got ${length}; -o gives another`,
    );
  const home = run.folder(dirname(index));
  return { index, stem: stemOf(name), home, base: run.base === undefined ? home : run.folder(run.base) };
}

/** The set that is to be replaced, if it can still be read. What is wrong with it no longer matters. */
async function openOld(run: Run, index: string): Promise<OpenSet | undefined> {
  const { length } = run.notices;
  const old = await openSet(run, index, [], false).catch(() => undefined);
  run.notices.length = length;
  return old;
}

async function protectAfresh(
  run: Run,
  place: Place,
  { paths, exclude, layout }: Request,
  force: boolean,
): Promise<ProtectReport> {
  const { index, stem, home, base } = place;
  const { job, notices } = run;
  const roots = rootsOf(base, paths);
  const { files, leftovers } = collect(run, place, roots, await exclusionBy(exclude));
  if (!files.length)
    throw valueError(`the paths must hold a file to protect, got none in ${printable(paths.join(", "))}`);
  const oldVolumes = (): DiskFile[] => {
    const names = new Set([basename(index), ...filesIn(run, home, false).filter((name) => isOwnName(name, stem))]);
    const old = [...names].flatMap((name) => home.find(name) ?? []);
    if (!old.length || force) return old;
    throw withCode(
      "ERRATA_FILE_EXISTS",
      new Error(
        `${printable(join(dirname(index), old[0].name))} exists; --update brings that recovery set up to date, and --force replaces it`,
      ),
    );
  };
  const outdated = oldVolumes();
  const old = outdated.length ? await openOld(run, index) : undefined;
  const left = new Set([
    ...leftovers,
    ...filesIn(run, home, false)
      .filter(isLeftover)
      .map((name) => home.pathOf(name)),
  ]);
  // An old file's spare may be all that is left of it. It goes only once a set has shown that its file is there.
  const spares = [...left].filter((path) => path.endsWith(".old"));
  clear([...left].filter((path) => !spares.includes(path)));

  let isAccountedFor = false as boolean;
  const report = await writeSet(run, place, {
    ...{ files, layout, coverage: coverageOf(place, roots.folders, exclude), revision: 0 },
    outdated: { files: outdated, isKept: () => false, model: outdated.at(0) },
    async check(md5s) {
      oldVolumes();
      if (!old) return;
      const { rotted, missing, edited } = await compare(job, old, files, (file) =>
        Promise.resolve(md5s.get(file) as string),
      );
      isAccountedFor = !rotted.length && !missing.length && !edited.length;
      for (const name of rotted)
        notices.push(
          `${quoteName(name)} has rotted, and is now protected as it is; --update in place of --force refuses that`,
        );
    },
  });
  if (isAccountedFor) clear(spares);
  else if (spares.length)
    notices.push(
      `an interrupted run has left ${listNames(spares)}, which may hold a file's old bytes and is not protected`,
    );
  if (base.path !== home.path) notices.push(`verify and repair will need --base ${printable(base.path)}`);
  return report;
}

/**
 * Writes a recovery set for the files at and under some paths, and leaves those as they are. A path may be given as bytes.
 *
 * @throws {@link DamagedFilesError} from an update, if a file has rotted, or is missing and `prune` is not given.
 * @throws Error if the set exists and neither `update` nor `force` is given, or with the system's `code` if a file cannot be read or written.
 * @example
 * const fs = await import("node:fs");
 * const { protect } = await import("errata/par2/node");
 * const file = `${fs.mkdtempSync((await import("node:os")).tmpdir() + "/set-")}/a.txt`;
 * fs.writeFileSync(file, "some text");
 * (await protect([file], { percent: 200 })).recovery; // => 2
 * (await protect([file], { update: true })).written; // => false
 */
export async function protect(
  paths: string | readonly (string | Uint8Array)[],
  options: ProtectOptions = {},
): Promise<ProtectReport> {
  const given = checkPaths("paths", typeof paths === "string" ? [paths] : paths);
  if (!given.length) throw valueError("paths must name a file or a folder to protect, got none");
  return Run.of("protect", options, ["name", "update", "prune", "force", "exclude", ...SETTINGS], async (run) => {
    const { name, force = false, prune = false } = options;
    checkLayout(options);
    if (force && options.update) throw typeError("protect must be given update or force, got both");
    if (prune && !options.update) throw typeError("prune must be given with update, got it alone");
    const request = { paths: given, exclude: checkPatterns(options.exclude ?? []), prune, layout: settingsOf(options) };
    const place = placeOf(run, indexPath(given, name === undefined ? undefined : checkPath("name", name)));
    const hasSet = filesIn(run, place.home, true).some((one) => isOwnName(one, place.stem));
    return options.update && hasSet ? update(run, place, request) : protectAfresh(run, place, request, force);
  });
}
