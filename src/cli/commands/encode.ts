import type { Command } from "commander";
import * as errata from "../../index.js";
import { within } from "../errors.js";
import { Input } from "../io/input.js";
import { refuseTerminal, withOutput } from "../io/output.js";
import { pump } from "../io/pump.js";
import { readCode } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { type FramingOptions, withFraming } from "../options/files.js";

async function encode(
  file: string | undefined,
  { code: name, interleave, checked, output }: FramingOptions,
): Promise<void> {
  const code = await readCode(name);
  const stream = within(`--code ${name}`, () => errata.encodeStream(code, { interleave, checked }));
  refuseTerminal(output);
  const input = new Input(file);
  await withOutput(output, [input.stats], (write) => pump(input, write, stream));
}

export function addEncode(program: Command): void {
  withExamples(
    withFraming(program.command("encode").description("add parity to a file or a pipe")).action(encode),
    "errata encode --checked photo.jpg -o photo.ecc",
    "tar c docs | errata encode --checked --interleave 64 > docs.ecc",
    "errata encode --code ccsds --interleave 5 telemetry.bin -o frames.bin  # the standard's bytes, with no checks",
  );
}
