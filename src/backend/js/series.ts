import type { Arithmetic } from "../../algebra/arithmetic.js";
import { BoundedCache } from "../../support/cache.js";

/**
 * For m ≤ 8, four terms of a geometric series in one look-up. Entry 256·step + log holds α^log, α^(log + step) and the
 * next two, a byte each. The entries of a step are filled when it is first used.
 */
const quadTables = /* @__PURE__ */ new BoundedCache<Arithmetic, Int32Array>(16, () => 1);
const limbs = /* @__PURE__ */ new Int32Array(64);

/** log mod N, for log < 2N. It uses a mask, as the processor could not predict a branch. */
export function wrap(log: number, units: number): number {
  return (log - (units & ((units - 1 - log) >> 31))) | 0;
}

/** sums[i] += α^(log + i·step) for i < count */
function addSeries(arithmetic: Arithmetic, sums: Uint16Array, count: number, log: number, step: number): void {
  const { exp, units } = arithmetic;
  let i = 0;
  if (arithmetic.characteristic === 2) {
    // exp holds two periods, so four terms need one reduction.
    const twice = wrap(2 * step, units);
    const thrice = wrap(twice + step, units);
    for (const advance = wrap(2 * twice, units); i + 4 <= count; i += 4, log = wrap(log + advance, units)) {
      sums[i] ^= exp[log];
      sums[i + 1] ^= exp[log + step];
      sums[i + 2] ^= exp[log + twice];
      sums[i + 3] ^= exp[log + thrice];
    }
  }
  for (; i < count; i++, log = wrap(log + step, units)) sums[i] = arithmetic.add(sums[i], exp[log]);
}

/** As {@link addSeries}, but into `limbs`, which hold four sums each. */
function addQuads({ exp, units }: Arithmetic, quads: Int32Array, count: number, log: number, step: number): void {
  const row = step << 8;
  if (!quads[row]) {
    for (let i = 0; i < 4 * units; i++) quads[row + (i >> 2)] |= exp[((i >> 2) + (i & 3) * step) % units] << (8 * i);
  }
  const sums = limbs;
  const twice = wrap(2 * step, units);
  const advance = wrap(2 * twice, units);
  // Two limbs a round, each with a logarithm of its own, so that neither waits for the other's reduction.
  const stride = wrap(2 * advance, units);
  for (let i = 0, next = wrap(log + advance, units), end = (count + 3) >> 2; i < end; i = (i + 2) | 0) {
    sums[i] ^= quads[(row + log) | 0];
    sums[i + 1] ^= quads[(row + next) | 0];
    log = wrap(log + stride, units);
    next = wrap(next + stride, units);
  }
}

/** values[i] = Σ cⱼ·xʲ at x = α^(firstLog + i·ratioLog), for i < count. Each term is a geometric series in i. */
export function evaluateSeries(
  arithmetic: Arithmetic,
  coefficients: readonly number[],
  firstLog: number,
  ratioLog: number,
  values: Uint16Array,
  count: number,
): void {
  const { log, units } = arithmetic;
  const quads =
    arithmetic.characteristic === 2 && units < 256
      ? (quadTables.get(arithmetic) ?? quadTables.add(arithmetic, new Int32Array(256 * units)))
      : undefined;
  (quads ? limbs : values).fill(0, 0, count);
  for (let j = 0, start = 0, step = 0; j < coefficients.length; j++) {
    if (coefficients[j]) {
      const first = wrap(log[coefficients[j]] + start, units);
      if (quads) addQuads(arithmetic, quads, count, first, step);
      else addSeries(arithmetic, values, count, first, step);
    }
    start = wrap(start + firstLog, units);
    step = wrap(step + ratioLog, units);
  }
  if (quads) for (let i = 0; i < count; i++) values[i] = (limbs[i >> 2] >> (8 * i)) & 255;
}
