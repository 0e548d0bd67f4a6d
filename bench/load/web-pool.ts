// The pool in Chromium.

import { join } from "node:path";
import { build } from "esbuild";
import { reportFromChromium } from "../../scripts/browsers.js";
import { chromiumPath } from "../../scripts/programs.js";
import { median } from "../harness/measure.js";
import { type Ratio, figure } from "../harness/report.js";
import { WORK, writeWorkFile } from "../peers/toolchain.js";
import { POOL_BYTES, type PoolTimes } from "./pool-page.js";

const PAGE = `<script type="module">
  import { timePools } from "./pool-page.js";
  fetch("/report", { method: "POST", body: JSON.stringify(await timePools().catch(String)) });
</script>`;

export async function benchWebPool(wanted: (work: string) => boolean): Promise<Ratio[]> {
  const row = { work: "Two Web Workers, 16 errors, in Chromium", peer: "one worker", floor: 1.6 };
  if (!wanted(row.work)) return [];
  if (!chromiumPath) return [{ ...row, ratio: undefined }];
  const outfile = join(WORK, "pool-page.js");
  await build({ entryPoints: ["bench/load/pool-page.ts"], bundle: true, format: "esm", outfile });
  const page = writeWorkFile("pool.html", Buffer.from(PAGE));
  const report = JSON.parse(await reportFromChromium(WORK, page)) as PoolTimes | string;
  if (typeof report === "string") throw new Error(`in Chromium: ${report}`);
  const speed = figure(POOL_BYTES / 1000 / median(report.batch.map(([, two]) => two)));
  console.log(
    `\nTwo Web Workers decoded ${speed} MB/s, and the page was held for at most ${figure(report.longestHold)} ms. The target is under 50 ms.`,
  );
  const gain = (rounds: PoolTimes["batch"]): number => median(rounds.map(([one, two]) => one / two));
  // The page faults of a new result take a core's time too. With two cores in all, one worker has a core to spare for them.
  return [
    { ...row, ratio: gain(report.batch) },
    { work: "The same by decodeBytes, into a new array", peer: row.peer, ratio: gain(report.bytes) },
  ];
}
