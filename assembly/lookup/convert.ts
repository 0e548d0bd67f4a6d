import { STAGE_BYTES } from "./stage";

/**
 * A linear map between packed arrays, which encodes messages or reads them. A result starts with the first `kept` bytes
 * of its source and the bits of the next that `keptBits` selects. From that byte on, up to 64 more bits are added, as the
 * sum of a stored u64 for each byte of the source. `rows` is 0 where there are none.
 */
export function convert(
  to: usize,
  toSize: u32,
  from: usize,
  fromSize: u32,
  count: u32,
  kept: u32,
  keptBits: u32,
  rows: usize,
): void {
  assert(count * max(toSize, fromSize) <= <u32>STAGE_BYTES && toSize <= kept + 8, "the arrays fit the staging area");
  if (!rows && kept < 8) {
    const mask = ((<u64>keptBits) << (8 * kept)) | (((<u64>1) << (8 * kept)) - 1);
    for (const end = from + count * fromSize; from < end; from += fromSize, to += toSize)
      store<u64>(to, load<u64>(from) & mask);
    return;
  }
  for (const end = from + count * fromSize; from < end; from += fromSize, to += toSize) {
    let tail = <u64>(load<u8>(from + kept) & keptBits);
    if (rows) for (let i: u32 = 0; i < fromSize; i++) tail ^= load<u64>(rows + (((i << 8) + load<u8>(from + i)) << 3));
    v128.store(to, v128.load(from));
    for (let i: u32 = 16; i < kept; i += 16) v128.store(to + i, v128.load(from + i));
    store<u64>(to + kept, tail);
  }
}
