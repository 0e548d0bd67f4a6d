// Work areas at fixed addresses, sized for the longest code. Pages that no code touches cost no memory.

/** One more than the greatest length, degree or count that any code has. */
export const MAX_SYMBOLS: i32 = 65536;
/**
 * Vector loops run up to 256 bytes past their data. Five cache lines cover that, and also keep the areas
 * from starting in the same cache set.
 */
const SLACK: i32 = 320;

/** Room for four of the longest words, which have 65535 symbols of two bytes. */
export const STAGE_BYTES: i32 = 4 * 2 * MAX_SYMBOLS;
export const STAGE_WORDS: i32 = 4096;

// The staging area, which the TypeScript side fills and empties.
export const WORDS: usize = memory.data(STAGE_BYTES + SLACK, 64);
export const MESSAGES: usize = memory.data(STAGE_BYTES + SLACK, 64);
export const FLAGS: usize = memory.data(STAGE_BYTES + SLACK, 64);
/** i32 for each word. */
export const CORRECTIONS: usize = memory.data(4 * STAGE_WORDS + SLACK, 64);

/** The dividends of one group of words. */
export const SLOTS: usize = memory.data(STAGE_BYTES + SLACK, 64);
export const SLOTS_BYTES: u32 = STAGE_BYTES + SLACK;

/** u8 or u16, as wide as the field. */
export const SYNDROMES: usize = memory.data(2 * MAX_SYMBOLS + SLACK, 64);
/** Berlekamp–Massey's second register, split into nibbles. */
export const NIBBLES: usize = memory.data(1024 + SLACK, 64);

// One byte for each position.
export const SUMS: usize = memory.data(MAX_SYMBOLS + SLACK, 64);
export const ODD_SUMS: usize = memory.data(256 + SLACK, 64);
/** Never written. */
export const ZEROS: usize = memory.data(256 + SLACK, 64);

// Lists of u32.
const LIST_BYTES: i32 = 4 * MAX_SYMBOLS + SLACK;
/** The powers of x that are erased, descending. */
export const ERASURES: usize = memory.data(LIST_BYTES, 64);
/** The powers of x that are wrong, ascending. */
export const POWERS: usize = memory.data(LIST_BYTES, 64);
/** What to add at each of POWERS. */
export const VALUES: usize = memory.data(LIST_BYTES, 64);
export const LOCATOR: usize = memory.data(LIST_BYTES, 64);
export const LOCATOR_LOGS: usize = memory.data(LIST_BYTES, 64);
export const EVALUATOR_LOGS: usize = memory.data(LIST_BYTES, 64);
export const SYNDROME_LOGS: usize = memory.data(LIST_BYTES, 64);
export const SPARE_A: usize = memory.data(LIST_BYTES, 64);
export const SPARE_B: usize = memory.data(LIST_BYTES, 64);

/** Where the caller may start to lay out tables. */
export function scratchEnd(): usize {
  return __heap_base;
}

export function get(list: usize, index: u32): u32 {
  assert(index < (<u32>LIST_BYTES) >> 2, "a read stays within its list");
  return load<u32>(list + (index << 2));
}

export function put(list: usize, index: u32, value: u32): void {
  assert(index < (<u32>LIST_BYTES) >> 2, "a write stays within its list");
  store<u32>(list + (index << 2), value);
}
