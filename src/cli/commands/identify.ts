import type { Command } from "commander";
import * as errata from "../../index.js";
import { UsageError } from "../errors.js";
import { Input } from "../io/input.js";
import { report } from "../io/output.js";
import { withExamples } from "../options/choices.js";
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

/** More words than this settle nothing further. */
const MAX_RAW_WORDS = 32;

async function readRaw(file: string | undefined, length: number): Promise<Uint8Array[]> {
  if (length < 2 || length > 65535) throw new UsageError(`--raw must be from 2 to 65535, got ${length}`);
  const words: Uint8Array[] = [];
  for await (const word of new Input(file).chunks(length)) {
    if (word.length === length && word.some((byte) => byte !== word[0]) && words.push(word.slice()) === MAX_RAW_WORDS)
      break;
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

async function identify(file: string | undefined, options: IdentifyOptions, command: Command): Promise<void> {
  const isDefault = command.getOptionValueSource("alphabet") === "default";
  const words =
    options.raw === undefined ? await readWords(file, options, isDefault) : await readRaw(file, options.raw);
  const candidates = errata.identify(words).map(({ code, standards, evidence, certain }) => {
    const names = standards.map(nameOfPreset);
    return {
      code: nameOf(code) ?? names.at(0),
      n: code.n,
      k: code.k,
      t: code.t,
      standards: names,
      evidence,
      certain,
      json: code,
    };
  });
  if (!candidates.length) process.exitCode = 1;
  await report(options.json, candidates, () => {
    if (!candidates.length)
      return "No Reed–Solomon or binary BCH code holds these words. They must be free of errors, and not scrambled.";
    const rows = candidates
      .slice(0, 5)
      .map(({ code = "see --json", t, standards, evidence }) => [
        code,
        String(t),
        `${Math.round(evidence)} bits`,
        standards.join(" or "),
      ]);
    return (
      table([["--code", "t", "evidence", "standard"], ...rows]) +
      (candidates[0].certain ? "" : "\n\nThe words are too few to be certain.")
    );
  });
}

export function addIdentify(program: Command): void {
  withExamples(
    withRadixFlags(program.command("identify").description("find the code of some clean words"))
      .argument("[file]", "typed words, one a line (default: standard input)")
      .option("--raw <bytes>", "the input is binary words of this length", wholeNumber)
      .option("--alphabet <q>", "typed symbols are below this; text of only 0 and 1 is bits", wholeNumber, 256)
      .option("--json", "report as JSON")
      .action(identify),
    "errata identify words.txt",
    "errata identify --raw 204 capture.bin",
  );
}
