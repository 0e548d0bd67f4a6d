// design, identify and crc.

import { type Command, Option } from "commander";
import * as errata from "../../index.js";
import { crc, crcCatalogue } from "../../standards/index.js";
import { type ChannelChoice, createChannel, withChannel, withExamples } from "../options/choices.js";
import { nameOf, nameOfPreset } from "../parse/code-names.js";
import { UsageError, ifFeasible, quote } from "../errors.js";
import { Input } from "../io/input.js";
import { probability, wholeNumber } from "../parse/numbers.js";
import { plural, report, table } from "../io/output.js";
import { consume } from "../io/pump.js";
import type { RadixFlags } from "../parse/rows.js";
import { readMatrix, withRadixFlags } from "../options/symbols.js";

interface DesignOptions extends ChannelChoice {
  n?: number;
  k?: number;
  t?: number;
  rate?: number;
  target?: number;
  probability?: number;
  field?: number;
  json?: boolean;
}

/** A channel of symbols belongs to one field, so the fields are tried in turn, each with a channel of its own. */
function designReedSolomon(
  requestFor: (order: number) => errata.DesignOptions,
  order: number | undefined,
): errata.ReedSolomon {
  if (order !== undefined) return errata.designReedSolomon({ ...requestFor(order), field: errata.GF(order) });
  for (let m = 8; ; m++) {
    const request = requestFor(2 ** m);
    if (m === 16 || request.channel?.inputs !== 2 ** m) return errata.designReedSolomon(request);
    const code = ifFeasible(() => errata.designReedSolomon(request));
    if (code) return code;
  }
}

async function design(family: string, options: DesignOptions): Promise<void> {
  const { n, k, t, rate, target, probability: p } = options;
  if (family !== "rs" && family !== "bch") throw new UsageError(`the family must be rs or bch, got ${quote(family)}`);
  if ([n, k, t, rate, target].filter((value) => value !== undefined).length !== 2 || (n ?? k) === undefined) {
    throw new UsageError("give -n or -k, and one more of -n, -k, -t, --rate and --target");
  }
  if (target !== undefined && p === undefined) throw new UsageError("--target needs the channel's --probability");
  if (family === "bch" && options.field !== undefined) throw new UsageError("--field is for rs, got bch");
  const channelFor = (order: number): errata.Channel | undefined =>
    p === undefined ? undefined : createChannel(options, p, order);
  const requestFor = (order: number): errata.DesignOptions => ({
    ...{ n, k, t, rate, errorProbability: target },
    channel: target === undefined ? undefined : channelFor(order),
  });
  const code = family === "bch" ? errata.designBCH(requestFor(2)) : designReedSolomon(requestFor, options.field);
  const channel = channelFor(code.alphabet.order);

  const wordErrorProbability = channel && errata.wordErrorProbability(code, channel);
  const data = {
    code: nameOf(code),
    n: code.n,
    k: code.k,
    t: code.t,
    rate: code.rate,
    wordErrorProbability,
    json: code,
  };
  const odds =
    wordErrorProbability === undefined
      ? ""
      : `, and loses a word with probability ${wordErrorProbability.toPrecision(3)}`;
  await report(
    options.json,
    data,
    () =>
      `--code ${data.code ?? ""}\n(${code.n}, ${code.k}) at rate ${code.rate.toFixed(4)} corrects ${plural(code.t, "error")}${odds}.`,
  );
}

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

interface CrcOptions {
  name: string;
  width?: number;
  poly?: bigint;
  init?: bigint;
  xorout?: bigint;
  refin?: boolean;
  refout?: boolean;
  list?: boolean;
  json?: boolean;
}

function bigNumber(text: string): bigint {
  return /^(0x[\da-f]+|\d+)$/i.test(text) ? BigInt(text) : BigInt(wholeNumber(text));
}

function crcFor({ name, width, poly, init, xorout, refin = false, refout = false }: CrcOptions): errata.CRC {
  if (width !== undefined && poly !== undefined) return new errata.CRC({ width, poly, init, xorout, refin, refout });
  if ((width ?? poly ?? init ?? xorout) !== undefined || refin || refout)
    throw new UsageError("a CRC by parameters needs both --width and --poly");
  return crc(name);
}

const hexOf = (value: number | bigint, width: number): string => value.toString(16).padStart(Math.ceil(width / 4), "0");

async function checksum(files: string[], options: CrcOptions): Promise<void> {
  if (options.list) {
    const entries = crcCatalogue();
    const rows = entries.map(({ name, aliases, parameters: { width, poly } }) => [
      name,
      hexOf(poly, width),
      hexOf(crc(name).checksum(Buffer.from("123456789")), width),
      aliases.join(" "),
    ]);
    await report(options.json, entries, () => table([["name", "poly", "of 123456789", "aliases"], ...rows]));
    return;
  }
  const codec = crcFor(options);
  const results: { file: string; bytes: number; crc: string }[] = [];
  for (const file of files.length ? files : ["-"]) {
    const running = codec.start();
    const bytes = await consume(new Input(file), (chunk) => void running.update(chunk));
    results.push({ file, bytes, crc: hexOf(running.digest(), codec.width) });
  }
  await report(options.json, results, () =>
    results.map((result) => (files.length ? `${result.crc}  ${result.file}` : result.crc)).join("\n"),
  );
}

export function addFinding(program: Command): void {
  withExamples(
    withChannel(program.command("design").description("find the code for a length, a rate or an error rate"), [
      "symmetric",
      "bsc",
      "burst",
      "erasure",
      "bec",
    ])
      .argument("<family>", "rs or bch")
      .option("-n, --n <symbols>", "the length of a word", wholeNumber)
      .option("-k, --k <symbols>", "the length of a message", wholeNumber)
      .option("-t, --t <errors>", "the errors to correct", wholeNumber)
      .option("--rate <k/n>", "the least rate", probability)
      .option("--target <probability>", "the most words to lose on the channel", probability)
      .option("-p, --probability <P>", "the channel's probability", probability)
      .option("--field <q>", "for rs, the order of the field", wholeNumber)
      .option("--json", "report as JSON")
      .action(design),
    "errata design bch -n 800 --rate 0.95",
    "errata design rs -k 188 --channel bsc -p 2e-4 --target 1e-10",
  );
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
  withExamples(
    program
      .command("crc")
      .description("compute a CRC, in hex")
      .argument("[files...]", "the inputs (default: standard input)")
      .addOption(
        new Option("-n, --name <name>", "a name or alias from --list")
          .default("CRC-32/ISO-HDLC")
          .conflicts(["width", "poly"]),
      )
      .option("--width <bits>", "for a CRC by parameters", wholeNumber)
      .option("--poly <value>", "its generator, without the top term", bigNumber)
      .option("--init <value>", "its first register (default: 0)", bigNumber)
      .option("--xorout <value>", "its last XOR (default: 0)", bigNumber)
      .option("--refin", "bytes enter lowest bit first")
      .option("--refout", "the register is reversed at the end")
      .option("--list", "list the catalogue")
      .option("--json", "report as JSON")
      .action(checksum),
    "errata crc photo.jpg",
    "printf 123456789 | errata crc --name CRC-16/KERMIT",
  );
}
