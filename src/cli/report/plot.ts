import { awgn } from "../../index.js";
import { axesFor, escape, pointsOf } from "./axes.js";
import type { Curve } from "./curves.js";

const [SIMULATED, EXACT, BITS] = ["#b3401a", "#1f5fa8", "#26713d"];
/** The curves of a comparison differ in their dashes as well as in their colours. */
const COLOURS = [SIMULATED, EXACT, BITS, "#7a3fa0", "#8a6400", "#00757d", "#333333"];
const DASHES = ["none", "7 3", "2 3", "9 3 2 3"];

/** One curve: the simulated rates of words and bits, and the exact curve. */
export async function plotSvg(curve: Curve, exactAt: (p: number) => number | undefined): Promise<string> {
  const { name, channel, decoder } = curve;
  const { place, lineOf, marksOf, svg } = await axesFor([curve]);
  const uncoded =
    channel === "awgn"
      ? `<polyline points="${lineOf((esN0) => awgn({ esN0 }).bitErrorProbability)}" fill="none" stroke="${BITS}" stroke-dasharray="5 4"/>\n`
      : "";
  const squares = pointsOf(curve)
    .map(({ level, bitErrorRate }) =>
      bitErrorRate ? `<path d="M${place(level, bitErrorRate, -3)}h6v6h-6z" fill="${BITS}"/>\n` : "",
    )
    .join("");
  const legend = [
    [SIMULATED, "● words, with 95% interval"],
    [SIMULATED, "▽ none: upper limit"],
    [EXACT, decoder ? "— hard decoding" : "— exact"],
    ...(squares ? [[BITS, "■ bits"]] : []),
    ...(uncoded ? [[BITS, "- - uncoded"]] : []),
  ].map(([colour, text], i) => `<tspan dx="${i ? 14 : 0}" fill="${colour}">${text}</tspan>`);
  const exact = `<polyline points="${lineOf(exactAt)}" fill="none" stroke="${EXACT}" stroke-width="1.5"/>`;
  const title = `${name} on the ${channel} channel${decoder ? `, by ${decoder}` : ""}`;
  return svg(title, [legend.join("")], `${uncoded}${squares}${exact}\n${marksOf(curve, SIMULATED)}`);
}

/** The word error rates of several curves. Each has its number at its last point, and its name below the plot. */
export async function plotComparison(curves: Curve[]): Promise<string> {
  const { place, marksOf, svg } = await axesFor(curves);
  const colourOf = (i: number): string => COLOURS[i % COLOURS.length];
  const lines = curves.map((curve, i) => {
    const seen = pointsOf(curve).filter(({ wordErrors }) => wordErrors);
    const places = seen.map(({ level, wordErrorRate }) => place(level, wordErrorRate));
    const label = places.length
      ? `<text transform="translate(${places[places.length - 1]})" x="7" y="4" fill="${colourOf(i)}">${i + 1}</text>`
      : "";
    return `<polyline points="${places.join(" ")}" fill="none" stroke="${colourOf(i)}" stroke-dasharray="${DASHES[i % DASHES.length]}"/>${label}\n${marksOf(curve, colourOf(i))}`;
  });
  const names = curves.map(
    ({ name, decoder = "hard" }, i) =>
      `<tspan fill="${colourOf(i)}">● ${i + 1}: ${escape(`${name}, by ${decoder}`)}</tspan>`,
  );
  const title = `Word error rates on the ${curves[0].channel} channel`;
  return svg(
    title,
    ["● simulated, with 95% interval, and joined by lines; ▽ no error: upper limit", ...names],
    lines.join("\n"),
  );
}
