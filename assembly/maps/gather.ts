import { INPUT, INPUT_BYTES, OUTPUT, OUTPUT_BYTES } from "./stage";

const MAX_SIZE: i32 = 256;
/** u32 for each byte of an output word. */
export const OFFSETS: usize = memory.data(4 * MAX_SIZE, 16);
export const MASKS: usize = memory.data(MAX_SIZE, 16);

/** OUTPUT[t·size + j] = INPUT[t·stride + OFFSETS[j]] XOR MASKS[j], for t < count. `size` is a multiple of 4. */
export function gather(count: u32, stride: u32, size: u32): void {
  assert(size <= <u32>MAX_SIZE && size % 4 == 0, "a word is whole limbs");
  assert(count * size <= <u32>OUTPUT_BYTES && count * stride <= <u32>INPUT_BYTES, "the words fit the staging area");
  // Four columns at a time, so that their offsets stay in registers and one store serves them.
  for (let j: u32 = 0; j < size; j += 4) {
    const a = load<u32>(j << 2, OFFSETS);
    const b = load<u32>(j << 2, OFFSETS + 4);
    const c = load<u32>(j << 2, OFFSETS + 8);
    const d = load<u32>(j << 2, OFFSETS + 12);
    const mask = load<u32>(j, MASKS);
    for (let from: u32 = 0, to = j, end = count * size; to < end; from += stride, to += size) {
      const low = (<u32>load<u8>(from + a, INPUT)) | ((<u32>load<u8>(from + b, INPUT)) << 8);
      const high = (<u32>load<u8>(from + c, INPUT)) | ((<u32>load<u8>(from + d, INPUT)) << 8);
      store<u32>(to, (low | (high << 16)) ^ mask, OUTPUT);
    }
  }
}
