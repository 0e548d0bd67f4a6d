// The names in a set come from a stranger, so each must lead to a place of its own inside the set's folder.

export const MAX_NAME_BYTES = 4096;

/** A name in quotes, with nothing that a terminal would act on. */
export function quoteName(name: string): string {
  return JSON.stringify(name).replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A name with "/" between its parts, and none that is empty or ".". Windows drops the dots and spaces that end a part. */
export function safeName(name: string): string {
  const parts = name.split(/[/\\]/).filter((part) => part && part !== ".");
  if (
    !parts.length ||
    /^[/\\]|\0/.test(name) ||
    /^[a-z]:/i.test(parts[0]) ||
    parts.some((part) => /^\.\.[. ]*$/.test(part))
  ) {
    throw new RangeError(
      `a file's name must be a path inside the set's folder, with no "..", root or drive, got ${quoteName(name)}`,
    );
  }
  return parts.join("/");
}

/** Refuses a name that comes twice, or is also the folder of another. */
export function checkDistinct(names: readonly string[]): void {
  // With "/" as the lowest character, what lies in a folder sorts directly after it.
  const sorted = names.map((name) => `${name.replaceAll("/", "\0")}\0`).sort();
  const twice = sorted.find((name, i) => sorted.at(i + 1)?.startsWith(name));
  if (twice)
    throw new RangeError(
      `each name must be that of one file, got ${quoteName(twice.slice(0, -1).replaceAll("\0", "/"))} twice`,
    );
}
