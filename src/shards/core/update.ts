// The parity is linear in the data, so a change of one data shard adds a multiple of that change to each parity shard.

import { BLOCK_BYTES, fftEngine } from "../../backend/fft/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import type { Product, ShardCode } from "./shard-code.js";

const STRIP_BYTES = 2 ** 16;

/** The factor of one data shard in each parity shard: the parity of a single 1. */
export function factorsOf(
  { data, parity, unit }: ShardCode,
  encoding: Product,
  index: number,
  backend: Backend,
): number[] {
  const inputs = new Array<Uint8Array>(data).fill(new Uint8Array(unit));
  inputs[index] = new Uint8Array(unit).fill(1, 0, 1);
  const outputs = Array.from({ length: parity }, () => new Uint8Array(unit));
  encoding(inputs, outputs, backend);
  return outputs.map((bytes) => bytes[0] | (unit > 1 ? bytes[unit / 2] << 8 : 0));
}

/** The inputs are the shard before, the shard after, and the parity. An output may be its own input. */
export function updating({ basis }: ShardCode, factors: readonly number[]): Product {
  return ([before, after, ...parity], outputs, backend) => {
    const rows = fftEngine(backend === "js" ? backend : undefined);
    for (let start = 0; start < before.length; start += STRIP_BYTES) {
      const length = Math.min(STRIP_BYTES, before.length - start);
      rows.begin(basis, 2, (length + BLOCK_BYTES - 1) & -BLOCK_BYTES);
      rows.load(0, before.subarray(start, start + length));
      rows.load(1, after.subarray(start, start + length));
      rows.addRows(0, 1, 1);
      parity.forEach((shard, i) => {
        rows.load(1, shard.subarray(start, start + length));
        rows.addMultiple(1, 0, 1, factors[i]);
        rows.store(1, length, outputs[i], start);
      });
    }
  };
}
