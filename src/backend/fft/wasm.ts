import type { AdditiveBasis } from "../../algebra/additive-basis.js";
import { type Constant, type Exports, moduleLoader } from "../runtime/instantiate.js";
import { writeBitTables } from "../runtime/swizzle-tables.js";
import type { FftEngine } from "./contract.js";
import { binary, relaxedBinary, type instantiate as generated } from "./generated.js";

type Kernels = Exports<typeof generated>;

/** One of the kernels' lists of weights. A transform takes the same ones for many blocks, so they are copied once. */
class Weights {
  #held: Uint16Array | undefined;

  constructor(readonly area: Uint16Array) {}

  hold(weights: Uint16Array): void {
    if (weights !== this.#held) this.area.set((this.#held = weights));
  }
}

class WasmFft implements FftEngine {
  readonly addDerivative: FftEngine["addDerivative"];
  readonly addRows: FftEngine["addRows"];
  readonly addMultiple: FftEngine["addMultiple"];
  readonly copyRows: FftEngine["copyRows"];
  readonly #kernels: Kernels;
  readonly #rows: Uint8Array;
  readonly #before: Weights;
  readonly #after: Weights;
  #basis: AdditiveBasis | undefined;
  #width = 0;

  constructor(kernels: Kernels) {
    this.#kernels = kernels;
    ({ addDerivative: this.addDerivative, addRows: this.addRows, copyRows: this.copyRows } = kernels);
    this.addMultiple = kernels.addMultiple;
    this.#rows = new Uint8Array(kernels.memory.buffer, kernels.ROWS.value, kernels.ROW_BYTES.value);
    this.#before = new Weights(this.#numbersAt(kernels.BEFORE, 2 ** 16));
    this.#after = new Weights(this.#numbersAt(kernels.AFTER, 2 ** 16));
  }

  begin(basis: AdditiveBasis, _count: number, width: number): void {
    if (basis !== this.#basis) this.#setField(basis);
    this.#kernels.setWidth((this.#width = width));
  }

  load(row: number, bytes: Uint8Array): void {
    this.#rows.set(bytes, row * this.#width);
  }

  store(row: number, length: number, bytes: Uint8Array, offset: number): void {
    bytes.set(this.#rows.subarray(row * this.#width, row * this.#width + length), offset);
  }

  interpolate(row: number, level: number, point: number, weights: Uint16Array): void {
    this.#before.hold(weights);
    this.#kernels.interpolate(row, level, point);
  }

  evaluate(row: number, level: number, point: number, weights: Uint16Array): void {
    this.#after.hold(weights);
    this.#kernels.evaluate(row, level, point);
  }

  combine(weights: Uint16Array): void {
    this.#before.hold(weights);
    this.#kernels.combine(weights.length);
  }

  #setField(basis: AdditiveBasis): void {
    const { memory, BIT_TABLES, SKEWS, SLOPES } = this.#kernels;
    const { degree } = basis.field;
    const tables = new Uint8Array(memory.buffer, BIT_TABLES.value, 128 * degree);
    writeBitTables(tables, basis);
    this.#numbersAt(SKEWS, basis.skews.length).set(basis.skews);
    this.#numbersAt(SLOPES, degree).set(basis.slopes);
    this.#kernels.setField(degree, basis.exp[0]);
    this.#basis = basis;
  }

  #numbersAt(start: Constant, count: number): Uint16Array {
    return new Uint16Array(this.#kernels.memory.buffer, start.value, count);
  }
}

export const loadFft = /* @__PURE__ */ moduleLoader((kernels: Kernels) => new WasmFft(kernels), binary, relaxedBinary);
