import { checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Field, GF, MAX_ORDER, checkField } from "../field.js";
import { digitsOf, gcd } from "../integers.js";
import { Polynomial } from "../polynomial.js";

export function checkSubfield(name: string, subfield: Field, field: Field): void {
  if (subfield.characteristic !== field.characteristic || field.degree % subfield.degree) {
    throw valueError(`${name} must be a subfield of ${field.name}, got ${subfield.name}`);
  }
}

/** One field inside another. The two number their elements differently unless the smaller is prime. */
export class Embedding {
  readonly subfield: Field;
  readonly field: Field;
  /** The element of the field that stands for the subfield's x. A prime subfield has no x, so there it is 1. */
  readonly generator: number;
  /** Multiplying an element's logarithm in the subfield by this gives its logarithm in the field. */
  readonly #scale: number;
  #preimages: Map<number, number> | undefined;

  /** The default generator is the smallest root of the subfield's modulus. */
  constructor(name: string, subfield: Field, field: Field, generator?: number) {
    const p = field.characteristic;
    checkSubfield(name, subfield, field);
    const { arithmetic } = field;
    const roots = subfield.degree === 1 ? [1] : rootsOfModulus(subfield, field);
    if (generator !== undefined && !roots.includes(field.check("subfieldGenerator", generator))) {
      const rule = `${roots.join(" or ")} for ${subfield.name} in ${field.name}`;
      throw valueError(`subfieldGenerator must be ${rule}, got ${generator}`);
    }
    this.subfield = subfield;
    this.field = field;
    this.generator = generator ?? roots[0];
    this.#scale = arithmetic.log[arithmetic.evaluate(digitsOf(subfield.primitiveElement, p), this.generator)];
  }

  /** Whether every symbol has the same number in both fields. */
  get isIdentity(): boolean {
    const { subfield, field } = this;
    return subfield.degree === 1 || (subfield.equals(field) && this.generator === field.characteristic);
  }

  lift(symbol: number): number {
    const { arithmetic } = this.field;
    return symbol && arithmetic.exp[(this.subfield.arithmetic.log[symbol] * this.#scale) % arithmetic.units];
  }

  /** The symbol that an element stands for, if it lies in the subfield. */
  lower(element: number): number | undefined {
    const { order } = this.subfield;
    if (this.isIdentity) return element < order ? element : undefined;
    this.#preimages ??= new Map(Array.from({ length: order }, (_, symbol) => [this.lift(symbol), symbol]));
    return this.#preimages.get(element);
  }

  /** a, a^q, a^(q²), … */
  conjugates(element: number): number[] {
    const next = (a: number): number => this.field.arithmetic.pow(a, this.subfield.order);
    const all = [element];
    for (let a = next(element); a !== element; a = next(a)) all.push(a);
    return all;
  }

  /** Π (x − c) over the conjugates c of an element, as a polynomial over the subfield. */
  minimalPolynomial(element: number): Polynomial {
    const { field, subfield } = this;
    const product = this.conjugates(element).reduce(
      (partial, conjugate) => partial.mul(new Polynomial(field, [field.neg(conjugate), 1])),
      new Polynomial(field, [1]),
    );
    return new Polynomial(
      subfield,
      Array.from(product.coefficients, (coefficient) => this.lower(coefficient) ?? NaN),
    );
  }
}

/** The roots of a subfield's modulus, ascending. They are the conjugates of any one of them. */
function rootsOfModulus(subfield: Field, field: Field): number[] {
  const { arithmetic, characteristic: p } = field;
  const modulus = digitsOf(subfield.modulus, p);
  const step = arithmetic.exp[arithmetic.units / (subfield.order - 1)];
  let root = subfield.equals(field) ? p : step;
  while (arithmetic.evaluate(modulus, root)) root = arithmetic.mul(root, step);
  return Array.from({ length: subfield.degree }, (_, i) => arithmetic.pow(root, p ** i)).sort((a, b) => a - b);
}

/** A subfield, and how it is embedded. */
export interface SubfieldOptions {
  /** The default is the prime field. */
  subfield?: Field;
  /** The element that stands for the subfield's x. The default is the smallest root of the subfield's modulus. */
  subfieldGenerator?: number;
}

export function embeddingFor(owner: string, field: Field, options: SubfieldOptions): Embedding {
  const { characteristic } = checkField("field", field);
  const { subfield = GF(characteristic), subfieldGenerator } = checkOptions(owner, options, [
    "subfield",
    "subfieldGenerator",
  ]);
  return new Embedding("subfield", checkField("subfield", subfield), field, subfieldGenerator);
}

/**
 * The monic polynomial of least degree over a subfield that has `element` as a root.
 *
 * @throws RangeError if the element or the subfield is not in the field.
 * @example
 * String(minimalPolynomial(GF(16), 2)); // => "x^4 + x + 1"
 */
export function minimalPolynomial(field: Field, element: number, options: SubfieldOptions = {}): Polynomial {
  return embeddingFor("minimalPolynomial", field, options).minimalPolynomial(field.check("element", element));
}

/** The smallest extension of a field with an element of order n, if it is small enough to build. */
export function rootFieldOf(subfield: Field, n: number): Field | undefined {
  const q = subfield.order;
  for (let order = q; order <= MAX_ORDER; order *= q) {
    if ((order - 1) % n === 0) return order === q ? subfield : GF(order);
  }
  return undefined;
}

/** i, iq, iq², … modulo n, where q is coprime to n. */
export function cyclotomicCoset(i: number, n: number, q: number): number[] {
  const coset = [i];
  for (let next = (i * q) % n; next !== i; next = (next * q) % n) coset.push(next);
  return coset;
}

/**
 * The classes {i, iq, iq², …} of the integers modulo n, in order of their least members. n is at most 2²⁰.
 *
 * @throws RangeError if n and q have a common factor, or n is past the limit.
 * @example
 * cyclotomicCosets(7); // => [[0], [1, 2, 4], [3, 6, 5]]
 */
export function cyclotomicCosets(n: number, q = 2): number[][] {
  checkInteger("n", n, 1, 2 ** 20);
  if (gcd(n, checkInteger("q", q, 2, 2 ** 32)) !== 1) throw valueError(`n must be coprime to q = ${q}, got ${n}`);
  const seen = new Uint8Array(n);
  const cosets: number[][] = [];
  for (let i = 0; i < n; i++) {
    if (seen[i]) continue;
    const coset = cyclotomicCoset(i, n, q);
    for (const member of coset) seen[member] = 1;
    cosets.push(coset);
  }
  return cosets;
}
