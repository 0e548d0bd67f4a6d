// The frame of a plot of error rates, on log scales. Eb/N0 is one already.

import type { Curve, Point } from "./curves.js";

const [WIDTH, HEIGHT] = [640, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [72, 616, 64, 364];

export const escape = (text: string): string =>
  text.replace(/[&<>"]|\p{Cc}/gu, (c) => (/\p{Cc}/u.test(c) ? " " : `&#${c.charCodeAt(0)};`));

const at = (value: number): string => value.toFixed(1);

export interface Axes {
  /** The place of a level of noise and a rate, moved by some pixels. */
  place: (level: number, rate: number, shift?: number) => string;
  /** The points of a line across the plot. */
  lineOf: (rateAt: (level: number) => number | undefined) => string;
  /** Word error rates with their intervals. A point with no errors has only an upper limit, which is drawn as a triangle. */
  marksOf: (curve: Curve, colour: string) => string;
  /** The whole file. Each of `notes` is a line of SVG text, the first above the plot and the others below. */
  svg: (title: string, notes: string[], body: string) => string;
}

/** The points that a log scale can show. */
export function pointsOf({ points, channel }: Curve): (Point & { level: number })[] {
  return points
    .filter(({ probability }) => channel === "awgn" || probability > 0)
    .map((point) => ({ ...point, level: point.ebN0 ?? point.probability }));
}

export async function axesFor(curves: Curve[]): Promise<Axes> {
  const { scaleLinear, scaleLog } = await import("d3-scale");
  const isGaussian = curves[0].channel === "awgn";
  const points = curves.flatMap(pointsOf).sort((a, b) => a.level - b.level);
  const [first, last] = [points.at(0)?.level ?? 0.01, points.at(-1)?.level ?? 0.01];
  const x = isGaussian
    ? scaleLinear([first - 0.25, last + 0.25], [LEFT, RIGHT])
    : scaleLog([first / 1.15, Math.min(1, last * 1.15)], [LEFT, RIGHT]);
  const lowest = points.reduce(
    (least, { wordErrors, interval, bitErrorRate }) =>
      Math.min(least, interval[wordErrors ? 0 : 1], 20 * (bitErrorRate || 1)),
    0.1,
  );
  const y = scaleLog([lowest / 30, 1], [BOTTOM, TOP]).nice();
  const [xFormat, yFormat] = [x.tickFormat(7, "~g"), y.tickFormat(6, "~e")];
  const grid = [
    ...x
      .ticks(7)
      .filter(xFormat)
      .map(
        (tick) =>
          `<path d="M${at(x(tick))} ${TOP}V${BOTTOM}" stroke="#ddd"/><text x="${at(x(tick))}" y="${BOTTOM + 18}" text-anchor="middle">${xFormat(tick)}</text>`,
      ),
    ...y
      .ticks(6)
      .filter(yFormat)
      .map(
        (tick) =>
          `<path d="M${LEFT} ${at(y(tick))}H${RIGHT}" stroke="#ddd"/><text x="${LEFT - 8}" y="${at(y(tick) + 4)}" text-anchor="end">${yFormat(tick)}</text>`,
      ),
  ];
  return {
    place: (level, rate, shift = 0) => `${at(x(level) + shift)} ${at(y(rate) + shift)}`,
    lineOf: (rateAt) =>
      Array.from({ length: 101 }, (_, i) => x.invert(LEFT + ((RIGHT - LEFT) * i) / 100))
        .flatMap((level) => {
          const rate = rateAt(isGaussian ? level : Math.min(level, 1));
          return rate && rate >= y.domain()[0] ? `${at(x(level))},${at(y(rate))}` : [];
        })
        .join(" "),
    marksOf(curve, colour) {
      const marks = pointsOf(curve).map(({ level, wordErrors, wordErrorRate, interval: [low, high] }) =>
        wordErrors
          ? `<path d="M${at(x(level))} ${at(y(low))}V${at(y(high))}"/><circle cx="${at(x(level))}" cy="${at(y(wordErrorRate))}" r="3"/>`
          : `<path d="M${at(x(level) - 5)} ${at(y(high))}h10l-5 9z" fill="#fff"/>`,
      );
      return `<g fill="${colour}" stroke="${colour}" stroke-width="1.5">\n${marks.join("\n")}\n</g>`;
    },
    svg(title, notes, body) {
      const height = HEIGHT + 18 * (notes.length - 1);
      return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="12" role="img">
<title>${escape(title)}</title>
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="${LEFT}" y="26" font-size="16">${escape(title)}</text>
${notes.map((note, i) => `<text x="${LEFT}" y="${i ? HEIGHT - 10 + 18 * i : 48}">${note}</text>`).join("\n")}
${grid.join("\n")}
<rect x="${LEFT}" y="${TOP}" width="${RIGHT - LEFT}" height="${BOTTOM - TOP}" fill="none" stroke="#666"/>
<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 14}" text-anchor="middle">${isGaussian ? "Eb/N0, dB" : "channel probability"}</text>
<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">error rate</text>
${body}
</svg>
`;
    },
  };
}
