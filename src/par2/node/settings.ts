// The layout options that a set keeps through renewals and updates.

import { MAX_SLICES } from "../format/packets.js";
import { exponentsIn, labelsFor } from "../format/volume-names.js";
import {
  AMOUNTS,
  type LayoutOptions,
  SIZES,
  chooseLayout,
  countRecovery,
  settingsOf,
  smallestSlice,
} from "../layout.js";
import { ifPossible } from "../disk/system.js";
import type { OpenSet } from "./open.js";

const MAX_PERCENT = 1000;

export const isSameSettings = (a: LayoutOptions, b: LayoutOptions): boolean =>
  JSON.stringify(settingsOf(a)) === JSON.stringify(settingsOf(b));

/** Those of the record. A set without one gets the defaults where they fit it, and else what gives its layout again. */
export function keptSettings({ gathered, set }: OpenSet, labels: readonly string[]): LayoutOptions {
  if (gathered.upkeep) return gathered.upkeep.settings;
  const { files, sliceSize, sliceCount } = set;
  const counts = labels.map((label) => exponentsIn(label).length);
  const recovery = counts.reduce((sum, count) => sum + count, 0);
  const settings: LayoutOptions = {};
  if (recovery && sliceCount && recovery !== countRecovery({}, sliceCount, sliceSize))
    settings.percent = Math.min(MAX_PERCENT, (100 * recovery) / sliceCount);
  const sizes = files.map(({ size }) => size);
  if (sliceSize !== ifPossible(() => chooseLayout(sizes, settings).sliceSize)) settings.sliceSize = sliceSize;
  if (labelsFor(0, recovery).some((label, i) => exponentsIn(label).length !== counts[i]))
    settings.volumes = labels.length;
  return settings;
}

/** A given option takes the place of all kept ones of its kind. */
export function overridden(kept: LayoutOptions, given: LayoutOptions): LayoutOptions {
  const settings = { ...kept };
  for (const kind of [AMOUNTS, SIZES, ["volumes"] as const])
    if (kind.some((key) => given[key] !== undefined)) for (const key of kind) settings[key] = given[key];
  return settingsOf(settings);
}

/** Kept options that the files have outgrown give way, so that an update does not fail for ever after. */
export function fitted(kept: LayoutOptions, sizes: readonly number[], notices: string[]): LayoutOptions {
  const filled = sizes.filter(Boolean).length;
  if (kept.slices !== undefined && kept.slices < filled) {
    const slices = Math.min(2 * filled, MAX_SLICES);
    notices.push(`${kept.slices} slices are too few for ${filled} files, so the set now has up to ${slices}`);
    return { ...kept, slices };
  }
  if (kept.sliceSize === undefined || filled > MAX_SLICES) return kept;
  const sliceSize = smallestSlice(sizes, MAX_SLICES, kept.sliceSize);
  if (sliceSize > kept.sliceSize)
    notices.push(`slices of ${kept.sliceSize} bytes would be more than ${MAX_SLICES}, so they now have ${sliceSize}`);
  return { ...kept, sliceSize };
}
