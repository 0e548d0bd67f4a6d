import { countFailures } from "../../backend/engine/pieces.js";
import type { BinaryEncoder } from "../../codes/core/binary-encoder.js";
import { BitMap } from "../../codes/core/bit-map.js";
import { checkLength, wrongType } from "../../support/checks.js";
import type { Ratios } from "../../support/ratios.js";
import { type Bytes, outputFor } from "../../support/symbols.js";
import { countWords, readRatios, type SoftDecoded, type SoftDecodedMany } from "./decoder.js";

/** The checked ratios of some words, and the arrays for their outcome. Each array has one bit in each element. */
export interface BitBatch {
  readonly ratios: Ratios;
  readonly messages: Uint8Array;
  /** Gets −1 for a word that fails. Its length is the number of words. */
  readonly corrections: Int32Array;
  readonly metrics: Float64Array;
  readonly codewords?: Uint8Array;
}

/** A `SoftDecoded` of a binary code, whose arrays are always bytes. */
export interface BitsDecoded extends SoftDecoded {
  message: Bytes;
  codeword: Bytes;
}

/** Signed bytes are kept as they are, as the kernels take those exactly and fastest. */
export function readBytesOrFloats(llrs: ArrayLike<number>): Ratios {
  // The bytes of a file, as Node reads them, would all be positive, and so all zeros.
  if (llrs instanceof Uint8Array && llrs.some((byte) => byte > 127))
    throw wrongType("llrs", "signed numbers, which toLLRs makes of a demodulator's bytes", llrs);
  return llrs instanceof Int8Array ? llrs : readRatios(llrs);
}

/** Bits in the form that a code's arrays have. */
export function inFormOf(code: BinaryEncoder, bits: Bytes, size: number, out?: Bytes): Bytes {
  if (code.elementBits === 1) return bits;
  const bytes = out ?? new Uint8Array(Math.ceil(size / 8));
  new BitMap(size, Math.ceil(size / 8), "msb").fromInner(bits, bytes);
  return bytes;
}

/** The `tryDecode` of a decoder that fills a batch. */
export function decodeWord(
  code: BinaryEncoder,
  llrs: ArrayLike<number>,
  fill: (batch: BitBatch) => void,
): BitsDecoded | undefined {
  const { wordBits, messageBits } = code;
  checkLength("llrs", llrs, wordBits, "ratios, one for each bit");
  const [ratios, messages, codewords] = [
    readBytesOrFloats(llrs),
    new Uint8Array(messageBits),
    new Uint8Array(wordBits),
  ];
  const [corrections, metrics] = [new Int32Array(1), new Float64Array(1)];
  fill({ ratios, messages, corrections, metrics, codewords });
  if (corrections[0] < 0) return undefined;
  // A packed code counts positions as 8·byte + bit, where bit 0 has the value 1.
  const flip = code.elementBits - 1;
  const positions = new Array<number>(corrections[0]);
  // Writing each position regardless spares a branch that no predictor could learn.
  for (let i = 0, found = 0; found < positions.length; i++) {
    positions[found] = i ^ flip;
    found += codewords[i] ^ Number(ratios[i] < 0);
  }
  if (flip) positions.sort((a, b) => a - b);
  const [message, codeword] = [inFormOf(code, messages, messageBits), inFormOf(code, codewords, wordBits)];
  return { message, codeword, positions, metric: metrics[0] };
}

/** Its `decodeMany`. */
export function decodeWords<Out extends Uint8Array>(
  code: BinaryEncoder,
  llrs: ArrayLike<number>,
  out: Out | undefined,
  fill: (batch: BitBatch) => void,
): SoftDecodedMany<Out> {
  const count = countWords(llrs, code.wordBits);
  const messages = outputFor("out", out, 256, count * code.k, { llrs }) as Bytes;
  const bits = code.elementBits === 1 ? messages : new Uint8Array(count * code.messageBits);
  const [corrections, metrics] = [new Int32Array(count), new Float64Array(count)];
  fill({ ratios: readBytesOrFloats(llrs), messages: bits, corrections, metrics });
  inFormOf(code, bits, code.messageBits, messages);
  return { messages: messages as Out, corrections, failures: countFailures(corrections), metrics };
}
