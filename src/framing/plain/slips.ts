// Finds the slips of a stream of frames: bytes inserted or deleted, after which every frame is read out of step.
//
// Under a cyclic code such a frame is a rotated codeword but for its edge, so it is "repaired" to wrong data. After an
// insertion of s bytes, each frame's first s bytes are corrected to the first s bytes received for the next frame:
//
//   sent       | a0 a1 a2 a3 | b0 b1 b2 b3 | c0 …
//   received   | x  a0 a1 a2 | a3 b0 b1 b2 | b3 …
//   repaired   | a3 a0 a1 a2 | b3 b0 b1 b2 | …
//
// After a deletion the last bytes are corrected to the last bytes of the frame before. Ordinary errors do that only by
// chance, so watching each frame's first byte (its head) and last byte (its tail) gathers evidence of a slip. Under a
// shortened or a weak code the frames fail or are miscorrected instead, and several such frames in a row are decoded
// again with their boundaries moved, in realign.ts.

import type { Bytes } from "../../support/symbols.js";
import type { FrameCodec } from "../core/frames.js";
import { Note } from "../core/framing.js";
import type { Slip } from "../core/outcomes.js";
import { TRIAL_FRAMES, bestShift, provenShift } from "./realign.js";
import { RecentBytes } from "./recent-bytes.js";

/**
 * The evidence, in bits, that proves a slip at any frame. Ordinary errors give e bits with a probability of about 2⁻ᵉ.
 */
const EVIDENCE = 48;
/** Less is needed at the end of the input, which is tested only once, and less again if a frame has failed anyway. */
const EVIDENCE_AT_END = 24;
const EVIDENCE_AFTER_FAILURE = 16;
/**
 * At most this many frames in a row fit both the expected and the shifted boundaries by chance. More than that are
 * taken to start with a header that all frames share.
 */
const MAX_CHANCE_FITS = 2;
/** The frames that are kept for a trial: those tried, and one on each side. */
const KEPT_FRAMES = TRIAL_FRAMES + 2;
/**
 * The gap between unsuccessful trials grows up to this many frames, so that hopeless data is not decoded many times.
 */
const MAX_TRIAL_GAP = 4096;

/** The evidence of a slip at one edge of the frames. */
class Edge {
  /** The first frame that may be out of step. */
  since = 0;
  evidence = 0;
  /** Whether a frame has failed from `since` on. */
  hasFailure = false;
  /** The bytes that gave the evidence. */
  #values: number[] = [];
  #fits = 0;

  /** The frame is in step, and so are those before it. */
  clear(frame: number): void {
    this.since = frame + 1;
    this.#fits = 0;
    this.hasFailure = false;
    if (this.evidence) this.#weigh(-Infinity);
  }

  /** The edge was corrected, and `matchesNeighbour` tells whether to the adjacent frame's byte, as after a slip. */
  corrected(byte: number, matchesNeighbour: boolean): void {
    this.#fits = 0;
    // Data of few values would match by chance, so a value that has been seen counts for little.
    this.#weigh(!matchesNeighbour ? -8 : this.#values.includes(byte) ? 1 : 8);
    if (matchesNeighbour && !this.#values.includes(byte)) this.#values.push(byte);
  }

  /** The edge needed no correction, and would need none if the boundary were moved. */
  fitsBoth(frame: number): void {
    if (++this.#fits <= MAX_CHANCE_FITS || this.evidence > 8) return;
    this.since = frame + 1 - MAX_CHANCE_FITS;
    this.hasFailure = false;
  }

  #weigh(bits: number): void {
    if (this.evidence && this.evidence + bits <= 0) this.#values = [];
    this.evidence = Math.max(0, this.evidence + bits);
  }
}

export class SlipWatch {
  /** The first slip, once it is found. */
  slip: Slip | undefined;
  readonly #codec: FrameCodec;
  /** An insertion shows at the frames' heads, and a deletion at their tails. */
  readonly #head = new Edge();
  readonly #tail = new Edge();
  /** The frames seen. */
  #count = 0;
  /** The last frame's kind of note, its first byte as received and as repaired, and its last byte as received. */
  #kind = 0;
  #first = -1;
  #repairedFirst = -1;
  #last = -1;
  /**
   * The number of consecutive whole frames with a non-zero note, counted from one that failed or was `Note.doubtful`.
   */
  #suspectFrames = 0;
  #nextTrial = 0;
  #trialGap = KEPT_FRAMES;
  #isLastShort = false;
  readonly #recent: RecentBytes;

  constructor(codec: FrameCodec) {
    this.#codec = codec;
    this.#recent = new RecentBytes(KEPT_FRAMES * codec.frameBytes, codec.fill);
  }

  /** Takes the next span of frames. The last span must stay unchanged until `finish`. */
  take(encoded: Bytes, notes: Int32Array, isLast: boolean): void {
    if (this.slip) return;
    const { frameBytes } = this.#codec;
    this.#recent.lend(encoded);
    const whole = Math.floor(encoded.length / frameBytes);
    for (let i = 0; i < whole; i++) {
      const first = i;
      while (i < whole && !notes[i]) i++;
      if (i > first) this.#passIntact(encoded, first, i);
      if (i === whole) break;
      this.#step(encoded, i, notes[i]);
      if (this.#suspectFrames || this.#kind >= Note.doubtful) this.#suspectFrames++;
      const isSuspect = this.#head.evidence >= EVIDENCE || this.#tail.evidence >= EVIDENCE;
      if (isSuspect ? this.#measure(this.#count - 1) : this.#suspectFrames >= KEPT_FRAMES && this.#tryIfDue()) return;
    }
    this.#isLastShort = whole < notes.length;
    if (this.#isLastShort) this.#step(encoded, whole, notes[whole]);
    // A remainder too short to be a frame still gives the byte that follows the last frame.
    else if (whole * frameBytes < encoded.length) this.#closeHead(encoded[whole * frameBytes], -1);
    if (!isLast) this.#recent.keep();
  }

  /** No more frames will come. */
  finish(): void {
    if (this.slip) return;
    // Before a short frame's first byte comes fill, so that is what an insertion is corrected to.
    if (this.#isLastShort) this.#closeHead(this.#codec.fill, -1);
    const whole = this.#count - Number(this.#isLastShort);
    const { evidence, hasFailure } = this.#likelier();
    if (evidence >= (hasFailure ? EVIDENCE_AFTER_FAILURE : EVIDENCE_AT_END)) this.#measure(whole);
    else if (this.#suspectFrames >= TRIAL_FRAMES) this.#try(whole);
  }

  /**
   * Takes frames whose note is 0. Two adjacent ones that differ in both their first and their last bytes are in step,
   * and so is every frame before them, so the earlier frames are skipped.
   */
  #passIntact(encoded: Bytes, first: number, end: number): void {
    const { frameBytes } = this.#codec;
    let from = end - 2;
    for (let at = from * frameBytes; from > first; from--, at -= frameBytes) {
      const next = at + frameBytes;
      if (encoded[at] !== encoded[next] && encoded[next - 1] !== encoded[next + frameBytes - 1]) break;
    }
    from = Math.max(from, first);
    this.#count += from - first;
    for (let i = from; i < end; i++) this.#step(encoded, i, 0);
    this.#suspectFrames = 0;
  }

  #step(encoded: Bytes, index: number, note: number): void {
    const { frameBytes } = this.#codec;
    const kind = note & 0xff;
    const first = encoded[index * frameBytes];
    const end = (index + 1) * frameBytes;
    const last = encoded[Math.min(encoded.length, end) - 1];
    const repairedLast = note ? note >> 16 : last;
    const frame = this.#count;
    this.#closeHead(first, last);
    // A short frame ends where the input does, so its tail is in step whatever came before.
    if (end <= encoded.length) {
      // The frame before may have lost its own first bytes, unseen if they equal those that took their place.
      if (repairedLast === this.#last && frame === this.#tail.since && kind !== Note.failed) this.#tail.since--;
      this.#judge(this.#tail, frame, kind, last, repairedLast, this.#last, first === this.#first);
    }
    this.#count++;
    this.#kind = kind;
    this.#first = first;
    this.#repairedFirst = note ? (note >> 8) & 0xff : first;
    this.#last = last;
  }

  /** Judges the head of the last frame, now that the first and last byte of the next are known. */
  #closeHead(nextFirst: number, nextLast: number): void {
    if (!this.#count) return;
    const repeats = nextLast === this.#last;
    this.#judge(this.#head, this.#count - 1, this.#kind, this.#first, this.#repairedFirst, nextFirst, repeats);
  }

  /** `repeats` tells whether the frame's other edge equals its neighbour's too, as in constant data. */
  #judge(
    edge: Edge,
    frame: number,
    kind: number,
    received: number,
    repaired: number,
    neighbour: number,
    repeats: boolean,
  ): void {
    const { isCyclic, fill } = this.#codec;
    // A frame of a shortened code can be out of step and pass only if what it lacks is fill.
    const matchesNeighbour = repaired === neighbour && (isCyclic || repaired === fill);
    if (kind === Note.failed) edge.hasFailure = true;
    else if (repaired !== received) edge.corrected(repaired, matchesNeighbour);
    else if (kind === Note.doubtful) edge.corrected(repaired, false);
    else if (!matchesNeighbour) edge.clear(frame);
    else if (!repeats) edge.fitsBoth(frame);
  }

  #likelier(): Edge {
    return this.#head.evidence >= this.#tail.evidence ? this.#head : this.#tail;
  }

  /** Finds the size of a slip that the evidence has shown, from the frames before frame `end`. */
  #measure(end: number): boolean {
    const edge = this.#likelier();
    const first = Math.max(edge.since, end - TRIAL_FRAMES);
    return this.#found(bestShift(this.#codec, this.#recent, first, end, edge === this.#head ? 1 : -1));
  }

  #tryIfDue(): boolean {
    if (this.#count < this.#nextTrial) return false;
    this.#nextTrial = this.#count + this.#trialGap;
    this.#trialGap = Math.min(4 * this.#trialGap, MAX_TRIAL_GAP);
    return this.#try(this.#count - 1);
  }

  /** Tries the frames before frame `end` with their boundaries moved. */
  #try(end: number): boolean {
    return this.#found(provenShift(this.#codec, this.#recent, end - TRIAL_FRAMES));
  }

  #found(size: number | undefined): boolean {
    if (size === undefined) return false;
    const { since } = size > 0 ? this.#head : this.#tail;
    this.slip = { offset: Math.min(since, this.#count - 1) * this.#codec.frameBytes, size };
    return true;
  }
}
