import { GF, cyclotomicCosets, minimalPolynomial } from "errata";
import { describe, expect, it } from "vitest";

describe("cyclotomicCosets", () => {
  it("lists the classes under multiplication by q", () => {
    expect(cyclotomicCosets(15)).toEqual([[0], [1, 2, 4, 8], [3, 6, 12, 9], [5, 10], [7, 14, 13, 11]]);
    expect(cyclotomicCosets(8, 3)).toEqual([[0], [1, 3], [2, 6], [4], [5, 7]]);
    expect(cyclotomicCosets(1)).toEqual([[0]]);
    expect(() => cyclotomicCosets(14)).toThrow("n must be coprime to q = 2, got 14");
  });
});

describe("minimalPolynomial", () => {
  it("gives the factors of x^16 − x", () => {
    const field = GF(16);
    const elements = [0, 1, ...[1, 3, 5, 7].map((i) => field.exp(i))];
    expect(elements.map((element) => String(minimalPolynomial(field, element)))).toEqual([
      "x",
      "x + 1",
      "x^4 + x + 1",
      "x^4 + x^3 + x^2 + x + 1",
      "x^2 + x + 1",
      "x^4 + x^3 + 1",
    ]);
  });

  it("follows the embedding of a subfield", () => {
    // (x + α)(x + α⁴) = x² + x + α⁵, and α⁵ = 6.
    expect(String(minimalPolynomial(GF(16), 2, { subfield: GF(4) }))).toBe("x^2 + x + 2");
    expect(String(minimalPolynomial(GF(16), 2, { subfield: GF(4), subfieldGenerator: 7 }))).toBe("x^2 + x + 3");
    expect(() => minimalPolynomial(GF(16), 2, { subfield: GF(4), subfieldGenerator: 5 })).toThrow("6 or 7");
    expect(() => minimalPolynomial(GF(16), 2, { subfield: GF(8) })).toThrow("a subfield of GF(16), got GF(8)");
  });
});
