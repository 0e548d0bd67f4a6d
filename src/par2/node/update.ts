// Brings a set up to date with its files, unless that would protect damage.

import { UncorrectableError } from "../../codes/core/errors.js";
import { valueError, withCode } from "../../support/errors.js";
import { plural, printable } from "../../support/text.js";
import { changedWhileRead, sizeOf } from "../core/files.js";
import { listNames } from "../core/names.js";
import type { DiskFile } from "../disk/file.js";
import { clear, isDraft } from "../disk/leftovers.js";
import { exponentsIn, labelIn } from "../format/volume-names.js";
import { type LayoutOptions, SIZES } from "../layout.js";
import { type Comparison, compare } from "./changes.js";
import { type Roots, exclusionBy, outermost, rootsOf, safeFolders } from "./coverage.js";
import { DamagedFilesError } from "./errors.js";
import { lossesOf } from "./losses.js";
import { type OpenSet, filesIn, openSet } from "./open.js";
import { restore } from "./renew.js";
import type { Run } from "./run.js";
import { fitted, isSameSettings, keptSettings, overridden } from "./settings.js";
import { isSameTime, timeOf } from "./times.js";
import { volumePaths } from "./verify.js";
import { helpersIn, isOwnName } from "./volume-files.js";
import { type Place, type ProtectReport, collect, coverageOf, listVolumes, writeSet } from "./write-set.js";

export interface Request {
  paths: string[];
  exclude: string[];
  prune: boolean;
  layout: LayoutOptions;
}

/** The given paths and the recorded folders. A path may be absent if the set knows it, so that a line in cron outlives it. */
function rootsFor({ set, base, gathered }: OpenSet, paths: string[]): Roots {
  const recorded = safeFolders(gathered.upkeep?.coverage?.folders ?? []);
  const given = rootsOf(base, paths, (name) => {
    if (recorded.includes(name) || set.files.some((file) => file.name.startsWith(`${name}/`))) return "folders";
    return set.files.some((file) => file.name === name) ? "files" : undefined;
  });
  return outermost({ folders: [...recorded, ...given.folders], files: given.files });
}

function refuseDamage({ rotted, missing: absent }: Comparison, prune: boolean, notices: string[]): void {
  const missing = prune ? [] : absent;
  const reasons = [
    rotted.length && `${plural(rotted.length, "file")} rotted (${listNames(rotted)}), which errata repair mends`,
    missing.length &&
      `${plural(missing.length, "file")} went missing (${listNames(missing)}), which errata repair restores and --prune drops`,
  ].filter(Boolean);
  if (!reasons.length) return;
  const message = `the set was not updated: ${reasons.join("; and ")}`;
  throw withCode("ERRATA_NEEDS_REPAIR", new DamagedFilesError(message, { damaged: rotted, missing, notices }));
}

/** Whether the set would come out as it is, given that it has the files and bytes that it had. */
function isCurrent(
  { set, gathered }: OpenSet,
  files: Map<string, DiskFile>,
  layout: LayoutOptions,
  coverage: object,
): boolean {
  const { upkeep } = gathered;
  return (
    upkeep !== undefined &&
    !set.listedApart &&
    isSameSettings(upkeep.settings, layout) &&
    JSON.stringify(upkeep.coverage) === JSON.stringify(coverage) &&
    set.files.every(({ name, time }) => time !== undefined && isSameTime(timeOf(files.get(name) as DiskFile), time))
  );
}

export async function update(run: Run, place: Place, request: Request): Promise<ProtectReport> {
  const { job, notices } = run;
  const open = await openSet(run, place.index, [], true);
  const { set, gathered, base, own } = open;
  if (set.undescribed) {
    throw new UncorrectableError(
      `the set cannot be updated, as it has lost the description of ${plural(set.undescribed, "file")}; verify by it, and then --force replaces it`,
    );
  }
  const roots = rootsFor(open, request.paths);
  const recorded = gathered.upkeep?.coverage?.exclude ?? [];
  const exclude = [...recorded.filter((pattern) => !request.exclude.includes(pattern)), ...request.exclude];
  const isExcluded = await exclusionBy(exclude);
  const covered = collect(run, place, roots, isExcluded);
  const all = new Map(covered.files.map((file) => [file.name, file]));
  for (const file of set.files.flatMap(({ name }) => (all.has(name) ? [] : (base.lookUp(name) ?? []))))
    all.set(file.name, file);

  const hashed = new Set<DiskFile>();
  const comparison = await compare(job, open, [...all.values()], (file) => (hashed.add(file), job.hashOf(file)));
  refuseDamage(comparison, request.prune, notices);
  const files = [...all.values()].filter(({ name }) => !isExcluded(name));
  if (!files.length)
    throw valueError(`the paths must hold a file to protect, got none in ${printable(request.paths.join(", "))}`);
  const { edited, renamed, missing } = comparison;
  const removed = [...missing, ...[...all.keys()].filter(isExcluded)].sort();
  // A renamed volume is no new file while it is still of the set.
  const volumes = volumePaths(open);
  const added = comparison.added.filter((name) => !volumes.has(base.pathOf(name)));

  const losses = lossesOf(open, notices);
  const kept = keptSettings(open, losses.labels);
  const isSizeGiven = SIZES.some((key) => request.layout[key] !== undefined);
  const layout = overridden(
    isSizeGiven
      ? kept
      : fitted(
          kept,
          files.map(({ size }) => size),
          notices,
        ),
    request.layout,
  );
  const coverage = coverageOf(place, roots.folders, exclude);
  const leftovers = [...open.leftovers, ...covered.leftovers];
  if ([added, edited, renamed, removed].every(({ length }) => !length) && isCurrent(open, all, layout, coverage)) {
    const isWhole = losses.isWhole && !gathered.foreign.length;
    notices.push(...losses.notices);
    if (!isWhole) await restore(run, open, losses, all);
    clear(leftovers);
    const names = filesIn(run, place.home, false).filter((name) => isOwnName(name, place.stem));
    names.sort((a, b) => Number(Boolean(labelIn(a))) - Number(Boolean(labelIn(b))));
    return {
      ...{
        ok: true,
        files: files.length,
        bytes: sizeOf(files),
        volumes: listVolumes(place, helpersIn(place.home, names)),
      },
      ...{ sliceSize: set.sliceSize, slices: set.sliceCount, recovery: losses.labels.flatMap(exponentsIn).length },
      ...{ written: !isWhole, changes: { added, edited, renamed, removed }, notices },
    };
  }

  clear(leftovers.filter((path) => isDraft(path) && !volumes.has(path)));
  const report = await writeSet(run, place, {
    ...{ files, layout, coverage, revision: (gathered.upkeep?.revision ?? 0) + 1 },
    outdated: {
      files: own,
      isKept: (file) => gathered.foreign.some((one) => one === file),
      model: gathered.volumes[0].file,
    },
    // A file that was judged by one reading must not be protected by another.
    async check(md5s) {
      for (const [file, md5] of md5s)
        if (hashed.has(file) && (await job.hashOf(file)) !== md5) throw changedWhileRead(file);
    },
  });
  clear(leftovers);
  return { ...report, changes: { added: comparison.added, edited, renamed, removed } };
}
