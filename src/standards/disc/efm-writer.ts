// Eight-to-fourteen modulation. A frame is the sync, a word of subcode and 32 words of data, each followed by three
// merging bits. Those keep the run lengths across the join, and steer the signal's mean toward zero.

import { lazy } from "../../support/cache.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { lengthError } from "../../support/errors.js";
import { type Bytes, type ByteSource, readBytes, readWord, type WithBytes } from "../../support/symbols.js";
import {
  FRAME_BITS,
  MAX_FRAMES,
  MERGING_BITS,
  S0,
  S1,
  SECTION_FRAMES,
  SYNC,
  SYNC_BITS,
  WORD_BITS,
  WORDS,
} from "./efm-words.js";

/** The subcode to write beside the frames. */
export interface EFMOptions {
  /** A byte for each frame, with channel P as its highest bit. The first two of each section are ignored. The default is zeros. */
  subcode?: ArrayLike<number>;
  /** The frame, from 0 to 97, in which a section of 98 starts. The default is 0. */
  firstSection?: number;
}

/** The patterns that merging bits join are the symbols' words, and then the frame's sync. */
const SYNC_PATTERN = S1 + 1;
const PATTERNS = SYNC_PATTERN + 1;
/** Where two do equally well, the standard takes one with an edge. */
const MERGES = [0b100, 0b010, 0b001, 0b000];

interface Pattern {
  bits: number;
  length: number;
  /** What it adds to the digital sum value, which counts +1 for each bit on one level and −1 on the other. */
  sum: number;
  /** −1 if it ends on the other level. */
  turn: number;
  /** The lengths of its runs of zeros, with the edges between them. */
  runs: number[];
}

function patternOf(bits: number, length: number): Pattern {
  const digits = bits.toString(2).padStart(length, "0");
  let [sum, turn] = [0, 1];
  for (const digit of digits) sum += turn = digit === "1" ? -turn : turn;
  return { bits, length, sum, turn, runs: digits.split("1").map((zeros) => zeros.length) };
}

/** Whether a join has runs of 2 to 10 zeros, and does not make a false sync, which is two runs of 10 together. */
function mayJoin({ runs: before }: Pattern, { runs: merge }: Pattern, { runs: after }: Pattern): boolean {
  const made = [...merge];
  made[0] += before[before.length - 1];
  made[made.length - 1] += after[0];
  if (made.some((run) => run < 2 || run > 10)) return false;
  // The first and last runs of a pattern belong to other joins.
  const runs = [before.length > 2 ? before[before.length - 2] : 0, ...made, after.length > 2 ? after[1] : 0];
  return !runs.some((run, i) => run === 10 && runs[i + 1] === 10);
}

const tables = /* @__PURE__ */ lazy(() => ({
  patterns: [...WORDS.map((word) => patternOf(word, WORD_BITS)), patternOf(SYNC, SYNC_BITS)],
  merges: MERGES.map((bits) => patternOf(bits, MERGING_BITS)),
  /** For each pair of patterns, a bit for each merge that may join them. It is filled as pairs are met. */
  allowed: new Uint8Array(PATTERNS * PATTERNS),
}));

class Modulator {
  readonly bytes: Bytes;
  readonly #tables = tables();
  #position = 0;
  #previous: number | undefined;
  #sum = 0;
  #level = 1;
  /** The zeros before the first edge of the last pattern, back to the edge before. */
  #lead = 0;

  constructor(frames: number) {
    this.bytes = new Uint8Array(Math.ceil((frames * FRAME_BITS) / 8));
  }

  /** Writes the merging bits that lead to a pattern. */
  mergeInto(next: number): void {
    if (this.#previous === undefined) return;
    const { patterns, merges, allowed } = this.#tables;
    const [before, after] = [patterns[this.#previous], patterns[next]];
    const mask = (allowed[this.#previous * PATTERNS + next] ||= merges.reduce(
      (bits, merge, i) => bits | (Number(mayJoin(before, merge, after)) << i),
      0,
    ));
    // A word with one edge lies between two joins, whose runs make a false sync if both are 10.
    const mayBeTen = before.runs.length > 2 || this.#lead < 10;
    const tail = before.runs[before.runs.length - 1];
    let [best, least] = [merges[0], Infinity];
    for (let i = 0; i < merges.length; i++) {
      const merge = merges[i];
      const size = Math.abs(this.#sum + this.#level * (merge.sum + merge.turn * after.sum));
      const firstRun = tail + merge.runs[0] + (merge.bits ? 0 : after.runs[0]);
      if ((mask >> i) & 1 && size < least && (mayBeTen || firstRun < 10)) [best, least] = [merge, size];
    }
    this.#lead = after.runs[0] + (best.bits ? best.runs[1] : tail + MERGING_BITS);
    this.#write(best);
  }

  add(next: number): void {
    this.mergeInto(next);
    this.#write(this.#tables.patterns[(this.#previous = next)]);
  }

  #write({ bits, length, sum, turn }: Pattern): void {
    let at = this.#position >> 3;
    for (let rest = bits << (32 - length - (this.#position & 7)); rest; rest <<= 8) this.bytes[at++] |= rest >>> 24;
    this.#position += length;
    this.#sum += this.#level * sum;
    this.#level *= turn;
  }
}

/**
 * Turns the frames of {@link encodeCIRC}, 32 bytes each, into channel bits: 588 for each frame, eight in a byte, first bit
 * highest. A 1 is an edge between a pit and a land.
 *
 * @throws RangeError if the frames are not whole, or `subcode` has another length.
 * @example
 * encodeEFM(new Uint8Array(2 * 32)).slice(0, 3); // => [0b10000000, 0b00010000, 0b00000010]
 */
export function encodeEFM(frames: ByteSource, options: WithBytes<EFMOptions, "subcode"> = {}): Bytes {
  const { firstSection = 0 } = checkOptions("encodeEFM", options, ["subcode", "firstSection"]);
  checkInteger("firstSection", firstSection, 0, SECTION_FRAMES - 1);
  const bytes = readBytes("frames", frames);
  if (bytes.length % 32) throw lengthError(`the length of frames must be a multiple of 32, got ${bytes.length}`);
  const count = checkInteger("the number of frames", bytes.length / 32, 0, MAX_FRAMES);
  const subcode = options.subcode === undefined ? undefined : readWord("subcode", options.subcode, count, 256);
  const modulator = new Modulator(count);
  for (let t = 0; t < count; t++) {
    const place = (t + SECTION_FRAMES - firstSection) % SECTION_FRAMES;
    modulator.add(SYNC_PATTERN);
    modulator.add(place < 2 ? S0 + place : (subcode?.[t] ?? 0));
    for (let at = 32 * t; at < 32 * t + 32; at++) modulator.add(bytes[at]);
  }
  modulator.mergeInto(SYNC_PATTERN);
  return modulator.bytes;
}
