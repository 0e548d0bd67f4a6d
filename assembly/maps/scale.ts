// Multiplies each position of some words by a factor of its own, over GF(2^m). A symbol is a polynomial in x, so its product is
// the sum of factor·x^b over its bits b that are set. Those multiples are worked out once for a column of vectors.

import { timesX } from "./products";
import { INPUT, OUTPUT, OUTPUT_BYTES } from "./stage";

/** The factors follow the room for words. */
const FACTORS: usize = INPUT + OUTPUT_BYTES;
/** A vector for each bit. */
const MULTIPLES: usize = memory.data(16 * 16, 16);

function scaleWords<Lane>(count: u32, size: u32, m: u32, modulus: v128): void {
  const spare: u32 = 8 * sizeof<Lane>() - m;
  // The last column goes first, as it spills onto the first columns of the next word.
  for (let at = (<i32>size - 1) & -16; at >= 0; at -= 16) {
    let multiple = v128.load(FACTORS + at);
    for (let bit: u32 = 0; bit < m; bit++) {
      v128.store(16 * bit, multiple, MULTIPLES);
      multiple = inline.always(timesX<Lane>(multiple, spare, modulus));
    }
    for (let word: u32 = at; word < count * size; word += size) {
      let bits = i16x8.shl(v128.load(word, INPUT), spare);
      let sum = i64x2.splat(0);
      for (let from = 16 * m; from; from -= 16) {
        const isSet = sizeof<Lane>() == 1 ? i8x16.lt_s(bits, i64x2.splat(0)) : i16x8.shr_s(bits, 15);
        sum = v128.xor(sum, v128.and(isSet, v128.load(from, MULTIPLES - 16)));
        bits = i16x8.add(bits, bits);
      }
      v128.store(word, sum, OUTPUT);
    }
  }
}

/** INPUT → OUTPUT, for `count` words of `size` bytes. Above m = 8 a symbol is two bytes. */
export function scale(count: u32, size: u32, m: u32, modulus: u32): void {
  assert(count * size <= <u32>OUTPUT_BYTES, "the words fit the staging area");
  if (m > 8) scaleWords<u16>(count, size, m, i16x8.splat(<i16>modulus));
  else scaleWords<u8>(count, size, m, i8x16.splat(<i8>modulus));
}
