// In characteristic 2 both back ends divide packed bytes: a symbol takes 1, 8 or 16 bits, low bits first.

import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { BitOrder } from "../engine/engine.js";
import { bitFlip } from "../engine/packing.js";

/** The bits from one packed symbol to the next. */
export function symbolStride(code: RootedCode): number {
  const { order } = code.alphabet;
  return order === 2 ? 1 : order > 256 ? 16 : 8;
}

export function remainderBytes(code: RootedCode): number {
  return Math.ceil((code.generator.degree * symbolStride(code)) / 8);
}

/**
 * For each bit of a division step of `stepBytes`, the packed remainder that the bit leaves when the step is followed
 * by the parity. Rows lie `rowBytes` apart.
 */
export function divisionRows(
  code: RootedCode,
  bitOrder: BitOrder | undefined,
  stepBytes: number,
  rowBytes: number,
): Uint8Array {
  const { arithmetic, degree: symbolBits } = code.alphabet;
  const stride = symbolStride(code);
  const flip = bitFlip(bitOrder);
  const rows = new Uint8Array(8 * stepBytes * rowBytes);

  // x^(n−k) mod g, highest power first, and then x times as much for each symbol further ahead.
  const tail = code.generator.coefficients.reverse().subarray(1);
  const power = tail.slice();
  for (let symbol = (8 * stepBytes) / stride - 1; symbol >= 0; symbol--) {
    for (let bit = 0; bit < symbolBits; bit++) {
      const row = ((symbol ^ flip) * stride + bit) * rowBytes;
      for (let i = 0; i < power.length; i++) {
        const offset = (i ^ flip) * stride;
        const product = arithmetic.mul(power[i], code.basis?.lift(1 << bit) ?? 1 << bit);
        const value = (code.basis?.lower(product) ?? product) << (offset & 7);
        rows[row + (offset >> 3)] |= value;
        if (value > 255) rows[row + (offset >> 3) + 1] = value >> 8;
      }
    }
    const top = power[0];
    power.copyWithin(0, 1).fill(0, -1);
    arithmetic.addMultiple(power, 0, tail, top);
  }
  return rows;
}
