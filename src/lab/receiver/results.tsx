// What the receiver made of a pass that was made here, and of a file.

import type { VNode } from "preact";
import { Section, Verdict } from "../ui/controls";
import { Download } from "../ui/download";
import { Table } from "../ui/table";
import type { Capture, Fate, Pass } from "./worker";

/** Each fate differs in its mark as well as in its colour: [CSS class, mark]. */
const MARKS: Record<Fate, [string, string]> = {
  repaired: ["mended", "✓"],
  regained: ["regained", "↻"],
  lost: ["gone", "✗"],
  wrong: ["gone", "!"],
};

const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;

export function PassResult({ pass, isCoded }: { pass: Pass; isCoded: boolean }): VNode {
  const { symbols, wrongSymbols, bytes, wrongBytes, fates } = pass;
  const [repaired, regained, wrong] = ["repaired", "regained", "wrong"].map(
    (fate) => fates.filter((one) => one === fate).length,
  );
  return (
    <>
      <Section title="The frames">
        <Verdict good={repaired + regained === fates.length}>
          {repaired + regained} of {fates.length} frames came back, bit for bit. Feedback gained {regained} of them.
          {wrong > 0 && ` ${wrong} more were wrong.`}
        </Verdict>
        <ol class="symbols" aria-label="Each frame's fate">
          {fates.map((fate, i) => (
            <li class={MARKS[fate][0]}>
              <small>{i}</small> {MARKS[fate][1]}
              <span class="unseen">{fate}</span>
            </li>
          ))}
        </ol>
        <p class="note">✓ repaired in one pass, ↻ regained by feedback, ✗ lost.</p>
      </Section>
      <Section title="1. The demodulator">
        <p>
          Each symbol is a number whose sign is the bit, and whose size tells how sure that is. Noise has turned the
          sign of {wrongSymbols} of the {symbols} symbols, which is {percent(wrongSymbols, symbols)}.
        </p>
      </Section>
      <Section title={isCoded ? "2. Viterbi" : "2. Hard decisions"}>
        <p>
          {isCoded
            ? "The Viterbi decoder finds the likeliest path through the convolutional code. Where it strays, it leaves a short burst of wrong bytes. "
            : "With no convolutional code, each bit is the sign of its symbol. "}
          {bytes
            ? `In the frames that came back, ${wrongBytes} of ${bytes} bytes were still wrong, which is ${percent(wrongBytes, bytes)}.`
            : "Too many bytes were still wrong for any frame to come back."}
        </p>
      </Section>
      <Section title="3. Reed–Solomon">
        <p>
          Interleaving shares each burst among the words of a frame, and each word repairs its own share. In {repaired}{" "}
          frames that was enough.
        </p>
      </Section>
      <Section title="4. Feedback">
        <p>
          When some words of a frame fail, the receiver decodes it again, and holds the bytes that it now knows fixed.
          That regained {regained} of the other {fates.length - repaired} frames.
        </p>
      </Section>
    </>
  );
}

export function CaptureResult({ capture: { summary, frames, output } }: { capture: Capture }): VNode {
  const { symbols, lost, corrections, esN0 = 0, markerSpacing } = summary;
  const hint = markerSpacing
    ? `Its markers lie ${markerSpacing} symbols apart, so check the frame's length and the interleaving.`
    : "It has no two clear markers, so check the format and the convolutional code.";
  const found = summary.frames
    ? `Frames: ${summary.frames}, in ${symbols} symbols. Bytes corrected: ${corrections}. Frames beyond repair: ${lost}. Es/N0 is about ${esN0.toFixed(1)} dB.`
    : `No frame in ${symbols} symbols. ${hint}`;
  const rows = frames.map((frame) => [
    frame.offset,
    frame.corrections,
    frame.passes,
    frame.esN0.toFixed(1),
    Array.from(frame.data.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" "),
  ]);
  return (
    <Section title="The frames">
      <Verdict good={!output || (summary.frames > 0 && !lost)}>
        {output ? found : `Working: ${summary.frames} frames so far`}
      </Verdict>
      {output && summary.frames > 0 && <Download file={output} />}
      {rows.length > 0 && <Table head={["Offset", "Corrected", "Passes", "Es/N0", "First bytes"]} rows={rows} />}
    </Section>
  );
}
