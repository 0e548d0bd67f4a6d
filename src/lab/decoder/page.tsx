// The page on which the reader damages one word and steps through its decoding. This file has the controls and the
// word, and steps.tsx explains each step.

import type { LinearCode } from "errata";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { createCode } from "../codes";
import { type Settings, attempt, clamp, useSettings } from "../ui/address";
import { CodePicker } from "../ui/code-picker";
import { Section, TextBox, Verdict } from "../ui/controls";
import { stepsOf } from "./steps";

const DEFAULTS = { code: "rs:15,9", message: "Hi!?", wrong: "2.11", erased: "", step: "1" };

/** The bits of a text's UTF-8, cut or filled with zeros to k symbols. */
function messageOf(text: string, { k, alphabet: { degree } }: LinearCode): number[] {
  const bits = Array.from(new TextEncoder().encode(text), (byte) => byte.toString(2).padStart(8, "0"))
    .join("")
    .padEnd(k * degree, "0");
  return Array.from({ length: k }, (_, i) => parseInt(bits.slice(i * degree, (i + 1) * degree), 2));
}

function Decoding({
  code,
  settings: { values, set },
}: {
  code: LinearCode;
  settings: Settings<keyof typeof DEFAULTS>;
}): VNode {
  const places = (list: string): number[] => [...new Set(list.match(/\d+/g)?.map(Number))].filter((i) => i < code.n);
  const erasures = places(values.erased);
  const wrong = places(values.wrong).filter((i) => !erasures.includes(i));
  const sent = [...code.encode(messageOf(values.message, code))];
  const word = sent.map((symbol, i) =>
    erasures.includes(i) ? 0 : wrong.includes(i) ? symbol ^ (1 + ((37 * i + 4) % (code.alphabet.order - 1))) : symbol,
  );
  const decoded = code.tryDecode(word, { erasures });
  const isRight = decoded?.codeword.every((symbol, i) => symbol === sent[i]) ?? false;
  const steps = stepsOf(code, word, erasures);
  if (decoded) steps.push(["Result", `The decoder's message is ${decoded.message.join(" ")}.`]);
  const shown = clamp(values.step, 1, steps.length);

  const cycle = (i: number): void => {
    const without = (list: number[]): number[] => list.filter((other) => other !== i);
    set({
      wrong: (wrong.includes(i) || erasures.includes(i) ? without(wrong) : [...wrong, i]).join("."),
      erased: (wrong.includes(i) ? [...erasures, i] : without(erasures)).join("."),
    });
  };
  return (
    <div class="results">
      <Verdict good={isRight}>
        {isRight
          ? decoded?.positions.length
            ? `Repaired at ${decoded.positions.join(", ")}. This is the word that was sent.`
            : "Nothing needed changing."
          : decoded
            ? "Miscorrected: the damage lies close to another codeword, so the decoder returns that one and cannot know."
            : "Beyond repair, and the decoder says so."}
      </Verdict>
      <Section title="The received word">
        <p class="note">
          Press a symbol to make it wrong (✗), again to erase it (?), and again to restore it. Round ones are parity. An
          error costs 2 and an erasure 1: this damage costs {2 * wrong.length + erasures.length}, and the code can bear{" "}
          {code.designDistance - 1}.
        </p>
        <div class="symbols">
          {word.map((symbol, i) => {
            const state = erasures.includes(i) ? "erased" : wrong.includes(i) ? "wrong" : "sound";
            return (
              <button
                class={`${state} ${i < code.k ? "" : "parity"}`}
                onClick={() => {
                  cycle(i);
                }}
              >
                <small>
                  <span class="unseen">Position </span>
                  {i}
                  <span class="unseen">: {state}, </span>
                </small>
                {state === "erased" ? "?" : state === "wrong" ? `✗${symbol}` : symbol}
              </button>
            );
          })}
        </div>
      </Section>
      <p class="row">
        <button
          disabled={shown === 1}
          onClick={() => {
            set({ step: String(shown - 1) });
          }}
        >
          Back
        </button>
        Step {shown} of {steps.length}
        <button
          disabled={shown === steps.length}
          onClick={() => {
            set({ step: String(shown + 1) });
          }}
        >
          Next step
        </button>
      </p>
      {steps.slice(shown - 1, shown).map(([title, explanation, figures]) => (
        <Section key={title} title={title}>
          <p>{explanation}</p>
          {figures}
        </Section>
      ))}
    </div>
  );
}

export function DecoderPage(): VNode {
  const settings = useSettings(DEFAULTS);
  const { value, error } = useMemo(() => attempt(() => createCode(settings.values.code)), [settings.values.code]);
  return (
    <>
      <div class="controls">
        <CodePicker label="Code" {...settings.bind("code")} error={error} />
        <TextBox label="Message" {...settings.bind("message")} />
        {value && <p class="note">One word holds the first {value.code.k * value.code.alphabet.degree} bits of it.</p>}
        <button
          onClick={() => {
            settings.set({ wrong: "", erased: "" });
          }}
        >
          Undo all damage
        </button>
      </div>
      {value && <Decoding code={value.code} settings={settings} />}
    </>
  );
}
