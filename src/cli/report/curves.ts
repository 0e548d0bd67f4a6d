// Simulated error rates as plain data, and adding up runs.

import { type CodecJSON, type Simulation, codeFromJSON, mergeSimulations } from "../../index.js";
import { UsageError, quote } from "../errors.js";

export interface Point extends Simulation {
  /** On a Gaussian channel, it is that of a wrong hard decision. */
  probability: number;
  /** In decibels, on a Gaussian channel. */
  ebN0?: number;
  /** The seeds of the runs that make up the counts, ascending. */
  seeds: number[];
  /** The word error probability by formula. */
  exact?: number;
}

/** What `simulate --json` prints and `simulate --merge` reads. */
export interface Curve {
  format: "errata-simulation-1";
  name: string;
  code: CodecJSON;
  channel: string;
  /** For a burst channel. */
  burstLength?: number;
  /** It is absent for the code's own decoder. */
  decoder?: string;
  points: Point[];
}

/** Curves from JSON: one value, a list of them, or one a line. */
export function parseCurves(text: string): Curve[] {
  let values: unknown[];
  try {
    values = [JSON.parse(text) as unknown].flat();
  } catch {
    values = Array.from(text.matchAll(/\S.*/g), ([line]) => JSON.parse(line) as unknown);
  }
  if (!values.length) throw new UsageError("it is empty");
  return values.map((value) => {
    const curve = value as Partial<Curve> | null;
    const isPoint = (point: Partial<Point> | null): boolean =>
      typeof point?.probability === "number" &&
      point.probability >= 0 &&
      point.probability <= 1 &&
      (curve?.channel === "awgn"
        ? typeof point.ebN0 === "number" && Math.abs(point.ebN0) <= 50
        : point.ebN0 === undefined) &&
      Array.isArray(point.seeds) &&
      point.seeds.every(Number.isSafeInteger);
    const isCurve =
      curve?.format === "errata-simulation-1" && typeof curve.name === "string" && typeof curve.channel === "string";
    const hasPoints = Array.isArray(curve?.points) && curve.points.length > 0 && curve.points.every(isPoint);
    if (
      !isCurve ||
      !hasPoints ||
      !["number", "undefined"].includes(typeof curve.burstLength) ||
      !["string", "undefined"].includes(typeof curve.decoder)
    ) {
      throw new UsageError("it must be the output of errata simulate --json");
    }
    // Only what has been checked goes on, as the curve is written out again.
    const { format, name, code, channel, burstLength, decoder, points } = curve as Curve;
    return { format, name, code: codeFromJSON(code).toJSON(), channel, burstLength, decoder, points };
  });
}

/** Merges runs of one code and channel. A repeated seed is refused, as it would count the same words twice. */
export function mergeCurves(curves: Curve[]): Curve {
  const [first] = curves;
  const identity = ({ code, channel, burstLength }: Curve): string => JSON.stringify([code, channel, burstLength]);
  const wanted = identity(first);
  const other = curves.find((curve) => identity(curve) !== wanted);
  if (other) {
    throw new UsageError(
      `runs must be of one code and channel, got ${first.name} on ${first.channel} and ${other.name} on ${other.channel}`,
    );
  }
  const another = curves.find(({ decoder }) => decoder !== first.decoder);
  if (another)
    throw new UsageError(
      `runs must be of one decoder, got ${quote(first.decoder ?? "hard")} and ${quote(another.decoder ?? "hard")}`,
    );
  const groups = new Map<number, Point[]>();
  for (const point of curves.flatMap(({ points }) => points)) {
    const level = point.ebN0 ?? point.probability;
    if (!groups.get(level)?.push(point)) groups.set(level, [point]);
  }
  const points = [...groups]
    .sort(([a], [b]) => a - b)
    .map(([level, runs]): Point => {
      const seeds = runs.flatMap((run) => run.seeds).sort((a, b) => a - b);
      const twice = seeds.find((seed, i) => seed === seeds[i + 1]);
      if (twice !== undefined)
        throw new UsageError(`runs must have different seeds, got seed ${twice} twice at ${level}`);
      const { probability, ebN0, exact } = runs[0];
      return {
        probability,
        ebN0,
        seeds,
        ...mergeSimulations(runs),
        exact: typeof exact === "number" ? exact : undefined,
      };
    });
  return { ...first, points };
}
