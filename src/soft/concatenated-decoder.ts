// Decodes a concatenation in two steps: the inner words from their ratios, then the outer words from the bits that those gave.

import { range } from "../algebra/integers.js";
import { arraysIn } from "../backend/engine/pieces.js";
import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import { ConcatenatedCode, type ConcatenatedJSON, stagesOf } from "../codes/concatenated/concatenated-code.js";
import { Stage } from "../codes/concatenated/stage.js";
import { BinaryEncoder } from "../codes/core/binary-encoder.js";
import { Codec } from "../codes/core/codec.js";
import { UncorrectableError } from "../codes/core/errors.js";
import { movedTo } from "../codes/general/json.js";
import { LDPCCode } from "../codes/ldpc/ldpc-code.js";
import { checkOptions, wrongType } from "../support/checks.js";
import { omit } from "../support/json.js";
import { disagreementOf, type Ratios } from "../support/ratios.js";
import type { Bytes, Symbols } from "../support/symbols.js";
import { type BitBatch, type BitsDecoded, decodeWord, decodeWords } from "./core/binary-decoder.js";
import { isSoftInput, type SoftDecodedMany, type SoftInputDecoder } from "./core/decoder.js";
import { LDPCDecoder } from "./ldpc/ldpc-decoder.js";
import { ViterbiDecoder } from "./viterbi/viterbi-decoder.js";

/** A `ConcatenatedDecoder` as plain data. */
export interface ConcatenatedDecoderJSON {
  type: "ConcatenatedDecoder";
  code: ConcatenatedJSON;
  /** The JSON of the inner decoder, without its `code`, if one was given. */
  inner?: object;
}

/** How the inner code is decoded. */
export interface ConcatenatedDecoderOptions extends BackendOptions {
  /**
   * A decoder of `code.inner`. By default a convolutional code has Viterbi's, an LDPC code belief propagation, and a codec decides
   * each bit and repairs the word.
   */
  inner?: SoftInputDecoder;
}

/** The bits of the messages of some words, and −1 for each word that failed. A ratio of 0 is an erasure. */
type StageDecoder = (ratios: Ratios) => { bits: Uint8Array; corrections: Int32Array };

function byHardDecisions(stage: Stage, code: Codec): StageDecoder {
  const wordsOf = (bits: Uint8Array): Symbols => stage.fromBits(bits, stage.wordBits, code.n);
  return (ratios) => {
    const [ones, zeros] = [
      new Uint8Array(ratios.length),
      ratios.includes(0) ? new Uint8Array(ratios.length) : undefined,
    ];
    for (let i = 0; i < ratios.length; i++) ones[i] = Number(ratios[i] < 0);
    for (let i = 0; zeros && i < ratios.length; i++) zeros[i] = Number(ratios[i] === 0);
    const flags = zeros && wordsOf(zeros);
    const erased = flags instanceof Uint16Array ? Uint8Array.from(flags, (flag) => Number(flag > 0)) : flags;
    const { messages, corrections } = code.decodeMany(wordsOf(ones), { erased });
    return { bits: stage.toBits(messages, stage.messageBits, code.k), corrections };
  };
}

function ownDecoder(code: BinaryEncoder, backend: Backend | undefined): SoftInputDecoder {
  if (code instanceof ConcatenatedCode) return new ConcatenatedDecoder(code, { backend });
  return code instanceof LDPCCode ? new LDPCDecoder(code, { backend }) : new ViterbiDecoder(code as never, { backend });
}

function decoderOf(stage: Stage, backend: Backend | undefined, given?: SoftInputDecoder): StageDecoder {
  const { code } = stage;
  if (!given && code instanceof Codec)
    return byHardDecisions(stage, backend === "js" && code.backend !== backend ? movedTo(backend, code) : code);
  const decoder = given ?? ownDecoder(code as BinaryEncoder, backend);
  return (ratios) => {
    const { messages, corrections } = decoder.decodeMany(ratios);
    return { bits: stage.toBits(messages, stage.messageBits, code.k), corrections };
  };
}

/**
 * Decodes a `ConcatenatedCode` from a ratio for each bit sent, where positive means 0. The bits of an inner word that fails are
 * erasures for the outer code. An outer word that fails with them is tried again with the inner decoder's best guess. A frame
 * fails if any of its outer words does.
 *
 * @throws TypeError if the code is no concatenation, or `inner` is no decoder of its inner code.
 * @example
 * const code = concatenate(dvb(), dvbSConvolutional(), { packed: true });
 * const llrs = awgn({ ebN0: 3, rate: code.bitRate }).transmit(new Uint8Array(code.wordBits), { seed: 1 });
 * new ConcatenatedDecoder(code).decode(llrs).message.every((byte) => byte === 0); // => true
 */
export class ConcatenatedDecoder implements SoftInputDecoder {
  /** The code that it decodes. */
  readonly code: ConcatenatedCode;
  /** The ratios of one frame. */
  readonly wordBits: number;
  /** The back end that was asked for, if any. The choice changes no result. */
  readonly backend: Backend | undefined;
  readonly #given: SoftInputDecoder | undefined;
  readonly #inner: StageDecoder;
  readonly #outer: StageDecoder;

  constructor(code: ConcatenatedCode, options: ConcatenatedDecoderOptions = {}) {
    if (!((code as unknown) instanceof ConcatenatedCode)) throw wrongType("code", "a result of concatenate", code);
    const { inner, backend } = checkOptions("ConcatenatedDecoder", options, ["inner", "backend"]);
    if (inner !== undefined && !(isSoftInput(inner) && JSON.stringify(inner.code) === JSON.stringify(code.inner)))
      throw wrongType("inner", "a SoftDecoder or its like, made for code.inner", inner);
    [this.code, this.wordBits, this.backend, this.#given] = [code, code.wordBits, checkBackend(backend), inner];
    this.#inner = decoderOf(stagesOf(code).inner, backend, inner);
    this.#outer = decoderOf(stagesOf(code).outer, backend);
  }

  /**
   * The message of one frame.
   *
   * @throws {@link UncorrectableError} if an outer word is beyond repair.
   */
  decode(llrs: ArrayLike<number>): BitsDecoded {
    const decoded = this.tryDecode(llrs);
    if (decoded) return decoded;
    throw new UncorrectableError("the frame is beyond repair: a word of the outer code has too many errors");
  }

  /** As {@link decode}, but a frame beyond repair gives `undefined`. */
  tryDecode(llrs: ArrayLike<number>): BitsDecoded | undefined {
    return decodeWord(this.code, llrs, this.#fill);
  }

  /** Decodes frames that lie end to end. In one that fails, the outer words that were repaired are still right. */
  decodeMany<Out extends Uint8Array = Bytes>(
    llrs: ArrayLike<number>,
    options: { out?: Out } = {},
  ): SoftDecodedMany<Out> {
    return decodeWords(this.code, llrs, checkOptions("decodeMany", options, ["out"]).out, this.#fill);
  }

  /** Plain data, from which `softDecoderFromJSON` makes this decoder again. */
  toJSON(): ConcatenatedDecoderJSON {
    const inner = this.#given && { inner: omit(this.#given.toJSON() as { code: unknown }, "code") };
    return { type: "ConcatenatedDecoder", code: this.code.toJSON(), ...inner };
  }

  /** Fills a frame's message, and tells whether every outer word was repaired. */
  #decodeFrame(ratios: Ratios, message: Uint8Array): boolean {
    const { outer, inner, places } = stagesOf(this.code);
    const { bits, corrections } = this.#inner(ratios);
    const guesses = new Int8Array(places.length);
    for (let i = 0; i < places.length; i++) guesses[places[i]] = 1 - 2 * bits[i];
    const tries = [guesses];
    if (corrections.includes(-1)) {
      tries.unshift(guesses.slice());
      for (let i = 0; i < places.length; i++)
        if (corrections[Math.floor(i / inner.messageBits)] < 0) tries[0][places[i]] = 0;
    }
    let failed = range(0, this.code.interleave);
    for (const attempt of tries) {
      const result = this.#outer(attempt);
      for (const word of failed)
        message.set(arraysIn(result.bits as Bytes, outer.messageBits, word, word + 1), word * outer.messageBits);
      failed = failed.filter((word) => result.corrections[word] < 0);
      if (!failed.length) return true;
    }
    return false;
  }

  readonly #fill = ({ ratios, messages, corrections, metrics, codewords }: BitBatch): void => {
    const { wordBits: n, messageBits: k } = this.code;
    const word = new Uint8Array(n);
    for (let i = 0; i < corrections.length; i++) {
      const [own, message] = [ratios.subarray(i * n, (i + 1) * n), messages.subarray(i * k, (i + 1) * k)];
      [corrections[i], metrics[i]] = [-1, Infinity];
      if (!this.#decodeFrame(own, message)) continue;
      this.code.encodeBits(message, word);
      const fit = disagreementOf(word, own);
      if (fit.metric < Infinity) [corrections[i], metrics[i]] = [fit.corrections, fit.metric];
      codewords?.set(word, i * n);
    }
  };
}
