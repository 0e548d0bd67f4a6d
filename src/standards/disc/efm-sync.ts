// Finds the frames in channel bits. The code's delays count frames, so one too many or too few spoils the 111 after it.
// Two clocks keep the count across a scratch: the number of bits, and the subcode's sync in every 98th frame.

import { mod } from "../../algebra/integers.js";
import { lazy } from "../../support/cache.js";
import type { Bytes } from "../../support/symbols.js";
import { FRAME_BITS, MERGING_BITS, S0, S1, SECTION_FRAMES, SYNC, SYNC_BITS, WORDS, WORD_BITS } from "./efm-words.js";

/** The symbol of each 14 bits, or −1 where they are no word. */
export const symbolTable = /* @__PURE__ */ lazy(() => {
  const symbols = new Int16Array(1 << WORD_BITS).fill(-1);
  WORDS.forEach((word, symbol) => (symbols[word] = symbol));
  return symbols;
});

/** Word j of the frame that starts at a bit, where word 0 is the subcode's. */
export function wordAt(bits: Bytes, start: number, j: number): number {
  const position = start + SYNC_BITS + MERGING_BITS + j * (WORD_BITS + MERGING_BITS);
  const at = position >> 3;
  return (((bits[at] << 24) | (bits[at + 1] << 16) | (bits[at + 2] << 8)) << (position & 7)) >>> (32 - WORD_BITS);
}

function countUnreadable(bits: Bytes, start: number): number {
  const symbols = symbolTable();
  let count = 0;
  for (let j = 0; j <= 32; j++) if (symbols[wordAt(bits, start, j)] < 0) count++;
  return count;
}

/** Damage can make the pattern by chance, so a sync counts if another lies a frame away, or its frame is readable. */
function findSyncs(bits: Bytes): number[] {
  const found: number[] = [];
  for (let at = 0, window = 0; at < bits.length; at++) {
    window = (window << 8) | bits[at];
    // Wherever the pattern ends in this byte, these bits are among its zeros.
    if (window & 0x00700e00) continue;
    for (let after = 7; after >= 0; after--) {
      const start = 8 * at + 8 - after - SYNC_BITS;
      if (((window >>> after) & 0xffffff) === SYNC && start >= 0) found.push(start);
    }
  }
  return found.filter(
    (start, i) =>
      start - found[i - 1] === FRAME_BITS || found[i + 1] - start === FRAME_BITS || countUnreadable(bits, start) <= 2,
  );
}

/** Whether the C1 word that starts in a frame sums to zero, as it must. Its even bytes lie in the next frame. */
function sumsToZero(bits: Bytes, start: number): boolean {
  const symbols = symbolTable();
  let sum = 0;
  for (let j = 0; j < 32; j++) sum ^= symbols[wordAt(bits, j % 2 ? start : start + FRAME_BITS, j + 1)];
  return !sum;
}

/** The frames from one sync up to the next. */
interface Gap {
  start: number;
  end: number;
  count: number;
}

/** How likely it is that a gap has the wrong count: most if it is not whole frames, and then by its damage. */
function doubtOf(bits: Bytes, { start, end, count }: Gap): number {
  const length = end - start;
  if (length % FRAME_BITS) return FRAME_BITS + Math.abs(length - FRAME_BITS);
  return count - 1 + countUnreadable(bits, start) + Number(!sumsToZero(bits, start));
}

/** Where two sections do not start 98 frames apart, the most doubtful gap between them takes up the difference. */
function recount(bits: Bytes, gaps: Gap[]): void {
  const symbols = symbolTable();
  let [from, frames] = [-1, 0];
  gaps.forEach((gap, i) => {
    if (symbols[wordAt(bits, gap.start, 0)] === S0 && symbols[wordAt(bits, gap.start + FRAME_BITS, 0)] === S1) {
      const missing = mod(-frames, SECTION_FRAMES);
      if (from >= 0 && missing) {
        const suspect = gaps.slice(from, i).reduce((a, b) => (doubtOf(bits, b) > doubtOf(bits, a) ? b : a));
        const surplus = SECTION_FRAMES - missing;
        if (doubtOf(bits, suspect)) suspect.count += surplus < missing && surplus <= suspect.count ? -surplus : missing;
      }
      [from, frames] = [i, 0];
    }
    frames += gap.count;
  });
}

/** The bit at which each frame starts, or −1 for a frame that is missing. */
export function findFrames(bits: Bytes): number[] {
  const syncs = findSyncs(bits);
  if (!syncs.length) return [];
  const gaps = syncs
    .slice(1)
    .map((end, i) => ({ start: syncs[i], end, count: Math.round((end - syncs[i]) / FRAME_BITS) }));
  recount(bits, gaps);

  const starts: number[] = [];
  for (let start = syncs[0] % FRAME_BITS; start < syncs[0]; start += FRAME_BITS) starts.push(start);
  for (const { start, end, count } of gaps) {
    const room = Math.ceil((end - start) / FRAME_BITS);
    for (let i = 0; i < count; i++) {
      // A frame before the slip is in step with the sync before it, and one after the slip with the next.
      const [early, late] = [
        i < room ? start + i * FRAME_BITS : -1,
        Math.max(-1, count - i <= room ? end - (count - i) * FRAME_BITS : -1),
      ];
      const isLate =
        early !== late && (early < 0 || (late >= 0 && countUnreadable(bits, late) < countUnreadable(bits, early)));
      starts.push(isLate ? late : early);
    }
  }
  const lastStart = 8 * bits.length - FRAME_BITS + MERGING_BITS;
  for (let start = syncs[syncs.length - 1]; start <= lastStart; start += FRAME_BITS) starts.push(start);
  return starts;
}
