// The page that plots the word error rates of up to three codes. This file has the controls and the chart, and
// worker.ts computes the exact curves and runs the simulations.

import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { createCode } from "../codes";
import { attempt, useSettings } from "../ui/address";
import { Chart } from "../ui/chart";
import { CodePicker } from "../ui/code-picker";
import { Choice, Problem, Section } from "../ui/controls";
import { Table } from "../ui/table";
import { useWorker } from "../ui/worker";
import type { Curve, Request } from "./worker";

const SLOTS = ["a", "b", "c"] as const;
const STYLES = [
  { colour: "var(--blue)", symbol: "circle", glyph: "●" },
  { colour: "var(--amber)", symbol: "square", glyph: "■" },
  { colour: "var(--green)", symbol: "triangle", glyph: "▲" },
];

function marksOf({ exact, bound, points, limit }: Curve, index: number): Plot.Markish[] {
  const { colour: stroke, symbol, glyph } = STYLES[index];
  const visible = (line: Curve["exact"]): Curve["exact"] => line.filter(([, rate]) => rate > 1e-30);
  const seen = points
    .filter(({ result }) => result.wordErrors)
    .map(
      ({
        p,
        result: {
          wordErrorRate,
          interval: [low, high],
        },
      }) => ({ p, wordErrorRate, low, high }),
    );
  return [
    Plot.line(visible(exact), { stroke, clip: true }),
    Plot.line(visible(bound), { stroke, strokeDasharray: "5 4", strokeWidth: 1, clip: true }),
    Plot.ruleX([limit], { stroke, strokeDasharray: "1 3", clip: true }),
    Plot.text([limit], {
      x: Plot.identity,
      frameAnchor: "bottom",
      dy: -4 - 14 * index,
      text: () => glyph,
      fill: stroke,
      clip: true,
    }),
    Plot.ruleX(seen, { x: "p", y1: "low", y2: "high", stroke, clip: true }),
    Plot.dot(seen, { x: "p", y: "wordErrorRate", fill: stroke, symbol, r: 4 }),
  ];
}

export function ComparePage(): VNode {
  const { values, bind } = useSettings({ a: "hamming:3", b: "bch:63,36", c: "rs:63,37", channel: "bsc" });
  const names = SLOTS.map((slot) => values[slot]);
  const checked = useMemo(
    () => names.map((name) => (name.startsWith("none") ? undefined : attempt(() => createCode(name)))),
    names,
  );
  const request: Request = { codes: names.filter((_, i) => checked[i]?.value), erasures: values.channel === "bec" };
  const {
    report: curves = [],
    error,
    running,
    toggle,
  } = useWorker<Curve[]>(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }), request);
  const options: Plot.PlotOptions = {
    height: 400,
    marginLeft: 48,
    marginTop: 28,
    marginBottom: 42,
    x: {
      type: "log",
      domain: [0.001, 0.5],
      ticks: [0.001, 0.01, 0.1, 0.5],
      tickFormat: "~g",
      grid: true,
      label: `Probability that a bit is ${request.erasures ? "erased" : "flipped"}`,
    },
    y: { type: "log", domain: [1e-8, 1], ticks: 8, tickFormat: "~e", grid: true, label: "Word error rate" },
    marks: curves.flatMap(marksOf),
  };
  const rows = curves.flatMap(({ name, points }) =>
    points.map(({ p, exact, result }) => [
      name,
      p,
      result.words,
      result.wordErrors,
      result.interval.map((end) => end.toExponential(1)).join(" to "),
      exact.toExponential(2),
    ]),
  );
  return (
    <>
      <div class="controls">
        {SLOTS.map((slot, i) => (
          <CodePicker optional label={`Code ${slot.toUpperCase()}`} {...bind(slot)} error={checked[i]?.error} />
        ))}
        <Choice
          label="Channel"
          {...bind("channel")}
          value={request.erasures ? "bec" : "bsc"}
          options={{ bsc: "Flips bits", bec: "Erases bits" }}
        />
        <button onClick={toggle}>{running ? "Stop simulating" : "Simulate again"}</button>
        <Problem text={error} />
      </div>
      <div class="results">
        <Section title="Word error rates">
          <p class="row">
            {curves.map(({ name, rate, limit }, i) => (
              <span style={{ color: STYLES[i].colour }}>
                {STYLES[i].glyph} {name}: rate {rate.toFixed(2)}, capacity limit {limit.toPrecision(3)}
              </span>
            ))}
          </p>
          <Chart label="Word error rates, as in the table below" options={options} />
          <p class="note">
            Points are simulated, with 95% intervals, and solid lines are exact. Dashes are the union bound for the best
            possible decoder of a small binary code. Right of a dotted line, the channel's capacity is below the code's
            rate.
          </p>
        </Section>
        <Section title="Counts">
          <Table head={["Code", "p", "Words", "Lost", "95% interval", "Exact"]} rows={rows} />
        </Section>
      </div>
    </>
  );
}
