import type { Command } from "commander";
import * as errata from "../../index.js";
import { UsageError } from "../errors.js";
import { Input } from "../io/input.js";
import { report } from "../io/output.js";
import { withExamples } from "../options/examples.js";
import { readMatrix, withRadixFlags } from "../options/symbols.js";
import { nameOf, nameOfPreset } from "../parse/code-names.js";
import { wholeNumber } from "../parse/numbers.js";
import type { RadixFlags } from "../parse/rows.js";
import { table } from "../report/format.js";

interface IdentifyOptions extends RadixFlags {
  raw?: number;
  alphabet: number;
  json?: boolean;
}

/** More written words than this settle nothing further. */
const MAX_WRITTEN = 48;
const MAX_UNWRITTEN = 16;

/** The words to look at, by their numbers in the file. A dump may start with any number that are unwritten or alike. */
async function readRaw(file: string | undefined, length: number): Promise<Map<number, Uint8Array>> {
  if (length < 2 || length > 65535) throw new UsageError(`--raw must be from 2 to 65535, got ${length}`);
  const words = new Map<number, Uint8Array>();
  const written = new Set<string>();
  let index = -1;
  for await (const chunk of new Input(file).chunks(length)) {
    index++;
    if (chunk.length < length || (chunk[0] !== 0xff && chunk.every((byte) => byte === chunk[0]))) continue;
    const isUnwritten = chunk.reduce((others, byte) => others + Number(byte !== 0xff), 0) <= length >> 5;
    const isWanted = isUnwritten
      ? words.size - written.size < MAX_UNWRITTEN
      : written.size < written.add(Buffer.from(chunk).toString("latin1")).size;
    if (isWanted) words.set(index, chunk.slice());
    if (written.size === MAX_WRITTEN) break;
  }
  return words;
}

/** Text of nothing but 0 and 1 is bits, however it is spaced. Other text is bytes, unless --alphabet says otherwise. */
async function readWords(file: string | undefined, options: IdentifyOptions, isDefault: boolean): Promise<number[][]> {
  return readMatrix(
    file,
    (tokens) => (!isDefault ? options.alphabet : tokens.every((token) => /^[01]+$/.test(token)) ? 2 : 256),
    options,
  );
}

type LeftOut = Pick<errata.Candidate, "unwritten" | "damaged" | "spare">;

function describe({ unwritten, damaged, spare }: LeftOut, count: number): string[] {
  const list = (indices: number[]): string =>
    `word${indices.length > 1 ? "s" : ""} ${indices.slice(0, 20).join(", ")}${indices.length > 20 ? " and more" : ""}`;
  const lines = [
    ...(spare ? [`  spare: the last ${spare} of each word's symbols; decode skips bytes with --spare`] : []),
    ...(damaged.length ? [`  damaged: ${list(damaged)}`] : []),
    ...(unwritten.length ? [`  unwritten: ${list(unwritten)}; a packed-bch code takes them with blankPages`] : []),
  ];
  return lines.length ? ["", `Left out of the ${count} words looked at, counting from 0:`, ...lines] : [];
}

async function identify(file: string | undefined, options: IdentifyOptions, command: Command): Promise<void> {
  const isDefault = command.getOptionValueSource("alphabet") === "default";
  const words: Map<number, ArrayLike<number>> = options.raw === undefined
    ? new Map((await readWords(file, options, isDefault)).entries())
    : await readRaw(file, options.raw);
  const numbers = [...words.keys()];
  const candidates = errata.identify([...words.values()]).map(({ code, standards, unwritten, damaged, ...rest }) => {
    const names = standards.map(nameOfPreset);
    return {
      code: nameOf(code) ?? names.at(0),
      n: code.n,
      k: code.k,
      t: code.t,
      standards: names,
      ...rest,
      unwritten: unwritten.map((i) => numbers[i]),
      damaged: damaged.map((i) => numbers[i]),
      json: code,
    };
  });
  if (!candidates.length) process.exitCode = 1;
  await report(options.json, candidates, () => {
    if (!candidates.length) {
      return "No Reed–Solomon or binary BCH code holds these words. Several must be free of errors, with the parity right after the data, and none scrambled.";
    }
    const rows = candidates
      .slice(0, 5)
      .map(({ code = "see --json", t, standards, evidence }) => [
        code,
        String(t),
        `${Math.round(evidence)} bits`,
        standards.join(" or "),
      ]);
    return [
      table([["--code", "t", "evidence", "standard"], ...rows]),
      ...describe(candidates[0], words.size),
      ...(candidates[0].certain ? [] : ["", "The words are too few to be certain."]),
    ].join("\n");
  });
}

export function addIdentify(program: Command): void {
  withExamples(
    withRadixFlags(
      program
        .command("identify")
        .description("find the code of some words, of which a part may be damaged or unwritten"),
    )
      .argument("[file]", "typed words, one a line (default: standard input)")
      .option("--raw <bytes>", "the input is binary words of this length", wholeNumber)
      .option("--alphabet <q>", "typed symbols are below this; text of only 0 and 1 is bits", wholeNumber, 256)
      .option("--json", "report as JSON")
      .action(identify),
    "errata identify words.txt",
    "errata identify --raw 204 capture.bin",
    "errata identify --raw 528 flash.bin",
  );
}
