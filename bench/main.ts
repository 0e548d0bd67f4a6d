// npm run bench [-- text …] runs everything, or the rows whose names contain one of the texts.

import { cpus } from "node:os";
import { benchCeilings } from "./probes/ceilings.js";
import { benchCatalogue } from "./speed/catalogue.js";
import { benchOtherCodes } from "./speed/other-codes.js";
import { benchFirstRepair } from "./latency/first-repair.js";
import { benchBeyond } from "./speed/beyond.js";
import { benchCodecs } from "./speed/codecs.js";
import { benchCall, benchPipe } from "./latency/command.js";
import { benchConstruction } from "./latency/construction.js";
import { benchLimits } from "./latency/limits.js";
import { printRatios } from "./harness/report.js";
import { benchScaling } from "./load/scaling.js";
import { benchStartUp } from "./latency/start-up.js";
import { benchLargeSets, benchPar2, benchSmallFiles } from "./speed/par2.js";
import { benchCurves } from "./speed/curves.js";
import { benchDisc } from "./speed/disc.js";
import { benchSoft } from "./speed/soft.js";
import { benchLdpc } from "./speed/ldpc.js";
import { benchViterbi } from "./speed/viterbi.js";
import { benchSweeps } from "./speed/sweeps.js";
import { benchSimulation, benchWeights } from "./speed/theory.js";

const filters = process.argv.slice(2).map((text) => text.toLowerCase());
const offered: string[] = [];
const matches = (work: string): boolean => !filters.length || filters.some((text) => work.toLowerCase().includes(text));

function wanted(work: string): boolean {
  offered.push(work);
  return matches(work);
}

console.log(`Node ${process.version} on ${cpus()[0]?.model ?? process.arch}. Every output is verified.`);
const codecRatios = [
  ...benchCodecs(wanted),
  ...benchOtherCodes(wanted),
  ...benchSoft(wanted),
  ...benchViterbi(wanted),
  ...benchLdpc(wanted),
  ...benchBeyond(wanted),
];
benchCatalogue(wanted);

// Loading these detaches a buffer, after which V8 checks every typed array for that. The peers in JavaScript are
// spared it in processes of their own, so the JS back end is timed first.
const { benchBulk, benchLongRuns } = await import("./speed/bulk.js");
const { benchCrcs } = await import("./speed/crcs.js");
const { benchShardMemory, benchShardSweep, benchShards, benchSingleShards } = await import("./speed/shards.js");
const { benchFountain } = await import("./speed/fountain.js");
const { benchChromium } = await import("./speed/chromium.js");
const { benchBrowsers } = await import("./speed/browsers.js");
const { benchPool } = await import("./load/pool.js");
const { benchWebPool } = await import("./load/web-pool.js");
const { benchService } = await import("./load/service.js");

const ratios = [
  ...codecRatios,
  ...(await benchShards(wanted)),
  ...benchSingleShards(wanted),
  ...benchFountain(wanted),
  ...(await benchCrcs(wanted)),
  ...benchDisc(wanted),
  ...benchBulk(wanted),
  ...benchPar2(wanted),
  ...benchSmallFiles(wanted),
  ...benchSimulation(wanted),
  ...(await benchPool(wanted)),
  ...(await benchWebPool(wanted)),
  ...benchCall(wanted),
  ...(await benchChromium(wanted)),
];
if (ratios.length) printRatios(ratios);
await benchBrowsers(wanted);
benchStartUp(wanted);
benchFirstRepair(wanted);
benchConstruction(wanted);
await benchCeilings(wanted);
benchSweeps(wanted);
benchShardSweep(wanted);
benchShardMemory(wanted);
benchScaling(wanted);
benchLongRuns(wanted);
const isNamed = (work: string): boolean => wanted(work) && filters.length > 0;
benchLargeSets(isNamed);
benchCurves(isNamed);
benchWeights(wanted);
await benchPipe(wanted);
await benchService(wanted);
await benchLimits(wanted);

if (!offered.some(matches)) {
  console.error(`No row matches ${filters.join(" or ")}. The rows are:\n${offered.join("\n")}`);
  process.exitCode = 2;
}
