// The upkeep record: what a set must remember to be checked for losses, renewed and updated. It is JSON in a packet of our
// own type, padded with zeros. It is in every volume, and has no part in telling sets apart. Unknown fields are ignored.

import { valueError } from "../../support/errors.js";
import { keyOf } from "../core/md5.js";
import { MAX_RECOVERY } from "./packets.js";
import { spanOf } from "./volume-names.js";

export const MAX_UPKEEP_BYTES = 2 ** 24;

/** The options that choose a set's layout. */
export const SETTINGS = ["percent", "recovery", "recoveryBytes", "slices", "sliceSize", "volumes"] as const;

export interface Upkeep {
  /** It grows with each renewal or update that changes the record. */
  revision: number;
  /** The options that chose the layout, as they were given. */
  settings: Partial<Record<(typeof SETTINGS)[number], number>>;
  /** The volumes that there should be, each by the part of its name that says which recovery slices it holds: "vol3+4". */
  volumes: string[];
  /** The IDs of the empty files, in hex. The main packet does not list those. */
  empty: string[];
  /** The files' modification times in milliseconds: those of the main packet's list, and then those of `empty`. */
  times?: number[];
  /** Absent unless the set was made from paths on a disk. */
  coverage?: Coverage;
}

export interface Coverage {
  /** The folder in which names start, from that of the index. It is only shown, as a stranger could have written it. */
  base: string;
  /** The folders whose every file belongs in the set. "" is the base itself. */
  folders: string[];
  exclude: string[];
}

export const hexOfId = (id: Uint8Array): string =>
  Array.from(id, (byte) => byte.toString(16).padStart(2, "0")).join("");

export const idOfHex = (hex: string): string =>
  keyOf(new Uint8Array(16).map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16)));

export function encodeUpkeep(upkeep: Upkeep): Uint8Array {
  const bytes = new TextEncoder().encode(JSON.stringify(upkeep));
  if (bytes.length > MAX_UPKEEP_BYTES)
    throw valueError(`a set's upkeep record must take at most ${MAX_UPKEEP_BYTES} bytes, got ${bytes.length}`);
  return bytes;
}

const isText = (value: unknown): boolean => typeof value === "string";
const isListOf = (value: unknown, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(fits);

/** Each must start at or after the end of the one before. */
function areVolumes(volumes: string[]): boolean {
  let end = 0;
  return volumes.map(spanOf).every((span) => {
    if (!span || span.first < end) return false;
    return (end = span.first + span.count) <= MAX_RECOVERY;
  });
}

/** Nothing, if the body is not a record. The set then works as one without. */
export function decodeUpkeep(body: Uint8Array): Upkeep | undefined {
  try {
    const upkeep = JSON.parse(new TextDecoder().decode(body).replaceAll("\0", "")) as Upkeep;
    const { revision, settings, volumes, empty, times, coverage } = upkeep;
    const given = SETTINGS.filter((key) => key in settings);
    const isValid =
      Number.isSafeInteger(revision) &&
      given.every((key) => Number.isFinite(settings[key])) &&
      isListOf(volumes, isText) &&
      areVolumes(volumes) &&
      isListOf(empty, (id) => isText(id) && /^[\da-f]{32}$/.test(id as string)) &&
      (times === undefined || isListOf(times, Number.isFinite)) &&
      (coverage === undefined ||
        (isText(coverage.base) && isListOf(coverage.folders, isText) && isListOf(coverage.exclude, isText)));
    return isValid ? { ...upkeep, settings: Object.fromEntries(given.map((key) => [key, settings[key]])) } : undefined;
  } catch {
    return undefined;
  }
}
