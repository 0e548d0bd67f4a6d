// Simulates bit error rates on the Gaussian channel, with each code's own decoder and with a soft one.

import * as errata from "errata";
import { type Entry, entrantOf, wordsFor } from "./entrants";
import { Rounds } from "./rounds";

export interface Point {
  ebN0: number;
  isSoft: boolean;
  result?: errata.Simulation;
}

export interface GaussianCurve {
  slot: number;
  name: string;
  rate: number;
  /** The Eb/N0 at which the channel's capacity rises to the code's rate. */
  limit: number;
  /** The name of the soft method. */
  method: string;
  points: Point[];
}

const ROUNDS = 104;

onmessage = ({ data: { entries } }: MessageEvent<{ entries: Entry[] }>) => {
  const rounds = new Rounds([]);
  const runs = entries.flatMap((entry) => {
    const entrant = entrantOf(entry);
    const { name, code, linear, soft, methods, method } = entrant;
    const rate = code.bitRate;
    let limit = -2;
    for (let step = 8; step > 1e-3; step /= 2)
      if (errata.capacity(errata.awgn({ ebN0: limit + step, rate })) < rate) limit += step;
    const curve: GaussianCurve = { slot: entry.slot, name, rate, limit, method: methods[method], points: [] };
    rounds.curves.push(curve);
    // A long code falls steeply, so it needs closer points.
    const step = linear ? 1 : 0.25;
    return (linear ? [false, true] : [true]).map(async (isSoft) => {
      const points = Array.from({ length: 10 / step + 1 }, (_, i): Point => ({ ebN0: i * step, isSoft }));
      curve.points.push(...points);
      for (let seed = 0; seed < ROUNDS; seed++) {
        // Short rounds come first, so that every curve shows at once.
        const words = wordsFor(entrant, Math.min(1000, 50 * 2 ** seed));
        for (const point of points) {
          const channel = errata.awgn({ ebN0: point.ebN0, rate });
          await rounds.extend(point, { code, channel, decoder: isSoft ? soft : undefined, words, seed });
          // With less noise there would be no errors to count either.
          if (!point.result?.wordErrors) break;
        }
      }
    });
  });
  rounds.finish(runs);
};
