import { digitsOf } from "../../algebra/integers.js";
import type { Decoded } from "../../backend/engine/engine.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { checkSize } from "../../support/checks.js";
import { allocate, type Bytes, type ByteSource, readWord, type Symbols } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { codewords, wordFor } from "../general/codewords.js";
import { checkLinear, type LinearCode, messageOfCodeword } from "../linear/linear-code.js";
import { productBy } from "../linear/packed-matrix.js";

/** One coset of a linear code. */
export interface Coset {
  syndrome: Symbols;
  /** Its word of least weight. */
  leader: Symbols;
}

const MAX_LOG2_COSETS = 22;
const MAX_LOG2_STEPS = 33;

/** Whether a code is within the limits of a {@link SyndromeTable}. */
export function canTabulate({ n, k, alphabet }: LinearCode): boolean {
  const log2Cosets = (n - k) * Math.log2(alphabet.order);
  return log2Cosets <= MAX_LOG2_COSETS && log2Cosets + Math.log2(n * (alphabet.order - 1)) <= MAX_LOG2_STEPS;
}

/** Adds syndromes that are written as integers. */
function adderFor(p: number): (a: number, b: number) => number {
  if (p === 2) return (a, b) => a ^ b;
  return (a, b) => {
    let total = 0;
    for (let place = 1; a || b; place *= p, a = (a / p) | 0, b = (b / p) | 0) total += ((a + b) % p) * place;
    return total;
  };
}

/**
 * The leader of each coset, by its syndrome: a complete minimum-distance decoder. Of equally light words, the leader is
 * the one whose first error comes earliest, then has the least value, and so on for the next.
 *
 * @throws RangeError if the code has more than 2²² cosets.
 * @example
 * new SyndromeTable(repetitionCode(3)).decode([1, 0, 1]).codeword; // => [1, 1, 1]
 */
export class SyndromeTable<S extends Bytes = Unsure> {
  readonly code: LinearCode;
  /** The number of cosets, q^(n−k). */
  readonly size: number;
  /** The number of leaders of each weight. The last weight is the covering radius. */
  readonly leaderWeights: readonly number[];
  /** The syndromes, in the order of their leaders. */
  readonly #order: Int32Array;
  // A leader is another leader with one more error after its last. These are indexed by syndrome.
  readonly #parents: Int32Array;
  readonly #positions: Int32Array;
  readonly #values: Uint16Array;
  readonly #syndromeOf: Conversion;

  /** The code has at most 2²² cosets, and their number times n·(q − 1) is at most 2³³. */
  constructor(code: LinearCode<S>) {
    const { n, k, alphabet } = checkLinear("code", code);
    const q = alphabet.order;
    checkSize("the cosets to tabulate", (n - k) * Math.log2(q), MAX_LOG2_COSETS);
    checkSize("cosets · n · (q − 1)", (n - k) * Math.log2(q) + Math.log2(n * (q - 1)), MAX_LOG2_STEPS);
    const size = q ** (n - k);
    this.code = code;
    this.size = size;
    const order = (this.#order = new Int32Array(size));
    const parents = (this.#parents = new Int32Array(size).fill(-1, 1));
    const positions = (this.#positions = new Int32Array(size).fill(-1, 0, 1));
    const values = (this.#values = new Uint16Array(size));

    const add = adderFor(alphabet.characteristic);
    const columns = code.parityCheckMatrix().transpose();
    this.#syndromeOf = productBy(columns);
    const singles: (Int32Array | undefined)[] = [];
    const singlesAt = (i: number): Int32Array =>
      (singles[i] ??= new Int32Array(q).map((_, value) =>
        this.#indexOf(columns.rowView(i).map((h) => alphabet.mul(h, value))),
      ));

    const weights = [1];
    for (let start = 0, found = 1; found < size;) {
      const end = found;
      for (; start < end && found < size; start++) {
        const parent = order[start];
        for (let i = positions[parent] + 1; i < n && found < size; i++) {
          const errors = singlesAt(i);
          for (let value = 1; value < q; value++) {
            const syndrome = add(parent, errors[value]);
            if (parents[syndrome] >= 0) continue;
            parents[syndrome] = parent;
            positions[syndrome] = i;
            values[syndrome] = value;
            order[found++] = syndrome;
          }
        }
      }
      weights.push(found - end);
    }
    this.leaderWeights = Object.freeze(weights);
  }

  /** The leader of the coset with a syndrome. */
  leader(syndrome: ByteSource): SymbolsOf<S> {
    const { code } = this;
    return this.#leaderAt(
      this.#indexOf(readWord("syndrome", syndrome, code.n - code.k, code.alphabet.order)),
    ) as SymbolsOf<S>;
  }

  /** Subtracts from a word the leader of its coset. It never fails. */
  decode(word: ByteSource): Decoded<SymbolsOf<S>> {
    const { code } = this;
    const received = wordFor(code, word);
    const { order, arithmetic } = code.alphabet;
    const [syndrome, codeword] = [allocate(order, code.n - code.k), allocate(order, code.n)];
    codeword.set(received);
    this.#syndromeOf(codeword, syndrome);
    const positions: number[] = [];
    for (let index = this.#indexOf(syndrome); index; index = this.#parents[index]) {
      const position = this.#positions[index];
      codeword[position] = arithmetic.sub(codeword[position], this.#values[index]);
      positions.push(position);
    }
    return { message: messageOfCodeword(code, codeword), codeword, positions: positions.reverse() } as Decoded<
      SymbolsOf<S>
    >;
  }

  /** The cosets, lightest leader first. */
  *[Symbol.iterator](): Generator<Coset> {
    const { n, k, alphabet } = this.code;
    for (const index of this.#order) {
      const syndrome = allocate(alphabet.order, n - k);
      syndrome.set(digitsOf(index, alphabet.order));
      yield { syndrome, leader: this.#leaderAt(index) };
    }
  }

  #indexOf(syndrome: Symbols): number {
    let index = 0;
    for (let i = syndrome.length - 1; i >= 0; i--) index = index * this.code.alphabet.order + syndrome[i];
    return index;
  }

  #leaderAt(index: number): Symbols {
    const leader = allocate(this.code.alphabet.order, this.code.n);
    for (; index; index = this.#parents[index]) leader[this.#positions[index]] = this.#values[index];
    return leader;
  }
}

function translate(code: LinearCode, words: Symbols[], offset: Symbols): Symbols[] {
  return words.map((word) => word.map((symbol, i) => code.alphabet.arithmetic.add(symbol, offset[i])));
}

/**
 * A word plus each codeword, in the order of `codewords(code)`, whose size limit applies.
 *
 * @throws RangeError if the word does not fit the code, or the code has too many words.
 * @example
 * coset(repetitionCode(3), [0, 0, 1]); // => [[0, 0, 1], [1, 1, 0]]
 */
export function coset(code: LinearCode, word: ByteSource): Symbols[] {
  const offset = wordFor(checkLinear("code", code), word);
  return translate(code, codewords(code), offset);
}

/**
 * All qⁿ words, at most 2²⁰: a row for each coset with its leader first, and a column for each codeword. Slepian, "A
 * class of binary signaling alphabets" (1956).
 *
 * @throws RangeError if there are more than 2²⁰ words.
 * @example
 * standardArray(repetitionCode(2)); // => [[[0, 0], [1, 1]], [[1, 0], [0, 1]]]
 */
export function standardArray(code: LinearCode): Symbols[][] {
  const { n, alphabet } = checkLinear("code", code);
  checkSize("the words of a standard array", n * Math.log2(alphabet.order), 20);
  const words = codewords(code);
  return Array.from(new SyndromeTable(code), ({ leader }) => translate(code, words, leader));
}
