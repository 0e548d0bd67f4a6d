import { GF, Polynomial, berlekampMassey, fourierTransform, interpolate, inverseFourierTransform } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { allWords, slowField } from "../../helpers/reference.js";
import { itRefuses } from "../../helpers/refusals.js";
import { highestFirst } from "../../helpers/words.js";

describe("the Fourier transform", () => {
  it.each([
    [2, 1],
    [8, 7],
    [16, 15],
    [81, 40],
    [929, 116],
    [65536, 65535],
  ])("over GF(%i) of length %i evaluates at each power of the root", (order, n) => {
    const field = GF(order);
    const values = seeded().symbols(n, order);
    const spectrum = fourierTransform(field, values);
    for (const j of [0, 1 % n, n >> 1, n - 1]) {
      expect(spectrum[j]).toBe(new Polynomial(field, values).evaluate(field.exp((j * (order - 1)) / n)));
    }
    expect(inverseFourierTransform(field, spectrum).join()).toBe(values.join());
  });

  itRefuses([
    [() => fourierTransform(GF(16), [1, 2]), RangeError, "must divide 15 in GF(16), got 2"],
    [() => fourierTransform(GF(16), []), RangeError, "got 0"],
    [() => fourierTransform(GF(16), [1, 2, 3], { root: 2 }), RangeError, "root must have order 3, got 2 of order 15"],
  ]);
});

describe("polynomials", () => {
  it.each([2, 7, 16, 27])("pass through their points over GF(%i)", (order) => {
    const random = seeded(order);
    const points = random.places(Math.min(order, 9), order);
    const values = [...random.symbols(points.length, order)];
    const polynomial = interpolate(GF(order), points, values);
    expect(polynomial.degree).toBeLessThan(points.length);
    expect(points.map((x) => slowField(GF(order)).evaluate(highestFirst(polynomial), x))).toEqual(values);
  });

  it("have derivatives, roots and common divisors", () => {
    const over5 = (text) => Polynomial.parse(GF(5), text);
    expect(String(over5("x^6 + x^5 + 3x^2 + 4").derivative())).toBe("x^5 + x");
    expect(over5("x^3 - x").roots()).toEqual([0, 1, 4]);
    expect(String(over5("2x^3 - 2x").gcd(over5("x^2 + 2x + 1")))).toBe("x + 1");
    expect(String(over5("0").gcd(over5("3x")))).toBe("x");
  });

  itRefuses([[() => interpolate(GF(5), [1, 2, 1], [0, 0, 0]), RangeError, "points must be distinct, got 1 twice"]]);
});

describe("berlekampMassey", () => {
  it.each([
    [2, 8],
    [3, 5],
  ])("finds the shortest recurrence of every sequence over GF(%i) of length %i", (p, size) => {
    const generates = (taps, sequence) =>
      sequence.every(
        (_, i) => i < taps.length - 1 || taps.reduce((sum, tap, j) => sum + tap * sequence[i - j], 0) % p === 0,
      );
    for (const sequence of allWords(size, p)) {
      const { connection, length } = berlekampMassey(GF(p), sequence);
      expect(
        generates(
          Array.from({ length: length + 1 }, (_, j) => connection.coefficient(j)),
          sequence,
        ),
      ).toBe(true);
      expect(length > 0 && [...allWords(length - 1, p)].some((taps) => generates([1, ...taps], sequence))).toBe(false);
    }
  });
});
