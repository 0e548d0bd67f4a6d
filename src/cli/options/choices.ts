// Options that several subcommands share. Start here, with those that choose a code and a channel. files.ts has those
// for files and framing, and symbols.ts those for words and matrices given as text.

import { type Command, Option } from "commander";
import * as errata from "../../index.js";
import { UsageError, within } from "../errors.js";
import { Input } from "../io/input.js";
import { readJsonText } from "../io/text.js";
import { parseCode } from "../parse/code-names.js";
import { type AnyCode, isCodec } from "../parse/family.js";
import { wholeNumber } from "../parse/numbers.js";

export function withCode(command: Command): Command {
  return command.option(
    "-c, --code <code>",
    "a name from `errata presets` with its parameters, or FILE.alist, or @FILE of JSON",
    "rs:255,223",
  );
}

/** For a command that decodes symbols. */
export async function readCode(name: string): Promise<errata.Codec> {
  const code = await readAnyCode(name);
  if (isCodec(code)) return code;
  throw new UsageError(
    `--code ${name}: it is decoded from ratios, so it serves simulate and info, and not this command`,
  );
}

/** That of a DVB-S2 code has over 4 MiB. */
const MAX_ALIST_BYTES = 2 ** 24;

export async function readAnyCode(name: string): Promise<AnyCode> {
  const isAlist = /\.alist$/i.test(name);
  if (!isAlist && !name.startsWith("@")) return within(`--code ${name}`, () => parseCode(name));
  const text = await readJsonText(new Input(name.replace(/^@/, "")), isAlist ? MAX_ALIST_BYTES : undefined);
  return within(`--code ${name}`, () => {
    if (isAlist || /^\s*[\d#%]/.test(text)) return errata.LDPCCode.fromAlist(text);
    // The reports of info and design hold their code under "json".
    const given = JSON.parse(text) as (errata.CodeJSON & { json?: errata.CodeJSON }) | null;
    const code = errata.codeFromJSON(given?.json ?? (given as errata.CodeJSON));
    if (code instanceof errata.BlockCode) throw new UsageError("it must be a linear code, got a list of words");
    if (code instanceof errata.ConvolutionalCode) throw new UsageError("it must be a block, got an endless code");
    return code;
  });
}

export const CHANNELS = {
  symmetric: "changes each symbol with probability P",
  bsc: "flips each bit with probability P",
  burst: "puts a fraction P of the symbols in bursts of noise",
  erasure: "erases each symbol with probability P",
  bec: "erases each bit with probability P",
  awgn: "adds Gaussian noise to each bit, at --ebn0",
};

export interface ChannelChoice {
  channel: keyof typeof CHANNELS;
  burstLength: number;
}

export function withChannel(command: Command, kinds: (keyof typeof CHANNELS)[]): Command {
  const meanings = kinds.map((kind) => `${kind} ${CHANNELS[kind]}`).join("; ");
  return command
    .addOption(new Option("--channel <kind>", meanings).choices(kinds).default("symmetric"))
    .option("--burst-length <symbols>", "the mean length of a burst", wholeNumber, 8);
}

/** A channel for symbols below `order`. */
export function createChannel({ channel, burstLength }: ChannelChoice, p: number, order: number): errata.Channel {
  switch (channel) {
    case "symmetric":
      return errata.qarySymmetric(order, p);
    // With each bit decided, that is what a Gaussian channel is.
    case "awgn":
    case "bsc":
      return errata.binarySymmetric(p);
    case "erasure":
      return errata.qaryErasure(order, p);
    case "bec":
      return errata.binaryErasure(p);
    case "burst": {
      const goodToBad = p / (1 - p) / burstLength;
      if (burstLength && goodToBad <= 1) return errata.gilbertElliott({ goodToBad, badToGood: 1 / burstLength, order });
      throw new UsageError(
        `bursts of mean length L can cover a fraction of at most L/(L + 1), got ${p} with L = ${burstLength}`,
      );
    }
  }
}
