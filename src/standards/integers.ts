// Short binary words, which standards and programs hold as integers with the first bit highest.

import { fromDigits } from "../algebra/integers.js";
import { Codec, engineOf } from "../codes/core/codec.js";
import { checkInteger, wrongType } from "../support/checks.js";

function toBits(code: Codec, name: string, value: number, size: "n" | "k"): number[] {
  if (!(code instanceof Codec)) throw wrongType("code", "a binary code", code);
  if (engineOf(code).order !== 2 || code.n > 53) {
    throw new RangeError(
      `code must have at most 53 bits, one in each array element, got ${code.n} symbols below ${engineOf(code).order}`,
    );
  }
  const bits = checkInteger(name, value, 0, 2 ** code[size] - 1).toString(2);
  return Array.from(bits.padStart(code[size], "0"), Number);
}

const toInteger = (bits: Iterable<number>): number => fromDigits([...bits].reverse(), 2);

/** `code.encode` on unsigned integers, for a binary code of up to 53 bits. */
export function encodeInteger(code: Codec, message: number): number {
  const bits = toBits(code, "message", message, "k");
  return toInteger(code.encode(bits));
}

/** `code.decode` on unsigned integers. `corrections` counts the bits that changed. */
export function decodeInteger(code: Codec, word: number): { message: number; codeword: number; corrections: number } {
  const bits = toBits(code, "word", word, "n");
  const { message, codeword, positions } = code.decode(bits);
  return { message: toInteger(message), codeword: toInteger(codeword), corrections: positions.length };
}
