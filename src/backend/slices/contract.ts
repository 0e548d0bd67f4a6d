import { GF, type Field } from "../../algebra/field.js";

/** The field of PAR2. A symbol is two bytes, lowest first. */
export const sliceField = (): Field => GF(65536, { modulus: 0x1100b });

/** Entry (j, i) of this matrix is α^(exponents[j]·logs[i]). The logs ascend, and the exponents differ. All are below 65535. */
export interface Powers {
  exponents: Uint16Array;
  logs: Uint16Array;
}

/** sums += coefficients · inputs, over that field. Inputs and sums are slices of `width` bytes, end to end. */
export interface SliceProduct<Coefficients = Uint16Array | Powers> {
  /** A row for each sum, with an entry for each input. */
  coefficients: Coefficients;
  inputs: Uint8Array;
  sums: Uint8Array;
  /** It is even, and not zero. */
  width: number;
}

export function entriesOf(coefficients: Uint16Array | Powers): Uint16Array {
  if (!("logs" in coefficients)) return coefficients;
  const [{ exponents, logs }, { exp }] = [coefficients, sliceField().arithmetic];
  const matrix = new Uint16Array(exponents.length * logs.length);
  for (let row = 0, at = 0; row < exponents.length; row++) {
    for (let i = 0; i < logs.length; i++) matrix[at++] = exp[(Math.imul(logs[i], exponents[row]) >>> 0) % 65535];
  }
  return matrix;
}

export type SliceMultiplier = (product: SliceProduct) => void;
