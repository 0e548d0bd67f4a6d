import { createEngine } from "../../backend/codec/index.js";
import { CachedEngine } from "../../backend/engine/cached.js";
import type { BitOrder, Engine } from "../../backend/engine/engine.js";
import { isTableEngine } from "../../backend/lookup/index.js";
import { checkChoice, checkInteger, checkOptions, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import { BitMap } from "../core/bit-map.js";
import { Codec, engineOf, outerWord } from "../core/codec.js";
import type { PackedJSON } from "../core/json-types.js";
import { MaskMap } from "../core/maps.js";
import { MaskedEngine } from "../core/masked-engine.js";
import { BCH, rootsOf } from "../cyclic/bch.js";
import { LinearCode } from "../linear/linear-code.js";
import { MaskedCode } from "./masked.js";
import { PackedEngine } from "./packed-engine.js";

/** How `packBits` lays bits into bytes. */
export interface PackOptions {
  /** Which bit of each byte is sent first. The default is "msb". */
  bitOrder?: BitOrder;
}

export function packedEngine(code: Codec, bitOrder: BitOrder): Engine {
  const held = engineOf(code);
  const engine = held instanceof CachedEngine ? held.engine : held;
  const n = Math.ceil(code.n / 8);
  if (code instanceof MaskedCode) {
    const mask = new Uint8Array(n);
    new BitMap(code.n, n, bitOrder).fromInner(outerWord(code, new Uint8Array(code.n)), mask);
    return new MaskedEngine(packedEngine(code.unmasked, bitOrder), new MaskMap(mask, n));
  }
  if (isTableEngine(engine)) return engine.pack(bitOrder, new PackedEngine(engine, bitOrder));
  // The algebraic kernels take packed words as they are, if the parity starts on a byte.
  if (code instanceof BCH && code.k % 8 === 0)
    return createEngine(rootsOf(code), { n, k: code.k / 8, bitOrder }, code.backend);
  return new PackedEngine(engine, bitOrder);
}

/**
 * A binary code on bytes, made by {@link packBits}. `n` and `k` count bytes. Positions and erasures count bits, as
 * 8·byte + bit, where bit 0 has the value 1.
 *
 * @example
 * packBits(golayCode({ extended: true })).encode([0xab, 0xc0]); // => [0xab, 0xc2, 0x3c]
 */
export class PackedCode extends Codec<Bytes> {
  /** The same code with one bit in each element, in the order sent. */
  readonly bitCode: LinearCode<Bytes> | MaskedCode<Bytes>;
  /** Which bit of a byte is sent first. */
  readonly bitOrder: BitOrder;

  /** @internal */
  constructor(code: LinearCode | MaskedCode, bitOrder: BitOrder) {
    const engine = new CachedEngine(() => packedEngine(code, bitOrder));
    super({ engine, derivation: { inner: code, words: new BitMap(code.n, engine.n, bitOrder) } });
    this.bitCode = code;
    this.bitOrder = bitOrder;
  }

  /** In bits. */
  get designDistance(): number {
    return this.bitCode.designDistance;
  }

  toJSON(): PackedJSON {
    return { type: "Packed", code: this.bitCode.toJSON(), bitOrder: this.bitOrder };
  }
}

/**
 * A binary code as a codec on bytes. A word is the code's n bits with no gap, then zeros up to a whole byte, and a
 * message is its k bits in the same way. That padding is ignored on input.
 *
 * @throws RangeError if the code is not binary, or is packed already.
 * @example
 * packBits(golayCode({ extended: true })).decode([0xab, 0xc2, 0x3d]).message; // => [0xab, 0xc0]
 */
export function packBits(code: Codec, options: PackOptions = {}): PackedCode {
  const rule = "a binary code with one bit in each element";
  if (!((code as unknown) instanceof Codec)) throw wrongType("code", rule, code);
  const { order, packed } = engineOf(code);
  if (order !== 2 || !(code instanceof LinearCode || code instanceof MaskedCode))
    throw valueError(`code must be ${rule}, got one ${packed ? "that is packed already" : `over GF(${order})`}`);
  checkInteger("the k of code", code.k, 1);
  const { bitOrder = "msb" } = checkOptions("packBits", options, ["bitOrder"]);
  return new PackedCode(code, checkChoice("bitOrder", bitOrder, ["msb", "lsb"] as const));
}
