import type { BackendOptions } from "../../backend/runtime/choice.js";
import type { Codec } from "../../codes/core/codec.js";
import { UncorrectableError } from "../../codes/core/errors.js";
import { LDPCDecoder } from "../../soft/ldpc/ldpc-decoder.js";
import { checkLength, checkOptions } from "../../support/checks.js";
import type { Bytes, ByteSource } from "../../support/symbols.js";
import { dvbS2 } from "../presets/dvb-s2.js";
import { dvbS2LDPC, type DVBS2LDPCOptions } from "./dvb-s2.js";

/** A frame of DVB-S2, and how long to work on it. */
export interface DVBS2FrameOptions extends DVBS2LDPCOptions, BackendOptions {
  /** The most iterations of the LDPC decoder. The default is 50. */
  iterations?: number;
}

/** A frame that has been decoded. */
export interface DVBS2Decoded {
  /** The baseband frame, still scrambled. */
  message: Bytes;
  /** The iterations of the LDPC decoder. */
  iterations: number;
  /** The bits that it left for BCH to correct. */
  corrections: number;
}

/**
 * Both codes of DVB-S2 (ETSI EN 302 307-1, clause 5.3): BCH, and around it LDPC. It does not scramble or interleave.
 *
 * @throws RangeError if the frame has no such rate.
 * @example
 * const codec = new DVBS2Codec({ rate: "1/2", frame: "short" });
 * const bits = codec.encode(new Uint8Array(codec.k).fill(1));
 * codec.decode(awgn({ esN0: 0 }).transmit(bits, { seed: 1 })).message.includes(0); // => false
 */
export class DVBS2Codec {
  /** The array elements of a whole frame: bits, or with `packed` bytes. */
  readonly n: number;
  /** Those of its message, the baseband frame. */
  readonly k: number;
  /** The ratios of one frame. */
  readonly wordBits: number;
  /** The bits of a message over the bits that are sent. */
  readonly bitRate: number;
  readonly #outer: Codec;
  readonly #inner: LDPCDecoder;

  constructor(options: DVBS2FrameOptions) {
    const { iterations, backend, ...frame } = checkOptions("DVBS2Codec", options, [
      "rate",
      "frame",
      "packed",
      "iterations",
      "backend",
    ]);
    const code = dvbS2LDPC(frame);
    this.#inner = new LDPCDecoder(code, { iterations, backend });
    this.#outer = dvbS2({ ...frame, backend });
    [this.n, this.k, this.wordBits] = [code.n, this.#outer.k, code.wordBits];
    this.bitRate = (this.k * code.elementBits) / code.wordBits;
  }

  /** The whole frame of a message of k elements. */
  encode(message: ByteSource): Bytes {
    return this.#inner.code.encode(this.#outer.encode(message));
  }

  /**
   * Decodes a frame from a ratio for each bit, where positive means 0.
   *
   * @throws UncorrectableError if it is beyond repair.
   */
  decode(llrs: ArrayLike<number>): DVBS2Decoded {
    const decoded = this.tryDecode(llrs);
    if (decoded) return decoded;
    throw new UncorrectableError(`the frame is beyond repair: LDPC leaves more than ${this.#outer.t} errors`);
  }

  /** As {@link decode}, but a frame beyond repair gives `undefined`. BCH also gets the best guess of an LDPC decoder that has failed. */
  tryDecode(llrs: ArrayLike<number>): DVBS2Decoded | undefined {
    const [inner, outer] = [this.#inner, this.#outer];
    checkLength("llrs", llrs, this.wordBits, "ratios, one for each bit");
    const { messages, failures, iterations } = inner.decodeMany(llrs);
    const decoded = outer.tryDecode(messages);
    if (!decoded) return undefined;
    // Undecided bits are guessed as zeros, and all zeros is a word of BCH.
    const beliefs = failures
      ? inner.decodeMany(llrs, { softOutput: true }).llrs?.subarray(0, inner.code.messageBits)
      : undefined;
    if (beliefs && beliefs.filter((belief) => !belief).length > outer.t) return undefined;
    return { message: decoded.message as Bytes, iterations: iterations[0], corrections: decoded.positions.length };
  }
}
