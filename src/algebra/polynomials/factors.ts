// Algorithms on polynomials over a finite field. Start here with `factor`, which separates the factors first by degree
// and then within each degree. irreducible.ts tests and lists irreducible polynomials, and interpolation.ts fits a
// polynomial to points.

import { checkInteger, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { Embedding, cyclotomicCosets, rootFieldOf } from "../elements/subfield.js";
import { type Field, checkField } from "../field.js";
import { digitsOf, range } from "../integers.js";
import { Polynomial, checkPolynomial, cyclicModulus } from "../polynomial.js";

/** A monic irreducible polynomial, and how often it divides. */
export interface Factor {
  polynomial: Polynomial;
  multiplicity: number;
}

export function powerModulo(base: Polynomial, exponent: bigint, modulus: Polynomial): Polynomial {
  let power = base.mod(modulus);
  for (const bit of exponent.toString(2).slice(1)) {
    power = power.mul(power).mod(modulus);
    if (bit === "1") power = power.mul(base).mod(modulus);
  }
  return power;
}

/** The work of factoring goes as the cube of the degree. */
export function checkFactorable(field: Field, degree: number): void {
  checkSize(
    "degree³ · log₂ q of a polynomial to factor",
    Math.log2(Math.max(degree, 1) ** 3 * Math.log2(field.order)),
    30,
  );
}

/**
 * Distinct-degree factorisation: for d = 1, 2, …, the product of the distinct irreducible factors of degree d. It is
 * gcd(f, x^(q^d) − x).
 */
export function* byDegree(polynomial: Polynomial): Generator<[degree: number, product: Polynomial]> {
  const x = new Polynomial(polynomial.field, [0, 1]);
  let rest = polynomial.monic();
  let power = x;
  for (let d = 1; 2 * d <= rest.degree; d++) {
    power = powerModulo(power, BigInt(polynomial.field.order), rest);
    const product = rest.gcd(power.sub(x));
    if (product.degree > 0) yield [d, product];
    for (let common = product; common.degree > 0; common = rest.gcd(common)) rest = rest.divmod(common).quotient;
  }
  if (rest.degree > 0) yield [rest.degree, rest];
}

/**
 * Splits a product of distinct irreducible polynomials of one degree, by Berlekamp's trace method. Modulo each factor,
 * the trace of θ·xⁱ down to GF(p) is a constant, and for some θ and i two factors give different constants. Berlekamp,
 * "Factoring polynomials over large finite fields" (1970).
 */
function splitEqualDegrees(product: Polynomial, degree: number): Polynomial[] {
  if (product.degree === degree) return [product];
  const { field } = product;
  const p = field.characteristic;
  const x = new Polynomial(field, [0, 1]);
  for (let power = x; ; power = power.mul(x).mod(product)) {
    for (let j = 0; j < field.degree; j++) {
      let term = power.mul(p ** j);
      let trace = term;
      for (let i = 1; i < degree * field.degree; i++) trace = trace.add((term = powerModulo(term, BigInt(p), product)));
      // Shifted by c, the trace is a square modulo some factors and not modulo others.
      for (let c = 0; c < p && trace.degree > 0; c++) {
        const square = p === 2 ? trace : powerModulo(trace.add(new Polynomial(field, [c])), BigInt(p >> 1), product);
        const part = product.gcd(square.sub(new Polynomial(field, [1])));
        if (part.degree > 0 && part.degree < product.degree) {
          return [part, product.divmod(part).quotient].flatMap((piece) => splitEqualDegrees(piece, degree));
        }
      }
    }
  }
}

/** By degree, then by coefficients from the top. */
export function comparePolynomials(a: Polynomial, b: Polynomial): number {
  let power = Math.max(a.degree, b.degree, 0);
  while (power && a.coefficient(power) === b.coefficient(power)) power--;
  return a.coefficient(power) - b.coefficient(power);
}

/**
 * The monic irreducible factors of a non-zero polynomial, ascending. degree³ · log₂ q is at most 2³⁰.
 *
 * @throws RangeError if the polynomial is zero, or past the limit.
 * @example
 * factor(Polynomial.parse(GF(2), "x^2 + x")).map(({ polynomial }) => String(polynomial)); // => ["x", "x + 1"]
 */
export function factor(polynomial: Polynomial): Factor[] {
  const { field, degree } = checkPolynomial("polynomial", polynomial);
  if (degree < 0) throw valueError("polynomial must not be zero, got 0");
  checkFactorable(field, degree);
  return [...byDegree(polynomial)]
    .flatMap(([d, product]) => splitEqualDegrees(product, d))
    .sort(comparePolynomials)
    .map((prime) => {
      let multiplicity = 0;
      for (let step = polynomial.divmod(prime); step.remainder.degree < 0; step = step.quotient.divmod(prime)) {
        multiplicity++;
      }
      return { polynomial: prime, multiplicity };
    });
}

/** xⁿ − 1 = (x^m − 1)^multiplicity, where x^m − 1 has no repeated factor, as (x^m − 1)^p = x^(mp) − 1. */
export function splitLength(field: Field, n: number): { m: number; multiplicity: number } {
  const p = field.characteristic;
  const multiplicity = p ** digitsOf(checkInteger("n", n, 1, 65535), p).findIndex(Boolean);
  return { m: n / multiplicity, multiplicity };
}

/**
 * The factors of xⁿ − 1, ascending. Where its roots need a field above 65536, the size limit of `factor` applies.
 *
 * @throws RangeError if n is not a positive integer, or is past the limit.
 * @example
 * cyclicFactors(GF(2), 3).map(({ polynomial }) => String(polynomial)); // => ["x + 1", "x^2 + x + 1"]
 */
export function cyclicFactors(field: Field, n: number): Factor[] {
  const { order } = checkField("field", field);
  const { m, multiplicity } = splitLength(field, n);
  const rootField = rootFieldOf(field, m);
  if (!rootField) return factor(cyclicModulus(field, m)).map(({ polynomial }) => ({ polynomial, multiplicity }));
  const embedding = new Embedding("field", field, rootField);
  return cyclotomicCosets(m, order)
    .map(([i]) => embedding.minimalPolynomial(rootField.exp((i * (rootField.order - 1)) / m)))
    .sort(comparePolynomials)
    .map((polynomial) => ({ polynomial, multiplicity }));
}

/** Every monic divisor of a product of factors, ascending. */
export function divisors(field: Field, factors: Factor[]): Polynomial[] {
  let products = [new Polynomial(field, [1])];
  for (const { polynomial, multiplicity } of factors) {
    let layer = products;
    products = products.concat(range(0, multiplicity).flatMap(() => (layer = layer.map((one) => one.mul(polynomial)))));
  }
  return products.sort(comparePolynomials);
}
