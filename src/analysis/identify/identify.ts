// Finds the code that produced some error-free words. Every codeword is a multiple of the generator, so the search
// looks for a run of consecutive roots that all the words share. Start here: reed-solomon.ts and bch.ts each search one
// family, and standards.ts matches the result to the presets.

import { range } from "../../algebra/integers.js";
import type { Codec } from "../../codes/core/codec.js";
import { checkInteger, checkLength, checkSize, lengthOf } from "../../support/checks.js";
import { copySymbols } from "../../support/symbols.js";
import { findBCH, findPackedBCH } from "./bch.js";
import { degreesFor, findReedSolomon } from "./reed-solomon.js";
import { type StandardMatch, standardsOf } from "./standards.js";

/** A code that holds all the words. */
export interface Candidate {
  /** A `ReedSolomon`, `BCH`, `PackedBCH` or CCSDS dual-basis code. Its `toJSON()` lists the parameters. */
  code: Codec;
  /** The presets that are this code, if any. */
  standards: StandardMatch[];
  /** Random words would fit a code this well about once in 2^evidence. */
  evidence: number;
  /** False where the words are too few to settle it: it may be chance, or the true k may be larger. */
  certain: boolean;
}

const CERTAIN_EVIDENCE = 24;
const CERTAIN_MARGIN = 14;

/**
 * Finds the Reed–Solomon or binary BCH code of some clean words of one length. It returns the candidates, best first,
 * or none if no such code holds the words. Where they are too few to say even that, it throws a `RangeError`.
 */
export function identify(words: ArrayLike<ArrayLike<number>>): Candidate[] {
  const count = lengthOf("words", words, "an array of words", 2 ** 16);
  const n = count && checkInteger("the length of words[0]", lengthOf("words[0]", words[0]), 2, 65535);
  checkSize("the symbols of words", Math.log2(count * n), 22);
  const all = range(0, count).map((i) => {
    checkLength(`words[${i}]`, words[i], n, "symbols, like words[0]");
    return copySymbols(`words[${i}]`, words[i], 65536);
  });
  // A constant word belongs to nearly every code of full length, and zeros to all.
  const distinct = new Map(
    all.filter((word) => word.some((symbol) => symbol !== word[0])).map((word) => [word.join(), word]),
  );
  const telling = [...distinct.values()];
  const tooFew = (): RangeError =>
    new RangeError(
      `words are too few to decide: they must be several that differ and are not constant, got ${telling.length} such of ${count}`,
    );
  if (!telling.length) throw tooFew();

  let largest = 0;
  for (const word of all) for (const symbol of word) largest = Math.max(largest, symbol);
  const used = [...telling, ...all.filter((word) => word[0] && !distinct.has(word.join()))];
  const findings = largest < 2 ? findBCH(used) : [];
  // A Reed–Solomon word longer than 255 needs a field above GF(256), whose symbols would not all fit in a byte.
  if (largest > 255 || (largest > 1 && n <= 255)) {
    const [m] = degreesFor(largest, n);
    const perField = n * (telling.length > 1 ? n : 2 ** m) + 8 * 2 ** m;
    checkSize(
      `the steps to try every field for words of ${n} symbols of ${m} bits`,
      Math.log2((perField * 2 ** m) / m),
      32,
    );
    findings.push(...findReedSolomon(used, largest));
  }
  if (largest > 1 && largest < 256 && n <= 8192 && !findings.some(({ evidence }) => evidence >= CERTAIN_EVIDENCE)) {
    findings.push(...findPackedBCH(used));
  }
  if (!findings.length && telling.length < (largest < 2 ? 8 : 3)) throw tooFew();

  return findings
    .sort((a, b) => b.evidence - a.evidence)
    .map(({ code, evidence, margin }, i) => ({
      code,
      standards: standardsOf(code),
      evidence,
      certain:
        i === 0 &&
        margin >= CERTAIN_MARGIN &&
        evidence >= CERTAIN_EVIDENCE &&
        evidence - (findings.at(1)?.evidence ?? 0) >= 4,
    }));
}
