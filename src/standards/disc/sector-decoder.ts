// Repairs one sector by its P and Q codes in turn. Each word has two bytes of parity, so it corrects one error or two
// erasures, and a worse word is often miscorrected. The EDC judges the result.

import { range } from "../../algebra/integers.js";
import { countFailures } from "../../backend/engine/pieces.js";
import { type Corrector, correctorOf } from "../../backend/engine/staged.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { engineOf } from "../../codes/core/codec.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { lazy } from "../../support/cache.js";
import type { Bytes } from "../../support/symbols.js";
import { type Edc, LAYOUTS, MODE, SYNC, type SectorType } from "./sector.js";

/** The places in a sector of the bytes of its 86 P words, and of its 52 Q words. */
const placeTables = /* @__PURE__ */ lazy(() =>
  [
    range(0, 86).flatMap((p) => range(0, 26).map((i) => 12 + p + 86 * i)),
    range(0, 52).flatMap((q) => [
      ...range(0, 43).map((i) => 12 + (q & 1) + ((86 * (q >> 1) + 88 * i) % 2236)),
      2248 + q,
      2300 + q,
    ]),
  ].map((places) => Uint16Array.from(places)),
);

/** Miscorrections can undo each other for ever. */
const MAX_PASSES = 24;

interface Direction {
  n: number;
  places: Uint16Array;
  correct: Corrector;
}

/** Decodes every word of one direction, and clears the flags of those that it settles. `corrections` is as a batch has it. */
function pass(
  { n, places, correct }: Direction,
  sector: Bytes,
  flags: Bytes,
): { isChanged: boolean; corrections: Int32Array } {
  const [words, erased] = [new Uint8Array(places.length), new Uint8Array(places.length)];
  const flagged = new Uint8Array(places.length / n);
  for (let at = 0, word = 0; at < places.length; word++) {
    for (const end = at + n; at < end; at++) {
      words[at] = sector[places[at]];
      flagged[word] += erased[at] = flags[places[at]];
    }
    // A drive flags whole runs, most of which are right. With more flags than parity, the word is tried without them.
    if (flagged[word] > 2) erased.fill(0, at - n, at);
  }
  const corrections = new Int32Array(flagged.length);
  correct(words, erased, corrections);
  let isChanged = false;
  corrections.forEach((count, word) => {
    if (count < 0 || !(count || flagged[word])) return;
    const own = places.subarray(word * n, (word + 1) * n);
    // There, a correction of a byte that was not flagged is most likely wrong.
    if (flagged[word] > 2 && own.some((place, i) => words[word * n + i] !== sector[place] && !flags[place])) return;
    own.forEach((place, i) => {
      sector[place] = words[word * n + i];
      flags[place] = 0;
    });
    isChanged = true;
  });
  return { isChanged, corrections };
}

export class SectorDecoder {
  readonly #directions: Direction[];
  readonly #edc: Edc;

  constructor(edc: Edc, backend: Backend | undefined) {
    this.#edc = edc;
    this.#directions = [26, 45].map((n, i) => ({
      n,
      places: placeTables()[i],
      correct: correctorOf(engineOf(new ReedSolomon({ n, k: n - 2, firstRoot: 0, backend }))),
    }));
  }

  /** The sector as one of this type with a right EDC, if it can be made so. Its parity may still be wrong. */
  decode(received: Bytes, type: SectorType, erased: Bytes | undefined): Bytes | undefined {
    for (const flags of erased?.some(Boolean) ? [erased, undefined] : [undefined]) {
      for (const first of [0, 1]) {
        const decoded = this.#iterate(received, type, flags, first);
        if (decoded) return decoded;
      }
    }
    return undefined;
  }

  /** What is left lies where a failed P word crosses a failed Q word. If few have failed, those bytes become the erasures. */
  #flagCrossings(outcomes: Int32Array[], flags: Bytes): boolean {
    if (outcomes.every((corrections) => countFailures(corrections) > 8)) return false;
    flags.fill(0);
    this.#directions.forEach(({ n, places }, direction) => {
      for (let at = 0; at < places.length; at++) if (outcomes[direction][Math.floor(at / n)] < 0) flags[places[at]]++;
    });
    flags.set(flags.map((count) => count >> 1));
    return flags.includes(1);
  }

  #iterate(received: Bytes, type: SectorType, erased: Bytes | undefined, first: number): Bytes | undefined {
    const sector = new Uint8Array(received);
    const flags = erased ? new Uint8Array(erased).map(Math.sign) : new Uint8Array(sector.length);
    // The bytes that the type fixes need no decoding. Mode 2 has its parity made on a header of zeros.
    const [zerosFrom, zerosEnd] = type === "mode1" ? [2068, 2076] : [12, 16];
    const restore = (): void => {
      sector.fill(0, zerosFrom, zerosEnd).set(SYNC);
      if (type === "mode1") sector[MODE] = 1;
    };
    flags.fill(0, zerosFrom, zerosEnd)[MODE] = 0;

    // The last state with a right EDC wins. An earlier one serves where damaged parity goes on to spoil good data.
    let best: Bytes | undefined;
    const judge = (): void => {
      restore();
      if (this.#edc.isRight(sector, type)) best = sector.slice();
    };
    judge();
    const outcomes: Int32Array[] = [];
    const run = (): void => {
      // Two passes that change nothing, or in which most words fail, end it.
      for (let turn = 0, futile = 0; turn < MAX_PASSES && futile < 2; turn++) {
        const direction = (first + turn) % 2;
        const { isChanged, corrections } = pass(this.#directions[direction], sector, flags);
        outcomes[direction] = corrections;
        futile = isChanged && countFailures(corrections) < 0.6 * corrections.length ? 0 : futile + 1;
        if (isChanged) judge();
      }
    };
    run();
    if (!best && this.#flagCrossings(outcomes, flags)) run();
    if (best && type !== "mode1") best.set([...received.subarray(12, MODE), LAYOUTS[type].mode], 12);
    return best;
  }
}
