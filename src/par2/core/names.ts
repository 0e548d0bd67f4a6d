// The names in a set come from a stranger, so each must lead to a place of its own inside the set's folder.

import { checkChoice } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { printable } from "../../support/text.js";

export const MAX_NAME_BYTES = 4096;

/** "portable" names stay inside the set's folder on every system. "posix" ones may leave it on Windows, as "a:b" and "..." can. */
export type NameRule = "portable" | "posix";

export const nameRuleOf = ({ names = "portable" }: { names?: NameRule }): NameRule =>
  checkChoice("names", names, ["portable", "posix"]);

/** A name in quotes, with nothing that a terminal would act on. */
export const quoteName = (name: string): string => printable(JSON.stringify(name));

/** Some names in quotes, with a count in place of all but the first few. */
export function listNames(names: readonly string[], shown = 3): string {
  const rest = names.length - shown;
  return names.slice(0, shown).map(quoteName).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export const lastPart = (name: string): string => name.slice(name.lastIndexOf("/") + 1);

/** Windows reads "c:x" as a path on drive C, and drops the dots and spaces that end a part. */
const WAYS_OUT = {
  portable: /^[a-z]:|(^|\/)\.\.[. ]*(\/|$)/i,
  posix: /^[a-z]:\/|(^|\/)\.\.(\/|$)/i,
};

/** A name with "/" between its parts, and none that is empty or ".". */
export function safeName(name: string, rule: NameRule): string {
  const tidy = name
    .split(/[/\\]/)
    .filter((part) => part && part !== ".")
    .join("/");
  if (!tidy || /^[/\\]|\0/.test(name) || WAYS_OUT[rule].test(tidy)) {
    throw valueError(
      `a file's name must be a path inside the set's folder, with no "..", root or drive, got ${quoteName(name)}`,
    );
  }
  return tidy;
}

/** Refuses a name that comes twice, or is also the folder of another. */
export function checkDistinct(names: readonly string[]): void {
  // With "/" as the lowest character, what lies in a folder sorts directly after it.
  const sorted = names.map((name) => `${name.replaceAll("/", "\0")}\0`).sort();
  const twice = sorted.find((name, i) => sorted.at(i + 1)?.startsWith(name));
  if (twice)
    throw valueError(
      `each name must be that of one file, got ${quoteName(twice.slice(0, -1).replaceAll("\0", "/"))} twice`,
    );
}
