// Sends one block of random words through a channel and a decoder.

import { GF } from "../../algebra/field.js";
import { countBits } from "../../algebra/integers.js";
import type { Channel, ChannelOutput, Noise } from "../../channels/channel.js";
import { BurstChannel, UniformChannel } from "../../channels/models.js";
import { Random } from "../../channels/random.js";
import { type Codec, engineOf } from "../../codes/core/codec.js";
import { checkInputs } from "../../codes/decoders/likelihood.js";
import { BlockCode } from "../../codes/general/block-code.js";
import type { Code } from "../../codes/general/codewords.js";
import { LinearCode, linearCodeOf, messageOfCodeword } from "../../codes/linear/linear-code.js";
import { valueError } from "../../support/errors.js";
import { type Symbols, allocate, differences } from "../../support/symbols.js";
import { usesPerSymbol } from "../bounded-distance.js";
import { type Decoder, type DecoderTakes, attempt, fitDecoder, hasHardOutputs } from "./user-decoders.js";

/** Called for each word that is not decoded to the word sent, in order. It returns true to stop. */
export type OnLoss = (index: number, failed: boolean, wrongSymbols: number, wrongBits: number) => boolean;

/** Runs `count` words, up to the size of a block. */
export type Trial = (random: Random, count: number, onLoss: OnLoss) => void;

/** What makes a word of a decoder function wrong: any wrong symbol of its codeword, or only one of its message. */
export type Comparison = "codewords" | "messages";

/** The words in a block. It is fixed by the code alone, so a block's outcome does not depend on who runs it. */
export function blockWords(code: { n: number }): number {
  return Math.min(4096, Math.ceil(2 ** 17 / code.n));
}

function checkHardOutputs(channel: Channel): void {
  if (hasHardOutputs(channel)) return;
  const { inputs, outputs } = channel;
  throw valueError(
    `channel must put out symbols or erasures unless a decoder is given, got one with ${inputs} inputs and ${outputs} outputs`,
  );
}

/** The first index from `from` on where two arrays differ, or else their length. */
function firstDifference(a: Int32Array, b: Int32Array, from: number): number {
  let at = from;
  while (
    at + 4 <= a.length &&
    !((a[at] ^ b[at]) | (a[at + 1] ^ b[at + 1]) | (a[at + 2] ^ b[at + 2]) | (a[at + 3] ^ b[at + 3]))
  )
    at += 4;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}

/** Finds the next symbol where two arrays differ, by 32-bit limbs. Both start at their buffers' start. */
function differenceFinder(a: Symbols, b: Symbols): (from: number, end: number) => number {
  const [left, right] = [a, b].map((symbols) => new Int32Array(symbols.buffer, 0, symbols.byteLength >> 2));
  const perLimb = 4 / a.BYTES_PER_ELEMENT;
  return (from, end) => {
    while (from < end && from % perLimb && a[from] === b[from]) from++;
    if (from % perLimb === 0) from = perLimb * firstDifference(left, right, from / perLimb);
    while (from < end && a[from] === b[from]) from++;
    return from;
  };
}

/** Fills an array with random messages. */
export function drawMessages(code: Codec, messages: Symbols, random: Random): void {
  const { k, order, packed } = engineOf(code);
  random.fill(messages, order);
  // A packed message may end in padding, which comes back as zeros.
  const padding = packed ? 8 * k - linearCodeOf(code).k : 0;
  const mask = "bitOrder" in code && code.bitOrder === "lsb" ? 0xff >> padding : 0xff << padding;
  for (let at = k - 1; padding && at < messages.length; at += k) messages[at] &= mask;
}

/** The bits that count toward the bit error rate, in one word. A symbol has those of its number. */
export function messageBitsOf(code: Code): number {
  const plain = code instanceof BlockCode ? code : linearCodeOf(code);
  return (plain instanceof BlockCode ? plain.n : plain.k) * (32 - Math.clz32(plain.alphabet.order - 1));
}

/** A trial that uses the code's own decoder, through its batch calls. */
function batchTrial(code: Codec, channel: Channel): Trial {
  const engine = engineOf(code);
  const { n, k, order, packed } = engine;
  const bits = usesPerSymbol(channel, { order });
  const { erasure } = channel;
  const lowestFirst = "bitOrder" in code && code.bitOrder === "lsb";
  const size = blockWords(code);
  const [sent, words, decoded] = [k, n, k].map((length) => allocate(order, size * length));
  const flags = erasure === undefined ? undefined : new Uint8Array(size * n);
  const corrections = new Int32Array(size);
  const nextDifference = differenceFinder(sent, decoded);

  // On a channel that treats all symbols alike, a linear code's outcome depends on the noise and not on the message.
  const keepsMessages = channel instanceof UniformChannel || channel instanceof BurstChannel;
  if (keepsMessages) drawMessages(code, sent, new Random(0));

  const shiftOf = (use: number): number => (lowestFirst ? use % bits : bits - 1 - (use % bits));
  const inputAt =
    bits === 1 ? (use: number) => words[use] : (use: number) => (words[Math.floor(use / bits)] >> shiftOf(use)) & 1;
  const change = (use: number, output: number): void => {
    const at = bits === 1 ? use : Math.floor(use / bits);
    const value = output === erasure ? 0 : output;
    words[at] = bits === 1 ? value : (words[at] & ~(1 << shiftOf(use))) | (value << shiftOf(use));
    if (flags && output === erasure) flags[at] |= packed && bits > 1 ? 1 << shiftOf(use) : 0xff;
  };

  return (random, count, onLoss) => {
    if (!keepsMessages) drawMessages(code, sent, random);
    const received = words.subarray(0, count * n);
    engine.encode(sent.subarray(0, count * k), received);
    flags?.fill(0);
    channel.noise(random)(count * n * bits, inputAt, change);
    engine.decodeMany({
      words: received,
      erased: flags,
      messages: decoded.subarray(0, count * k),
      corrections: corrections.subarray(0, count),
    });

    for (let i = 0, at = nextDifference(0, count * k); i < count; i++) {
      let wrong = 0;
      let wrongBits = 0;
      for (; at < (i + 1) * k; at = nextDifference(at + 1, count * k), wrong++)
        wrongBits += countBits(sent[at] ^ decoded[at]);
      if ((wrong || corrections[i] < 0) && onLoss(i, corrections[i] < 0, wrong, wrongBits)) return;
    }
  };
}

function ownDecoder(code: BlockCode, { erasure }: Channel): Decoder {
  return (received) => {
    const erasures = [...received.keys()].filter((i) => received[i] === erasure);
    return code.tryDecode(
      received.map((symbol) => (symbol === erasure ? 0 : symbol)),
      { erasures },
    );
  };
}

/** The words that a decoder of the user's gets and returns. */
interface WordSource {
  n: number;
  order: number;
  draw: (random: Random) => Symbols;
  messageOf: (word: Symbols) => Symbols;
}

function wordSource(code: Code): WordSource {
  if (code instanceof BlockCode) {
    // A block code has no message symbols, so the symbols of its words are counted.
    const draw = (random: Random): Symbols => code.encode(random.below(code.size));
    return { n: code.n, order: code.alphabet.order, draw, messageOf: (word) => word };
  }
  const engine = engineOf(code);
  const { n, k, order } = engine;
  return {
    n,
    order,
    draw: (random) => code.encode(allocate(order, k).map(() => random.below(order))),
    messageOf: (word) => {
      if (code instanceof LinearCode) return messageOfCodeword(code, word);
      const message = allocate(order, k);
      engine.readMessages(word, message);
      return message;
    },
  };
}

/** Sends each symbol as its m bits. One with an erased bit comes out as the erasure of the symbols, which is their number. */
function sendBits(channel: Channel, noise: Noise, word: Symbols, m: number): ChannelOutput {
  const bits = new Uint8Array(m * word.length).map((_, i) => (word[Math.floor(i / m)] >> (m - 1 - (i % m))) & 1);
  const outputs = channel.send(bits, noise);
  const size = channel.erasure === undefined ? 2 ** m : 2 ** m + 1;
  const received = size > 65536 ? new Uint32Array(word.length) : allocate(size, word.length);
  for (let i = 0; i < word.length; i++) {
    const own = outputs.subarray(i * m, i * m + m) as Uint8Array;
    received[i] = own.includes(2) ? 2 ** m : own.reduce((symbol, bit) => 2 * symbol + bit);
  }
  return received;
}

function wordTrial(code: Code, channel: Channel, decoder: Decoder, compare: Comparison = "codewords"): Trial {
  const { n, order, draw, messageOf } = wordSource(code);
  const uses = channel.inputs === 2 && hasHardOutputs(channel) ? usesPerSymbol(channel, { order }) : 1;
  if (uses === 1) checkInputs("channel", channel, { alphabet: GF(order) });

  return (random, count, onLoss) => {
    const noise = channel.noise(random);
    for (let i = 0; i < count; i++) {
      const sent = draw(random);
      const received = uses > 1 ? sendBits(channel, noise, sent, uses) : channel.send(sent, noise);
      const passedThrough = sent.map((_, j) => (received[j] < order ? received[j] : 0));
      const codeword = attempt(decoder, received, n, order);
      if (codeword && !differences(sent, codeword).length) continue;
      const [message, read] = [messageOf(sent), messageOf(codeword ?? passedThrough)];
      const wrong = differences(message, read);
      if (codeword && !wrong.length && compare === "messages") continue;
      if (
        onLoss(
          i,
          !codeword,
          wrong.length,
          wrong.reduce((sum, j) => sum + countBits(message[j] ^ read[j]), 0),
        )
      )
        return;
    }
  };
}

export function hardTrial(
  code: Code,
  channel: Channel,
  decoder: Decoder | undefined,
  takes: DecoderTakes = "guess",
  compare?: Comparison,
): Trial {
  if (decoder) {
    const [carried, fitted] = fitDecoder(code, channel, decoder, takes);
    return wordTrial(carried, channel, fitted, compare);
  }
  checkHardOutputs(channel);
  return code instanceof BlockCode ? wordTrial(code, channel, ownDecoder(code, channel)) : batchTrial(code, channel);
}
