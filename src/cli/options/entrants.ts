// What `simulate` runs: each code with each decoder, and the channel between them.

import * as errata from "../../index.js";
import { UsageError, within } from "../errors.js";
import { tell } from "../io/output.js";
import { type ChosenDecoder, parseDecoder } from "../parse/decoders.js";
import { type AnyCode, isCodec } from "../parse/family.js";
import {
  type ChannelChoice,
  type CodeChoice,
  createChannel,
  readAnyCode,
  readMatrixCode,
  USUAL_CODE,
} from "./choices.js";

/** One curve to simulate. */
export interface Entrant {
  name: string;
  code: AnyCode;
  decoder: ChosenDecoder;
}

export interface EntrantChoice extends ChannelChoice, Omit<CodeChoice, "code"> {
  code?: string[];
  decoder?: string[];
}

const MAX_CURVES = 32;

const orderOf = (code: AnyCode): number => (isCodec(code) ? errata.linearCodeOf(code).alphabet.order : 2);

const channelFor = (code: AnyCode, choice: ChannelChoice, p: number): errata.Channel =>
  createChannel(choice, p, orderOf(code));

export const gaussianFor = (code: AnyCode, ebN0: number): errata.GaussianChannel =>
  errata.awgn({ ebN0, rate: code.bitRate });

/** The part of a simulation's options that a level of noise and a decoder decide. */
export function linkFor(
  code: AnyCode,
  choice: ChannelChoice,
  level: number,
  { soft, hard }: ChosenDecoder,
): Pick<errata.SimulationOptions, "channel" | "decoder"> {
  if (soft && choice.channel === "awgn") return { channel: gaussianFor(code, level), decoder: soft } as never;
  const channel = channelFor(
    code,
    choice,
    choice.channel === "awgn" ? gaussianFor(code, level).bitErrorProbability : level,
  );
  // An erased symbol comes as the first number past the alphabet.
  const erasure = orderOf(code);
  const decoder: errata.Decoder | undefined =
    hard &&
    ((received) =>
      hard(
        received.map((symbol) => (symbol === erasure ? 0 : symbol)),
        [...received.keys()].filter((i) => received[i] === erasure),
      ));
  return { channel, decoder: (soft ?? decoder) as never };
}

/** The word error probability by formula, where the channel exists and the formula is within its limits. */
export function exactFor(code: AnyCode, choice: ChannelChoice): (level: number) => number | undefined {
  return (level) => {
    try {
      return isCodec(code) ? errata.wordErrorProbability(code, linkFor(code, choice, level, {}).channel) : undefined;
    } catch (error) {
      if (error instanceof RangeError || error instanceof UsageError) return undefined;
      throw error;
    }
  };
}

function decoderFor(text: string | undefined, code: AnyCode, { channel }: ChannelChoice): ChosenDecoder {
  const decoder = within(`--decoder ${text ?? "hard"}`, () => parseDecoder(text, code));
  if (!decoder.soft || !isCodec(code) || channel === "awgn") return decoder;
  throw new UsageError(`--decoder ${text ?? ""} needs --channel awgn, got ${channel}`);
}

/** Every pair of a code and a decoder that fit, with a notice for the others. A code or a decoder that is in no pair is refused. */
export async function readEntrants(choice: EntrantChoice): Promise<Entrant[]> {
  const matrix = await readMatrixCode(choice);
  const codes: [string, AnyCode][] = matrix ? [[`the (${matrix.n}, ${matrix.k}) matrix`, matrix]] : [];
  const names = [...new Set(choice.code ?? (matrix ? [] : [USUAL_CODE]))];
  const texts = [...new Set(choice.decoder ?? [undefined])];
  const count = (codes.length + names.length) * texts.length;
  if (count > MAX_CURVES)
    throw new UsageError(`--code and --decoder must make at most ${MAX_CURVES} curves, got ${count}`);
  for (const name of names) codes.push([name, await readAnyCode(name)]);

  const pairs = codes.flatMap(([name, code]) =>
    texts.map((text): { name: string; text?: string; entrant?: Entrant; refusal?: UsageError } => {
      try {
        return { name, text, entrant: { name, code, decoder: decoderFor(text, code, choice) } };
      } catch (refusal) {
        if (refusal instanceof UsageError) return { name, text, refusal };
        throw refusal;
      }
    }),
  );
  const fitting = pairs.filter(({ entrant }) => entrant);
  for (const { name, text, refusal } of pairs) {
    if (refusal && count === 1) throw refusal;
    if (!fitting.some((pair) => pair.text === text))
      throw new UsageError(
        `--decoder ${text ?? "hard"} fits none of the codes. For ${name}: ${refusal?.message ?? ""}`,
      );
  }
  const lone = pairs.find(({ name }) => !fitting.some((pair) => pair.name === name));
  if (lone) throw new UsageError(`no --decoder fits ${lone.name}: ${lone.refusal?.message ?? ""}`);
  for (const { name, refusal } of pairs) if (refusal) await tell(`errata: left out for ${name}: ${refusal.message}`);
  return fitting.flatMap(({ entrant }) => entrant ?? []);
}
