// The page on which the reader damages one word and steps through its decoding. This file has the controls and the
// word, steps.tsx explains each step, and result.tsx shows the last.

import { type LinearCode, informationSet } from "errata";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { createCode } from "../codes";
import { type Settings, attempt, clamp, useSettings } from "../ui/address";
import { CodePicker } from "../ui/code-picker";
import { Section, TextBox } from "../ui/controls";
import { Formula } from "../ui/formula";
import { power } from "./notation";
import { Result, messageOf } from "./result";
import { stepsOf } from "./steps";

const DEFAULTS = { code: "rs:15,9", message: "Hi!?", wrong: "2.11", erased: "", step: "1" };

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
  const data = useMemo(() => informationSet(code), [code]);
  const steps = stepsOf(code, word, erasures);
  steps.push(["Result", "", <Result {...{ code, sent, word, erasures, data, decoded }} />]);
  const shown = clamp(values.step, 1, steps.length);

  const cycle = (i: number): void => {
    const without = (list: number[]): number[] => list.filter((other) => other !== i);
    set({
      wrong: (wrong.includes(i) || erasures.includes(i) ? without(wrong) : [...wrong, i]).join("."),
      erased: (wrong.includes(i) ? [...erasures, i] : without(erasures)).join("."),
    });
  };
  return (
    <div class="stack">
      <Section title="The received word">
        <p class="note">
          Press a symbol to make it wrong (✗), again to erase it (?), and again to restore it. Round ones are parity.
          The decoder is told where the erasures are, but not the errors. So an error costs it 2 and an erasure 1, of
          the {code.designDistance - 1} that it can bear.
        </p>
        <div class="symbols">
          {word.map((symbol, i) => {
            const state = erasures.includes(i) ? "erased" : wrong.includes(i) ? "wrong" : "sound";
            return (
              <button
                class={`${state} ${data.includes(i) ? "" : "parity"}`}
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
                {code.alphabet.order > 2 && (
                  <small>
                    <Formula text={` ${power(code.alphabet, symbol)}`} />
                  </small>
                )}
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
        <button
          disabled={shown === steps.length}
          onClick={() => {
            set({ step: "9" });
          }}
        >
          Skip to the end
        </button>
      </p>
      {steps.slice(shown - 1, shown).map(([title, explanation, figures]) => (
        <Section key={title} title={title}>
          {explanation && (
            <p>
              <Formula text={explanation} />
            </p>
          )}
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
