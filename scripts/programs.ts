// Finds the programs that the tests and the benchmark use where they are installed.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The first program on PATH with one of these names. */
export function findProgram(...names: string[]): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export const chromiumPath = process.env.CHROMIUM || findProgram("chromium", "chromium-browser", "google-chrome");

export const firefoxPath = process.env.FIREFOX || findProgram("firefox-esr", "firefox");
