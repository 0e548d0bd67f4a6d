import { range } from "../../algebra/integers.js";
import { type Exports, moduleLoader } from "../runtime/instantiate.js";
import { type LaneHasher, MD5_LANES } from "./contract.js";
import { binary, type instantiate as generated } from "./generated.js";

const PIECE_BYTES = 2 ** 14;
/** RFC 1321, 3.3. */
const FIRST_STATE = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];

function hasherOf(kernels: Exports<typeof generated>): LaneHasher {
  const [{ buffer }, rowBytes] = [kernels.memory, kernels.ROW_BYTES.value];
  const rows = range(0, MD5_LANES).map((i) => new Uint8Array(buffer, kernels.ROWS.value + i * rowBytes, rowBytes));
  const state = new Uint32Array(buffer, kernels.STATE.value, 4 * MD5_LANES);
  // 3.4. No product is within 0.01 of an integer, so every engine's sine gives the same.
  new Uint32Array(buffer, kernels.SINES.value).set(range(1, 65).map((i) => 2 ** 32 * Math.abs(Math.sin(i))));

  return (messages) => {
    const size = messages.length / MD5_LANES;
    // 3.1 and 3.2: a 1, zeros, and the number of bits make whole blocks.
    const padding = new Uint8Array(9 + ((55 - size) & 63)).fill(0x80, 0, 1);
    new DataView(padding.buffer).setUint32(padding.length - 8, 8 * size, true);
    FIRST_STATE.forEach((word, i) => state.fill(word, i * MD5_LANES, (i + 1) * MD5_LANES));
    for (let start = 0; start <= size; start += PIECE_BYTES) {
      const length = Math.min(PIECE_BYTES, size - start);
      const isLast = length < PIECE_BYTES;
      rows.forEach((row, i) => {
        row.set(messages.subarray(i * size + start, i * size + start + length));
        if (isLast) row.set(padding, length);
      });
      kernels.compress(isLast ? length + padding.length : length);
    }
    return rows.map((_, lane) => {
      const digest = new Uint8Array(16);
      for (let i = 0; i < 16; i++) digest[i] = state[(i >> 2) * MD5_LANES + lane] >>> (8 * (i & 3));
      return digest;
    });
  };
}

export const loadMd5Lanes = /* @__PURE__ */ moduleLoader(hasherOf, binary);
