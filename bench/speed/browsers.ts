// The main rows in Chromium and Firefox, beside Node.

import { build } from "esbuild";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { reportFromChromium, reportFromFirefox } from "../../scripts/browsers.js";
import { chromiumPath, firefoxPath } from "../../scripts/programs.js";
import { figure, startTable } from "../harness/report.js";
import { WORK, writeWorkFile } from "../peers/toolchain.js";
import { timeRows } from "./page.js";

const PAGE = `<script type="module">
  import { timeRows } from "./page.js";
  fetch("/report", { method: "POST", body: JSON.stringify(await timeRows().catch(String)) });
</script>`;

export async function benchBrowsers(wanted: (work: string) => boolean): Promise<void> {
  if (!wanted("browsers")) return;
  const entry = fileURLToPath(new URL("page.ts", import.meta.url));
  await build({ entryPoints: [entry], bundle: true, format: "esm", outfile: join(WORK, "page.js") });
  const page = writeWorkFile("page.html", Buffer.from(PAGE));
  const columns = new Map([["Node", await timeRows()]]);
  for (const [name, path, reportFrom] of [
    ["Chromium", chromiumPath, reportFromChromium],
    ["Firefox", firefoxPath, reportFromFirefox],
  ] as const) {
    if (!path) {
      console.log(`\n${name} is not on PATH. Install it, or name it in ${name.toUpperCase()}.`);
      continue;
    }
    const report = JSON.parse(await reportFrom(WORK, page)) as Record<string, number> | string;
    if (typeof report === "string") throw new Error(`in ${name}: ${report}`);
    columns.set(name, report);
  }
  const printRow = startTable("MB/s on Wasm", ["Work", ...columns.keys()], 32);
  const all = [...columns.values()];
  for (const work of Object.keys(all[0])) printRow([work, ...all.map((speeds) => figure(speeds[work]))]);
}
