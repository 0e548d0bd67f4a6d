// Decodes one burst: errors that all lie in a window of a given length. For each window, a matrix takes the word's
// syndrome to the errors there that would explain it, and to checks that are zero only if any would.

import { range } from "../../algebra/integers.js";
import { buildMatrix, type Matrix } from "../../algebra/matrix.js";
import type { Decoded } from "../../backend/engine/engine.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { checkBoolean, checkInteger, checkOptions, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, differences, type Symbols } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { readArray } from "../core/arguments.js";
import { changedPositions, type Codec, engineOf, innerWord, outerWord, partsOf } from "../core/codec.js";
import { UncorrectableError } from "../core/errors.js";
import { CyclicCode } from "../cyclic/cyclic-code.js";
import {
  formOf,
  isAlgebraic,
  isKnownMDS,
  type LinearCode,
  linearCodeOf,
  messageOfCodeword,
} from "../linear/linear-code.js";
import { productBy, tablesFor } from "../linear/packed-matrix.js";

/** The bursts that `decodeBurst` looks for. */
export interface BurstOptions {
  /** The most symbols from the first error to the last. A burst does not wrap round the end of the word. */
  length: number;
  /**
   * Allows a length at which some bursts share a syndrome. A word that two such bursts explain is then beyond repair. By
   * default that length is refused.
   */
  allowAmbiguous?: boolean;
}

/**
 * For the window from `start`, the r × r matrix T with T · (those columns of H) = [I; 0]. There is none if the columns are
 * dependent, which means that a burst is a codeword.
 */
function solverAt(checks: Matrix, start: number, length: number): Matrix | undefined {
  const { field, rowCount: r } = checks;
  const { matrix, pivots } = buildMatrix(field, r, length + r, (row, i) => {
    row.set(checks.rowView(i).subarray(start, start + length));
    row[length + i] = 1;
  }).rowReduce();
  return pivots[length - 1] === length - 1 ? matrix.selectColumns(range(length, length + r)) : undefined;
}

/** Whether all bursts of a length have different syndromes, which is when no two windows hold a codeword between them. */
function separates(code: LinearCode, checks: Matrix, length: number): boolean {
  const { n, k } = code;
  if (length > n - k) return false;
  // A shift takes any two windows of a cyclic code to a pair of which one is the first.
  const starts = code instanceof CyclicCode ? 1 : n - length + 1;
  checkSize(
    `the steps to compare the bursts of length ${length}`,
    Math.log2(starts * n * (n - k) * (n - k + length ** 2)),
    32,
  );
  for (let start = 0; start < starts; start++) {
    // What is left of each column once the first window's are taken out.
    const rest = solverAt(checks, start, length)
      ?.selectRows(range(length, n - k))
      .mul(checks)
      .transpose();
    if (!rest) return false;
    for (let other = Math.min(start + length, n - length); other + length <= n; other++) {
      const added = range(Math.max(other, start + length), other + length);
      if (rest.selectRows(added).rank() < added.length) return false;
    }
  }
  return true;
}

function tooLong({ n, k }: LinearCode, longest: number, length: number): RangeError {
  return valueError(
    `length must be at most ${longest} for this (${n}, ${k}) code, or two bursts share a syndrome, got ${length}; allowAmbiguous repairs the others`,
  );
}

/** For each code, the longest length found to be allowed. */
const allowed = /* @__PURE__ */ new WeakMap<LinearCode, number>();

function checkBurstLength(code: LinearCode, length: number): void {
  let longest = allowed.get(code) ?? 0;
  if (length <= longest) return;
  const checks = formOf(code).parityCheckMatrix();
  if (!separates(code, checks, length)) {
    // A length that is allowed makes every shorter one so too.
    for (let refused = Math.min(length, code.n - code.k + 1); refused - longest > 1;) {
      const middle = (longest + refused) >> 1;
      if (separates(code, checks, middle)) longest = middle;
      else refused = middle;
    }
    throw tooLong(code, longest, length);
  }
  allowed.set(code, length);
}

/** The matrices of the length that each code was last decoded with. */
const recent = /* @__PURE__ */ new WeakMap<LinearCode, { length: number; build: () => Solvers }>();

interface Solvers {
  checks: Conversion;
  /** For each window, the rows of its matrix. */
  windows: Symbols[][];
  bytes: number;
}

function solversFor(code: LinearCode, length: number): Solvers {
  const { n, k } = code;
  let known = recent.get(code);
  if (known?.length !== length) {
    const checks = formOf(code).parityCheckMatrix();
    const rowsAt = (start: number): Symbols[] => {
      const solver = solverAt(checks, start, length);
      if (solver) return solver.toRows();
      throw valueError(`length must be less than that of any burst which is a codeword, got ${length}`);
    };
    const build = (): Solvers => ({
      checks: productBy(checks.transpose()),
      windows: range(0, n - length + 1).map(rowsAt),
      bytes: n * (n - k) * (2 * (n - k) + 128),
    });
    recent.set(code, (known = { length, build }));
  }
  return tablesFor(known.build, known.build);
}

function correctBurst(code: LinearCode, word: Symbols, { length, allowAmbiguous }: BurstOptions): Symbols | undefined {
  const { n, k, alphabet } = code;
  const { arithmetic, order } = alphabet;
  checkSize("n · (n − k)² for decodeBurst", Math.log2(n * (n - k) ** 2), 24);
  if (allowAmbiguous) checkInteger("length", length, 1, n - k);
  else checkBurstLength(code, length);
  const { checks, windows } = solversFor(code, length);
  const syndrome = allocate(order, n - k);
  checks(word, syndrome);
  let found: Symbols | undefined;
  for (let start = 0; start < windows.length && (allowAmbiguous || !found); start++) {
    const rows = windows[start];
    let check = length;
    while (check < rows.length && !arithmetic.dot(rows[check], syndrome)) check++;
    if (check < rows.length) continue;
    const codeword = allocate(order, n);
    codeword.set(word);
    for (let i = 0; i < length; i++)
      codeword[start + i] = arithmetic.sub(word[start + i], arithmetic.dot(rows[i], syndrome));
    // A short burst lies in several windows, which agree.
    if (found && differences(found, codeword).length) return undefined;
    found = codeword;
  }
  return found;
}

function decodeLinearBurst(code: LinearCode, word: Symbols, options: BurstOptions): Decoded | undefined {
  const { length, allowAmbiguous } = options;
  const algebraic = isAlgebraic(code) || isKnownMDS(code);
  if (algebraic && length <= code.t) {
    const decoded = code.tryDecode(word, { radius: length });
    return decoded && (decoded.positions.at(-1) ?? 0) - (decoded.positions.at(0) ?? 0) < length ? decoded : undefined;
  }
  // A code with 2·length > n − k has no room for such bursts (Reiger, 1960), and an MDS code has room for all others.
  if (isKnownMDS(code) && code.k && !allowAmbiguous) throw tooLong(code, code.t, length);
  const codeword = correctBurst(code, word, options);
  return codeword && { message: messageOfCodeword(code, codeword), codeword, positions: differences(word, codeword) };
}

/**
 * Repairs one burst of errors, which may hold far more of them than `code.decode` corrects.
 *
 * @throws {@link UncorrectableError} if no burst of that length explains the word.
 * @throws RangeError if two bursts of that length share a syndrome, without `allowAmbiguous`. The message gives the longest that the code allows.
 * @example
 * const rds = new CyclicCode({ n: 341, generator: Polynomial.parse(GF(2), "x^10+x^8+x^7+x^5+x^4+x^3+1"), shortenedBy: 315 });
 * decodeBurst(rds, new Uint8Array(26).fill(1, 3, 8), { length: 5 }).positions; // => [3, 4, 5, 6, 7]
 */
export function decodeBurst<S extends Bytes = Unsure>(
  code: Codec<S>,
  word: ByteSource,
  options: BurstOptions,
): Decoded<SymbolsOf<S>> {
  const linear = linearCodeOf(code);
  const { length, allowAmbiguous = false } = checkOptions("decodeBurst", options, ["length", "allowAmbiguous"]);
  checkBoolean("allowAmbiguous", allowAmbiguous);
  checkInteger("length", length, 1);
  const received = readArray(engineOf(code), "word", word, code.n);
  // A packed, masked or dual-basis word is mapped down to the linear code, and its repair back up.
  const repair = (outer: Codec, symbols: Symbols): Symbols | undefined => {
    const inner = outer === linear ? undefined : partsOf(outer).derivation?.inner;
    if (!inner) return decodeLinearBurst(linear, symbols, options)?.codeword;
    const repaired = repair(inner, innerWord(outer, symbols));
    return repaired && outerWord(outer, repaired);
  };
  const decoded = code === linear ? decodeLinearBurst(linear, received, options) : undefined;
  const codeword = code === linear ? decoded?.codeword : repair(code, received);
  if (!codeword)
    throw new UncorrectableError(
      `the word is beyond repair: no${allowAmbiguous ? " single" : ""} burst of up to ${length} symbols explains it`,
    );
  return (decoded ?? { ...code.decode(codeword), positions: changedPositions(code, received, codeword) }) as Decoded<
    SymbolsOf<S>
  >;
}
