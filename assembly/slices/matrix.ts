// A matrix times a column of slices, over PAR2's GF(2¹⁶), by the method of the Four Russians. A symbol is two bytes, lowest
// first. For a tile of each input, the 16 multiples at each nibble of a coefficient are tabulated once. Any product is then
// the XOR of four of those, which is faster than the eight swizzles that it would otherwise take.

export const MAX_INPUTS: i32 = 256;
export const MAX_SUMS: i32 = 512;
/** The bytes of a slice that fit. Slices lie an odd number of cache lines apart, so that they fall in different cache sets. */
export const WIDTH: i32 = 1024;
export const STRIDE: i32 = WIDTH + 64;

export const INPUTS: usize = memory.data(MAX_INPUTS * STRIDE, 64);
export const SUMS: usize = memory.data(MAX_SUMS * STRIDE, 64);
/** An odd number of cache lines again. */
export const ROW_ENTRIES: i32 = MAX_INPUTS + 32;
/** u16, with ROW_ENTRIES to a row. */
export const COEFFICIENTS: usize = memory.data(2 * ROW_ENTRIES * MAX_SUMS, 64);

/** Four vectors, whose sums stay in registers. With eight, V8 spills one. */
const TILE: u32 = 64;
/** The inputs whose tables fit the first cache together, and whose coefficients are one load. */
const GROUP: u32 = 4;
/** By input, nibble and value. The multiples by 0 are never written. */
const TABLES: usize = memory.data(GROUP * 64 * TILE, 64);

/** x¹⁶ = x¹² + x³ + x + 1 */
const REDUCTION: usize = memory.data<u32>([0x100b100b, 0x100b100b, 0x100b100b, 0x100b100b], 16);

function timesX(symbols: v128, reduction: v128): v128 {
  return v128.xor(i16x8.add(symbols, symbols), v128.and(i16x8.shr_s(symbols, 15), reduction));
}

/** Stores `base` plus each of 0, a, b and a + b. */
function storeFour(to: usize, base: v128, a: v128, b: v128): void {
  v128.store(to, base);
  v128.store(to, v128.xor(base, a), TILE);
  v128.store(to, v128.xor(base, b), 2 * TILE);
  v128.store(to, v128.xor(v128.xor(base, a), b), 3 * TILE);
}

function tabulate(tables: usize, input: usize): void {
  const reduction = v128.load(REDUCTION);
  for (let i: u32 = 0; i < TILE; i += 16) {
    let a = v128.load(input + i);
    for (let to = tables + i; to < tables + 64 * TILE; to += 16 * TILE) {
      const b = timesX(a, reduction);
      const c = timesX(b, reduction);
      const d = timesX(c, reduction);
      v128.store(to, a, TILE);
      v128.store(to, b, 2 * TILE);
      v128.store(to, v128.xor(a, b), 3 * TILE);
      storeFour(to + 4 * TILE, c, a, b);
      storeFour(to + 8 * TILE, d, a, b);
      storeFour(to + 12 * TILE, v128.xor(c, d), a, b);
      a = timesX(d, reduction);
    }
  }
}

/** Adds the multiples of `count` tabulated inputs to one tile of each sum. */
function addMultiples(sum: usize, coefficients: usize, rows: u32, count: u32): void {
  const end = TABLES + count * 64 * TILE;
  for (; rows; rows--, sum += STRIDE, coefficients += 2 * ROW_ENTRIES) {
    let s0 = v128.load(sum),
      s1 = v128.load(sum, 16),
      s2 = v128.load(sum, 32),
      s3 = v128.load(sum, 48);
    let nibbles = load<u64>(coefficients);
    let table = TABLES;
    do {
      const multiple = table + ((<u32>nibbles) & 15) * TILE;
      s0 = v128.xor(s0, v128.load(multiple));
      s1 = v128.xor(s1, v128.load(multiple, 16));
      s2 = v128.xor(s2, v128.load(multiple, 32));
      s3 = v128.xor(s3, v128.load(multiple, 48));
      nibbles >>= 4;
    } while ((table += 16 * TILE) < end);
    v128.store(sum, s0);
    v128.store(sum, s1, 16);
    v128.store(sum, s2, 32);
    v128.store(sum, s3, 48);
  }
}

/** SUMS += COEFFICIENTS · INPUTS */
export function addProducts(rows: u32, columns: u32, width: u32): void {
  assert(rows <= <u32>MAX_SUMS && columns <= <u32>MAX_INPUTS && width <= <u32>WIDTH, "the slices fit their areas");
  for (let at: u32 = 0; at < width; at += TILE) {
    for (let first: u32 = 0; first < columns; first += GROUP) {
      const count = min(GROUP, columns - first);
      for (let i: u32 = 0; i < count; i++) tabulate(TABLES + i * 64 * TILE, INPUTS + (first + i) * STRIDE + at);
      addMultiples(SUMS + at, COEFFICIENTS + 2 * first, rows, count);
    }
  }
}
