// Simulated word error rates on the Gaussian channel against those of other programs, as a table and a plot.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scaleLinear, scaleLog } from "d3-scale";
import * as errata from "errata";
import { figure, startTable } from "../harness/report.js";

const PLOT = "build/curves.svg";
/** Points below this rate take too long to measure. */
const LOWEST_RATE = 1e-3;
const MAX_ERRORS = 400;
/** A point stops after so long, once it has a few errors, and in any case after four times as long. */
const POINT_MS = 8000;

interface Reference {
  title: string;
  columns: string[];
  points: number[][];
}

interface Comparison {
  /** How the reference's title starts. */
  title: string;
  name: string;
  code: errata.Codec;
  method?: errata.SoftMethod;
  /** The column of its counts, where it gives no rates. */
  counts?: string;
  /** The most by which the rates may differ, as a share. Turbo curves are steep, so they are held to 0.25 dB instead. */
  tolerance?: number;
}

function comparisons(references: Reference[]): Comparison[] {
  const bch = (n: number, k: number): errata.BCH => new errata.BCH({ n, k });
  const rs = new errata.ReedSolomon({ n: 255, k: 239 });
  const published = references.flatMap(({ title }): Comparison[] => {
    const [, family, n, k, flips] = (/^(TPC|BCH|RS) (?:BCH )?\((\d+),(\d+),\d+\)(?:.* p(\d))?/.exec(title) ?? []) as (
      string | undefined
    )[];
    if (family === "TPC") {
      const part = errata.extend(bch(Number(n) - 1, Number(k)));
      return [
        {
          title,
          name: `(${n},${k})², turbo`,
          code: errata.productCode(part, part),
          method: { method: "turbo", flips: Number(flips) },
        },
      ];
    }
    if (!family) return [];
    const code =
      family === "BCH"
        ? bch(Number(n), Number(k))
        : new errata.ReedSolomon({ n: Number(n), k: Number(k), field: errata.GF(Number(n) + 1) });
    return [{ title, name: `${family}(${n},${k}), hard`, code, tolerance: 0.25 }];
  });
  const exact = (title: string, name: string, code: errata.Codec, method: errata.SoftMethod): Comparison => ({
    title,
    name,
    code,
    method,
    tolerance: 0.25,
  });
  const bounded = (name: string, counts: string, method: errata.SoftMethod): Comparison => ({
    title: "RS(255,239): hard",
    name: `RS(255,239), ${name}`,
    code: rs,
    method,
    counts,
    tolerance: 0.4,
  });
  return [
    ...published,
    exact("Golay(24,12)", "Golay(24,12), ML", errata.golayCode({ extended: true }), { method: "ml" }),
    exact("BCH(63,45) ML", "BCH(63,45), ML", bch(63, 45), { method: "ml" }),
    ...[2, 3, 4].map((order) =>
      exact("eBCH(128,64), aicodix", `BCH(128,64), OSD ${order}`, errata.extend(bch(127, 64)), {
        method: "osd",
        order,
      }),
    ),
    bounded("GMD", "GMD errors", { method: "gmd" }),
    bounded("Chase 4", "Chase 16 trials errors", { method: "chase", flips: 4 }),
    bounded("Chase 8", "Chase 256 trials errors", { method: "chase", flips: 8 }),
  ];
}

type Point = [ebN0: number, rate: number];

function pointsOf({ columns, points }: Reference, { method, counts }: Comparison): Point[] {
  const cell = (row: number[], name: string): number => row[columns.indexOf(name)];
  return points
    .filter((row) => method?.method !== "osd" || cell(row, "order") === method.order)
    .map((row) => [cell(row, "ebN0"), counts ? cell(row, counts) / cell(row, "frames") : cell(row, "fer")]);
}

/** The Eb/N0 at which a curve has a rate, with straight lines between its points on a log scale. */
function levelAt(curve: Point[], rate: number): number {
  const next = curve.findIndex(([, other]) => other < rate);
  const i = next < 0 ? curve.length - 1 : Math.max(1, next);
  const [[x0, y0], [x1, y1]] = [curve[i - 1], curve[i]];
  return x0 + ((x1 - x0) * Math.log(rate / y0)) / Math.log(y1 / y0);
}

interface Result {
  name: string;
  group: number;
  theirs: Point[];
  ours: Point[];
}

const GROUPS = ["Hard decisions", "ML, OSD, Chase and GMD", "Turbo product codes"];
const COLOURS = ["#1f5fa8", "#b3401a", "#26713d", "#7a3fa0", "#8a6d00", "#00808a", "#b0306a", "#444"];

function plot(results: Result[]): string {
  const y = scaleLog([LOWEST_RATE / 2, 1], [290, 50]);
  const panels = GROUPS.map((title, group) => {
    const curves = results.filter((result) => result.group === group);
    const levels = curves.flatMap(({ theirs }) => theirs.map(([level]) => level));
    const left = 50 + 300 * group;
    const x = scaleLinear([Math.min(...levels) - 0.2, Math.max(...levels) + 0.2], [left, left + 270]);
    const place = ([level, rate]: Point): string[] =>
      [x(level), y(Math.max(rate, y.domain()[0]))].map((value) => value.toFixed(1));
    return [
      `<text x="${left}" y="42" font-size="13">${title}</text><text x="${left + 110}" y="322">Eb/N0, dB</text>`,
      ...x
        .ticks(6)
        .map(
          (tick) =>
            `<path d="M${x(tick).toFixed(1)} 50V290" stroke="#ddd"/><text x="${x(tick).toFixed(1)}" y="305" text-anchor="middle">${tick}</text>`,
        ),
      ...[1, 0.1, 0.01, 0.001].map(
        (tick) =>
          `<path d="M${left} ${y(tick).toFixed(1)}h270" stroke="#ddd"/>${group ? "" : `<text x="44" y="${(y(tick) + 4).toFixed(1)}" text-anchor="end">${tick}</text>`}`,
      ),
      ...curves.map(({ name, theirs, ours }, i) => {
        const dots = ours.map(place).map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2.2"/>`);
        return `<g fill="${COLOURS[i]}"><polyline points="${theirs.map(place).join(" ")}" fill="none" stroke="${COLOURS[i]}"/>${dots.join("")}<text x="${left + 140 * (i >> 2)}" y="${342 + 15 * (i & 3)}">${name}</text></g>`;
      }),
    ].join("\n");
  });
  const title = "Word error rates: other programs' as lines, and Errata's as dots";
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 940 400" width="940" font-family="sans-serif" font-size="11" role="img">
<title>${title}</title><rect width="940" height="400" fill="#fff"/><text x="50" y="20" font-size="15">${title}</text>
${panels.join("\n")}
</svg>
`;
}

/** It takes minutes, so it runs only when it is named. */
export function benchCurves(isNamed: (work: string) => boolean): void {
  if (!isNamed("error-rate curves")) return;
  const folder = process.env.ERRATA_VECTORS;
  if (!folder) {
    console.log("The curves are skipped, as ERRATA_VECTORS names no folder with curves.json.");
    return;
  }
  const { curves } = JSON.parse(readFileSync(join(folder, "curves.json"), "utf8")) as { curves: Reference[] };
  const printRow = startTable(
    "Our word error rates against the reference's",
    ["Curve", "Points", "Fewest errors", "Worst gap", "Allowed", "Reached", "Words a second"],
    24,
  );
  const results = comparisons(curves).map((comparison): Result => {
    const { name, code, method, tolerance } = comparison;
    const curve = pointsOf(curves.find(({ title }) => title.startsWith(comparison.title)) as Reference, comparison);
    const theirs = curve.filter(([, rate]) => rate > LOWEST_RATE);
    const decoder = method && new errata.SoftDecoder(code, method);
    const began = performance.now();
    const runs = theirs.map(([ebN0], seed) => {
      const start = performance.now();
      const onProgress = ({ wordErrors }: errata.Simulation): boolean =>
        performance.now() - start < POINT_MS * (wordErrors < 60 ? 4 : 1);
      return errata.simulate({
        code,
        channel: errata.awgn({ ebN0, rate: code.rate }),
        decoder,
        words: 1e9,
        seed,
        maxErrors: MAX_ERRORS,
        onProgress,
      });
    });
    const speed = (1000 * runs.reduce((sum, { words }) => sum + words, 0)) / (performance.now() - began);
    // A point with no error counts at the top of its interval.
    const ours = runs.map(({ wordErrorRate, interval }, i): Point => [theirs[i][0], wordErrorRate || interval[1]]);
    const gaps = ours.map(([ebN0, rate], i) => (tolerance ? rate / theirs[i][1] - 1 : ebN0 - levelAt(curve, rate)));
    const worst = gaps.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
    const show = (gap: number): string => (tolerance ? `${Math.round(100 * gap)}%` : `${gap.toFixed(2)} dB`);
    const fewest = Math.min(...runs.map(({ wordErrors }) => wordErrors));
    printRow([
      name,
      String(ours.length),
      String(fewest),
      show(worst),
      show(tolerance ?? 0.25),
      Math.abs(worst) <= (tolerance ?? 0.25) ? "yes" : "MISSED",
      figure(speed),
    ]);
    return { name, group: method ? (tolerance ? 1 : 2) : 0, theirs, ours };
  });
  writeFileSync(PLOT, plot(results));
  console.log(`\nThe plot is in ${PLOT}.`);
}
