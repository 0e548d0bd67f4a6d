// Codes of any kind. This folder has the named families, codes that are only a list of words, the relations between
// codes, and JSON. Start with this file, which has what block codes and linear codes have in common: their list of
// words.

import { checkMatrixWork } from "../../algebra/matrix.js";
import { checkSize, wrongType } from "../../support/checks.js";
import {
  allocate,
  type ByteSource,
  copySymbols,
  elementsOf,
  pick,
  readWord,
  type Symbols,
  weightOf,
} from "../../support/symbols.js";
import { Codec } from "../core/codec.js";
import { CyclicCode } from "../cyclic/cyclic-code.js";
import { formOf, LinearCode, linearCodeOf } from "../linear/linear-code.js";
import { BlockCode, wordsOf } from "./block-code.js";

/** Any code with one symbol in each array element. */
export type SymbolCode = LinearCode | BlockCode;

/** Any code at all. */
export type Code = Codec | BlockCode;

export function checkCode(name: string, value: unknown): SymbolCode {
  if (value instanceof LinearCode || value instanceof BlockCode) return value;
  throw wrongType(name, "a linear code or a BlockCode (such as a codec's bitCode, conventional or unmasked)", value);
}

/** Replaces a codec with its `linearCodeOf`. That suits properties of the code, such as its weights, but not words. */
export function symbolCodeOf(name: string, value: unknown): SymbolCode {
  return checkCode(name, value instanceof Codec ? linearCodeOf(value) : value);
}

/** One word of a code, checked. */
export function wordFor(code: SymbolCode, word: ByteSource, name = "word"): Symbols {
  return readWord(name, word, code.n, code.alphabet.order);
}

export function log2Size(code: SymbolCode): number {
  return code instanceof BlockCode ? Math.log2(code.size) : code.k * Math.log2(code.alphabet.order);
}

export function sizeOf(code: SymbolCode): number {
  return code instanceof BlockCode ? code.size : code.alphabet.order ** code.k;
}

/**
 * Visits the codewords in lexicographic order of their messages. The array is reused between visits. The caller must
 * check that the code is small enough.
 *
 * A message is counted in base p. Each digit that changes adds its row once, also when it wraps round to zero.
 */
export function forEachCodeword(code: SymbolCode, visit: (word: Symbols, index: number) => void): void {
  if (code instanceof BlockCode) {
    wordsOf(code).forEach(visit);
    return;
  }
  const { characteristic: p, degree: m, order } = code.alphabet;
  const generator = code.generatorMatrix();
  const word = allocate(order, code.n);
  const size = sizeOf(code);
  for (let index = 0; index < size; index++) {
    for (let digit = 0, rest = index; rest; digit++, rest = rest % p ? 0 : rest / p) {
      generator.addRow(word, code.k - 1 - Math.floor(digit / m), p ** (digit % m));
    }
    visit(word, index);
  }
}

/**
 * Every codeword, in lexicographic order of the messages. The limit is 2²⁰ words, and 2²⁶ symbols in all.
 *
 * @throws RangeError if the code has too many words.
 * @example
 * codewords(singleParityCheckCode(3)); // => [[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
 */
export function codewords(code: SymbolCode): Symbols[] {
  checkSize("the codewords to list", log2Size(checkCode("code", code)), 20);
  checkSize("the symbols to list", log2Size(code) + Math.log2(code.n), 26);
  const words: Symbols[] = [];
  forEachCodeword(code, (word) => words.push(word.slice()));
  return words;
}

/**
 * The number of non-zero symbols.
 *
 * @throws TypeError if the word is no array of numbers.
 * @example
 * hammingWeight([1, 0, 2]); // => 2
 */
export function hammingWeight(word: ByteSource): number {
  return weightOf(copySymbols("word", elementsOf("word", word), 65536));
}

/**
 * The number of places where two words of one length differ.
 *
 * @throws RangeError if the words differ in length.
 * @example
 * hammingDistance([1, 0, 2], [1, 1, 0]); // => 2
 */
export function hammingDistance(a: ByteSource, b: ByteSource): number {
  const left = copySymbols("a", elementsOf("a", a), 65536);
  const right = readWord("b", elementsOf("b", b), left.length, 65536);
  let distance = 0;
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) distance++;
  return distance;
}

/**
 * Whether every cyclic shift of a codeword is a codeword.
 *
 * @throws TypeError if `code` is no linear code or `BlockCode`.
 * @example
 * [golayCode(), golayCode({ extended: true })].map(isCyclic); // => [true, false]
 */
export function isCyclic(code: SymbolCode): boolean {
  checkCode("code", code);
  if (code instanceof CyclicCode && !code.shortenedBy) return true;
  return everySpanningWord(code, code, (word) => word.map((_, i) => word[(i + 1) % word.length]));
}

/**
 * Whether `change(word)` lies in `within` for every word of a block code, or for every row of G of a linear code. The
 * two codes must have the same length.
 */
export function everySpanningWord(code: SymbolCode, within: SymbolCode, change = (word: Symbols) => word): boolean {
  const count = code instanceof BlockCode ? code.size : code.k;
  if (within instanceof LinearCode) checkMatrixWork(count * within.k * (within.n - within.k));
  const holds = (word: Symbols): boolean => {
    if (within instanceof BlockCode) return within.isCodeword(word);
    // This uses the systematic form, because `isCodeword` may also solve for the message, which is not needed.
    const form = formOf(within);
    return form.complete(pick(within.alphabet.order, word, form.information)).every((symbol, i) => symbol === word[i]);
  };
  return (code instanceof BlockCode ? wordsOf(code) : code.generatorMatrix().toRows()).every((word) =>
    holds(change(word)),
  );
}
