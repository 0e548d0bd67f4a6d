// Log-likelihood ratios as floats. Positive means 0.

/** Four floats, clipped to ±`limit` and rounded to i32. Adding 1.5·2²³ leaves the nearest integer in the low bits of a float. */
export function rounded(ratios: v128, limit: v128): v128 {
  const magic = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(f32x4.pmin(f32x4.pmax(ratios, f32x4.neg(limit)), limit), magic), magic);
}

/** A byte for each of sixteen floats, which is all ones if it is below 0. */
export function negatives(at: usize): v128 {
  const zeros = f32x4.splat(0);
  const low = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(at), zeros), f32x4.lt(v128.load(at, 16), zeros));
  const high = i16x8.narrow_i32x4_s(f32x4.lt(v128.load(at, 32), zeros), f32x4.lt(v128.load(at, 48), zeros));
  return i8x16.narrow_i16x8_s(low, high);
}

/** The sum of |ratio| over the bits that `countOverruled` last counted. */
export let overruledSum: f64 = 0;

/** Counts the `n` bits of a word that differ from the hard decisions. Each is bit `place` of a byte. */
export function countOverruled(ratios: usize, word: usize, place: u32, n: u32): i32 {
  let count = 0;
  let sum: f64 = 0;
  for (let first: u32 = 0; first < n; first += 64) {
    let wrong: u64 = 0;
    for (let i: u32 = 0; i < 64; i += 16) {
      const ones = i16x8.shl(v128.load(word + first + i), 7 - place);
      wrong |= (<u64>i8x16.bitmask(v128.xor(negatives(ratios + 4 * (first + i)), ones))) << i;
    }
    if (n - first < 64) wrong &= ((<u64>1) << (n - first)) - 1;
    count += <i32>popcnt(wrong);
    for (; wrong; wrong &= wrong - 1) sum += <f64>abs(load<f32>(ratios + 4 * (first + <u32>ctz(wrong))));
  }
  overruledSum = sum;
  return count;
}
