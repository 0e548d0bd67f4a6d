// A barcode's block sizes depend on its symbol, so each preset takes n and k.

import { GF } from "../../algebra/field.js";
import type { BackendOptions } from "../../backend/select.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { checkInteger, checkOptions } from "../../support/checks.js";

/** One block of a barcode. */
export interface BarcodeOptions extends BackendOptions {
  /** The codewords in a block, data and error correction together. */
  n: number;
  /** The data codewords in a block. */
  k: number;
}

function barcode(
  owner: string,
  options: BarcodeOptions,
  order: number,
  modulus: number | undefined,
  firstRoot: number,
): ReedSolomon {
  const { n, k, backend } = checkOptions(owner, options, ["n", "k", "backend"]);
  return new ReedSolomon({ n, k, field: GF(order, { modulus }), firstRoot, backend });
}

/** One block of a QR code (ISO/IEC 18004). */
export const qrCode = (options: BarcodeOptions): ReedSolomon => barcode("qrCode", options, 256, 0x11d, 0);

/** One block of a Data Matrix ECC 200 symbol (ISO/IEC 16022). */
export const dataMatrix = (options: BarcodeOptions): ReedSolomon => barcode("dataMatrix", options, 256, 0x12d, 1);

/** The primary message of a MaxiCode symbol, or one half of its secondary message (ISO/IEC 16023). */
export const maxiCode = (options: BarcodeOptions): ReedSolomon => barcode("maxiCode", options, 64, 0x43, 1);

/** A PDF417 symbol (ISO/IEC 15438), over GF(929). Level s has 2^(s+1) error correction codewords. */
export const pdf417 = (options: BarcodeOptions): ReedSolomon => barcode("pdf417", options, 929, undefined, 1);

export const AZTEC_MODULI: Readonly<Record<number, number | undefined>> = {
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

/** The data or the mode message of an Aztec symbol (ISO/IEC 24778). */
export function aztec(options: AztecOptions): ReedSolomon {
  const { bits, ...block } = checkOptions("aztec", options, ["bits", "n", "k", "backend"]);
  const modulus = AZTEC_MODULI[checkInteger("bits", bits)];
  if (!modulus) throw new RangeError(`bits must be 4, 6, 8, 10 or 12, got ${bits}`);
  return barcode("aztec", block, 2 ** bits, modulus, 1);
}
