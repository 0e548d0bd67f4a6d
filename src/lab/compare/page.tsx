// The page that plots the error rates of up to three codes. This file has the controls. words.tsx has the chart for channels
// that flip or erase bits, and gaussian.tsx the one for noise.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { attempt, useSettings } from "../ui/address";
import { CodePicker } from "../ui/code-picker";
import { Choice } from "../ui/controls";
import { ALL_FAMILIES, entrantOf } from "./entrants";
import { BitErrorRates } from "./gaussian";
import { WordErrorRates } from "./words";

const SLOTS = ["a", "b", "c"] as const;
const CHANNELS = { bsc: "Flips bits", bec: "Erases bits", awgn: "Adds noise (Eb/N0)" };

const DEFAULTS = { a: "hamming:3", b: "bch:63,36", c: "rs:63,37", aBy: "", bBy: "", cBy: "", channel: "bsc" };

export function ComparePage(): VNode {
  const { values, bind } = useSettings(DEFAULTS);
  const all = SLOTS.map((name, slot) => ({ slot, code: values[name], decoder: values[`${name}By`] }));
  const checked = useMemo(
    () => all.map((entry) => (entry.code.startsWith("none") ? undefined : attempt(() => entrantOf(entry)))),
    [JSON.stringify(all)],
  );
  const entries = all.filter(({ slot }) => checked[slot]?.value);
  const channel = Object.hasOwn(CHANNELS, values.channel) ? values.channel : "bsc";
  return (
    <>
      <div class="controls">
        <Choice label="Channel" {...bind("channel")} value={channel} options={CHANNELS} />
        {SLOTS.map((name, slot) => {
          const [label, { value: entrant, error } = {}] = [name.toUpperCase(), checked[slot]];
          return (
            <CodePicker optional families={ALL_FAMILIES} label={`Code ${label}`} {...bind(name)} error={error}>
              {entrant && (channel === "awgn" || !entrant.linear) && (
                <Choice
                  label={`Soft decoder ${label}`}
                  {...bind(`${name}By`)}
                  value={entrant.method}
                  options={entrant.methods}
                />
              )}
            </CodePicker>
          );
        })}
      </div>
      {channel === "awgn" ? (
        <BitErrorRates entries={entries} />
      ) : (
        <WordErrorRates entries={entries} erasures={channel === "bec"} />
      )}
    </>
  );
}
