// Arithmetic modulo a prime p on lanes of 16 bits. A sum of up to p − 1 products is below p³, so it fits 32 bits.

import { roundUp } from "../shared/vectors";

/** The greatest order that src/backend/prime asks for, rounded up to whole vectors. */
const MAX_ORDER: i32 = 1296;
/** The bytes of a list of that many elements, and of the vector that a loop may run past it. */
export const LIST_BYTES: i32 = 2 * MAX_ORDER + 16;

/** Row e holds the powers of α^e. A row is filled only as far as it has been needed. */
const ROWS: usize = memory.data(MAX_ORDER * LIST_BYTES, 16);
const ROW_LENGTHS: usize = memory.data(LIST_BYTES, 16);
const EXP: usize = memory.data(LIST_BYTES, 16);
const LOG: usize = memory.data(LIST_BYTES, 16);

export let p: u32 = 0;

export function get(list: usize, i: u32): u32 {
  return load<u16>(list + (i << 1));
}

export function put(list: usize, i: u32, value: u32): void {
  assert(i < <u32>MAX_ORDER + 8, "a write stays within its list");
  store<u16>(list + (i << 1), value);
}

export function setField(order: u32, alpha: u32): void {
  assert(order <= <u32>MAX_ORDER, "the field fits the tables");
  p = order;
  memory.fill(ROW_LENGTHS, 0, LIST_BYTES);
  for (let i: u32 = 0, power: u32 = 1; i < order - 1; i++, power = (power * alpha) % order) {
    put(EXP, i, power);
    put(LOG, power, i);
  }
}

export function alphaTo(exponent: u32): u32 {
  return get(EXP, exponent % (p - 1));
}

/** b is not zero. */
export function divide(a: u32, b: u32): u32 {
  return (a * alphaTo(p - 1 - get(LOG, b))) % p;
}

/** Σ aᵢ·bᵢ for i < count. `a` has zeros from there up to a whole vector. */
export function dot(a: usize, b: usize, count: u32): u32 {
  let sums = i32x4.splat(0);
  for (let i: u32 = 0; i < count << 1; i += 16)
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(a + i), v128.load(b + i)));
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return <u32>(i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1)) % p;
}

function fillRow(e: u32, count: u32): void {
  const length = min<u32>(roundUp(count, 8), MAX_ORDER);
  for (let i: u32 = 0; i < length; i++) put(ROWS + e * LIST_BYTES, i, alphaTo(e * i));
  put(ROW_LENGTHS, e, length);
}

/** The value at α^e, for e < p − 1, of a polynomial with `count` coefficients, lowest power first. */
export function evaluate(coefficients: usize, count: u32, e: u32): u32 {
  if (get(ROW_LENGTHS, e) < count) fillRow(e, count);
  return inline.always(dot(coefficients, ROWS + e * LIST_BYTES, count));
}

/**
 * to += factor · from, for `count` elements rounded up to a vector, from the top down so that the two may overlap. The
 * quotient of each product by p is estimated from factor/p (Shoup's method), which leaves a remainder between −p and p.
 */
export function addMultiple(to: usize, from: usize, count: u32, factor: u32): void {
  const primes = i16x8.splat(<i16>p);
  const factors = i16x8.splat(<i16>factor);
  const ratios = i16x8.splat(<i16>((factor << 15) / p));
  for (let i = <i32>(roundUp(count, 8) << 1) - 16; i >= 0; i -= 16) {
    const lanes = v128.load(from + i);
    const product = i16x8.sub(i16x8.mul(lanes, factors), i16x8.mul(i16x8.q15mulr_sat_s(lanes, ratios), primes));
    let sum = i16x8.add(v128.load(to + i), product);
    // As unsigned numbers, the least of these is the one from 0 to p − 1.
    sum = i16x8.min_u(i16x8.min_u(sum, i16x8.add(sum, primes)), i16x8.sub(sum, primes));
    v128.store(to + i, sum);
  }
}
