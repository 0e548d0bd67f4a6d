import { type Command, Option } from "commander";
import type { Stats } from "node:fs";
import { extname } from "node:path";
import * as errata from "../../index.js";
import { UsageError, within } from "../errors.js";
import { Input } from "../io/input.js";
import { probeOutput, withOutput } from "../io/output.js";
import { withProgress } from "../io/progress.js";
import { readJsonText } from "../io/text.js";
import { CHANNELS, type ChannelChoice, createChannel, readAnyCode, withChannel, withCode } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { type ChosenDecoder, DECODER_NAMES, parseDecoder } from "../parse/decoders.js";
import { type AnyCode, isCodec } from "../parse/family.js";
import { decibels, probabilities, wholeNumber, wholeNumbers } from "../parse/numbers.js";
import { type Curve, type Point, mergeCurves, parseCurves } from "../report/curves.js";
import { table } from "../report/format.js";
import { plotSvg } from "../report/plot.js";

const FORMATS = ["table", "csv", "json", "svg"];
const MAX_RUNS = 100000;

interface SimulateOptions extends ChannelChoice {
  code: string;
  probability: number[];
  ebn0: number[];
  decoder: string;
  words: number;
  seed: number[];
  maxErrors?: number;
  merge?: boolean;
  format?: string;
  json?: boolean;
  output?: string;
}

const orderOf = (code: AnyCode): number => (isCodec(code) ? errata.linearCodeOf(code).alphabet.order : 2);

const channelFor = (code: AnyCode, choice: ChannelChoice, p: number): errata.Channel =>
  createChannel(choice, p, orderOf(code));

const gaussianFor = (code: AnyCode, ebN0: number): errata.GaussianChannel => errata.awgn({ ebN0, rate: code.bitRate });

/** The part of a simulation's options that a level of noise and a decoder decide. */
function linkFor(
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
function exactFor(code: AnyCode, choice: ChannelChoice): (level: number) => number | undefined {
  return (level) => {
    try {
      return isCodec(code) ? errata.wordErrorProbability(code, linkFor(code, choice, level, {}).channel) : undefined;
    } catch (error) {
      if (error instanceof RangeError || error instanceof UsageError) return undefined;
      throw error;
    }
  };
}

async function run(options: SimulateOptions, isChosen: boolean): Promise<Curve> {
  const { words, maxErrors, channel: kind } = options;
  const code = await readAnyCode(options.code);
  const seeds = [...options.seed].sort((a, b) => a - b);
  const twice = seeds.find((seed, i) => seed === seeds[i + 1]);
  if (twice !== undefined) throw new UsageError(`--seed must list different seeds, got ${twice} twice`);
  const isGaussian = kind === "awgn";
  const decoder = within(`--decoder ${options.decoder}`, () =>
    parseDecoder(isChosen ? options.decoder : undefined, code),
  );
  if (decoder.soft && isCodec(code) && !isGaussian)
    throw new UsageError(`--decoder ${options.decoder} needs --channel awgn, got ${kind}`);
  const levels = [...new Set(isGaussian ? options.ebn0 : options.probability)];
  const runs = levels.length * seeds.length;
  if (runs > MAX_RUNS) throw new UsageError(`--probability and --seed must make at most ${MAX_RUNS} runs, got ${runs}`);
  // An impossible channel is refused before any run.
  for (const level of levels) linkFor(code, options, level, decoder);
  const exactAt = exactFor(code, options);
  const points = await withProgress(runs * words, "words", (advance) =>
    levels.map((level, i): Point => {
      const link = linkFor(code, options, level, decoder);
      const results = seeds.map((seed, j) => {
        const onProgress = (soFar: errata.Simulation): void => {
          advance((i * seeds.length + j) * words + soFar.words);
        };
        return errata.simulate({ code: code as errata.Codec, ...link, words, seed, maxErrors, onProgress });
      });
      const place = isGaussian
        ? { probability: gaussianFor(code, level).bitErrorProbability, ebN0: level }
        : { probability: level };
      return { ...place, seeds, ...errata.mergeSimulations(results), exact: decoder.name ? undefined : exactAt(level) };
    }),
  );
  const burstLength = kind === "burst" ? options.burstLength : undefined;
  return mergeCurves([
    {
      format: "errata-simulation-1",
      name: options.code,
      code: code.toJSON() as errata.CodecJSON,
      channel: kind,
      burstLength,
      decoder: decoder.name,
      points,
    },
  ]);
}

async function render(curve: Curve, format: string): Promise<string> {
  if (format === "json") return `${JSON.stringify(curve)}\n`;
  if (format === "svg") {
    if (!Object.hasOwn(CHANNELS, curve.channel)) throw new UsageError(`there is no channel ${curve.channel}`);
    const choice = { channel: curve.channel as ChannelChoice["channel"], burstLength: curve.burstLength ?? 1 };
    return plotSvg(curve, exactFor(errata.codeFromJSON(curve.code), choice));
  }
  const rate = (value: number | undefined): string =>
    value === undefined ? "" : format === "csv" ? String(value) : value.toExponential(2);
  const hasBits = curve.points.some(({ bitErrorRate }) => bitErrorRate !== undefined);
  const rows = curve.points.map((point) => [
    ...[point.ebN0 ?? point.probability, point.words, point.failures, point.miscorrections].map(String),
    ...[point.wordErrorRate, ...point.interval, point.exact, ...(hasBits ? [point.bitErrorRate] : [])].map(rate),
  ]);
  const header = [
    curve.channel === "awgn" ? "ebN0" : "probability",
    "words",
    "failures",
    "miscorrections",
    "rate",
    "low",
    "high",
    "exact",
    ...(hasBits ? ["ber"] : []),
  ];
  return `${format === "csv" ? [header, ...rows].join("\n") : table([header, ...rows], "right")}\n`;
}

async function simulate(files: string[], options: SimulateOptions, command: Command): Promise<void> {
  const isGiven = (name: string): boolean => command.getOptionValueSource(name) === "cli";
  if (isGiven("ebn0") && !isGiven("channel")) options.channel = "awgn";
  if (isGiven(options.channel === "awgn" ? "probability" : "ebn0")) {
    throw new UsageError(
      `--channel awgn takes --ebn0 and every other --probability, got ${options.channel} with the wrong one`,
    );
  }
  if (files.length && !options.merge) throw new UsageError(`files are for --merge, got ${files[0]} without it`);
  const format = options.json
    ? "json"
    : (options.format ?? FORMATS.find((one) => `.${one}` === extname(options.output ?? "").toLowerCase()) ?? "table");
  const inputs: Stats[] = [];
  const curves: Curve[] = [];
  for (const file of options.merge ? (files.length ? files : ["-"]) : []) {
    const input = new Input(file);
    const text = await readJsonText(input);
    inputs.push(input.stats);
    for (const curve of within(input.name, () => parseCurves(text))) curves.push(curve);
  }
  // A simulation blocks signal handlers, so no temporary file may exist while it runs. The output is only probed here,
  // so that a bad path still fails before the work starts.
  if (!options.merge) await probeOutput(options.output);
  const text = await render(options.merge ? mergeCurves(curves) : await run(options, isGiven("decoder")), format);
  await withOutput(options.output, inputs, (write) => write(text));
}

export function addSimulate(program: Command): void {
  const runOptions = ["code", "channel", "burstLength", "probability", "ebn0", "decoder", "words", "seed", "maxErrors"];
  withExamples(
    withChannel(
      withCode(program.command("simulate").description("measure word and bit error rates, beside the exact curve")),
      ["symmetric", "bsc", "burst", "erasure", "bec", "awgn"],
    )
      .argument("[files...]", "for --merge, the results (default: standard input)")
      .addOption(
        new Option("-p, --probability <list>", "such as 0.01,0.02, or FIRST..LAST/COUNT on a log scale")
          .argParser(probabilities)
          .default(probabilities("0.02..0.1/5"), "0.02..0.1/5"),
      )
      .addOption(
        new Option("--ebn0 <list>", "for awgn, in dB: such as 2,3.5, or 0..6, or FIRST..LAST/COUNT")
          .argParser(decibels)
          .default(decibels("0..8"), "0..8"),
      )
      .option("-d, --decoder <name>", `${DECODER_NAMES}; a code with no hard decoder has its own by default`, "hard")
      .option("-w, --words <count>", "the words for each probability and seed", wholeNumber, 10000)
      .option("--max-errors <count>", "stop each run after this many word errors", wholeNumber)
      .addOption(
        new Option("-s, --seed <list>", "such as 7, or 1..4 for four runs added up")
          .argParser(wholeNumbers)
          .default([1], "1"),
      )
      .addOption(new Option("--merge", "add up the --json results of runs with different seeds").conflicts(runOptions))
      .addOption(
        new Option("-f, --format <format>", "(default: by the output's extension, else table)").choices(FORMATS),
      )
      .addOption(new Option("--json", "the same as --format json").conflicts("format"))
      .option("-o, --output <file>", "the output (default: standard output)")
      .action(simulate),
    "errata simulate --code bch:63,45 --channel bsc -p 1e-3..0.1/9 -o curve.svg",
    "errata simulate --code bch:127,64+extended --channel awgn --ebn0 1..4 --decoder osd:2",
    "parallel errata simulate -p 0.03 --words 1e6 --seed {} --json ::: 1 2 3 4 | errata simulate --merge",
  );
}
