// The page that scratches a compact disc and shows each stage of the repair. Start here. media.ts makes the sound or
// picture, spiral.ts lays it on the disc, player.ts damages and decodes it, and the other files draw the results.

import { encodeCIRC, concealSamples } from "errata/standards";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { type Binding, clamp, useSettings } from "../ui/address";
import { Choice, Problem, Section, Slider, Switch, Verdict } from "../ui/controls";
import { WINDOW } from "./byte-map";
import { type Recording, SECONDS, landscape, music, readFile } from "./media";
import { count, playBack } from "./player";
import { Spiral, lineOf, runsOf } from "./spiral";
import { Stages } from "./stages";
import { Surface } from "./surface";
import { Version } from "./version";

const DEFAULTS = {
  source: "music",
  place: "35",
  start: "150",
  length: "12",
  /** A scratch drawn on the disc, which takes the place of the three above. */
  line: "",
  dust: "2",
  interleave: "on",
  conceal: "on",
};

const ACROSS = "20_-20_72_-72";
const ALONG = "-45_68_45_68";

/** Why a scratch of so many frames in a row was repaired or not. */
function reasonFor(longest: number, places: number, isLost: boolean, hasDust: boolean, interleave: boolean): string {
  if (!interleave)
    return isLost
      ? "With interleaving off, the codes cannot repair even one frame that is badly hit."
      : "With interleaving off, the codes can repair only light dust.";
  if (!isLost)
    return "The codes have repaired that. They bear about 15 in a row, which is why you wipe a disc outward and never in circles.";
  if (longest > 15)
    return "That is more than the 15 that the codes can repair, which is why you wipe a disc outward and never in circles.";
  const others = [hasDust && "the dust", places > 1 && "the hits nearby"].filter(Boolean).join(" and ");
  return `That alone could be repaired, but some of the same parity was spent on ${others}.`;
}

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
  const lastFirst = samples.length / 12 - WINDOW;
  const [start, length, dust] = [
    clamp(values.start, 0, WINDOW - 1),
    clamp(values.length, 0, WINDOW),
    clamp(values.dust, 0, 60),
  ];

  const line = lineOf(values.line);
  const spiral = useMemo(() => new Spiral(samples.length / 12), [samples]);
  const placed = Math.floor((lastFirst * clamp(values.place, 0, 100)) / 100);
  const scratched = useMemo(
    () => (line ? spiral.under(line) : new Uint8Array(spiral.frames).fill(1, placed + start, placed + start + length)),
    [spiral, values.line, placed, start, length],
  );
  const runs = runsOf(scratched);
  const worst = runs.reduce((a, b) => (b.length > a.length ? b : a), { start: placed, length: 0 });
  const first = line ? Math.max(0, Math.min(lastFirst, worst.start - 130)) : placed;

  // The disc is played both ways, to compare them.
  const discs = useMemo(() => [false, true].map((delays) => encodeCIRC(samples, { delays })), [samples]);
  const both = useMemo(
    () => discs.map((one, i) => playBack(one, { scratched, dust: dust / 1000 }, i > 0)),
    [discs, scratched, dust],
  );
  const [disc, played] = [discs[Number(interleave)], both[Number(interleave)]];
  const { damaged, flags } = played;
  const repaired = useMemo(() => (conceal ? concealSamples(played.samples, flags) : played.samples), [played, conceal]);
  const lost = count(flags, Boolean);
  const unnoticed = count(played.samples, (sample, i) => sample !== samples[i] && !flags[i]);
  const along = (name: "length" | "place"): Binding => ({
    value: values[name],
    onChange: (value) => {
      set({ [name]: value, line: "" });
    },
  });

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
        <Slider
          label={`Scratch: ${line ? worst.length : length} frames`}
          max={WINDOW}
          {...along("length")}
          value={String(line ? worst.length : length)}
        />
        <Slider label={`Dust: ${dust / 10}% of the bytes`} max={60} {...bind("dust")} />
        <Slider label="Place on the disc" max={100} {...along("place")} />
        <Switch label="Interleave" {...bind("interleave")} />
        <Switch label="Conceal lost samples" {...bind("conceal")} />
      </div>
      <div class="results">
        <Section title="The disc">
          <div class="beside">
            <Surface
              {...{ spiral, scratched, line }}
              onScratch={(drawn) => {
                set({
                  line: drawn
                    .flat()
                    .map((one) => Math.round(100 * one))
                    .join("_"),
                });
              }}
            />
            <div>
              <Verdict good={!lost && !unnoticed}>
                {count(damaged, (byte, i) => byte !== disc[i])} bytes are damaged.{" "}
                {lost > 0 && `${lost} samples are flagged as lost${conceal ? ", and concealed" : ""}. `}
                {unnoticed > 0 && `${unnoticed} samples are wrong with no flag.`}
                {!lost && !unnoticed && "Everything came back, bit for bit."}
              </Verdict>
              <p>
                <strong>Drag across the disc to scratch it.</strong> The recording is one spiral track, drawn here far
                wider than it is. The scratch hits it in {runs.length} {runs.length === 1 ? "place" : "places"}, for at
                most {worst.length} frames in a row.{" "}
                {reasonFor(worst.length, runs.length, lost + unnoticed > 0, dust > 0, interleave)}
              </p>
              <p class="row">
                <button
                  onClick={() => {
                    set({ line: ACROSS });
                  }}
                >
                  Scratch outward
                </button>
                <button
                  onClick={() => {
                    set({ line: ALONG });
                  }}
                >
                  Scratch along the track
                </button>
              </p>
            </div>
          </div>
        </Section>
        <Section title="What the player puts out">
          <div class="three">
            <Version title="Original" kind={kind} samples={samples} first={first} />
            <Version title="Uncorrected" kind={kind} samples={played.uncorrected} first={first} />
            <Version title="Repaired" kind={kind} samples={repaired} first={first} />
          </div>
        </Section>
        <Stages
          {...{ disc, played, first, interleave }}
          onDrag={(from, frames) => {
            set({ start: String(from), length: String(frames), line: "" });
          }}
        />
        <Section title="Why a very long scratch does no better with interleaving">
          <p>
            The present damage loses {count(both[1].flags, Boolean)} samples with interleaving, and{" "}
            {count(both[0].flags, Boolean)} without.{" "}
            <button
              onClick={() => {
                set({ line: "", start: "20", length: "200", dust: "0" });
              }}
            >
              Try 200 frames
            </button>
          </p>
          <p>
            Interleaving adds no parity. It only shares a scratch out among many words of C2, a quarter of its length to
            each. Up to 15 frames, that is at most the 4 bytes that a word can fill in, so on a clean disc nothing is
            lost. A longer scratch gives every word that it crosses more than 4, so they all fail, and about as many
            samples are lost as without interleaving.
          </p>
          <p>
            One gain is left: the lost samples lie scattered among good ones, so the player can guess them from their
            neighbours. Past 50 frames or so, the neighbours are lost too.
          </p>
        </Section>
      </div>
    </>
  );
}
