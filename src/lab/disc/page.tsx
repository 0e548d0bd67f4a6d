// The page that scratches a compact disc and shows each stage of the repair. Start here. media.ts makes the sound or
// picture, player.ts damages and decodes it, and byte-map.tsx and version.tsx draw the results.

import { encodeCIRC, concealSamples } from "errata/standards";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { clamp, useSettings } from "../ui/address";
import { Choice, Problem, Section, Slider, Switch, Verdict } from "../ui/controls";
import { ByteMap, WINDOW } from "./byte-map";
import { type Recording, SECONDS, landscape, music, readFile } from "./media";
import { playBack } from "./player";
import { Version } from "./version";

const DEFAULTS = {
  source: "music",
  place: "35",
  start: "150",
  length: "12",
  dust: "2",
  interleave: "on",
  conceal: "on",
};

function count(values: ArrayLike<number>, test: (value: number, index: number) => unknown): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) if (test(values[i], i)) total++;
  return total;
}

/** C1 passes a word on as erased if it failed, or if it needed two corrections, which may be a miscorrection. */
const isErased = (changes: number): boolean => changes < 0 || changes > 1;

export function DiscPage(): VNode {
  const { values, set, bind } = useSettings(DEFAULTS);
  const [own, setOwn] = useState<Recording | undefined>(undefined);
  const [problem, setProblem] = useState("");
  const source = values.source === "picture" || (values.source === "own" && own) ? values.source : "music";
  const recording = useMemo(
    () => (source === "own" && own ? own : source === "picture" ? landscape() : music()),
    [source, own],
  );
  const { kind, samples } = recording;
  const [interleave, conceal] = [values.interleave !== "off", values.conceal !== "off"];
  const first = Math.floor(((samples.length / 12 - WINDOW) * clamp(values.place, 0, 100)) / 100);
  const [start, length, dust] = [
    clamp(values.start, 0, WINDOW - 1),
    clamp(values.length, 0, WINDOW),
    clamp(values.dust, 0, 60),
  ];

  const disc = useMemo(() => encodeCIRC(samples, { delays: interleave }), [samples, interleave]);
  const played = useMemo(
    () => playBack(disc, { start: first + start, length, dust: dust / 1000 }, interleave),
    [disc, first, start, length, dust],
  );
  const { damaged, c1, c2, flags } = played;
  const repaired = useMemo(() => (conceal ? concealSamples(played.samples, flags) : played.samples), [played, conceal]);
  const lost = count(flags, Boolean);
  const unnoticed = count(played.samples, (sample, i) => sample !== samples[i] && !flags[i]);
  // Byte j of a C2 word comes from the C1 word 4j later.
  const erasedAt = (word: number, j: number): boolean => isErased(c1[first + word + (interleave ? 4 * j : 0)]);

  const open = (file: File | undefined): void => {
    if (!file) return;
    readFile(file).then(
      (read) => {
        setOwn(read);
        setProblem("");
        set({ source: "own" });
      },
      (error: unknown) => {
        setProblem((error as Error).message);
      },
    );
  };

  return (
    <>
      <div class="controls">
        <Choice
          label="On the disc"
          {...bind("source")}
          value={source}
          options={{ music: "Music", picture: "A picture", ...(own && { own: "Your file" }) }}
        />
        <label>
          Or your own picture, or the first {SECONDS} s of a WAV file
          <input
            type="file"
            accept="audio/*,image/*"
            onChange={(event) => {
              open(event.currentTarget.files?.[0]);
            }}
          />
        </label>
        <Problem text={problem} />
        <Slider label={`Scratch: ${length} frames`} max={WINDOW} {...bind("length")} />
        <Slider label={`Dust: ${dust / 10}% of the bytes`} max={60} {...bind("dust")} />
        <Slider label="Place on the disc" max={100} {...bind("place")} />
        <Switch label="Interleave" {...bind("interleave")} />
        <Switch label="Conceal lost samples" {...bind("conceal")} />
      </div>
      <div class="results">
        <Verdict good={!lost && !unnoticed}>
          {count(damaged, (byte, i) => byte !== disc[i])} bytes are damaged.{" "}
          {lost > 0 && `${lost} samples are flagged as lost${conceal ? ", and concealed" : ""}. `}
          {unnoticed > 0 && `${unnoticed} samples are wrong with no flag.`}
          {!lost && !unnoticed && "Everything came back, bit for bit."}
        </Verdict>
        <Section title="What the player puts out">
          <div class="three">
            <Version title="Original" kind={kind} samples={samples} first={first} />
            <Version title="Uncorrected" kind={kind} samples={played.uncorrected} first={first} />
            <Version title="Repaired" kind={kind} samples={repaired} first={first} />
          </div>
        </Section>
        <Section title="1. The disc">
          <p class="note">
            {WINDOW} frames of the track, each a column of 32 bytes. Drag across them to make a scratch.
          </p>
          <ByteMap
            label="Damaged bytes"
            rows={32}
            markAt={(t, j) => (damaged[32 * (first + t) + j] === disc[32 * (first + t) + j] ? undefined : "damaged")}
            onDrag={(from, frames) => {
              set({ start: String(from), length: String(frames) });
            }}
          />
        </Section>
        <Section title="2. C1 mends dust, and erases the rest">
          <p>
            On the whole disc: <span class="corrected">▪ {count(c1, (changes) => changes === 1)} words corrected</span>{" "}
            and <span class="flagged">━ {count(c1, isErased)} erased</span>.
          </p>
          <ByteMap
            label="Words after C1"
            rows={28}
            markAt={(t) => (isErased(c1[first + t]) ? "erased" : c1[first + t] ? "corrected" : undefined)}
          />
        </Section>
        <Section title="3. The de-interleaver spreads the erasures">
          <p>
            The worst word has{" "}
            <span class="flagged">━ {played.c2Erasures.reduce((a, b) => Math.max(a, b))} erased bytes</span>. C2 can
            fill in 4.
          </p>
          <ByteMap
            label="Erased bytes in the words of C2"
            rows={28}
            markAt={(t, j) => (erasedAt(t, j) ? "erased" : undefined)}
          />
        </Section>
        <Section title="4. C2 fills them in">
          <p>
            <span class="corrected">▪ {count(c2, (changes) => changes > 0)} words corrected</span> and{" "}
            <span class="lost">■ {count(c2, (changes) => changes < 0)} lost</span>.
          </p>
          <ByteMap
            label="Bytes after C2"
            rows={28}
            markAt={(t, j) => (erasedAt(t, j) ? (c2[first + t] < 0 ? "lost" : "corrected") : undefined)}
          />
        </Section>
      </div>
    </>
  );
}
