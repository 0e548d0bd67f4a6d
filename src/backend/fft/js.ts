// The twin of assembly/fft, whose transform.ts explains the recursion. Here a row has one symbol in each element.

import type { AdditiveBasis } from "../../algebra/additive-basis.js";
import type { FftEngine } from "./contract.js";

function isUnused(weights: Uint16Array, point: number, level: number): boolean {
  for (let i = point; i < point + (1 << level); i++) if (weights[i]) return false;
  return true;
}

export class JsFft implements FftEngine {
  #basis!: AdditiveBasis;
  #isWide = false;
  /** The symbols of a row. */
  #width = 0;
  #symbols = new Uint16Array(0);
  /** The same memory, to add two symbols at a time. */
  #pairs = new Int32Array(0);

  begin(basis: AdditiveBasis, count: number, width: number): void {
    this.#basis = basis;
    this.#isWide = basis.field.degree > 8;
    this.#width = this.#isWide ? width / 2 : width;
    if (this.#symbols.length >= count * this.#width) return;
    this.#symbols = new Uint16Array(count * this.#width);
    this.#pairs = new Int32Array(this.#symbols.buffer);
  }

  load(row: number, bytes: Uint8Array): void {
    const [symbols, start] = [this.#symbols, row * this.#width];
    if (!this.#isWide) symbols.set(bytes, start);
    for (let i = 0; this.#isWide && 2 * i < bytes.length; i++) {
      const low = i + (i & -32);
      symbols[start + i] = bytes[low] | (bytes[low + 32] << 8);
    }
  }

  store(row: number, length: number, bytes: Uint8Array, offset: number): void {
    const [symbols, start] = [this.#symbols, row * this.#width];
    if (!this.#isWide) bytes.set(symbols.subarray(start, start + length), offset);
    for (let i = 0; this.#isWide && 2 * i < length; i++) {
      const low = offset + i + (i & -32);
      bytes[low] = symbols[start + i];
      bytes[low + 32] = symbols[start + i] >> 8;
    }
  }

  interpolate(row: number, level: number, point: number, weights: Uint16Array): void {
    if (isUnused(weights, point, level)) {
      this.#clear(row, 1 << level);
    } else if (!level) {
      this.#scale(row, weights[point]);
    } else {
      const half = 1 << (level - 1);
      this.interpolate(row, level - 1, point, weights);
      this.interpolate(row + half, level - 1, point + half, weights);
      this.addRows(row + half, row, half);
      this.addMultiple(row, row + half, half, this.#basis.skews[point + half]);
    }
  }

  evaluate(row: number, level: number, point: number, weights: Uint16Array): void {
    if (isUnused(weights, point, level)) return;
    if (!level) {
      this.#scale(row, weights[point]);
    } else {
      const half = 1 << (level - 1);
      this.addMultiple(row, row + half, half, this.#basis.skews[point + half]);
      this.addRows(row + half, row, half);
      this.evaluate(row, level - 1, point, weights);
      this.evaluate(row + half, level - 1, point + half, weights);
    }
  }

  addDerivative(row: number, level: number): void {
    if (!level) return;
    const half = 1 << (level - 1);
    this.addDerivative(row, level - 1);
    this.addMultiple(row, row + half, half, this.#basis.slopes[level - 1]);
    this.addDerivative(row + half, level - 1);
  }

  addRows(to: number, from: number, count: number): void {
    const [pairs, width] = [this.#pairs, this.#width >> 1];
    for (let x = to * width, y = from * width, end = x + count * width; x < end; x++, y++) pairs[x] ^= pairs[y];
  }

  addMultiple(to: number, from: number, count: number, factor: number): void {
    const [symbols, width, { exp, log }] = [this.#symbols, this.#width, this.#basis];
    const scale = log[factor];
    if (factor && !scale) this.addRows(to, from, count);
    for (let x = to * width, y = from * width, end = x + count * width; scale && x < end; x++, y++) {
      const symbol = symbols[y];
      if (symbol) symbols[x] ^= exp[log[symbol] + scale];
    }
  }

  copyRows(to: number, from: number, count: number): void {
    this.#symbols.copyWithin(to * this.#width, from * this.#width, (from + count) * this.#width);
  }

  combine(weights: Uint16Array): void {
    this.#clear(weights.length, 1);
    for (let i = 0; i < weights.length; i++) this.addMultiple(weights.length, i, 1, weights[i]);
  }

  #clear(row: number, count: number): void {
    this.#symbols.fill(0, row * this.#width, (row + count) * this.#width);
  }

  #scale(row: number, factor: number): void {
    const [symbols, { exp, log }] = [this.#symbols, this.#basis];
    const scale = log[factor];
    for (let x = row * this.#width, end = x + this.#width; scale && x < end; x++) {
      if (symbols[x]) symbols[x] = exp[log[symbols[x]] + scale];
    }
  }
}
