import { range } from "../../algebra/integers.js";
import { buildMatrix, checkMatrixWork, type Matrix } from "../../algebra/matrix.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { checkWordOrder, type WordOrder, type WordOrderOptions } from "../../algebra/word-order.js";
import type { Conversion } from "../../backend/engine/staged.js";
import { lazy } from "../../support/cache.js";
import { checkChoice, checkOptions, wrongType } from "../../support/checks.js";
import { allocate, type Bytes, type Symbols } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import type { EncodingJSON, LinearCodeJSON } from "../core/json-types.js";
import { MappedEngine } from "../core/mapped-engine.js";
import { type ArrayMap, forEachArray, PositionMap } from "../core/maps.js";
import { CyclicCode } from "../cyclic/cyclic-code.js";
import { LinearCode, linearPartsOf } from "../linear/linear-code.js";
import { fastProductBy } from "../linear/products.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** The message unchanged with the parity after or before it, or the product message(x)·g(x). */
export type Encoding = EncodingJSON["encoding"];

/** How `withEncoding` maps messages to words. */
export interface EncodingOptions extends WordOrderOptions {
  /** The default is "parityLast". */
  encoding?: Encoding;
}

/** A longer message is multiplied and divided as a polynomial, as its matrices would be large. */
const MAX_MATRIX_SIDE = 1024;

/** For each position, where it lies in the word of the plain code, which is the code given to `withEncoding`. */
function placesOf({ n, k }: CyclicCode, encoding: Encoding, wordOrder: WordOrder): number[] {
  const inOrder = (places: number[]): number[] => (wordOrder === "lowestFirst" ? places.reverse() : places);
  if (encoding === "multiplication") return inOrder(range(0, n));
  const [message, parity] = [inOrder(range(0, k)), inOrder(range(k, n))];
  return encoding === "parityLast" ? message.concat(parity) : parity.concat(message);
}

/** The plain code's message is the top k coefficients of a word, and those alone fix the word's quotient by g. */
function messageMapOf(code: CyclicCode, encoding: Encoding, wordOrder: WordOrder): ArrayMap | undefined {
  const { n, k, alphabet, generator } = code;
  const highestFirst = wordOrder === "highestFirst";
  if (encoding !== "multiplication")
    return highestFirst ? undefined : new PositionMap(range(0, k).reverse(), k, code.backend);
  const copy = (symbols: Symbols, reverse: boolean): Symbols => {
    const own = allocate(alphabet.order, k);
    own.set(symbols);
    return reverse ? own.reverse() : own;
  };
  const multiply = (u: Symbols): Symbols =>
    copy(new Polynomial(alphabet, copy(u, highestFirst)).mul(generator).coefficients.subarray(n - k), true);
  const divide = (top: Symbols): Symbols => {
    const word = allocate(alphabet.order, n);
    word.set(top);
    return copy(new Polynomial(alphabet, word.reverse()).divmod(generator).quotient.coefficients, highestFirst);
  };
  if (!k || k > MAX_MATRIX_SIDE)
    return { toInner: forEachArray(k, k, multiply), fromInner: forEachArray(k, k, divide) };

  // Both maps commute with shifts. So, with highest powers first, row i of either matrix is its row 0 moved i places.
  const shifts = (first: Symbols, reversesRows: boolean, reversesColumns: boolean): Conversion =>
    fastProductBy(
      buildMatrix(alphabet, k, k, (row, i) => {
        const places = reversesRows ? k - 1 - i : i;
        row.set(first.subarray(0, k - places), places);
        if (reversesColumns) row.reverse();
      }),
      code.backend,
    );
  const unit = allocate(alphabet.order, k).fill(1, 0, 1);
  const toInner = lazy(() => shifts(multiply(copy(unit, !highestFirst)), !highestFirst, false));
  const fromInner = lazy(() => shifts(copy(divide(unit), !highestFirst), false, !highestFirst));
  return {
    toInner: (from, to) => {
      toInner()(from, to);
    },
    fromInner: (from, to) => {
      fromInner()(from, to);
    },
  };
}

/** G, from the codeword of each unit message. */
function generatorByEncoding(code: LinearCode): Matrix {
  checkMatrixWork(code.k ** 2 * (code.n - code.k));
  const unit = allocate(code.alphabet.order, code.k);
  return buildMatrix(code.alphabet, code.k, code.n, (row, i) => {
    row.set(code.encode(unit.fill(0).fill(1, i, i + 1)));
  });
}

class ReencodedCode<S extends Bytes = Unsure> extends LinearCode<S> {
  readonly #plain: CyclicCode;
  readonly #places: number[];
  readonly #choice: Required<EncodingOptions>;

  constructor(plain: CyclicCode, encoding: Encoding, wordOrder: WordOrder) {
    const places = placesOf(plain, encoding, wordOrder);
    const positions = new PositionMap(places, plain.n, plain.backend);
    // Moving positions changes no distance, so the two codes share one `MinimumDistance`, and one search serves both.
    const { engine, alphabet, distance, designDistance } = linearPartsOf(plain);
    super({
      engine: new MappedEngine(engine, { positions, messages: messageMapOf(plain, encoding, wordOrder) }),
      derivation: { inner: plain, words: positions },
      form: lazy(() => SystematicForm.fromGenerator(this.generatorMatrix())),
      alphabet,
      distance,
      designDistance,
    });
    this.#plain = plain;
    this.#places = places;
    this.#choice = { encoding, wordOrder };
  }

  override generatorMatrix(): Matrix {
    return generatorByEncoding(this);
  }

  /** The plain code's H, with its columns moved, so a word keeps its syndrome. */
  override parityCheckMatrix(): Matrix {
    return this.#plain.parityCheckMatrix().selectColumns(this.#places);
  }

  /** The same encoding of the shortened code, whose omitted symbols are the highest powers. */
  override shorten(count: number): LinearCode {
    return withEncoding(this.#plain.shorten(count), this.#choice);
  }

  toJSON(): LinearCodeJSON {
    return { type: "Encoding", code: this.#plain.toJSON(), ...this.#choice };
  }
}

/**
 * A cyclic, BCH or Reed–Solomon code with another encoder or word order. It keeps its decoder and back end. `wordOrder`
 * applies to messages and words alike, and "parityFirst" and "parityLast" refer to positions in the array.
 *
 * @throws TypeError if the code is not cyclic.
 * @example
 * withEncoding(new BCH({ n: 7, k: 4 }), { encoding: "multiplication" }).encode([1, 0, 0, 1]); // => [1, 0, 1, 0, 0, 1, 1]
 */
export function withEncoding<S extends Bytes = Unsure>(code: CyclicCode<S>, options: EncodingOptions): LinearCode<S> {
  if (!(code instanceof CyclicCode)) throw wrongType("code", "a cyclic, BCH or Reed–Solomon code", code);
  const { encoding = "parityLast", wordOrder } = checkOptions("withEncoding", options, ["encoding", "wordOrder"]);
  checkChoice("encoding", encoding, ["parityLast", "parityFirst", "multiplication"]);
  return new ReencodedCode(code, encoding, checkWordOrder(wordOrder));
}
