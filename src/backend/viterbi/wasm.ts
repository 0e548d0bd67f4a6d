import { type Disagreement, type Ratios, scaleExponent } from "../../support/ratios.js";
import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { type PriorKind, type Trellis, type TrellisSearch, priorTaps, startPenalty } from "./contract.js";
import { binary, relaxedBinary, type instantiate as generated } from "./generated.js";

type Kernels = Exports<typeof generated>;

class WasmSearch implements TrellisSearch {
  readonly symbols: Int16Array;
  readonly priors: Int16Array;
  readonly bits: Uint8Array;
  readonly word: Uint8Array;
  readonly #kernels: Kernels;
  readonly #costs: Int16Array;
  readonly #bytes: Int8Array;
  readonly #floats: Float32Array;
  readonly #survey: Int32Array;
  #trellis: Trellis | undefined;
  #penalty = 0;
  #steps = 0;
  /** What the kernel has taken from every cost. */
  #taken = 0;

  constructor(kernels: Kernels) {
    const { buffer } = kernels.memory;
    const [steps, symbols] = [kernels.MAX_STEPS.value, kernels.MAX_SYMBOLS.value];
    this.#kernels = kernels;
    this.symbols = new Int16Array(buffer, kernels.SYMBOLS.value, symbols);
    this.priors = new Int16Array(buffer, kernels.PRIORS.value, steps);
    this.bits = new Uint8Array(buffer, kernels.BITS.value, steps);
    this.word = new Uint8Array(buffer, kernels.WORD.value, symbols);
    this.#costs = new Int16Array(buffer, kernels.COSTS.value);
    this.#bytes = new Int8Array(buffer, kernels.INPUT.value, symbols);
    this.#floats = new Float32Array(buffer, kernels.INPUT.value, symbols);
    this.#survey = new Int32Array(buffer, kernels.SURVEY.value, 3);
  }

  begin(trellis: Trellis, steps: number): void {
    this.#steps = steps;
    if (trellis === this.#trellis) return;
    this.#trellis = trellis;
    this.#penalty = startPenalty(trellis);
    new Uint8Array(this.#kernels.memory.buffer, this.#kernels.OUTPUTS.value).set(trellis.outputs);
    this.#kernels.setTrellis(trellis.states, trellis.width);
  }

  load(ratios: Ratios, limit: number): void {
    const kernels = this.#kernels;
    if (ratios instanceof Int8Array) {
      this.#bytes.set(ratios);
      kernels.widenBytes(ratios.length);
      return;
    }
    this.#floats.set(ratios);
    kernels.surveyFloats(ratios.length);
    const [greatest, exponents, count] = this.#survey;
    const exponent = scaleExponent(greatest, exponents, count, limit);
    kernels.roundFloats(ratios.length, 2 ** (exponent >> 1), 2 ** (exponent - (exponent >> 1)), limit);
  }

  forward(start?: number, priors?: PriorKind): void {
    const mask = start === undefined ? 0 : (this.#trellis?.mask ?? 0);
    this.#taken = this.#kernels.forward(this.#steps, start ?? 0, mask, this.#penalty, priorTaps(priors));
  }

  costOf(state: number): number {
    return this.#taken + this.#costs[state];
  }

  traceBack(state: number): number {
    return this.#kernels.traceBack(this.#steps, state);
  }

  compareWith(ratios: Ratios): Disagreement {
    this.#floats.set(ratios);
    return { corrections: this.#kernels.compareFloats(ratios.length), metric: this.#kernels.floatDisagreement() };
  }

  compare(): Disagreement {
    return { corrections: this.#kernels.compare(this.#steps), metric: this.#kernels.disagreement() };
  }
}

export const loadViterbi = /* @__PURE__ */ moduleLoader(
  (kernels: Kernels): TrellisSearch => new WasmSearch(kernels),
  binary,
  relaxedBinary,
);
