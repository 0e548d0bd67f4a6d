import { GF } from "../../algebra/field.js";
import type { BulkEngine } from "../bulk.js";
import { addChecks, removeChecks } from "./checks.js";
import { updateCrc, updateLimb } from "./crc.js";
import { transpose } from "./transpose.js";

function multiplyShards(matrix: Uint8Array, inputs: readonly Uint8Array[], outputs: readonly Uint8Array[]): void {
  const { arithmetic } = GF(256);
  const products = new Uint8Array(256);
  outputs.forEach((output, row) => {
    output.fill(0);
    inputs.forEach((input, column) => {
      const entry = matrix[row * inputs.length + column];
      for (let bit = 1; bit < 256; bit *= 2) {
        const product = arithmetic.mul(entry, bit);
        for (let rest = 0; rest < bit; rest++) products[bit + rest] = product ^ products[rest];
      }
      for (let i = 0; i < input.length; i++) output[i] ^= products[input[i]];
    });
  });
}

export const jsBulk: BulkEngine = {
  backend: "js",
  updateCrc,
  updateLimb,
  addChecks(...args) {
    addChecks(this, ...args);
  },
  removeChecks(...args) {
    removeChecks(this, ...args);
  },
  multiplyShards,
  transpose,
};
