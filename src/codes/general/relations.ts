// How codes relate as sets of words, whatever their encoders.

import { checkSameField } from "../../algebra/field.js";
import { complement } from "../../algebra/integers.js";
import { buildMatrix, checkMatrixWork } from "../../algebra/matrix.js";
import { readPositions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Bytes, pick } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import { CyclicCode } from "../cyclic/cyclic-code.js";
import { checkLinear, formOf, inheritedBackend, LinearCode } from "../linear/linear-code.js";
import { avoidErasures } from "../linear/search/search.js";
import { BlockCode, wordsOf } from "./block-code.js";
import { checkCode, codewords, everySpanningWord, log2Size, sizeOf, type SymbolCode } from "./codewords.js";

function sameSpace(a: SymbolCode, b: SymbolCode): boolean {
  return checkCode("a", a).n === checkCode("b", b).n && a.alphabet.equals(b.alphabet);
}

/**
 * Whether every word of `a` is a word of `b`.
 *
 * @throws TypeError if either is no linear code or `BlockCode`.
 * @example
 * isSubcode(new BCH({ n: 15, t: 2 }), new BCH({ n: 15, t: 1 })); // => true
 */
export function isSubcode(a: SymbolCode, b: SymbolCode): boolean {
  if (!sameSpace(a, b) || log2Size(a) > log2Size(b) + 1e-9) return false;
  if (a instanceof CyclicCode && b instanceof CyclicCode && a.k) return a.generator.mod(b.generator).degree < 0;
  return b instanceof BlockCode ? codewords(a).every((word) => b.isCodeword(word)) : everySpanningWord(a, b);
}

/**
 * Whether two codes have the same words.
 *
 * @throws TypeError if either is no linear code or `BlockCode`.
 * @example
 * isSameCode(hammingCode(3).dual(), simplexCode(3)); // => true
 */
export function isSameCode(a: SymbolCode, b: SymbolCode): boolean {
  return isSubcode(a, b) && log2Size(a) > log2Size(b) - 1e-9;
}

/**
 * The words that two linear codes share. For two cyclic codes it is the `CyclicCode` of their generators' lcm.
 *
 * @throws RangeError if the codes differ in length or alphabet.
 * @example
 * intersection(hammingCode(3), singleParityCheckCode(7)).k; // => 3
 */
export function intersection<S extends Bytes = Unsure>(a: LinearCode<S>, b: LinearCode): LinearCode<S> {
  const { n, alphabet } = checkLinear("a", a);
  checkSameField("b", checkLinear("b", b).alphabet, alphabet);
  if (b.n !== n) throw valueError(`b must have length ${n}, like a, got ${b.n}`);
  const backend = inheritedBackend(a) ?? inheritedBackend(b);
  if (a instanceof CyclicCode && b instanceof CyclicCode && !a.shortenedBy && !b.shortenedBy) {
    const generator = a.generator.mul(b.generator.divmod(a.generator.gcd(b.generator)).quotient);
    return new CyclicCode<S>({ n, generator, backend });
  }
  const height = 2 * n - a.k - b.k;
  checkMatrixWork(height * n * Math.min(height, n));
  const rows = [a, b].flatMap((code) => code.parityCheckMatrix().toRows());
  return LinearCode.fromParityCheck(
    buildMatrix(alphabet, rows.length, n, (row, i) => {
      row.set(rows[i]);
    }),
    { backend },
  );
}

/**
 * The leftmost k positions on which the codewords take every value.
 *
 * @throws TypeError if the code is not linear.
 * @example
 * informationSet(new BCH({ n: 7, k: 4 })); // => [0, 1, 2, 3]
 */
export function informationSet(code: LinearCode): number[] {
  return [...formOf(checkLinear("code", code)).information];
}

/**
 * Whether the codewords take every value on these positions, each exactly once.
 *
 * @throws RangeError if a position is outside the word.
 * @example
 * isInformationSet(singleParityCheckCode(3), [0, 2]); // => true
 */
export function isInformationSet(code: SymbolCode, positions: ArrayLike<number>): boolean {
  const { n, alphabet } = checkCode("code", code);
  const chosen = [...new Set(readPositions("positions", positions, n - 1))];
  if (code instanceof LinearCode) {
    return chosen.length === code.k && avoidErasures(formOf(code), new Set(complement(chosen, n))) !== undefined;
  }
  const values = new Set(wordsOf(code).map((word) => pick(alphabet.order, word, chosen).join()));
  return values.size === sizeOf(code) && values.size === alphabet.order ** chosen.length;
}
