// Codes whose words are sent with a fixed mask added, so that a word of all zeros or all ones need not be a codeword.

import { valueError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, readWord, type Symbols } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import { Codec, engineOf } from "../core/codec.js";
import type { MaskedJSON } from "../core/json-types.js";
import { MaskMap } from "../core/maps.js";
import { MaskedEngine } from "../core/masked-engine.js";
import { checkLinear, type LinearCode } from "../linear/linear-code.js";

/**
 * A linear code over GF(2^m) whose words are sent XORed with a mask. Messages are those of the unmasked code.
 *
 * @example
 * encodeInteger(qrFormat(), 0); // => 0x5412
 */
export class MaskedCode<S extends Bytes = Unsure> extends Codec<S> {
  /** The linear code whose words get the mask. */
  readonly unmasked: LinearCode<S>;
  readonly #mask: Symbols;

  /** @internal */
  constructor(code: LinearCode<S>, mask: ByteSource) {
    const { alphabet, n } = checkLinear("code", code);
    if (alphabet.characteristic !== 2) throw valueError(`code must be over GF(2^m), got ${alphabet.name}`);
    const own = allocate(alphabet.order, n);
    own.set(readWord("mask", mask, n, alphabet.order));
    const words = new MaskMap(own, n);
    super({ engine: new MaskedEngine(engineOf(code), words), derivation: { inner: code, words } });
    this.unmasked = code;
    this.#mask = own;
  }

  get designDistance(): number {
    return this.unmasked.designDistance;
  }

  toJSON(): MaskedJSON {
    return { type: "Masked", code: this.unmasked.toJSON(), mask: [...this.#mask] };
  }
}
