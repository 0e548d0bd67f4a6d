// Lists the files that belong in a set: those at and under some paths, apart from exclusions and the set's own.

import { basename, dirname, join } from "node:path";
import { checkInteger, lengthOf, wrongType } from "../../support/checks.js";
import { valueError, withCode } from "../../support/errors.js";
import { printable } from "../../support/text.js";
import { lastPart, safeName } from "../core/names.js";
import { type Folder, parentOf } from "../disk/folder.js";
import { isWorkFile } from "../disk/leftovers.js";
import { nameRuleHere, realPath, statOf } from "../disk/system.js";
import { isOwnOrBackup } from "./volume-files.js";

const MAX_PATTERNS = 1000;
const MAX_PATTERN_LENGTH = 4096;

/** Names in the base. No folder lies in another, and no file in any. */
export interface Roots {
  folders: string[];
  files: string[];
}

export interface Listing {
  files: string[];
  /** Links, devices and pipes. */
  skipped: string[];
  /** The hidden files of runs. */
  workFiles: string[];
}

export function checkPatterns(patterns: unknown): string[] {
  return Array.from({ length: lengthOf("exclude", patterns, "an array of patterns", MAX_PATTERNS) }, (_, i) => {
    const pattern = (patterns as unknown[])[i];
    if (typeof pattern !== "string") throw wrongType(`exclude[${i}]`, "a string", pattern);
    checkInteger(`the length of exclude[${i}]`, pattern.length, 1, MAX_PATTERN_LENGTH);
    return pattern;
  });
}

/** Whether a name is excluded. A folder's is given with "/" at its end. */
export async function exclusionBy(patterns: readonly string[]): Promise<(name: string) => boolean> {
  if (!patterns.length) return () => false;
  const { default: ignore } = await import("ignore");
  // In a .gitignore file "#" would start a comment, and "./" would match nothing.
  const lines = checkPatterns(patterns).map((pattern) => pattern.replace(/^#/, "\\#").replace(/^(!?)\.\//, "$1/"));
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
  return (name) => rules.ignores(name);
}

export function outermost({ folders, files }: Roots): Roots {
  const all = new Set(folders);
  const isInside = (name: string): boolean => name !== "" && (all.has(parentOf(name)) || isInside(parentOf(name)));
  const [outerFolders, outerFiles] = [folders, files].map((names) =>
    [...new Set(names)].filter((name) => !isInside(name)),
  );
  return { folders: outerFolders.sort(), files: outerFiles };
}

/** `known` tells of a name that is absent whether it is a folder or a file that the set has had. */
export function rootsOf(
  base: Folder,
  paths: readonly string[],
  known?: (name: string) => keyof Roots | undefined,
): Roots {
  const roots: Roots = { folders: [], files: [] };
  const parents = new Map<string, string>();
  /** Without links on the way. Its end, and the folders before that, may be absent. */
  const resolved = (path: string): string => {
    const parent = dirname(path);
    if (!parents.has(parent)) parents.set(parent, statOf(parent) ? realPath(parent) : resolved(parent));
    return join(parents.get(parent) as string, basename(path));
  };
  for (const path of paths) {
    const stats = statOf(path);
    const name = base.nameOf(stats?.isDirectory() ? realPath(path) : resolved(path));
    const kind = stats ? (stats.isDirectory() ? "folders" : "files") : name === undefined ? undefined : known?.(name);
    if (!kind)
      throw withCode("ERRATA_FILE_MISSING", new Error(`cannot read ${printable(path)}: no such file or folder`));
    if (name === undefined) {
      throw valueError(
        printable(`each path must lie in ${base.path}, the folder of the set, got ${path}; --base names another`),
      );
    }
    roots[kind].push(name);
  }
  return outermost(roots);
}

/** The folders of a record, which a stranger may have written. */
export const safeFolders = (folders: readonly string[]): string[] =>
  folders.map((name) => name && safeName(name, nameRuleHere()));

/** `home` and `stem` are those of the set. */
export function listCovered(
  { base, home, stem }: { base: Folder; home: Folder; stem: string },
  { folders, files }: Roots,
  isExcluded: (name: string) => boolean,
): Listing {
  const listing: Listing = { files: [], skipped: [], workFiles: [] };
  const homeName = base.nameOf(home.path);
  const add = (name: string, isPlain: boolean): void => {
    if (isWorkFile(name)) listing.workFiles.push(name);
    else if (isExcluded(name) || (isOwnOrBackup(lastPart(name), stem) && parentOf(name) === homeName)) return;
    else (isPlain ? listing.files : listing.skipped).push(name);
  };
  const fail = (error: unknown): never => {
    throw error;
  };
  for (const name of files) if (isExcluded(name) || base.find(name)) add(name, true);
  for (const folder of folders.filter((name) => base.hasFolder(name)))
    for (const { name, kind } of base.walk(folder, (inner) => !isExcluded(`${inner}/`), fail))
      add(name, kind === "file");
  return listing;
}
