import { existsSync } from "node:fs";
import { chromiumPath, firefoxPath, full, hasProgram, node24Path, toolsFolder, vectorsFolder } from "./environment.js";

export default function announceSkips() {
  const skips = [
    !vectorsFolder && "the conformance tests, as ERRATA_VECTORS names no folder of known answers",
    !chromiumPath && "the browser tests, as there is no chromium on PATH or in CHROMIUM",
    ...["parallel", "script", "ddrescue", "par2"].map(
      (name) => !hasProgram(name) && `the tests of the command with ${name}, which is not installed`,
    ),
    !full &&
      "the tests of the installed package, in all runtimes, which download packages; set ERRATA_FULL=1 to run them",
    !full &&
      "what is slow: the tours of the site, the largest cases, most of each sweep, and most tests of the command and the debug build; ERRATA_FULL=1 runs them",
    !existsSync(toolsFolder) &&
      "the tests in other runtimes and bundlers, as those are not installed; run npm ci --prefix tests/embedding/tools",
    full && !firefoxPath && "the tests in Firefox, as there is none on PATH or in FIREFOX",
    full && !node24Path && "the tests in Node 24, as NODE_24 names no program",
  ].filter(Boolean);
  if (full && skips.length) throw new Error(`ERRATA_FULL allows no skip, but this run would skip ${skips.join("; ")}`);
  for (const skip of skips) console.log(`Skipping ${skip}.`);
}
