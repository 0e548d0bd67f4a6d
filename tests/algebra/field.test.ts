import { GF } from "errata";
import { describe, expect, it } from "vitest";
import { thinned } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { slowField } from "../helpers/reference.js";
import { itRefuses } from "../helpers/refusals.js";

describe("GF", () => {
  it("defaults to the smallest primitive polynomial", () => {
    // OEIS A132447
    const moduli = [3, 7, 11, 19, 37, 67, 131, 285, 529, 1033, 2053, 4179, 8219, 16427, 32771, 65581];
    expect(moduli.map((_, i) => GF(2 ** (i + 1)).modulus)).toEqual(moduli);
    expect(GF(9).modulus).toBe(9 + 3 + 2);
  });

  it("defaults to the smallest primitive element", () => {
    const elements = [2, 3, 7, 23, 41, 929, 256].map((order) => GF(order).primitiveElement);
    expect(elements).toEqual([1, 2, 3, 5, 6, 3, 2]);
    expect(GF(256, { modulus: 0x11b }).primitiveElement).toBe(3);
  });

  it("multiplies as FIPS 197 does, with a modulus that is not primitive", () => {
    const field = GF(256, { modulus: 0x11b, primitiveElement: 3 });
    expect(field.mul(0x57, 0x83)).toBe(0xc1);
    expect(field.inv(0x53)).toBe(0xca);
  });

  const orders = [...Array.from({ length: 16 }, (_, i) => 2 ** (i + 1)), 3, 5, 9, 25, 27, 49, 343, 929, 59049, 65521];
  it.each(thinned(orders, 2))("agrees with schoolbook arithmetic in GF(%i)", (order) => {
    const field = GF(order);
    const slow = slowField(field);
    const random = seeded(order);
    for (let i = 0; i < 60; i++) {
      const [a, b, e] = [i ? random.below(order) : 0, 1 + random.below(order - 1), random.below(2 * order)];
      expect(field.add(a, b)).toBe(slow.add(a, b));
      expect(field.add(b, a)).toBe(slow.add(a, b));
      expect(field.mul(a, b)).toBe(slow.mul(a, b));
      expect(slow.add(field.sub(a, b), b)).toBe(a);
      expect(slow.add(field.neg(a), a)).toBe(0);
      expect(slow.mul(field.div(a, b), b)).toBe(a);
      expect(slow.mul(field.inv(b), b)).toBe(1);
      expect(field.pow(a, e)).toBe(slow.pow(a, e));
      expect(slow.mul(field.pow(b, -e), slow.pow(b, e))).toBe(1);
      expect(field.exp(e)).toBe(slow.pow(field.primitiveElement, e));
      expect(slow.pow(field.primitiveElement, field.log(b))).toBe(b);
    }
  });

  it("takes exponents of any size", () => {
    // 2^53 − 1 ≡ 2^5 − 1 modulo 255
    expect(GF(256).exp(Number.MAX_SAFE_INTEGER)).toBe(GF(256).exp(31));
    expect(GF(256).pow(3, -Number.MAX_SAFE_INTEGER)).toBe(GF(256).pow(3, 224));
    expect(GF(256).pow(0, 0)).toBe(1);
    expect(GF(256).pow(0, 255)).toBe(0);
  });

  it("compares by arithmetic", () => {
    expect(GF(256).equals(GF(256, { modulus: 0x11d, primitiveElement: 4 }))).toBe(true);
    expect(GF(256).equals(GF(256, { modulus: 0x187 }))).toBe(false);
    expect(GF(7).equals(GF(7, { modulus: 7 + 4 }))).toBe(true);
  });

  itRefuses([
    [() => GF(6), RangeError, "order must be a power of a prime, got 6"],
    [() => GF(1), RangeError, "order must be an integer from 2 to 65536, got 1"],
    [() => GF(2 ** 17), RangeError, "got 131072"],
    [() => GF("256"), TypeError, 'order must be a number, got "256"'],
    [() => GF(256, 0x11d), TypeError, "the options of GF must be an object"],
    [() => GF(256, { poly: 0x11d }), TypeError, 'GF has no option "poly"'],
    [
      () => GF(256, { modulus: 0x1d }),
      RangeError,
      "degree 8 in GF(256), got 0x1d of degree 4; with the x^8 term it is 0x11d",
    ],
    [() => GF(256, { modulus: 0x409 }), RangeError, "got 0x409 of degree 10"],
    [() => GF(256, { modulus: 0x101 }), RangeError, "irreducible, got 0x101, which has the factor 0x3"],
    [() => GF(16, { modulus: 0x15 }), RangeError, "the factor 0x7"],
    [() => GF(9, { modulus: 20 }), RangeError, "leading coefficient 1"],
    [() => GF(256, { modulus: 0x11b, primitiveElement: 2 }), RangeError, "primitiveElement must have order 255"],
    [() => GF(256).add(256, 1), RangeError, "a must be an integer from 0 to 255 in GF(256), got 256"],
    [() => GF(256).mul(1, -1), RangeError, "b must be"],
    [() => GF(256).mul(1, "2"), TypeError, "b must be a number"],
    [() => GF(256).div(1, 0), RangeError, "divisor"],
    [() => GF(256).inv(0), RangeError, "got 0"],
    [() => GF(256).log(0), RangeError, "got 0"],
    [() => GF(256).pow(0, -1), RangeError, "negative power"],
    [() => GF(256).exp(0.5), RangeError, "exponent must be an integer, got 0.5"],
  ]);
});

it("keeps every field right while their tables evict each other", () => {
  // Squaring is an automorphism, so these are all primitive, and the logarithm of x to the base x^(2^j) is 2^(16−j).
  const fields = Array.from({ length: 12 }, (_, i) => GF(65536, { primitiveElement: GF(65536).exp(2 ** (i + 1)) }));
  for (let round = 0; round < 2; round++) {
    expect(fields.map((field) => field.log(2))).toEqual(fields.map((_, i) => 2 ** (15 - i)));
  }
});
