// The syndromes of many words over GF(256) at once, with one word in each lane. Row i holds symbol i of every word.
//
// Sⱼ = Σ (c·X^b)·X^j over the positions X is the transpose of evaluating a polynomial at every X. The additive FFT of Lin,
// Chung and Han (2014) evaluates at all 256 elements with 128 products for each halving of the degree, so this is that
// transform run backwards. For 32 syndromes it takes 900 products by a constant, where Horner's rule takes 8160.
//
// Point u is the element Σ uᵢ·βᵢ of Cantor's basis: β₀ = 1 and βᵢ² + βᵢ = βᵢ₋₁. The first 2^i points are the roots of
// sᵢ(x) = Σ C(i, l)·x^(2^l), and sᵢ takes point u to point u >> i.

import { Code, elementOf } from "../tables/code";
import { expOf, logOf } from "../../shared/field";
import { ZEROS } from "../scratch";
import { FIFTEENS, clear, highNibbles } from "../../shared/vectors";

/** The most words that are taken at once. */
export const LANES: u32 = 64;
export const MAX_LANE_PARITY: u32 = 128;
/** Row j gets Sⱼ. */
export const SYNDROME_ROWS: usize = memory.data(MAX_LANE_PARITY * LANES + 320, 64);
const BLOCK: usize = memory.data(MAX_LANE_PARITY * LANES + 320, 64);

/** For each point, 32 bytes that take a symbol's nibbles to its element times X^b. Then a byte for each: its logarithm. */
export const POINT_TABLE_BYTES: u32 = 33 * 256;
const LOGS: usize = 32 * 256;

export function buildPoints(code: Code): void {
  const field = code.field;
  const points = code.points;
  // The point 0 is no position, and gets the logarithm 255.
  clear(points, 32);
  store<u8>(points, 255, LOGS);
  for (let u: u32 = 1, beta: u32 = 1; u < 256; u++) {
    const top: u32 = 0x80000000 >> clz(u);
    if (u == top && u > 1) beta = load<u16>(field.solutions + (beta << 2));
    const log = logOf(field.log, beta ^ (u == top ? 0 : expOf(field.exp, load<u8>(points + u - top, LOGS))));
    store<u8>(points + u, log, LOGS);
    for (let i: u32 = 0; i < 32; i++) {
      const element = elementOf(code, (i & 15) << ((i & 16) >> 2));
      store<u8>(points + (u << 5) + i, expOf(field.exp, logOf(field.log, element) + ((log * code.firstRoot) % 255)));
    }
  }
}

/** The levels of butterflies for r syndromes. The first is done by itself and the others in pairs, so their number is odd. */
export function levelsFor(r: u32): u32 {
  return r <= 8 ? 3 : r <= 32 ? 5 : 7;
}

/** The nibble tables that multiply by point u. */
function twiddle(code: Code, u: u32): usize {
  return u ? code.field.products + ((<usize>load<u8>(code.points + u, LOGS)) << 5) : ZEROS;
}

function times(lanes: v128, low: v128, high: v128, fifteens: v128): v128 {
  return v128.xor(i8x16.swizzle(low, v128.and(lanes, fifteens)), i8x16.swizzle(high, highNibbles(lanes, fifteens)));
}

/** Scales the rows of the points u and u + 1, and takes them through a butterfly: (a, b) ← (a + b, b + t·(a + b)). */
function loadPair(to: usize, a: usize, b: usize, width: u32, scales: usize, product: usize): void {
  const fifteens = v128.load(FIFTEENS);
  const aLow = v128.load(scales);
  const aHigh = v128.load(scales, 16);
  const bLow = v128.load(scales, 32);
  const bHigh = v128.load(scales, 48);
  const low = v128.load(product);
  const high = v128.load(product, 16);
  for (let at: u32 = 0; at < width; at += 16) {
    const second = times(v128.load(b + at), bLow, bHigh, fifteens);
    const sum = v128.xor(times(v128.load(a + at), aLow, aHigh, fifteens), second);
    v128.store(to + at, sum);
    v128.store(to + width + at, v128.xor(second, times(sum, low, high, fifteens)));
  }
}

/**
 * Two levels of butterflies on the four quarters from `a` on: the twiddles `left` and `right` join neighbours, and `top`
 * the two halves. With u16 as `Adds`, which is a compile-time constant, the result is added to the rows at `to`.
 */
function butterflies<Adds>(to: usize, a: usize, quarter: u32, left: usize, right: usize, top: usize): void {
  const fifteens = v128.load(FIFTEENS);
  const leftLow = v128.load(left);
  const leftHigh = v128.load(left, 16);
  const rightLow = v128.load(right);
  const rightHigh = v128.load(right, 16);
  const low = v128.load(top);
  const high = v128.load(top, 16);
  for (const end = a + quarter; a < end; a += 16, to += 16) {
    let q = v128.load(a + quarter);
    let s = v128.load(a + 3 * quarter);
    let p = v128.xor(v128.load(a), q);
    let r = v128.xor(v128.load(a + 2 * quarter), s);
    q = v128.xor(q, times(p, leftLow, leftHigh, fifteens));
    s = v128.xor(s, times(r, rightLow, rightHigh, fifteens));
    p = v128.xor(p, r);
    q = v128.xor(q, s);
    r = v128.xor(r, times(p, low, high, fifteens));
    s = v128.xor(s, times(q, low, high, fifteens));
    if (sizeof<Adds>() == 2) {
      v128.store(to, v128.xor(p, v128.load(to)));
      v128.store(to + quarter, v128.xor(q, v128.load(to + quarter)));
      v128.store(to + 2 * quarter, v128.xor(r, v128.load(to + 2 * quarter)));
      v128.store(to + 3 * quarter, v128.xor(s, v128.load(to + 3 * quarter)));
    } else {
      v128.store(a, p);
      v128.store(a + quarter, q);
      v128.store(a + 2 * quarter, r);
      v128.store(a + 3 * quarter, s);
    }
  }
}

function addRows(to: usize, from: usize, bytes: u32): void {
  for (let at: u32 = 0; at < bytes; at += 16) v128.store(to + at, v128.xor(v128.load(to + at), v128.load(from + at)));
}

/**
 * Fills SYNDROME_ROWS, `width` bytes a row, for words of n symbols. The first `count` symbols are the rows that lie
 * `pitch` apart from `rows`, and the others are zeros.
 */
export function transform(code: Code, rows: usize, pitch: u32, n: u32, count: u32, width: u32): void {
  const r = code.rootCount;
  const levels = levelsFor(r);
  const size: u32 = 1 << levels;
  const points = code.points;
  // Each block of points is transformed by itself, and the results add up.
  for (let start: u32 = 0; start < 256; start += size) {
    const block = start ? BLOCK : SYNDROME_ROWS;
    for (let i: u32 = 0; i < size; i += 2) {
      const u = start + i;
      const a = n - 1 - load<u8>(points + u, LOGS);
      const b = n - 1 - load<u8>(points + u, LOGS + 1);
      const first = select<usize>(rows + a * pitch, ZEROS, a < count);
      const second = select<usize>(rows + b * pitch, ZEROS, b < count);
      loadPair(block + i * width, first, second, width, points + (u << 5), twiddle(code, u));
    }
    for (let level: u32 = 1; level < levels; level += 2) {
      for (let i: u32 = 0; i < size; i += 4 << level) {
        const u = (start + i) >> level;
        const left = twiddle(code, u);
        const right = twiddle(code, u + 2);
        const top = twiddle(code, u >> 1);
        if (start && level + 2 == levels) butterflies<u16>(SYNDROME_ROWS, block, width << level, left, right, top);
        else butterflies<u8>(0, block + i * width, width << level, left, right, top);
      }
    }
  }

  // Row j now has the product of the sᵢ at the set bits of j where it should have x^j. Their lower terms cancel here.
  for (let level: u32 = 1; level < levels; level++) {
    const half: u32 = 1 << level;
    for (let j = half; j < r; j = (j + 1) | half) {
      for (let l: u32 = 0; l < level; l++) {
        if ((l & level) == l) addRows(SYNDROME_ROWS + j * width, SYNDROME_ROWS + (j - half + (1 << l)) * width, width);
      }
    }
  }
}
