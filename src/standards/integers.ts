// Binary words as standards and programs hold them: integers with the first bit highest.

import { countBits } from "../algebra/integers.js";
import type { Engine } from "../backend/engine/engine.js";
import { type DecodeOptions, readRadius } from "../codes/core/arguments.js";
import { Codec, engineOf } from "../codes/core/codec.js";
import { beyondRepair } from "../codes/core/errors.js";
import { decodeWithin } from "../codes/core/radius.js";
import { packedEngine } from "../codes/derived/packed.js";
import { BEYOND_REPAIR, type ShortCode, type ShortWords, shortCodeOf } from "../codes/derived/short-words.js";
import { checkInteger, checkOptions, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import type { Bytes, Symbols } from "../support/symbols.js";

/** The outcome of decoding an integer. */
export interface DecodedInteger<Value extends number | bigint = number> {
  message: Value;
  codeword: Value;
  /** The number of bits that changed. */
  corrections: number;
}

/** How many errors to accept in an integer. */
export type IntegerOptions = Pick<DecodeOptions, "radius">;

/** For each code that has been checked, its tables if it is short enough for them. */
const shortCodes = /* @__PURE__ */ new WeakMap<Codec, ShortCode | null>();

interface Recent {
  code: Codec;
  tables: ShortWords;
  mask: number;
}

/** The code that was last decoded by table. */
let last: Recent | undefined;

function decodeShort({ tables, mask }: Recent, word: number, radius = 32): DecodedInteger | undefined {
  const errors = tables.errorsOf(word ^ mask);
  const corrections = countBits(errors);
  if (errors === BEYOND_REPAIR || corrections > radius) return undefined;
  return { message: tables.messageOf(word ^ mask ^ errors) >>> 0, codeword: (word ^ errors) >>> 0, corrections };
}

function checkBinary(code: Codec, value: unknown): ShortCode | null {
  let short = shortCodes.get(code);
  if (short) return short;
  if (!(code instanceof Codec)) throw wrongType("code", "a binary code", code);
  const { order } = engineOf(code);
  if (order !== 2 || (code.n > 53 && typeof value !== "bigint")) {
    const rule = typeof value === "bigint" ? "one bit an element" : "at most 53 bits, one an element";
    const hint = order === 2 ? "; pass a bigint" : "";
    throw valueError(`code must have ${rule}, got ${code.n} symbols below ${order}${hint}`);
  }
  if (short === undefined) shortCodes.set(code, (short = shortCodeOf(code) ?? null));
  return short;
}

function checkValue(name: string, value: number | bigint, bits: number): number | bigint {
  if (typeof value !== "bigint") return checkInteger(name, value, 0, bits < 31 ? (1 << bits) - 1 : 2 ** bits - 1);
  if (value >= 0n && !(value >> BigInt(bits))) return value;
  throw valueError(
    `${name} must be from 0 to 2^${bits} − 1, got ${value < 0n ? "a negative one" : `one of ${value.toString(2).length} bits`}`,
  );
}

/** A longer word goes through the code's packed form. */
const packedEngines = /* @__PURE__ */ new WeakMap<Codec, Engine>();

function packedOf(code: Codec): Engine {
  let engine = packedEngines.get(code);
  if (!engine) packedEngines.set(code, (engine = packedEngine(code, "msb")));
  return engine;
}

/** An integer of so many bits, packed. */
function toBytes(value: number | bigint, bits: number): Bytes {
  const bytes = new Uint8Array(Math.ceil(bits / 8));
  let rest = BigInt(value) << BigInt(-bits & 7);
  for (let end = bytes.length; end > 0; end -= 4, rest >>= 32n) {
    const limb = Number(BigInt.asIntN(32, rest));
    for (let i = 1; i <= 4 && i <= end; i++) bytes[end - i] = limb >> (8 * i - 8);
  }
  return bytes;
}

/** The inverse of {@link toBytes}, of the same type as `like`. */
function fromBytes(bytes: Symbols, bits: number, like: number | bigint): number | bigint {
  let value = 0n;
  for (let i = 0, limb = 0; i < bytes.length; i++) {
    limb = (limb << 8) | bytes[i];
    if ((bytes.length - i) % 4 !== 1) continue;
    value = (value << 32n) | BigInt(limb >>> 0);
    limb = 0;
  }
  value >>= BigInt(-bits & 7);
  return typeof like === "bigint" ? value : Number(value);
}

/** 32 bits as an unsigned integer, of the same type as `like`. */
const unsigned = (bits: number, like: number | bigint): number | bigint =>
  typeof like === "bigint" ? BigInt(bits >>> 0) : bits >>> 0;

// The overloads on plain numbers come last, since `ReturnType` and callbacks see only the last.

/** `code.encode` on bigints, for a binary code of any length. */
export function encodeInteger(code: Codec, message: bigint): bigint;
/**
 * `code.encode` on unsigned integers, for a binary code of up to 53 bits.
 *
 * @throws RangeError if the code is not binary, or the message has more than k bits.
 * @example
 * encodeInteger(pocsag(), 0x7cd215d8 >>> 11); // => 0x7cd215d8
 */
export function encodeInteger(code: Codec, message: number): number;
export function encodeInteger(code: Codec, message: number | bigint): number | bigint {
  const short = checkBinary(code, message);
  checkValue("message", message, code.k);
  if (short) return unsigned(short.tables().encode(Number(message)) ^ short.mask, message);
  const word = new Uint8Array(Math.ceil(code.n / 8));
  packedOf(code).encode(toBytes(message, code.k), word);
  return fromBytes(word, code.n, message);
}

/** A number in the place of the options is the index that `map` passes, and is ignored. */
function radiusOf(owner: string, options: IntegerOptions | undefined): number | undefined {
  return typeof options === "object" ? readRadius(checkOptions(owner, options, ["radius"]).radius) : undefined;
}

function decode(
  code: Codec,
  word: number | bigint,
  radius: number | undefined,
): DecodedInteger<number | bigint> | undefined {
  // A receiver decodes word after word of one code, and looking that up would take as long as the decoding.
  if (!last || code !== last.code) {
    const short = checkBinary(code, word);
    last = short ? { code, tables: short.tables(), mask: short.mask } : undefined;
  }
  if (last && typeof word === "number" && word >>> 0 === word && word >>> (code.n - 1) <= 1)
    return decodeShort(last, word, radius);
  checkValue("word", word, code.n);
  if (last) {
    const decoded = decodeShort(last, Number(word), radius);
    return decoded && { ...decoded, message: BigInt(decoded.message), codeword: BigInt(decoded.codeword) };
  }
  const decoded = decodeWithin(packedOf(code), toBytes(word, code.n), [], radius);
  return (
    decoded && {
      message: fromBytes(decoded.message, code.k, word),
      codeword: fromBytes(decoded.codeword, code.n, word),
      corrections: decoded.positions.length,
    }
  );
}

/**
 * `code.decode` on bigints, for a binary code of any length.
 *
 * @throws `UncorrectableError` if the word is beyond repair.
 * @example
 * decodeInteger(pocsag(), 0x7cd215d9n).codeword; // => 0x7cd215d8n
 */
export function decodeInteger(code: Codec, word: bigint, options?: IntegerOptions): DecodedInteger<bigint>;
/** `code.decode` on unsigned integers, with a smaller radius. */
export function decodeInteger(code: Codec, word: number, options?: IntegerOptions): DecodedInteger;
/** `code.decode` on unsigned integers. `corrections` counts the bits that changed. */
export function decodeInteger(code: Codec, word: number): { message: number; codeword: number; corrections: number };
export function decodeInteger(
  code: Codec,
  word: number | bigint,
  options?: IntegerOptions,
): DecodedInteger<number | bigint> {
  const radius = radiusOf("decodeInteger", options);
  const decoded = decode(code, word, radius);
  if (decoded) return decoded;
  throw beyondRepair(code, 0, radius);
}

/**
 * As {@link decodeInteger}, but a word beyond repair gives `undefined`, which costs far less than an exception.
 *
 * @throws RangeError if the code is not binary, or the word has more than n bits.
 * @example
 * tryDecodeInteger(pocsag(), 0x7cd215db, { radius: 1 }); // => undefined
 */
export function tryDecodeInteger(code: Codec, word: number, options?: IntegerOptions): DecodedInteger | undefined;
/** As {@link decodeInteger} on a bigint, but a word beyond repair gives `undefined`. */
export function tryDecodeInteger(
  code: Codec,
  word: bigint,
  options?: IntegerOptions,
): DecodedInteger<bigint> | undefined;
export function tryDecodeInteger(
  code: Codec,
  word: number | bigint,
  options?: IntegerOptions,
): DecodedInteger<number | bigint> | undefined {
  return decode(code, word, radiusOf("tryDecodeInteger", options));
}
