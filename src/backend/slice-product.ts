import { GF, type Field } from "../algebra/field.js";

/** The field of PAR2. A symbol is two bytes, lowest first. */
export const sliceField = (): Field => GF(65536, { modulus: 0x1100b });

/** sums += coefficients · inputs, over that field. Inputs and sums are slices of `width` bytes, end to end. */
export interface SliceProduct {
  /** A row for each sum, with an entry for each input. */
  coefficients: Uint16Array;
  inputs: Uint8Array;
  sums: Uint8Array;
  /** It is even, and not zero. */
  width: number;
}

export type SliceMultiplier = (product: SliceProduct) => void;
