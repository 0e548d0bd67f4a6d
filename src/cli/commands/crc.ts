import { type Command, Option } from "commander";
import * as errata from "../../index.js";
import { crc, crcCatalogue } from "../../standards/index.js";
import { UsageError } from "../errors.js";
import { Input } from "../io/input.js";
import { report } from "../io/output.js";
import { consume } from "../io/pump.js";
import { withExamples } from "../options/choices.js";
import { wholeNumber } from "../parse/numbers.js";
import { table } from "../report/format.js";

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

export function addCrc(program: Command): void {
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
      .option("--init <value>", "the register's initial value (default: 0)", bigNumber)
      .option("--xorout <value>", "the value XORed onto the result (default: 0)", bigNumber)
      .option("--refin", "bytes enter lowest bit first")
      .option("--refout", "the register is reversed at the end")
      .option("--list", "list the catalogue")
      .option("--json", "report as JSON")
      .action(checksum),
    "errata crc photo.jpg",
    "printf 123456789 | errata crc --name CRC-16/KERMIT",
  );
}
