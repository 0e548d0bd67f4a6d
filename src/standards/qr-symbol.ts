// Repairs all the codewords of a QR symbol. presets/qr.ts has the layout of its blocks.

import { UncorrectableError } from "../codes/core/errors.js";
import { checkOptions, readPositions } from "../support/checks.js";
import { type Bytes, type ByteSource, differences, pick, readWord } from "../support/symbols.js";
import { qrBlocks, type QRBlocksOptions } from "./presets/qr.js";

/** The version and level of a QR symbol, and its unreadable codewords. */
export interface QRDecodeOptions extends QRBlocksOptions {
  /** Positions among the symbol's codewords. */
  erasures?: ArrayLike<number>;
}

/** A repaired QR symbol. */
export interface QRDecoded {
  /** The data codewords, block after block: the bit stream of modes, lengths and characters. */
  data: Bytes;
  /** All the codewords, in the order that they are placed. */
  codewords: Bytes;
  /** The codewords that changed, ascending. */
  positions: number[];
}

/** The parity that the smallest symbols hold back against misreading (ISO/IEC 18004, table 9). */
const HELD_BACK: Record<string, number | undefined> = { "1-L": 3, "1-M": 2, "1-Q": 1, "1-H": 1, "2-L": 2, "3-L": 1 };

/**
 * Repairs the codewords of a QR symbol, given unmasked and in the order that they are placed. A block with e errors and s
 * erasures is repaired if 2e + s ≤ n − k − p, where p is the parity that the standard holds back: 1-L corrects 2 errors, not 3.
 *
 * @throws `UncorrectableError` if any block is beyond that.
 * @throws RangeError if the number of codewords is not that of the version.
 * @example
 * const codewords = qrCode({ n: 26, k: 19 }).encode(new Uint8Array(19).fill(64));
 * decodeQR(codewords.fill(0, 4, 6), { version: 1, level: "L" }).positions; // => [4, 5]
 * decodeQR(codewords.fill(0, 4, 7), { version: 1, level: "L" }); // throws UncorrectableError
 */
export function decodeQR(codewords: ByteSource, options: QRDecodeOptions): QRDecoded {
  const {
    version,
    level,
    erasures = [],
    backend,
  } = checkOptions("decodeQR", options, ["version", "level", "erasures", "backend"]);
  const blocks = qrBlocks({ version, level, backend });
  const total = blocks.reduce((sum, { code }) => sum + code.n, 0);
  const received = readWord("codewords", codewords, total, 256);
  const erased = new Set(readPositions("erasures", erasures, total - 1));
  const repaired = new Uint8Array(total);
  const data = blocks.flatMap(({ code, positions }, block) => {
    const capacity = code.n - code.k - (HELD_BACK[`${version}-${level}`] ?? 0);
    const word = pick(256, received, positions);
    const own = positions.flatMap((position, i) => (erased.has(position) ? i : []));
    const decoded =
      own.length > capacity ? undefined : code.tryDecode(word, { erasures: own, radius: (capacity - own.length) >> 1 });
    if (!decoded) {
      throw new UncorrectableError(
        `the symbol is beyond repair: in block ${block + 1} of ${blocks.length}, twice the errors and the ${own.length} erasures are more than ${capacity}`,
      );
    }
    positions.forEach((position, i) => (repaired[position] = decoded.codeword[i]));
    return [...decoded.message];
  });
  return { data: Uint8Array.from(data), codewords: repaired, positions: differences(received, repaired) };
}
