import { checkInteger, checkSize, INSPECT, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { allocate, type Bytes, copySymbols, type Symbols } from "../support/symbols.js";
import type { Unsure } from "../support/widths.js";
import { checkField, checkSameField, type Field } from "./field.js";
import { range } from "./integers.js";
import { formatTerms, MAX_DEGREE, parseTerms } from "./polynomial-text.js";

/**
 * A polynomial over a finite field. It never changes: each operation returns a new one.
 *
 * @throws RangeError if a coefficient is not in the field.
 * @example
 * const g = Polynomial.parse(GF(2), "x^3 + x + 1");
 * String(new Polynomial(GF(2), [1, 0, 0, 1, 1]).mod(g)); // => "x^2"
 */
export class Polynomial<S extends Bytes = Unsure> {
  /** The field of the coefficients. */
  readonly field: Field<S>;
  /** −1 for the zero polynomial. */
  readonly degree: number;
  readonly #coefficients: Symbols;

  /** `coefficients[i]` multiplies xⁱ. */
  constructor(field: Field<S>, coefficients: ArrayLike<number>) {
    this.field = checkField("field", field);
    const symbols = copySymbols("coefficients", coefficients, field.order, MAX_DEGREE + 1);
    let length = symbols.length;
    while (length && !symbols[length - 1]) length--;
    this.degree = length - 1;
    this.#coefficients = length < symbols.length ? symbols.slice(0, length) : symbols;
    Object.freeze(this);
  }

  /** Reads text such as "1 + x + x^4", "2x³ − x" or "α^3·x^2 + 0x1d". */
  static parse<S extends Bytes = Unsure>(field: Field<S>, text: string): Polynomial<S> {
    return new Polynomial(field, parseTerms(checkField("field", field), text));
  }

  /** A copy of the coefficients, lowest power first, with no zeros above the degree. */
  get coefficients(): Symbols {
    return this.#coefficients.slice();
  }

  /** The coefficient of x^power. */
  coefficient(power: number): number {
    return checkInteger("power", power, 0) > this.degree ? 0 : this.#coefficients[power];
  }

  /** this + other */
  add(other: Polynomial): Polynomial<S> {
    return this.#addMultiple(other, 1);
  }

  /** this − other */
  sub(other: Polynomial): Polynomial<S> {
    return this.#addMultiple(other, this.field.characteristic - 1);
  }

  /** The product with a polynomial or an element. */
  mul(other: Polynomial | number): Polynomial<S> {
    const { field } = this;
    const factors = typeof other === "number" ? [field.check("other", other)] : this.#operand("other", other);
    checkWork(this.degree, factors.length);
    checkInteger("the degree of the product", Math.max(0, this.degree + factors.length - 1), 0, MAX_DEGREE);
    const product = allocate(field.order, Math.max(0, this.degree + factors.length));
    for (let i = 0; i < factors.length; i++) field.arithmetic.addMultiple(product, i, this.#coefficients, factors[i]);
    return new Polynomial(field, product);
  }

  /** Long division: this = quotient · divisor + remainder. */
  divmod(divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
    const { field } = this;
    const { arithmetic } = field;
    const terms = this.#operand("divisor", divisor);
    if (divisor.degree < 0) throw valueError("divisor must not be the zero polynomial, got 0");
    const remainder = this.coefficients;
    const quotient = allocate(field.order, Math.max(0, this.degree - divisor.degree + 1));
    checkWork(quotient.length, divisor.degree);
    for (let i = quotient.length - 1; i >= 0; i--) {
      quotient[i] = arithmetic.div(remainder[i + divisor.degree], terms[divisor.degree]);
      arithmetic.addMultiple(remainder, i, terms, arithmetic.neg(quotient[i]));
    }
    return { quotient: new Polynomial(field, quotient), remainder: new Polynomial(field, remainder) };
  }

  /** The remainder of long division. */
  mod(divisor: Polynomial): Polynomial<S> {
    return this.divmod(divisor).remainder;
  }

  /** The multiple whose leading coefficient is 1. The zero polynomial stays zero. */
  monic(): Polynomial<S> {
    return this.degree < 0 ? this : this.mul(this.field.inv(this.#coefficients[this.degree]));
  }

  /** The monic greatest common divisor. */
  gcd(other: Polynomial): Polynomial<S> {
    let [a, b] = [checkPolynomial("other", other, this.field), this.monic()];
    checkWork(a.degree, b.degree);
    while (b.degree >= 0) [a, b] = [b, a.mod(b)];
    return a.monic();
  }

  /** The formal derivative. */
  derivative(): Polynomial<S> {
    const { arithmetic, characteristic } = this.field;
    const scaled = this.#coefficients.map((coefficient, i) => arithmetic.mul(coefficient, i % characteristic));
    return new Polynomial(this.field, scaled.subarray(1));
  }

  /** The distinct roots in the polynomial's own field, ascending. */
  roots(): number[] {
    checkSize("q · degree", Math.log2(this.field.order * (this.degree + 1)), 30);
    return range(0, this.field.order).filter((x) => !this.evaluate(x));
  }

  /** The value at an element of the field. */
  evaluate(x: number): number {
    return this.field.arithmetic.evaluate(this.#coefficients, this.field.check("x", x));
  }

  /** Whether both have the same field and coefficients. */
  equals(other: Polynomial): boolean {
    return (
      checkPolynomial("other", other).field.equals(this.field) &&
      other.degree === this.degree &&
      this.#coefficients.every((coefficient, i) => coefficient === other.#coefficients[i])
    );
  }

  /** Such as "x^4 + 3x + 1", which `parse` reads back. */
  toString(): string {
    return formatTerms(this.#coefficients);
  }

  /** @internal What Node's console shows. */
  [INSPECT](): string {
    return `Polynomial(${this.toString()} over ${this.field.name})`;
  }

  #operand(name: string, other: Polynomial): Symbols {
    return checkPolynomial(name, other, this.field).#coefficients;
  }

  #addMultiple(other: Polynomial, factor: number): Polynomial {
    const terms = this.#operand("other", other);
    const sum = allocate(this.field.order, Math.max(this.degree + 1, terms.length));
    sum.set(this.#coefficients);
    this.field.arithmetic.addMultiple(sum, 0, terms, factor);
    return new Polynomial(this.field, sum);
  }
}

/** Limits the quadratic work of products, division and Euclid's algorithm. The zero polynomial always passes. */
function checkWork(a: number, b: number): void {
  if (a * b > 2 ** 32) checkSize("the product of the degrees", Math.log2(a * b), 32);
}

export function checkPolynomial(name: string, value: unknown, field?: Field): Polynomial {
  if (!(value instanceof Polynomial)) throw wrongType(name, "a Polynomial", value);
  if (field) checkSameField(name, value.field, field);
  return value;
}

/** xⁿ − 1 */
export function cyclicModulus(field: Field, n: number): Polynomial {
  const coefficients = allocate(field.order, n + 1);
  coefficients[0] = field.characteristic - 1;
  coefficients[n] = 1;
  return new Polynomial(field, coefficients);
}
