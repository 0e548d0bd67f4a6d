// Long division by g(x), in place and with no multiplication. A step takes the next bytes of the dividend, looks
// up what each leaves modulo g, and adds those rows to the bytes that follow:
//
//   | done | step | ... rows are added here ... | rest |
//
// The map is linear over GF(2) whatever the symbols are, so only the tables differ between codes.

import { Code } from "./tables/code";
import { addStrip } from "../shared/strips";
import { roundUp, span } from "../shared/vectors";

/**
 * For a longer remainder, tables of 256 rows for each of 8 bytes would take over 1 MiB. So it is divided two bytes a step,
 * with 16 rows for each of their 4 nibbles.
 */
const MAX_SLICED_BYTES: u32 = 512;
/** A row for each wide symbol halves the look-ups, which pays while the tables stay in the second-level cache. */
const MAX_SYMBOL_TABLE_BYTES: u32 = 512 << 10;
/** Rows are cut into strips of two vectors, and a last strip of one. */
const STRIP_BYTES: u32 = 32;
/** The rows of wide symbols come from the second cache, so their strips are whole lines while they last. */
const LINE_BYTES: u32 = 64;

function isSliced(code: Code): bool {
  return code.parityBytes <= MAX_SLICED_BYTES;
}

export function divisionStep(code: Code): u32 {
  return isSliced(code) ? 8 : 2;
}

/** The bits that select a row: a nibble, a byte, or a whole symbol of two bytes. */
function indexBits(code: Code): u32 {
  if (!isSliced(code)) return 4;
  const bits = code.symbolBits;
  return bits > 8 && roundUp(code.parityBytes, 16) << (bits + 2) <= MAX_SYMBOL_TABLE_BYTES ? bits : 8;
}

export function divisionBytes(code: Code): u32 {
  const bits = indexBits(code);
  return (roundUp(code.parityBytes, 16) * (bits == 8 ? 8 : 4)) << bits;
}

/** `rows` has, for each bit of a step, the remainder of that bit alone. */
export function buildDivision(code: Code, rows: usize): void {
  const rowBytes = roundUp(code.parityBytes, 16);
  const stripBytes = isSliced(code) ? STRIP_BYTES : rowBytes;
  const bits = indexBits(code);
  let table = code.divisionTables;
  for (let at: u32 = 0; at < rowBytes;) {
    const width = bits > 8 && at + LINE_BYTES <= rowBytes ? LINE_BYTES : min(stripBytes, rowBytes - at);
    for (let bit: u32 = 0; bit < 8 * divisionStep(code); bit += bits > 8 ? 16 : bits) {
      span(table, width, bits, rows + bit * rowBytes + at, rowBytes);
      table += width << bits;
    }
    at += width;
  }
}

/**
 * Divides the slots that start at `first`, `stride` apart and before `end`. The first `length` bytes of each, a
 * multiple of 8, are used up, and the remainder follows them.
 */
export function divide(code: Code, first: usize, end: usize, stride: u32, length: u32): void {
  const rowBytes = roundUp(code.parityBytes, 16);
  const tables = code.divisionTables;
  if (!isSliced(code)) {
    for (let slot = first; slot < end; slot += stride) divideByNibbles(slot, length, tables, rowBytes);
    return;
  }
  // A word's steps depend on each other, so the words are the inner loop and their latencies overlap.
  const bits = indexBits(code);
  for (let i: u32 = 0; i < length; i += 8) {
    let at: u32 = 0;
    if (bits > 8) {
      for (; at + LINE_BYTES <= rowBytes; at += LINE_BYTES) {
        addSymbolStrip<u32>(first + i, end + i, stride, 8 + at, tables + ((4 * at) << bits), bits);
      }
      if (at + STRIP_BYTES <= rowBytes) {
        addSymbolStrip<u16>(first + i, end + i, stride, 8 + at, tables + ((4 * at) << bits), bits);
        at += STRIP_BYTES;
      }
      if (at < rowBytes) addSymbolStrip<u8>(first + i, end + i, stride, 8 + at, tables + ((4 * at) << bits), bits);
      continue;
    }
    if (rowBytes >= STRIP_BYTES) {
      addStrip<u16, u64>(first + i, end + i, stride, 8, tables);
      at = STRIP_BYTES;
    }
    for (; at + STRIP_BYTES <= rowBytes; at += STRIP_BYTES) {
      addStrip<u16>(first + i, end + i, stride, 8 + at, tables + (at << 11));
    }
    if (at < rowBytes) addStrip<u8>(first + i, end + i, stride, 8 + at, tables + (at << 11));
  }
}

/** Adds vector `Index` of four rows to that at `to`. The alignment of a type is a constant, so the loads' offsets are too. */
function addFour<Index>(to: usize, a: usize, b: usize, c: usize, d: usize): void {
  const at = 16 * alignof<Index>();
  const sum = v128.xor(v128.xor(v128.load(a, at), v128.load(b, at)), v128.xor(v128.load(c, at), v128.load(d, at)));
  v128.store(to, v128.xor(v128.load(to, at), sum), at);
}

/** As `addStrip`, but with a row for each of four wide symbols. */
function addSymbolStrip<Vectors>(first: usize, end: usize, stride: u32, offset: u32, table: usize, bits: u32): void {
  const shift: usize = 4 + alignof<Vectors>();
  const size: usize = (1 << shift) << bits;
  for (let step = first; step < end; step += stride) {
    const a = table + ((<usize>load<u16>(step, 0)) << shift);
    const b = table + size + ((<usize>load<u16>(step, 2)) << shift);
    const c = table + size * 2 + ((<usize>load<u16>(step, 4)) << shift);
    const d = table + size * 3 + ((<usize>load<u16>(step, 6)) << shift);
    const to = step + offset;
    inline.always(addFour<u8>(to, a, b, c, d));
    if (sizeof<Vectors>() >= 2) inline.always(addFour<u16>(to, a, b, c, d));
    if (sizeof<Vectors>() == 4) inline.always(addFour<u32>(to, a, b, c, d));
    if (sizeof<Vectors>() == 4) inline.always(addFour<u64>(to, a, b, c, d));
  }
}

function divideByNibbles(slot: usize, length: u32, table: usize, rowBytes: u32): void {
  for (let to = slot + 2; to <= slot + length; to += 2) {
    const step: u32 = load<u16>(to - 2);
    const a = table + rowBytes * (step & 15);
    const b = table + rowBytes * (16 + ((step >> 4) & 15));
    const c = table + rowBytes * (32 + ((step >> 8) & 15));
    const d = table + rowBytes * (48 + (step >> 12));
    for (let i: u32 = 0; i < rowBytes; i += 16) {
      inline.always(addFour<u8>(to + i, a + i, b + i, c + i, d + i));
    }
  }
}
