import { INPUT, OUTPUT, OUTPUT_BYTES } from "./stage";

/** Loaded at an offset of i, a mask for the first 16 − i bytes. */
const HEAD_MASK: usize = memory.data<i64>([-1, -1, 0, 0], 16);

/** Copies `count` words of `length` bytes from INPUT to OUTPUT, each followed by the XOR of its bytes. */
export function appendSums(count: u32, length: u32): void {
  assert(length > 0 && count * (length + 1) <= <u32>OUTPUT_BYTES, "the words fit the staging area");
  const last = (length - 1) & -16;
  const mask = v128.load(HEAD_MASK + (-length & 15));
  for (let from = INPUT, to = OUTPUT; count; count--, from += length, to += length + 1) {
    let sums = v128.and(v128.load(from + last), mask);
    v128.store(to + last, sums);
    for (let i: u32 = 0; i < last; i += 16) {
      const bytes = v128.load(from + i);
      v128.store(to + i, bytes);
      sums = v128.xor(sums, bytes);
    }
    let sum = i64x2.extract_lane(sums, 0) ^ i64x2.extract_lane(sums, 1);
    sum ^= sum >> 32;
    sum ^= sum >> 16;
    store<u8>(to + length, <u8>(sum ^ (sum >> 8)));
  }
}
