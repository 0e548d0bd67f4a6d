// The codes of a QR symbol (ISO/IEC 18004), and the layout of its blocks.

import { GF } from "../../algebra/field.js";
import { digitsOf, range } from "../../algebra/integers.js";
import { Polynomial } from "../../algebra/polynomial.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { CyclicCode } from "../../codes/cyclic/cyclic-code.js";
import type { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { MaskedCode } from "../../codes/derived/masked.js";
import { checkChoice, checkInteger, checkOptions } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import { barcode, type BarcodeOptions, blocksWhere } from "./blocks.js";
import type { Definition } from "./definition.js";

/**
 * One block of a QR code (ISO/IEC 18004).
 *
 * @throws RangeError if k is not below n, or n is above 255.
 * @example
 * const code = qrCode({ n: 26, k: 16 });
 * code.decode(code.encode(new Uint8Array(16).fill(7)).fill(0, 2, 5)).positions; // => [2, 3, 4]
 */
export const qrCode = (options: BarcodeOptions): ReedSolomon<Bytes> =>
  barcode("qrCode", options, GF(256, { modulus: 0x11d }), 0);

/** 0x5412 */
const FORMAT_MASK = [1, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0];

/**
 * The 15 format bits, masked as in the symbol. A message is two level bits (M 0, L 1, H 2, Q 3) and the mask number.
 *
 * @throws TypeError for an unknown option.
 * @example
 * decodeInteger(qrFormat(), 0x77c4 ^ 0b101).message; // => 0b01000
 */
export function qrFormat(options: BackendOptions = {}): MaskedCode<Bytes> {
  const { backend } = checkOptions("qrFormat", options, ["backend"]);
  return new MaskedCode(new BCH({ n: 15, k: 5, backend }), FORMAT_MASK);
}

/**
 * The 18 version bits of versions 7 to 40: the even words of the Golay code, shortened.
 *
 * @throws TypeError for an unknown option.
 * @example
 * encodeInteger(qrVersion(), 7); // => 0x07c94
 */
export function qrVersion(options: BackendOptions = {}): CyclicCode<Bytes> {
  const { backend } = checkOptions("qrVersion", options, ["backend"]);
  return new CyclicCode({ n: 23, generator: new Polynomial(GF(2), digitsOf(0x1f25, 2)), shortenedBy: 5, backend });
}

/** The error correction level of a QR symbol, from the weakest. */
export type QRLevel = "L" | "M" | "Q" | "H";

/** By level and version. */
const BLOCK_COUNTS: Record<QRLevel, number[]> = {
  L: [
    1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8, 8, 9, 9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18, 19, 19,
    20, 21, 22, 24, 25,
  ],
  M: [
    1, 1, 1, 2, 2, 4, 4, 4, 5, 5, 5, 8, 9, 9, 10, 10, 11, 13, 14, 16, 17, 17, 18, 20, 21, 23, 25, 26, 28, 29, 31, 33,
    35, 37, 38, 40, 43, 45, 47, 49,
  ],
  Q: [
    1, 1, 2, 2, 4, 4, 6, 6, 8, 8, 8, 10, 12, 16, 12, 17, 16, 18, 21, 20, 23, 23, 25, 27, 29, 34, 34, 35, 38, 40, 43, 45,
    48, 51, 53, 56, 59, 62, 65, 68,
  ],
  H: [
    1, 1, 2, 4, 4, 4, 5, 6, 8, 8, 11, 11, 16, 16, 18, 16, 19, 21, 25, 25, 25, 34, 30, 32, 35, 37, 40, 42, 45, 48, 51,
    54, 57, 60, 63, 66, 70, 74, 77, 81,
  ],
};

/** The error correction codewords in each block. */
const BLOCK_PARITY: Record<QRLevel, number[]> = {
  L: [
    7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28, 28, 28, 30, 30, 26, 28, 30, 30, 30,
    30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  ],
  M: [
    10, 16, 26, 18, 24, 16, 18, 22, 22, 26, 30, 22, 22, 24, 24, 28, 28, 26, 26, 26, 26, 28, 28, 28, 28, 28, 28, 28, 28,
    28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28,
  ],
  Q: [
    13, 22, 18, 26, 18, 24, 18, 22, 20, 24, 28, 26, 24, 20, 30, 24, 28, 28, 26, 30, 28, 30, 30, 30, 30, 28, 30, 30, 30,
    30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  ],
  H: [
    17, 28, 22, 16, 22, 28, 26, 26, 24, 28, 24, 28, 22, 24, 24, 30, 28, 28, 26, 28, 30, 24, 30, 30, 30, 30, 30, 30, 30,
    30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  ],
};

/** The modules that the finder, timing, alignment, format and version patterns leave, in whole bytes. */
function codewordCount(version: number): number {
  const side = 17 + 4 * version;
  const across = Math.floor(version / 7) + 2;
  // The alignment patterns on the two timing patterns share five modules with them.
  const alignment = version > 1 ? 25 * (across ** 2 - 3) - 10 * (across - 2) : 0;
  return (side ** 2 - 3 * 64 - 2 * (side - 16) - 31 - alignment - (version >= 7 ? 36 : 0)) >> 3;
}

/** One block of a symbol. */
export interface QRBlock {
  code: ReedSolomon<Bytes>;
  /** Where each codeword of the block lies among all those of the symbol, in the order that they are placed. */
  positions: number[];
}

/** The version and level of a QR symbol. */
export interface QRBlocksOptions extends BackendOptions {
  /** From 1 to 40. */
  version: number;
  level: QRLevel;
}

/**
 * The blocks of a symbol, in the order that their messages make up its data.
 *
 * @throws RangeError if the version is not from 1 to 40, or the level is unknown.
 * @example
 * qrBlocks({ version: 5, level: "H" }).map(({ code }) => code.k); // => [11, 11, 12, 12]
 */
export function qrBlocks(options: QRBlocksOptions): QRBlock[] {
  const { version, level, backend } = checkOptions("qrBlocks", options, ["version", "level", "backend"]);
  const total = codewordCount(checkInteger("version", version, 1, 40));
  const count = BLOCK_COUNTS[checkChoice("level", level, ["L", "M", "Q", "H"])][version - 1];
  const parity = BLOCK_PARITY[level][version - 1];
  // The blocks are interleaved, one codeword from each in turn. The last blocks have one more data codeword, and those
  // extra codewords follow the last full turn.
  const shortData = Math.floor(total / count) - parity;
  const shortBlocks = count - (total % count);
  return range(0, count).map((block) => {
    const data = range(0, shortData).map((turn) => turn * count + block);
    if (block >= shortBlocks) data.push(shortData * count + block - shortBlocks);
    const positions = data.concat(range(-parity, 0).map((turn) => total + turn * count + block));
    return { code: qrCode({ n: positions.length, k: data.length, backend }), positions };
  });
}

/** No symbol has a longer block. */
const MAX_BLOCK = 153;

export default [
  {
    name: "qr",
    standard: "ISO/IEC 18004",
    create: qrCode,
    required: ["n", "k"],
    optionsFor: /* @__PURE__ */ blocksWhere(
      (n, parity) => n <= MAX_BLOCK && Object.values(BLOCK_PARITY).flat().includes(parity),
    ),
  },
  { name: "qr-format", standard: "ISO/IEC 18004", create: qrFormat },
  { name: "qr-version", standard: "ISO/IEC 18004", create: qrVersion },
] as const satisfies Definition[];
