import { awgn } from "../../index.js";
import type { Curve } from "./curves.js";

const [WIDTH, HEIGHT] = [640, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [72, 616, 64, 364];
const [SIMULATED, EXACT, BITS] = ["#b3401a", "#1f5fa8", "#26713d"];

const escape = (text: string): string =>
  text.replace(/[&<>"]|\p{Cc}/gu, (c) => (/\p{Cc}/u.test(c) ? " " : `&#${c.charCodeAt(0)};`));

/** The simulated rates with their intervals, and the exact curve, on log scales. Eb/N0 is one already. */
export async function plotSvg(
  { name, channel, decoder, points: all }: Curve,
  exactAt: (p: number) => number | undefined,
): Promise<string> {
  const { scaleLinear, scaleLog } = await import("d3-scale");
  const isGaussian = channel === "awgn";
  const points = all
    .filter(({ probability }) => isGaussian || probability > 0)
    .map((point) => ({ ...point, level: point.ebN0 ?? point.probability }));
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
  const at = (value: number): string => value.toFixed(1);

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
  const lineOf = (rateAt: (level: number) => number | undefined): string =>
    Array.from({ length: 101 }, (_, i) => x.invert(LEFT + ((RIGHT - LEFT) * i) / 100))
      .flatMap((level) => {
        const rate = rateAt(isGaussian ? level : Math.min(level, 1));
        return rate && rate >= y.domain()[0] ? `${at(x(level))},${at(y(rate))}` : [];
      })
      .join(" ");
  const uncoded = isGaussian
    ? `<polyline points="${lineOf((esN0) => awgn({ esN0 }).bitErrorProbability)}" fill="none" stroke="${BITS}" stroke-dasharray="5 4"/>\n`
    : "";
  const squares = points
    .map(({ level, bitErrorRate }) =>
      bitErrorRate ? `<path d="M${at(x(level) - 3)} ${at(y(bitErrorRate) - 3)}h6v6h-6z" fill="${BITS}"/>\n` : "",
    )
    .join("");
  const legend = [
    [SIMULATED, "● words, with 95% interval"],
    [SIMULATED, "▽ none: upper limit"],
    [EXACT, decoder ? "— hard decoding" : "— exact"],
    ...(squares ? [[BITS, "■ bits"]] : []),
    ...(uncoded ? [[BITS, "- - uncoded"]] : []),
  ].map(([colour, text], i) => `<tspan dx="${i ? 14 : 0}" fill="${colour}">${text}</tspan>`);
  // A point with no errors has only an upper limit, which is drawn as a triangle.
  const marks = points.map(({ level, wordErrors, wordErrorRate, interval: [low, high] }) =>
    wordErrors
      ? `<path d="M${at(x(level))} ${at(y(low))}V${at(y(high))}"/><circle cx="${at(x(level))}" cy="${at(y(wordErrorRate))}" r="3"/>`
      : `<path d="M${at(x(level) - 5)} ${at(y(high))}h10l-5 9z" fill="#fff"/>`,
  );
  const title = escape(`${name} on the ${channel} channel${decoder ? `, by ${decoder}` : ""}`);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" role="img">
<title>${title}</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
<text x="${LEFT}" y="26" font-size="16">${title}</text>
<text x="${LEFT}" y="48">${legend.join("")}</text>
${grid.join("\n")}
<rect x="${LEFT}" y="${TOP}" width="${RIGHT - LEFT}" height="${BOTTOM - TOP}" fill="none" stroke="#666"/>
<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 14}" text-anchor="middle">${isGaussian ? "Eb/N0, dB" : "channel probability"}</text>
<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">error rate</text>
${uncoded}${squares}<polyline points="${lineOf(exactAt)}" fill="none" stroke="${EXACT}" stroke-width="1.5"/>
<g fill="${SIMULATED}" stroke="${SIMULATED}" stroke-width="1.5">
${marks.join("\n")}
</g>
</svg>
`;
}
