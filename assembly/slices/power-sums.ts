// Sums yₑ = Σ aₙ·hₙ₊ₑ, for a block of 128 rows aₙ and tiles of 128 rows yₑ. src/backend/slices/wasm-power-sums.ts turns PAR2's into these.
//
// Take weights with Σ w(p)·p^j = hⱼ over the 256 points p of the subfield GF(2⁸). With A(x) = Σ aₙ·xⁿ, the sum is then
// Σ w(p)·A(p)·pᵉ. So a block is evaluated by an additive FFT, and its weighted values are added to each tile's spectrum.
// A spectrum goes through the transposed FFT once, after the last block.
//
// A symbol is kept as a + b·θ, with a byte each for a and b in Cantor's basis of the subfield. So the points and the
// FFT's constants are bytes, and multiply a and b alike, which takes half the swizzles. That basis also makes the FFT's
// polynomials sᵢ(x) = Σ C(i, l)·x^(2^l) binary, with sᵢ(p) = p >> i.

import { Accumulate, Butterfly, InverseButterfly, Scale, add, mapStep, narrowStep, wideStep } from "../shared/steps";
import { clear, copy, zipHigh, zipLow } from "../shared/vectors";

const LEVELS: u32 = 7;
const BLOCK: u32 = 1 << LEVELS;
const MAX_TILES: u32 = 8;
export const MAX_ROW_BYTES: u32 = 1024;

/** A block of inputs or a tile of sums, as PAR2 has them. The second half is for the block's other values. */
export const ROWS: usize = memory.data(2 * BLOCK * MAX_ROW_BYTES, 64);
/** By tile and then by point. */
const SPECTRA: usize = memory.data(2 * BLOCK * MAX_TILES * MAX_ROW_BYTES, 64);
/** u16 for each of ROWS: a factor, or 0 for a row that is not in use. */
export const SCALES: usize = memory.data(2 * BLOCK, 16);
/** u16 by tile and then by point. */
export const WEIGHTS: usize = memory.data(4 * BLOCK * MAX_TILES, 16);
/** The swizzle tables of the change of basis. */
export const TO_TOWER: usize = memory.data(128, 16);
export const FROM_TOWER: usize = memory.data(128, 16);

/** The bytes of a row. */
let width: u32 = 64;
let tiles: u32 = 1;

export function begin(rowBytes: u32, tileCount: u32): void {
  assert(rowBytes <= MAX_ROW_BYTES && !(rowBytes & 63) && tileCount <= MAX_TILES, "the rows fit their areas");
  width = rowBytes;
  tiles = tileCount;
  memory.fill(SPECTRA, 0, 2 * BLOCK * tiles * width);
}

function lowBytes(a: v128, b: v128): v128 {
  const mask = i16x8.splat(255);
  return i8x16.narrow_i16x8_u(v128.and(a, mask), v128.and(b, mask));
}

function highBytes(a: v128, b: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(a, 8), i16x8.shr_u(b, 8));
}

/** Parts a row's symbols into low and high bytes, as the steps need them. Their order within a block does not matter. */
function split(row: usize): void {
  for (let at = row, step: u32 = 16; at < row + width; at += step, step ^= 32) {
    const a = v128.load(at);
    const b = v128.load(at, 32);
    v128.store(at, lowBytes(a, b));
    v128.store(at, highBytes(a, b), 32);
  }
}

/** Undoes `split` on one row, and adds it to another. */
function addJoined(to: usize, row: usize): void {
  for (let at: u32 = 0, step: u32 = 16; at < width; at += step, step ^= 32) {
    const low = v128.load(row + at);
    const high = v128.load(row + at, 32);
    v128.store(to + at, v128.xor(v128.load(to + at), zipLow(low, high)));
    v128.store(to + at, v128.xor(v128.load(to + at, 32), zipHigh(low, high)), 32);
  }
}

/** From powers of x to products of the sᵢ, in 2^level rows: a division by the top sᵢ, and the same for both its results. */
function changeBasis(rows: usize, level: u32): void {
  if (--level < 1) return;
  const quarter = width << (level - 1);
  for (let from = rows + 3 * quarter; from > rows + quarter; from -= quarter) {
    for (let l: u32 = 0; l < level; l++) if ((l & level) == l) add(from - 2 * quarter + (width << l), from, quarter);
  }
  changeBasis(rows, level);
  changeBasis(rows + 2 * quarter, level);
}

/** The transpose of `changeBasis`: its steps in reverse order, each adding the other way. */
function changeBasisTransposed(rows: usize, level: u32): void {
  if (--level < 1) return;
  const quarter = width << (level - 1);
  changeBasisTransposed(rows, level);
  changeBasisTransposed(rows + 2 * quarter, level);
  for (let to = rows + 2 * quarter; to < rows + 4 * quarter; to += quarter) {
    for (let l: u32 = 0; l < level; l++) if ((l & level) == l) add(to, to - 2 * quarter + (width << l), quarter);
  }
}

function spectrumAt(tile: u32, point: u32): usize {
  return SPECTRA + (2 * BLOCK * tile + point) * width;
}

/** Evaluates 2^level rows at the points from `point` on, and adds the weighted values to the spectra. */
function evaluate(rows: usize, level: u32, point: u32): void {
  if (!level--) {
    for (let tile: u32 = 0; tile < tiles; tile++) {
      wideStep<Accumulate>(spectrumAt(tile, point), rows, width, load<u16>(WEIGHTS + 2 * (2 * BLOCK * tile + point)));
    }
    return;
  }
  const half = width << level;
  if (point) narrowStep<Butterfly>(rows, rows + half, half, point >> level);
  else add(rows + half, rows, half);
  evaluate(rows, level, point);
  evaluate(rows + half, level, point + (1 << level));
}

function evaluateTransposed(rows: usize, level: u32, point: u32): void {
  if (!level--) return;
  const half = width << level;
  evaluateTransposed(rows, level, point);
  evaluateTransposed(rows + half, level, point + (1 << level));
  if (point) narrowStep<InverseButterfly>(rows + half, rows, half, point >> level);
  else add(rows, rows + half, half);
}

/** Takes ROWS, each times its scale, as a block. */
export function addBlock(): void {
  for (let i: u32 = 0, row = ROWS; i < BLOCK; i++, row += width) {
    const scale: u32 = load<u16>(SCALES + 2 * i);
    if (!scale) {
      clear(row, width);
      continue;
    }
    split(row);
    mapStep<Scale>(row, row, width, TO_TOWER);
    wideStep<Scale>(row, row, width, scale);
  }
  changeBasis(ROWS, LEVELS);
  const others = ROWS + BLOCK * width;
  copy(others, ROWS, BLOCK * width);
  evaluate(ROWS, LEVELS, 0);
  evaluate(others, LEVELS, BLOCK);
}

/** Adds to ROWS the sums of a tile, each times its scale. */
export function addTile(tile: u32): void {
  const sums = spectrumAt(tile, 0);
  evaluateTransposed(sums, LEVELS, 0);
  evaluateTransposed(spectrumAt(tile, BLOCK), LEVELS, BLOCK);
  add(sums, spectrumAt(tile, BLOCK), BLOCK * width);
  changeBasisTransposed(sums, LEVELS);
  for (let i: u32 = 0, row = sums; i < BLOCK; i++, row += width) {
    const scale: u32 = load<u16>(SCALES + 2 * i);
    if (!scale) continue;
    wideStep<Scale>(row, row, width, scale);
    mapStep<Scale>(row, row, width, FROM_TOWER);
    addJoined(ROWS + i * width, row);
  }
}
