// Turns whole frames into words and back. A frame is depth·k data bytes and then their parity, and its byte j belongs
// to word j mod depth. So it is the transpose of its words.

import { type BulkEngine, bulkEngine } from "../../backend/bulk/index.js";
import { decodeFrames, encodeFrames } from "../../backend/codec/index.js";
import type { Batch, Engine } from "../../backend/engine/engine.js";
import { partOf } from "../../backend/engine/pieces.js";
import type { JointDecoder } from "../../codes/beyond/joint.js";
import { Codec, engineOf } from "../../codes/core/codec.js";
import { BCH } from "../../codes/cyclic/bch.js";
import { PackedBCH } from "../../codes/cyclic/packed-bch.js";
import { BasisCode } from "../../codes/derived/basis.js";
import { PackedCode } from "../../codes/derived/packed.js";
import { formOf, LinearCode, linearCodeOf } from "../../codes/linear/linear-code.js";
import { startsWithMessage } from "../../codes/linear/systematic-form.js";
import { checkInteger, wrongType } from "../../support/checks.js";
import { typeError, valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";

const MAX_FRAME_BYTES = 2 ** 24;

/** A working array that is kept between calls, and grows as needed. */
export class Scratch {
  #bytes: Bytes | undefined;

  constructor(first?: Bytes) {
    this.#bytes = first;
  }

  take(length: number): Bytes {
    if (!this.#bytes || this.#bytes.length < length) this.#bytes = new Uint8Array(length);
    return this.#bytes.length === length ? this.#bytes : this.#bytes.subarray(0, length);
  }
}

const doubtThresholds = /* @__PURE__ */ new WeakMap<Codec, number>();

/**
 * Computes {@link FrameCodec.doubtThreshold}. A code counts as weak if more than one random word in 4096 lies within t errors
 * of a codeword.
 */
function doubtThresholdOf(code: Codec): number {
  let doubtThreshold = doubtThresholds.get(code);
  if (doubtThreshold === undefined) {
    const { n, k, alphabet } = linearCodeOf(code);
    let log2Share = (k - n) * Math.log2(alphabet.order);
    for (let e = 1; e <= code.t; e++) log2Share += Math.log2(((n - e + 1) * (alphabet.order - 1)) / e);
    doubtThresholds.set(code, (doubtThreshold = log2Share > -12 ? Math.max(1, code.t) : 8 * code.n));
  }
  return doubtThreshold;
}

/** A frame is its data bytes and then their parity, so a packed code's words must be too. */
function checkPacked({ bitCode }: PackedCode): void {
  const { n, k } = bitCode;
  if (k % 8) throw valueError(`code must have a message of whole bytes for long data, got one of ${k} bits`);
  const isPlain = bitCode instanceof BCH || (bitCode instanceof LinearCode && startsWithMessage(formOf(bitCode)));
  if (n === k || !isPlain) {
    throw valueError(
      `code must send its message unchanged and then parity for long data, got a (${n}, ${k}) code that does not`,
    );
  }
}

export class FrameCodec {
  /** The words in a frame. */
  readonly depth: number;
  /** The bytes of a whole frame, before and after encoding. */
  readonly dataBytes: number;
  readonly frameBytes: number;
  /** The byte that stands for zero in a message: 0xff for an inverted code. */
  readonly fill: number;
  /** Whether a word of all ones decodes, though it is no codeword. */
  readonly hasBlankPages: boolean;
  /** Whether a frame that is rotated by some bytes is still made of codewords. A shortened code's is not. */
  readonly isCyclic: boolean;
  /**
   * The number of corrections from which a word may well be miscorrected noise: t for a weak code, and an unreachable
   * number for any other.
   */
  readonly doubtThreshold: number;
  readonly code: Codec;
  /** What a frame gets when some of its words fail alone. */
  readonly together: JointDecoder | undefined;
  readonly #engine: Engine;
  readonly #bulk: BulkEngine;
  readonly #words = new Scratch();
  readonly #messages = new Scratch();
  readonly #flags = new Scratch();

  constructor(code: Codec, interleave: unknown = 1, joint?: (code: Codec) => JointDecoder | undefined) {
    if (code instanceof PackedCode) checkPacked(code);
    else if (!(code instanceof BCH || code instanceof PackedBCH || code instanceof BasisCode)) {
      const rule = "a Reed–Solomon code over GF(256) or a PackedBCH, or come from packBits";
      if (!((code as unknown) instanceof Codec)) throw wrongType("code", rule, code);
      throw typeError(`code must be ${rule}, got a (${code.n}, ${code.k}) code of another kind`);
    }
    const { n, k, order } = (this.#engine = engineOf(code));
    if (order !== 256) {
      throw valueError(
        `code must have bytes as symbols, got one over GF(${order})${order === 2 ? "; use a PackedBCH, or pass this one to packBits" : ""}`,
      );
    }
    this.code = code;
    this.depth = checkInteger("interleave", interleave, 1, Math.floor(MAX_FRAME_BYTES / n));
    this.#bulk = bulkEngine(code.backend === "js" || this.depth === 1 ? "js" : undefined);
    this.fill = code instanceof PackedBCH && code.inverted ? 0xff : 0;
    this.hasBlankPages = code instanceof PackedBCH && code.blankPages && !code.inverted;
    const linear = linearCodeOf(code);
    this.isCyclic = !this.#engine.packed && linear instanceof BCH && !linear.shortenedBy;
    this.doubtThreshold = doubtThresholdOf(code);
    this.together = joint?.(code);
    this.dataBytes = this.depth * k;
    this.frameBytes = this.depth * n;
  }

  encode(data: Bytes, frames: Bytes): void {
    if (encodeFrames(this.#engine, this.depth, data, frames)) return;
    const { n, k } = this.#engine;
    const words = this.depth > 1 ? this.#words.take(frames.length) : frames;
    this.#engine.encode(this.#toWords(data, k, this.#messages), words);
    if (this.depth > 1) this.#bulk.transpose(words, frames, this.depth, n);
  }

  /**
   * Writes the decoded data to `data`, each word's number of corrections (−1 for a failure) to `counts`, and each
   * corrected word's last byte to `lasts`.
   */
  decode(frames: Bytes, flags: Bytes | undefined, data: Bytes, counts: Int32Array, lasts?: Bytes): void {
    const { n, k } = this.#engine;
    const erased = flags && this.#toWords(flags, n, this.#flags);
    const batch = { words: frames, erased, messages: data, corrections: counts, lastSymbols: lasts };
    if (!decodeFrames(this.#engine, this.depth, batch)) {
      const messages = this.depth > 1 ? this.#messages.take(data.length) : data;
      this.#engine.decodeMany({ ...batch, words: this.#toWords(frames, n, this.#words), messages });
      if (this.depth > 1) this.#bulk.transpose(messages, data, this.depth, k);
    }
    if (this.together && this.depth > 1) this.#retry(this.together, batch);
  }

  /** Decodes the words of each frame together, if any of them has failed. */
  #retry(together: JointDecoder, batch: Batch): void {
    const [{ n, k }, { depth }] = [this.#engine, this];
    for (let word = 0; (word = batch.corrections.indexOf(-1, word)) >= 0; word += depth) {
      word -= word % depth;
      const frame = partOf(this.#engine, batch, word, word + depth);
      const messages = this.#toWords(frame.messages as Bytes, k, this.#messages);
      together({ ...frame, words: this.#toWords(frame.words as Bytes, n, this.#words), messages });
      this.#bulk.transpose(messages, frame.messages as Bytes, depth, k);
    }
  }

  /** Whether a frame that has one value in every byte is made of codewords. */
  acceptsConstant(byte: number): boolean {
    return this.#engine.isCodeword(new Uint8Array(this.#engine.n).fill(byte));
  }

  #toWords(frames: Bytes, length: number, scratch: Scratch): Bytes {
    if (this.depth === 1) return frames;
    const words = scratch.take(frames.length);
    this.#bulk.transpose(frames, words, length, this.depth);
    return words;
  }
}
