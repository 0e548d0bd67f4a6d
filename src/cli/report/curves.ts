// Simulated error rates as plain data, and adding up runs.

import { type CodecJSON, codeFromJSON, mergeSimulations, type Simulation } from "../../index.js";
import { printable } from "../../support/text.js";
import { quote, UsageError } from "../errors.js";
import { table } from "./format.js";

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

/** Curves from JSON: a value on each line, or one in all. A value that is a list is a comparison of several curves. */
export function parseCurves(text: string): { curves: Curve[]; isComparison: boolean } {
  let values: unknown[];
  try {
    values = [JSON.parse(text) as unknown];
  } catch {
    values = Array.from(text.matchAll(/\S.*/g), ([line]) => JSON.parse(line) as unknown);
  }
  if (!values.flat().length) throw new UsageError("it is empty");
  const curves = values.flat().map((value) => {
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
  return { curves, isComparison: values.some(Array.isArray) };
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

/** Merges the runs of each code and decoder, which must all be on one channel. */
export function mergeComparison(curves: Curve[]): Curve[] {
  const groups = new Map<string, Curve[]>();
  for (const curve of curves) {
    if (curve.channel !== curves[0].channel || curve.burstLength !== curves[0].burstLength)
      throw new UsageError(`runs must be of one channel, got ${quote(curves[0].channel)} and ${quote(curve.channel)}`);
    const key = JSON.stringify([curve.code, curve.decoder]);
    if (!groups.get(key)?.push(curve)) groups.set(key, [curve]);
  }
  return Array.from(groups.values(), mergeCurves);
}

/** A name as a cell of a CSV file, which a spreadsheet must not take for a formula. */
const asCell = (text: string): string => `"${text.replace(/^[-+=@\s]/, "'$&").replaceAll('"', '""')}"`;

/** A row for each point. With several curves, each row starts with its code and decoder. */
export function tabulate(curves: Curve[], isCsv: boolean): string {
  const rate = (value: number | undefined): string =>
    value === undefined ? "" : isCsv ? String(value) : value.toExponential(2);
  const hasBits = curves.some(({ points }) => points.some(({ bitErrorRate }) => bitErrorRate !== undefined));
  const rows = curves.flatMap(({ name, decoder = "hard", points }) =>
    points.map((point) => [
      ...(curves.length > 1 ? [name, decoder].map(printable).map(isCsv ? asCell : String) : []),
      ...[point.ebN0 ?? point.probability, point.words, point.failures, point.miscorrections].map(String),
      ...[point.wordErrorRate, ...point.interval, point.exact, ...(hasBits ? [point.bitErrorRate] : [])].map(rate),
    ]),
  );
  const header = [
    ...(curves.length > 1 ? ["code", "decoder"] : []),
    curves[0].channel === "awgn" ? "ebN0" : "probability",
    ...["words", "failures", "miscorrections", "rate", "low", "high", "exact"],
    ...(hasBits ? ["ber"] : []),
  ];
  return `${isCsv ? [header, ...rows].join("\n") : table([header, ...rows], "right")}\n`;
}
