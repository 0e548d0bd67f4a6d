import { roundUp } from "./vectors";

/**
 * The tables of GF(2^m), to the base of a primitive element ω. With N = 2^m − 1, log 0 is stored as 2N and exp
 * is zero from 2N to 4N, so exp[log a + log b] is the product with no test for zero.
 */
@unmanaged
export class Field {
  /** N, the number of non-zero elements. */
  units: u32;
  /** u32[N + 1] */
  log: usize;
  /** u16[4N + 1] */
  exp: usize;
  /** For m ≤ 8, 32 bytes for each log c: c times the 16 low nibbles, then c times the 16 high nibbles. */
  products: usize;
  /** Two u16 for each c: a y with y² + y = c, and one with y³ + y = c, or 0 for none. Filled on demand. */
  solutions: usize;
}

const HEADER_BYTES: u32 = 64;

export function logOf(log: usize, element: u32): u32 {
  return load<u32>(log + (element << 2));
}

export function expOf(exp: usize, log: u32): u32 {
  return load<u16>(exp + (log << 1));
}

/** log mod N, for log < 2N. */
export function wrap(log: u32, units: u32): u32 {
  return select<u32>(log - units, log, log >= units);
}

export function fieldBytes(m: u32): u32 {
  return roundUp(HEADER_BYTES + (16 << m) + (m <= 8 ? 32 << m : 0), 64);
}

export function buildField(field: Field, m: u32, modulus: u32, omega: u32): void {
  assert(m <= 16 && modulus >> m == 1 && omega >> m == 0, "the modulus and the element are those of GF(2^m)");
  const units: u32 = (1 << m) - 1;
  const log = changetype<usize>(field) + HEADER_BYTES;
  const exp = log + (4 << m);
  field.units = units;
  field.log = log;
  field.exp = exp;
  field.solutions = exp + (8 << m);
  field.products = exp + (12 << m);

  memory.fill(exp, 0, 12 << m);
  store<u32>(log, 2 * units);
  for (let i: u32 = 0, power: u32 = 1; i < units; i++) {
    assert(!i || power != 1, "the element is primitive");
    store<u32>(log + (power << 2), i);
    store<u16>(exp + (i << 1), power);
    store<u16>(exp + ((i + units) << 1), power);
    power = multiply(power, omega, m, modulus);
  }
  if (m > 8) return;

  for (let i: u32 = 0; i < units << 5; i++) {
    const element = (i & 15) << ((i & 16) >> 2);
    store<u8>(field.products + i, element > units ? 0 : expOf(exp, (i >> 5) + logOf(log, element)));
  }
}

function multiply(a: u32, b: u32, m: u32, modulus: u32): u32 {
  let product: u32 = 0;
  for (; b; b >>= 1) {
    product ^= a & -(b & 1);
    a <<= 1;
    a ^= modulus & -(a >> m);
  }
  return product;
}
