import { dirname, join } from "node:path";
import { checksumsOf } from "../checksums.js";
import { changedWhileRead, sizeOf } from "../core/files.js";
import { keyOf } from "../core/md5.js";
import { quoteName } from "../core/names.js";
import { CREATOR } from "../create.js";
import type { DiskFile } from "../disk/file.js";
import { clear, isDraft } from "../disk/leftovers.js";
import { MAX_RECOVERY, type PacketType, ascii, concat, packetOf } from "../format/packets.js";
import { type Upkeep, encodeUpkeep, hexOfId } from "../format/upkeep.js";
import { exponentsIn, labelIn, labelsFor, volumeName } from "../format/volume-names.js";
import { AMOUNTS, type LayoutOptions, checkLayout, countRecovery } from "../layout.js";
import { checkInteger } from "../../support/checks.js";
import { type PlannedVolume, type Source, computeRecovery, writeVolumes } from "../volumes.js";
import { notSound } from "./errors.js";
import type { Losses } from "./losses.js";
import { type OpenSet, openSet } from "./open.js";
import { replaceVolumes } from "./replace.js";
import { type DiskOptions, Run, checkPath } from "./run.js";
import { isSameSettings, keptSettings, overridden } from "./settings.js";
import { timeOf } from "./times.js";
import { type VerifyReport, inspect, volumePaths, warnOfListedFiles } from "./verify.js";

/** What `renew` takes. An amount that is more than the set has is added, and one that is less changes nothing. */
export interface RenewOptions extends DiskOptions, Pick<LayoutOptions, "percent" | "recovery" | "recoveryBytes"> {
  /** It gets what `verify` would give, before anything is written. */
  onVerified?: (report: VerifyReport) => void;
}

/** The outcome of a renewal, after which the set lacks nothing. */
export interface RenewReport {
  ok: true;
  /** The paths of the set's files that were written. */
  written: string[];
  /** The number of recovery slices that the set now has. */
  recovery: number;
  /** How many of those are beyond what it had when it was whole. */
  added: number;
  /** A sentence each. */
  notices: string[];
}

type Members = ReadonlyMap<string, DiskFile>;

/** The volumes that the set is to have, and a new record if the amount changes. */
function planOf(
  open: OpenSet,
  losses: Losses,
  members: Members,
  amount: LayoutOptions,
): { labels: string[]; upkeep?: Upkeep } {
  const { set, gathered } = open;
  const { labels } = losses;
  const exponents = labels.flatMap(exponentsIn);
  const isGiven = AMOUNTS.some((key) => amount[key] !== undefined);
  if (!isGiven && (gathered.upkeep || labels.length)) return { labels };
  const kept = keptSettings(open, labels);
  const settings = overridden(kept, amount);
  const more = countRecovery(settings, set.sliceCount, set.sliceSize) - exponents.length;
  if (more < 0 || (!more && gathered.upkeep && isSameSettings(settings, kept))) return { labels };

  const first = (exponents.at(-1) ?? -1) + 1;
  const end = checkInteger("the end of the set's exponents", first + more, 0, MAX_RECOVERY);
  const volumes = kept.volumes && Math.ceil((kept.volumes * more) / (exponents.length || more));
  const all = [...labels, ...labelsFor(first, end, volumes)];
  const listed = new Set(set.listedIds);
  const unlisted = set.files.filter(({ id }) => !listed.has(id));
  const times = new Map(set.files.map(({ id, name }) => [id, timeOf(members.get(name) as DiskFile)]));
  const upkeep: Upkeep = {
    revision: (gathered.upkeep?.revision ?? 0) + 1,
    settings,
    volumes: all,
    empty: unlisted.map(({ id }) => hexOfId(ascii(id))),
    times: [...listed, ...unlisted.map(({ id }) => id)].map((id) => times.get(id) ?? 0),
    coverage: gathered.upkeep?.coverage,
  };
  return { labels: all, upkeep };
}

/** The set's packets in the order of a new set's, so that a volume comes back byte for byte. Lost slice checksums are made again. */
async function describeAgain(
  { job }: Run,
  { set, gathered }: OpenSet,
  members: Members,
  upkeep: Upkeep | undefined,
): Promise<{ description: Uint8Array; source: Source }> {
  const setId = ascii(gathered.setId);
  const made = new Map<string, Uint8Array>();
  const make = (type: PacketType, id: string, fields: Uint8Array[]): unknown =>
    made.set(type + id, packetOf(job.md5, setId, type, [ascii(id), ...fields]));
  const crcs: number[] = [];
  const files = set.files.map(({ name }) => members.get(name) as DiskFile);
  for (const [i, { id, slices, md5 }] of set.files.entries()) {
    if (slices.every(({ crc }) => crc !== undefined)) crcs.push(...slices.map(({ crc }) => crc as number));
    else {
      const checksums = await checksumsOf(job, files[i], set.sliceSize);
      if (keyOf(checksums.md5) !== md5) throw changedWhileRead(files[i]);
      crcs.push(...checksums.crcs);
      make("IFSC", id, checksums.fields);
    }
  }
  if (!gathered.packets.has("Creator")) make("Creator", "", [ascii(CREATOR)]);
  if (upkeep) make("Upkeep", "", [encodeUpkeep(upkeep)]);
  const ids = new Set([...set.listedIds, ...set.files.map(({ id }) => id)]);
  const slots = [
    "Main",
    ...[...ids].flatMap((id) => [`FileDesc${id}`, `IFSC${id}`, `UniFileN${id}`]),
    ...["Creator", "CommASCI", "CommUni", ...(upkeep ? ["Upkeep"] : [])],
  ];
  const description = concat(slots.flatMap((slot) => made.get(slot) ?? gathered.packets.get(slot)?.bytes ?? []));
  return { description, source: { setId, sliceSize: set.sliceSize, files, crcs } };
}

/** Of the volumes that lack nothing, those whose recovery slices are also what the files give. */
async function rightVolumes(run: Run, source: Source, { whole }: Losses): Promise<Losses["whole"]> {
  const exponents = [
    ...new Set([...whole.values()].flatMap(({ recovery }) => recovery.map(({ exponent }) => exponent))),
  ];
  const heads = await computeRecovery(run.job, source, exponents);
  const hashes = new Map(exponents.map((exponent, i) => [exponent, keyOf(heads[i].subarray(16, 32))]));
  return new Map(
    [...whole].filter(([{ name }, { recovery }]) => {
      const isRight = recovery.every(({ exponent, hash }) => hashes.get(exponent) === hash);
      if (!isRight)
        run.notices.push(`${quoteName(name)} has a recovery slice that is wrong although its packet is sound`);
      return isRight;
    }),
  );
}

/** Writes what a set lacks, from files that are known to be sound. `written` has names, and not paths. */
export async function restore(
  run: Run,
  open: OpenSet,
  losses: Losses,
  members: Members,
  amount: LayoutOptions = {},
): Promise<Omit<RenewReport, "ok" | "notices">> {
  const { set, gathered, home, stem, own } = open;
  const { labels, upkeep } = planOf(open, losses, members, amount);
  const recovery = labels.flatMap(exponentsIn).length;
  const { description, source } = await describeAgain(run, open, members, upkeep ?? gathered.upkeep);
  await run.prepareFor(sizeOf(set.files), recovery);
  const right = await rightVolumes(run, source, losses);

  const held = new Set([...right.values()].flatMap((volume) => volume.recovery.map(({ exponent }) => exponent)));
  const unsound = new Set(own.filter((file) => !right.has(file)));
  const index = own.find(({ name }) => !labelIn(name));
  const planned: PlannedVolume[] = [];
  if (!index || unsound.has(index) || upkeep) planned.push({ name: index?.name ?? `${stem}.par2`, exponents: [] });
  for (const label of labels) {
    const [old, exponents] = [own.find(({ name }) => labelIn(name) === label), exponentsIn(label)];
    if (old ? unsound.has(old) : exponents.some((exponent) => !held.has(exponent)))
      planned.push({ name: old?.name ?? volumeName(stem, label), exponents });
  }
  const written = planned.map(({ name }) => name);
  const outdated = {
    files: own.filter((file) => unsound.has(file) || written.includes(file.name)),
    isKept: (file: DiskFile) => gathered.foreign.some((one) => one === file) || !written.includes(file.name),
    model: gathered.volumes[0].file,
  };
  const volumes = volumePaths(open);
  clear(open.leftovers.filter((path) => isDraft(path) && !volumes.has(path)));
  await replaceVolumes(run, home, outdated, async (output) => {
    await writeVolumes(run.job, source, description, planned, output);
    for (const file of members.values()) file.checkUnchanged();
  });
  clear(open.leftovers);
  return { written, recovery, added: recovery - losses.labels.flatMap(exponentsIn).length };
}

/**
 * Restores the lost and damaged files of the set that `index` names, and adds recovery up to an amount. It computes every
 * recovery slice again, so it also finds one that was made wrongly. Sound volumes stay as they are.
 *
 * @throws {@link DamagedFilesError} unless every protected file is sound, and whatever `verify` throws.
 * @example
 * const fs = await import("node:fs");
 * const { protect, renew } = await import("errata/par2/node");
 * const file = `${fs.mkdtempSync((await import("node:os")).tmpdir() + "/set-")}/a.txt`;
 * fs.writeFileSync(file, "some text");
 * await protect([file]);
 * (await renew(`${file}.par2`, { recovery: 3 })).added; // => 2
 */
export async function renew(index: string, options: RenewOptions = {}): Promise<RenewReport> {
  const path = checkPath("index", index);
  return Run.of("renew", options, [...AMOUNTS, "onVerified"], async (run) => {
    checkLayout(options);
    const open = await openSet(run, path, [], true);
    const { report, losses, members } = await inspect(run, open);
    warnOfListedFiles(run, open);
    options.onVerified?.({ ...report, notices: [...run.notices] });
    if (!report.ok) throw notSound("a set can be renewed only while its files are sound", report, run.notices);
    const { written, ...counts } = await restore(run, open, losses, members, options);
    return { ok: true, written: written.map((name) => join(dirname(path), name)), ...counts, notices: run.notices };
  });
}
