// When the lanes beat the division. `npm run bench -- "sweep of lanes"` shows both.

import { Code } from "../tables/code";
import { levelsFor } from "./syndromes";

/** Turning syndromes into parity costs the square of their number, which past this outweighs what the lanes save. */
export const MAX_ENCODED_PARITY: u32 = 32;

/**
 * A division takes a load for each byte of the message and for each vector of its row, and transposing a frame to words
 * and back about two more. The lanes take about as long as 100 loads for each level, however short the words are.
 */
export function lanesWin(code: Code, k: u32, count: u32, encoding: bool, interleaved: bool): bool {
  const r = code.rootCount;
  if (!code.points || count < (interleaved && !encoding ? 16 : 32) || (encoding && r > MAX_ENCODED_PARITY))
    return false;
  return k * (((r + 15) >> 4) + (interleaved ? 3 : 1)) >= levelsFor(r) * (encoding ? 130 : 100);
}
