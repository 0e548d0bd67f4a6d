// The telemetry link of CCSDS 131.0-B. A frame of data becomes, in turn:
//
//   a codeblock   Reed–Solomon parity is added to each of `interleave` words, whose bytes alternate   (section 4)
//   randomised    it is XORed with a fixed sequence                                                   (section 10)
//   marked        a marker goes before it                                                             (section 9)
//   symbols       all of that passes through a convolutional encoder, which never stops               (section 3)
//
// This file has those steps, and transmitter.ts runs them. To read the way back, start with receiver.ts.

import { type Backend, type BackendOptions, checkBackend } from "../../backend/runtime/choice.js";
import { ConvolutionalCode, registerOf } from "../../codes/convolutional/convolutional-code.js";
import type { Codec } from "../../codes/core/codec.js";
import { checkBoolean, checkChoice, checkInteger, lengthOf } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Bytes, type ByteSource, copySymbols, elementsOf } from "../../support/symbols.js";
import { ccsds } from "../presets/links.js";

/** The conventions in which links differ, and which a receiver can find. */
export interface LinkConventions {
  /** Whether the output of 133 is sent before that of 171. CCSDS sends 171 first. */
  swapped: boolean;
  /** Whether one of the two outputs is inverted, as CCSDS has it. */
  inverted: boolean;
  /** Whether a 1 is sent as a change of level (NRZ-M), before any convolutional code. */
  differential: boolean;
  /** The basis of the Reed–Solomon symbols. CCSDS has the dual one. */
  basis: "dual" | "conventional";
}

/** A link. A receiver finds each convention that is left out, and a transmitter takes that of CCSDS. */
export interface CCSDSLinkOptions extends Partial<LinkConventions>, BackendOptions {
  /** The data bytes of a frame, without marker and parity. It is a multiple of `interleave`. */
  frameLength: number;
  /** The Reed–Solomon words in a frame, from 1, the default, to 8. */
  interleave?: number;
  /** E, the bytes that Reed–Solomon corrects in a word: 16, the default, or 8. */
  errors?: 8 | 16;
  /** The 2 to 32 bytes before each frame. The default is 1A CF FC 1D. */
  marker?: ByteSource;
  /** Whether codeblocks are randomised. The default is true. */
  randomised?: boolean;
  /** Whether the link has the convolutional code of rate 1/2. The default is true. */
  convolutional?: boolean;
}

export const LINK_OPTIONS = [
  "frameLength",
  "interleave",
  "errors",
  "marker",
  "randomised",
  "convolutional",
  "swapped",
  "inverted",
  "differential",
  "basis",
  "backend",
] as const;

/** How bits become symbols. `negated` inverts every symbol, as a demodulator that locks half a turn off does. */
export interface Modulation extends Omit<LinkConventions, "basis"> {
  negated: boolean;
}

/** Byte i + 8 of the randomiser's sequence, from those before it. Its bytes follow the same rule as its bits: x⁸ + x⁷ + x⁵ + x³ + 1. */
export const nextOfSequence = (bytes: Uint8Array, i: number): number =>
  bytes[i + 7] ^ bytes[i + 5] ^ bytes[i + 3] ^ bytes[i];

function randomiserOf(length: number): Bytes {
  const sequence = new Uint8Array(length);
  sequence.set([0xff, 0x48, 0x0e, 0xc0, 0x9a, 0x0d, 0x70, 0xbc]);
  for (let i = 8; i < length; i++) sequence[i] = nextOfSequence(sequence, i - 8);
  return sequence;
}

/** The convolutional code, for each of the eight ways in which its outputs can be ordered and inverted. */
const codes: (ConvolutionalCode | undefined)[] = [];

export function innerCodeOf({ swapped, inverted, negated }: Modulation): ConvolutionalCode {
  const inOrder = <T>(pair: T[]): T[] => (swapped ? pair.reverse() : pair);
  return (codes[4 * Number(swapped) + 2 * Number(inverted) + Number(negated)] ??= new ConvolutionalCode({
    generators: inOrder([0o171, 0o133]),
    invert: inOrder([negated, negated !== inverted]),
  }));
}

/** What the encoder holds between bytes. */
export interface EncoderState {
  register: number;
  level: number;
}

/** The checked options of a link, and the sizes that follow from them. */
export class Link {
  readonly frameLength: number;
  readonly depth: number;
  readonly errors: number;
  readonly marker: Bytes;
  readonly isCoded: boolean;
  readonly given: Partial<LinkConventions>;
  readonly wanted: Backend | undefined;
  /** What is XORed onto a codeblock, if anything. */
  readonly randomiser: Bytes | undefined;
  /** The bytes of a codeblock. */
  readonly blockBytes: number;
  /** Whether its words have all 255 bytes. Their complements and their cyclic shifts are then words too. */
  readonly isFullLength: boolean;
  /** The symbols of a byte, of the marker, and of a frame with its marker. */
  readonly byteSymbols: number;
  readonly markerSymbols: number;
  readonly frameSymbols: number;
  /** The first symbols of the marker depend on the bits before it. */
  readonly unknownSymbols: number;
  readonly #statesAfterMarker = new WeakMap<Modulation, EncoderState>();

  constructor(options: CCSDSLinkOptions) {
    const { frameLength, interleave = 1, errors = 16, marker = [0x1a, 0xcf, 0xfc, 0x1d] } = options;
    const { randomised = true, convolutional = true, swapped, inverted, differential, basis } = options;
    this.depth = checkInteger("interleave", interleave, 1, 8);
    if (![8, 16].includes(checkInteger("errors", errors))) throw valueError(`errors must be 8 or 16, got ${errors}`);
    this.errors = errors;
    const most = (255 - 2 * errors) * interleave;
    const context = ` with interleave ${interleave} and E = ${errors}, without marker and parity${frameLength > most && interleave < 8 ? " (a longer frame has a greater interleave)" : ""}`;
    this.frameLength = checkInteger("frameLength", frameLength, interleave, most, context);
    if (frameLength % interleave)
      throw valueError(`frameLength must be a multiple of interleave = ${interleave}, got ${frameLength}`);
    checkInteger("the length of marker", lengthOf("marker", elementsOf("marker", marker)), 2, 32);
    this.marker = copySymbols("marker", marker, 256) as Bytes;
    this.isCoded = checkBoolean("convolutional", convolutional);
    for (const [name, flag] of Object.entries({ swapped, inverted, differential })) {
      if (flag !== undefined && checkBoolean(name, flag) && !convolutional && name !== "differential")
        throw valueError(`${name} must be false on a link with no convolutional code, got true`);
    }
    if (basis !== undefined) checkChoice("basis", basis, ["dual", "conventional"]);
    this.given = convolutional
      ? { swapped, inverted, differential, basis }
      : { swapped: false, inverted: false, differential, basis };
    this.wanted = checkBackend(options.backend);

    this.blockBytes = frameLength + 2 * errors * interleave;
    this.isFullLength = frameLength === most;
    this.randomiser = checkBoolean("randomised", randomised) ? randomiserOf(this.blockBytes) : undefined;
    this.byteSymbols = convolutional ? 16 : 8;
    this.markerSymbols = this.byteSymbols * this.marker.length;
    this.frameSymbols = this.markerSymbols + this.byteSymbols * this.blockBytes;
    this.unknownSymbols = convolutional ? 12 : 0;
  }

  outerCode(basis: LinkConventions["basis"]): Codec {
    const k = 255 - 2 * this.errors;
    return ccsds({ k, basis, virtualFill: k - this.frameLength / this.depth, backend: this.wanted });
  }

  /** Randomises a codeblock in place, or undoes that. */
  randomise(block: Bytes): Bytes {
    const { randomiser } = this;
    for (let i = 0; randomiser && i < block.length; i++) block[i] ^= randomiser[i];
    return block;
  }

  /** What the encoder holds after a marker. */
  stateAfterMarker(modulation: Modulation): EncoderState {
    let state = this.#statesAfterMarker.get(modulation);
    if (state) return state;
    this.modulate(this.marker, modulation, (state = { register: 0, level: 0 }));
    this.#statesAfterMarker.set(modulation, state);
    return state;
  }

  /** The symbols of some bytes, as one bit an element. It moves `state` on. */
  modulate(bytes: Uint8Array, modulation: Modulation, state: EncoderState = { register: 0, level: 0 }): Bytes {
    const bits = new Uint8Array(8 * bytes.length);
    for (let i = 0; i < bits.length; i++) {
      const bit = (bytes[i >> 3] >> (~i & 7)) & 1;
      bits[i] = state.level = modulation.differential ? state.level ^ bit : bit;
    }
    if (!this.isCoded) return modulation.negated ? bits.map((bit) => bit ^ 1) : bits;
    const symbols = new Uint8Array(2 * bits.length);
    state.register = registerOf(innerCodeOf(modulation)).shift(bits, state.register, 0, symbols);
    return symbols;
  }
}
