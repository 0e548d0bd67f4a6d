// Sends one block of random words through a binary channel and a decoder of its ratios.

import { countBits } from "../../algebra/integers.js";
import type { Channel } from "../../channels/channel.js";
import { GaussianChannel } from "../../channels/gaussian.js";
import type { Random } from "../../channels/random.js";
import { checkCodec, Codec, engineOf } from "../../codes/core/codec.js";
import type { Encoder } from "../../codes/core/encoder.js";
import { BitLayout } from "../../codes/general/bit-layout.js";
import { readCodewords } from "../../codes/linear/linear-code.js";
import { isSoftInput, type SoftInputDecoder } from "../../soft/core/decoder.js";
import { checkInteger, checkLength } from "../../support/checks.js";
import { allocate, readWord, type Symbols } from "../../support/symbols.js";
import { blockWords, type Comparison, drawMessages, type Trial } from "./trials.js";
import { attempt } from "./user-decoders.js";

/** A decoder of the ratios of one word. It fails by returning nothing or by throwing an `UncorrectableError`. */
export type RatioDecoder = (llrs: Float32Array) => { codeword: ArrayLike<number> } | undefined;

/** How a code's messages are drawn, and its words are sent as bits. */
interface BitSource {
  order: number;
  wordBits: number;
  draw(messages: Symbols, random: Random): void;
  bitsOf(words: Symbols, bits: Float32Array): void;
}

function sourceOfCodec(code: Codec): BitSource {
  const layout = new BitLayout(code);
  return {
    order: engineOf(code).order,
    wordBits: layout.wordBits,
    draw: drawMessages.bind(undefined, code),
    bitsOf: layout.bitsOf.bind(layout),
  };
}

/** Any other code has its bits highest first, and may have padding at the end of a word and of a message. */
function sourceOfEncoder({ n, k, bitRate, elementBits: size = 1 }: Encoder, wordBits: number): BitSource {
  checkInteger(
    "decoder.wordBits",
    wordBits,
    size * (n - 1) + 1,
    size * n,
    ` for a code with n = ${n} and ${size} as its elementBits`,
  );
  const padding = Math.min(size - 1, Math.max(0, size * k - Math.round(bitRate * wordBits)));
  return {
    order: 2 ** size,
    wordBits,
    draw(messages, random) {
      random.fill(messages, 2 ** size);
      for (let at = k - 1; padding && at < messages.length; at += k) messages[at] &= -1 << padding;
    },
    bitsOf(words, bits) {
      if (size === 1) bits.set(words);
      for (let start = 0, at = 0; size > 1 && start < words.length; start += n) {
        for (let i = 0; i < wordBits; i++)
          bits[at++] = (words[start + Math.floor(i / size)] >> (size - 1 - (i % size))) & 1;
      }
    },
  };
}

/** Turns bits into ratios in place. A channel of hard decisions gives ±1, and 0 for an erasure. */
function transmit(channel: GaussianChannel | Channel, values: Float32Array, random: Random): void {
  if (channel instanceof GaussianChannel) channel.send(values, random);
  else
    channel
      .send(new Uint8Array(values), channel.noise(random))
      .forEach((output, i) => (values[i] = [1, -1, 0][output]));
}

/** Decodes a batch. It is also given the words that were sent, and marks those that are wrong though their messages may be right. */
type BatchDecoder = (
  ratios: Float32Array,
  words: Symbols,
) => { messages: Symbols; corrections: ArrayLike<number>; wrong?: Uint8Array };

function byFunction(code: Codec, decoder: RatioDecoder, compare: Comparison): BatchDecoder {
  const layout = new BitLayout(code);
  const { n, k, order } = engineOf(code);
  return (ratios, sent) => {
    const count = sent.length / n;
    const [words, messages] = [allocate(order, count * n), allocate(order, count * k)];
    const [corrections, wrong] = [new Int32Array(count), new Uint8Array(count)];
    for (let i = 0; i < count; i++) {
      const own = ratios.subarray(i * layout.wordBits, (i + 1) * layout.wordBits);
      const codeword = attempt(decoder, own.slice(), n, order);
      words.set(codeword ?? layout.decide(own), i * n);
      if (!codeword) corrections[i] = -1;
      else if (compare === "codewords") wrong[i] = Number(layout.differences(codeword, sent, i * n).length > 0);
    }
    readCodewords(code, words, messages);
    return { messages, corrections, wrong };
  };
}

function byDecoder(decoder: SoftInputDecoder, order: number): BatchDecoder {
  return (ratios) => {
    const count = ratios.length / decoder.wordBits;
    const { messages, corrections } = decoder.decodeMany(ratios);
    checkLength("the corrections of decoder.decodeMany", corrections, count, "numbers");
    return {
      messages: readWord("the messages of decoder.decodeMany", messages, count * decoder.code.k, order),
      corrections,
    };
  };
}

/** A decoder that is a function needs a `Codec`. */
export function softTrial(
  code: Encoder,
  channel: GaussianChannel | Channel,
  decoder: SoftInputDecoder | RatioDecoder,
  compare: Comparison = "messages",
): Trial {
  const { n, k } = code;
  const source =
    code instanceof Codec ? sourceOfCodec(code) : sourceOfEncoder(code, (decoder as SoftInputDecoder).wordBits);
  const { order, wordBits } = source;
  if (isSoftInput(decoder)) checkInteger("decoder.wordBits", decoder.wordBits, wordBits, wordBits);
  const decode = isSoftInput(decoder) ? byDecoder(decoder, order) : byFunction(checkCodec(code), decoder, compare);
  const size = blockWords(code);
  const [sent, ratios] = [allocate(order, size * k), new Float32Array(size * wordBits)];
  return (random, count, onLoss) => {
    source.draw(sent, random);
    const words = readWord("the words of code.encodeMany", code.encodeMany(sent.slice(0, count * k)), count * n, order);
    const received = ratios.subarray(0, count * wordBits);
    source.bitsOf(words, received);
    transmit(channel, received, random);
    const { messages, corrections, wrong } = decode(received, words);
    for (let i = 0; i < count; i++) {
      let [symbols, bits] = [0, 0];
      for (let at = i * k; at < (i + 1) * k; at++) {
        if (sent[at] === messages[at]) continue;
        symbols++;
        bits += countBits(sent[at] ^ messages[at]);
      }
      if ((symbols || corrections[i] < 0 || wrong?.[i]) && onLoss(i, corrections[i] < 0, symbols, bits)) return;
    }
  };
}
