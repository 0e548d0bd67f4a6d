// Syndrome decoding of any linear code whose correctable error patterns fit a table.

import { log2Sphere, range } from "../../../algebra/integers.js";
import { arraysIn, erasuresAt } from "../../../backend/engine/pieces.js";
import type { Corrector } from "../../../backend/engine/staged.js";
import { lazy } from "../../../support/cache.js";
import { differences } from "../../../support/symbols.js";
import { PackedMatrix, symbolsPerLimb, tablesFor } from "../packed-matrix.js";
import type { Shape, SystematicForm } from "../systematic-form.js";

/** The most patterns in a table, which then takes 8 MiB. */
export const MAX_PATTERNS = 2 ** 19;
/** The most look-ups to spend on one word. */
const MAX_GUESSES = 4096;

/** Whether a table can hold all patterns of up to `weight` errors. A syndrome must fit one limb. */
export function fitsTable({ n, k, alphabet }: Shape, weight: number, maxPatterns = MAX_PATTERNS): boolean {
  return (
    n - k <= symbolsPerLimb(alphabet) &&
    n * alphabet.order <= MAX_PATTERNS &&
    countPatterns(n, alphabet.order, weight) < maxPatterns
  );
}

/** A hash table is at most half full. Where it could have a slot for every syndrome, it has just those. */
export function slotBitsFor({ n, k, alphabet }: Shape, weight: number): number {
  const hashBits = Math.ceil(Math.log2(countPatterns(n, alphabet.order, weight) + 0.5)) + 1;
  return alphabet.characteristic === 2 ? Math.min(hashBits, Math.max(1, (n - k) * alphabet.degree)) : hashBits;
}

function countPatterns(n: number, q: number, weight: number): number {
  return weight < 0 ? 0 : 2 ** log2Sphere(n, weight, q) + countPatterns(n, q, weight - 1);
}

/**
 * For the syndrome of each pattern of up to `weight` errors, a fix: a value to add at a position, which takes out one of
 * those errors. What is left is a lighter pattern, so the table also has its syndrome. A fix is an index into the
 * `products` of `syndromes`, and is never 0.
 */
export class ErrorTable {
  /** Hᵀ */
  readonly syndromes: PackedMatrix;
  /** By slot. */
  readonly fixes: Int32Array;
  readonly bytes: number;
  /** Whether each syndrome is its own slot. */
  readonly isDense: boolean;
  /** Whether two patterns share a syndrome. Such a table must not be used. */
  isAmbiguous = false;
  readonly #keys: Int32Array;
  readonly #multiplier: number;
  readonly #shift: number;

  constructor(form: SystematicForm, weight: number) {
    const { n, k, alphabet } = form;
    const syndromes = (this.syndromes = new PackedMatrix(form.parityCheckMatrix().transpose()));
    const { products, shift } = syndromes;
    const bits = slotBitsFor(form, weight);
    this.isDense = alphabet.characteristic === 2 && (n - k) * shift <= bits;
    this.#shift = 32 - bits;
    this.#multiplier = this.isDense ? 1 << this.#shift : 0x9e3779b1 | 0;
    this.#keys = new Int32Array(1 << bits);
    this.fixes = new Int32Array(1 << bits);
    this.bytes = (8 << bits) + syndromes.bytes;

    const addErrors = (syndrome: number, first: number, left: number): void => {
      for (let position = first; left && position < n; position++) {
        for (let value = 1; value < alphabet.order; value++) {
          const next = syndromes.add(syndrome, products[(position << shift) + value]);
          const slot = this.slotOf(next);
          this.isAmbiguous ||= !next || this.fixes[slot] !== 0;
          this.#keys[slot] = next;
          this.fixes[slot] = (position << shift) + alphabet.arithmetic.neg(value);
          addErrors(next, position + 1, left - 1);
        }
      }
    };
    addErrors(0, 0, weight);
  }

  /** The slot of a syndrome. Its fix is 0 if no pattern has that syndrome. */
  slotOf(syndrome: number): number {
    let slot = Math.imul(syndrome, this.#multiplier) >>> this.#shift;
    while (this.#keys[slot] !== syndrome && this.fixes[slot]) slot = (slot + 1) & (this.fixes.length - 1);
    return slot;
  }

  /** All the fixes of a syndrome, if it has any. */
  fixesOf(syndrome: number): number[] | undefined {
    if (syndrome && !this.fixes[this.slotOf(syndrome)]) return undefined;
    const fixes: number[] = [];
    while (syndrome) {
      const fix = this.fixes[this.slotOf(syndrome)];
      fixes.push(fix);
      syndrome = this.syndromes.add(syndrome, this.syndromes.products[fix]);
    }
    return fixes;
  }
}

/**
 * Tries every way to take one fix from each list, and looks up the rest. It returns the first set of fixes that is
 * accepted.
 */
function guess(
  table: ErrorTable,
  syndrome: number,
  lists: number[][],
  accepts: (fixes: number[]) => boolean,
  chosen: number[] = [],
): number[] | undefined {
  if (chosen.length === lists.length) {
    const fixes = table.fixesOf(syndrome)?.concat(chosen);
    return fixes && accepts(fixes) ? fixes : undefined;
  }
  for (const fix of lists[chosen.length]) {
    chosen.push(fix);
    const fixes = guess(table, table.syndromes.add(syndrome, table.syndromes.products[fix]), lists, accepts, chosen);
    if (fixes) return fixes;
    chosen.pop();
  }
  return undefined;
}

/**
 * Corrects up to the distance d by a table of `weight` errors, which is t or t − 1. Whatever the table lacks is guessed:
 * the t-th error, and the values of enough erasures that the others are within t. A word that would take too many
 * guesses goes to `fallback`.
 */
export function tableCorrector(form: () => SystematicForm, d: number, weight: number, fallback: Corrector): Corrector {
  const t = (d - 1) >> 1;
  const build = (): ErrorTable => new ErrorTable(form(), weight);
  /** The fixes of every value at a position. */
  const values: number[][] = [];
  const valuesAt = (position: number): number[] => {
    const { order } = form().alphabet;
    const first = position << (32 - Math.clz32(order - 1));
    return (values[position] ??= range(first, first + order));
  };
  const anyError = lazy(() => (weight < t ? [range(0, form().n).flatMap(valuesAt)] : []));
  return (words, erased, corrections) => {
    const table = tablesFor(build, build);
    const { syndromes, fixes } = table;
    const { products, shift } = syndromes;
    const { n, alphabet } = form();
    const { arithmetic } = alphabet;
    const mask = (1 << shift) - 1;
    const correctByGuessing = (i: number, erasures: number[]): void => {
      const word = arraysIn(words, n, i, i + 1);
      const maxErrors = (d - 1 - erasures.length) >> 1;
      const lists = erasures
        .slice(Math.max(0, t - maxErrors))
        .map(valuesAt)
        .concat(anyError());
      if (maxErrors >= 0 && lists.reduce((count, { length }) => count * length, 1) > MAX_GUESSES) {
        fallback(word, arraysIn(erased, n, i, i + 1), arraysIn(corrections, 1, i, i + 1));
        return;
      }
      const found =
        maxErrors >= 0 &&
        guess(
          table,
          corrections[i],
          lists,
          (all) => all.filter((fix) => fix & mask && !erasures.includes(fix >> shift)).length <= maxErrors,
        );
      const received = word.slice();
      for (const fix of found || []) word[fix >> shift] = arithmetic.add(word[fix >> shift], fix & mask);
      corrections[i] = found ? differences(received, word).length : -1;
    };

    // Each count starts as the word's syndrome.
    syndromes.multiply(words, corrections);
    for (let i = 0; i < corrections.length; i++) {
      const erasures = erased && erasuresAt(erased, n, i);
      let syndrome = corrections[i];
      let fix = fixes[table.slotOf(syndrome)];
      if (erasures?.length || (syndrome && !fix && weight < t)) {
        correctByGuessing(i, erasures ?? []);
        continue;
      }
      let count = 0;
      for (; fix; count++) {
        const at = i * n + (fix >> shift);
        words[at] = arithmetic.add(words[at], fix & mask);
        syndrome = syndromes.add(syndrome, products[fix]);
        fix = syndrome && fixes[table.slotOf(syndrome)];
      }
      corrections[i] = syndrome ? -1 : count;
    }
  };
}
