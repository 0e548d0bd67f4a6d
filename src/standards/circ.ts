// The compact disc's cross-interleaved Reed–Solomon code (IEC 60908, ECMA-130).
//
//   samples → delay by 0 or 2 → C2 (28,24) → delay byte j by 4j → C1 (32,28) → delay by 1 or 0 → invert parity

import { range } from "../algebra/integers.js";
import type { BackendOptions } from "../backend/select.js";
import { ReedSolomon } from "../codes/cyclic/reed-solomon.js";
import { checkBoolean, checkInteger, checkOptions, lengthOf, notInRange } from "../support/checks.js";
import { type Bytes, readBytes, readFlags } from "../support/symbols.js";

/** The delay, in frames, through the encoder and the decoder together. */
const LATENCY = 111;
/** Over three hours of sound. */
const MAX_SAMPLES = 2 ** 30;
const INVERTED = [12, 13, 14, 15, 28, 29, 30, 31];
/**
 * The position in a C2 word of each byte of six stereo samples. Even samples precede the parity and odd ones follow it.
 */
const C2_PLACES = [0, 1, 6, 7, 16, 17, 22, 23, 2, 3, 8, 9, 18, 19, 24, 25, 4, 5, 10, 11, 20, 21, 26, 27];

/** Where the bytes of one stage go in the next, as offsets from the start of the frame of the same number. */
class Route {
  readonly latency: number;
  /** From an audio frame's 24 bytes to C2 words. */
  readonly toC2: number[];
  /** From a C2 word's 28 bytes to C1 words. */
  readonly toC1: number[];
  /** From a C1 word's 32 bytes to disc frames. */
  readonly toDisc: number[];

  constructor(delays: boolean) {
    const on = Number(delays);
    this.latency = on * LATENCY;
    this.toC2 = C2_PLACES.map((place) => place + (place < 12 ? on * 2 * 28 : 0));
    this.toC1 = range(0, 28).map((j) => j + on * 4 * j * 32);
    this.toDisc = range(0, 32).map((j) => j + (j % 2 ? 0 : on * 32));
  }
}

/** to[t·toSize + offsets[j]] = from[t·fromSize + j], where that lies within `to`. */
function scatter(from: ArrayLike<number>, to: Bytes, toSize: number, offsets: number[]): Bytes {
  for (let at = 0, base = 0; at < from.length; base += toSize) {
    for (let j = 0; j < offsets.length; j++, at++) if (base + offsets[j] < to.length) to[base + offsets[j]] = from[at];
  }
  return to;
}

/** The inverse of {@link scatter}, for `count` frames. */
function gather(from: Bytes, fromSize: number, offsets: number[], count: number): Bytes {
  const to = new Uint8Array(count * offsets.length);
  for (let at = 0, base = 0; at < to.length; base += fromSize) {
    for (let j = 0; j < offsets.length; j++) to[at++] = from[base + offsets[j]];
  }
  return to;
}

function invertParity(frames: Bytes): Bytes {
  for (let at = 0; at < frames.length; at += 32) for (const j of INVERTED) frames[at + j] ^= 0xff;
  return frames;
}

/** The options that the encoder and the decoder of CIRC share. */
export interface CIRCOptions extends BackendOptions {
  /** False takes out every delay, to show what they are for. No disc is written that way. The default is true. */
  delays?: boolean;
}

function setUp({ delays = true, backend }: CIRCOptions): { route: Route; c1: ReedSolomon; c2: ReedSolomon } {
  const c1 = new ReedSolomon({ n: 32, k: 28, firstRoot: 0, backend });
  return { route: new Route(checkBoolean("delays", delays)), c1, c2: c1.shorten(4) };
}

function readSamples(samples: ArrayLike<number>): Int16Array<ArrayBuffer> {
  const copy = new Int16Array(lengthOf("samples", samples, undefined, MAX_SAMPLES));
  for (let i = 0; i < copy.length; i++) {
    const sample: unknown = samples[i];
    if (typeof sample !== "number" || (sample << 16) >> 16 !== sample)
      throw notInRange(`samples[${i}]`, sample, -32768, 32767);
    copy[i] = sample;
  }
  return copy;
}

/**
 * Turns 16-bit samples, left and right in turn and 12 to a frame, into disc frames of 32 bytes, as they are before EFM
 * and without subcode. Silence comes before and after, and 111 frames more come out than go in.
 */
export function encodeCIRC(samples: ArrayLike<number>, options: CIRCOptions = {}): Bytes {
  const { route, c1, c2 } = setUp(checkOptions("encodeCIRC", options, ["delays", "backend"]));
  const audio = readSamples(samples);
  if (audio.length % 12) throw new RangeError(`the length of samples must be a multiple of 12, got ${audio.length}`);
  const count = audio.length / 12 + route.latency;
  const bytes = new Uint8Array(2 * audio.length).map((_, i) => audio[i >> 1] >> (i & 1 ? 0 : 8));

  // C2's parity is in the middle of its words, so it is found as four erasures.
  const words = scatter(bytes, new Uint8Array(28 * count), 28, route.toC2);
  const erased = new Uint8Array(words.length);
  for (let at = 0; at < erased.length; at += 28) erased.fill(1, at + 12, at + 16);
  const { messages } = c2.decodeMany(words, { erased });
  for (let t = 0; t < count; t++) for (let j = 12; j < 16; j++) words[28 * t + j] = messages[24 * t + j];

  const spread = scatter(words, new Uint8Array(32 * count), 32, route.toC1);
  const encoded = c1.encodeMany(gather(spread, 32, range(0, 28), count));
  return invertParity(scatter(encoded, new Uint8Array(32 * count), 32, route.toDisc));
}

/** How far C1 trusts a word. */
const TRUSTED = 0;
/** Corrected with too little redundancy left to rule out a miscorrection, which happens to one random word in 130. */
const DOUBTFUL = 1;
const FAILED = 2;

/** Corrects the words in place, and returns each word's number of corrections and each byte's level of trust. */
function decodeC1(code: ReedSolomon, words: Bytes, erased: Bytes | undefined): [Int32Array, Bytes] {
  const { messages, corrections } = code.decodeMany(words, { erased });
  const trust = new Uint8Array(words.length);
  corrections.forEach((changes, t) => {
    const erasures = erased ? range(0, 32).filter((j) => erased[32 * t + j]) : [];
    if (!changes && !erasures.length) return;
    const changed = erasures.length
      ? code.tryDecode(words.subarray(32 * t, 32 * t + 32), { erasures })?.positions
      : undefined;
    const errors = changed?.filter((j) => !erasures.includes(j)).length ?? changes;
    trust.fill(changes < 0 ? FAILED : 2 * errors + erasures.length > 2 ? DOUBTFUL : TRUSTED, 32 * t, 32 * t + 32);
    words.set(messages.subarray(28 * t, 28 * t + 28), 32 * t);
  });
  return [corrections, trust];
}

/**
 * Corrects one C2 word in place and returns the changes, or −1. It erases every flagged byte if there are at most four.
 * Otherwise it erases fewer, so that what is left of the redundancy has to confirm the result.
 */
function correctC2(code: ReedSolomon, word: Bytes, trust: Bytes): number {
  const flagged = range(0, 28).filter((j) => trust[j]);
  const failed = flagged.filter((j) => trust[j] === FAILED);
  const erasures = flagged.length <= 4 ? flagged : failed.length <= 3 ? failed : [];
  const decoded = code.tryDecode(word, { erasures });
  if (!decoded) return -1;
  const guessed = decoded.positions.filter((j) => !erasures.includes(j));
  if (flagged.length > 4 && (guessed.length > 1 || guessed.some((j) => !trust[j]))) return -1;
  word.set(decoded.codeword);
  return decoded.positions.length;
}

/** The options of `encodeCIRC`, and which bytes were unreadable. */
export interface CIRCDecodeOptions extends CIRCOptions {
  /** One flag for each byte of the frames, true or non-zero where the demodulator could not read it. */
  erased?: ArrayLike<number | boolean>;
}

/**
 * The decoded samples, and what each of the two decoders did. Word t of C1 starts in disc frame t, and word t of C2
 * starts in word t of C1.
 */
export interface CIRCDecoded {
  /** Left and right in turn: 12 for each frame past the first 111. */
  samples: Int16Array<ArrayBuffer>;
  /** 1 for each sample that may be wrong. */
  flags: Bytes;
  /** For each C1 word, the bytes changed, or −1 where it failed. */
  c1: Int32Array;
  /** For each C2 word, the bytes that C1 flagged: those from a C1 word that failed or may have been miscorrected. */
  c2Erasures: Bytes;
  /** For each C2 word, the bytes changed, or −1 where it failed. */
  c2: Int32Array;
}

/**
 * The inverse of {@link encodeCIRC}. A burst of up to 15 frames is repaired, and what stays lost is flagged. To decode
 * a disc in parts, start each part 111 frames before the end of the last.
 */
export function decodeCIRC(frames: ArrayLike<number>, options: CIRCDecodeOptions = {}): CIRCDecoded {
  const { route, c1, c2 } = setUp(checkOptions("decodeCIRC", options, ["erased", "delays", "backend"]));
  const disc = invertParity(new Uint8Array(readBytes("frames", frames)));
  if (disc.length % 32) throw new RangeError(`the length of frames must be a multiple of 32, got ${disc.length}`);
  const count = checkInteger("the number of frames", disc.length / 32, route.latency) - route.latency;
  const unread = options.erased === undefined ? undefined : readFlags("erased", options.erased, disc.length, "frames");
  const [c1Count, c2Count] = route.latency ? [count + 110, count + 2] : [count, count];

  const c1Words = gather(disc, 32, route.toDisc, c1Count);
  const erased = unread && gather(unread, 32, route.toDisc, c1Count);
  const [c1Changes, c1Trust] = decodeC1(c1, c1Words, erased);

  const [words, trust] = [c1Words, c1Trust].map((bytes) => gather(bytes, 32, route.toC1, c2Count));
  const c2Changes = c2.decodeMany(words).corrections;
  const c2Erasures = new Uint8Array(c2Count);
  trust.forEach((flag, i) => flag && c2Erasures[Math.floor(i / 28)]++);
  for (let t = 0; t < c2Count; t++) {
    const flags = trust.subarray(28 * t, 28 * t + 28);
    c2Changes[t] &&= correctC2(c2, words.subarray(28 * t, 28 * t + 28), flags);
    // A failure with at most four flagged bytes proves an error in an unflagged one, so then all bytes are flagged.
    if (c2Changes[t] >= 0 || c2Erasures[t] <= 4) flags.fill(c2Changes[t] < 0 ? FAILED : TRUSTED);
  }

  const [bytes, lost] = [words, trust].map((stage) => gather(stage, 28, route.toC2, count));
  return {
    samples: new Int16Array(12 * count).map((_, i) => (bytes[2 * i] << 8) | bytes[2 * i + 1]),
    flags: new Uint8Array(12 * count).map((_, i) => Number(lost[2 * i] + lost[2 * i + 1] > 0)),
    c1: c1Changes,
    c2Erasures,
    c2: c2Changes,
  };
}

/**
 * Replaces flagged stereo samples by linear interpolation between the unflagged ones of the same channel. At either end
 * it repeats the nearest unflagged sample.
 */
export function concealSamples(
  samples: ArrayLike<number>,
  flags: ArrayLike<number | boolean>,
): Int16Array<ArrayBuffer> {
  const audio = readSamples(samples);
  const lost = readFlags("flags", flags, audio.length, "samples");
  for (let start = 0; start < audio.length; start++) {
    if (!lost[start] || (start >= 2 && lost[start - 2])) continue;
    let end = start;
    while (end < audio.length && lost[end]) end += 2;
    const after = audio.at(end);
    const from = start >= 2 ? audio[start - 2] : (after ?? 0);
    for (let i = start; i < end; i += 2)
      audio[i] = Math.round(from + (((after ?? from) - from) * (i - start + 2)) / (end - start + 2));
  }
  return audio;
}
