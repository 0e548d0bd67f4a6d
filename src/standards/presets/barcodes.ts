// The two-dimensional barcodes other than QR.

import { GF } from "../../algebra/field.js";
import type { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { linearCodeOf } from "../../codes/linear/linear-code.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import { barcode, type BarcodeOptions, blocksWhere } from "./blocks.js";
import type { Definition } from "./definition.js";

/**
 * One block of a Data Matrix ECC 200 symbol (ISO/IEC 16022).
 *
 * @throws RangeError if k is not below n, or n is above 255.
 * @example
 * dataMatrix({ n: 8, k: 3 }).encode([142, 164, 186]); // => [142, 164, 186, 114, 25, 5, 88, 102]
 */
export const dataMatrix = (options: BarcodeOptions): ReedSolomon<Bytes> =>
  barcode("dataMatrix", options, GF(256, { modulus: 0x12d }), 1);

/**
 * The primary message of a MaxiCode symbol, or one half of its secondary message (ISO/IEC 16023).
 *
 * @throws RangeError if n and k are those of no MaxiCode message.
 * @example
 * maxiCode({ n: 20, k: 10 }).t; // => 5
 */
export const maxiCode = (options: BarcodeOptions): ReedSolomon<Bytes> =>
  barcode("maxiCode", options, GF(64, { modulus: 0x43 }), 1);

/**
 * A PDF417 symbol (ISO/IEC 15438), over GF(929). Level s has 2^(s+1) error correction codewords.
 *
 * @throws RangeError if n and k are those of no PDF417 symbol.
 * @example
 * pdf417({ n: 9, k: 5 }).encode([5, 453, 178, 121, 239]).slice(5); // => [452, 327, 657, 619]
 */
export const pdf417 = (options: BarcodeOptions): ReedSolomon => barcode("pdf417", options, GF(929), 1);

const AZTEC_MODULI: Readonly<Record<number, number | undefined>> = {
  4: 0x13,
  6: 0x43,
  8: 0x12d,
  10: 0x409,
  12: 0x1069,
};

/** One block of an Aztec symbol, with the width of its codewords. */
export interface AztecOptions extends BarcodeOptions {
  /** The bits of a codeword: 4 in the mode message, and 6, 8, 10 or 12 in the data, by the number of layers. */
  bits: number;
}

/**
 * The data or the mode message of an Aztec symbol (ISO/IEC 24778).
 *
 * @throws RangeError if `bits` is not 4, 6, 8, 10 or 12, or n and k do not fit it.
 * @example
 * aztec({ bits: 4, n: 7, k: 2 }).encode([5, 6]); // => [5, 6, 3, 2, 11, 11, 7]
 */
export function aztec(options: AztecOptions & { bits: 4 | 6 | 8 }): ReedSolomon<Bytes>;
/** The same for symbols of any width. */
export function aztec(options: AztecOptions): ReedSolomon;
export function aztec(options: AztecOptions): ReedSolomon {
  const { bits, ...block } = checkOptions("aztec", options, ["bits", "n", "k", "backend"]);
  const modulus = AZTEC_MODULI[checkInteger("bits", bits)];
  if (!modulus) throw valueError(`bits must be 4, 6, 8, 10 or 12, got ${bits}`);
  return barcode("aztec", block, GF(2 ** bits, { modulus }), 1);
}

/** The numbers of parity symbols that the blocks of Data Matrix come in, and the n and k of MaxiCode's. */
const DATA_MATRIX_PARITY = [5, 7, 10, 11, 12, 14, 18, 20, 24, 28, 36, 42, 48, 56, 62, 68];
const MAXICODE_BLOCKS = ["20,10", "62,42", "62,34"];

export default [
  {
    name: "data-matrix",
    standard: "ISO/IEC 16022",
    create: dataMatrix,
    required: ["n", "k"],
    optionsFor: /* @__PURE__ */ blocksWhere((_, parity) => DATA_MATRIX_PARITY.includes(parity)),
  },
  {
    name: "aztec",
    standard: "ISO/IEC 24778",
    create: aztec,
    required: ["bits", "n", "k"],
    optionsFor: (code) => [{ bits: linearCodeOf(code).alphabet.degree, n: code.n, k: code.k }],
  },
  {
    name: "maxicode",
    standard: "ISO/IEC 16023",
    create: maxiCode,
    required: ["n", "k"],
    optionsFor: /* @__PURE__ */ blocksWhere((n, parity) => MAXICODE_BLOCKS.includes(`${n},${n - parity}`)),
  },
  {
    name: "pdf417",
    standard: "ISO/IEC 15438",
    create: pdf417,
    required: ["n", "k"],
    optionsFor: /* @__PURE__ */ blocksWhere((_, parity) => (parity & (parity - 1)) === 0),
  },
] as const satisfies Definition[];
