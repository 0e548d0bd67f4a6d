// CRCs of up to 32 bits by slicing (Kounavis and Berry, 2005): each of sixteen bytes selects a stored register, and
// those are added. It has no cost to start, so it serves short input. The bit that is sent first lies in the lowest byte.

const SLICE_BYTES: i32 = 4 * 256;
const SET_BYTES: i32 = 16 * SLICE_BYTES;
/** A set is the slices of one CRC. */
export const SETS: i32 = 33;
/** Slice j of a set holds, for each byte, the register that it leaves after j more bytes of zeros. */
const SLICES: usize = memory.data(SETS * SET_BYTES, 64);

/** Where the first slice of a set has the register that a byte leaves. */
export function firstSlice(set: u32, byte: u32): usize {
  return SLICES + set * SET_BYTES + (byte << 2);
}

/** Makes the other slices of a set from its first. */
export function completeSlices(set: u32): void {
  for (let at = firstSlice(set, 0); at < firstSlice(set + 1, 0) - SLICE_BYTES; at += 4) {
    const register = load<u32>(at);
    store<u32>(at + SLICE_BYTES, (register >> 8) ^ load<u32>(firstSlice(set, register & 255)));
  }
}

/** Where byte `i` of a word lies in a slice. */
function entry(word: u32, i: u32): usize {
  return ((word >> (8 * i)) & 255) << 2;
}

/** Runs four bytes through a register. */
export function lookUpFour(set: u32, register: u32, from: usize): u32 {
  const base: usize = set * SET_BYTES;
  const word = register ^ load<u32>(from);
  return (
    load<u32>(base + entry(word, 3), SLICES) ^
    load<u32>(base + entry(word, 2), SLICES + SLICE_BYTES) ^
    (load<u32>(base + entry(word, 1), SLICES + 2 * SLICE_BYTES) ^
      load<u32>(base + entry(word, 0), SLICES + 3 * SLICE_BYTES))
  );
}

/** Runs the bytes from `from` up to `end` through a register, by the slices of one set. */
export function lookUp(set: u32, register: u32, from: usize, end: usize): u32 {
  const base: usize = set * SET_BYTES;
  for (; from + 16 <= end; from += 16) {
    // Only the first four bytes wait for the step before.
    const first = register ^ load<u32>(from);
    register =
      load<u32>(base + ((<usize>load<u8>(from, 15)) << 2), SLICES + 0 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 14)) << 2), SLICES + 1 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 13)) << 2), SLICES + 2 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 12)) << 2), SLICES + 3 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 11)) << 2), SLICES + 4 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 10)) << 2), SLICES + 5 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 9)) << 2), SLICES + 6 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 8)) << 2), SLICES + 7 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 7)) << 2), SLICES + 8 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 6)) << 2), SLICES + 9 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 5)) << 2), SLICES + 10 * SLICE_BYTES) ^
      load<u32>(base + ((<usize>load<u8>(from, 4)) << 2), SLICES + 11 * SLICE_BYTES) ^
      (load<u32>(base + entry(first, 3), SLICES + 12 * SLICE_BYTES) ^
        load<u32>(base + entry(first, 2), SLICES + 13 * SLICE_BYTES) ^
        (load<u32>(base + entry(first, 1), SLICES + 14 * SLICE_BYTES) ^
          load<u32>(base + entry(first, 0), SLICES + 15 * SLICE_BYTES)));
  }
  for (; from + 4 <= end; from += 4) register = inline.always(lookUpFour(set, register, from));
  for (; from < end; from++) register = (register >> 8) ^ load<u32>(base + entry(register ^ load<u8>(from), 0), SLICES);
  return register;
}
