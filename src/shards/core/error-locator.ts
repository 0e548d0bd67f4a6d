// Welch and Berlekamp's key equation, Λ(p)·y(p) = Ω(p) with deg Ω < deg Λ, solved by halves in n·log²n steps: Tang and Han, "A new
// decoding method for Reed–Solomon codes based on FFT and modular approach" (2022).
//
// All solutions (Λ, Ω) for some points are combinations of two rows. A further point is met by adding one row to the other, and
// multiplying the first by x − p. Many such steps make a 2 × 2 matrix of polynomials, kept in the basis of the additive FFT.

import { type AdditiveBasis, levelOf } from "../../algebra/additive-basis.js";

type Polynomial = Uint16Array;
/** Row by row. */
type Steps = Polynomial[];

const levelFor = (size: number): number => 32 - Math.clz32(Math.max(size, 1) - 1);

/** The values at the 2^level points from `first` on. */
function evaluate(
  { exp, log, skews }: AdditiveBasis,
  polynomial: Polynomial,
  level: number,
  first: number,
): Uint16Array {
  const values = new Uint16Array(1 << level);
  values.set(polynomial);
  for (let half = values.length >> 1; half; half >>= 1) {
    for (let i = 0; i < values.length; i = (i + half + 1) & ~half) {
      const skew = skews[first + (i & -half) + half];
      if (skew && values[i + half]) values[i] ^= exp[log[skew] + log[values[i + half]]];
      values[i + half] ^= values[i];
    }
  }
  return values;
}

/** The inverse of `evaluate` from the point 0 on, in place, and without the zeros at the top. */
function interpolate({ exp, log, skews }: AdditiveBasis, values: Uint16Array): Polynomial {
  for (let half = 1; half < values.length; half *= 2) {
    for (let i = 0; i < values.length; i = (i + half + 1) & ~half) {
      const skew = skews[(i & -half) + half];
      values[i + half] ^= values[i];
      if (skew && values[i + half]) values[i] ^= exp[log[skew] + log[values[i + half]]];
    }
  }
  let length = values.length;
  while (length && !values[length - 1]) length--;
  return length < values.length ? values.slice(0, length) : values;
}

export function valuesAt(basis: AdditiveBasis, polynomial: Polynomial, points: readonly number[]): number[] {
  const level = Math.max(levelOf(points, points[0]), levelFor(polynomial.length));
  const first = points[0] & (-1 << level);
  const values = evaluate(basis, polynomial, level, first);
  return points.map((point) => values[point - first]);
}

function multiply(basis: AdditiveBasis, later: Steps, earlier: Steps): Steps {
  const longest = (steps: Steps): number => Math.max(...steps.map(({ length }) => length));
  const level = levelFor(longest(later) + longest(earlier) - 1);
  const [a, b] = [later, earlier].map((steps) => steps.map((entry) => evaluate(basis, entry, level, 0)));
  return [0, 1, 2, 3].map((entry) => {
    const [a0, a1, b0, b1] = [a[entry & 2], a[entry | 1], b[entry & 1], b[entry | 2]];
    return interpolate(
      basis,
      a0.map((value, i) => basis.mul(value, b0[i]) ^ basis.mul(a1[i], b1[i])),
    );
  });
}

/** `misses` has each row's Λ(p)·y(p) − Ω(p) at the points. `ranks` has each row's max(2·deg Λ, 2·deg Ω + 1), and is kept up to date. */
function stepsFor(basis: AdditiveBasis, points: readonly number[], misses: number[][], ranks: number[]): Steps {
  if (points.length === 1) {
    const [[first], [second]] = misses;
    const raised = Number(!first || (second && ranks[1] < ranks[0]));
    ranks[raised] += 2;
    const factor = [Uint16Array.of(basis.div(points[0], 1), basis.exp[0]), Uint16Array.of()];
    const cancelling = [Uint16Array.of(second), Uint16Array.of(first)];
    return raised ? [...cancelling, ...factor.reverse()] : [...factor, ...cancelling];
  }
  const bit = 1 << (levelOf(points, points[0]) - 1);
  const half = (list: readonly number[], side: number): number[] => list.filter((_, i) => (points[i] & bit) === side);
  const earlier = stepsFor(basis, half(points, 0), [half(misses[0], 0), half(misses[1], 0)], ranks);
  const [rest, first, second] = [points, ...misses].map((list) => half(list, bit));
  const values = earlier.map((entry) => valuesAt(basis, entry, rest));
  const left = [0, 2].map((row) =>
    first.map((miss, i) => basis.mul(values[row][i], miss) ^ basis.mul(values[row + 1][i], second[i])),
  );
  return multiply(basis, stepsFor(basis, rest, left, ranks), earlier);
}

/** The Λ of least degree. It is the only one if that is at most half the number of points. */
export function errorLocator(basis: AdditiveBasis, points: readonly number[], values: number[]): Polynomial {
  return stepsFor(basis, points, [values, points.map(() => basis.exp[0])], [0, 1])[0];
}
