// Rows of symbols, and their products with a constant: a swizzle for each nibble of a symbol and each byte of the product.
//
// A symbol of GF(2⁸) is a byte. Those of GF(2¹⁶) come in blocks of 64 bytes: the low bytes of 32 symbols, then their high bytes.

import { FIFTEENS, addProduct, highNibbles, span } from "./vectors";

/**
 * The swizzle tables of the constants 1, 2, 4, …, 128 bytes each: the low bytes of the products with each nibble of a
 * symbol, then their high bytes.
 */
export const BIT_TABLES: usize = memory.data(16 * 128, 64);
/** A product is linear in the constant, so its tables are the XOR of those of its low byte and of its high byte. */
const LOW_TABLES: usize = memory.data(256 * 128, 64);
const HIGH_TABLES: usize = memory.data(256 * 128, 64);
const TABLES: usize = memory.data(128, 64);

/** Takes the field from BIT_TABLES. */
export function buildProducts(isWide: bool): void {
  span(LOW_TABLES, 128, 8, BIT_TABLES, 128);
  if (isWide) span(HIGH_TABLES, 128, 8, BIT_TABLES + 8 * 128, 128);
}

// The steps on two runs of rows, x and y, with a constant c. They are types, so that each gets a loop of its own.

/** x += c·y */
export type Accumulate = u8;
/** x += c·y, then y += x */
export type Butterfly = u16;
/** y += x, then x += c·y */
export type InverseButterfly = u32;
/** x = c·y */
export type Scale = u64;

export function narrowStep<Step>(x: usize, y: usize, bytes: u32, c: u32): void {
  const fifteens = v128.load(FIFTEENS);
  const low = v128.load(LOW_TABLES + (c << 7));
  const high = v128.load(LOW_TABLES + (c << 7), 16);
  for (const end = x + bytes; x < end; x += 32, y += 32) {
    let x0 = sizeof<Step>() == sizeof<Scale>() ? i64x2.splat(0) : v128.load(x);
    let x1 = sizeof<Step>() == sizeof<Scale>() ? i64x2.splat(0) : v128.load(x, 16);
    let y0 = v128.load(y);
    let y1 = v128.load(y, 16);
    if (sizeof<Step>() == sizeof<InverseButterfly>()) {
      v128.store(y, (y0 = v128.xor(y0, x0)));
      v128.store(y, (y1 = v128.xor(y1, x1)), 16);
    }
    x0 = addProduct(addProduct(x0, low, v128.and(y0, fifteens)), high, highNibbles(y0, fifteens));
    x1 = addProduct(addProduct(x1, low, v128.and(y1, fifteens)), high, highNibbles(y1, fifteens));
    v128.store(x, x0);
    v128.store(x, x1, 16);
    if (sizeof<Step>() == sizeof<Butterfly>()) {
      v128.store(y, v128.xor(y0, x0));
      v128.store(y, v128.xor(y1, x1), 16);
    }
  }
}

export function wideStep<Step>(x: usize, y: usize, bytes: u32, c: u32): void {
  // The tables pass through memory. Otherwise V8 moves these XORs into the loop, and runs out of registers.
  for (let i: u32 = 0; i < 128; i += 16) {
    v128.store(
      TABLES + i,
      v128.xor(v128.load(LOW_TABLES + ((c & 255) << 7) + i), v128.load(HIGH_TABLES + ((c >> 8) << 7) + i)),
    );
  }
  inline.always(mapStep<Step>(x, y, bytes, TABLES));
}

/** As `wideStep`, with any linear map of a symbol's bits in the place of the product. Its tables are laid out as in BIT_TABLES. */
export function mapStep<Step>(x: usize, y: usize, bytes: u32, tables: usize): void {
  const fifteens = v128.load(FIFTEENS);
  const low0 = v128.load(tables),
    low1 = v128.load(tables, 16),
    low2 = v128.load(tables, 32),
    low3 = v128.load(tables, 48);
  const high0 = v128.load(tables, 64),
    high1 = v128.load(tables, 80),
    high2 = v128.load(tables, 96),
    high3 = v128.load(tables, 112);
  // A block has two halves of 16 symbols, so the steps are 16 and 48 bytes in turn.
  for (let end = x + bytes, step: u32 = 16; x < end; x += step, y += step, step ^= 32) {
    let xLow = sizeof<Step>() == sizeof<Scale>() ? i64x2.splat(0) : v128.load(x);
    let xHigh = sizeof<Step>() == sizeof<Scale>() ? i64x2.splat(0) : v128.load(x, 32);
    let yLow = v128.load(y);
    let yHigh = v128.load(y, 32);
    if (sizeof<Step>() == sizeof<InverseButterfly>()) {
      v128.store(y, (yLow = v128.xor(yLow, xLow)));
      v128.store(y, (yHigh = v128.xor(yHigh, xHigh)), 32);
    }
    let nibbles = v128.and(yLow, fifteens);
    xLow = addProduct(xLow, low0, nibbles);
    xHigh = addProduct(xHigh, high0, nibbles);
    nibbles = highNibbles(yLow, fifteens);
    xLow = addProduct(xLow, low1, nibbles);
    xHigh = addProduct(xHigh, high1, nibbles);
    nibbles = v128.and(yHigh, fifteens);
    xLow = addProduct(xLow, low2, nibbles);
    xHigh = addProduct(xHigh, high2, nibbles);
    nibbles = highNibbles(yHigh, fifteens);
    xLow = addProduct(xLow, low3, nibbles);
    xHigh = addProduct(xHigh, high3, nibbles);
    v128.store(x, xLow);
    v128.store(x, xHigh, 32);
    if (sizeof<Step>() == sizeof<Butterfly>()) {
      v128.store(y, v128.xor(v128.load(y), xLow));
      v128.store(y, v128.xor(v128.load(y, 32), xHigh), 32);
    }
  }
}

/** x += y */
export function add(x: usize, y: usize, bytes: u32): void {
  for (const end = x + bytes; x < end; x += 64, y += 64) {
    v128.store(x, v128.xor(v128.load(x), v128.load(y)));
    v128.store(x, v128.xor(v128.load(x, 16), v128.load(y, 16)), 16);
    v128.store(x, v128.xor(v128.load(x, 32), v128.load(y, 32)), 32);
    v128.store(x, v128.xor(v128.load(x, 48), v128.load(y, 48)), 48);
  }
}
