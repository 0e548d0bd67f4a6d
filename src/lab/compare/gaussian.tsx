// Bit error rates against Eb/N0, with hard and soft decoders.

import * as Plot from "@observablehq/plot";
import { awgn } from "errata";
import type { VNode } from "preact";
import { Chart } from "../ui/chart";
import { Section } from "../ui/controls";
import { Table } from "../ui/table";
import { useWorker } from "../ui/worker";
import type { Entry } from "./entrants";
import type { GaussianCurve } from "./gaussian-worker";
import { FRAME, Legend, STYLES, Toggle, limitMarks, withResults } from "./marks";

/** A rate from fewer lost words than this is mostly chance. */
const MIN_ERRORS = 5;

function marksOf({ slot, points }: GaussianCurve): Plot.Markish[] {
  const { colour: stroke, symbol } = STYLES[slot];
  return [false, true].flatMap((isSoft) => {
    const seen = withResults(points)
      .filter((point) => point.isSoft === isSoft && point.result.wordErrors >= MIN_ERRORS && point.result.bitErrorRate)
      .map(({ ebN0, result }) => [ebN0, result.bitErrorRate]);
    return [
      Plot.line(seen, { stroke, strokeDasharray: isSoft ? undefined : "5 4", clip: true }),
      Plot.dot(seen, { stroke, fill: isSoft ? stroke : "var(--card)", symbol, r: 4 }),
    ];
  });
}

export function BitErrorRates({ entries }: { entries: Entry[] }): VNode {
  const job = useWorker<GaussianCurve[]>(
    () => new Worker(new URL("./gaussian-worker.ts", import.meta.url), { type: "module" }),
    { entries },
  );
  const curves = job.report ?? [];
  const uncoded = Array.from({ length: 45 }, (_, i) => [
    i / 4 - 1,
    awgn({ ebN0: i / 4 - 1, rate: 1 }).bitErrorProbability,
  ]);
  const options: Plot.PlotOptions = {
    ...FRAME,
    x: { domain: [-1, 10], grid: true, label: "Eb/N0, dB" },
    y: { type: "log", domain: [1e-7, 1], ticks: 7, tickFormat: "~e", grid: true, label: "Bit error rate" },
    marks: [
      Plot.line(uncoded, { stroke: "var(--faint)", strokeWidth: 1 }),
      Plot.text([uncoded[36]], { text: () => "no code", fill: "var(--faint)", textAnchor: "start", dx: 6, dy: -6 }),
      ...curves.flatMap(({ name, limit, slot }) => limitMarks(name, limit, slot, "start")),
      ...curves.flatMap(marksOf),
    ],
  };
  const rows = curves.flatMap(({ name, points }) =>
    withResults(points)
      .sort((a, b) => Number(a.isSoft) - Number(b.isSoft) || a.ebN0 - b.ebN0)
      .map(({ ebN0, isSoft, result }) => [
        name,
        isSoft ? "soft" : "hard",
        ebN0,
        result.words,
        result.wordErrors,
        (result.bitErrorRate ?? 0).toExponential(2),
      ]),
  );
  return (
    <div class="results">
      <Section title="Bit error rates">
        <Legend
          entries={curves.map(({ slot, name, rate, method }) => [
            slot,
            `${name}: rate ${rate.toFixed(2)}, soft by ${method}`,
          ])}
        />
        <Chart label="Bit error rates, as in the table below" options={options} />
        <p class="note">
          Eb/N0 is the energy spent on each bit of the message, over the noise, so a code pays for its parity. Dashed
          lines are hard decoders, which get each bit as 0 or 1. Solid lines are soft decoders, which also get how sure
          it is. The further left a curve lies, the less power the same rate of errors takes. Left of a dotted line, no
          code of that rate can be reliable, however long it is.
        </p>
        <Toggle job={job} />
      </Section>
      <Section title="Counts">
        <Table head={["Code", "Decoder", "Eb/N0", "Words", "Lost", "Bit error rate"]} rows={rows} />
      </Section>
    </div>
  );
}
