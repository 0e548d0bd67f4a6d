// Cyclic codes, and the two families of them that have algebraic decoders. Start here: `BCH` extends `CyclicCode`, and
// `ReedSolomon` extends `BCH`. bch-parameters.ts checks their options, and roots.ts chooses the roots of their
// generators.

import { buildMatrix, type Matrix } from "../../algebra/matrix.js";
import { checkPolynomial, cyclicModulus, Polynomial } from "../../algebra/polynomial.js";
import { type Backend, type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { TupleCache } from "../../support/cache.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, readWord, weightOf } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { partsOf } from "../core/codec.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { inheritedBackend, LinearCode } from "../linear/linear-code.js";
import { type LinearParts, matrixParts } from "../linear/parts.js";
import { type CheckRow, cyclicForm, shiftedCheckRows } from "./cyclic-forms.js";

/** A cyclic code, by its length and generator. */
export interface CyclicOptions<S extends Bytes = Unsure> extends BackendOptions {
  /** The symbols in a word, at most 65535. */
  n: number;
  /** A divisor of xⁿ − 1. Its field is the code's alphabet. */
  generator: Polynomial<S>;
  /**
   * The number of leading message symbols that are zero and not sent. `n` is the length before shortening. The default
   * is 0.
   */
  shortenedBy?: number;
}

/** What a cyclic code is made of. */
export interface CyclicParts extends LinearParts {
  readonly generator: Polynomial;
  readonly shortenedBy: number;
  /** The rows of H, where they are not the shifts of the check polynomial h(x). */
  readonly checkRow?: CheckRow;
}

/** For a generator, an n for which it is known to divide xⁿ − 1. For a long code, finding that out takes a while. */
const periods = /* @__PURE__ */ new WeakMap<Polynomial, number>();

/** The cyclic code of a monic generator that is known to divide xⁿ − 1. */
export function cyclicCodeOf(n: number, generator: Polynomial, shortenedBy: number, backend?: Backend): CyclicCode {
  periods.set(generator, n);
  return new CyclicCode({ n, generator, shortenedBy, backend });
}

function checkGenerator(given: Polynomial, n: number): Polynomial {
  if (periods.get(given) === n) return given;
  const generator = checkPolynomial("generator", given).monic();
  if (generator.degree >= 0 && cyclicModulus(generator.field, n).mod(generator).degree < 0) return generator;
  throw valueError(`generator must divide x^${n} − 1, got ${String(given).slice(0, 200)}${shorteningOf(generator, n)}`);
}

/** Names the shortest cyclic code of a generator with no repeated root that can be shortened to n, if there is one. */
function shorteningOf(generator: Polynomial, n: number): string {
  const { field, degree } = generator;
  if (degree < 1 || degree >= n || degree > 64) return "";
  // x^length mod g, highest power first.
  const tail = generator.coefficients.reverse().subarray(1);
  const power = tail.map((_, i) => Number(i === degree - 1));
  for (let length = 1; length < 65536; length++) {
    const top = power[0];
    field.arithmetic.addMultiple(power.copyWithin(0, 1).fill(0, -1), 0, tail, field.neg(top));
    if (length > n && length % field.characteristic && power[degree - 1] === 1 && weightOf(power) === 1) {
      return `; for the shortened code, use new CyclicCode({ n: ${length}, generator }).shorten(${length - n})`;
    }
  }
  return "";
}

/** Equal short codes share their parts, and so their distance. Finding it again would cost hundreds of decodes. */
const shortCodes = /* @__PURE__ */ new TupleCache<LinearParts>(256, () => 1);
const MAX_SHARED_LENGTH = 64;

function linearPartsFor(generator: Polynomial, n: number, backend: Backend | undefined): LinearParts {
  const { field: alphabet, degree } = generator;
  const create = (): LinearParts =>
    matrixParts({ n, k: n - degree, alphabet }, () => cyclicForm(generator, n), { backend });
  if (n > MAX_SHARED_LENGTH) return create();
  const key = [alphabet.id, n, [undefined, "js", "wasm"].indexOf(backend), ...generator.coefficients];
  return shortCodes.get(key) ?? shortCodes.add(key, create());
}

/**
 * The multiples of a polynomial g that divides xⁿ − 1, or such a code shortened. The parity comes last.
 *
 * @throws RangeError if the generator does not divide xⁿ − 1.
 * @example
 * new CyclicCode({ n: 7, generator: Polynomial.parse(GF(2), "x^3 + x + 1") }).encode([0, 0, 0, 1]); // => [0, 0, 0, 1, 0, 1, 1]
 */
export class CyclicCode<S extends Bytes = Unsure> extends LinearCode<S> {
  /** g(x), which is monic. */
  readonly generator: Polynomial<S>;
  /** The symbols that shortening has taken from each word. A shortened code is not closed under cyclic shifts. */
  readonly shortenedBy: number;
  #checkPolynomial: Polynomial | undefined;

  constructor(options: CyclicOptions<S>) {
    const parts = new.target.readOptions(options as never);
    super(parts);
    this.generator = parts.generator;
    this.shortenedBy = parts.shortenedBy;
  }

  /** @internal Checks the constructor's options and makes the code's parts. Each subclass has options of its own. */
  protected static readOptions(given: never): CyclicParts {
    const options = checkOptions<CyclicOptions>("CyclicCode", given, ["n", "generator", "shortenedBy", "backend"]);
    const n = checkInteger("n", options.n, 1, 65535);
    const generator = checkGenerator(options.generator, n);
    const { shortenedBy = 0 } = options;
    checkInteger("shortenedBy", shortenedBy, 0, Math.max(0, n - generator.degree - 1));
    return { ...linearPartsFor(generator, n - shortenedBy, checkBackend(options.backend)), generator, shortenedBy };
  }

  /** h(x) = (xⁿ − 1)/g(x), with the n before shortening. */
  get checkPolynomial(): Polynomial {
    return (this.#checkPolynomial ??= this.#modulus().divmod(this.generator).quotient);
  }

  /** word(x) mod g(x), which is zero exactly when the word is a codeword. */
  syndromePolynomial(word: ByteSource): Polynomial {
    return this.#polynomialOf(word).mod(this.generator);
  }

  /** word(x)·h(x) mod (xⁿ − 1), which is zero exactly when the word is a codeword. */
  checkProduct(word: ByteSource): Polynomial {
    // The multiples of g in the word vanish, and what is left stays below degree n.
    return this.checkPolynomial.mul(this.syndromePolynomial(word));
  }

  /**
   * Row i holds the coefficients of h(x), lowest power first, from column i on. For a Reed–Solomon code it holds the
   * powers of the generator's root i.
   */
  override parityCheckMatrix(): Matrix<S> {
    return buildMatrix(this.alphabet, this.n - this.k, this.n, this.#checkRows());
  }

  override syndrome(word: ByteSource): SymbolsOf<S> {
    const { arithmetic, order } = this.alphabet;
    const symbols = readWord("word", word, this.n, this.alphabet.order);
    const fill = this.#checkRows();
    const row = allocate(order, this.n);
    return allocate(order, this.n - this.k).map((_, i) => {
      fill(row.fill(0), i);
      return arithmetic.dot(row, symbols);
    }) as SymbolsOf<S>;
  }

  /** Unless this code is shortened, its dual is a `CyclicCode`, generated by h reversed. */
  override dual(): LinearCode<S> {
    if (this.shortenedBy) return super.dual();
    const generator = new Polynomial(this.alphabet, this.checkPolynomial.coefficients.reverse());
    return new CyclicCode({ n: this.n, generator, backend: inheritedBackend(this) });
  }

  /** The code whose first `count` message symbols are zero and not sent. */
  override shorten(count: number): CyclicCode<S> {
    checkInteger("count", count, 0, Math.max(0, this.k - 1));
    return cyclicCodeOf(this.n + this.shortenedBy, this.generator, this.shortenedBy + count, inheritedBackend(this));
  }

  toJSON(): LinearCodeJSON {
    const { n, shortenedBy, alphabet, generator } = this;
    return {
      type: "Cyclic",
      n: n + shortenedBy,
      shortenedBy,
      alphabet: alphabet.toJSON(),
      generator: [...generator.coefficients],
    };
  }

  #checkRows(): CheckRow {
    return (partsOf(this) as CyclicParts).checkRow ?? shiftedCheckRows(this.checkPolynomial, this.n + this.shortenedBy);
  }

  #modulus(): Polynomial {
    return cyclicModulus(this.alphabet, this.n + this.shortenedBy);
  }

  #polynomialOf(word: ByteSource): Polynomial {
    return new Polynomial(this.alphabet, [...readWord("word", word, this.n, this.alphabet.order)].reverse());
  }
}
