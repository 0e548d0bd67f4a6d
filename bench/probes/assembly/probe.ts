// For the benchmark alone: loops that do nothing but load vectors, or swizzle them, to show how fast a machine can.

/** Fits any first-level cache. */
export const BYTES: i32 = 8192;
export const DATA: usize = memory.data(BYTES, 64);

function fold(a: v128, b: v128, c: v128, d: v128): u32 {
  return i32x4.extract_lane(v128.xor(v128.xor(a, b), v128.xor(c, d)), 0);
}

function sumOfFour(at: usize): v128 {
  return v128.xor(v128.xor(v128.load(at), v128.load(at, 16)), v128.xor(v128.load(at, 32), v128.load(at, 48)));
}

/** The first lane of the XOR of all of DATA, `rounds` times over. */
export function loadAll(rounds: u32): u32 {
  let a = i64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (; rounds; rounds--) {
    for (let at = DATA; at < DATA + BYTES; at += 256) {
      a = v128.xor(a, sumOfFour(at));
      b = v128.xor(b, sumOfFour(at + 64));
      c = v128.xor(c, sumOfFour(at + 128));
      d = v128.xor(d, sumOfFour(at + 192));
    }
  }
  return fold(a, b, c, d);
}

/** The same of each vector of DATA looked up in each of the first four, with one swizzle and one XOR a look-up. */
export function swizzleAll(rounds: u32): u32 {
  const p = v128.load(DATA);
  const q = v128.load(DATA, 16);
  const r = v128.load(DATA, 32);
  const s = v128.load(DATA, 48);
  let a = i64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (; rounds; rounds--) {
    for (let at = DATA; at < DATA + BYTES; at += 16) {
      const lanes = v128.load(at);
      a = v128.xor(a, i8x16.swizzle(p, lanes));
      b = v128.xor(b, i8x16.swizzle(q, lanes));
      c = v128.xor(c, i8x16.swizzle(r, lanes));
      d = v128.xor(d, i8x16.swizzle(s, lanes));
    }
  }
  return fold(a, b, c, d);
}
