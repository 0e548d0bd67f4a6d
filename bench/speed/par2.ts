// The commands protect and repair, whole, against par2cmdline, and on the largest inputs.

import { spawnSync } from "node:child_process";
import { createCipheriv, createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findProgram } from "../../scripts/programs.js";
import { inTurns } from "../harness/measure.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { WORK } from "../peers/toolchain.js";

const COMMAND = fileURLToPath(new URL("../../build/errata.cjs", import.meta.url));
const FOLDER = join(WORK, "par2");
const MB = 1e6;

/** Makes the command print its peak memory, with that of its threads, as it ends. */
const PROBE = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from "node:fs";
  process.on("exit", () => {
    try { console.log(/VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]); }
    catch { console.log(process.resourceUsage().maxRSS); }
  });`)}`;

function run(program: string, ...args: string[]): { seconds: number; output: string } {
  const start = performance.now();
  // Not the whole environment: NODE_EXTRA_CA_CERTS, for one, triples the time that Node takes to start.
  const env = { PATH: process.env.PATH };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: FOLDER, encoding: "utf8", env });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, output: stdout };
}

const errata = (args: string): number => run(process.execPath, COMMAND, ...args.split(" ")).seconds;
const par2 = (args: string): number => run("par2", ...args.split(" ")).seconds;

/** Runs some work in an empty folder that has files of noise. It gets a function that throws unless they are as they were. */
function withFiles<T>(sizes: Record<string, number>, work: (expectWhole: () => void) => T): T {
  const noise = createCipheriv("aes-128-ctr", new Uint8Array(16), new Uint8Array(16));
  const piece = new Uint8Array(2 ** 24);
  const digest = (): string => {
    const hash = createHash("sha1");
    for (const name of Object.keys(sizes)) {
      const fd = fs.openSync(join(FOLDER, name), "r");
      for (let count; (count = fs.readSync(fd, piece));) hash.update(piece.subarray(0, count));
      fs.closeSync(fd);
    }
    return hash.digest("hex");
  };
  fs.rmSync(FOLDER, { recursive: true, force: true });
  fs.mkdirSync(join(FOLDER, "many"), { recursive: true });
  try {
    for (const [name, size] of Object.entries(sizes)) {
      for (let left = size; left > 0; left -= piece.length)
        fs.appendFileSync(join(FOLDER, name), noise.update(piece.subarray(0, left)));
    }
    const expected = digest();
    return work(() => {
      if (digest() !== expected) throw new Error("the repair is wrong");
    });
  } finally {
    fs.rmSync(FOLDER, { recursive: true });
  }
}

function wipe(start: number, length: number): void {
  const fd = fs.openSync(join(FOLDER, "data"), "r+");
  fs.writeSync(fd, new Uint8Array(length), 0, length, start);
  fs.closeSync(fd);
}

function removeAllButData(): void {
  for (const name of fs.readdirSync(FOLDER)) if (name.startsWith("data.")) fs.rmSync(join(FOLDER, name));
}

/** Each program's set is checked by the other's repair. */
export function benchPar2(wanted: (work: string) => boolean): Ratio[] {
  const [creation, repair] = ["PAR2 create, 64 MB, 2000+200 slices", "PAR2 repair of 5 MB"];
  if (![creation, repair].filter(wanted).length) return [];
  const peer = findProgram("par2") ? par2 : undefined;
  if (!peer) console.log("par2 is missing: install it (Debian: apt-get install par2)");
  const times = withFiles({ data: 64 * MB }, (expectWhole) => {
    const creating = (create: () => number | undefined) => (): number | undefined => {
      if (peer || create === ours) removeAllButData();
      return create();
    };
    const repairing = (mend: (() => number) | undefined) => (): number | undefined => {
      if (!mend) return undefined;
      wipe(20 * MB, 5 * MB);
      const seconds = mend();
      expectWhole();
      return seconds;
    };
    const ours = (): number => errata("protect --threads 1 --slices 2000 --recovery 200 data");
    return inTurns(
      [
        creating(ours),
        repairing(peer && (() => peer("repair -q -t1 data.par2"))),
        creating(() => peer?.("create -q -t1 -b2000 -c200 data")),
        repairing(() => errata("repair --threads 1 data.par2")),
      ],
      3,
    );
  });
  const [ourCreation = NaN, theirRepair, theirCreation, ourRepair = NaN] = times;
  const printRow = startTable("Seconds of the whole command", ["PAR2", "Errata", "par2 -t1"], 35);
  printRow([creation, figure(ourCreation), theirCreation ? figure(theirCreation) : ""]);
  printRow([repair, figure(ourRepair), theirRepair ? figure(theirRepair) : ""]);
  return [
    { work: creation, peer: "par2 -t1", ratio: theirCreation && theirCreation / ourCreation, floor: 4, goal: 12 },
    { work: repair, peer: "par2 -t1", ratio: theirRepair && theirRepair / ourRepair, floor: 2.8, goal: 8 },
  ];
}

/** Here the time goes to opening files and to starting up, and not to arithmetic. */
export function benchSmallFiles(wanted: (work: string) => boolean): Ratio[] {
  const work = "PAR2 verify, 2000 files of 300 B";
  if (!wanted(work) || !findProgram("par2")) return [];
  const sizes = Object.fromEntries(Array.from({ length: 2000 }, (_, i) => [`many/${i}`, 300]));
  const [ours, theirs] = withFiles(sizes, () => {
    errata("protect -q many");
    return inTurns([() => errata("verify -q many.par2"), () => par2("verify -qq -t1 many.par2")]);
  });
  return [{ work, peer: "par2 -t1", ratio: ours && theirs && theirs / ours, floor: 0.2, goal: 0.5 }];
}

/** It needs 11 GB of disk, so it runs only when it is named. */
export function benchLargeSets(isNamed: (work: string) => boolean): void {
  if (!isNamed("large recovery sets")) return;
  const printRow = startTable(
    "With the defaults, on every core: seconds, and peak MB (under 400)",
    ["Input, and what is lost", "protect", "MB", "repair", "MB"],
    28,
  );
  const measured = (...args: string[]): string[] => {
    const { seconds, output } = run(process.execPath, "--import", PROBE, COMMAND, ...args, "-q");
    return [figure(seconds), figure((Number(output) * 1024) / MB)];
  };
  const row = (title: string, sizes: Record<string, number>, path: string, harm: () => void): void => {
    withFiles(sizes, (expectWhole) => {
      const protecting = measured("protect", path);
      harm();
      const repairing = measured("repair", `${path}.par2`);
      expectWhole();
      printRow([title, ...protecting, ...repairing]);
    });
  };
  for (const size of [50, 500, 5000]) {
    row(`${size} MB, 5%`, { data: size * MB }, "data", () => {
      wipe(0.9 * size * MB, 0.05 * size * MB);
    });
  }
  const many = Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [`many/${i}`, 1 + ((i * 7919) % 20_000)]));
  row("10,000 files of 100 MB, 500", many, "many", () => {
    for (let i = 0; i < 10_000; i += 20) fs.rmSync(join(FOLDER, `many/${i}`));
  });
}
