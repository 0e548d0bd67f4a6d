// Cyclic redundancy checks of any width up to 82 bits. They take the parameters of Williams, "A painless guide to CRC
// error detection algorithms" (1993). The back end does the division, and ../standards/crc.ts has the CRCs by name.

/* eslint-disable @typescript-eslint/unified-signatures -- a method that is a callback needs a last overload without options */

import { GF } from "../algebra/field.js";
import { range } from "../algebra/integers.js";
import { Polynomial } from "../algebra/polynomial.js";
import {
  type BulkEngine,
  bulkEngine,
  CRC_STATE_BYTES,
  type CrcDivisor,
  crcState,
  reflect,
} from "../backend/bulk/index.js";
import type { Backend, BackendOptions } from "../backend/runtime/choice.js";
import { cyclicForm } from "../codes/cyclic/cyclic-forms.js";
import { type LinearCode, MatrixCode } from "../codes/linear/linear-code.js";
import { BoundedCache } from "../support/cache.js";
import { checkBoolean, checkInteger, checkOptions, show, wrongType } from "../support/checks.js";
import { typeError, valueError } from "../support/errors.js";
import { type Bytes, type ByteSource, limbAt, readBytes } from "../support/symbols.js";
import type { HOLDS, Narrowing, Unsure, UpTo32 } from "../support/widths.js";
import { afterZeros, shiftIn } from "./register.js";

/** The parameters of Williams's model. Values past 2⁵³ need a bigint. */
export interface CRCOptions extends BackendOptions {
  /** From 1 to 82. */
  width: number;
  /** The generator, unreflected and without its x^width term. */
  poly: number | bigint;
  /** The register before the first bit, unreflected. The default is 0. */
  init?: number | bigint;
  /** Whether each byte enters lowest bit first. The default is false. */
  refin?: boolean;
  /** Whether the register is reversed at the end. The default is `refin`. */
  refout?: boolean;
  /** XORed onto the result, last. The default is 0. */
  xorout?: number | bigint;
}

/** A checksum: a number for a `CRC<number>`, which has up to 32 bits, and a number or a bigint for a plain `CRC`. */
export type CRCValue<S> = S extends number ? number : number | bigint;

/** Where a checksum starts and ends. */
export interface ChecksumOptions {
  /** The checksum of what came before, to go on from. */
  previous?: number | bigint;
  /** How many bits to read, in the order that the CRC reads them: with `refin`, a byte's lowest first. The default is all. */
  bits?: number;
}

/** A checksum in progress. */
export interface RunningCRC<Value extends number | bigint = number | bigint> {
  /** Takes in only the first so many bits of some bytes, and returns itself. */
  update(bytes: ByteSource, options: Pick<ChecksumOptions, "bits">): RunningCRC<Value>;
  /** Takes in more bytes, and returns itself. */
  update(bytes: ByteSource): RunningCRC<Value>;
  /** The checksum of the bytes so far. More may follow. */
  digest(): Value;
}

function readValue(name: string, value: unknown, width: number): bigint {
  if (typeof value !== "number" && typeof value !== "bigint") throw wrongType(name, "a number or a bigint", value);
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw valueError(`${name} must be an integer, and a bigint past 2^53, got ${value}`);
  }
  const big = BigInt(value);
  if (big >= 0n && big < 1n << BigInt(width)) return big;
  const hint = name === "poly" && big >> BigInt(width) === 1n ? `; leave out the x^${width} term` : "";
  throw valueError(`${name} must be from 0 to 2^${width} − 1, got ${big < 0n ? big : `0x${big.toString(16)}`}${hint}`);
}

/** A method that serves as a callback gets an index, a key or a second copy of the bytes in the place of its options. */
function isOptions(value: unknown): value is ChecksumOptions {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

/** The options of a method that may be a callback. No callback gets a bigint, so that is a checksum in the wrong place. */
function optionsOf(method: string, given: unknown, known: (keyof ChecksumOptions)[]): ChecksumOptions {
  if (typeof given === "bigint")
    throw typeError(`${method} takes an earlier checksum as { previous }, got ${show(given)} by itself`);
  return checkOptions(method, isOptions(given) ? given : {}, known);
}

/** As the callback of a stream, `update` gets a controller or { signal } after the bytes. */
function bitsOf(given: unknown): number | undefined {
  if (!isOptions(given)) return undefined;
  return given.constructor === Object && !("signal" in given)
    ? checkOptions("update", given, ["bits"]).bits
    : given.bits;
}

/** The state of the one-call checksum under way. */
const scratch = /* @__PURE__ */ new Uint8Array(CRC_STATE_BYTES);
/** Reads a state as integers. */
const reader = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(CRC_STATE_BYTES));

const starts = /* @__PURE__ */ new BoundedCache<string, Uint8Array>(256, () => 1);

/**
 * A cyclic redundancy check. Its values are unsigned numbers up to 32 bits wide, and bigints above.
 *
 * @throws RangeError if the width is not from 1 to 82, or a parameter does not fit it.
 * @example
 * new CRC({ width: 16, poly: 0x1021, init: 0xffff }).checksum(new TextEncoder().encode("123456789")); // => 0x29b1
 */
export class CRC<S extends number = Unsure> {
  declare readonly [HOLDS]?: S;
  /** The number of bits of a checksum. */
  readonly width: number;
  /** The generator without its leading term. */
  readonly poly: CRCValue<S>;
  /** The register before the first byte. */
  readonly init: CRCValue<S>;
  /** Whether each byte goes in lowest bit first. */
  readonly refin: boolean;
  /** Whether the register is reversed at the end. */
  readonly refout: boolean;
  /** What is XORed into the result. */
  readonly xorout: CRCValue<S>;
  /** The back end in use: "wasm" where it can run, unless an option said otherwise. */
  readonly backend: Backend;
  readonly #engine: BulkEngine;
  readonly #divisor: CrcDivisor;
  readonly #start: Uint8Array;
  readonly #xorout: bigint;
  /** The first limb of the state, where that is all of it and the checksum needs no reflection. */
  readonly #startLimb: number | undefined;

  /** A CRC of up to 32 bits. */
  constructor(options: Narrowing<CRCOptions & { width: UpTo32 }, S>);
  /** A CRC of any width. */
  constructor(options: CRCOptions);
  constructor(options: CRCOptions) {
    checkOptions("CRC", options, ["width", "poly", "init", "refin", "refout", "xorout", "backend"]);
    const { init = 0, refin = false, refout = refin, xorout = 0 } = options;
    const width = (this.width = checkInteger("width", options.width, 1, 82));
    const poly = readValue("poly", options.poly, width);
    this.refin = checkBoolean("refin", refin);
    this.refout = checkBoolean("refout", refout);
    this.#divisor = { key: `${width} ${poly} ${refin}`, width, poly, lowestFirst: refin };
    const register = readValue("init", init, width);
    const key = `${this.#divisor.key} ${register}`;
    this.#start = starts.get(key) ?? starts.add(key, crcState(this.#divisor, register));
    this.#startLimb = width <= 32 && refout === refin ? limbAt(this.#start, 0) : undefined;
    this.#xorout = readValue("xorout", xorout, width);
    [this.poly, this.init, this.xorout] = [poly, init, xorout].map(
      (value) => (width > 32 ? BigInt(value) : Number(value)) as CRCValue<S>,
    );
    this.#engine = bulkEngine(options.backend);
    this.backend = this.#engine.backend;
  }

  /**
   * The checksum of some bytes that follow others, or of their first bits. A number in the place of the options is
   * **ignored**, unlike in zlib, as it is the index that `map` passes.
   *
   * @throws TypeError for an unknown option.
   * @throws RangeError if `previous` is wider than the CRC, or `bits` more than the bytes hold.
   * @example
   * const crc32 = crc("CRC-32");
   * const previous = crc32.checksum([0x66, 0x6f, 0x6f]); // "foo"
   * crc32.checksum([0x62, 0x61, 0x72], { previous }); // => 0x9ef61f95
   * new CRC({ width: 6, poly: 0x21 }).checksum([0xbd, 0x10], { bits: 13 }); // => 0x2f
   */
  checksum(bytes: ByteSource, options: ChecksumOptions | undefined): CRCValue<S>;
  /** The checksum of some bytes. */
  checksum(bytes: ByteSource): CRCValue<S>;
  checksum(bytes: ByteSource, options?: unknown): number | bigint {
    const data = readBytes("bytes", bytes);
    if (options !== undefined && typeof options !== "number") return this.#checksumWith(data, options);
    if (this.#startLimb !== undefined)
      return this.#finishLimb(this.#engine.updateLimb(this.#divisor, this.#startLimb, data));
    scratch.set(this.#start);
    this.#engine.updateCrc(this.#divisor, scratch, data);
    return this.#finish(scratch);
  }

  /**
   * Starts a checksum of bytes that arrive in parts, or with `previous` goes on from an earlier one. As in `checksum`, a
   * number in the place of the options is **ignored**.
   *
   * @throws TypeError for an unknown option.
   * @example
   * crc("CRC-32").start({ previous: 0x8c736521 }).update([0x62, 0x61]).update([0x72]).digest(); // => 0x9ef61f95
   */
  start(options: Pick<ChecksumOptions, "previous"> = {}): RunningCRC<CRCValue<S>> {
    const state = this.#stateAfter(optionsOf("start", options, ["previous"]).previous);
    const running: RunningCRC<CRCValue<S>> = {
      update: (bytes: ByteSource, more?: unknown) => {
        this.#update(state, readBytes("bytes", bytes), bitsOf(more));
        return running;
      },
      digest: () => this.#finish(state) as CRCValue<S>,
    };
    return running;
  }

  /**
   * The checksum of two pieces joined, from the checksum of each and the length of the second in bytes. The time is
   * logarithmic in that length.
   *
   * @throws RangeError if a checksum is wider than the CRC, or the length is not an integer below 2⁶⁴.
   * @example
   * crc("CRC-32").combine(0x8c736521, 0x76ff8caa, 3); // => 0x9ef61f95
   */
  combine(first: number | bigint, second: number | bigint, secondLength: number | bigint): CRCValue<S> {
    const [head, tail] = [this.#registerOf("first", first), this.#registerOf("second", second)];
    const bits = 8n * readValue("secondLength", secondLength, 64);
    // The second piece began with `init` where it should have had the first's register. The difference moves on through it.
    return this.#checksumOf(afterZeros(this.#divisor, head ^ BigInt(this.init), bits) ^ tail) as CRCValue<S>;
  }

  /** g(x) = x^width + poly */
  get generator(): Polynomial {
    const { width, poly } = this.#divisor;
    return new Polynomial(GF(2), [...range(0, width).map((i) => Number((poly >> BigInt(i)) & 1n)), 1]);
  }

  /**
   * The binary code whose non-zero words are the error patterns that this CRC misses in a message of so many bits and
   * its checksum. Bits are in the order that they enter the register. `init` and `xorout` do not affect the code.
   */
  linearCode(messageBits: number): LinearCode<Bytes> {
    return new MatrixCode(
      cyclicForm(this.generator, checkInteger("messageBits", messageBits, 1, 2 ** 20) + this.width),
      {
        backend: this.backend === "js" ? "js" : undefined,
      },
    );
  }

  #checksumWith(bytes: Uint8Array, given: unknown): number | bigint {
    const { previous, bits } = optionsOf("checksum", given, ["previous", "bits"]);
    const state = this.#stateAfter(previous);
    this.#update(state, bytes, bits);
    return this.#finish(state);
  }

  #stateAfter(previous: number | bigint | undefined): Uint8Array {
    return previous === undefined
      ? this.#start.slice()
      : crcState(this.#divisor, this.#registerOf("previous", previous));
  }

  #update(state: Uint8Array, bytes: Uint8Array, bits: number | undefined): void {
    const divisor = this.#divisor;
    if (bits === undefined) {
      this.#engine.updateCrc(divisor, state, bytes);
      return;
    }
    const whole = Math.floor(checkInteger("bits", bits, 0, 8 * bytes.length, ", the length of bytes") / 8);
    this.#engine.updateCrc(divisor, state, bytes.subarray(0, whole));
    let register = this.#registerOf("the checksum", this.#finish(state));
    for (let i = 0; i < bits % 8; i++)
      register = shiftIn(divisor, register, (bytes[whole] >> (this.refin ? i : 7 - i)) & 1);
    state.set(crcState(divisor, register));
  }

  /** The register that gave a checksum. */
  #registerOf(name: string, checksum: unknown): bigint {
    const value = readValue(name, checksum, this.width) ^ this.#xorout;
    return this.refout ? reflect(value, this.width) : value;
  }

  #checksumOf(register: bigint): number | bigint {
    const value = (this.refout ? reflect(register, this.width) : register) ^ this.#xorout;
    return this.width > 32 ? value : Number(value);
  }

  #finishLimb(limb: number): number {
    if (this.refin) return (limb ^ (this.xorout as number)) >>> 0;
    reader.setInt32(0, limb, true);
    return ((reader.getInt32(0) >>> (32 - this.width)) ^ (this.xorout as number)) >>> 0;
  }

  #finish(state: Uint8Array): number | bigint {
    if (this.#startLimb !== undefined) return this.#finishLimb(limbAt(state, 0));
    const { width, refin } = this;
    for (let at = 0; at < CRC_STATE_BYTES; at += 4) reader.setInt32(at, limbAt(state, at), true);
    // With `refin`, the state read as a little-endian integer is the reflected register.
    let value = reader.getBigUint64(0, refin);
    if (width > 64) {
      const next = reader.getBigUint64(8, refin);
      value = refin ? value | (next << 64n) : (value << 64n) | next;
    }
    if (!refin && width !== 64) value >>= BigInt(-width & 63);
    if (this.refout !== refin) value = reflect(value, width);
    return width > 32 ? value ^ this.#xorout : Number(value ^ this.#xorout);
  }
}
