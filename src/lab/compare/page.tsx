// The page that plots the error rates of up to three codes. This file has the controls. words.tsx has the chart for channels
// that flip or erase bits, and gaussian.tsx the one for noise.

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { createCode } from "../codes";
import { attempt, useSettings } from "../ui/address";
import { CodePicker } from "../ui/code-picker";
import { Choice } from "../ui/controls";
import { BitErrorRates } from "./gaussian";
import { WordErrorRates } from "./words";

const SLOTS = ["a", "b", "c"] as const;
const CHANNELS = { bsc: "Flips bits", bec: "Erases bits", awgn: "Adds noise (Eb/N0)" };

export function ComparePage(): VNode {
  const { values, bind } = useSettings({ a: "hamming:3", b: "bch:63,36", c: "rs:63,37", channel: "bsc" });
  const names = SLOTS.map((slot) => values[slot]);
  const checked = useMemo(
    () => names.map((name) => (name.startsWith("none") ? undefined : attempt(() => createCode(name)))),
    names,
  );
  const codes = names.filter((_, i) => checked[i]?.value);
  const channel = Object.hasOwn(CHANNELS, values.channel) ? values.channel : "bsc";
  return (
    <>
      <div class="controls">
        <Choice label="Channel" {...bind("channel")} value={channel} options={CHANNELS} />
        {SLOTS.map((slot, i) => (
          <CodePicker optional label={`Code ${slot.toUpperCase()}`} {...bind(slot)} error={checked[i]?.error} />
        ))}
      </div>
      {channel === "awgn" ? (
        <BitErrorRates codes={codes} />
      ) : (
        <WordErrorRates codes={codes} erasures={channel === "bec"} />
      )}
    </>
  );
}
