// The page that turns a satellite's soft symbols into frames. This file has the controls, worker.ts does the work, and
// results.tsx shows it.

import type { SoftFormat } from "errata";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { clamp, useSettings } from "../ui/address";
import { Choice, Problem, Slider, Switch, TextBox, Verdict } from "../ui/controls";
import { Drop } from "../ui/drop";
import { useWorker } from "../ui/worker";
import { CaptureResult, PassResult } from "./results";
import type { Report, Request } from "./worker";

/** `signal` is Eb/N0 in tenths of a decibel. */
const DEFAULTS = { signal: "18", length: "892", depth: "4", errors: "16", coded: "on", randomised: "on", format: "s8" };
const FORMATS = { s8: "Signed bytes", u8: "Unsigned bytes", f32: "32-bit floats" };

export function ReceiverPage(): VNode {
  const { values, bind } = useSettings(DEFAULTS);
  const [{ file, turn }, setChosen] = useState<{ file?: File; turn: number }>({ turn: 0 });
  const choose = (files: ArrayLike<File>): void => {
    setChosen({ file: Array.from(files).at(0), turn: turn + 1 });
  };
  const ebN0 = clamp(values.signal, 0, 80) / 10;
  const isCoded = values.coded !== "off";
  const request: Request & { turn: number } = {
    link: {
      frameLength: Number(values.length),
      interleave: Number(values.depth),
      errors: values.errors === "8" ? 8 : 16,
      convolutional: isCoded,
      randomised: values.randomised !== "off",
    },
    source: file ? { file, format: values.format as SoftFormat } : { ebN0 },
    turn,
  };
  const { report, error } = useWorker<Report>(
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
    request,
  );
  const problem = error ?? report?.problem;
  return (
    <>
      <div class="controls">
        {file ? (
          <>
            <Choice label="The file holds" {...bind("format")} options={FORMATS} />
            <button
              onClick={() => {
                choose([]);
              }}
            >
              Make a pass instead
            </button>
          </>
        ) : (
          <Slider label={`Signal: Eb/N0 of ${ebN0.toFixed(1)} dB`} max={80} {...bind("signal")} />
        )}
        <Drop
          label="Drop a file of soft symbols, or choose one"
          onChoose={choose}
          onDrop={({ files }) => {
            choose(files);
          }}
        />
        <div class="pair">
          <TextBox numeric label="Frame bytes" {...bind("length")} />
          <TextBox numeric label="Interleaving" {...bind("depth")} />
        </div>
        <Choice label="Bytes that a word repairs" {...bind("errors")} options={{ 16: "16", 8: "8" }} />
        <Switch label="Convolutional code" {...bind("coded")} />
        <Switch label="Randomised" {...bind("randomised")} />
        <Problem text={problem} />
      </div>
      <div class="results">
        {report?.pass ? (
          <PassResult pass={report.pass} isCoded={isCoded} />
        ) : report?.capture ? (
          <CaptureResult capture={report.capture} />
        ) : (
          <Verdict good={!problem}>{problem ? "Nothing was received." : "Working…"}</Verdict>
        )}
      </div>
    </>
  );
}
