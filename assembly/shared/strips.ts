// One step of a long division by table look-up, which both the codecs and the CRCs use. The step is eight bytes of the
// dividend. Each selects a stored row, and the rows are added to the bytes that follow. A strip is the part of each row
// that one call adds: one vector or two. This is slicing-by-8 (Kounavis and Berry, 2005) with rows of any width.

/**
 * One step in every slot, for a strip of sizeof<Vectors>() vectors. A type argument is a compile-time constant, so each
 * table's place is an immediate offset of its loads. With u64 as `Adjacent` so is the strip's, right after the step,
 * and the register that this frees spares V8 its spills.
 */
export function addStrip<Vectors, Adjacent = u8>(
  first: usize,
  end: usize,
  stride: u32,
  offset: u32,
  table: usize,
): void {
  const shift: usize = 3 + sizeof<Vectors>();
  const size: usize = 256 << shift;
  const skip: usize = sizeof<Adjacent>() & 8;
  for (let step = first; step < end; step += stride) {
    const to = skip ? step : step + offset;
    let low = v128.load(to, skip);
    let high = sizeof<Vectors>() == 2 ? v128.load(to, skip + 16) : low;
    let row = table + ((<usize>load<u8>(step, 0)) << shift);
    low = v128.xor(low, v128.load(row, 0 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 0 * size + 16));
    row = table + ((<usize>load<u8>(step, 1)) << shift);
    low = v128.xor(low, v128.load(row, 1 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 1 * size + 16));
    row = table + ((<usize>load<u8>(step, 2)) << shift);
    low = v128.xor(low, v128.load(row, 2 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 2 * size + 16));
    row = table + ((<usize>load<u8>(step, 3)) << shift);
    low = v128.xor(low, v128.load(row, 3 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 3 * size + 16));
    row = table + ((<usize>load<u8>(step, 4)) << shift);
    low = v128.xor(low, v128.load(row, 4 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 4 * size + 16));
    row = table + ((<usize>load<u8>(step, 5)) << shift);
    low = v128.xor(low, v128.load(row, 5 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 5 * size + 16));
    row = table + ((<usize>load<u8>(step, 6)) << shift);
    low = v128.xor(low, v128.load(row, 6 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 6 * size + 16));
    row = table + ((<usize>load<u8>(step, 7)) << shift);
    low = v128.xor(low, v128.load(row, 7 * size));
    if (sizeof<Vectors>() == 2) high = v128.xor(high, v128.load(row, 7 * size + 16));
    v128.store(to, low, skip);
    if (sizeof<Vectors>() == 2) v128.store(to, high, skip + 16);
  }
}
