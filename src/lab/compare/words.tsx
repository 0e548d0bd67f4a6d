// Word error rates on a channel that flips or erases bits. worker.ts computes the exact curves and runs the simulations.

import * as Plot from "@observablehq/plot";
import type { VNode } from "preact";
import { Chart } from "../ui/chart";
import { Section } from "../ui/controls";
import { Table } from "../ui/table";
import { useWorker } from "../ui/worker";
import { FRAME, Legend, STYLES, Toggle, limitMarks, withResults } from "./marks";
import type { Curve, Request } from "./worker";

function marksOf({ slot, exact, bound, points }: Curve): Plot.Markish[] {
  const { colour: stroke, symbol } = STYLES[slot];
  const visible = (line: Curve["exact"]): Curve["exact"] => line.filter(([, rate]) => rate > 1e-30);
  const seen = withResults(points)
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
    Plot.ruleX(seen, { x: "p", y1: "low", y2: "high", stroke, clip: true }),
    Plot.dot(seen, { x: "p", y: "wordErrorRate", fill: stroke, symbol, r: 4 }),
  ];
}

export function WordErrorRates(request: Request): VNode {
  const job = useWorker<Curve[]>(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }), {
    entries: request.entries,
    erasures: request.erasures,
  });
  const curves = job.report ?? [];
  const options: Plot.PlotOptions = {
    ...FRAME,
    x: {
      type: "log",
      domain: [0.001, 0.5],
      ticks: [0.001, 0.01, 0.1, 0.5],
      tickFormat: "~g",
      grid: true,
      label: `Probability that a bit is ${request.erasures ? "erased" : "flipped"}`,
    },
    y: { type: "log", domain: [1e-8, 1], ticks: 8, tickFormat: "~e", grid: true, label: "Word error rate" },
    marks: [
      ...curves.flatMap(({ name, limit, slot }) => limitMarks(name, limit, slot, "end")),
      ...curves.flatMap(marksOf),
    ],
  };
  const rows = curves.flatMap(({ name, points }) =>
    withResults(points).map(({ p, exact, result }) => [
      name,
      p,
      result.words,
      result.wordErrors,
      result.interval.map((end) => end.toExponential(1)).join(" to "),
      exact?.toExponential(2) ?? "",
    ]),
  );
  return (
    <div class="results">
      <Section title="Word error rates">
        <Legend
          entries={curves.map(({ slot, name, rate, limit }) => [
            slot,
            `${name}: rate ${rate.toFixed(2)}, capacity limit ${limit.toPrecision(3)}`,
          ])}
        />
        <Chart label="Word error rates, as in the table below" options={options} />
        <p class="note">
          Points are simulated, with 95% intervals, and solid lines are exact. A convolutional or LDPC code has no exact
          line. Dashes are the union bound, which the best possible decoder of a small binary code does not exceed.
          Right of a dotted line the channel's capacity is below the code's rate, so no code of that rate can be
          reliable, however long it is.
        </p>
        <Toggle job={job} />
      </Section>
      <Section title="Counts">
        <Table head={["Code", "p", "Words", "Lost", "95% interval", "Exact"]} rows={rows} />
      </Section>
    </div>
  );
}
