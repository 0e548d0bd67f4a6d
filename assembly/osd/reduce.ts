// Sorts the columns of H by reliability, and makes the first independent ones the identity. Those are the checks. The others
// are the most reliable basis, and the column of each then lists the checks that flip with it.
//
// A column is cut into limbs of 32 bits. A plane has one limb of every column, so a vector works on four columns.

export const MAX_BITS: i32 = 4096;
/** The limbs of a plane: one for each column, one for the syndrome, and room for a vector to overrun. */
export const STRIDE: i32 = MAX_BITS + 16;
const PLANE: u32 = 4 * STRIDE;

/** f32 for each bit. */
export const RATIOS: usize = memory.data(PLANE, 16);
/** The planes of H. Column n is the syndrome that a codeword has, which is not zero where the code has a mask. */
export const COLUMNS: usize = memory.data(PLANE * (MAX_BITS / 32), 64);
/** The planes once reduced. The columns of the basis come first, least reliable first, and column n is the syndrome. */
export const REDUCED: usize = memory.data(PLANE * (MAX_BITS / 32), 64);
/** u32: the position of each column of the basis, and of the check of each row. */
export const BASIS: usize = memory.data(PLANE, 16);
export const CHECKS: usize = memory.data(PLANE, 16);

/** The bits of each |ratio|, which as integers are in the order of the numbers. */
const KEYS: usize = memory.data(PLANE, 16);
const SORTED: usize = memory.data(PLANE, 16);
/** The rows that have their pivot, a limb for each plane. */
const USED: usize = memory.data(MAX_BITS / 8, 16);

export function limbAt(planes: usize, plane: u32, column: u32): u32 {
  return load<u32>(planes + plane * PLANE + (column << 2));
}

export function weightAt(position: u32): f64 {
  return <f64>load<f32>(KEYS + (position << 2));
}

/** A position's place is the count of those that are weaker, or as weak and before it. That takes no branch. */
function sort(n: u32): void {
  for (let i: u32 = 0; i < n; i += 4) v128.store(KEYS + (i << 2), f32x4.abs(v128.load(RATIOS + (i << 2))));
  v128.store(KEYS + (n << 2), i32x4.splat(i32.MAX_VALUE));
  for (let i: u32 = 0; i < n; i++) {
    const key = load<i32>(KEYS + (i << 2));
    const own = i & ~3;
    let counts = i32x4.splat(0);
    const above = i32x4.splat(key + 1);
    const equal = i32x4.splat(key);
    for (let j: u32 = 0; j < own; j += 4) counts = i32x4.sub(counts, i32x4.gt_s(above, v128.load(KEYS + (j << 2))));
    for (let j = own; j < n; j += 4) counts = i32x4.sub(counts, i32x4.gt_s(equal, v128.load(KEYS + (j << 2))));
    let place =
      i32x4.extract_lane(counts, 0) +
      i32x4.extract_lane(counts, 1) +
      i32x4.extract_lane(counts, 2) +
      i32x4.extract_lane(counts, 3);
    for (let j = own; j < i; j++) place += i32(load<i32>(KEYS + (j << 2)) == key);
    store<u32>(SORTED + (place << 2), i);
  }
}

/** Adds `limb` to a plane's columns from about `first` on, where the plane `by` has `bit`. */
function addWhere(plane: u32, by: u32, bit: u32, limb: u32, first: u32, n: u32): void {
  const limbs = i32x4.splat(limb);
  const bits = i32x4.splat(bit);
  const apart = (by - plane) * PLANE;
  for (let at = plane * PLANE + ((first & ~3) << 2), end = plane * PLANE + (n << 2); at <= end; at += 32) {
    const has = i32x4.eq(v128.and(v128.load(at + apart, REDUCED), bits), bits);
    const next = i32x4.eq(v128.and(v128.load(at + apart, REDUCED + 16), bits), bits);
    v128.store(at, v128.xor(v128.load(at, REDUCED), v128.and(has, limbs)), REDUCED);
    v128.store(at, v128.xor(v128.load(at, REDUCED + 16), v128.and(next, limbs)), REDUCED + 16);
  }
}

/** H has independent rows, in so many planes. */
export function reduce(n: u32, planes: u32): void {
  sort(n);
  for (let plane: u32 = 0; plane < planes; plane++) {
    let syndrome = limbAt(COLUMNS, plane, n);
    for (let i: u32 = 0; i < n; i++) {
      const position = load<u32>(SORTED + (i << 2));
      const limb = limbAt(COLUMNS, plane, position);
      syndrome ^= limb & -u32(load<f32>(RATIOS + (position << 2)) < 0);
      store<u32>(REDUCED + plane * PLANE + (i << 2), limb);
    }
    store<u32>(REDUCED + plane * PLANE + (n << 2), syndrome);
    store<u32>(USED + (plane << 2), 0);
  }

  for (let i: u32 = 0, k: u32 = 0; i < n; i++) {
    const position = load<u32>(SORTED + (i << 2));
    let by: u32 = 0;
    let free: u32 = 0;
    while (by < planes && !(free = limbAt(REDUCED, by, i) & ~load<u32>(USED + (by << 2)))) by++;
    if (!free) {
      // No later pivot changes this column, as it has none of their rows.
      for (let plane: u32 = 0; plane < planes; plane++)
        store<u32>(REDUCED + plane * PLANE + (k << 2), limbAt(REDUCED, plane, i));
      store<u32>(BASIS + (k++ << 2), position);
      continue;
    }
    const bit = free & -free;
    store<u32>(USED + (by << 2), load<u32>(USED + (by << 2)) | bit);
    store<u32>(CHECKS + ((32 * by + ctz(bit)) << 2), position);
    for (let plane: u32 = 0; plane < planes; plane++) {
      const limb = limbAt(REDUCED, plane, i) & ~(plane == by ? bit : 0);
      if (limb) addWhere(plane, by, bit, limb, i + 1, n);
    }
  }
}
