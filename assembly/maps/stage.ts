/** Room for the largest matrix. */
export const INPUT_BYTES: i32 = 1 << 20;
export const OUTPUT_BYTES: i32 = 1 << 16;
/** Room for the vectors that overrun. */
const SLACK: i32 = 320;

export const INPUT: usize = memory.data(INPUT_BYTES + SLACK, 64);
export const OUTPUT: usize = memory.data(OUTPUT_BYTES + SLACK, 64);
