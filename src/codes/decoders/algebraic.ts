// Decoders other than a code's own, each a function of a code and a word. Start with trace.ts, which shows the usual
// algebraic decoder step by step. This file has the steps that it shares with peterson.ts. likelihood.ts,
// syndrome-table.ts and erasures.ts decode past the design distance.

import { computeSyndromes } from "../../algebra/decoding/syndromes.js";
import { wrongType } from "../../support/checks.js";
import { type Symbols, allocate } from "../../support/symbols.js";
import { BCH, rootsOf } from "../cyclic/bch.js";

export function checkBCH(code: unknown): BCH {
  if (code instanceof BCH) return code;
  throw wrongType("code", "a BCH or Reed–Solomon code (such as a codec's bitCode, conventional or unmasked)", code);
}

export function syndromesOf(code: BCH, word: Symbols): Uint16Array {
  const syndromes = new Uint16Array(code.designDistance - 1);
  computeSyndromes(rootsOf(code), Uint16Array.from(word), syndromes);
  return syndromes;
}

/** Why a word is beyond repair. */
export type FailureReason =
  /** The erasures alone reach the design distance. */
  | "tooManyErasures"
  /** The locator's degree is past the code's capacity. */
  | "locatorTooLong"
  /** The locator has fewer roots among the positions sent than its degree. */
  | "missingRoots"
  /** An error value lies in the roots' field but not in the alphabet. */
  | "valueOutsideAlphabet"
  /** The syndromes are explained, but the generator has other roots, at which the result is not zero. */
  | "notACodeword";

/** Subtracts errors from a word. Their locations are powers of x, and their values are elements of the roots' field. */
export function repair(code: BCH, word: Symbols, powers: number[], values: ArrayLike<number>): Symbols | FailureReason {
  const codeword = allocate(code.alphabet.order, code.n);
  codeword.set(word);
  for (const [i, power] of powers.entries()) {
    const symbol = rootsOf(code).embedding.lower(values[i]);
    if (symbol === undefined) return "valueOutsideAlphabet";
    codeword[code.n - 1 - power] = code.alphabet.sub(codeword[code.n - 1 - power], symbol);
  }
  return code.isCodeword(codeword) ? codeword : "notACodeword";
}
