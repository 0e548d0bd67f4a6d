import { GF } from "../../algebra/field.js";
import { BoundedCache } from "../../support/cache.js";
import { type BulkEngine, CRC_STATE_BYTES, type CrcDivisor, crcRows } from "../bulk.js";
import { addChecks, removeChecks } from "./checks.js";
import { spanRows } from "./remainder.js";
import { transpose } from "./transpose.js";

const crcTables = /* @__PURE__ */ new BoundedCache<string, Int32Array>(256, () => 1);

/** Four bytes a step while they last, on up to three 32-bit limbs. */
function updateCrc(divisor: CrcDivisor, state: Uint8Array, bytes: Uint8Array): void {
  const rows =
    crcTables.get(divisor.key) ?? crcTables.add(divisor.key, spanRows(crcRows(divisor, 4, 0), CRC_STATE_BYTES / 4));
  const limb = (i: number): number => state[i] | (state[i + 1] << 8) | (state[i + 2] << 16) | (state[i + 3] << 24);
  const isWide = divisor.width > 32;
  let [first, second, third] = [limb(0), limb(4), limb(8)];
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    const a = 4 * ((first ^ bytes[i]) & 255);
    const b = 4 * (256 + (((first >> 8) ^ bytes[i + 1]) & 255));
    const c = 4 * (512 + (((first >> 16) ^ bytes[i + 2]) & 255));
    const d = 4 * (768 + ((first >>> 24) ^ bytes[i + 3]));
    first = second ^ rows[a] ^ rows[b] ^ rows[c] ^ rows[d];
    if (isWide) {
      second = third ^ rows[a + 1] ^ rows[b + 1] ^ rows[c + 1] ^ rows[d + 1];
      third = rows[a + 2] ^ rows[b + 2] ^ rows[c + 2] ^ rows[d + 2];
    }
  }
  for (; i < bytes.length; i++) {
    const row = 4 * (768 + ((first ^ bytes[i]) & 255));
    first = ((first >>> 8) | (second << 24)) ^ rows[row];
    second = ((second >>> 8) | (third << 24)) ^ rows[row + 1];
    third = (third >>> 8) ^ rows[row + 2];
  }
  for (let j = 0; j < 4; j++) {
    state[j] = first >> (8 * j);
    state[4 + j] = second >> (8 * j);
    state[8 + j] = third >> (8 * j);
  }
}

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
  addChecks(...args) {
    addChecks(this, ...args);
  },
  removeChecks(...args) {
    removeChecks(this, ...args);
  },
  multiplyShards,
  transpose,
};
