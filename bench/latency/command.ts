// The cost of one small call, and the memory of a long pipe.

import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { ReedSolomon, encodeBytes } from "errata";
import { median, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";

const COMMAND = fileURLToPath(new URL("../../build/errata.cjs", import.meta.url));
const CALL = "One small errata decode";
const code = new ReedSolomon({ n: 255, k: 223 });

export function benchCall(wanted: (work: string) => boolean): Ratio[] {
  if (!wanted(CALL)) return [];
  const { messages } = createWorkload(code, 4, {});
  const input = encodeBytes(code, messages).fill(0, 5, 10);
  const time = (args: string[], expected: ArrayBufferView): number => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, args, { input });
    const taken = performance.now() - start;
    verifyEqual(args.join(" "), stdout, expected);
    return taken;
  };
  const ratios = Array.from(
    { length: 21 },
    () => time(["-e", "0"], new Uint8Array()) / time([COMMAND, "decode"], messages),
  );
  return [{ work: CALL, peer: "node -e 0", ratio: median(ratios), floor: 0.5 }];
}

export async function benchPipe(wanted: (work: string) => boolean): Promise<void> {
  if (!wanted("a pipe of commands")) return;
  const { messages } = createWorkload(code, 5000, {});
  const [sent, received] = [createHash("sha1"), createHash("sha1")];
  function* gigabyte(): Generator<Uint8Array> {
    for (let i = 0; i < 1000; i++) {
      const chunk = messages.subarray(101 * i, 101 * i + 1e6) as Uint8Array;
      sent.update(chunk);
      yield chunk;
    }
  }
  // The children of a small shell, so that `maxRSS` is their own.
  const probe = `data:text/javascript,process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;
  const script = ["encode", "corrupt", "decode -q"].map((step) => `"$0" --import "$1" "$2" ${step}`).join(" | ");
  const start = performance.now();
  const shell = spawn("sh", ["-c", script, process.execPath, probe, COMMAND]);
  shell.stdout.on("data", (chunk: Buffer) => received.update(chunk));
  const [said] = await Promise.all([text(shell.stderr), pipeline(gigabyte, shell.stdin), once(shell, "close")]);
  verifyEqual(`the pipe, which said ${said},`, received.digest(), sent.digest());
  const peak = Math.max(...Array.from(said.matchAll(/peak (\d+)/g), ([, kibibytes]) => 1024 * Number(kibibytes)));
  console.log(
    `\nPiping 1 GB through encode, corrupt and decode took ${figure((performance.now() - start) / 1000)} s, in processes of at most ${Math.round(peak / 1e6)} MB.`,
  );
}
