// Compares a set's volumes with those that it should have.

import { plural } from "../../support/text.js";
import { quoteName } from "../core/names.js";
import type { HelperFile } from "../disk/file.js";
import { isWorkFile } from "../disk/leftovers.js";
import { MAX_RECOVERY } from "../format/packets.js";
import type { Volume } from "../format/reader.js";
import { type Span, exponentsIn, labelIn, labelsFor, spanOf, volumeName } from "../format/volume-names.js";
import type { OpenSet } from "./open.js";

export interface Losses {
  /** Those of the volumes that the set should have. */
  labels: string[];
  /** The files with the set's name that lack nothing. */
  whole: Map<HelperFile, Volume>;
  /** The names of the set's files that are damaged, or that are missing with what they held. */
  lostVolumes: string[];
  /** The recovery slices that the set should have and no volume holds. */
  lostRecovery: number;
  /** Whether nothing is lost. A set with no record and no recovery slice is taken to have lost them all. */
  isWhole: boolean;
  notices: string[];
}

const isInSeries = ({ first, count }: Span): boolean => !(first & (first + 1)) && count <= first + 1;

/** For a set with no record: the volumes that its files' names and its exponents show, and those of the gaps between. */
function inferLabels({ own, gathered, set }: OpenSet): string[] {
  const named = own
    .flatMap((file) => (gathered.foreign.includes(file) ? [] : (labelIn(file.name) ?? [])))
    .map((label) => ({ label, ...(spanOf(label) ?? { first: 0, count: 0 }) }))
    .filter(({ first, count }) => count && first + count <= MAX_RECOVERY)
    .sort((a, b) => a.first - b.first || b.count - a.count);
  const lowest = named.at(0);
  const digits = lowest?.label
    .slice(3)
    .split("+")
    .map(({ length }) => length);
  const evenCount = named.every(isInSeries) ? 0 : Math.max(...named.map(({ count }) => count));
  const labels: string[] = [];
  // A series that starts with one slice at an odd place was made to start there.
  let end = lowest?.count === 1 && !isInSeries(lowest) ? lowest.first : 0;
  const fillTo = (next: number): void => {
    labels.push(...labelsFor(end, next, evenCount && Math.ceil((next - end) / evenCount), digits));
  };
  for (const { label, first, count } of named) {
    if (first < end) continue;
    fillTo(first);
    labels.push(label);
    end = first + count;
  }
  fillTo(([...set.recovery.keys()].at(-1) ?? -1) + 1);
  return labels;
}

/** A volume that was cut between two packets shows no damage, so this counts what is in it. */
function lacksNothing({ gathered }: OpenSet, volume: Volume<HelperFile>): boolean {
  const { file, recovery, soundBytes } = volume;
  if (soundBytes < file.size || file.hasFailed) return false;
  const [held, label] = [new Set(recovery.map(({ exponent }) => exponent)), labelIn(file.name)];
  if (label) return exponentsIn(label).every((exponent) => held.has(exponent));
  for (const { type, holders } of gathered.packets.values())
    if ((type === "FileDesc" || type === "IFSC" || type === "Main") && !holders.includes(volume)) return false;
  return !gathered.upkeep || gathered.recorded.has(volume);
}

/** `said` has the notices so far, which are not repeated. */
export function lossesOf(open: OpenSet, said: readonly string[]): Losses {
  const { gathered, set, own, stem } = open;
  const labels = gathered.upkeep?.volumes ?? inferLabels(open);
  const lasting = gathered.volumes.filter(({ file }) => !isWorkFile(file.name));
  const complete = lasting.filter((volume) => lacksNothing(open, volume));
  const whole = new Map(complete.map((volume) => [volume.file, volume]));
  for (const file of whole.keys()) if (!own.includes(file)) whole.delete(file);

  const notices: string[] = [];
  const unsound = own.filter((file) => !whole.has(file) && !gathered.foreign.includes(file));
  for (const { file, soundBytes } of lasting) {
    if (unsound.includes(file) && soundBytes === file.size)
      notices.push(`${quoteName(file.name)} is incomplete: it lacks some of its packets`);
  }
  const lostVolumes = unsound.map(({ name }) => name);
  const index = `${stem}.par2`;
  const hasIndex = [...unsound, ...complete.map(({ file }) => file)].some(({ name }) => !labelIn(name));
  if (!hasIndex) lostVolumes.unshift(index);
  if (!hasIndex && !said.some((notice) => notice.startsWith(quoteName(index))))
    notices.push(`${quoteName(index)} is missing`);

  const held = new Set(lasting.flatMap(({ recovery }) => recovery.map(({ exponent }) => exponent)));
  let lostRecovery = 0;
  for (const label of labels) {
    const [name, lost] = [volumeName(stem, label), exponentsIn(label).filter((exponent) => !held.has(exponent)).length];
    lostRecovery += lost;
    if (!lost || lostVolumes.includes(name)) continue;
    lostVolumes.push(name);
    notices.push(`${quoteName(name)} is lost, with ${plural(lost, "recovery slice")}; errata renew restores it`);
  }
  const isBare = !gathered.upkeep && !labels.length && set.sliceCount > 0;
  if (isBare) notices.push("the set has no recovery slice, so its volumes may be lost; errata renew makes new ones");
  return { labels, whole, lostVolumes, lostRecovery, isWhole: !lostVolumes.length && !isBare, notices };
}
