import { checkField, type Field } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { Matrix } from "../../algebra/matrix.js";
import { checkInteger, checkOptions, checkSize, lengthOf, readPositions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type ByteSource, copySymbols, differences, readWord, type Symbols } from "../../support/symbols.js";
import { type DecodeOptions, readRadius } from "../core/arguments.js";
import { beyondRepair } from "../core/errors.js";
import type { BlockCodeJSON } from "../core/json-types.js";
import { type LinearCode, MatrixCode } from "../linear/linear-code.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** The outcome of decoding one word of a `BlockCode`. */
export interface BlockDecoded {
  /** The codeword's place in the list. */
  index: number;
  codeword: Symbols;
  /** The symbols that changed, ascending. */
  positions: number[];
}

/** The list of a block code, for the library's own use. It is not to be changed. */
export let wordsOf: (code: BlockCode) => readonly Symbols[];

/**
 * A code given by the list of its words, linear or not. A message is an index into the list.
 *
 * @throws RangeError if the words differ in length, or one repeats.
 * @example
 * new BlockCode(GF(2), [[1, 1, 0], [0, 0, 1]]).decode([1, 0, 1]).index; // => 1
 */
export class BlockCode {
  /** The field of the symbols. */
  readonly alphabet: Field;
  /** The length of a word. */
  readonly n: number;
  /** The number of words. */
  readonly size: number;
  readonly #words: readonly Symbols[];
  readonly #indices = new Map<string, number>();

  static {
    wordsOf = (code) => code.#words;
  }

  /** `words` are distinct arrays of one length. */
  constructor(alphabet: Field, words: ArrayLike<ArrayLike<number>>) {
    this.alphabet = checkField("alphabet", alphabet);
    this.size = checkInteger("the number of words", lengthOf("words", words, "an array of words"), 1, 2 ** 20);
    this.n = checkInteger("the length of words[0]", lengthOf("words[0]", words[0]), 1, 2 ** 20);
    checkSize("the symbols of words", Math.log2(this.size * this.n), 26);
    this.#words = range(0, this.size).map((i) => {
      const word = this.#read(`words[${i}]`, words[i]);
      const earlier = this.#indices.get(word.join());
      if (earlier !== undefined) throw valueError(`words must be distinct, got words[${earlier}] again at ${i}`);
      this.#indices.set(word.join(), i);
      return word;
    });
  }

  /** log_q(size)/n. The rate in bits for each symbol is log₂ q times this. */
  get rate(): number {
    return Math.log2(this.size) / Math.log2(this.alphabet.order) / this.n;
  }

  /** The same as `rate`, as a block code has no padding. */
  get bitRate(): number {
    return this.rate;
  }

  /** The minimum distance, or n + 1 for a single word. Finding it compares every pair, so size²·n is at most 2³¹. */
  get designDistance(): number {
    const d = pairsByDistance(this).findIndex(Boolean);
    return d < 0 ? this.n + 1 : d;
  }

  /** The errors that are always corrected. */
  get t(): number {
    return (this.designDistance - 1) >> 1;
  }

  /** The word at an index of the list. */
  encode(index: number): Symbols {
    return this.#words[checkInteger("index", index, 0, this.size - 1)].slice();
  }

  /** Whether a word is in the list. */
  isCodeword(word: ByteSource): boolean {
    return this.#indices.has(this.#read("word", word).join());
  }

  /**
   * Bounded-distance decoding, which corrects e errors and s erasures if 2e + s < d. It throws an `UncorrectableError`
   * if no codeword is that close.
   */
  decode(word: ByteSource, options: DecodeOptions = {}): BlockDecoded {
    const erased = this.#erasures("decode", options);
    const decoded = this.#search(word, erased, readRadius(options.radius));
    if (decoded) return decoded;
    throw beyondRepair(this, erased.size, options.radius);
  }

  /** As {@link decode}, but a word beyond repair gives `undefined`. */
  tryDecode(word: ByteSource, options: DecodeOptions = {}): BlockDecoded | undefined {
    return this.#search(word, this.#erasures("tryDecode", options), readRadius(options.radius));
  }

  /** The smallest linear code that holds every word. */
  span(): LinearCode {
    const { information, parity } = SystematicForm.fromGenerator(new Matrix(this.alphabet, this.#words));
    return new MatrixCode(new SystematicForm(information, parity));
  }

  /** Whether the words form a subspace. */
  isLinear(): boolean {
    return this.alphabet.order ** this.span().k === this.size;
  }

  /** Plain data, from which `codeFromJSON` makes this code again. */
  toJSON(): BlockCodeJSON {
    return { type: "Block", alphabet: this.alphabet.toJSON(), words: this.#words.map((word) => [...word]) };
  }

  #read(name: string, word: ByteSource): Symbols {
    const { order } = this.alphabet;
    return copySymbols(name, readWord(name, word, this.n, order), order);
  }

  #erasures(owner: string, options: DecodeOptions): Set<number> {
    const { erasures = [] } = checkOptions(owner, options, ["erasures", "radius"], 1);
    return new Set(readPositions("erasures", erasures, this.n - 1));
  }

  #search(word: ByteSource, erased: Set<number>, radius = Infinity): BlockDecoded | undefined {
    const received = this.#read("word", word);
    const spare = this.designDistance - erased.size;
    for (const [index, codeword] of this.#words.entries()) {
      const positions = differences(received, codeword);
      const errors = positions.filter((position) => !erased.has(position)).length;
      if (2 * errors < spare && errors <= radius) return { index, codeword: codeword.slice(), positions };
    }
    return undefined;
  }
}

const pairCounts = /* @__PURE__ */ new WeakMap<BlockCode, number[]>();

/** The number of unordered pairs of words at each distance. */
export function pairsByDistance(code: BlockCode): number[] {
  const known = pairCounts.get(code);
  if (known) return known;
  const { size, n } = code;
  checkSize("size² · n of a code whose words are compared", Math.log2(size ** 2 * n), 31);
  const words = wordsOf(code);
  const pairs = new Array<number>(n + 1).fill(0);
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) pairs[differences(words[i], words[j]).length]++;
  pairCounts.set(code, pairs);
  return pairs;
}
