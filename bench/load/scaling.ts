// Time and memory against the size of a batch.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ReedSolomon } from "errata";
import { errata } from "../harness/contestants.js";
import { inTurns } from "../harness/measure.js";
import { figure, startTable } from "../harness/report.js";
import { type Operation, createWorkload } from "../harness/workload.js";

const BATCHES = [1, 2, 4, 16, 64, 1e3, 1e5];

export function benchScaling(wanted: (work: string) => boolean): void {
  if (wanted("batch size")) {
    const code = new ReedSolomon({ n: 255, k: 223 });
    const columns = [...BATCHES.map(String), "decode()"];
    const printRow = startTable("Nanoseconds a word, by the words in a call", ["RS(255,223)", ...columns], 11);
    for (const errors of [0, 16]) {
      const [few, many] = [4000, 1e5].map((count) => createWorkload(code, count, { errors }));
      const nanoseconds = (operation: Operation, batch: number) => (): number => {
        const workload = batch > few.count ? many : few;
        return ((errata("wasm", batch).time(operation, workload) ?? NaN) / workload.count) * 1e9;
      };
      const times = inTurns([...BATCHES.map((batch) => nanoseconds("decode", batch)), nanoseconds("calls", 1)]);
      printRow([`${errors} errors`, ...times.map((time = NaN) => figure(time))]);
    }
  }
  if (wanted("batch memory")) {
    // In a process of its own, as the peak of resident memory never comes down.
    const script = fileURLToPath(new URL("../probes/batch-memory.ts", import.meta.url));
    console.log(`\n${execFileSync(process.execPath, [...process.execArgv, script], { encoding: "utf8" }).trim()}`);
  }
}
