// Finds the code that produced some words. Every codeword is a multiple of the generator, so the search looks for a run
// of consecutive roots that the words share. Start here: reed-solomon.ts, bch.ts and packed-bch.ts each search one family,
// dump.ts chooses the words to search, and standards.ts matches the result to the presets.

import { range } from "../../algebra/integers.js";
import type { Codec } from "../../codes/core/codec.js";
import { checkInteger, checkLength, checkSize, lengthOf } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type ByteSource, copySymbols, elementsOf, type Symbols } from "../../support/symbols.js";
import { findBCH } from "./bch.js";
import { CERTAIN_EVIDENCE, holds, isUnwritten, type Search, searchDump } from "./dump.js";
import type { Effort, Finding } from "./findings.js";
import { findPackedBCH } from "./packed-bch.js";
import { degreesFor, findReedSolomon } from "./reed-solomon.js";
import { type StandardMatch, standardsOf } from "./standards.js";

/** A code that holds all the words, but for those that it lists. */
export interface Candidate {
  /**
   * A `ReedSolomon`, `BCH`, `PackedBCH` or CCSDS dual-basis code, or a BCH code through `packBits` where the message
   * ends inside a byte. Its `toJSON()` lists the parameters.
   */
  code: Codec;
  /** The presets that are this code, if any. */
  standards: StandardMatch[];
  /** Random words would fit a code this well about once in 2^evidence. */
  evidence: number;
  /** False where the words are too few to settle it: it may be chance, or the true k may be larger. */
  certain: boolean;
  /** The indices of the words that were left out as unwritten flash: all 0xff but for a few bits, and no codeword. */
  unwritten: number[];
  /** The indices of the other words that are no codewords. */
  damaged: number[];
  /** The symbols at the end of every word that are no part of the code. */
  spare: number;
}

const CERTAIN_MARGIN = 14;

/** The search for words of n symbols up to `largest`. */
function searchFor(n: number, largest: number, isSingle: boolean, effort: Effort): Search {
  if (largest < 2) return (words) => findBCH(words, effort);
  // A Reed–Solomon word longer than 255 needs a field above GF(256), whose symbols would not all fit in a byte.
  const maySymbols = (length: number): boolean => largest > 255 || length <= 255;
  const mayBits = largest < 256 && n <= 8192;
  const [m] = degreesFor(largest, largest > 255 ? n : Math.min(n, 255));
  const steps = ((n * (isSingle ? 2 ** m : n) + 8 * 2 ** m) * 2 ** m) / m;
  if (maySymbols(n))
    checkSize(`the steps to try every field for words of ${n} symbols of ${m} bits`, Math.log2(steps), 32);
  return (words, length) => {
    effort.spent += maySymbols(length) ? 2 ** 22 + 4 * steps : 2 ** 18;
    const heads = words.map((word) => word.subarray(0, length));
    const findings = maySymbols(length) ? findReedSolomon(heads, largest) : [];
    if (mayBits && !findings.some(({ evidence }) => evidence >= CERTAIN_EVIDENCE))
      findings.push(...findPackedBCH(words, length, effort));
    return findings.sort((a, b) => b.evidence - a.evidence);
  };
}

/** Best first, each code once, and without the weak fits beside a strong one. */
function ranked(findings: Finding[]): Finding[] {
  const seen = new Set<string>();
  const sorted = findings.sort((a, b) => b.evidence - a.evidence);
  const best = sorted.at(0)?.evidence ?? 0;
  const least = best < CERTAIN_EVIDENCE ? 0 : Math.min(best - 8, Math.max(CERTAIN_EVIDENCE, best / 2));
  return sorted.filter(({ code, evidence }) => evidence >= least && seen.size < seen.add(JSON.stringify(code)).size);
}

function readWords(words: ArrayLike<ByteSource>): Symbols[] {
  const count = lengthOf("words", words, "an array of words", 2 ** 16);
  const wordAt = (i: number): ArrayLike<number> => elementsOf(`words[${i}]`, words[i]);
  const n = count && checkInteger("the length of words[0]", lengthOf("words[0]", wordAt(0)), 2, 65535);
  checkSize("the symbols of words", Math.log2(count * n), 22);
  return range(0, count).map((i) => {
    checkLength(`words[${i}]`, wordAt(i), n, "symbols, like words[0]");
    return copySymbols(`words[${i}]`, wordAt(i), 65536);
  });
}

/**
 * Finds the Reed–Solomon or binary BCH code of some words of one length. Some may be damaged or unwritten, and spare
 * bytes may follow the parity: each candidate says what it left out. It returns the candidates, best first, or none.
 *
 * @throws RangeError if the words are too few to tell even that.
 * @example
 * const words = [3, 5, 7, 9].map((step) => dvb().encode(new Uint8Array(188).map((_, i) => i * i * step + step)));
 * words[2][40] ^= 1;
 * const [best] = identify(words);
 * [best.standards[0].name, best.damaged]; // => ["dvb", [2]]
 */
export function identify(words: ArrayLike<ByteSource>): Candidate[] {
  const all = readWords(words);
  const n = all.at(0)?.length ?? 0;
  const flips = n >> 5;
  const written = [
    ...new Map(all.filter((word) => !isUnwritten(word, flips)).map((word) => [word.join(), word])).values(),
  ];
  // A constant word belongs to nearly every code of full length, and zeros to all.
  const isConstant = (word: Symbols): boolean => word.every((symbol) => symbol === word[0]);
  const telling = written.filter((word) => !isConstant(word));
  const largest = written.reduce((most, word) => (word as Uint16Array).reduce((a, b) => Math.max(a, b), most), 0);
  const needed = largest === 1 ? 8 : 3;
  const tooFew = (): RangeError =>
    valueError(
      `words are too few to decide: bring at least ${needed}, and better a dozen, that hold different data and are neither ` +
        `constant nor unwritten; got ${telling.length} such of ${all.length}`,
    );
  if (!telling.length) throw tooFew();

  const effort = { spent: 0 };
  const search = searchFor(n, largest, telling.length === 1, effort);
  const searched = [...telling, ...written.filter((word) => word[0] && isConstant(word))];
  const findings = ranked(searchDump(search, searched, largest < 2, effort));
  if (!findings.length && telling.length < needed) throw tooFew();

  const lead = (findings.at(0)?.evidence ?? 0) - (findings.at(1)?.evidence ?? 0);
  return findings.map(({ code, evidence, margin }, rank) => {
    const leftOut = range(0, all.length).filter((i) => !holds(code, all[i]));
    const isBlank = (i: number): boolean => isUnwritten(all[i].subarray(0, code.n), Math.max(flips, code.t));
    return {
      code,
      standards: standardsOf(code),
      evidence,
      certain: !rank && margin >= CERTAIN_MARGIN && evidence >= CERTAIN_EVIDENCE && lead >= 4,
      unwritten: leftOut.filter(isBlank),
      damaged: leftOut.filter((i) => !isBlank(i)),
      spare: n - code.n,
    };
  });
}
