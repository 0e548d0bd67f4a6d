import { mod } from "./integers.js";
import { QuotientRing } from "./quotient-ring.js";

/** A field's operations by logarithm tables, with no checks: for loops whose operands are known to be elements. */
export class Arithmetic {
  readonly characteristic: number;
  /** q − 1 */
  readonly units: number;
  /** αⁱ for i < 2(q − 1), so that a sum of two logarithms needs no reduction. */
  readonly exp: Uint16Array;
  readonly log: Uint16Array;

  constructor(p: number, order: number, modulus: number, primitiveElement: number) {
    const ring = new QuotientRing(p, modulus);
    this.characteristic = p;
    this.units = order - 1;
    this.exp = new Uint16Array(2 * this.units);
    this.log = new Uint16Array(order);
    for (let i = 0, power = 1; i < this.units; i++, power = ring.mul(power, primitiveElement)) {
      this.exp[i] = this.exp[i + this.units] = power;
      this.log[power] = i;
    }
  }

  add(a: number, b: number): number {
    return this.characteristic === 2 ? a ^ b : this.#addOdd(a, b);
  }

  sub(a: number, b: number): number {
    return this.characteristic === 2 ? a ^ b : this.#addOdd(a, this.neg(b));
  }

  /** −1 is the element p − 1. */
  neg(a: number): number {
    return this.mul(a, this.characteristic - 1);
  }

  mul(a: number, b: number): number {
    return a && b && this.exp[this.log[a] + this.log[b]];
  }

  div(a: number, b: number): number {
    return a && this.exp[this.log[a] + this.units - this.log[b]];
  }

  pow(a: number, exponent: number): number {
    return a ? this.exp[(this.log[a] * mod(exponent, this.units)) % this.units] : Number(exponent === 0);
  }

  /** α to any integer power. */
  alphaTo(exponent: number): number {
    return this.exp[mod(exponent, this.units)];
  }

  /** to[offset + i] += factor · from[i] */
  addMultiple(to: Uint8Array | Uint16Array, offset: number, from: ArrayLike<number>, factor: number): void {
    if (!factor) return;
    const { exp, log } = this;
    const scale = log[factor];
    for (let i = 0; i < from.length; i++) {
      const term = factor === 1 ? from[i] : from[i] && exp[log[from[i]] + scale];
      to[offset + i] = this.add(to[offset + i], term);
    }
  }

  /** Σ aᵢ·bᵢ */
  dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum = this.add(sum, this.mul(a[i], b[i]));
    return sum;
  }

  /** Σ cᵢ·xⁱ, by Horner's rule. */
  evaluate(coefficients: ArrayLike<number>, x: number): number {
    let sum = 0;
    for (let i = coefficients.length - 1; i >= 0; i--) sum = this.add(this.mul(sum, x), coefficients[i]);
    return sum;
  }

  /** a + b = b·(a/b + 1), and adding 1 changes only the lowest digit. */
  #addOdd(a: number, b: number): number {
    const p = this.characteristic;
    if (p > this.units) return a + b < p ? a + b : a + b - p;
    if (!b) return a;
    const next = this.div(a, b) + 1;
    return this.mul(next % p ? next : next - p, b);
  }
}
