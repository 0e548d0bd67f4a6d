import type { BitOrder } from "./engine.js";

/** XOR with this turns a bit's index, in the order sent, into 8·byte + bit, and back. */
export function bitFlip(bitOrder: BitOrder | undefined): number {
  return bitOrder === "msb" ? 7 : 0;
}

/** Clears what follows the last bit of a packed word. */
export function clearUnusedBits(word: Uint8Array | Uint16Array, usedBits: number, bitOrder: BitOrder): void {
  const flip = bitFlip(bitOrder);
  for (let bit = usedBits; bit < 8 * word.length; bit++) word[bit >> 3] &= ~(1 << ((bit ^ flip) & 7));
}

/**
 * A division step takes four bytes. Given the row of `width` 32-bit limbs that each of their bits adds to the remainder,
 * this tabulates the row for each of the 256 values of each byte.
 */
export function spanRows(
  bitRows: Uint8Array,
  width: number,
  rows: Int32Array = new Int32Array(1024 * width),
): Int32Array {
  const basis = new DataView(bitRows.buffer);
  for (let bit = 0; bit < 32; bit++) {
    const table = (bit >> 3) * 256 * width;
    const half = width << (bit & 7);
    for (let i = 0; i < half; i++) {
      rows[table + half + i] = rows[table + i] ^ basis.getInt32(4 * (bit * width + (i % width)), true);
    }
  }
  return rows;
}
