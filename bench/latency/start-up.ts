// The time from importing the package to its first result, in a fresh process.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ReedSolomon } from "errata";
import { median, verifyEqual } from "../harness/measure.js";
import { figure } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";

const PROCESSES = 31;
const PROBE_PATH = fileURLToPath(new URL("../../build/start-up-probe.js", import.meta.url));

/** Plain JavaScript, so that no loader is in the way. */
const PROBE = `
  const word = Buffer.from(process.argv[2], "hex");
  const start = performance.now();
  const { ReedSolomon } = await import("errata");
  const imported = performance.now();
  const code = new ReedSolomon({ n: 255, k: 223, backend: "wasm" });
  const constructed = performance.now();
  const { message } = code.decode(word);
  const decoded = performance.now();
  const times = [decoded - start, imported - start, constructed - imported, decoded - constructed];
  console.log(JSON.stringify({ times, message: [...message] }));
`;

export function benchStartUp(wanted: (work: string) => boolean): void {
  if (!wanted("start-up")) return;
  const code = new ReedSolomon({ n: 255, k: 223 });
  const { messages } = createWorkload(code, 1, {});
  const word = Buffer.from(code.encode(messages).map((symbol, i) => (i % 16 ? symbol : symbol ^ 0x5a)));
  writeFileSync(PROBE_PATH, PROBE);
  const runs = Array.from({ length: PROCESSES }, () => {
    const output = execFileSync(process.execPath, [PROBE_PATH, word.toString("hex")], { encoding: "utf8" });
    const { times, message } = JSON.parse(output) as { times: number[]; message: number[] };
    verifyEqual("the first decode", Uint8Array.from(message), messages);
    return times;
  });
  const [total, importing, constructing, decoding] = runs[0].map((_, i) => figure(median(runs.map((run) => run[i]))));
  console.log(
    `\nStart-up took ${total} ms, the median of ${PROCESSES} fresh processes: ${importing} to import, ${constructing} to construct RS(255,223) and ${decoding} to correct 16 errors.`,
  );
}
