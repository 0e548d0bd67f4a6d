import { type Bytes, type Codec, type PackedBCH, type ReedSolomon, type Symbols, linearCodeOf } from "errata";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/**
 * "calls" decodes with one call for each word, and "integers" with one of `decodeInteger`.
 * "frames" has Errata decode the words interleaved, as long data, while a
 * peer takes them as they are.
 */
export type Operation = "encode" | "decode" | "calls" | "integers" | "frames";

export interface Damage {
  errors?: number;
  erasures?: number;
}

/** Distinct random words of one code, with the same amount of damage in each. */
export interface Workload<Code extends Codec = ReedSolomon | PackedBCH> {
  code: Code;
  count: number;
  /** Message bytes: m bits for each symbol, and no parity. */
  bytes: number;
  messages: Symbols;
  codewords: Symbols;
  received: Symbols;
  erased: Bytes | undefined;
}

export function createWorkload<Code extends Codec>(
  code: Code,
  count: number,
  { errors = 0, erasures = 0 }: Damage,
): Workload<Code> {
  const random = xoroshiro128plus(1);
  const linear = linearCodeOf(code);
  const packed = "bitOrder" in code;
  const order = packed ? 256 : linear.alphabet.order;
  const places = linear.n;

  const messages = new (order > 256 ? Uint16Array : Uint8Array)(count * code.k);
  for (let i = 0; i < messages.length; i++) messages[i] = uniformInt(random, 0, order - 1);
  // A packed message may end in padding.
  for (let i = code.k - 1; packed && i < messages.length; i += code.k) messages[i] &= 0xff << (8 * code.k - linear.k);
  const codewords = code.encodeMany(messages);
  const received = codewords.slice();
  const erased = erasures ? new Uint8Array(received.length) : undefined;
  for (let start = 0; start < received.length; start += code.n) {
    const chosen = new Set<number>();
    while (chosen.size < errors + erasures) chosen.add(uniformInt(random, 0, places - 1));
    [...chosen].forEach((place, i) => {
      if (packed) received[start + (place >> 3)] ^= 0x80 >> (place & 7);
      else received[start + place] = linear.alphabet.add(received[start + place], uniformInt(random, 1, order - 1));
      if (erased && i < erasures) erased[start + place] = 1;
    });
  }
  return { code, count, bytes: (messages.length * Math.log2(order)) / 8, messages, codewords, received, erased };
}

/** The peers work in place: on damaged words, or on messages followed by room for the parity. */
export function inputInPlace(operation: Operation, { code, codewords, received }: Workload): Symbols {
  return operation === "encode" ? codewords.map((symbol, i) => (i % code.n < code.k ? symbol : 0)) : received;
}

/** Contestants in JavaScript are slow, so they take only this many words, and their time is scaled up. */
export function sampleSize({ code, count }: Workload<Codec>): number {
  return Math.min(count, Math.floor(2 ** 18 / code.n));
}

export function randomBytes(length: number): Uint8Array {
  const random = xoroshiro128plus(1);
  return new Uint8Array(length).map(() => uniformInt(random, 0, 255));
}
