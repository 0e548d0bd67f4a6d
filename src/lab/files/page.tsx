// The page that protects and repairs the user's own files with PAR2. This file has the controls and the results. choose.ts takes the
// files, sets.ts matches them to their sets, and worker.ts does the work.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { clamp, useSettings } from "../ui/address";
import { Problem, Section, Slider, Verdict } from "../ui/controls";
import { Download } from "../ui/download";
import { Drop, FileInput } from "../ui/drop";
import { Table } from "../ui/table";
import { useWorker } from "../ui/worker";
import { type Chosen, fromDrop, fromList, isVolume, joined } from "./choose";
import { describeSet, outcomeOf } from "./outcome";
import type { Report, SetReport } from "./worker";

/** A name with nothing in it that is unseen, or that turns the text around it. */
const shown = (name: string): string => name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");

/** The choice outlasts a visit to another page of the lab, so that Back finds it as it was. */
let kept = { chosen: [] as Chosen[], turn: 0 };

function SetResult({ set, isAlone }: { set: SetReport; isAlone: boolean }): VNode {
  const rows = set.verification?.files.map((file) => [shown(file.name), file.status, file.slices, file.missingSlices]);
  return (
    <Section title={`As they came: ${shown(set.index)}`}>
      {!isAlone && <p>{shown(describeSet(set))}</p>}
      {set.notices.map((notice) => (
        <p class="note">{shown(notice)}.</p>
      ))}
      {rows && <Table head={["File", "State", "Slices", "Lost"]} rows={rows} />}
    </Section>
  );
}

export function FilesPage(): VNode {
  const { values, bind } = useSettings({ percent: "10" });
  const percent = clamp(values.percent, 1, 100);
  const [{ chosen, turn }, setChoice] = useState(kept);
  const [refusal, setRefusal] = useState<string | undefined>(undefined);
  const isRepair = chosen.some(isVolume);
  const { report, error } = useWorker<Report>(
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
    chosen.length ? { chosen, turn, percent: isRepair ? 0 : percent } : undefined,
  );
  const choose = (all: Chosen[]): void => {
    setRefusal(undefined);
    setChoice((kept = { chosen: all, turn: kept.turn + 1 }));
  };
  const add = (more: Chosen[]): void => {
    choose(joined(kept.chosen, more));
  };
  const onChoose = (files: File[]): void => {
    add(fromList(files));
  };
  const onDrop = (transfer: DataTransfer): void => {
    fromDrop(transfer).then(add, (failure: unknown) => {
      setRefusal((failure as Error).message);
    });
  };
  const bytes = chosen.reduce((sum, { file }) => sum + file.size, 0);
  const [isGood, outcome] = error
    ? [false, "Nothing was made."]
    : report
      ? outcomeOf(report, bytes)
      : [
          true,
          chosen.length
            ? "Working…"
            : "Choose files or folders to protect them. To check and repair files, choose their .par2 files with them.",
        ];
  const { download, sets, unchecked } = report ?? {};
  return (
    <>
      <div class="controls">
        <Drop multiple label="Drop files or folders here, or choose files" {...{ onChoose, onDrop }}>
          <FileInput isFolder label="Or choose a folder" onChoose={onChoose} />
        </Drop>
        {!isRepair && <Slider label={`Recovery: ${percent}% of the slices`} min={1} max={100} {...bind("percent")} />}
        <button
          disabled={!chosen.length}
          onClick={() => {
            choose([]);
          }}
        >
          Start again
        </button>
        <Problem text={shown(refusal ?? error ?? report?.problem ?? "")} />
      </div>
      <div class="results">
        <Verdict good={isGood}>{shown(outcome)}</Verdict>
        {!isRepair && chosen.some(({ wanted }) => wanted) && (
          <p class="note">
            Some files came with the same name, and have been numbered. To keep their paths, choose the folder that
            holds them.
          </p>
        )}
        {download && (
          <Section title="Save these">
            <Download isPrecious file={download.file} />
            <p class="note">
              Put what you save in the folder that holds what you chose. Unpack it there if it is a ZIP file.
            </p>
            <Table head={["File", "Bytes"]} rows={download.contents.map(([path, size]) => [shown(path), size])} />
          </Section>
        )}
        {sets?.map((set) => (
          <SetResult set={set} isAlone={sets.length === 1} />
        ))}
        {unchecked?.length ? (
          <Section title="In no set, and so not checked">
            <Table head={["File"]} rows={unchecked.map((path) => [shown(path)])} />
          </Section>
        ) : null}
        {!sets && chosen.length > 0 && (
          <Section title="Chosen">
            <Table head={["File", "Bytes"]} rows={chosen.map(({ path, file }) => [shown(path), file.size])} />
          </Section>
        )}
      </div>
    </>
  );
}
