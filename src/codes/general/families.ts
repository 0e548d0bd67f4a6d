// The classical codes.

import { cyclotomicCosets } from "../../algebra/elements/subfield.js";
import { checkField, type Field, GF } from "../../algebra/field.js";
import { digitsOf, range } from "../../algebra/integers.js";
import { buildMatrix, type Matrix } from "../../algebra/matrix.js";
import { Polynomial } from "../../algebra/polynomial.js";
import { cyclicFactors, divisors, splitLength } from "../../algebra/polynomials/factors.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { checkBoolean, checkInteger, checkOptions, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import { CyclicCode, cyclicCodeOf } from "../cyclic/cyclic-code.js";
import { extend } from "../derived/extended.js";
import { type LinearCode, MatrixCode } from "../linear/linear-code.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** The symbols of a code from one of the classical families. */
export interface AlphabetOptions<S extends Bytes = Unsure> extends BackendOptions {
  /** The default is GF(2). */
  alphabet?: Field<S>;
}

/** The options of a family that has an extended form. */
export interface ExtendedOptions<S extends Bytes = Unsure> extends AlphabetOptions<S> {
  /** Whether to add a last symbol that makes the sum of a word zero. */
  extended?: boolean;
}

function readOptions(
  owner: string,
  options: ExtendedOptions,
  mayExtend = false,
): Required<Omit<ExtendedOptions, "backend">> & BackendOptions {
  const known = mayExtend ? (["alphabet", "extended", "backend"] as const) : (["alphabet", "backend"] as const);
  const { alphabet = GF(2), extended = false, backend } = checkOptions(owner, options, known);
  return { alphabet: checkField("alphabet", alphabet), extended: checkBoolean("extended", extended), backend };
}

/**
 * The (n, 1, n) code that sends one symbol n times.
 *
 * @throws RangeError if n is not from 1 to 65535.
 * @example
 * repetitionCode(5).decode([1, 0, 1, 1, 0]).message; // => [1]
 */
export function repetitionCode<S extends Bytes = Bytes>(n: number, options: AlphabetOptions<S> = {}): LinearCode<S> {
  const { alphabet, backend } = readOptions("repetitionCode", options);
  const parity = buildMatrix(alphabet, 1, checkInteger("n", n, 1, 65535) - 1, (row) => row.fill(1));
  return new MatrixCode(SystematicForm.withParityLast(parity), { distance: n, backend });
}

/**
 * The (n, n − 1, 2) code of the words whose symbols add up to zero.
 *
 * @throws RangeError if n is too small, or above 65535.
 * @example
 * singleParityCheckCode(4).encode([1, 1, 1]); // => [1, 1, 1, 1]
 */
export function singleParityCheckCode<S extends Bytes = Bytes>(
  n: number,
  options: AlphabetOptions<S> = {},
): LinearCode<S> {
  const { alphabet, backend } = readOptions("singleParityCheckCode", options);
  const parity = buildMatrix(alphabet, checkInteger("n", n, 2, 65535) - 1, 1, (row) => row.fill(alphabet.neg(1)));
  return new MatrixCode(SystematicForm.withParityLast(parity), { distance: 2, backend });
}

/** The vectors of length m whose first non-zero entry is 1, apart from the unit vectors, ascending. */
function projectivePoints(alphabet: Field, m: number): Matrix {
  const q = alphabet.order;
  checkSize(
    "the length (q^m − 1)/(q − 1)",
    (checkInteger("m", m, 2) - 1) * Math.log2(q) + Math.log2((q - q ** (1 - m)) / (q - 1)),
    17,
  );
  const points = range(1, m).flatMap((top) => range(q ** top + 1, 2 * q ** top));
  return buildMatrix(alphabet, points.length, m, (row, i) => {
    row.set(digitsOf(points[i], q));
    row.reverse();
  });
}

/**
 * The perfect code with m check symbols and length (q^m − 1)/(q − 1), at most 2¹⁷. It corrects one error. Hamming,
 * "Error detecting and error correcting codes" (1950).
 *
 * @throws RangeError if m is below 2, or the length is past the limit.
 * @example
 * hammingCode(3).decode([0, 0, 0, 0, 1, 0, 0]).positions; // => [4]
 */
export function hammingCode<S extends Bytes = Bytes>(m: number, options: ExtendedOptions<S> = {}): LinearCode<S> {
  const { alphabet, extended, backend } = readOptions("hammingCode", options, true);
  const code = new MatrixCode<S>(SystematicForm.withParityLast(projectivePoints(alphabet, m)), {
    distance: 3,
    backend,
  });
  return extended ? extend(code) : code;
}

/**
 * The dual of the Hamming code, with m message symbols. Every non-zero word has the weight q^(m−1).
 *
 * @throws RangeError if m is below 2, or the length is past the limit.
 * @example
 * weightDistribution(simplexCode(3)); // => [1n, 0n, 0n, 0n, 7n, 0n, 0n, 0n]
 */
export function simplexCode<S extends Bytes = Bytes>(m: number, options: AlphabetOptions<S> = {}): LinearCode<S> {
  const { alphabet, backend } = readOptions("simplexCode", options);
  const form = SystematicForm.fromGenerator(hammingCode(m, { alphabet, backend: "js" }).parityCheckMatrix());
  return new MatrixCode(form, { distance: alphabet.order ** (m - 1), backend });
}

/**
 * The perfect (23, 12, 7) code over GF(2) or (11, 6, 5) code over GF(3). Unless extended, it is a `CyclicCode`. Golay,
 * "Notes on digital coding" (1949).
 *
 * @throws RangeError if the alphabet is neither GF(2) nor GF(3).
 * @example
 * weightDistribution(golayCode({ extended: true }))[8]; // => 759n
 */
export function golayCode<S extends Bytes = Bytes>(options: ExtendedOptions<S> = {}): LinearCode<S> {
  const { alphabet, extended, backend } = readOptions("golayCode", options, true);
  if (alphabet.order > 3) throw valueError(`alphabet must be GF(2) or GF(3), got ${alphabet.name}`);
  const [n, text] =
    alphabet.order === 2 ? [23, "x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1"] : [11, "x^5 + x^4 + 2x^3 + x^2 + 2"];
  const code = new CyclicCode<S>({ n, generator: Polynomial.parse(alphabet, text), backend });
  return extended ? extend(code) : code;
}

/**
 * Every cyclic code of a length, from the whole space down to the zero code. Their number times n is at most 2²².
 *
 * @throws RangeError if there are too many to list.
 * @example
 * cyclicCodes(7).map((code) => code.k); // => [7, 6, 4, 4, 3, 3, 1, 0]
 */
export function cyclicCodes<S extends Bytes = Bytes>(n: number, options: AlphabetOptions<S> = {}): CyclicCode<S>[] {
  const { alphabet, backend } = readOptions("cyclicCodes", options);
  const { m, multiplicity } = splitLength(alphabet, n);
  const log2Count = cyclotomicCosets(m, alphabet.order).length * Math.log2(multiplicity + 1);
  checkSize(`the number of cyclic codes of length ${n}`, log2Count, Math.floor(22 - Math.log2(n)));
  return divisors(alphabet, cyclicFactors(alphabet, n)).map((generator) => cyclicCodeOf(n, generator, 0, backend));
}
