// Vectors times one matrix over GF(2^m), with loads and XORs alone. Each symbol is a polynomial in x, so
//
//   Σ vᵢ·rowᵢ = Σ x^b · (the sum of the rows whose vᵢ has bit b set),
//
// which Horner's rule sums from the top bit down. The sixteen sums of each four rows are stored (the method of the Four
// Russians), in strips of 128 bytes, so that a strip of the result fits eight registers.

import { roundUp, span } from "../shared/vectors";
import { INPUT, INPUT_BYTES, OUTPUT, OUTPUT_BYTES } from "./stage";

const STRIP: u32 = 128;
const GROUP_BYTES: u32 = 16 * STRIP;
const SUMS: usize = memory.data(4 * INPUT_BYTES, 64);

/** The sums of one strip, with the rows rounded up to a whole vector of symbols. */
function stripBytes(rows: u32): u32 {
  return (roundUp(rows, 16) >> 2) * GROUP_BYTES;
}

/** Takes the matrix from INPUT, row by row. The columns that fill up the last strip hold whatever follows there. */
export function setMatrix(rows: u32, rowBytes: u32): void {
  assert(roundUp(rows, 16) * roundUp(rowBytes, STRIP) <= <u32>INPUT_BYTES, "the matrix fits its area");
  memory.fill(INPUT + rows * rowBytes, 0, (roundUp(rows, 16) - rows) * rowBytes);
  for (let at: u32 = 0, to = SUMS; at < rowBytes; at += STRIP) {
    for (let row: u32 = 0; row < roundUp(rows, 16); row += 4, to += GROUP_BYTES) {
      span(to, STRIP, 4, INPUT + row * rowBytes + at, rowBytes);
    }
  }
}

/** Each lane times x. `shift` brings the top bit of a symbol to the top of its lane. */
export function timesX<Lane>(lanes: v128, shift: u32, modulus: v128): v128 {
  const top = i16x8.shl(lanes, shift);
  if (sizeof<Lane>() == 1) return v128.xor(i8x16.add(lanes, lanes), v128.and(i8x16.lt_s(top, i64x2.splat(0)), modulus));
  return v128.xor(i16x8.add(lanes, lanes), v128.and(i16x8.shr_s(top, 15), modulus));
}

/** One strip of the product of a vector, of which `width` bytes are wanted. It writes the whole strip. */
function multiplyStrip<Lane>(
  to: usize,
  vector: usize,
  end: usize,
  sums: usize,
  width: u32,
  m: u32,
  modulus: v128,
): void {
  const spare: u32 = 8 * sizeof<Lane>() - m;
  let a = i64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let shift = spare; shift < spare + m; shift++) {
    a = inline.always(timesX<Lane>(a, spare, modulus));
    b = inline.always(timesX<Lane>(b, spare, modulus));
    c = inline.always(timesX<Lane>(c, spare, modulus));
    d = inline.always(timesX<Lane>(d, spare, modulus));
    e = inline.always(timesX<Lane>(e, spare, modulus));
    f = inline.always(timesX<Lane>(f, spare, modulus));
    g = inline.always(timesX<Lane>(g, spare, modulus));
    h = inline.always(timesX<Lane>(h, spare, modulus));
    for (let at = vector, group = sums; at < end; at += 16) {
      const top = i16x8.shl(v128.load(at), shift);
      let bits: u32 = sizeof<Lane>() == 1 ? i8x16.bitmask(top) : i16x8.bitmask(top);
      for (const last = group + (4 / sizeof<Lane>()) * GROUP_BYTES; group < last; group += GROUP_BYTES, bits >>= 4) {
        const sum = group + (bits & 15) * STRIP;
        a = v128.xor(a, v128.load(sum));
        b = v128.xor(b, v128.load(sum, 16));
        if (width <= 32) continue;
        c = v128.xor(c, v128.load(sum, 32));
        d = v128.xor(d, v128.load(sum, 48));
        e = v128.xor(e, v128.load(sum, 64));
        f = v128.xor(f, v128.load(sum, 80));
        if (width <= 96) continue;
        g = v128.xor(g, v128.load(sum, 96));
        h = v128.xor(h, v128.load(sum, 112));
      }
    }
  }
  v128.store(to, a);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
  v128.store(to, d, 48);
  v128.store(to, e, 64);
  v128.store(to, f, 80);
  v128.store(to, g, 96);
  v128.store(to, h, 112);
}

/** Multiplies `count` vectors of INPUT by the matrix last set, into OUTPUT. Above m = 8 a symbol is two bytes. */
export function multiply(count: u32, rows: u32, rowBytes: u32, m: u32, modulus: u32): void {
  const size = rows << u32(m > 8);
  assert(count * max(size, rowBytes) <= <u32>OUTPUT_BYTES, "the vectors fit the staging area");
  for (let i: u32 = 0, vector = INPUT; i < count; i++, vector += size) {
    for (let at: u32 = 0, sums = SUMS; at < rowBytes; at += STRIP, sums += stripBytes(rows)) {
      const to = OUTPUT + i * rowBytes + at;
      if (m > 8) multiplyStrip<u16>(to, vector, vector + size, sums, rowBytes - at, m, i16x8.splat(<i16>modulus));
      else multiplyStrip<u8>(to, vector, vector + size, sums, rowBytes - at, m, i8x16.splat(<i8>modulus));
    }
  }
}
