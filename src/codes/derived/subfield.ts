// Codes over a smaller field, from a code over a larger one.

import { embeddingFor, type SubfieldOptions } from "../../algebra/elements/subfield.js";
import { checkField, type Field, GF } from "../../algebra/field.js";
import { range } from "../../algebra/integers.js";
import { buildMatrix, checkMatrixWork, type Matrix } from "../../algebra/matrix.js";
import { checkWordOrder, type WordOrderOptions } from "../../algebra/word-order.js";
import { checkCount, checkOptions, checkSize, lengthOf, MAX_LENGTH } from "../../support/checks.js";
import { lengthError, valueError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, elementsOf, readSymbols } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { checkLinear, formOf, inheritedBackend, LinearCode, MatrixCode } from "../linear/linear-code.js";
import { SystematicForm } from "../linear/systematic-form.js";

/**
 * The codewords whose symbols all lie in a subfield, as a code over it. That of a Reed–Solomon code is a BCH code.
 *
 * @throws RangeError if the subfield is not in the code's alphabet.
 * @example
 * isSameCode(subfieldSubcode(new ReedSolomon({ n: 15, k: 11, field: GF(16) })), new BCH({ n: 15, t: 2 })); // => true
 */
export function subfieldSubcode<S extends Bytes = Unsure>(
  code: LinearCode<S>,
  options: SubfieldOptions = {},
): LinearCode<S> {
  const { alphabet: field, n } = checkLinear("code", code);
  const embedding = embeddingFor("subfieldSubcode", field, options);
  const { subfield } = embedding;
  const degree = field.degree / subfield.degree;
  // y is zero exactly when Tr(αⁱ·y) is for each i below the degree, and the trace is linear over the subfield.
  const trace = (y: number): number =>
    range(0, degree).reduce((sum, i) => field.add(sum, field.pow(y, subfield.order ** i)), 0);
  const height = degree * (n - code.k);
  checkMatrixWork(height * n * Math.min(height, n));
  const traces = allocate(subfield.order, field.order).map((_, y) => embedding.lower(trace(y)) ?? NaN);
  const checks = code.parityCheckMatrix();
  return LinearCode.fromParityCheck(
    buildMatrix(subfield, height, n, (row, i) => {
      const factor = field.exp(i % degree);
      checks.rowView(Math.floor(i / degree)).forEach((entry, j) => (row[j] = traces[field.mul(entry, factor)]));
    }),
    { backend: inheritedBackend(code) },
  );
}

/** The place in a symbol of each of its bits, in the order sent. */
function bitPlaces(owner: string, name: string, field: Field, options: WordOrderOptions): number[] {
  if (checkField(name, field).characteristic !== 2) throw valueError(`${name} must be GF(2^m), got ${field.name}`);
  const places = range(0, field.degree);
  const { wordOrder } = checkOptions(owner, options, ["wordOrder"]);
  return checkWordOrder(wordOrder) === "lowestFirst" ? places : places.reverse();
}

/**
 * The m bits of each symbol of GF(2^m). By default the highest comes first.
 *
 * @throws RangeError if the field is not GF(2^m), or a symbol is not in it.
 * @example
 * toBits(GF(8), [6, 1]); // => [1, 1, 0, 0, 0, 1]
 */
export function toBits(field: Field, symbols: ByteSource, options: WordOrderOptions = {}): Bytes {
  const places = bitPlaces("toBits", "field", field, options);
  const m = places.length;
  checkCount("symbols", lengthOf("symbols", elementsOf("symbols", symbols, field.order)), Math.floor(MAX_LENGTH / m));
  const values = readSymbols("symbols", symbols, field.order);
  return new Uint8Array(m * values.length).map((_, i) => (values[Math.floor(i / m)] >> places[i % m]) & 1);
}

/**
 * The inverse of {@link toBits}.
 *
 * @throws RangeError if the bits are not whole symbols.
 * @example
 * fromBits(GF(8), [1, 1, 0, 0, 0, 1]); // => [6, 1]
 */
export function fromBits<S extends Bytes = Unsure>(
  field: Field<S>,
  bits: ByteSource,
  options: WordOrderOptions = {},
): SymbolsOf<S> {
  const places = bitPlaces("fromBits", "field", field, options);
  const values = readSymbols("bits", bits, 2);
  const m = places.length;
  if (values.length % m) throw lengthError(`the length of bits must be a multiple of ${m}, got ${values.length}`);
  const symbols = allocate(field.order, values.length / m);
  values.forEach((bit, i) => (symbols[Math.floor(i / m)] |= bit << places[i % m]));
  return symbols as SymbolsOf<S>;
}

/**
 * The binary (mn, mk) code whose messages and words are those of a code over GF(2^m), as {@link toBits} gives them.
 *
 * @throws RangeError if the code is not over GF(2^m).
 * @example
 * binaryImage(new ReedSolomon({ n: 7, k: 3, field: GF(8) })).n; // => 21
 */
export function binaryImage(code: LinearCode, options: WordOrderOptions = {}): LinearCode<Bytes> {
  const { alphabet } = checkLinear("code", code);
  const places = bitPlaces("binaryImage", "the code's alphabet", alphabet, options);
  const m = places.length;
  checkSize("k · (n − k) of a binary image", Math.log2(m * code.k * m * (code.n - code.k)), 27);
  const expand = (matrix: Matrix): Matrix =>
    buildMatrix(GF(2), m * matrix.rowCount, m * matrix.columnCount, (row, i) => {
      const multiple = matrix.rowView(Math.floor(i / m)).map((entry) => alphabet.mul(entry, 1 << places[i % m]));
      row.set(toBits(alphabet, multiple, options));
    });
  const { information, parity, basis } = formOf(code);
  const bits = information.flatMap((position) => range(m * position, m * position + m));
  return new MatrixCode(new SystematicForm(bits, expand(parity), basis && expand(basis)), {
    backend: inheritedBackend(code),
  });
}
