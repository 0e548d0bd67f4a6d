// Finite fields, and polynomials and matrices over them. Start here with `GF` and `Field`, then read polynomial.ts and
// matrix.ts. A `Field` checks its arguments; inner loops use its unchecked `Arithmetic`, in arithmetic.ts.

import { TupleCache } from "../support/cache.js";
import { checkInteger, checkOptions, notInRange, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import type { Bytes } from "../support/symbols.js";
import type { Byte, HOLDS, Unsure } from "../support/widths.js";
import { Arithmetic } from "./arithmetic.js";
import { digitsOf, primeFactors } from "./integers.js";
import { QuotientRing } from "./quotient-ring.js";

export const MAX_ORDER = 65536;

/** How `GF` represents the elements of a field. */
export interface FieldOptions {
  /**
   * An irreducible polynomial of the field's degree, as the integer whose base-p digits are its coefficients, the
   * leading one included: 0x11d is x⁸ + x⁴ + x³ + x² + 1. The default is the smallest primitive one.
   */
  modulus?: number;
  /** The base of `exp` and `log`. The default is the smallest element that generates the field. */
  primitiveElement?: number;
}

/** A field as plain data. */
export interface FieldJSON {
  order: number;
  modulus: number;
  primitiveElement: number;
}

let fieldCount = 0;
const tabulated: Field[] = [];
let tabulatedElements = 0;

/**
 * The finite field GF(p^m), made by {@link GF}. An element is the integer whose base-p digit i multiplies xⁱ.
 *
 * @example
 * const field = GF(16);
 * field.mul(field.exp(7), field.exp(9)); // => 2
 */
export class Field<S extends Bytes = Unsure> {
  declare readonly [HOLDS]?: S;
  /** The number of elements, q = p^m. */
  readonly order: number;
  /** The prime p. */
  readonly characteristic: number;
  /** The m of GF(p^m). */
  readonly degree: number;
  /** The irreducible polynomial of degree m, as the integer whose base-p digits are its coefficients. */
  readonly modulus: number;
  /** The α of `exp` and `log`. */
  readonly primitiveElement: number;
  /** Such as "GF(256)". */
  readonly name: string;
  /** @internal */
  readonly key: string;
  readonly #id = fieldCount++;
  #tables: Arithmetic | undefined;

  /** @internal */
  constructor(p: number, order: number, modulus: number, primitiveElement: number) {
    // `| 0` forces small integers. If V8 stored one of these as a float in any Field, it would do so in all of them,
    // which slows the JS back end.
    this.order = order | 0;
    this.characteristic = p | 0;
    this.degree = digitsOf(order, p).length - 1;
    this.modulus = modulus;
    this.primitiveElement = primitiveElement;
    this.name = `GF(${order})`;
    this.key = `${order},${modulus},${primitiveElement}`;
    // `GF` caches fields, so all callers share this object.
    Object.freeze(this);
  }

  /** @internal A number unique to this object. An equal field that is constructed again has a different one. */
  get id(): number {
    return this.#id;
  }

  /** @internal */
  get arithmetic(): Arithmetic {
    return this.#tables ?? this.#tabulate();
  }

  /**
   * Builds the logarithm tables. Past a memory budget the oldest fields drop theirs, to rebuild them on next use, so
   * any number of fields may be alive.
   */
  #tabulate(): Arithmetic {
    for (tabulatedElements += this.order + 256; tabulatedElements > 8 * MAX_ORDER;) {
      const [oldest] = tabulated.splice(0, 1);
      oldest.#tables = undefined;
      tabulatedElements -= oldest.order + 256;
    }
    tabulated.push(this);
    return (this.#tables = new Arithmetic(this.characteristic, this.order, this.modulus, this.primitiveElement));
  }

  /** a + b */
  add(a: number, b: number): number {
    return this.arithmetic.add(this.check("a", a), this.check("b", b));
  }

  /** a − b */
  sub(a: number, b: number): number {
    return this.arithmetic.sub(this.check("a", a), this.check("b", b));
  }

  /** −a */
  neg(a: number): number {
    return this.arithmetic.neg(this.check("a", a));
  }

  /** a · b */
  mul(a: number, b: number): number {
    return this.arithmetic.mul(this.check("a", a), this.check("b", b));
  }

  /** a / b, where b is not zero. */
  div(a: number, b: number): number {
    return this.arithmetic.div(this.check("a", a), this.check("the divisor b", b, 1));
  }

  /** 1 / a, where a is not zero. */
  inv(a: number): number {
    return this.arithmetic.div(1, this.check("the element to invert", a, 1));
  }

  /** a to any integer power. 0⁰ is 1, and zero has no negative power. */
  pow(a: number, exponent: number): number {
    const base = checkInteger("exponent", exponent) < 0 ? this.check("the base of a negative power", a, 1) : a;
    return this.arithmetic.pow(this.check("a", base), exponent);
  }

  /** α to any integer power. */
  exp(exponent: number): number {
    return this.arithmetic.alphaTo(checkInteger("exponent", exponent));
  }

  /** The i from 0 to q − 2 with αⁱ = a, where a is not zero. */
  log(a: number): number {
    return this.arithmetic.log[this.check("the argument of log", a, 1)];
  }

  /** Whether the two have the same elements and arithmetic. Their primitive elements may differ. */
  equals(other: Field): boolean {
    return checkField("other", other).order === this.order && other.modulus === this.modulus;
  }

  /** The arguments of {@link GF} that give this field. */
  toJSON(): FieldJSON {
    return { order: this.order, modulus: this.modulus, primitiveElement: this.primitiveElement };
  }

  toString(): string {
    return this.name;
  }

  /** @internal */
  check(name: string, element: unknown, min = 0): number {
    if (typeof element === "number" && element >>> 0 === element && element >= min && element < this.order) {
      return element >>> 0;
    }
    throw notInRange(name, element, min, this.order - 1, ` in ${this.name}`);
  }
}

export function checkField(name: string, value: unknown): Field {
  if (value instanceof Field) return value;
  throw wrongType(name, "a field made by GF()", value);
}

/** Throws unless the fields have the same order and modulus, as one integer otherwise means different elements. */
export function checkSameField(name: string, actual: Field, expected: Field): void {
  if (actual.equals(expected)) return;
  const describe = (field: Field): string =>
    field.name +
    (actual.order === expected.order ? ` with modulus ${showModulus(field.modulus, field.characteristic)}` : "");
  throw valueError(`${name} must be over ${describe(expected)}, got one over ${describe(actual)}`);
}

const fields = /* @__PURE__ */ new TupleCache<Field>(2048, () => 1);

const FIELD_OPTIONS = ["modulus", "primitiveElement"] as const;
const NO_OPTIONS: FieldOptions = {};

/**
 * The finite field with `order` elements: any prime power up to 65536.
 *
 * @throws RangeError if the order is no prime power up to 65536, or the modulus is not irreducible.
 * @example
 * GF(256, { modulus: 0x11b }).mul(0x57, 0x83); // => 0xc1
 */
export function GF(order: Byte | 256, options?: FieldOptions): Field<Bytes>;
/** The same for an order that is above 256, or is not known to the compiler. */
export function GF(order: number, options?: FieldOptions): Field;
export function GF(order: number, options?: FieldOptions): Field {
  // V8 holds an order such as 2 ** m as a float. Without `| 0`, everything computed from it would be a float too.
  const q = checkInteger("order", order, 2, MAX_ORDER) | 0;
  const { modulus, primitiveElement } = options === undefined ? NO_OPTIONS : checkOptions("GF", options, FIELD_OPTIONS);
  if (modulus !== undefined) checkInteger("modulus", modulus, 1);
  if (primitiveElement !== undefined) checkInteger("primitiveElement", primitiveElement, 1, order - 1);
  const key = [q, modulus ?? 0, primitiveElement ?? 0];
  return fields.get(key) ?? fields.add(key, createField(q, modulus, primitiveElement));
}

function createField(order: number, givenModulus?: number, givenElement?: number): Field {
  const [p, otherPrime] = primeFactors(order);
  if (otherPrime) throw valueError(`order must be a power of a prime, got ${order}`);
  if (givenModulus !== undefined) checkModulus(givenModulus, p, order);

  // Every modulus of degree 1 gives the integers modulo p, so one stands for them all.
  const modulus = (order === p ? undefined : givenModulus) ?? smallestPrimitivePolynomial(p, order);
  const ring = new QuotientRing(p, modulus);
  let element = givenElement ?? 1;
  for (; !ring.isPrimitive(element); element++) {
    if (givenElement !== undefined) {
      throw valueError(`primitiveElement must have order ${order - 1} in GF(${order}), got ${element}`);
    }
  }
  const key = [order, modulus, element];
  const known = fields.get(key);
  if (known) return known;
  const field = new Field(p, order, modulus, element);
  return modulus === givenModulus && element === givenElement ? field : fields.add(key, field);
}

function smallestPrimitivePolynomial(p: number, order: number): number {
  for (let modulus = order + 1; ; modulus++) {
    const x = order === p ? 2 * p - modulus : p;
    if (new QuotientRing(p, modulus).isPrimitive(x)) return modulus;
  }
}

function showModulus(modulus: number, p: number): string {
  return p === 2 ? `0x${modulus.toString(16)}` : String(modulus);
}

function checkModulus(modulus: number, p: number, order: number): void {
  const wanted = digitsOf(order, p).length - 1;
  const degree = digitsOf(modulus, p).length - 1;
  const got = `got ${showModulus(modulus, p)}`;
  if (degree !== wanted) {
    const hint = degree < wanted ? `; with the x^${wanted} term it is ${showModulus(modulus + order, p)}` : "";
    throw valueError(`modulus must have degree ${wanted} in GF(${order}), ${got} of degree ${degree}${hint}`);
  }
  if (modulus >= 2 * order) throw valueError(`modulus must have the leading coefficient 1, ${got}`);
  const factor = new QuotientRing(p, modulus).factor();
  if (factor) {
    throw valueError(`modulus must be irreducible, ${got}, which has the factor ${showModulus(factor, p)}`);
  }
}

export function fieldFromJSON(name: string, json: FieldJSON): Field {
  const { order, ...options } = checkOptions(name, json, ["order", "modulus", "primitiveElement"]);
  return GF(order, options);
}
