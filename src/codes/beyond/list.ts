import type { Decoded } from "../../backend/engine/engine.js";
import { checkInteger, checkOptions, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, differences, type Symbols } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { readArray } from "../core/arguments.js";
import { changedPositions, checkCodec, Codec, engineOf, outerWord, partsOf } from "../core/codec.js";
import { BlockCode, type BlockDecoded } from "../general/block-code.js";
import { type Code, forEachCodeword, wordFor } from "../general/codewords.js";
import { LinearCode, linearCodeOf, readCodewords } from "../linear/linear-code.js";
import { linearWords } from "./generalised.js";
import { type ListMethod, LOG2_MAX_STEPS, planList } from "./list-methods.js";

/** How far `decodeList` looks. */
export interface ListOptions {
  /** The most symbols in which a codeword may differ from the word. */
  radius: number;
}

const LOG2_MAX_SYMBOLS = 24;

function methodFor(code: LinearCode, radius: number): ListMethod {
  const method = planList(code, radius);
  if (method) return method;
  // A smaller radius is never more work.
  let [most, refused] = [-1, radius];
  while (refused - most > 1) {
    const middle = (most + refused) >> 1;
    if (planList(code, middle)) most = middle;
    else refused = middle;
  }
  throw valueError(
    `radius must be at most ${most} for this (${code.n}, ${code.k}) code, as more would take over 2^${LOG2_MAX_STEPS} steps, got ${radius}`,
  );
}

/** A word of `linearCodeOf(code)` as a word of the code. */
function fromLinear(code: Codec, word: Symbols): Symbols {
  const { derivation } = partsOf(code);
  return code instanceof LinearCode || !derivation ? word.slice() : outerWord(code, fromLinear(derivation.inner, word));
}

/** Nearest first, and of equally near ones the one whose codeword comes first in a dictionary. */
function byDistance(a: Decoded | BlockDecoded, b: Decoded | BlockDecoded): number {
  const at = a.codeword.findIndex((symbol, i) => symbol !== b.codeword[i]);
  return a.positions.length - b.positions.length || (at < 0 ? 0 : a.codeword[at] - b.codeword[at]);
}

function listOfCodec(code: Codec, word: Symbols, radius: number): Decoded[] {
  const [linear, received] = [linearCodeOf(code), linearWords(code, word)];
  const found = new Map<string, Symbols>();
  methodFor(linear, Math.min(radius, linear.n)).run(received, (codeword) => {
    if (differences(received, codeword).length > radius) return;
    found.set(codeword.join(), fromLinear(code, codeword));
    checkSize(
      "the symbols of the list",
      Math.log2(found.size * (linear.n + 64)),
      LOG2_MAX_SYMBOLS,
      "; use a smaller radius",
    );
  });
  return [...found.values()].map((codeword) => {
    const message = allocate(engineOf(code).order, code.k);
    readCodewords(code, codeword, message);
    return { message, codeword, positions: changedPositions(code, word, codeword) };
  });
}

/**
 * Every codeword within a radius of a word, nearest first. The radius may pass t, and the list may then have several codewords or
 * none. A Reed–Solomon code, in any form, can reach the Johnson radius n − √(n·(k − 1)) by Guruswami and Sudan's algorithm. Small
 * codes of any kind are searched.
 *
 * @throws RangeError if the radius would take too long. The message names the largest that would not.
 * @example
 * const code = new ReedSolomon({ n: 15, k: 3, field: GF(16) }); // t = 6
 * const word = code.encode([1, 2, 3]).fill(0, 0, 8);
 * decodeList(code, word, { radius: 8 }).map(({ message }) => message); // => [[1, 2, 3], [0, 0, 0]]
 */
export function decodeList<S extends Bytes = Unsure>(
  code: Codec<S>,
  word: ByteSource,
  options: ListOptions,
): Decoded<SymbolsOf<S>>[];
/** The same for a code that is a list of words. */
export function decodeList(code: BlockCode, word: ByteSource, options: ListOptions): BlockDecoded[];
export function decodeList(code: Code, word: ByteSource, options: ListOptions): (Decoded | BlockDecoded)[] {
  const radius = checkInteger("radius", checkOptions("decodeList", options, ["radius"]).radius, 0);
  if (!(code instanceof BlockCode))
    return listOfCodec(code, readArray(engineOf(checkCodec(code)), "word", word, code.n), radius).sort(byDistance);
  const received = wordFor(code, word);
  const list: BlockDecoded[] = [];
  forEachCodeword(code, (codeword, index) => {
    const positions = differences(received, codeword);
    if (positions.length <= radius) list.push({ index, codeword: codeword.slice(), positions });
  });
  return list.sort(byDistance);
}
