// Decodes frames again with their boundaries moved, to find the size of a slip.

import type { FrameCodec } from "../core/frames.js";
import type { RecentBytes } from "./recent-bytes.js";

/**
 * The frames in a trial, which decodes them again with their boundaries moved. Ordinary errors at the edges of constant
 * data can make a frame decode better when moved, but not three in a row as clearly as a slip does.
 */
export const TRIAL_FRAMES = 3;
/** Slips of up to this many bytes are tried under any code. */
const MIN_REACH = 16;

/** The largest slip that can leave some word of a frame decodable, in bytes. It is a multiple of the depth. */
function reachOf({ depth, frameBytes, isCyclic, code, together }: FrameCodec): number {
  const steps = Math.max(
    Math.ceil(MIN_REACH / depth),
    isCyclic ? (together && depth > 1 ? code.designDistance : code.t + 1) : 1,
  );
  return depth * Math.min(steps, Math.floor(frameBytes / depth / 2));
}

/**
 * The corrections that a frame needs when it is moved by each number of bytes from −reach to reach. A word that fails
 * counts as 2t + 1, the distance between codewords.
 */
function costsOf(codec: FrameCodec, input: RecentBytes, frame: number, reach: number): Float64Array {
  const { depth, frameBytes, dataBytes, code } = codec;
  const bytes = input.read(frame * frameBytes - reach, (frame + 1) * frameBytes + reach);
  // A frame that is moved by s bytes is the words that start at s, s + 1, … s + depth − 1. So each is decoded once.
  const counts = new Int32Array(2 * reach + depth);
  const data = new Uint8Array(dataBytes);
  for (let at = 0; at <= 2 * reach; at += depth) {
    codec.decode(bytes.subarray(at, at + frameBytes), undefined, data, counts.subarray(at, at + depth));
  }
  const costs = new Float64Array(2 * reach + 1);
  const costOf = (word: number): number => (counts[word] < 0 ? 2 * code.t + 1 : counts[word]);
  for (let word = 0; word < depth; word++) costs[0] += costOf(word);
  for (let s = 1; s < costs.length; s++) costs[s] = costs[s - 1] - costOf(s - 1) + costOf(s - 1 + depth);
  return costs;
}

/** Of some shifts, the one that leaves the least to correct in all the frames. A tie goes to the smaller. */
function cheapest(shifts: number[], frames: Float64Array[], reach: number): number | undefined {
  const total = (shift: number): number => frames.reduce((sum, costs) => sum + costs[reach + shift], 0);
  let best: number | undefined;
  for (const shift of shifts) {
    if (best === undefined || (total(shift) - total(best) || Math.abs(shift) - Math.abs(best)) < 0) best = shift;
  }
  return best;
}

/** The shift of a given sign under which the frames from `first` up to `end` need the fewest corrections. */
export function bestShift(
  codec: FrameCodec,
  input: RecentBytes,
  first: number,
  end: number,
  sign: number,
): number | undefined {
  const reach = reachOf(codec);
  const frames = Array.from({ length: Math.max(0, end - first) }, (_, i) => costsOf(codec, input, first + i, reach));
  return cheapest(
    Array.from({ length: reach }, (_, i) => sign * (i + 1)),
    frames,
    reach,
  );
}

/**
 * The best shift, if any, under which each of three frames needs few corrections, and fewer than it does in place. Two
 * must need far fewer, since a frame that is out of step may pass by chance.
 */
export function provenShift(codec: FrameCodec, input: RecentBytes, first: number): number | undefined {
  const reach = reachOf(codec);
  const { depth, code } = codec;
  const gain = (costs: Float64Array, shift: number): number => costs[reach] - costs[reach + shift];
  let shifts = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  const frames: Float64Array[] = [];
  while (shifts.length && frames.length < TRIAL_FRAMES) {
    const costs = costsOf(codec, input, first + frames.length, reach);
    frames.push(costs);
    shifts = shifts.filter((shift) => gain(costs, shift) > 0 && 2 * costs[reach + shift] <= depth * code.t);
  }
  // A shift spoils one word for each of its bytes, up to all of them.
  const isProven = (shift: number): boolean =>
    frames.filter((costs) => 2 * gain(costs, shift) > Math.min(Math.abs(shift), depth) * code.t).length >= 2;
  return cheapest(shifts.filter(isProven), frames, reach);
}
