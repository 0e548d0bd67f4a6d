// A state is the last input bits, newest lowest. Input u takes state j, and also j + S/2, to state 2j + u. Those four branches
// are a butterfly, and a vector holds eight butterflies:
//
//   low:  j        ──┬──  even: 2j        the two results are zipped, which puts the states back in order
//   high: j + S/2  ──┴──  odd:  2j + 1
//
// A branch costs the sum of the ratios of those of its outputs that are 1. The eight sums of three outputs fill a vector, from
// which one swizzle picks the costs of eight branches.

const MAX_STATES: i32 = 1 << 14;
export const MAX_STEPS: i32 = (1 << 20) + 16;
export const MAX_SYMBOLS: i32 = (1 << 21) + 128;

/** A byte for each branch 2·state + input: its outputs, with the first one lowest. */
export const OUTPUTS: usize = memory.data(2 * MAX_STATES, 16);
/** The i16 cost of each state, less what `forward` returns. */
export const COSTS: usize = memory.data(2 * MAX_STATES, 16);
export const SPARE_COSTS: usize = memory.data(2 * MAX_STATES, 16);
/** For each vector of butterflies and each three outputs, the swizzles of the branches low–even, low–odd, high–even and high–odd. */
export const PICKS: usize = memory.data((MAX_STATES / 16) * 3 * 64, 16);

/** An i8 or an f32 ratio for each bit sent. */
export const INPUT: usize = memory.data(4 * MAX_SYMBOLS + 256, 64);
/** An i16 ratio for each output of each step. */
export const SYMBOLS: usize = memory.data(2 * MAX_SYMBOLS + 32, 64);
/** An i16 ratio for each step: what is known of its input beforehand. */
export const PRIORS: usize = memory.data(2 * MAX_STEPS, 64);
/** For each step a bit for each state, even states first: 1 if the best way into it came from the high state. */
export const DECISIONS: usize = memory.data((1 << 25) + 16 * (MAX_STATES / 8), 64);
/** The survivor: a byte for each input, and a byte for each output. */
export const BITS: usize = memory.data(MAX_STEPS + 32, 64);
export const WORD: usize = memory.data(MAX_SYMBOLS + 64, 64);
/** The outputs of each of its steps, as in OUTPUTS. */
export const LABELS: usize = memory.data(MAX_STEPS + 32, 64);

export let states: u32 = 0;
export let outputs: u32 = 0;
/** Whether there are 64 states and two outputs, each of which taps the newest and the oldest bit. Its costs stay in registers. */
export let fitsRegisters = false;

function outputsOf(branch: u32): u32 {
  return load<u8>(OUTPUTS + branch);
}

/** Prepares for the trellis in OUTPUTS, which has at least 16 states. */
export function setTrellis(stateCount: u32, outputCount: u32): void {
  assert(stateCount >= 16 && stateCount <= <u32>MAX_STATES && outputCount <= 8, "the trellis fits");
  states = stateCount;
  outputs = outputCount;
  fitsRegisters =
    states == 64 && outputs == 2 && (outputsOf(0) ^ outputsOf(1)) == 3 && (outputsOf(0) ^ outputsOf(64)) == 3;
  // The sums that are picked from are i32 in registers, and otherwise i16.
  const size: u32 = fitsRegisters ? 4 : 2;
  let at = PICKS;
  for (let first: u32 = 0; first < states / 2; first += 8) {
    for (let shift: u32 = 0; shift < outputs; shift += 3) {
      for (let i: u32 = 0; i < 32; i++, at += 2) {
        const branch = 2 * (first + (i & 7)) + ((i >> 3) & 1) + (i >> 4) * states;
        store<u16>(at, ((outputsOf(branch) >> shift) & 7) * size * 0x101 + 0x100);
      }
    }
  }
}
