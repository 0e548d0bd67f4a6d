// The twin of assembly/soft, which explains the steps. Its sums are taken in the same order, so they round alike.

import { range } from "../../algebra/integers.js";
import { type Candidate, type CheckColumns, MAX_STEPS, type OsdSearch } from "./contract.js";

/** The positions of the basis and of each row's check, and the planes with the basis's columns first. */
function reduce(
  { n, planes: given }: CheckColumns,
  ratios: Float32Array,
): { basis: number[]; checks: number[]; planes: Int32Array[] } {
  const sorted = range(0, n).sort((a, b) => Math.abs(ratios[a]) - Math.abs(ratios[b]) || a - b);
  const planes = given.map((plane) => {
    const limbs = plane.slice();
    for (let i = 0; i < n; i++) if (((limbs[i] = plane[sorted[i]]), ratios[sorted[i]] < 0)) limbs[n] ^= limbs[i];
    return limbs;
  });
  const used = planes.map(() => 0);
  const [basis, checks]: number[][] = [[], []];
  sorted.forEach((position, i) => {
    const by = planes.findIndex((plane, j) => plane[i] & ~used[j]);
    if (by < 0) {
      for (const plane of planes) plane[basis.length] = plane[i];
      basis.push(position);
      return;
    }
    const free = planes[by][i] & ~used[by];
    const bit = free & -free;
    used[by] |= bit;
    checks[32 * by + 31 - Math.clz32(bit)] = position;
    const has = planes[by];
    for (const plane of planes) {
      const limb = plane === has ? plane[i] & ~bit : plane[i];
      for (let j = i + 1; limb && j <= n; j++) if (has[j] & bit) plane[j] ^= limb;
    }
  });
  return { basis, checks, planes };
}

let tables = /* @__PURE__ */ new Float64Array(0);

export const search: OsdSearch = (columns, ratios, order, count) => {
  const { basis, checks, planes } = reduce(columns, ratios);
  if (tables.length < 1024 * planes.length) tables = new Float64Array(1024 * planes.length);
  checks.forEach((position, row) => {
    const [start, half] = [256 * (row >> 3), 1 << (row & 7)];
    for (let i = 0; i < half; i++) tables[start + half + i] = tables[start + i] + Math.abs(ratios[position]);
  });
  const weightOf = (plane: number, limb: number): number => {
    const at = 1024 * plane;
    return (
      tables[at + (limb & 255)] +
      tables[at + 256 + ((limb >> 8) & 255)] +
      (tables[at + 512 + ((limb >> 16) & 255)] + tables[at + 768 + (limb >>> 24)])
    );
  };

  const kept: Candidate[] = [];
  const path: number[] = [];
  const syndrome = planes.map((plane) => plane[columns.n]);
  let [bound, stepsLeft] = [Infinity, MAX_STEPS];
  const keep = (metric: number): void => {
    const flips = path.concat(checks.filter((_, row) => (syndrome[row >> 5] >> row) & 1));
    const place = kept.findIndex((other) => other.metric > metric);
    kept.splice(place < 0 ? kept.length : place, 0, { metric, flips });
    if (kept.length > count) kept.pop();
    if (kept.length === count) bound = kept[count - 1].metric;
  };
  const flip = (column: number): void => {
    for (let plane = 0; plane < planes.length; plane++) syndrome[plane] ^= planes[plane][column];
  };
  const tryFlips = (first: number, flipped: number): void => {
    for (let column = first; column < basis.length; column++) {
      const weight = flipped + Math.abs(ratios[basis[column]]);
      if (weight >= bound || --stepsLeft < 0) return;
      let metric = weight;
      for (let plane = 0; plane < planes.length && metric < bound; plane++)
        metric += weightOf(plane, syndrome[plane] ^ planes[plane][column]);
      if (metric >= bound && path.length + 1 === order) continue;
      flip(column);
      path.push(basis[column]);
      if (metric < bound) keep(metric);
      if (path.length < order) tryFlips(column + 1, weight);
      path.pop();
      flip(column);
    }
  };

  const metric = syndrome.reduce((sum, limb, plane) => sum + weightOf(plane, limb), 0);
  if (metric === Infinity) return [];
  keep(metric);
  if (order) tryFlips(0, 0);
  return stepsLeft < 0 ? undefined : kept;
};
