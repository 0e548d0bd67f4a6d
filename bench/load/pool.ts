import { monitorEventLoopDelay } from "node:perf_hooks";
import { ReedSolomon } from "errata";
import { Pool } from "errata/parallel";
import { median, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";

const WORK = "Two workers, 16 errors";
const WORDS = 200_000;
const ROUNDS = 21;

export async function benchPool(wanted: (work: string) => boolean): Promise<Ratio[]> {
  if (!wanted(WORK)) return [];
  const { code, messages, received } = createWorkload(new ReedSolomon({ n: 255, k: 223 }), WORDS, { errors: 16 });
  const out = new Uint8Array(messages.length);
  const pool = new Pool({ workers: 2 });
  const time = async (decode: () => unknown): Promise<number> => {
    const start = performance.now();
    await decode();
    return performance.now() - start;
  };
  const verify = (who: string): void => {
    verifyEqual(who, out, messages);
    out.fill(0);
  };

  const ratios: number[] = [];
  const delays: number[] = [];
  for (let round = -2; round < ROUNDS; round++) {
    const alone = await time(() => code.decodeMany(received, { out }));
    verify("one thread");
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    const together = await time(() => pool.decodeMany(code, received, { out }));
    delay.disable();
    verify("the pool");
    if (round < 0) continue;
    ratios.push(alone / together);
    delays.push(delay.percentile(99) / 1e6);
  }
  await pool.close();
  console.log(
    `\nWhile two workers decoded, the event loop's delay at the 99th percentile was at most ${figure(Math.max(...delays))} ms. The target is under 20 ms.`,
  );
  return [{ work: WORK, peer: "one thread", ratio: median(ratios), floor: 1.6 }];
}
