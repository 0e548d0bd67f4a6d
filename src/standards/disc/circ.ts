// The compact disc's cross-interleaved Reed–Solomon code (IEC 60908, ECMA-130).
//
//   samples → delay by 0 or 2 → C2 (28,24) → delay byte j by 4j → C1 (32,28) → delay by 1 or 0 → invert parity

import { range } from "../../algebra/integers.js";
import { correctorOf } from "../../backend/engine/staged.js";
import { type Gathering, type MapsEngine, mapsEngine } from "../../backend/maps/index.js";
import type { BackendOptions } from "../../backend/runtime/choice.js";
import { engineOf } from "../../codes/core/codec.js";
import { ReedSolomon } from "../../codes/cyclic/reed-solomon.js";
import { checkBoolean, checkInteger, checkOptions, lengthOf, notInRange } from "../../support/checks.js";
import { lengthError } from "../../support/errors.js";
import { type Bytes, type ByteSource, readBytes, readFlags } from "../../support/symbols.js";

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
function gather(engine: MapsEngine, from: Bytes, count: number, gathering: Gathering): Bytes {
  const to = new Uint8Array(count * gathering.offsets.length);
  engine.gather(from, to, gathering);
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

function setUp({ delays = true, backend }: CIRCOptions): {
  route: Route;
  c1: ReedSolomon;
  c2: ReedSolomon;
  maps: MapsEngine;
} {
  const c1 = new ReedSolomon({ n: 32, k: 28, firstRoot: 0, backend });
  return { route: new Route(checkBoolean("delays", delays)), c1, c2: c1.shorten(4), maps: mapsEngine(backend) };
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
 *
 * @throws RangeError if the samples are not whole frames of 16-bit integers.
 * @example
 * encodeCIRC(new Int16Array(12)).length / 32; // => 112
 */
export function encodeCIRC(samples: ArrayLike<number>, options: CIRCOptions = {}): Bytes {
  const { route, c1, c2, maps } = setUp(checkOptions("encodeCIRC", options, ["delays", "backend"]));
  const audio = readSamples(samples);
  if (audio.length % 12) throw lengthError(`the length of samples must be a multiple of 12, got ${audio.length}`);
  const count = audio.length / 12 + route.latency;
  const bytes = new Uint8Array(2 * audio.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = audio[i >> 1] >> (i & 1 ? 0 : 8);

  // C2's parity is in the middle of its words, so it is found as four erasures.
  const words = scatter(bytes, new Uint8Array(28 * count), 28, route.toC2);
  const erased = new Uint8Array(words.length);
  for (let at = 0; at < erased.length; at += 28) erased.fill(1, at + 12, at + 16);
  const { messages } = c2.decodeMany(words, { erased });
  for (let t = 0; t < count; t++) for (let j = 12; j < 16; j++) words[28 * t + j] = messages[24 * t + j];

  const spread = scatter(words, new Uint8Array(32 * count), 32, route.toC1);
  const encoded = c1.encodeMany(gather(maps, spread, count, { stride: 32, offsets: range(0, 28) }));
  return invertParity(scatter(encoded, new Uint8Array(32 * count), 32, route.toDisc));
}

// How far C1 distrusts a word, where 0 is not at all.
/** Corrected with too little redundancy left to rule out a miscorrection, which happens to one random word in 130. */
const DOUBTFUL = 1;
const FAILED = 2;

/** The words as repaired, and the number of changes to each or −1. Without erasures it repairs them in place. */
function repairAll(code: ReedSolomon, words: Bytes, erased: Bytes | undefined): [Bytes, Int32Array] {
  const repaired = erased ? words.slice() : words;
  const corrections = new Int32Array(words.length / code.n);
  correctorOf(engineOf(code))(repaired, erased, corrections);
  return [repaired, corrections];
}

/** Each byte's level of trust after C1, or nothing if all are trusted. */
function trustAfterC1(
  words: Bytes,
  erased: Bytes | undefined,
  repaired: Bytes,
  corrections: Int32Array,
): Bytes | undefined {
  let trust: Bytes | undefined;
  for (let t = 0; t < corrections.length; t++) {
    // 2e + s. An erasure weighs 1, whether or not it was changed.
    let weight = 2 * corrections[t];
    if (erased)
      for (let at = 32 * t; at < 32 * t + 32; at++) if (erased[at]) weight += words[at] === repaired[at] ? 1 : -1;
    if (corrections[t] >= 0 && weight <= 2) continue;
    (trust ??= new Uint8Array(words.length)).fill(corrections[t] < 0 ? FAILED : DOUBTFUL, 32 * t, 32 * t + 32);
  }
  return trust;
}

/**
 * The erasures of C2, with the number of flagged bytes of each word in `counts`. A word has every flagged byte erased if
 * there are at most four. Otherwise it has fewer, so that what is left of the redundancy has to confirm the result.
 */
function erasuresOfC2(trust: Bytes, counts: Bytes): Bytes {
  const erased = new Uint8Array(trust.length);
  for (let t = 0; t < counts.length; t++) {
    let failed = 0;
    for (let at = 28 * t; at < 28 * t + 28; at++) {
      if (!trust[at]) continue;
      counts[t]++;
      if (trust[at] === FAILED) failed++;
    }
    if (!counts[t] || failed > 4) continue;
    const least = counts[t] <= 4 ? DOUBTFUL : failed <= 3 ? FAILED : Infinity;
    for (let at = 28 * t; at < 28 * t + 28; at++) erased[at] = Number(trust[at] >= least);
  }
  return erased;
}

/** Decodes C2. `lost` flags the bytes that may still be wrong, and is absent if there are none. */
function decodeC2(
  code: ReedSolomon,
  words: Bytes,
  trust: Bytes | undefined,
): { repaired: Bytes; corrections: Int32Array; counts: Bytes; lost?: Bytes } {
  const counts = new Uint8Array(words.length / 28);
  const erased = trust && erasuresOfC2(trust, counts);
  const [repaired, corrections] = repairAll(code, words, erased);
  let lost: Bytes | undefined;
  for (let t = 0; t < corrections.length; t++) {
    if (corrections[t] >= 0 && counts[t] <= 4) continue;
    const [start, end] = [28 * t, 28 * t + 28];
    const flags = counts[t] > 4 ? trust?.subarray(start, end) : undefined;
    if (flags && corrections[t] >= 0) {
      // With more flags than erasures, it may change one more byte, and only one that was flagged.
      const guessed = range(0, corrections[t] && 28).filter(
        (j) => words[start + j] !== repaired[start + j] && !erased?.[start + j],
      );
      if (guessed.length <= 1 && guessed.every((j) => flags[j])) continue;
      repaired.set(words.subarray(start, end), start);
      corrections[t] = -1;
    }
    lost ??= new Uint8Array(words.length);
    // A failure with at most four flagged bytes proves an error in an unflagged one, so then all bytes are flagged.
    if (flags) lost.set(flags, start);
    else lost.fill(FAILED, start, end);
  }
  return { repaired, corrections, counts, lost };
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
 *
 * @throws RangeError if the frames are not whole, or fewer than 111.
 * @example
 * const frames = encodeCIRC(new Int16Array(12 * 100).fill(7));
 * decodeCIRC(frames.fill(0x55, 32 * 60, 32 * 75)).samples.every((sample) => sample === 7); // => true
 */
export function decodeCIRC(frames: ByteSource, options: CIRCDecodeOptions = {}): CIRCDecoded {
  const { route, c1, c2, maps } = setUp(checkOptions("decodeCIRC", options, ["erased", "delays", "backend"]));
  const disc = readBytes("frames", frames);
  if (disc.length % 32) throw lengthError(`the length of frames must be a multiple of 32, got ${disc.length}`);
  const count = checkInteger("the number of frames", disc.length / 32, route.latency) - route.latency;
  const unread = options.erased === undefined ? undefined : readFlags("erased", options.erased, disc.length, "frames");
  const [c1Count, c2Count] = route.latency ? [count + 110, count + 2] : [count, count];

  const fromDisc = { stride: 32, offsets: route.toDisc };
  const masks = range(0, 32).map((j) => (INVERTED.includes(j) ? 0xff : 0));
  const c1Words = gather(maps, disc, c1Count, { ...fromDisc, masks });
  const erased = unread && gather(maps, unread, c1Count, fromDisc);
  const [c1Repaired, c1Changes] = repairAll(c1, c1Words, erased);
  const trust = trustAfterC1(c1Words, erased, c1Repaired, c1Changes);

  const toC2 = (bytes: Bytes): Bytes => gather(maps, bytes, c2Count, { stride: 32, offsets: route.toC1 });
  const { repaired, corrections, counts, lost } = decodeC2(c2, toC2(c1Repaired), trust && toC2(trust));

  // A sample's high byte comes first on the disc, and second in the memory of nearly every machine.
  const swap = new Uint8Array(Uint16Array.of(1).buffer)[0];
  const toSamples = (bytes: Bytes): Int16Array<ArrayBuffer> =>
    new Int16Array(
      gather(maps, bytes, count, { stride: 28, offsets: route.toC2.map((_, j) => route.toC2[j ^ swap]) }).buffer,
    );
  const flags = new Uint8Array(12 * count);
  if (lost) toSamples(lost).forEach((pair, i) => (flags[i] = Number(pair !== 0)));
  return { samples: toSamples(repaired), flags, c1: c1Changes, c2Erasures: counts, c2: corrections };
}

/**
 * Replaces flagged stereo samples by linear interpolation between the unflagged ones of the same channel. At either end
 * it repeats the nearest unflagged sample.
 *
 * @throws RangeError if there is not one flag for each sample.
 * @example
 * concealSamples([10, 0, 99, 0, 30, 0], [0, 0, 1, 0, 0, 0]); // => [10, 0, 20, 0, 30, 0]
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
