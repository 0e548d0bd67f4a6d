import { GF } from "../../algebra/field.js";
import type { Matrix } from "../../algebra/matrix.js";
import type { Polynomial } from "../../algebra/polynomial.js";
import { createEngine } from "../../backend/codec/index.js";
import type { BitOrder, Engine } from "../../backend/engine/engine.js";
import { bitFlip } from "../../backend/engine/packing.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { TupleCache } from "../../support/cache.js";
import { checkBoolean, checkChoice, checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes, ByteSource } from "../../support/symbols.js";
import { readArray } from "../core/arguments.js";
import { BitMap } from "../core/bit-map.js";
import { Codec, engineOf, innerWord } from "../core/codec.js";
import type { PackedBCHJSON } from "../core/json-types.js";
import { MaskMap } from "../core/maps.js";
import { MaskedEngine } from "../core/masked-engine.js";
import type { LinearCode } from "../linear/linear-code.js";
import { readBCH } from "./bch-parameters.js";
import { BCH } from "./bch.js";
import { BlankPageEngine } from "./blank-pages.js";

/** A binary BCH code on bytes, by its field, capacity and data length. */
export interface PackedBCHOptions extends BackendOptions {
  /** The roots lie in GF(2^m), so a word has at most 2^m − 1 bits. */
  m: number;
  /** The bit errors to correct. A word has ⌈m·t/8⌉ ECC bytes. */
  t: number;
  /** The bytes in a message. */
  dataBytes: number;
  /** A primitive polynomial of degree m. The default is the smallest, as in Linux. */
  modulus?: number;
  /** Which bit of each byte is sent first. The default is "msb"; Linux's `swap_bits` is "lsb". */
  bitOrder?: BitOrder;
  /** Whether every bit is stored inverted, as Linux's NAND driver has it, so that an erased page is a codeword. */
  inverted?: boolean;
  /**
   * Whether an unwritten sector, which is all ones but for at most t flipped bits, decodes to 0xff bytes, unless a
   * codeword is strictly nearer. That adds a word to the code, so a codeword within 2t bits of all ones may be taken
   * for it with fewer than t errors. The default is false.
   */
  blankPages?: boolean;
}

const masks = /* @__PURE__ */ new TupleCache<Bytes>(1 << 20, (mask) => mask.length + 512);

/** By linearity, inverting the data and the ECC is adding one fixed mask to the ECC. */
function inversionMask(plain: Engine, key: number[]): Bytes {
  const known = masks.get(key);
  if (known) return known;
  const word = new Uint8Array(plain.n);
  plain.encode(new Uint8Array(plain.k).fill(0xff), word);
  return masks.add(
    key,
    word.subarray(plain.k).map((byte) => ~byte),
  );
}

/**
 * A binary BCH code on bytes: the data, then the ECC as Linux's lib/bch.c lays it out. `n` and `k` count bytes.
 * Positions and erasures count bits, as 8·byte + bit, where bit 0 has the value 1. ECC bits that the code does not
 * use are written as zeros, or as ones in an inverted code, and are ignored on input.
 *
 * @throws RangeError if the data and the ECC do not fit 2^m − 1 bits, or the modulus is not primitive.
 * @example
 * const code = new PackedBCH({ m: 13, t: 8, dataBytes: 512 });
 * const sector = code.encode(new Uint8Array(512));
 * sector[100] ^= 0x04;
 * code.decode(sector).positions; // => [802]
 */
export class PackedBCH extends Codec<Bytes> {
  /** The same code with one bit in each element, in the order sent. */
  readonly bitCode: BCH<Bytes>;
  /** Which bit of a byte is sent first. */
  readonly bitOrder: BitOrder;
  /** Whether every bit is inverted, so that erased flash is a codeword. */
  readonly inverted: boolean;
  /** Whether an unwritten sector decodes to 0xff bytes. */
  readonly blankPages: boolean;
  /** g(x) of the bit-level code. */
  readonly generator: Polynomial;
  /** The `t` of the options. It sets the number of ECC bytes, even where the code corrects more errors. */
  readonly #askedT: number;

  constructor(options: PackedBCHOptions) {
    const {
      modulus,
      inverted = false,
      blankPages = false,
      backend,
    } = checkOptions("PackedBCH", options, [
      "m",
      "t",
      "dataBytes",
      "modulus",
      "bitOrder",
      "inverted",
      "blankPages",
      "backend",
    ]);
    const m = checkInteger("m", options.m, 4, 16);
    const t = checkInteger("t", options.t, 1, 2 ** (m - 1) - 1, ` for m = ${m}`);
    const k = checkInteger("dataBytes", options.dataBytes, 1);
    const bitOrder = options.bitOrder === undefined ? "msb" : checkChoice("bitOrder", options.bitOrder, ["msb", "lsb"]);
    const field = GF(1 << m, { modulus });
    if (field.primitiveElement !== 2) {
      throw valueError(`modulus must be primitive, got 0x${field.modulus.toString(16)}`);
    }
    const n = field.order - 1;
    const { rooted: code } = readBCH({ n, t, field });
    const most = (code.length - code.generator.degree) >> 3;
    if (k > most) {
      throw valueError(`dataBytes must be at most ${most} for m = ${m} and t = ${t}, got ${k}`);
    }
    const plain = createEngine(code, { n: k + Math.ceil((m * t) / 8), k, bitOrder }, backend);
    const mask = checkBoolean("inverted", inverted) && inversionMask(plain, [field.modulus, t, k, bitFlip(bitOrder)]);
    const bitCode = new BCH({ n, t, field, shortenedBy: n - 8 * k - code.generator.degree, backend });
    // All ones is a codeword of an inverted code already.
    const addsBlank = checkBoolean("blankPages", blankPages) && !inverted;
    const engine = mask ? new MaskedEngine(plain, new MaskMap(mask, plain.n)) : plain;
    super({
      engine: addsBlank ? new BlankPageEngine(engine, bitCode.n, bitOrder, bitCode.designDistance) : engine,
      derivation: { inner: bitCode, words: new BitMap(bitCode.n, plain.n, bitOrder, inverted) },
    });
    this.inverted = inverted;
    this.blankPages = blankPages;
    this.bitCode = bitCode;
    this.bitOrder = bitOrder;
    this.generator = code.generator;
    this.#askedT = t;
  }

  /** In bits. */
  get designDistance(): number {
    return this.bitCode.designDistance;
  }

  /** The code with `count` fewer data bytes. */
  shorten(count: number): PackedBCH {
    const { m, t, dataBytes, modulus, bitOrder, inverted, blankPages } = this.toJSON();
    checkInteger("count", count, 0, dataBytes - 1);
    return new PackedBCH({
      m,
      t,
      dataBytes: dataBytes - count,
      modulus,
      bitOrder,
      inverted,
      blankPages,
      backend: this.backend,
    });
  }

  /** G of the bit-level code. */
  generatorMatrix(): Matrix {
    return this.bitCode.generatorMatrix();
  }

  /** H of the bit-level code. */
  parityCheckMatrix(): Matrix {
    return this.bitCode.parityCheckMatrix();
  }

  /** The dual of the bit-level code. */
  dual(): LinearCode {
    return this.bitCode.dual();
  }

  /** The bit-level code's syndrome of a word of n bytes, one bit in each element. */
  syndrome(word: ByteSource): Bytes {
    return this.bitCode.syndrome(innerWord(this, readArray(engineOf(this), "word", word, this.n)));
  }

  toJSON(): PackedBCHJSON {
    const { degree: m, modulus } = this.bitCode.field;
    return {
      type: "PackedBCH",
      m,
      t: this.#askedT,
      dataBytes: this.k,
      modulus,
      bitOrder: this.bitOrder,
      inverted: this.inverted,
      ...(this.blankPages && { blankPages: true }),
    };
  }
}
