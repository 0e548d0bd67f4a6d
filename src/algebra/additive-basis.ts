// The tables of the additive FFT: Lin, Chung and Han, "Novel polynomial basis and its application to Reed–Solomon erasure
// codes" (2014).

import type { Field } from "./field.js";
import { range } from "./integers.js";

/**
 * GF(2^m) with its elements numbered in a basis: bit i of a number selects basis element i. The numbers below 2^l are
 * then a subspace. Wₗ is the polynomial of degree 2^l that vanishes on it and is 1 at the number 2^l, and it is linear.
 */
export class AdditiveBasis {
  /** 2^m − 1 */
  readonly units: number;
  /** The number of αⁱ, for i < 2·units. */
  readonly exp: Uint16Array;
  /** The logarithm of each number. That of 0 is stored as 0. */
  readonly log: Uint16Array;
  /** Entry p + 2^l, where 2^(l+1) divides p, is Wₗ(p). */
  readonly skews: Uint16Array;
  /** Entry l is the derivative of Wₗ, which is a constant. */
  readonly slopes: Uint16Array;
  /** Wₗ(2^i), by l and then i. */
  readonly #images: number[][] = [];

  /** The default is the field's own numbering. */
  constructor(
    readonly field: Field,
    elements: readonly number[] = range(0, field.degree).map((i) => 1 << i),
  ) {
    const { order, degree, arithmetic } = field;
    this.units = order - 1;
    this.exp = new Uint16Array(2 * this.units);
    this.log = new Uint16Array(order);
    spanOf(elements).forEach((element, number) => {
      const log = (this.log[number] = arithmetic.log[element]);
      if (number) this.exp[log] = this.exp[log + this.units] = number;
    });

    this.skews = new Uint16Array(order);
    this.slopes = new Uint16Array(degree);
    // Before scaling, W₀ is x and Wₗ₊₁ is Wₗ² + Wₗ, which has the derivative of Wₗ.
    let images = range(0, degree).map((i) => 1 << i);
    for (let level = 0, slope = this.exp[0]; level < degree; level++) {
      const scale = images[level];
      images = this.#images[level] = images.map((image) => this.div(image, scale));
      slope = this.slopes[level] = this.div(slope, scale);
      spanOf(images.slice(level + 1)).forEach((skew, i) => (this.skews[(2 * i + 1) << level] = skew));
      images = images.map((image) => this.mul(image, image) ^ image);
    }
  }

  mul(a: number, b: number): number {
    return a && b && this.exp[this.log[a] + this.log[b]];
  }

  div(a: number, b: number): number {
    return a && this.exp[this.log[a] + this.units - this.log[b]];
  }

  /** Wₗ(point) */
  subspaceValue(level: number, point: number): number {
    return this.#images[level].reduce((sum, image, i) => ((point >> i) & 1 ? sum ^ image : sum), 0);
  }

  /** For each of `points`, the logarithm of Π (point − root) over the roots other than itself. */
  logProducts(roots: readonly number[], points: readonly number[]): number[] {
    const { log, units } = this;
    let union = 0;
    for (const root of roots) union |= root;
    for (const point of points) union |= point;
    const level = 32 - Math.clz32(union);
    if (roots.length * points.length <= (3 * level) << level) {
      return points.map((point) => {
        let sum = 0;
        for (let i = 0; i < roots.length; i++) sum += log[point ^ roots[i]];
        return sum % units;
      });
    }
    // The sums are a convolution over XOR, which the Walsh transform makes a product. All values stay below 2⁵³.
    const sums = new Float64Array(1 << level);
    for (const root of roots) sums[root] = 1;
    const logs = walsh(new Float64Array(log.subarray(0, sums.length)));
    walsh(sums);
    for (let i = 0; i < sums.length; i++) sums[i] *= logs[i];
    walsh(sums);
    return points.map((point) => ((sums[point] / sums.length) >>> 0) % units);
  }
}

/** The level of the smallest block, or shifted subspace, that has `origin` and all of some points. */
export function levelOf(points: readonly number[], origin: number): number {
  return 32 - Math.clz32(points.reduce((differences, point) => differences | (point ^ origin), 0));
}

/** Entry i is the XOR of the vectors at the set bits of i. */
function spanOf(vectors: readonly number[]): Uint16Array {
  const span = new Uint16Array(1 << vectors.length);
  vectors.forEach((vector, bit) => {
    for (let i = 0; i < 1 << bit; i++) span[(1 << bit) + i] = span[i] ^ vector;
  });
  return span;
}

/** The Walsh–Hadamard transform, in place. Taken twice, it multiplies by the length. */
function walsh(values: Float64Array): Float64Array {
  for (let half = 1; half < values.length; half *= 2) {
    for (let i = 0; i < values.length; i = (i + half + 1) & ~half) {
      const other = values[i + half];
      values[i + half] = values[i] - other;
      values[i] += other;
    }
  }
  return values;
}
