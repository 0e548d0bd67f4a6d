// The lab's race, in a real browser.

import { build } from "esbuild";
import { launchChromium } from "../../scripts/browsers.js";
import { chromiumPath } from "../../scripts/programs.js";
import { median } from "../harness/measure.js";
import type { Ratio } from "../harness/report.js";

const WORK = "RS(255,223), 16 errors, in Chromium";

export async function benchChromium(wanted: (work: string) => boolean): Promise<Ratio[]> {
  if (!wanted(WORK)) return [];
  const row = { work: WORK, peer: "@zxing/library", floor: 100 };
  if (!chromiumPath) {
    console.log("\nThere is no chromium on PATH. Install it, or set CHROMIUM to a browser.");
    return [{ ...row, ratio: undefined }];
  }
  const { outputFiles } = await build({
    entryPoints: ["src/lab/race/contest.ts"],
    bundle: true,
    globalName: "contest",
    write: false,
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const ratios: number[] = [];
    for (let pass = 0; pass < 3; pass++) {
      const [wasm, , peer] = await page.evaluate<number[]>(
        "[...contest.race(16)].map((lap) => lap.megabytesPerSecond)",
      );
      ratios.push(wasm / peer);
    }
    return [{ ...row, ratio: median(ratios) }];
  } finally {
    await browser.close();
  }
}
