import { INPUT, OUTPUT, OUTPUT_BYTES } from "./stage";

export const MAX_BLOCKS: i32 = 1024;
/** Three i32 for each block, in symbols: its start in an input word and in an output word, and its length, negative if reversed. */
export const BLOCKS: usize = memory.data(12 * MAX_BLOCKS, 16);

function copyBlock(to: usize, from: usize, length: u32): void {
  // The last vector overlaps the one before it, so nothing past the block is touched.
  for (let i: u32 = 0; i < length - 16; i += 16) v128.store(to + i, v128.load(from + i));
  v128.store(to + length - 16, v128.load(from + length - 16));
}

function reversed<Lane>(lanes: v128): v128 {
  if (sizeof<Lane>() == 2) return i16x8.shuffle(lanes, lanes, 7, 6, 5, 4, 3, 2, 1, 0);
  return i8x16.shuffle(lanes, lanes, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
}

function reverseBlock<Lane>(to: usize, from: usize, length: u32): void {
  for (let i: u32 = 0; i < length - 16; i += 16) v128.store(to + i, reversed<Lane>(v128.load(from + length - 16 - i)));
  v128.store(to + length - 16, reversed<Lane>(v128.load(from)));
}

function moveSymbols<Lane>(count: u32, inputBytes: u32, outputBytes: u32, blocks: u32): void {
  const size = <u32>sizeof<Lane>();
  for (let block = BLOCKS; block < BLOCKS + 12 * blocks; block += 12) {
    const isReversed = load<i32>(block, 8) < 0;
    const length = size * <u32>abs(load<i32>(block, 8));
    const from = INPUT + size * load<u32>(block);
    const to = OUTPUT + size * load<u32>(block, 4);
    if (length >= 16) {
      for (let i: u32 = 0; i < count; i++) {
        if (isReversed) reverseBlock<Lane>(to + i * outputBytes, from + i * inputBytes, length);
        else copyBlock(to + i * outputBytes, from + i * inputBytes, length);
      }
      continue;
    }
    for (let j: u32 = 0; j < length; j += size) {
      let source = from + (isReversed ? length - size - j : j);
      for (let at = to + j, end = at + count * outputBytes; at < end; at += outputBytes, source += inputBytes) {
        store<Lane>(at, load<Lane>(source));
      }
    }
  }
}

/** Copies the blocks of `count` words from INPUT to OUTPUT, and leaves the other bytes there as they are. A symbol has `size` bytes. */
export function moveBlocks(count: u32, inputBytes: u32, outputBytes: u32, blocks: u32, size: u32): void {
  assert(
    count * max(inputBytes, outputBytes) <= <u32>OUTPUT_BYTES && blocks <= <u32>MAX_BLOCKS,
    "the words fit the staging area",
  );
  if (size == 1) moveSymbols<u8>(count, inputBytes, outputBytes, blocks);
  else moveSymbols<u16>(count, inputBytes, outputBytes, blocks);
}
