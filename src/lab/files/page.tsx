// The page that protects and repairs the user's own files with PAR2. This file takes them and offers the results, and
// worker.ts does the work.

import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { clamp, useSettings } from "../ui/address";
import { Problem, Section, Slider, Verdict } from "../ui/controls";
import { Table } from "../ui/table";
import { useWorker } from "../ui/worker";
import type { Report } from "./worker";

/** A name with nothing in it that is unseen, or that turns the text around it. */
const shown = (name: string): string => name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");

function Downloads({ files }: { files: File[] }): VNode {
  // With a type of its own, a file that is opened in a tab is never taken for a page of this site.
  const urls = useMemo(
    () => files.map((file) => URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }))),
    [files],
  );
  useEffect(
    () => () => {
      for (const url of urls) URL.revokeObjectURL(url);
    },
    [urls],
  );
  return (
    <Section title="Save these">
      <ul class="downloads">
        {files.map(({ name, size }, i) => (
          <li>
            <a href={urls[i]} download={name.split("/").pop()}>
              {shown(name)}
            </a>
            , {size} bytes
          </li>
        ))}
      </ul>
    </Section>
  );
}

function outcomeOf({ progress, layout, verification, downloads = [], problem }: Report): string {
  if (progress) return `Working: ${progress.stage}, ${Math.floor(100 * progress.fraction)}%`;
  if (layout)
    return `Keep these with your files. Any ${layout.recovery} of the files' ${layout.slices} slices can then be lost.`;
  if (verification?.ok) return "Every file is sound.";
  if (!verification || (problem && verification.repairable)) return "Nothing was made.";
  const { repairable, missingSlices, recoverySlices, lackingSlices } = verification;
  const state = `Slices lost: ${missingSlices}. Recovery slices: ${recoverySlices}.`;
  return repairable
    ? `${state} Files repaired: ${downloads.length}.`
    : `${state} Still needed: ${lackingSlices}. Add any more volumes that you have.`;
}

export function FilesPage(): VNode {
  const { values, bind } = useSettings({ percent: "10" });
  const percent = clamp(values.percent, 1, 100);
  const [{ files, turn }, setChosen] = useState({ files: [] as File[], turn: 0 });
  const isRepair = files.some(({ name }) => /\.par2$/i.test(name));
  const { report, error, running } = useWorker<Report>(
    () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
    files.length ? { files, turn, percent: isRepair ? 0 : percent } : undefined,
  );
  /** A file replaces an earlier one of its name. */
  const add = (list: FileList | null | undefined): void => {
    setChosen({
      files: [...new Map([...files, ...(list ?? [])].map((file) => [file.name, file])).values()],
      turn: turn + 1,
    });
  };
  const problem = error ?? (report?.verification?.repairable === false ? undefined : report?.problem);
  return (
    <>
      <div class="controls">
        <label
          class="drop"
          onDragOver={(event) => {
            event.preventDefault();
          }}
          onDrop={(event) => {
            event.preventDefault();
            add(event.dataTransfer?.files);
          }}
        >
          Drop files here, or choose them
          <input
            type="file"
            multiple
            onChange={({ currentTarget }) => {
              add(currentTarget.files);
              currentTarget.value = "";
            }}
          />
        </label>
        {!isRepair && (
          <Slider label={`Recovery: ${percent}% of the files' size`} min={1} max={100} {...bind("percent")} />
        )}
        <button
          disabled={!files.length}
          onClick={() => {
            setChosen({ files: [], turn: turn + 1 });
          }}
        >
          Start again
        </button>
        <Problem text={problem} />
      </div>
      <div class="results">
        <Verdict good={!error && !report?.problem}>
          {report
            ? outcomeOf(report)
            : running && files.length
              ? "Working…"
              : "Choose files to protect them. To check and repair files, choose their .par2 files with them."}
        </Verdict>
        {report?.notices?.map((notice) => (
          <p class="note">{notice}.</p>
        ))}
        {report?.downloads?.length ? <Downloads files={report.downloads} /> : null}
        {report?.verification ? (
          <Section title="As they came">
            <Table
              head={["File", "State", "Slices", "Lost"]}
              rows={report.verification.files.map((file) => [
                shown(file.name),
                file.status,
                file.slices,
                file.missingSlices,
              ])}
            />
          </Section>
        ) : files.length ? (
          <Section title="Chosen">
            <Table head={["File", "Bytes"]} rows={files.map(({ name, size }) => [shown(name), size])} />
          </Section>
        ) : null}
      </div>
    </>
  );
}
