import type { Command } from "commander";
import { statSync } from "node:fs";
import * as errata from "../../index.js";
import { UsageError, within } from "../errors.js";
import { Input } from "../io/input.js";
import { refuseTerminal, withOutput } from "../io/output.js";
import { pump } from "../io/pump.js";
import { isFile, isTyped } from "../io/text.js";
import { flagOf, readAnyCode, readByteCode, readMatrixCode } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { type FramingOptions, withFraming } from "../options/files.js";
import { readRows } from "../options/symbols.js";
import { isCodec } from "../parse/family.js";

interface EncodeOptions extends FramingOptions {
  message?: string;
}

/** Prints the codeword of each message that is typed, a line each. */
async function encodeTyped(text: string, options: EncodeOptions): Promise<void> {
  if (options.checked || options.interleave !== 1)
    throw new UsageError("--checked and --interleave are for files, got a typed message");
  const code = (await readMatrixCode(options)) ?? (await readAnyCode(options.code));
  const order = !isCodec(code)
    ? 2 ** code.elementBits
    : "bitOrder" in code
      ? 256
      : errata.linearCodeOf(code).alphabet.order;
  const symbols = (await readRows(text, order, options)).flat();
  if (symbols.includes(undefined)) throw new UsageError('the message must have no erasure, got "?"');
  if (!symbols.length || symbols.length % code.k !== 0)
    throw new UsageError(
      `the message must have ${code.k} symbols for ${flagOf(options)}, or a multiple of that, got ${symbols.length}`,
    );
  const words = (code as errata.Codec).encodeMany(symbols as number[]);
  // Symbols above 9 are written so that `explain` reads them back without being told their base.
  const show = (symbol: number): string =>
    order > 10 && !options.decimal ? `0x${symbol.toString(16).padStart(2, "0")}` : String(symbol);
  const lines = Array.from({ length: words.length / code.n }, (_, i) =>
    Array.from(words.subarray(i * code.n, (i + 1) * code.n), show).join(" "),
  );
  await withOutput(options.output, isFile(text) ? [statSync(text)] : [], (write) => write(`${lines.join("\n")}\n`));
}

async function encode(file: string | undefined, options: EncodeOptions): Promise<void> {
  const { message, interleave, checked, output } = options;
  if (message !== undefined && file !== undefined)
    throw new UsageError(`--message takes the place of a file, got ${file} as well`);
  const typed = message ?? (isTyped(file) ? file : undefined);
  if (typed !== undefined) return encodeTyped(typed, options);
  const code = await readByteCode(options);
  const stream = within(flagOf(options), () => errata.encodeStream(code, { interleave, checked }));
  refuseTerminal(output);
  const input = new Input(file);
  await withOutput(output, [input.stats], (write) => pump(input, write, stream));
}

export function addEncode(program: Command): void {
  withExamples(
    withFraming(program.command("encode").description("add parity to a file, a pipe or a typed message"))
      .option("-m, --message <text|file>", "symbols to encode in place of a file; the codeword is printed as text")
      .action(encode),
    "errata encode --checked photo.jpg -o photo.ecc",
    "tar c docs | errata encode --checked --interleave 64 > docs.ecc",
    "errata encode --code hamming:7,4 --message 1011",
    "errata encode --code ccsds --interleave 5 telemetry.bin -o frames.bin  # the standard's bytes, with no checks",
  );
}
