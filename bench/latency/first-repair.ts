// The time to construct Mode S's code, find its distance, build its table and repair one frame, in a fresh process.

import { execFileSync } from "node:child_process";
import { median } from "../harness/measure.js";
import { figure } from "../harness/report.js";

const PROCESSES = 11;
const FLOOR_MS = 100;

const PROBE = `
  import { CRC } from "errata";
  import { decodeInteger, encodeInteger } from "errata/standards";
  const start = performance.now();
  const code = new CRC({ width: 24, poly: 0xfff409 }).linearCode(88);
  const sent = encodeInteger(code, 0x8d0123456789abcdef0123n);
  if (decodeInteger(code, sent ^ (1n << 90n) ^ 8n).codeword !== sent) throw new Error("wrong output");
  console.log(performance.now() - start);
`;

export function benchFirstRepair(wanted: (work: string) => boolean): void {
  if (!wanted("first repair of Mode S")) return;
  const run = (): number =>
    Number(execFileSync(process.execPath, ["--input-type=module", "--eval", PROBE], { encoding: "utf8" }));
  const time = median(Array.from({ length: PROCESSES }, run));
  const verdict = time < FLOOR_MS ? "under" : "MISSED:";
  console.log(
    `\nThe first repair of a Mode S frame took ${figure(time)} ms, construction included (${verdict} ${FLOOR_MS}).`,
  );
}
