import { range } from "../../algebra/integers.js";
import { buildMatrix, checkMatrixWork, type Matrix } from "../../algebra/matrix.js";
import { checkWordOrder, type WordOrder, type WordOrderOptions } from "../../algebra/word-order.js";
import { scratch } from "../../backend/engine/pieces.js";
import { seriesKernel } from "../../backend/series/index.js";
import { lazy } from "../../support/cache.js";
import { checkChoice, checkOptions, wrongType } from "../../support/checks.js";
import { allocate, type Bytes } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import type { EncodingJSON, LinearCodeJSON } from "../core/json-types.js";
import { MappedEngine } from "../core/mapped-engine.js";
import { type ArrayMap, PositionMap, reversalOf } from "../core/maps.js";
import { CyclicCode } from "../cyclic/cyclic-code.js";
import { LinearCode, linearPartsOf } from "../linear/linear-code.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** The message unchanged with the parity after or before it, or the product message(x)·g(x). */
export type Encoding = EncodingJSON["encoding"];

/** How `withEncoding` maps messages to words. */
export interface EncodingOptions extends WordOrderOptions {
  /** The default is "parityLast". */
  encoding?: Encoding;
}

/** For each position, where it lies in the word of the plain code, which is the code given to `withEncoding`. */
function placesOf({ n, k }: CyclicCode, encoding: Encoding, wordOrder: WordOrder): number[] {
  const inOrder = (places: number[]): number[] => (wordOrder === "lowestFirst" ? places.reverse() : places);
  if (encoding === "multiplication") return inOrder(range(0, n));
  const [message, parity] = [inOrder(range(0, k)), inOrder(range(k, n))];
  return encoding === "parityLast" ? message.concat(parity) : parity.concat(message);
}

/**
 * The plain code's message is the top k coefficients of a word. Highest power first, they are the first k terms of a product of
 * power series: the message's, and that of g.
 */
function messageMapOf(code: CyclicCode, encoding: Encoding, wordOrder: WordOrder): ArrayMap | undefined {
  const { k, alphabet: field, generator, backend } = code;
  const reversal = wordOrder === "lowestFirst" ? reversalOf(k, backend) : undefined;
  if (encoding !== "multiplication" || !k) return reversal;
  const factor = { field, terms: k, tail: generator.coefficients.reverse().slice(1, k) };
  return {
    toInner(messages, tops) {
      const highestFirst = reversal ? scratch(field.order, messages.length) : messages;
      reversal?.toInner(messages, highestFirst);
      seriesKernel(factor, backend)(factor, false, highestFirst, tops);
    },
    fromInner(tops, messages) {
      const highestFirst = reversal ? scratch(field.order, messages.length) : messages;
      seriesKernel(factor, backend)(factor, true, tops, highestFirst);
      reversal?.fromInner(highestFirst, messages);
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
