// Channel models and information measures. Start here with `Channel`, the base class. models.ts has the channels
// themselves, random.ts their seeded random numbers, and information.ts entropy and capacity.

import { checkInteger, checkOptions, checkSize, wrongType } from "../support/checks.js";
import { typeError, valueError } from "../support/errors.js";
import { allocate, type Bytes, type ByteSource, readBytes, readSymbols, type Symbols } from "../support/symbols.js";
import { EbN0Channel, GaussianChannel } from "./gaussian.js";
import { checkSeed, Random } from "./random.js";

/** A channel as plain data. */
export type ChannelJSON =
  | { type: "Symmetric" | "Erasure"; order: number; probability: number }
  | { type: "Memoryless"; matrix: number[][]; lastIsErasure: boolean }
  | {
      type: "GilbertElliott";
      order: number;
      goodToBad: number;
      badToGood: number;
      goodError: number;
      badError: number;
    };

/**
 * Simulates `uses` uses of a channel, each of which sends one symbol, and reports each output that differs from its
 * input. It carries on where the last call stopped, so the outcome does not depend on how the uses are cut into calls.
 */
export type Noise = (uses: number, inputAt: (i: number) => number, change: (i: number, output: number) => void) => void;

/** What a channel puts out. Only an erasure channel on 65536 symbols needs 32 bits. */
export type ChannelOutput = Symbols | Uint32Array<ArrayBuffer>;

/**
 * A random map from input symbols to output symbols, both counted from 0.
 *
 * @example
 * binarySymmetric(1).transmit([0, 1, 1], { seed: 1 }); // => [1, 0, 0]
 */
export abstract class Channel {
  /** The number of input symbols. */
  readonly inputs: number;
  /** The number of output symbols. */
  readonly outputs: number;
  /**
   * The output that marks an erasure, if there is one. It is the number after the last input symbol, so on bits it is
   * 2.
   */
  readonly erasure: number | undefined;

  /** @internal */
  constructor(inputs: number, outputs: number, hasErasure: boolean) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.erasure = hasErasure ? inputs : undefined;
  }

  /** The output for some input symbols. The same seed gives the same noise. */
  transmit(symbols: ByteSource, options: { seed: number }): ChannelOutput {
    const inputs = readSymbols("symbols", symbols, this.inputs);
    const random = new Random(checkSeed(checkOptions("transmit", options, ["seed"]).seed));
    return this.send(inputs, this.noise(random));
  }

  /**
   * As {@link transmit}, but sends the bits of some bytes, highest first. The channel must be binary, with no erasures.
   */
  transmitPacked(bytes: ByteSource, options: { seed: number }): Bytes {
    if (this.inputs !== 2 || this.outputs !== 2) {
      throw valueError(`the channel must take and give bits, got ${this.inputs} inputs and ${this.outputs} outputs`);
    }
    const outputs = new Uint8Array(readBytes("bytes", bytes));
    const noise = this.noise(new Random(checkSeed(checkOptions("transmitPacked", options, ["seed"]).seed)));
    // In parts, so that a bit's index stays a 32-bit integer.
    for (let at = 0; at < outputs.length; at += 2 ** 24) {
      const part = outputs.subarray(at, at + 2 ** 24);
      noise(
        8 * part.length,
        (i) => (part[i >> 3] >> (~i & 7)) & 1,
        (i) => (part[i >> 3] ^= 0x80 >> (i & 7)),
      );
    }
    return outputs;
  }

  /** Plain data, from which `channelFromJSON` makes this channel again. */
  abstract toJSON(): ChannelJSON;

  /** @internal */
  abstract noise(random: Random): Noise;

  /** @internal */
  send(inputs: Symbols, noise: Noise): ChannelOutput {
    const outputs = this.outputs > 65536 ? new Uint32Array(inputs.length) : allocate(this.outputs, inputs.length);
    outputs.set(inputs);
    noise(
      inputs.length,
      (i) => inputs[i],
      (i, output) => (outputs[i] = output),
    );
    return outputs;
  }
}

/**
 * A channel whose uses are independent.
 *
 * @example
 * binarySymmetric(0.25).matrix(); // => [[0.75, 0.25], [0.25, 0.75]]
 */
export abstract class MemorylessChannel extends Channel {
  /** P(output | input) */
  probability(input: number, output: number): number {
    checkInteger("input", input, 0, this.inputs - 1);
    return this.likelihood(input, checkInteger("output", output, 0, this.outputs - 1));
  }

  /**
   * The transition matrix for words of `uses` symbols: a row for each input word and a column for each output word,
   * both in lexicographic order. It has at most 2²⁴ entries.
   */
  matrix(uses = 1): number[][] {
    const { inputs, outputs } = this;
    checkSize("the entries of a channel's matrix", checkInteger("uses", uses, 1, 64) * Math.log2(inputs * outputs), 24);
    let rows = [[1]];
    for (let use = 0; use < uses; use++) {
      const shorter = rows;
      rows = Array.from({ length: shorter.length * inputs }, (_row, x) => {
        const prefix = shorter[Math.floor(x / inputs)];
        const entry = (_: unknown, y: number): number =>
          prefix[Math.floor(y / outputs)] * this.likelihood(x % inputs, y % outputs);
        return Array.from({ length: prefix.length * outputs }, entry);
      });
    }
    return rows;
  }

  /** @internal */
  abstract likelihood(input: number, output: number): number;
}

export function checkChannel(name: string, value: unknown): Channel {
  if (value instanceof Channel) return value;
  if (value instanceof EbN0Channel) throw typeError(`${name} must be given a rate here, got awgn of ebN0 alone`);
  if (value instanceof GaussianChannel)
    throw typeError(
      `${name} must have discrete outputs here, got awgn; its hard decisions are binarySymmetric(channel.bitErrorProbability)`,
    );
  throw wrongType(name, "a channel, such as binarySymmetric(0.01)", value);
}

export function checkMemoryless(name: string, value: unknown): MemorylessChannel {
  if (value instanceof MemorylessChannel) return value;
  checkChannel(name, value);
  throw typeError(`${name} must be memoryless, got a burst channel`);
}
