// Peterson, "Encoding and error-correction procedures for the Bose–Chaudhuri codes" (1960), with the error values of
// Gorenstein and Zierler, "A class of error-correcting codes in p^m symbols" (1961).

import { chien } from "../../algebra/decoding/chien.js";
import { buildMatrix } from "../../algebra/matrix.js";
import type { Decoded } from "../../backend/engine/engine.js";
import { checkSize } from "../../support/checks.js";
import { type Bytes, type ByteSource, differences } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { beyondRepair } from "../core/errors.js";
import { BCH, rootsOf } from "../cyclic/bch.js";
import { wordFor } from "../general/codewords.js";
import { checkBCH, repair, syndromesOf } from "./algebraic.js";

/**
 * Peterson's direct method, with Gorenstein and Zierler's error values: it solves for the locator and then for the
 * values, as linear systems. The result is that of `code.decode(word)`. t is at most 128.
 *
 * @throws {@link UncorrectableError} if the word is beyond repair.
 * @example
 * decodePeterson(new BCH({ n: 7, k: 4 }), [0, 0, 1, 0, 0, 0, 0]).positions; // => [2]
 */
export function decodePeterson<S extends Bytes = Unsure>(code: BCH<S>, word: ByteSource): Decoded<SymbolsOf<S>> {
  const { field, n, t } = checkBCH(code);
  const rooted = rootsOf(code);
  checkSize("t for Peterson's method", Math.log2(t), 7);
  const received = wordFor(code, word);
  const syndromes = syndromesOf(code, received);

  // With v ≤ t errors, the t × t matrix of syndromes has rank v, and its leading v × v part is invertible.
  const hankel = (size: number): ReturnType<typeof buildMatrix> =>
    buildMatrix(field, size, size, (row, i) => {
      row.set(syndromes.subarray(i, i + size));
    });
  const errors = hankel(t).rank();
  const solution = hankel(errors).solve(syndromes.slice(errors, 2 * errors).map((s) => field.neg(s))) ?? [];
  const powers = chien(rooted, [1, ...[...solution].reverse()], n, new Uint16Array(n));

  const values = buildMatrix(field, syndromes.length, powers.length, (row, j) => {
    powers.forEach((p, i) => (row[i] = field.exp(rooted.rootLog * p * (rooted.firstRoot + j))));
  }).solve(syndromes);
  const codeword = values && repair(code, received, powers, values);
  if (typeof codeword !== "object") throw beyondRepair(code, 0);
  return { message: codeword.slice(0, code.k), codeword, positions: differences(received, codeword) } as Decoded<
    SymbolsOf<S>
  >;
}
