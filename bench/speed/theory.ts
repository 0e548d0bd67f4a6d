// The analysis, where it has a target.

import { BCH, ReedSolomon, qarySymmetric, simulate, weightDistribution, wordErrorProbability } from "errata";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";

const SIMULATION = "simulate RS(255,223), 3% errors";
const WORDS = 20000;

export function benchSimulation(wanted: (work: string) => boolean): Ratio[] {
  if (!wanted(SIMULATION)) return [];
  const code = new ReedSolomon({ n: 255, k: 223 });
  const channel = qarySymmetric(256, 0.03);
  const expected = WORDS * wordErrorProbability(code, channel);
  let lost = 0;
  const checkLosses = (): void => {
    if (Math.abs(lost - expected) > 5 * Math.sqrt(expected))
      throw new Error(`lost ${lost} words, not about ${expected}`);
  };

  const { messages, codewords } = createWorkload(code, WORDS, {});
  const received = channel.transmit(codewords, { seed: 1 });
  const [encoded, decoded] = [codewords.slice(), messages.slice()];
  const [simulating, coding] = inTurns([
    () => measure({ run: () => (lost = simulate({ code, channel, words: WORDS }).wordErrors), verify: checkLosses }),
    () =>
      measure({
        run: () => {
          code.encodeMany(messages, { out: encoded });
          lost = code.decodeMany(received, { out: decoded }).failures;
        },
        reset: () => void encoded.fill(0),
        verify: () => {
          verifyEqual("wasm", encoded, codewords);
          checkLosses();
        },
      }),
  ]);
  return [
    { work: SIMULATION, peer: "encode + decode", ratio: simulating && coding && coding / simulating, floor: 0.5 },
  ];
}

export function benchWeights(wanted: (work: string) => boolean): void {
  if (!wanted("weights of BCH(63,30)")) return;
  const start = performance.now();
  const weights = weightDistribution(new BCH({ n: 63, k: 30 }));
  const seconds = (performance.now() - start) / 1000;

  // The code has distance 13. As its dual has no word of weight 1 or 2, the weights
  // have the second moment of random words: Σ w²·A_w = 2^(k−2)·n·(n + 1).
  const moment = weights.reduce((sum, count, w) => sum + BigInt(w * w) * count, 0n);
  const isRight = weights.findIndex((count, w) => w && count) === 13 && moment === 2n ** 28n * 63n * 64n;
  if (!isRight) throw new Error("the weights are wrong");
  console.log(`\nThe weights of BCH(63,30), 2³⁰ words, took ${figure(seconds)} s. The target is under 10 s.`);
}
