// Calls a decoder of the user's in a simulation, with words in the form that it takes.

import type { ChannelOutput } from "../channels/channel.js";
import { type Codec, engineOf, innerWord, outerWord } from "../codes/core/codec.js";
import { UncorrectableError } from "../codes/core/errors.js";
import { type Symbols, allocate, readWord } from "../support/symbols.js";

/** A decoder of the channel's outputs. It fails by returning nothing or by throwing an `UncorrectableError`. */
export type Decoder = (received: ChannelOutput) => { codeword: ArrayLike<number> } | undefined;

/**
 * A binary channel carries the bits of a packed code, so those are what a decoder is given. A decoder that throws a
 * `RangeError` on the first word, as the code's own `decode` does, is given bytes from then on.
 */
export function onBitsOrBytes(code: Codec, decoder: Decoder): Decoder {
  const onBytes: Decoder = (bits) => {
    const result = decoder(outerWord(code, bits as Symbols));
    return result && { codeword: innerWord(code, readWord("the decoder's codeword", result.codeword, code.n, 256)) };
  };
  let chosen: Decoder = (bits) => {
    try {
      return (chosen = decoder)(bits);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return (chosen = onBytes)(bits);
    }
  };
  return (bits) => chosen(bits);
}

/**
 * A decoder is given words as they are sent, unless it is one of the code inside a mask or a change of basis. That shows
 * if the first word gives no codeword, and a clean word then comes back only in its inner form.
 */
export function onOuterOrInner(code: Codec, inner: Codec, decoder: Decoder): Decoder {
  const { n, k, order } = engineOf(code);
  const codewordOf = (word: ChannelOutput): Symbols | undefined => attempt(decoder, word, n, order);
  const keeps = (word: Symbols): boolean => codewordOf(word.slice())?.every((symbol, i) => symbol === word[i]) ?? false;
  const onInner: Decoder = (received) => {
    // An output past the alphabet is an erasure, and stays one.
    const mapped = innerWord(
      code,
      allocate(order, n).map((_, i) => (received[i] < order ? received[i] : 0)),
    );
    const codeword = codewordOf(received.map((symbol, i) => (symbol < order ? mapped[i] : symbol)));
    return codeword && { codeword: outerWord(code, codeword) };
  };
  let chosen: Decoder = (received) => {
    chosen = decoder;
    const codeword = codewordOf(received.slice());
    if (codeword && code.isCodeword(codeword)) return { codeword };
    const clean = inner.encode(allocate(order, k).map((_, i) => (i + 1) % order));
    if (!keeps(outerWord(code, clean)) && keeps(clean)) return (chosen = onInner)(received);
    return codeword && { codeword };
  };
  return (received) => chosen(received);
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
