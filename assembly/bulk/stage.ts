export const STAGE_BYTES: i32 = 1 << 20;
/** Room for vectors that overrun at either end. Five cache lines also put the two areas in different cache sets. */
const SLACK: i32 = 320;
/** Zeros that are never changed. A CRC's taps reach back into them. */
const LEAD: i32 = 16384;

export const INPUT: usize = memory.data(LEAD + STAGE_BYTES + SLACK, 64) + LEAD;
export const OUTPUT: usize = memory.data(STAGE_BYTES + 2 * SLACK, 64) + SLACK;
