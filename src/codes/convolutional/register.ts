// The shift register of a convolutional code, and the trellis that it makes.

import { countBits, range } from "../../algebra/integers.js";
import type { Trellis } from "../../backend/viterbi/index.js";

/** A code's parameters, checked and with every default filled in. */
export interface Taps {
  generators: number[];
  constraintLength: number;
  invert: boolean[];
  puncture: number[][];
}

/** The kernels need a vector of butterflies. */
const MIN_STATES = 16;

export class ShiftRegister {
  /** The bits of a state: K − 1. */
  readonly memory: number;
  readonly trellis: Trellis;
  /** For each step of the puncturing's period, a bit for each output that is sent. */
  readonly sent: number[];
  readonly isPunctured: boolean;
  /** Where those outputs are among all of a period. */
  readonly #places: number[];

  constructor({ generators, constraintLength, invert, puncture }: Taps) {
    const [width, memory] = [generators.length, constraintLength - 1];
    const states = Math.max(MIN_STATES, 1 << memory);
    const gather = (bitOf: (output: number) => number): number =>
      range(0, width).reduce((all, i) => all | (bitOf(i) << i), 0);
    // The outputs are affine in the register, so each further bit adds its column to those of the branches below it.
    const outputs = new Uint8Array(2 * states).fill(
      gather((i) => Number(invert[i])),
      0,
      1,
    );
    for (let age = 0; 1 << age <= states; age++) {
      const column = age > memory ? 0 : gather((i) => (generators[i] >> (memory - age)) & 1);
      for (let branch = 0; branch < 1 << age; branch++) outputs[branch + (1 << age)] = outputs[branch] ^ column;
    }
    this.memory = memory;
    this.trellis = { states, mask: (1 << memory) - 1, width, outputs };
    this.sent = puncture[0].map((_, phase) => gather((i) => puncture[i][phase]));
    this.isPunctured = puncture.some((row) => row.includes(0));
    this.#places = range(0, this.sent.length * width).filter((i) => puncture[i % width][Math.floor(i / width)]);
  }

  /** The outputs that the first `steps` steps send. */
  sentBy(steps: number): number {
    const { sent } = this;
    return sent.reduce((sum, flags, phase) => sum + countBits(flags) * Math.ceil((steps - phase) / sent.length), 0);
  }

  /** Shifts some bits in, from a state and a step. It writes the outputs that are sent, and returns the new state. */
  shift(bits: Uint8Array, state: number, step: number, word: Uint8Array): number {
    const { sent } = this;
    const { outputs, width, mask } = this.trellis;
    for (let i = 0, at = 0, phase = step % sent.length; i < bits.length; i++) {
      const branch = 2 * state + bits[i];
      for (let j = 0; j < width; j++) if ((sent[phase] >> j) & 1) word[at++] = (outputs[branch] >> j) & 1;
      if (++phase === sent.length) phase = 0;
      state = branch & mask;
    }
    return state;
  }

  /** Fills a word with those of all the outputs that are sent. */
  puncture(outputs: Uint8Array, word: Uint8Array): void {
    const [places, period] = [this.#places, this.sent.length * this.trellis.width];
    for (let at = 0, start = 0; at < word.length; start += period)
      for (let i = 0; i < places.length && at < word.length; i++) word[at++] = outputs[start + places[i]];
  }

  /** Moves the ratios at the start of an array to their places among all outputs of some steps. The others become erasures. */
  depuncture(symbols: Int16Array, steps: number): void {
    const { width } = this.trellis;
    const [places, period, ratios] = [this.#places, this.sent.length * width, symbols.slice(0, this.sentBy(steps))];
    symbols.fill(0, 0, steps * width);
    for (let i = 0; i < places.length; i++)
      for (let from = i, to = places[i]; from < ratios.length; from += places.length, to += period)
        symbols[to] = ratios[from];
  }
}
