// The greatest common divisor of binary words does not depend on the roots' field, so it is computed once. Each field
// is then searched for a run among its roots.

import { cyclotomicCoset, cyclotomicCosets, minimalPolynomial } from "../../algebra/elements/subfield.js";
import { type Field, GF } from "../../algebra/field.js";
import { fromDigits, gcd, mod, range } from "../../algebra/integers.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { RootSet } from "../../codes/cyclic/roots.js";
import type { Symbols } from "../../support/symbols.js";
import { type Finding, MIN_EVIDENCE, runsAmong } from "./findings.js";

/** A common divisor above this degree means too few words, or a code stronger than any in use. */
const MAX_DEGREE = 4096;
const MAX_RANK = 32;

/** Polynomials over GF(2) are bigints here, as a word may have 65535 bits. */
function binaryGcd(a: bigint, b: bigint): bigint {
  let [degreeA, degreeB] = [a, b].map((value) => value.toString(2).length - 1);
  while (b) {
    for (; a && (degreeA >= degreeB || !(a >> BigInt(degreeA))); degreeA--) {
      if (a >> BigInt(degreeA)) a ^= b << BigInt(degreeA - degreeB);
    }
    [a, b, degreeA, degreeB] = [b, a, degreeB, degreeA];
  }
  return a;
}

function rankOf(words: bigint[]): number {
  const basis: bigint[] = [];
  for (let word of words) {
    for (const other of basis) if ((word ^ other) < word) word ^= other;
    if (word && basis.push(word) === MAX_RANK) break;
  }
  return basis.length;
}

/** A code with roots β^first, β^(first + 1), … where β is a power of the field's primitive element. */
interface Guess {
  field: Field;
  step: number;
  first: number;
  roots: RootSet;
  evidence: number;
  margin: number;
}

function guessesIn(field: Field, divisor: number[], n: number, rank: number): Guess[] {
  const { arithmetic, degree: m } = field;
  const { units } = arithmetic;
  const cosets = cyclotomicCosets(units).filter(([log]) => !arithmetic.evaluate(divisor, arithmetic.exp[log]));
  const logs = new Set(cosets.flat());
  // Conjugate steps give the same codes, so the least of each class stands for it.
  const steps = new Set<number>();
  for (const [a] of cosets)
    for (const b of logs) if (a !== b) steps.add(Math.min(...cyclotomicCoset(mod(b - a, units), units, 2)));

  // Of the runs that start at neither β⁰ nor β¹, only the longest can win. A run that includes β⁰ is also tried from β¹
  // on, as β⁰ may be a common root by chance.
  const runs = [...runsAmong(logs, steps, units, n)].filter(({ step }) => cyclotomicCoset(step, units, 2).length === m);
  const longest = runs.reduce((most, { count }) => Math.max(most, count), 2);
  const plausible = runs.flatMap((run) => {
    const order = units / gcd(run.step, units);
    const fromOne = mod(1 - run.first, order);
    const narrow = fromOne && fromOne < run.count ? [{ ...run, first: 1, count: run.count - fromOne }] : [];
    return [run, ...narrow].filter(({ first, count }) => count >= (first <= 1 ? 2 : longest));
  });
  return plausible
    .sort((a, b) => b.count - a.count || a.first - b.first)
    .slice(0, 64)
    .flatMap(({ step, first, count }) => {
      const roots = new RootSet(units / gcd(step, units), 2, first);
      while (roots.reach < count) roots.grow();
      const naming = m + (first === 1 ? 0 : first === 0 ? 6 : 6 + m);
      const margin = roots.members[0] ? rank : rank * m;
      return roots.size < n ? [{ field, step, first, roots, evidence: rank * roots.size - naming, margin }] : [];
    });
}

function guess(words: bigint[], n: number): Guess[] {
  const divisor = Array.from(words.reduce(binaryGcd).toString(2).replace(/0+$/, ""), Number).reverse();
  if (divisor.length < 3 || divisor.length > MAX_DEGREE) return [];
  const rank = rankOf(words);
  return range(Math.max(2, 32 - Math.clz32(n)), 17)
    .flatMap((m) => guessesIn(GF(2 ** m), divisor, n, rank))
    .filter(({ evidence }) => evidence >= MIN_EVIDENCE)
    .sort((a, b) => b.evidence - a.evidence);
}

/** If β is primitive, its minimal polynomial becomes the field's modulus, so that β is x, as standards have it. */
function codeOf({ field, step, first, roots }: Guess): BCH {
  const { length, size } = roots;
  const shared = { n: length, k: length - size, firstRoot: first };
  if (length < field.order - 1) return new BCH({ ...shared, field, rootStep: step / ((field.order - 1) / length) });
  const modulus = fromDigits([...minimalPolynomial(field, field.exp(step)).coefficients], 2);
  return new BCH({ ...shared, field: GF(field.order, { modulus }) });
}

const toBigint = (digits: string[]): bigint => BigInt(`0b${digits.join("")}`);

export function findBCH(words: Symbols[]): Finding[] {
  const n = words[0].length;
  const seen = new Set<string>();
  return guess(
    words.map((word) => toBigint(Array.from(word, String))),
    n,
  )
    .slice(0, 16)
    .flatMap((one) => {
      const code = codeOf(one);
      const key = String(code.generator);
      if (seen.has(key)) return [];
      seen.add(key);
      return [{ code: code.shorten(code.n - n), evidence: one.evidence, margin: one.margin }];
    });
}

/** Unused ECC bits multiply a word by a power of x, which leaves its roots alone. */
export function findPackedBCH(words: Symbols[]): Finding[] {
  const n = words[0].length;
  return (["msb", "lsb"] as const).flatMap((bitOrder) =>
    [false, true].flatMap((inverted) => {
      const bitsOf = (byte: number): string => {
        const bits = (inverted ? byte ^ 0xff : byte).toString(2).padStart(8, "0");
        return bitOrder === "msb" ? bits : Array.from(bits).reverse().join("");
      };
      const polynomials = words.map((word) => toBigint(Array.from(word, bitsOf)));
      const best = guess(polynomials, 8 * n - 7).find(
        ({ first, field, roots }) => first === 1 && roots.length === field.order - 1,
      );
      if (!best || best.field.degree < 4) return [];
      const { field, t: strongest, k: room } = codeOf(best);
      // The t that was asked for sets the number of ECC bytes, and may be less than the code corrects.
      for (let t = strongest; t > 0 && new BCH({ n: field.order - 1, t, field }).k === room; t--) {
        const dataBytes = n - Math.ceil((field.degree * t) / 8);
        if (dataBytes < 1 || 8 * dataBytes > room) continue;
        const code = new PackedBCH({ m: field.degree, t, dataBytes, modulus: field.modulus, bitOrder, inverted });
        if (words.every((word) => code.isCodeword(word)))
          return [{ code, evidence: best.evidence - 2, margin: best.margin }];
      }
      return [];
    }),
  );
}
