// Word error rates on a channel that flips or erases bits: by formula where there is one, and by simulation.

import * as errata from "errata";
import { hasQuickWeights } from "../codes";
import { type Entry, entrantOf, wordsFor } from "./entrants";
import { Rounds } from "./rounds";

export interface Request {
  entries: Entry[];
  erasures: boolean;
}

export interface Curve {
  slot: number;
  name: string;
  rate: number;
  /** The probability at which the channel's capacity falls to the code's rate. */
  limit: number;
  /** Empty for a code with no hard decoder. */
  exact: [p: number, rate: number][];
  /** The union bound on maximum-likelihood decoding, for a binary code whose weights are known. */
  bound: [p: number, rate: number][];
  points: { p: number; exact?: number; result?: errata.Simulation }[];
}

const PROBABILITIES = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];
/** A long code falls steeply, so it needs more points near its limit. */
const NEAR_LIMIT = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
const GRID = Array.from({ length: 61 }, (_, i) => 0.001 * 500 ** (i / 60));
const ROUNDS = 500;
const ROUND_WORDS = 2000;

onmessage = ({ data: { entries, erasures } }: MessageEvent<Request>) => {
  const channelAt = erasures ? errata.binaryErasure : errata.binarySymmetric;
  const rounds = new Rounds([]);
  const runs = entries.map(async (entry) => {
    const entrant = entrantOf(entry);
    const { name, code, linear, soft } = entrant;
    let limit = 0;
    for (let step = erasures ? 0.5 : 0.25; step > 1e-7; step /= 2) {
      if (errata.capacity(channelAt(limit + step)) >= code.bitRate) limit += step;
    }
    const exactAt = linear && ((p: number): number => errata.wordErrorProbability(linear, channelAt(p)));
    const hasBound = linear?.alphabet.order === 2 && hasQuickWeights(linear);
    const levels = linear ? PROBABILITIES : NEAR_LIMIT.map((share) => Number((share * limit).toPrecision(2)));
    const curve: Curve = {
      slot: entry.slot,
      name,
      rate: code.bitRate,
      limit,
      exact: exactAt ? GRID.map((p) => [p, exactAt(p)]) : [],
      bound: hasBound ? GRID.map((p) => [p, errata.unionBound(linear, channelAt(p))]) : [],
      points: levels.map((p) => ({ p, exact: exactAt?.(p) })),
    };
    rounds.curves.push(curve);
    const [decoder, words] = linear
      ? [undefined, wordsFor(entrant, ROUND_WORDS)]
      : [soft, wordsFor(entrant, ROUND_WORDS / 10)];
    for (let seed = 0; seed < ROUNDS; seed++)
      await Promise.all(
        curve.points.map((point) => rounds.extend(point, { code, decoder, channel: channelAt(point.p), words, seed })),
      );
  });
  rounds.finish(runs);
};
