// One frame of interleaved words, in place in WORDS. Its byte j belongs to word j mod depth.

import { Code } from "../tables/code";
import { STAGE_BYTES, STAGE_WORDS, WORDS } from "../scratch";
import { decodeGroup, encodeGroup } from "./groups";
import { LANES } from "./syndromes";
import { lanesWin } from "./choice";

/** Whether the other functions here may take such a frame. */
export function takesFrames(code: Code, n: u32, k: u32, depth: u32, encoding: bool): bool {
  const fits = depth <= <u32>STAGE_WORDS && (n + 16) * depth <= <u32>STAGE_BYTES;
  return fits && lanesWin(code, k, depth, encoding, true);
}

export function encodeFrame(code: Code, n: u32, k: u32, depth: u32): void {
  // The last group spills onto the first, so it goes before it.
  for (let end = depth; end;) {
    const first = (end - 1) & -LANES;
    encodeGroup(code, WORDS + first, WORDS + first, depth, n, k, end - first);
    end = first;
  }
}

/** It fills CORRECTIONS. With `erased`, FLAGS has the flags of one word after another. */
export function decodeFrame(code: Code, n: u32, k: u32, depth: u32, erased: bool): void {
  for (let first: u32 = 0; first < depth; first += LANES) {
    decodeGroup(code, WORDS + first, depth, n, k, first, min(LANES, depth - first), erased);
  }
}
