export const STAGE_BYTES: i32 = 32768;
export const STAGE_WORDS: i32 = 2048;
/** Room for the vectors that overrun. Five cache lines also keep the areas from starting in the same cache set. */
const SLACK: i32 = 320;

/** Words, messages or flags with a bit in each byte. */
export const BITS: usize = memory.data(STAGE_BYTES + SLACK, 64);
// The others are packed.
export const WORDS: usize = memory.data(STAGE_BYTES + SLACK, 64);
export const FLAGS: usize = memory.data(STAGE_BYTES + SLACK, 64);
export const REPAIRED: usize = memory.data(STAGE_BYTES + SLACK, 64);
export const MESSAGES: usize = memory.data(STAGE_BYTES + SLACK, 64);
/** i32 for each word. */
export const CORRECTIONS: usize = memory.data(4 * STAGE_WORDS, 64);

/** Where the caller may start to lay out tables. */
export function stageEnd(): usize {
  return __heap_base;
}
