import { Channel, checkChannel } from "../../channels/channel.js";
import { type EbN0Channel, GaussianChannel, channelFor } from "../../channels/gaussian.js";
import { hardChannel } from "../../channels/models.js";
import { Random, checkSeed } from "../../channels/random.js";
import { Codec } from "../../codes/core/codec.js";
import { type Encoder, checkEncoder } from "../../codes/core/encoder.js";
import { BlockCode } from "../../codes/general/block-code.js";
import type { Code } from "../../codes/general/codewords.js";
import { type SoftInputDecoder, isSoftInput } from "../../soft/core/decoder.js";
import type { SoftDecoder } from "../../soft/soft-decoder.js";
import { checkChoice, checkInteger, checkOptions, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Simulation, noCounts, summarize } from "./counts.js";
import { type RatioDecoder, softTrial } from "./soft-trials.js";
import { type Comparison, type Trial, blockWords, hardTrial, messageBitsOf } from "./trials.js";
import { type Decoder, type DecoderTakes, hasHardOutputs } from "./user-decoders.js";

/** What `simulate` sends, over which channel, and when it stops. */
export interface SimulationOptions {
  code: Code;
  /** It takes the code's symbols, or it is binary and takes the bits of a code over GF(2^m). */
  channel: Channel;
  /** The most words to send: up to 2⁴⁰, or with `maxErrors` any number. */
  words: number;
  /** The same seed gives the same counts, on either back end. The default is 1. */
  seed?: number;
  /** Stop at the word that brings `wordErrors` to this. */
  maxErrors?: number;
  /** Called with the result so far after each block of about 2¹⁷ symbols. Returning false stops the run. */
  onProgress?: (soFar: Simulation) => unknown;
  /** Another decoder than the code's own, which then takes one word at a time. */
  decoder?: Decoder;
  /** Which words a `decoder` function takes, where the code is packed, masked or in another basis. The default is "guess". */
  decoderTakes?: DecoderTakes;
  /** What must be right in the word that a `decoder` function returns. The default is "codewords", but "messages" for ratios. */
  compare?: Comparison;
}

/** The same on a Gaussian channel. */
export interface SoftSimulationOptions<Noise = GaussianChannel> extends Omit<SimulationOptions, "channel" | "decoder"> {
  channel: Noise;
  /** A soft decoder of the code, or a function of a word's ratios. With none, each bit is decided and the code decodes. */
  decoder?: SoftDecoder | RatioDecoder;
}

/** The same for any code that has a decoder of ratios. */
export interface EncoderSimulationOptions extends Omit<SimulationOptions, "code" | "channel" | "decoder"> {
  code: Encoder;
  /** It is Gaussian, or takes bits and gives bits or erasures. Those reach the decoder as ±1 and 0. */
  channel: GaussianChannel | EbN0Channel | Channel;
  decoder: SoftInputDecoder;
}

export type AnyOptions =
  SimulationOptions | SoftSimulationOptions<GaussianChannel | EbN0Channel> | EncoderSimulationOptions;

/** What is sent, through what, and how it is decoded. */
export interface Setup extends Pick<SimulationOptions, "decoderTakes" | "compare"> {
  code: Code | Encoder;
  channel: Channel | GaussianChannel;
  decoder?: AnyOptions["decoder"];
}

/** Which blocks of words to run, and when to stop. */
export interface Stretch {
  seed: number;
  firstBlock: number;
  words: number;
  maxErrors: number;
}

function createTrial({ code, channel, decoder, decoderTakes, compare }: Setup): Trial {
  if (isSoftInput(decoder)) return softTrial(code as Encoder, channel, decoder);
  // Deciding each bit is a binary symmetric channel, whose noise is far quicker to draw.
  if (!(channel instanceof GaussianChannel && decoder))
    return hardTrial(code as Code, hardChannel(channel), decoder as Decoder | undefined, decoderTakes, compare);
  if (!(code instanceof Codec)) throw wrongType("code", "a codec for a decoder of ratios", code);
  return softTrial(code, channel, decoder as RatioDecoder, compare);
}

/** Each block has random numbers of its own, so its outcome does not depend on who runs it. */
export function runBlocks(setup: Setup, run: Stretch, onProgress?: SimulationOptions["onProgress"]): Simulation {
  const { code, decoder } = setup;
  const { seed, firstBlock, words, maxErrors } = run;
  const trial = createTrial(setup);
  const messageBits = isSoftInput(decoder) ? Math.round(code.bitRate * decoder.wordBits) : messageBitsOf(code as Code);
  const counts = noCounts();
  const isOver = (): boolean => counts.failures + counts.miscorrections >= maxErrors;
  for (let block = firstBlock; counts.words < words && !isOver(); block++) {
    let sent = Math.min(blockWords(code), words - counts.words);
    trial(new Random(seed, block), sent, (index, failed, wrongSymbols, wrongBits) => {
      counts[failed ? "failures" : "miscorrections"]++;
      counts.symbolErrors += wrongSymbols;
      counts.bitErrors += wrongBits;
      if (isOver()) sent = index + 1;
      return isOver();
    });
    counts.words += sent;
    counts.bits += sent * messageBits;
    if (onProgress?.(summarize(counts)) === false) break;
  }
  return summarize(counts);
}

function readSetup({ code, channel: given, decoder, decoderTakes, compare }: AnyOptions): Setup {
  const isOwn = code instanceof Codec || code instanceof BlockCode;
  if (!isOwn) checkEncoder("code", code);
  const rated = channelFor(code, given);
  const channel = rated instanceof GaussianChannel ? rated : checkChannel("channel", rated);
  if (isSoftInput(decoder)) {
    if (channel instanceof Channel && (channel.inputs !== 2 || !hasHardOutputs(channel)))
      throw wrongType("channel", "awgn, or a channel of bits and erasures, for a decoder of ratios", channel);
    if (decoder.code !== code && JSON.stringify(decoder.code) !== JSON.stringify(code))
      throw valueError("decoder must be one of the code that is simulated, got one of another");
  } else if (!isOwn) {
    throw wrongType("decoder", "a SoftInputDecoder, as the code has no decoder of its own", decoder);
  } else if (decoder !== undefined && typeof decoder !== "function") {
    throw wrongType("decoder", "a function, or a SoftInputDecoder such as a SoftDecoder", decoder);
  }
  if (decoderTakes !== undefined) checkChoice("decoderTakes", decoderTakes, ["words", "inner", "guess"]);
  if (compare !== undefined) checkChoice("compare", compare, ["codewords", "messages"]);
  return { code, channel, decoder, decoderTakes, compare };
}

export const SIMULATION_OPTIONS = [
  "code",
  "channel",
  "words",
  "seed",
  "maxErrors",
  "onProgress",
  "decoder",
  "decoderTakes",
  "compare",
] as const;

export function readSimulation(options: AnyOptions): [Setup, Stretch] {
  const { words, seed = 1, maxErrors, onProgress } = checkOptions("simulate", options, SIMULATION_OPTIONS);
  const setup = readSetup(options);
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw wrongType("onProgress", "a function", onProgress);
  const run = {
    words:
      maxErrors === undefined
        ? checkInteger("words", words, 1, 2 ** 40, " without maxErrors")
        : checkInteger("words", words, 1),
    seed: checkSeed(seed),
    firstBlock: 0,
    maxErrors: maxErrors === undefined ? Infinity : checkInteger("maxErrors", maxErrors, 1),
  };
  return [setup, run];
}

/** As the next form, on a Gaussian channel or with a decoder of ratios. */
export function simulate(
  options: SoftSimulationOptions<GaussianChannel | EbN0Channel> | EncoderSimulationOptions,
): Simulation;
/**
 * Encodes random messages, sends them through a channel, decodes them, and counts what went wrong.
 *
 * @throws RangeError if the channel's alphabet does not fit the code, or `words` is out of range.
 * @example
 * simulate({ code: hammingCode(3), channel: binarySymmetric(0.1), words: 100000, seed: 1 }).wordErrorRate; // => 0.15…
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- a decoder's argument takes its type from the overload
export function simulate(options: SimulationOptions): Simulation;
export function simulate(options: AnyOptions): Simulation {
  return runBlocks(...readSimulation(options), options.onProgress);
}
