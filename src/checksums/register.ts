// A CRC's register as a polynomial modulo the generator g(x), held in a bigint with x⁰ as its lowest bit. This is the
// slow arithmetic, for single bits and for lengths. The back end takes whole bytes.

import type { CrcDivisor } from "../backend/bulk/index.js";

/** The register after one more bit: (x · register + bit · x^width) mod g. */
export function shiftIn({ width, poly }: CrcDivisor, register: bigint, bit: number): bigint {
  const shifted = BigInt.asUintN(width, register << 1n);
  return Number(register >> BigInt(width - 1)) === bit ? shifted : shifted ^ poly;
}

/** a · b mod g, by Horner's rule. */
function multiply(divisor: CrcDivisor, a: bigint, b: bigint): bigint {
  let product = 0n;
  for (const digit of b.toString(2)) product = shiftIn(divisor, product, 0) ^ (digit === "1" ? a : 0n);
  return product;
}

/** The register after so many zeros: register · x^bits mod g, by squaring. */
export function afterZeros(divisor: CrcDivisor, register: bigint, bits: bigint): bigint {
  let power = 1n;
  for (const digit of bits.toString(2)) {
    power = multiply(divisor, power, power);
    if (digit === "1") power = shiftIn(divisor, power, 0);
  }
  return multiply(divisor, register, power);
}
