// CRC-32 as arithmetic modulo its generator, to append zeros at once and to slide a window. Bit 31 stands for x⁰.

const GENERATOR = 0xedb88320 | 0;

function multiply(a: number, b: number): number {
  let product = 0;
  for (; a; a <<= 1, b = (b >>> 1) ^ (GENERATOR & -(b & 1))) if (a < 0) product ^= b;
  return product;
}

/** x^(8·count), by which `count` bytes of zeros multiply the register. */
function zerosFactor(count: number): number {
  let factor = 1 << 31;
  for (let square = 1 << 23; count; count = Math.floor(count / 2), square = multiply(square, square)) {
    if (count % 2) factor = multiply(factor, square);
  }
  return factor;
}

/** From the CRC of some bytes, that of those bytes and then `count` zeros. CRCs here are signed. */
export function withZeros(crc: number, count: number): number {
  return count ? ~multiply(zerosFactor(count), ~crc) : crc | 0;
}

/** The tables by which a window of `size` bytes moves on a byte: crc ← crc >>> 8 ^ entering[(crc ^ new) & 255] ^ leaving[old]. */
export function slidingTables(size: number): { entering: Int32Array; leaving: Int32Array } {
  const entering = new Int32Array(256).map((_, byte) => multiply(1 << 23, byte));
  const factor = zerosFactor(size);
  // A CRC is linear but for the constant that it gives to zeros, which each step has to put back.
  const zeros = withZeros(0, size);
  const constant = zeros ^ (zeros >>> 8) ^ entering[zeros & 255];
  return { entering, leaving: entering.map((register) => multiply(factor, register) ^ constant) };
}
