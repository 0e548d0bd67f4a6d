// Binary BCH codes on bytes, as flash controllers write them: in either bit order, and plain or inverted. Zeros after
// the parity multiply a word by a power of x, which leaves its roots alone. Ones there have to be cut off.

import { range } from "../../algebra/integers.js";
import type { BitOrder } from "../../backend/engine/engine.js";
import type { Codec } from "../../codes/core/codec.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { MaskedCode } from "../../codes/derived/masked.js";
import { packBits } from "../../codes/derived/packed.js";
import type { Symbols } from "../../support/symbols.js";
import { codeOf, guess } from "./bch.js";
import { holds } from "./dump.js";
import { type Effort, type Finding, rankOf } from "./findings.js";

interface Convention {
  bitOrder: BitOrder;
  inverted: boolean;
}

/** So many bits of parity, over all the words, may be zeros by chance. */
const CHANCE_ZEROS = 16;

function polynomialsOf(words: Symbols[], length: number, { bitOrder, inverted }: Convention): bigint[] {
  const digits = range(0, 256).map((byte) => {
    const sent = range(0, 8).reduce((sum, i) => sum | (((byte >> i) & 1) << (bitOrder === "msb" ? i : 7 - i)), 0);
    return (inverted ? sent ^ 0xff : sent).toString(16).padStart(2, "0");
  });
  return words.map((word) => BigInt(`0x${Array.from(word.subarray(0, length), (byte) => digits[byte]).join("")}`));
}

const trailingZeros = (value: bigint): number => (value & -value).toString(2).length - 1;

/** The `PackedBCH` codes with this generator. The t that was asked for sets the ECC bytes, and may be less than it corrects. */
function byteCodes({ field, t: strongest, k }: BCH, dataBytes: number, convention: Convention): Codec[] {
  const codes = [];
  for (let t = strongest; t > 0 && 8 * dataBytes <= k && new BCH({ n: field.order - 1, t, field }).k === k; t--)
    codes.push(new PackedBCH({ m: field.degree, t, dataBytes, modulus: field.modulus, ...convention }));
  return codes;
}

/** The code of so many bits, whose message may end inside a byte. */
function bitCode(full: BCH, bits: number, { bitOrder, inverted }: Convention): Codec {
  const code = full.shorten(full.n - bits);
  if (!inverted) return packBits(code, { bitOrder });
  // By linearity, inverting the message and the parity is adding one fixed mask to the parity.
  const mask = code.encode(new Uint8Array(code.k).fill(1)).map((bit) => bit ^ 1);
  return packBits(new MaskedCode(code, mask), { bitOrder });
}

/** `end` is the number of bits up to the last that is not zero in every word. */
function findAt(
  words: Symbols[],
  polynomials: bigint[],
  end: number,
  convention: Convention,
  effort: Effort,
): Finding | undefined {
  const best = guess(polynomials, end, effort).find(
    ({ first, field, roots }) => first === 1 && roots.length === field.order - 1,
  );
  if (!best || best.field.degree < 4) return undefined;
  const [full, rank] = [codeOf(best), rankOf(polynomials)];
  const parity = full.n - full.k;
  const mayEndAt = (bits: number): boolean => (bits - end) * rank <= CHANCE_ZEROS && bits <= full.n;
  const fits = (code: Codec): boolean => code.n <= words[0].length && words.every((word) => holds(code, word));

  const dataBytes = Math.ceil((end - parity) / 8);
  const usual = mayEndAt(8 * dataBytes + parity) ? byteCodes(full, dataBytes, convention).find(fits) : undefined;
  if (usual) return { code: usual, evidence: best.evidence - 2, margin: best.margin };
  const lengths = [8 * Math.ceil(end / 8), end].filter(mayEndAt);
  const code = lengths.map((bits) => bitCode(full, bits, convention)).find(fits);
  return code && { code, evidence: best.evidence - 5, margin: best.margin };
}

/** The parity ends within the first `length` bytes. A code that leaves whole ECC bytes unused may be longer. */
export function findPackedBCH(words: Symbols[], length: number, effort: Effort): Finding[] {
  return (["msb", "lsb"] as const).flatMap((bitOrder) =>
    [false, true].flatMap((inverted) => {
      const whole = polynomialsOf(words, length, { bitOrder, inverted });
      const ones = Math.min(7, trailingZeros(~whole.reduce((a, b) => a & b)));
      const findings = range(0, ones + 1).flatMap((unused) => {
        const polynomials = whole.map((word) => word >> BigInt(unused));
        const end = 8 * length - unused - trailingZeros(polynomials.reduce((a, b) => a | b));
        return findAt(words, polynomials, end, { bitOrder, inverted }, effort) ?? [];
      });
      return findings.sort((a, b) => b.evidence - a.evidence).slice(0, 1);
    }),
  );
}
