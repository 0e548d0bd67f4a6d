// What the two comparisons share: each code's look, and the line at the channel's capacity.

import * as Plot from "@observablehq/plot";
import type { Simulation } from "errata";
import type { VNode } from "preact";
import { Problem } from "../ui/controls";
import type { Job } from "../ui/worker";

export const STYLES = [
  { colour: "var(--blue)", symbol: "circle", glyph: "●" },
  { colour: "var(--amber)", symbol: "square", glyph: "■" },
  { colour: "var(--green)", symbol: "triangle", glyph: "▲" },
];

export const FRAME = { height: 400, marginLeft: 48, marginTop: 28, marginBottom: 42 };

/** The points that have been simulated so far. */
export function withResults<Point extends { result?: Simulation }>(
  points: Point[],
): (Point & { result: Simulation })[] {
  return points.flatMap((point) => (point.result ? { ...point, result: point.result } : []));
}

/** A dotted line with its name in words, so that nothing on it looks like a measurement. */
export function limitMarks(name: string, limit: number, index: number, textAnchor: "start" | "end"): Plot.Markish[] {
  const { colour } = STYLES[index];
  const place = {
    x: Plot.identity,
    frameAnchor: "bottom",
    textAnchor,
    dx: textAnchor === "end" ? -4 : 4,
    dy: -6 - 15 * index,
  } as const;
  return [
    Plot.ruleX([limit], { stroke: colour, strokeDasharray: "1 3", clip: true }),
    Plot.text([limit], {
      ...place,
      text: () => `limit for ${name.slice(name.indexOf("("))}`,
      fill: colour,
      stroke: "var(--card)",
      clip: true,
    }),
  ];
}

export function Legend({ entries }: { entries: [slot: number, text: string][] }): VNode {
  return (
    <p class="row">
      {entries.map(([i, entry]) => (
        <span style={{ color: STYLES[i].colour }}>
          {STYLES[i].glyph} {entry}
        </span>
      ))}
    </p>
  );
}

export function Toggle({ job: { running, toggle, error } }: { job: Job<unknown> }): VNode {
  return (
    <>
      <button onClick={toggle}>{running ? "Stop simulating" : "Simulate again"}</button>
      <Problem text={error} />
    </>
  );
}
