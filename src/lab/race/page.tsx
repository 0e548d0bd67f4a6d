// The page that times Errata's two back ends against @zxing/library. This file shows the results, and contest.ts, which
// runs in worker.ts, does the timing.

import { barX, ruleX } from "@observablehq/plot";
import type { VNode } from "preact";
import { clamp, useSettings } from "../ui/address";
import { Chart } from "../ui/chart";
import { Problem, Section, Slider, Verdict } from "../ui/controls";
import { Table } from "../ui/table";
import { useWorker } from "../ui/worker";
import type { Lap } from "./contest";

const figure = (value: number): string => String(Number(value.toPrecision(3)));

export function RacePage(): VNode {
  const { values, bind } = useSettings({ errors: "16" });
  const errors = clamp(values.errors, 0, 16);
  const {
    report: laps = [],
    error,
    running,
    toggle,
  } = useWorker<Lap[]>(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }), { errors });
  const peer = laps.find(({ name }) => !name.startsWith("Errata"));
  const ratio = (lap: Lap): string => (peer ? figure(lap.megabytesPerSecond / peer.megabytesPerSecond) : "…");
  const marks = [barX(laps, { x: "megabytesPerSecond", y: "name", fill: "var(--blue)" }), ruleX([0])];
  return (
    <>
      <div class="controls">
        <Slider label={`Errors in each word: ${errors}`} max={16} {...bind("errors")} />
        <button onClick={toggle}>{running ? "Stop" : "Race again"}</button>
        <Problem text={error} />
      </div>
      <div class="results">
        <Verdict good={!error}>
          {peer
            ? `${laps[0].name}, ran at ${ratio(laps[0])} times the speed of ${peer.name}.`
            : running
              ? "Racing…"
              : "The race was stopped."}
        </Verdict>
        <Section title="Decoding RS(255, 223)">
          <Chart
            label="Speeds, as in the table below"
            options={{
              height: 170,
              marginLeft: 116,
              marginBottom: 40,
              x: { label: "MB/s", grid: true, ticks: 5 },
              y: { label: null, domain: laps.map(({ name }) => name) },
              marks,
            }}
          />
          <Table
            head={["Decoder", "MB/s", "Ratio"]}
            rows={laps.map((lap) => [lap.name, figure(lap.megabytesPerSecond), peer ? `${ratio(lap)}×` : "…"])}
          />
          <p class="note">
            Each decodes the same 2000 random words on one thread. MB/s counts message bytes, in the median round.
          </p>
        </Section>
      </div>
    </>
  );
}
