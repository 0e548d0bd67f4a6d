// The named matrices over GF(256) with the modulus 0x11d. In each, a column is the values of a polynomial of degree below `data`.

import { AdditiveBasis } from "../../algebra/additive-basis.js";
import { GF } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { lazy } from "../../support/cache.js";
import type { ShardPoints } from "../core/reed-solomon.js";

/** The most shards, data and parity together. */
export const MAX_BYTE_SHARDS = 256;

export const byteBasis = /* @__PURE__ */ lazy(() => new AdditiveBasis(GF(256)));

/** The code with the multipliers uₚ = 1/Π (p − root). */
function overProducts(points: number[], roots: number[]): ShardPoints {
  const basis = byteBasis();
  return { basis, points, logs: basis.logProducts(roots, points).map((log) => log && basis.units - log) };
}

/** Backblaze's JavaReedSolomon and klauspost/reedsolomon: the values at 0, 1, 2, 3, … */
export function vandermonde(data: number, parity: number): ShardPoints {
  const points = range(0, data + parity);
  return overProducts(points, points);
}

/** ISA-L's gf_gen_cauchy1_matrix: parity shard t is Σ shardₛ/(t − s), where shards are numbered from 0, data first. */
export function cauchy(data: number, parity: number): ShardPoints {
  return overProducts(range(0, data + parity), range(data, data + parity));
}

/** Rizzo's fec.c, in zfec: the values at 0, 1, α, α², … */
export function zfec(data: number, parity: number): ShardPoints {
  const points = range(0, data + parity).map((i) => i && byteBasis().exp[i - 1]);
  return overProducts(points, points);
}
