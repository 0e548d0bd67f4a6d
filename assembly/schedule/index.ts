// Runs a list of row operations over GF(256). src/backend/schedule/contract.ts describes the steps.

import { FIFTEENS, addProduct, highNibbles } from "../shared/vectors";

const PIECE_FIELDS: i32 = 1 << 14;
export const ROW_BYTES: i32 = 1 << 25;
export const STEPS: usize = memory.data(4 * PIECE_FIELDS, 16);
/** For each factor, its products with the 16 low nibbles, and then with the 16 high ones. */
export const PRODUCTS: usize = memory.data(32 * 256, 16);
export const ROWS: usize = (__heap_base + 63) & ~63;

/** 128 bytes of the sum stay in registers while the sources pass. */
function sum(target: usize, first: usize, end: usize, width: u32): void {
  for (let at = ROWS; at < ROWS + width; at += 128) {
    let a = i64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    for (let source = first; source < end; source += 4) {
      const from = at + load<u32>(source) * width;
      a = v128.xor(a, v128.load(from));
      b = v128.xor(b, v128.load(from, 16));
      c = v128.xor(c, v128.load(from, 32));
      d = v128.xor(d, v128.load(from, 48));
      e = v128.xor(e, v128.load(from, 64));
      f = v128.xor(f, v128.load(from, 80));
      g = v128.xor(g, v128.load(from, 96));
      h = v128.xor(h, v128.load(from, 112));
    }
    const to = at + target;
    v128.store(to, a);
    v128.store(to, b, 16);
    v128.store(to, c, 32);
    v128.store(to, d, 48);
    v128.store(to, e, 64);
    v128.store(to, f, 80);
    v128.store(to, g, 96);
    v128.store(to, h, 112);
  }
}

function addMultiple(target: usize, factor: u32, scaled: usize, added: usize, width: u32): void {
  const low = v128.load(32 * factor, PRODUCTS);
  const high = v128.load(32 * factor, PRODUCTS + 16);
  const fifteens = v128.load(FIFTEENS);
  for (let at = ROWS, end = ROWS + width; at < end; at += 16) {
    const bytes = v128.load(at + scaled);
    const half = addProduct(v128.load(at + added), low, v128.and(bytes, fifteens));
    v128.store(at + target, addProduct(half, high, highNibbles(bytes, fifteens)));
  }
}

/** Runs the first `fields` of STEPS on rows of `width` bytes, which is a multiple of 128. */
export function run(fields: u32, width: u32): void {
  for (let step = STEPS; step < STEPS + 4 * fields;) {
    const target = load<u32>(step) * width;
    const count = load<i32>(step, 4);
    step += 8;
    if (count < 0) addMultiple(target, -count, load<u32>(step) * width, load<u32>(step, 4) * width, width);
    else sum(target, step, step + 4 * count, width);
    step += count < 0 ? 8 : 4 * count;
  }
}
