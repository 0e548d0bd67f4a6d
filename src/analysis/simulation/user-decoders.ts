// Calls a decoder of the user's in a simulation, with words in the form that it takes.

import type { Channel, ChannelOutput } from "../../channels/channel.js";
import { Codec, engineOf, innerWord, outerWord, partsOf } from "../../codes/core/codec.js";
import { UncorrectableError } from "../../codes/core/errors.js";
import type { Code } from "../../codes/general/codewords.js";
import { LinearCode } from "../../codes/linear/linear-code.js";
import { valueError } from "../../support/errors.js";
import { type Symbols, allocate, readWord } from "../../support/symbols.js";

/** A decoder of the channel's outputs. It fails by returning nothing or by throwing an `UncorrectableError`. */
export type Decoder = (received: ChannelOutput) => { codeword: ArrayLike<number> } | undefined;

/**
 * Which words a decoder of a packed, masked or dual-basis code takes: the code's own "words", or those of the "inner" code,
 * which is its `bitCode`, `unmasked` or `conventional`. With "guess", `simulate` finds out from the first word.
 */
export type DecoderTakes = "words" | "inner" | "guess";

/** The same decoder for the bits of a packed code, where it takes the bytes. */
function onBytes(code: Codec, decoder: Decoder): Decoder {
  return (bits) => {
    const result = decoder(outerWord(code, bits as Symbols));
    return result && { codeword: innerWord(code, readWord("the decoder's codeword", result.codeword, code.n, 256)) };
  };
}

/** The same decoder for words as they are sent, where it takes those inside a mask or a change of basis. */
function onInner(code: Codec, decoder: Decoder): Decoder {
  const { n, order } = engineOf(code);
  return (received) => {
    // An output past the alphabet is an erasure, and stays one.
    const mapped = innerWord(
      code,
      allocate(order, n).map((_, i) => (received[i] < order ? received[i] : 0)),
    );
    const codeword = attempt(
      decoder,
      received.map((symbol, i) => (symbol < order ? mapped[i] : symbol)),
      n,
      order,
    );
    return codeword && { codeword: outerWord(code, codeword) };
  };
}

/** A decoder that throws a `RangeError` on the first word's bits, as the code's own `decode` does, is taken to want bytes. */
function guessPacking(code: Codec, decoder: Decoder): Decoder {
  let chosen: Decoder = (bits) => {
    try {
      return (chosen = decoder)(bits);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return (chosen = onBytes(code, decoder))(bits);
    }
  };
  return (bits) => chosen(bits);
}

/** A decoder is taken to be one of the inner code if the first word gives no codeword, and it keeps a clean word only in that form. */
function guessLayer(code: Codec, inner: Codec, decoder: Decoder): Decoder {
  const { n, k, order } = engineOf(code);
  const codewordOf = (word: ChannelOutput): Symbols | undefined => attempt(decoder, word, n, order);
  const keeps = (word: Symbols): boolean => codewordOf(word.slice())?.every((symbol, i) => symbol === word[i]) ?? false;
  let chosen: Decoder = (received) => {
    chosen = decoder;
    const codeword = codewordOf(received.slice());
    if (codeword && code.isCodeword(codeword)) return { codeword };
    const clean = inner.encode(allocate(order, k).map((_, i) => (i + 1) % order));
    if (!keeps(outerWord(code, clean)) && keeps(clean)) return (chosen = onInner(code, decoder))(received);
    return codeword && { codeword };
  };
  return (received) => chosen(received);
}

export const hasHardOutputs = ({ inputs, outputs, erasure }: Channel): boolean =>
  outputs <= inputs || erasure !== undefined;

/** The code whose words the channel carries, and the decoder as one of those words. */
export function fitDecoder(code: Code, channel: Channel, decoder: Decoder, takes: DecoderTakes): [Code, Decoder] {
  const inner = code instanceof Codec && !(code instanceof LinearCode) && partsOf(code).derivation?.inner;
  if (!inner) return [code, decoder];
  const refusal = (): RangeError =>
    valueError(`decoderTakes must suit what this channel puts out, which cannot be converted, got "${takes}"`);
  if (engineOf(code).packed && channel.inputs !== 256) {
    if (takes === "inner") return [inner, decoder];
    if (channel.outputs === 2) return [inner, (takes === "words" ? onBytes : guessPacking)(code, decoder)];
    if (takes === "words") throw refusal();
    return [inner, decoder];
  }
  const canConvert = !engineOf(code).packed && hasHardOutputs(channel);
  if (takes === "inner" && !canConvert) throw refusal();
  if (takes === "words" || !canConvert) return [code, decoder];
  return [code, takes === "inner" ? onInner(code, decoder) : guessLayer(code, inner, decoder)];
}

/** The codeword that a decoder gives, checked, or nothing if it fails. */
export function attempt<Received>(
  decoder: (received: Received) => ReturnType<Decoder>,
  received: Received,
  n: number,
  order: number,
): Symbols | undefined {
  let result: ReturnType<Decoder>;
  try {
    result = decoder(received);
  } catch (error) {
    if (!(error instanceof UncorrectableError)) throw error;
  }
  return result && readWord("the decoder's codeword", result.codeword, n, order);
}
