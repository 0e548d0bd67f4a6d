// From the symbols of one codeblock to its bytes, as often as feedback asks.

import { MAX_PRIOR, type PriorKind, type TrellisSearch } from "../../backend/viterbi/index.js";
import { Random } from "../../channels/random.js";
import { registerOf } from "../../codes/convolutional/convolutional-code.js";
import { BitMap } from "../../codes/core/bit-map.js";
import { cheapestEnd, loadRatios } from "../../soft/viterbi/paths.js";
import { lazy } from "../../support/cache.js";
import { type Ratios, quantise } from "../../support/ratios.js";
import type { Bytes } from "../../support/symbols.js";
import { type EncoderState, type Link, type Modulation, innerCodeOf } from "./link.js";

/** A codeblock as it was sent, still randomised. */
export interface Pass {
  bytes: Bytes;
  /** The sum of |ratio| over the symbols that it overrules, in units of the signal's amplitude. */
  cost: number;
}

/** The bytes of a codeblock that are known, as they were sent. */
export interface Pins {
  bytes: Uint8Array;
  /** A flag for each byte. */
  isKnown: Uint8Array;
}

/** How good the signal of a frame is. */
export interface SignalQuality {
  /** The energy of a symbol over the noise's density, in decibels, up to 40. */
  esN0: number;
  /** The share of its symbols that had the wrong sign. */
  symbolErrorRate: number;
}

/** Viterbi's search goes this many steps past the codeblock, so that its last bits are as safe as the others. */
export const STEPS_AFTER = 32;
/** The symbols from which the signal and the noise are estimated. */
const ESTIMATED_SYMBOLS = 512;
/** The deviation of the noise that is added for a sample, in amplitudes. */
const DITHER = 0.15;
/** Uniform signed bytes, and their deviation. They cover the longest codeblock from each start. */
const ditherTable = /* @__PURE__ */ lazy(() => {
  const bytes = new Uint8Array(16 * 8 * 255 + DITHER_STARTS);
  new Random(0).fill(bytes, 256);
  return new Int8Array(bytes.buffer);
});
const [DITHER_DEVIATION, DITHER_STARTS] = [74, 2 ** 14];

export class InnerDecoder {
  readonly first: Pass;
  readonly quality: SignalQuality;
  readonly #link: Link;
  readonly #modulation: Modulation;
  /** The encoder's state at the end of the marker. */
  readonly #start: EncoderState;
  /** A link with no convolutional code has none. Nothing else may use it while this decoder does. */
  readonly #search: TrellisSearch | undefined;
  readonly #symbols: Int16Array;
  readonly #amplitude: number;

  /** `ratios` start after the marker, and reach `STEPS_AFTER` past the codeblock. */
  constructor(link: Link, modulation: Modulation, ratios: Ratios, search: TrellisSearch | undefined) {
    [this.#link, this.#modulation, this.#search] = [link, modulation, search];
    this.#start = link.stateAfterMarker(modulation);
    // Floats are scaled to the range of bytes, which leaves room for the priors.
    if (search) loadRatios(search, registerOf(innerCodeOf(modulation)), ratios, ratios.length / 2, 127);
    const symbols = (this.#symbols = search?.symbols ?? new Int16Array(ratios.length));
    if (!search && ratios instanceof Float32Array) quantise(ratios, 2 ** 14, symbols);
    else if (!search) symbols.set(ratios);

    const { bytes, word, corrections, metric } = this.#decode();
    const length = link.byteSymbols * link.blockBytes;
    let [count, sum, energy] = [0, 0, 0];
    for (let i = 0, stride = Math.floor(length / ESTIMATED_SYMBOLS) | 1; i < length; i += stride, count++) {
      sum += symbols[i] * (1 - 2 * word[i]);
      energy += symbols[i] * symbols[i];
    }
    const amplitude = (this.#amplitude = Math.max(sum / count, 1e-3));
    const noise = Math.max(energy / count - amplitude ** 2, amplitude ** 2 / 2e4);
    this.quality = { esN0: 10 * Math.log10(amplitude ** 2 / (2 * noise)), symbolErrorRate: corrections / length };
    this.first = { bytes, cost: metric / amplitude };
  }

  /** Decodes again, with some bytes known. */
  pass(pins: Pins): Pass {
    if (!this.#search) return this.#withPinned(pins);
    const { bytes, metric } = this.#decode(this.#pin(this.#search, pins));
    return { bytes, cost: metric / this.#amplitude };
  }

  /**
   * Other likely codeblocks. Each is Viterbi's answer once a little more noise has been added, which changes a byte about as
   * often as it is doubtful. The caller stops when it has enough.
   */
  *samples(pins: Pins): Generator<Bytes, void> {
    const [search, symbols] = [this.#search, this.#symbols];
    if (!search) return;
    const length = this.#link.byteSymbols * this.#link.blockBytes;
    const [plain, priors, dither] = [symbols.slice(0, length), this.#pin(search, pins), ditherTable()];
    const gain = Math.round((DITHER * this.#amplitude * 2 ** 16) / DITHER_DEVIATION);
    try {
      for (let start = 0; ; start = (start + 613) % DITHER_STARTS) {
        for (let i = 0; i < length; i++) symbols[i] = plain[i] + ((Math.imul(dither[start + i], gain) + 2 ** 15) >> 16);
        yield this.#decode(priors).bytes;
      }
    } finally {
      symbols.set(plain);
    }
  }

  #pin({ priors }: TrellisSearch, { bytes, isKnown }: Pins): PriorKind {
    priors.fill(0, 0, 8 * bytes.length + STEPS_AFTER);
    for (let i = 0; i < bytes.length; i++) {
      for (let bit = 0; isKnown[i] && bit < 8; bit++)
        priors[8 * i + bit] = MAX_PRIOR * (1 - 2 * ((bytes[i] >> (7 - bit)) & 1));
    }
    return this.#modulation.differential ? "change" : "input";
  }

  #decode(priors?: PriorKind): { bytes: Bytes; word: Uint8Array; corrections: number; metric: number } {
    const search = this.#search;
    if (!search) {
      const word = new Uint8Array(this.#symbols.length);
      for (let i = 0; i < word.length; i++) word[i] = this.#symbols[i] >>> 31;
      return { bytes: this.#bytesOf(word, this.#modulation.negated), word, corrections: 0, metric: 0 };
    }
    search.forward(this.#start.register, priors);
    search.traceBack(cheapestEnd(search, registerOf(innerCodeOf(this.#modulation)).trellis));
    return { bytes: this.#bytesOf(search.bits, false), word: search.word, ...search.compare() };
  }

  /** With no convolutional code, no byte tells anything of its neighbours. A pinned one costs the bits that it changes. */
  #withPinned({ bytes: known, isKnown }: Pins): Pass {
    const bytes = this.first.bytes.map((byte, i) => (isKnown[i] ? known[i] : byte));
    const size = (at: number): number => Math.abs(this.#symbols[Math.max(0, at)]);
    let cost = 0;
    for (let i = 0; i < 8 * bytes.length; i++) {
      if (!(((bytes[i >> 3] ^ this.first.bytes[i >> 3]) >> (~i & 7)) & 1)) continue;
      // A wrong symbol of a differential link spoils its own bit and the next.
      cost += this.#modulation.differential ? Math.min(size(i), size(i - 1)) : size(i);
    }
    return { bytes, cost: cost / this.#amplitude };
  }

  #bytesOf(levels: Uint8Array, areNegated: boolean): Bytes {
    const bytes = new Uint8Array(this.#link.blockBytes);
    new BitMap(8 * bytes.length, bytes.length, "msb", areNegated).fromInner(
      levels.subarray(0, 8 * bytes.length) as Bytes,
      bytes,
    );
    for (let i = 0, before = this.#start.level; this.#modulation.differential && i < bytes.length; i++) {
      const own = bytes[i];
      bytes[i] ^= (own >> 1) | (before << 7);
      before = own & 1;
    }
    return bytes;
  }
}
