import * as errata from "errata";
import { createCode, hasQuickWeights } from "../codes";

export interface Request {
  codes: string[];
  erasures: boolean;
}

export interface Curve {
  name: string;
  rate: number;
  /** The probability at which the channel's capacity falls to the code's rate. */
  limit: number;
  exact: [p: number, rate: number][];
  /** The union bound on maximum-likelihood decoding, for a binary code whose weights are known. */
  bound: [p: number, rate: number][];
  points: { p: number; exact: number; result: errata.Simulation }[];
}

const PROBABILITIES = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];
const GRID = Array.from({ length: 61 }, (_, i) => 0.001 * 500 ** (i / 60));
const ROUNDS = 500;
const ROUND_WORDS = 2000;
const ENOUGH_ERRORS = 200;

onmessage = ({ data: { codes, erasures } }: MessageEvent<Request>) => {
  const channelAt = erasures ? errata.binaryErasure : errata.binarySymmetric;
  const runs = codes
    .map((text) => createCode(text))
    .map(({ name, code }) => {
      const exactAt = (p: number): number => errata.wordErrorProbability(code, channelAt(p));
      let limit = 0;
      for (let step = erasures ? 0.5 : 0.25; step > 1e-7; step /= 2) {
        if (errata.capacity(channelAt(limit + step)) >= code.rate) limit += step;
      }
      const hasBound = code.alphabet.order === 2 && hasQuickWeights(code);
      const curve: Curve = {
        name,
        rate: code.rate,
        limit,
        exact: GRID.map((p) => [p, exactAt(p)]),
        bound: hasBound ? GRID.map((p) => [p, errata.unionBound(code, channelAt(p))]) : [],
        points: [],
      };
      return { code, curve, exactAt };
    });

  let due = 0;
  const report = (): void => {
    postMessage(runs.map(({ curve }) => curve));
    due = performance.now() + 250;
  };
  for (let seed = 0; seed < ROUNDS; seed++) {
    for (const {
      code,
      curve: { points },
      exactAt,
    } of runs) {
      PROBABILITIES.forEach((p, i) => {
        const before = points.at(i);
        if (before && before.result.wordErrors >= ENOUGH_ERRORS) return;
        const result = errata.simulate({ code, channel: channelAt(p), words: ROUND_WORDS, seed });
        if (before) before.result = errata.mergeSimulations([before.result, result]);
        else points.push({ p, exact: exactAt(p), result });
        if (performance.now() > due) report();
      });
    }
  }
  report();
  postMessage(null);
};
