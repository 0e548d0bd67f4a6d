import { berlekampMassey } from "./berlekamp-massey.js";
import { chien } from "./chien.js";
import { errorEvaluator, forney } from "./forney.js";
import type { RootedCode } from "./rooted-code.js";
import { computeSyndromes } from "./syndromes.js";

/** What was added to a codeword: a non-zero symbol at each of some powers of x, descending. */
export interface ErrorPattern {
  powers: number[];
  values: number[];
}

/** Kept between calls, as allocating these would cost more than decoding a short word. */
let scratch: { syndromes: Uint16Array; sums: Uint16Array } | undefined;

/**
 * The errors within capacity that give a word of n symbols its syndromes, if there are any. `erasures` are distinct
 * powers of x.
 */
export function findErrors(
  code: RootedCode,
  remainder: Uint16Array,
  n: number,
  erasures: readonly number[],
): ErrorPattern | undefined {
  const { arithmetic } = code.field;
  if (!scratch || scratch.sums.length < n) scratch = { syndromes: new Uint16Array(n), sums: new Uint16Array(n) };
  const { syndromes, sums } = scratch;

  computeSyndromes(code, remainder, syndromes);
  const erased = erasures.map((p) => arithmetic.exp[(p * code.rootLog) % arithmetic.units]);
  const locator = berlekampMassey(arithmetic, syndromes, code.rootCount, erased);
  const degree = locator.length - 1;
  if (2 * degree > code.rootCount + erasures.length) return undefined;

  // A repeated root, or one among the symbols that shortening omits, leaves the count short.
  const roots = degree === erasures.length ? erasures : chien(code, locator, n, sums);
  if (roots.length !== degree) return undefined;

  const elements = forney(code, locator, errorEvaluator(arithmetic, locator, syndromes), roots);
  const pattern: ErrorPattern = { powers: [], values: [] };
  for (let i = 0; i < degree; i++) {
    const value = code.embedding.lower(elements[i]);
    if (value === undefined) return undefined;
    if (!value) continue;
    pattern.powers.push(roots[i]);
    pattern.values.push(value);
  }
  return pattern;
}
