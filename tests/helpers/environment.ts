import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/programs.js";

export { chromiumPath, firefoxPath } from "../../scripts/programs.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Runs the slow tests too, and makes any other skip a failure. */
export const full = Boolean(process.env.ERRATA_FULL);

/** All of a long list of cases in a full run, and otherwise one in every `step`. */
export const thinned = (cases, step) => (full ? cases : cases.filter((_, i) => i % step === 0));

export const vectorsFolder = process.env.ERRATA_VECTORS || undefined;

/** Where the runtimes, bundlers and package linters of tests/embedding are installed. */
export const toolsFolder = join(root, "tests/embedding/tools/node_modules");

export const node24Path = process.env.NODE_24 || undefined;

/** The Linux forms of these programs, as others of the same name take other arguments. */
export const hasProgram = (name) => process.platform === "linux" && findProgram(name) !== undefined;
