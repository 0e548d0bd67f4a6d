import { type Command, Option } from "commander";
import type { Stats } from "node:fs";
import { extname } from "node:path";
import * as errata from "../../index.js";
import { UsageError, within } from "../errors.js";
import { Input } from "../io/input.js";
import { probeOutput, withOutput } from "../io/output.js";
import { withProgress } from "../io/progress.js";
import { readJsonText } from "../io/text.js";
import { type ChannelChoice, CHANNELS, CODE_HELP, USUAL_CODE, withChannel, withMatrices } from "../options/choices.js";
import { type Entrant, type EntrantChoice, exactFor, gaussianFor, linkFor, readEntrants } from "../options/entrants.js";
import { withExamples } from "../options/examples.js";
import { DECODER_NAMES } from "../parse/decoders.js";
import { decibels, probabilities, wholeNumber, wholeNumbers } from "../parse/numbers.js";
import { type Curve, mergeComparison, mergeCurves, parseCurves, type Point, tabulate } from "../report/curves.js";
import { plotComparison, plotSvg } from "../report/plot.js";

const FORMATS = ["table", "csv", "json", "svg"];
const MAX_RUNS = 100000;

interface SimulateOptions extends EntrantChoice {
  probability: number[];
  ebn0: number[];
  words: number;
  seed: number[];
  maxErrors?: number;
  merge?: boolean;
  format?: string;
  json?: boolean;
  output?: string;
}

async function run({ name, code, decoder }: Entrant, options: SimulateOptions): Promise<Curve> {
  const { words, maxErrors, channel: kind } = options;
  const seeds = [...options.seed].sort((a, b) => a - b);
  const twice = seeds.find((seed, i) => seed === seeds[i + 1]);
  if (twice !== undefined) throw new UsageError(`--seed must list different seeds, got ${twice} twice`);
  const isGaussian = kind === "awgn";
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
      name,
      code: code.toJSON() as errata.CodecJSON,
      channel: kind,
      burstLength,
      decoder: decoder.name,
      points,
    },
  ]);
}

async function render(curves: Curve[], format: string): Promise<string> {
  const [curve] = curves;
  if (format === "json") return `${JSON.stringify(curves.length > 1 ? curves : curve)}\n`;
  if (format !== "svg") return tabulate(curves, format === "csv");
  if (!Object.hasOwn(CHANNELS, curve.channel)) throw new UsageError(`there is no channel ${curve.channel}`);
  if (curves.length > 1) return plotComparison(curves);
  const choice = { channel: curve.channel as ChannelChoice["channel"], burstLength: curve.burstLength ?? 1 };
  return plotSvg(curve, exactFor(errata.codeFromJSON(curve.code), choice));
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
  let [curves, isComparison] = [[] as Curve[], false];
  for (const file of options.merge ? (files.length ? files : ["-"]) : []) {
    const input = new Input(file);
    const text = await readJsonText(input);
    inputs.push(input.stats);
    const parsed = within(input.name, () => parseCurves(text));
    curves = curves.concat(parsed.curves);
    isComparison ||= parsed.isComparison;
  }
  // A simulation blocks signal handlers, so no temporary file may exist while it runs. The output is only probed here,
  // so that a bad path still fails before the work starts.
  if (options.merge) {
    curves = isComparison ? mergeComparison(curves) : [mergeCurves(curves)];
  } else {
    await probeOutput(options.output);
    for (const entrant of await readEntrants(options)) curves.push(await run(entrant, options));
  }
  const text = await render(curves, format);
  await withOutput(options.output, inputs, (write) => write(text));
}

const collect = (value: string, before: string[] = []): string[] => [...before, value];

export function addSimulate(program: Command): void {
  const runOptions = ["code", "channel", "burstLength", "probability", "ebn0", "decoder", "words", "seed", "maxErrors"];
  withExamples(
    withChannel(
      withMatrices(
        program
          .command("simulate")
          .description("measure word and bit error rates, beside the exact curve")
          .option("-c, --code <code>", `${CODE_HELP}; repeat it to compare codes (default: ${USUAL_CODE})`, collect),
        ["merge"],
      ),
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
      .option(
        "-d, --decoder <name>",
        `${DECODER_NAMES}; repeat it to compare decoders (default: the code's own)`,
        collect,
      )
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
    "errata simulate -c golay -c hamming:7,4 -d hard -d ml --ebn0 0..6 -o both.svg",
    "parallel errata simulate -p 0.03 --words 1e6 --seed {} --json ::: 1 2 3 4 | errata simulate --merge",
  );
}
