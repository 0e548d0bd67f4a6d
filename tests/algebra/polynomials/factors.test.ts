import {
  GF,
  Polynomial,
  cyclicFactors,
  factor,
  irreduciblePolynomials,
  isIrreducible,
  isPrimitive,
  minimalPolynomial,
  primitivePolynomials,
} from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { allWords } from "../../helpers/reference.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, fieldOf, some } from "../../helpers/vectors.js";
import { highestFirst } from "../../helpers/words.js";

const monics = (field, degree) =>
  [...allWords(degree, field.order)].map((tail) => new Polynomial(field, [...tail.reverse(), 1]));
const productOf = (field, factors) =>
  factors
    .flatMap(({ polynomial, multiplicity }) => Array(multiplicity).fill(polynomial))
    .reduce((a, b) => a.mul(b), new Polynomial(field, [1]));
const binary = (text) => Polynomial.parse(GF(2), text);

describeVectors("galois.json", ({ irreducible, primitive, minimalPolynomials }) => {
  describe.each([
    ["irreducible", irreducible, irreduciblePolynomials, isIrreducible],
    ["primitive", primitive, primitivePolynomials, isPrimitive],
  ])("%s polynomials", (_, cases, list, test) => {
    it.each(some(cases))("of degree $degree over GF($q)", ({ q, fieldPoly, degree, polynomials }) => {
      const field = fieldOf(q, fieldPoly);
      expect(list(field, degree).map(highestFirst)).toEqual(polynomials);
      expect(monics(field, degree).filter(test).map(highestFirst)).toEqual(polynomials);
    });
  });

  it.each(some(minimalPolynomials.filter(({ p, m }) => p ** m <= 65536)))(
    "minimal polynomials in GF($p^$m)",
    (known) => {
      const field = fieldOf(known.p ** known.m, known.fieldPoly);
      expect(known.elements.map((element) => highestFirst(minimalPolynomial(field, element)))).toEqual(
        known.polynomials,
      );
    },
  );
});

describe("factor", () => {
  it.each([2, 3, 4, 9, 16, 929])("gives factors that trial division cannot split, over GF(%i)", (order) => {
    const field = GF(order);
    const random = seeded(order);
    const small = order > 100 ? monics(field, 1) : [...monics(field, 1), ...monics(field, 2)];
    for (let i = 0; i < 15; i++) {
      const [a, b, c] = [5, 4, 2].map(
        (size) => new Polynomial(field, [...random.symbols(1 + random.below(size), order), 1]),
      );
      const polynomial = a.mul(b).mul(c).mul(c);
      const factors = factor(polynomial.mul(order - 1));
      expect(productOf(field, factors).equals(polynomial)).toBe(true);
      for (const { polynomial: prime } of factors) {
        expect(small.filter((one) => one.degree < prime.degree && prime.mod(one).degree < 0)).toEqual([]);
      }
    }
  });

  it.each([
    [2, 7, [1, 3, 3], 1],
    [2, 12, [1, 2], 4],
    [2, 23, [1, 11, 11], 1],
    [2, 47, [1, 23, 23], 1],
    [2, 19, [1, 18], 1],
    [3, 11, [1, 5, 5], 1],
    [3, 69, [1, 11, 11], 3],
    [4, 5, [1, 2, 2], 1],
    [5, 1, [1], 1],
  ])("splits over GF(%i) the polynomial x^%i − 1", (order, n, degrees, multiplicity) => {
    const factors = cyclicFactors(GF(order), n);
    expect(factors.map((one) => [one.polynomial.degree, one.multiplicity])).toEqual(
      degrees.map((degree) => [degree, multiplicity]),
    );
    expect(productOf(GF(order), factors).equals(Polynomial.parse(GF(order), `x^${n} - 1`))).toBe(true);
  });
});

describe("past the fields that can be built", () => {
  it("finds the first primitive polynomials", () => {
    // OEIS A132448
    const tails = [17, 24, 32].map((degree) => primitivePolynomials(GF(2), degree, { count: 1 })[0]);
    expect(tails.map((one) => parseInt(highestFirst(one).slice(1).join(""), 2))).toEqual([9, 27, 175]);
    expect(isPrimitive(binary("x^64 + x^4 + x^3 + x + 1"))).toBe(true);
    expect(String(irreduciblePolynomials(GF(2), 32, { count: 1 })[0])).toBe("x^32 + x^7 + x^3 + x^2 + 1");
    expect(isPrimitive(binary("x^32 + x^7 + x^3 + x^2 + 1"))).toBe(false);
    expect(isIrreducible(binary("x^128 + x^7 + x^2 + x + 1"))).toBe(true);
  });

  itRefuses([
    [() => irreduciblePolynomials(GF(2), 40), RangeError, "at most 2^16, got 2^40"],
    [() => factor(binary("x^5000 + x + 1")), RangeError, "at most 2^30, got 2^36.9"],
    [() => isPrimitive(binary("x^127 + x + 1")), RangeError, "got 2^127"],
    [() => irreduciblePolynomials(GF(256), 8, { count: 1e5 }), RangeError, "to list count polynomials"],
    [() => factor(binary("0")), RangeError, "must not be zero"],
  ]);
});
