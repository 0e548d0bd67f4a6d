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
import type { RadixFlags } from "../parse/rows.js";
import { readMatrix, withRadixFlags } from "./symbols.js";

/** A code by its name, or by a matrix. */
export interface CodeChoice extends RadixFlags {
  code: string;
  generator?: string;
  parityCheck?: string;
  alphabet?: number;
}

export const CODE_HELP = "a name from `errata presets` with its parameters, or FILE.alist, or @FILE of JSON";
export const USUAL_CODE = "rs:255,223";

/** `conflicts` are the options that may not come with a matrix. */
export function withMatrices(command: Command, conflicts: string[]): Command {
  return withRadixFlags(command)
    .addOption(
      new Option("-G, --generator <text|file>", "the code with this generator matrix").conflicts([
        "parityCheck",
        ...conflicts,
      ]),
    )
    .addOption(
      new Option("-H, --parity-check <text|file>", "the code with this parity-check matrix").conflicts(conflicts),
    )
    .option("--alphabet <q>", "the field of the matrix (default: 2)", wholeNumber);
}

export function withCode(command: Command): Command {
  return withMatrices(command.option("-c, --code <code>", CODE_HELP, USUAL_CODE), ["code"]);
}

/** The flag that chose a code, for a message. */
export function flagOf({ code, generator, parityCheck }: CodeChoice): string {
  return generator !== undefined ? "--generator" : parityCheck !== undefined ? "--parity-check" : `--code ${code}`;
}

/** The code of -G or -H, if one of them is given. */
export async function readMatrixCode(choice: Omit<CodeChoice, "code">): Promise<errata.LinearCode | undefined> {
  const source = choice.generator ?? choice.parityCheck;
  if (source === undefined) {
    if (choice.alphabet === undefined) return undefined;
    throw new UsageError("--alphabet must come with --generator or --parity-check, got neither");
  }
  const field = errata.GF(choice.alphabet ?? 2);
  const matrix = new errata.Matrix(field, await readMatrix(source, field.order, choice));
  return choice.generator === undefined
    ? errata.LinearCode.fromParityCheck(matrix)
    : errata.LinearCode.fromGenerator(matrix);
}

/** For a command that decodes symbols. */
export async function readCode(choice: CodeChoice): Promise<errata.Codec> {
  const code = (await readMatrixCode(choice)) ?? (await readAnyCode(choice.code));
  if (isCodec(code)) return code;
  throw new UsageError(
    `${flagOf(choice)}: it is decoded from ratios, so it serves simulate and info, and not this command`,
  );
}

/** For a command that takes bytes. A name can say "+packed", but a binary matrix cannot, so that is packed unasked. */
export async function readByteCode(choice: CodeChoice): Promise<errata.Codec> {
  const code = await readMatrixCode(choice);
  return code ? (code.alphabet.order === 2 ? errata.packBits(code) : code) : readCode(choice);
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
