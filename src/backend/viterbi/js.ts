import { countBits } from "../../algebra/integers.js";
import { type Disagreement, type Ratios, disagreementOf, quantise } from "../../support/ratios.js";
import { type PriorKind, type Trellis, type TrellisSearch, priorTaps, startPenalty } from "./contract.js";

export class JsSearch implements TrellisSearch {
  symbols = new Int16Array();
  priors = new Int16Array();
  bits = new Uint8Array();
  word = new Uint8Array();
  #trellis: Trellis = { states: 0, mask: 0, width: 0, outputs: new Uint8Array() };
  #steps = 0;
  #costs = new Int32Array();
  /** For each step a bit for each state: 1 if the best way into it came from the higher of its two states. */
  #decisions = new Uint16Array();

  begin(trellis: Trellis, steps: number): void {
    const { states, width } = (this.#trellis = trellis);
    this.#steps = steps;
    if (this.bits.length < steps) [this.bits, this.priors] = [new Uint8Array(steps), new Int16Array(steps)];
    if (this.word.length < steps * width)
      [this.word, this.symbols] = [new Uint8Array(steps * width), new Int16Array(steps * width)];
    if (this.#decisions.length < (steps * states) / 16) this.#decisions = new Uint16Array((steps * states) / 16);
  }

  load(ratios: Ratios, limit: number): void {
    if (ratios instanceof Int8Array) this.symbols.set(ratios);
    else quantise(ratios, limit, this.symbols);
  }

  forward(start?: number, priors?: PriorKind): void {
    const { states, mask, width, outputs } = this.#trellis;
    const [{ symbols }, decisions, taps, penalty] = [
      this,
      this.#decisions,
      priorTaps(priors),
      startPenalty(this.#trellis),
    ];
    let from = new Int32Array(states).map((_, state) =>
      start === undefined || (state & mask) === start ? 0 : penalty,
    );
    let to = new Int32Array(states);
    /** The cost of each value of a step's outputs. */
    const sums = new Int32Array(1 << width);
    for (let step = 0, at = 0; step < this.#steps; step++) {
      for (let i = 0; i < width; i++) {
        for (let value = 0; value < 1 << i; value++) sums[value + (1 << i)] = sums[value] + symbols[step * width + i];
      }
      for (let state = 0; state < states;) {
        let chosen = 0;
        for (let bit = 0; bit < 16; bit++, state++) {
          const low = (from[state >> 1] + sums[outputs[state]]) | 0;
          const gain = (from[(state + states) >> 1] + sums[outputs[state + states]] - low) | 0;
          to[state] = low + (gain & (gain >> 31));
          chosen |= (gain >>> 31) << bit;
        }
        decisions[at++] = chosen;
      }
      for (let state = 0; taps && state < states; state++)
        if (countBits(state & taps) === 1) to[state] += this.priors[step];
      [from, to] = [to, from];
    }
    this.#costs = from;
  }

  costOf(state: number): number {
    return this.#costs[state];
  }

  traceBack(state: number): number {
    const { states, width, outputs } = this.#trellis;
    for (let step = this.#steps - 1; step >= 0; step--) {
      const branch = state + states * ((this.#decisions[(step * states + state) >> 4] >> (state & 15)) & 1);
      this.bits[step] = state & 1;
      for (let i = 0; i < width; i++) this.word[step * width + i] = (outputs[branch] >> i) & 1;
      state = branch >> 1;
    }
    return state;
  }

  compareWith(ratios: Ratios): Disagreement {
    return disagreementOf(this.word, ratios);
  }

  compare(): Disagreement {
    return disagreementOf(this.word, this.symbols.subarray(0, this.#steps * this.#trellis.width));
  }
}
