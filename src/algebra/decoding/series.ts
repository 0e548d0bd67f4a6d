import type { Arithmetic } from "../arithmetic.js";
import { BoundedCache } from "../../support/cache.js";

/**
 * For m ≤ 8, four terms of a geometric series in one look-up. Entry 512·step + log holds α^log, α^(log + step) and the
 * next two, a byte each. The entries of a step hold two periods, and are filled when it is first used.
 */
const quadTables = /* @__PURE__ */ new BoundedCache<Arithmetic, Int32Array>(2 ** 22, ({ byteLength }) => byteLength);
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
  const row = step << 9;
  if (!quads[row]) {
    for (let i = 0; i < 8 * units; i++) quads[row + (i >> 2)] |= exp[((i >> 2) + (i & 3) * step) % units] << (8 * i);
  }
  const sums = limbs;
  const twice = wrap(2 * step, units);
  const advance = wrap(2 * twice, units);
  // Four limbs a round. A row holds two periods, so they need one reduction.
  const second = wrap(2 * advance, units);
  const third = wrap(second + advance, units);
  const stride = wrap(2 * second, units);
  for (let i = 0, end = (count + 3) >> 2; i < end; i = (i + 4) | 0, log = wrap(log + stride, units)) {
    const at = (row + log) | 0;
    sums[i] ^= quads[at];
    sums[(i + 1) | 0] ^= quads[(at + advance) | 0];
    sums[(i + 2) | 0] ^= quads[(at + second) | 0];
    sums[(i + 3) | 0] ^= quads[(at + third) | 0];
  }
}

/** Sums the series of each term into `values`, or if it returns true into `limbs`. */
function sumSeries(
  arithmetic: Arithmetic,
  coefficients: readonly number[],
  firstLog: number,
  ratioLog: number,
  values: Uint16Array,
  count: number,
): boolean {
  const { log, units } = arithmetic;
  const quads =
    arithmetic.characteristic === 2 && units < 256
      ? (quadTables.get(arithmetic) ?? quadTables.add(arithmetic, new Int32Array(512 * units)))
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
  return quads !== undefined;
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
  if (!sumSeries(arithmetic, coefficients, firstLog, ratioLog, values, count)) return;
  for (let i = 0; i < count; i++) values[i] = (limbs[i >> 2] >> (8 * i)) & 255;
}

/** The i < count, descending, for which Σ cⱼ·xʲ is zero at x = α^(i·ratioLog). `room` holds `count` elements. */
export function zerosOfSeries(
  arithmetic: Arithmetic,
  coefficients: readonly number[],
  ratioLog: number,
  room: Uint16Array,
  count: number,
): number[] {
  const zeros: number[] = [];
  if (!sumSeries(arithmetic, coefficients, 0, ratioLog, room, count)) {
    for (let i = count - 1; i >= 0; i--) if (!room[i]) zeros.push(i);
    return zeros;
  }
  for (let at = (count - 1) >> 2; at >= 0; at--) {
    // The top bit of each byte that is zero. Adding 0x7f carries into that bit from any other.
    let tops = ~(((limbs[at] & 0x7f7f7f7f) + 0x7f7f7f7f) | limbs[at] | 0x7f7f7f7f);
    for (; tops; tops ^= 1 << (31 - Math.clz32(tops))) {
      const i = 4 * at + 3 - (Math.clz32(tops) >> 3);
      if (i < count) zeros.push(i);
    }
  }
  return zeros;
}
