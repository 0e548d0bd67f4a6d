// A barcode's block sizes depend on its symbol, so each preset takes n and k.

import { Field } from "../../algebra/field.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import type { Codec } from "../../codes/core/codec.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { checkOptions } from "../../support/checks.js";
import type { PresetOptions } from "./definition.js";

/** One block of a barcode. */
export interface BarcodeOptions extends BackendOptions {
  /** The codewords in a block, data and error correction together. */
  n: number;
  /** The data codewords in a block. */
  k: number;
}

export function barcode(owner: string, options: BarcodeOptions, field: Field, firstRoot: number): ReedSolomon {
  const { n, k, backend } = checkOptions(owner, options, ["n", "k", "backend"]);
  return new ReedSolomon({ n, k, field, firstRoot, backend });
}

/** The `optionsFor` of a barcode, from a test for the sizes of block that its standard has. */
export function blocksWhere(exists: (n: number, parity: number) => boolean): (code: Codec) => PresetOptions[] {
  return ({ n, k }) => (exists(n, n - k) ? [{ n, k }] : []);
}
