import type { Curve } from "./curves.js";

const [WIDTH, HEIGHT] = [640, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [72, 616, 64, 364];
const [SIMULATED, EXACT] = ["#b3401a", "#1f5fa8"];

const escape = (text: string): string =>
  text.replace(/[&<>"]|\p{Cc}/gu, (c) => (/\p{Cc}/u.test(c) ? " " : `&#${c.charCodeAt(0)};`));

/** The simulated rates with their intervals, and the exact curve, on log scales. */
export async function plotSvg(
  { name, channel, points: all }: Curve,
  exactAt: (p: number) => number | undefined,
): Promise<string> {
  const { scaleLog } = await import("d3-scale");
  const points = all.filter(({ probability }) => probability > 0);
  const [first, last] = [points.at(0)?.probability ?? 0.01, points.at(-1)?.probability ?? 0.01];
  const x = scaleLog([first / 1.15, Math.min(1, last * 1.15)], [LEFT, RIGHT]);
  const lowest = points.reduce((least, { wordErrors, interval }) => Math.min(least, interval[wordErrors ? 0 : 1]), 0.1);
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
  const line = Array.from({ length: 101 }, (_, i) => x.invert(LEFT + ((RIGHT - LEFT) * i) / 100)).flatMap((p) => {
    const exact = exactAt(Math.min(p, 1));
    return exact && exact >= y.domain()[0] ? `${at(x(p))},${at(y(exact))}` : [];
  });
  // A point with no errors has only an upper limit, which is drawn as a triangle.
  const marks = points.map(({ probability, wordErrors, wordErrorRate, interval: [low, high] }) =>
    wordErrors
      ? `<path d="M${at(x(probability))} ${at(y(low))}V${at(y(high))}"/><circle cx="${at(x(probability))}" cy="${at(y(wordErrorRate))}" r="3"/>`
      : `<path d="M${at(x(probability) - 5)} ${at(y(high))}h10l-5 9z" fill="#fff"/>`,
  );
  const title = escape(`${name} on the ${channel} channel`);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" role="img">
<title>${title}</title>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>
<text x="${LEFT}" y="26" font-size="16">${title}</text>
<text x="${LEFT}" y="48"><tspan fill="${SIMULATED}">● simulated, with 95% interval</tspan><tspan dx="16" fill="${SIMULATED}">▽ no errors: upper limit</tspan><tspan dx="16" fill="${EXACT}">— exact</tspan></text>
${grid.join("\n")}
<rect x="${LEFT}" y="${TOP}" width="${RIGHT - LEFT}" height="${BOTTOM - TOP}" fill="none" stroke="#666"/>
<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 14}" text-anchor="middle">channel probability</text>
<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">word error rate</text>
<polyline points="${line.join(" ")}" fill="none" stroke="${EXACT}" stroke-width="1.5"/>
<g fill="${SIMULATED}" stroke="${SIMULATED}" stroke-width="1.5">
${marks.join("\n")}
</g>
</svg>
`;
}
