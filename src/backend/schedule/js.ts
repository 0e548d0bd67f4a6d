import { GF } from "../../algebra/field.js";
import { lazy } from "../../support/cache.js";
import type { Workspace } from "./contract.js";

/** Sets a row to the sum of those listed in piece[first…end), four limbs at a time. */
function sum(limbs: Int32Array, target: number, piece: Int32Array, first: number, end: number, width: number): void {
  for (let at = 0; at < width; at += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let source = first; source < end; source++) {
      const from = piece[source] * width + at;
      a ^= limbs[from];
      b ^= limbs[from + 1];
      c ^= limbs[from + 2];
      d ^= limbs[from + 3];
    }
    const to = target * width + at;
    limbs[to] = a;
    limbs[to + 1] = b;
    limbs[to + 2] = c;
    limbs[to + 3] = d;
  }
}

export const jsWorkspace = /* @__PURE__ */ lazy((): Workspace => {
  const { arithmetic } = GF(256);
  const products = new Uint8Array(256 * 256).map((_, i) => arithmetic.mul(i >> 8, i & 255));
  const limbs = new Int32Array(2 ** 22);
  const bytes = new Uint8Array(limbs.buffer);
  return {
    bytes,
    run(piece, width) {
      for (let step = 0; step < piece.length;) {
        const [target, count] = [piece[step++], piece[step++]];
        if (count >= 0) {
          sum(limbs, target, piece, step, (step += count), width >> 2);
          continue;
        }
        const [to, scaled, added] = [target * width, piece[step++] * width, piece[step++] * width];
        for (let i = 0; i < width; i++) bytes[to + i] = products[(-count << 8) | bytes[scaled + i]] ^ bytes[added + i];
      }
    },
  };
});
