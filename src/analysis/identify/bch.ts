// The greatest common divisor of binary words does not depend on the roots' field, so it is computed once. Each field
// is then searched for a run among its roots.

import { cyclotomicCoset, cyclotomicCosets, minimalPolynomial } from "../../algebra/elements/subfield.js";
import { type Field, GF } from "../../algebra/field.js";
import { fromDigits, gcd, mod, range } from "../../algebra/integers.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { RootSet } from "../../codes/cyclic/roots.js";
import type { Symbols } from "../../support/symbols.js";
import { type Effort, type Finding, MIN_EVIDENCE, rankOf, runsAmong } from "./findings.js";

/** A common divisor above this degree means too few words, or a code stronger than any in use. */
const MAX_DEGREE = 4096;

/** Polynomials over GF(2) are bigints here, as a word may have 65535 bits. Euclid's steps change them in place, as limbs. */
function binaryGcd(first: bigint, second: bigint): bigint {
  const size = Math.max(first.toString(16).length, second.toString(16).length) / 8 + 2;
  let [a, b] = [first, second].map((value) => {
    const digits = value.toString(16).padStart(8 * Math.ceil(size), "0");
    return new Uint32Array(Math.ceil(size)).map((_, i) => parseInt(digits.slice(8 * i, 8 * i + 8), 16)).reverse();
  });
  const degreeOf = (limbs: Uint32Array, atMost: number): number => {
    let top = atMost >> 5;
    while (top > 0 && !limbs[top]) top--;
    return 32 * top + 31 - Math.clz32(limbs[top]);
  };
  let [degreeA, degreeB] = [degreeOf(a, 32 * a.length - 1), degreeOf(b, 32 * b.length - 1)];
  while (degreeB >= 0) {
    for (; degreeA >= degreeB; degreeA = degreeOf(a, degreeA)) addShifted(a, b, (degreeB >> 5) + 2, degreeA - degreeB);
    [a, b, degreeA, degreeB] = [b, a, degreeB, degreeA];
  }
  return BigInt(`0x${Array.from(a.reverse(), (limb) => limb.toString(16).padStart(8, "0")).join("")}`);
}

/** a ← a + x^shift · b, over so many limbs of b. */
function addShifted(a: Uint32Array, b: Uint32Array, count: number, shift: number): void {
  for (let i = 0, at = shift >> 5, before = 0; i < count; before = b[i++])
    a[at++] ^= (b[i] << shift) | ((before >>> 1) >>> ~shift);
}

/** A code with roots β^first, β^(first + 1), … where β is a power of the field's primitive element. */
export interface Guess {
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

export function guess(words: bigint[], n: number, effort: Effort): Guess[] {
  effort.spent += (n * n) / 32 + 60 * n;
  const common = words.reduce((so, word) => (so < 4n && so ? so : binaryGcd(so, word)));
  const divisor = Array.from((common && common / (common & -common)).toString(2), Number).reverse();
  if (divisor.length < 3 || divisor.length > MAX_DEGREE) return [];
  const rank = rankOf(words);
  // Naming a field of degree m takes m bits of the evidence, and most divisors of unrelated words have none to give.
  return range(Math.max(2, 32 - Math.clz32(n)), 17)
    .filter((m) => rank * (divisor.length - 1) - m >= MIN_EVIDENCE)
    .flatMap((m) => {
      effort.spent += 2 ** m * (100 + (5 * divisor.length) / m);
      return guessesIn(GF(2 ** m), divisor, n, rank);
    })
    .filter(({ evidence }) => evidence >= MIN_EVIDENCE)
    .sort((a, b) => b.evidence - a.evidence);
}

/** If β is primitive, its minimal polynomial becomes the field's modulus, so that β is x, as standards have it. */
export function codeOf({ field, step, first, roots }: Guess): BCH {
  const { length, size } = roots;
  const shared = { n: length, k: length - size, firstRoot: first };
  if (length < field.order - 1) return new BCH({ ...shared, field, rootStep: step / ((field.order - 1) / length) });
  const modulus = fromDigits([...minimalPolynomial(field, field.exp(step)).coefficients], 2);
  return new BCH({ ...shared, field: GF(field.order, { modulus }) });
}

const toBigint = (digits: string[]): bigint => BigInt(`0b${digits.join("")}`);

export function findBCH(words: Symbols[], effort: Effort): Finding[] {
  const n = words[0].length;
  const seen = new Set<string>();
  return guess(
    words.map((word) => toBigint(Array.from(word, String))),
    n,
    effort,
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
