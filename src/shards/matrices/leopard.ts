// Taylor's Leopard-RS over GF(2¹⁶), as klauspost/reedsolomon has it. With m the number of parity shards rounded up to a
// power of two, the parity lies at the points below m, and the data at those from m on. Every multiplier is 1.

import { AdditiveBasis } from "../../algebra/additive-basis.js";
import { GF } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { lazy } from "../../support/cache.js";
import type { ShardPoints } from "../core/reed-solomon.js";

/** The most points: `data`, and `parity` rounded up to a power of two. */
export const MAX_LEOPARD_POINTS = 65536;

/** Both symbols and points are numbered in this Cantor basis, where each element is x² + x for the next one, x. */
const CANTOR_BASIS = [
  0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72, 0xb900, 0xfdb8, 0xfb34,
  0xff38, 0x991e,
];

const basis = /* @__PURE__ */ lazy(() => new AdditiveBasis(GF(65536, { modulus: 0x1002d }), CANTOR_BASIS));

export function mostLeopardParity(data: number): number {
  return 1 << (31 - Math.clz32(MAX_LEOPARD_POINTS - data));
}

export function leopard(data: number, parity: number): ShardPoints {
  const m = 1 << (32 - Math.clz32(parity - 1));
  return {
    basis: basis(),
    points: range(m, m + data).concat(range(0, m)),
    logs: new Array<number>(data + parity).fill(0),
  };
}
