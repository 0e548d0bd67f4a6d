import { type Command, InvalidArgumentError, Option } from "commander";
import * as errata from "../../index.js";
import { crc, crcCatalogue } from "../../standards/index.js";
import { UsageError } from "../errors.js";
import { Input } from "../io/input.js";
import { report, tell } from "../io/output.js";
import { consume } from "../io/pump.js";
import { isFile } from "../io/text.js";
import { withExamples } from "../options/examples.js";
import { joinTyped, readHex } from "../options/frames.js";
import { wholeNumber } from "../parse/numbers.js";
import { printable, table } from "../report/format.js";

interface CrcOptions {
  name: string;
  width?: number;
  poly?: bigint;
  init?: bigint;
  xorout?: bigint;
  refin?: boolean;
  refout?: boolean;
  hex?: boolean;
  previous?: bigint;
  bits?: number;
  identify?: boolean;
  raw?: boolean;
  list?: boolean;
  json?: boolean;
}

function bigNumber(text: string): bigint {
  return /^(0x[\da-f]+|\d+)$/i.test(text) ? BigInt(text) : BigInt(wholeNumber(text));
}

/** The command prints checksums in hex without 0x, and takes them back so. */
function hexNumber(text: string): bigint {
  if (/^(0x)?[\da-f]{1,32}$/i.test(text)) return BigInt(text.replace(/^(0x)?/i, "0x"));
  throw new InvalidArgumentError("It must be a checksum in hex.");
}

function crcFor({ name, width, poly, init, xorout, refin = false, refout = false }: CrcOptions): errata.CRC {
  if (width !== undefined && poly !== undefined) return new errata.CRC({ width, poly, init, xorout, refin, refout });
  if ((width ?? poly ?? init ?? xorout) !== undefined || refin || refout)
    throw new UsageError("a CRC by parameters needs both --width and --poly");
  return crc(name);
}

const hexOf = (value: number | bigint, width: number): string => value.toString(16).padStart(Math.ceil(width / 4), "0");

/** Source code that shifts right holds the generator reversed, and people copy it from there. They also leave out the 0x. */
async function warnOfPoly({ width, poly }: errata.CRC): Promise<void> {
  const given = BigInt(poly);
  const reversed = BigInt(`0b${Array.from(given.toString(2).padStart(width, "0")).reverse().join("")}`);
  const isKnown = (value: bigint): boolean =>
    crcCatalogue().some(({ parameters }) => parameters.width === width && BigInt(parameters.poly) === value);
  if (!isKnown(given) && isKnown(BigInt(`0x${given}`))) {
    await tell(`errata: --poly ${given} is read as decimal; you may mean --poly 0x${given}`);
    return;
  }
  // Every generator in use has a constant term.
  if (given % 2n ? isKnown(given) || !isKnown(reversed) : reversed % 2n === 0n) return;
  await tell(
    `errata: --poly 0x${hexOf(given, width)} looks like a reversed polynomial; you may mean --poly 0x${hexOf(reversed, width)} --refin --refout`,
  );
}

async function list({ json }: CrcOptions): Promise<void> {
  const entries = crcCatalogue();
  const rows = entries.map(({ name, aliases, parameters: { width, poly } }) => [
    name,
    hexOf(poly, width),
    hexOf(crc(name).checksum(Buffer.from("123456789")), width),
    aliases.join(" "),
  ]);
  await report(json, entries, () => table([["name", "poly", "of 123456789", "aliases"], ...rows]));
}

async function identify(args: string[], { raw, json }: CrcOptions): Promise<void> {
  let frames: Uint8Array[] = [];
  for (const argument of joinTyped(args.length ? args : ["-"], /^(0x)?[\da-f]{1,2},?$/i))
    frames = frames.concat(raw ? [await new Input(argument).whole(2 ** 22)] : await readHex(argument));
  const candidates = errata
    .identifyCRC(frames)
    .map(({ name, byteOrder, evidence, certain }) => ({ name, byteOrder, evidence, certain }));
  if (!candidates.length) process.exitCode = 1;
  await report(json, candidates, () => {
    if (!candidates.length) {
      return "No CRC of the catalogue fits all these frames. Each must be undamaged, with no sync bytes before it and nothing after its checksum.";
    }
    const rows = candidates.map(({ name, byteOrder, evidence }) => [
      name,
      crc(name).width <= 8 ? "one byte" : byteOrder === "big" ? "high byte first" : "low byte first",
      `${Math.round(evidence)} bits`,
    ]);
    const doubt =
      "\n\nThis is not certain: the fit could be chance. More frames, of other lengths too, would settle it.";
    return table([["--name", "checksum", "evidence"], ...rows]) + (candidates[0].certain ? "" : doubt);
  });
}

async function checksumOf(
  codec: errata.CRC,
  file: string,
  { hex, previous, bits }: CrcOptions,
): Promise<[number, string]> {
  const running = codec.start({ previous });
  const take = (chunk: Uint8Array, offset: number): void => {
    if (bits === undefined) running.update(chunk);
    else running.update(chunk, { bits: Math.min(Math.max(0, bits - 8 * offset), 8 * chunk.length) });
  };
  const typed = hex ? Buffer.concat(await readHex(file)) : undefined;
  if (typed) take(typed, 0);
  const bytes = typed?.length ?? (await consume(new Input(file), take));
  if (bits !== undefined && bits > 8 * bytes)
    throw new UsageError(`--bits must be at most ${8 * bytes}, the length of the input, got ${bits}`);
  return [bytes, hexOf(running.digest(), codec.width)];
}

async function checksum(args: string[], options: CrcOptions): Promise<void> {
  const codec = crcFor(options);
  if (options.poly !== undefined) await warnOfPoly(codec);
  const files = options.hex ? joinTyped(args, /^(0x)?[\da-f]+,?$/i) : args;
  const results: { file: string; bytes: number; crc: string }[] = [];
  for (const file of files.length ? files : ["-"]) {
    const [bytes, value] = await checksumOf(codec, file, options);
    results.push({ file, bytes, crc: value });
  }
  const isNamed = files.length > 1 || (files.length === 1 && (!options.hex || isFile(files[0])));
  await report(options.json, results, () =>
    results.map((result) => (isNamed ? `${result.crc}  ${printable(result.file)}` : result.crc)).join("\n"),
  );
}

export function addCrc(program: Command): void {
  withExamples(
    program
      .command("crc")
      .description("compute a CRC, in hex, or find the CRC of some frames")
      .argument(
        "[files...]",
        "the inputs (default: standard input); with --hex or --identify, also the bytes themselves",
      )
      .addOption(
        new Option("-n, --name <name>", "a name or alias from --list")
          .default("CRC-32/ISO-HDLC")
          .conflicts(["width", "poly"]),
      )
      .option("--width <bits>", "for a CRC by parameters", wholeNumber)
      .option("--poly <value>", "its generator, unreversed and without the top term", bigNumber)
      .option("--init <value>", "the register's initial value (default: 0)", bigNumber)
      .option("--xorout <value>", "the value XORed onto the result (default: 0)", bigNumber)
      .option("--refin", "bytes enter lowest bit first")
      .option("--refout", "the register is reversed at the end")
      .option("--hex", "the input is bytes typed in hex; all its lines are one message")
      .option("--previous <checksum>", "go on from this checksum, in hex", hexNumber)
      .option("--bits <count>", "read only the first so many bits", wholeNumber)
      .addOption(
        new Option(
          "--identify",
          "find the CRC of frames that end in their checksum, typed in hex, one a line or argument",
        ).conflicts(["name", "width", "poly", "init", "xorout", "refin", "refout", "previous", "bits", "list"]),
      )
      .addOption(
        new Option(
          "--raw",
          "the input is binary, as it is by default without --identify; each file is one frame",
        ).conflicts("hex"),
      )
      .option("--list", "list the catalogue")
      .option("--json", "report as JSON")
      .action((args: string[], options: CrcOptions) =>
        options.list ? list(options) : options.identify ? identify(args, options) : checksum(args, options),
      ),
    "errata crc photo.jpg",
    "printf 123456789 | errata crc --name CRC-16/KERMIT",
    "errata crc --name modbus --hex 01 05 00 01 FF 00",
    "errata crc --identify 010300000066c5e0 01030500001984cc",
  );
}
