// Chooses the roots of a BCH or Reed–Solomon generator, as exponents of β modulo its order. β is the element whose
// consecutive powers are roots, and b is the first exponent.

import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import { type Embedding, cyclotomicCoset } from "../../algebra/elements/subfield.js";
import type { Field } from "../../algebra/field.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { codeWithConsecutiveRoots } from "../linear/generalised/consecutive-roots.js";

/** The roots β^b, β^(b+1), … and their conjugates, as a set that grows by one cyclotomic coset at a time. */
export class RootSet {
  /** 1 at the exponent of each root. */
  readonly members: Uint8Array;
  /** One exponent of each coset. */
  readonly leaders: number[] = [];
  /** The number of roots, which is n − k. */
  size = 0;
  /** The number of consecutive roots from β^b on. */
  reach = 0;

  constructor(
    readonly length: number,
    readonly q: number,
    readonly firstRoot: number,
  ) {
    this.members = new Uint8Array(length);
  }

  /** Adds the first power from β^b on that is not yet a root, with its conjugates. */
  grow(): void {
    const { length, members, firstRoot } = this;
    const leader = (firstRoot + this.reach) % length;
    const coset = cyclotomicCoset(leader, length, this.q);
    for (const exponent of coset) members[exponent] = 1;
    this.leaders.push(leader);
    this.size += coset.length;
    while (this.reach < length && members[(firstRoot + this.reach) % length]) this.reach++;
  }

  /**
   * The longest run of consecutive roots, with exponents taken cyclically. A tie goes to the run that contains β^b. At
   * least one power of β must not be a root.
   */
  longestRun(): { start: number; count: number } {
    const { length, members } = this;
    let start = this.firstRoot % length;
    while (members[(start + length - 1) % length]) start = (start + length - 1) % length;
    let best = { start, count: 0 };
    for (let i = start, count = 0; i < start + length; i++) {
      count = members[i % length] ? count + 1 : 0;
      if (count > best.count) best = { start: (i + 1 - count) % length, count };
    }
    return best;
  }
}

/** In binary the product is kept as a bigint, which adds 64 coefficients at a time. */
function productOf(field: Field, factors: Polynomial[]): Polynomial {
  if (field.order > 2) return factors.reduce((product, factor) => product.mul(factor));
  let bits = 1n;
  for (const { coefficients } of factors) {
    bits = [...coefficients].reduce((sum, bit, i) => (bit ? sum ^ (bits << BigInt(i)) : sum), 0n);
  }
  return new Polynomial(field, Array.from(bits.toString(2), Number).reverse());
}

/** The BCH code whose generator is the product of the minimal polynomials of these roots. */
export function codeWithRoots(embedding: Embedding, rootLog: number, roots: RootSet): RootedCode {
  const { field, subfield: alphabet } = embedding;
  if (alphabet.order === field.order && embedding.isIdentity) {
    return codeWithConsecutiveRoots(embedding, rootLog, roots.firstRoot, roots.size);
  }
  const run = roots.longestRun();
  const covered = new RootSet(roots.length, roots.q, run.start);
  while (covered.reach < run.count) covered.grow();
  const { leaders, length, firstRoot, size } = roots;
  return {
    key: `${field.key} ${rootLog} ${firstRoot % length} ${size} ${alphabet.key} ${embedding.generator} `,
    alphabet,
    field,
    embedding,
    generator: productOf(
      alphabet,
      leaders.map((i) => embedding.minimalPolynomial(field.arithmetic.alphaTo(i * rootLog))),
    ),
    rootLog,
    length,
    firstRoot: run.start,
    rootCount: run.count,
    hasOtherRoots: covered.size < size,
  };
}
