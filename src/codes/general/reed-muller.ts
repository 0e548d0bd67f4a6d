// Reed–Muller codes. A codeword is the truth table of a Boolean polynomial of degree at most r in x₁ … x_m. At position j, xᵢ is
// bit i − 1 of j. A monomial is written as the mask of its variables, so it is 1 at the positions that have all those bits.

import { GF } from "../../algebra/field.js";
import { countBits, range } from "../../algebra/integers.js";
import { buildMatrix, Matrix } from "../../algebra/matrix.js";
import { arraysIn, erasuresAt } from "../../backend/engine/pieces.js";
import { type Corrector, StagedEngine } from "../../backend/engine/staged.js";
import { type Backend, type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { lazy } from "../../support/cache.js";
import { checkInteger, checkOptions, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { allocate, type Bytes, type Symbols, weightOf } from "../../support/symbols.js";
import type { ReedMullerJSON } from "../core/json-types.js";
import { PositionMap } from "../core/maps.js";
import { shortenKeepingDecoder } from "../derived/shortened.js";
import { fixedDistance } from "../linear/distance.js";
import { inheritedBackend, LinearCode } from "../linear/linear-code.js";
import type { LinearParts } from "../linear/parts.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** The monomials of degree up to r: by degree, and then as in a dictionary. So 1, x₁ … x_m, x₁x₂, x₁x₃, … */
function monomialsOf(r: number, m: number): number[] {
  let level = [0];
  let all = level;
  for (let degree = 1; degree <= r; degree++) {
    level = level.flatMap((mask) => range(32 - Math.clz32(mask), m).map((i) => mask | (1 << i)));
    all = all.concat(level);
  }
  return all;
}

/** Turns coefficients into truth tables, and truth tables back into coefficients. It takes words of n bits that lie end to end. */
function moebius(words: Symbols, n: number): Symbols {
  for (let half = 1; half < n; half *= 2)
    for (let j = half; j < words.length; j = (j + 1) | half) words[j] ^= words[j - half];
  return words;
}

/**
 * Reed, "A class of multiple-error-correcting codes and the decoding scheme" (1954). With the higher degrees taken out, a
 * monomial's coefficient is the sum of the word over all values of its variables. Each setting of the other variables gives one
 * such vote, on positions of its own. A vote that has an erasure is left out. This returns the error that remains.
 */
function majorityLogic(word: Symbols, erasures: number[], monomials: number[]): Symbols {
  const n = word.length;
  const [rest, votes] = [word.slice(), new Uint8Array(n)];
  for (let i = monomials.length - 1; i >= 0; i--) {
    const mask = monomials[i];
    votes.fill(0);
    for (let j = 0; j < n; j++) votes[j & ~mask] ^= rest[j];
    for (const j of erasures) votes[j & ~mask] = 2;
    let lead = 0;
    for (let j = 0; j < n; j = ((j | mask) + 1) & ~mask) lead += votes[j] === 2 ? 0 : 2 * votes[j] - 1;
    for (let j = mask; lead > 0 && j < n; j = (j + 1) | mask) rest[j] ^= 1;
  }
  return rest;
}

function reedMullerParts(r: number, m: number, wanted: Backend | undefined): LinearParts {
  const [n, d, monomials] = [2 ** m, 2 ** (m - r), monomialsOf(r, m)];
  const shape = { n, k: monomials.length, alphabet: GF(2) };
  checkSize(`k · n of RM(${r}, ${m})`, Math.log2(shape.k * n), 30);
  const coefficients = new PositionMap(monomials, n, "js");
  const byVotes: Corrector = (words, erased, corrections) => {
    for (let i = 0; i < corrections.length; i++) {
      const [word, erasures] = [arraysIn(words, n, i, i + 1), erasuresAt(erased, n, i)];
      const isCodeword = moebius(word.slice(), n).every((bit, mask) => !bit || countBits(mask) <= r);
      const error = isCodeword ? new Uint8Array(n) : majorityLogic(word, erasures, monomials);
      const weight = weightOf(error);
      const errors = weight - erasures.filter((j) => error[j]).length;
      corrections[i] = 2 * errors + erasures.length < d ? weight : -1;
      for (let j = 0; corrections[i] > 0 && j < n; j++) word[j] ^= error[j];
    }
  };
  const form = lazy(() => SystematicForm.fromGenerator(generatorOf(monomials, n)));
  const engine = new StagedEngine(n, shape.k, 2, "js", {
    correct: byVotes,
    encode(messages, words) {
      coefficients.toInner(messages, words.fill(0));
      moebius(words, n);
    },
    readMessages(words, messages) {
      coefficients.fromInner(
        moebius(
          allocate(2, words.length).map((_, j) => words[j]),
          n,
        ),
        messages,
      );
    },
  });
  return { engine, alphabet: shape.alphabet, form, distance: fixedDistance(d), designDistance: d, wanted };
}

function generatorOf(monomials: number[], n: number): Matrix {
  return buildMatrix(GF(2), monomials.length, n, (row, i) => {
    for (let j = monomials[i]; j < n; j = (j + 1) | monomials[i]) row[j] = 1;
  });
}

class ReedMullerCode extends LinearCode<Bytes> {
  readonly #r: number;
  readonly #m: number;

  constructor(r: number, m: number, backend: Backend | undefined) {
    super(reedMullerParts(r, m, backend));
    [this.#r, this.#m] = [r, m];
  }

  override generatorMatrix(): Matrix<Bytes> {
    return generatorOf(monomialsOf(this.#r, this.#m), this.n) as Matrix<Bytes>;
  }

  /** The generator of the dual. */
  override parityCheckMatrix(): Matrix<Bytes> {
    return this.k < this.n ? this.dual().generatorMatrix() : super.parityCheckMatrix();
  }

  override dual(): LinearCode<Bytes> {
    return this.k < this.n ? new ReedMullerCode(this.#m - this.#r - 1, this.#m, inheritedBackend(this)) : super.dual();
  }

  override shorten(count: number): LinearCode<Bytes> {
    return shortenKeepingDecoder(this, count) as LinearCode<Bytes>;
  }

  toJSON(): ReedMullerJSON {
    return { type: "ReedMuller", r: this.#r, m: this.#m };
  }
}

/** Whether a code is RM(1, m), with its positions in their usual order. */
export function isFirstOrder(code: LinearCode): boolean {
  return code instanceof ReedMullerCode && code.toJSON().r === 1;
}

/**
 * The binary Reed–Muller code RM(r, m), of length 2^m and distance 2^(m − r). A message has the coefficients of 1, x₁ … x_m, x₁x₂,
 * x₁x₃ and so on, and xᵢ is bit i − 1 of a position. It is decoded by majority logic, in JavaScript.
 *
 * @throws RangeError if m is not from 0 to 16, r is not from 0 to m, or k·n is above 2³⁰.
 * @example
 * reedMullerCode(1, 3).encode([1, 1, 0, 0]); // => [1, 0, 1, 0, 1, 0, 1, 0]
 * reedMullerCode(2, 8).t; // => 31
 */
export function reedMullerCode(r: number, m: number, options: BackendOptions = {}): LinearCode<Bytes> {
  checkInteger("r", r, 0, checkInteger("m", m, 0, 16));
  const backend = checkBackend(checkOptions("reedMullerCode", options, ["backend"]).backend);
  if (backend === "wasm")
    throw valueError('backend must be "js" for a Reed–Muller code, which no kernel serves, got "wasm"');
  return new ReedMullerCode(r, m, backend);
}
