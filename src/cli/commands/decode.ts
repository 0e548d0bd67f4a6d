import type { Stats } from "node:fs";
import type { Command } from "commander";
import * as errata from "../../index.js";
import { formatRanges, isMapFile, parseMapFile, parseRanges } from "../byte-ranges.js";
import { ifFeasible, readCode, withExamples } from "../choices.js";
import { UsageError, within } from "../errors.js";
import { type FramingOptions, JSON_REPORT, withFraming } from "../file-options.js";
import { Input } from "../input.js";
import { Abandoned, type Write, ignoreAbandoned, plural, reportBeside, tell, withOutput } from "../output.js";
import { pump } from "../pump.js";
import { isFile, readText } from "../text.js";

interface DecodeOptions extends FramingOptions {
  erasures?: string;
  salvage?: boolean;
  json?: boolean;
  quiet?: boolean;
}

/** A map file of this size has some 300,000 blocks. */
const MAX_LIST_BYTES = 2 ** 23;

/** Ranges as given, or from a file of them, or from a map file, which may describe more of a disk than was read. */
async function readErasures(argument: string | undefined, size = Infinity): Promise<[errata.ByteRange[], Stats[]]> {
  if (argument === undefined) return [[], []];
  const context = `--erasures ${argument}`;
  const list = isFile(argument) || !/^\s*\d[\s\da-fx,;+-]*$/i.test(argument) ? new Input(argument) : undefined;
  const text = list ? await readText(list, MAX_LIST_BYTES) : argument;
  const isMap = isMapFile(text);
  const ranges = within(context, () => (isMap ? parseMapFile : parseRanges)(text));
  const past = ranges.find(({ end }) => end > size);
  if (past && !isMap)
    throw new UsageError(
      `${context}: a range must lie within the ${size} bytes of the input, got ${formatRanges([past])}`,
    );
  return [
    ranges.filter(({ start }) => start < size).map(({ start, end }) => ({ start, end: Math.min(end, size) })),
    list ? [list.stats] : [],
  ];
}

async function decode(file: string | undefined, options: DecodeOptions): Promise<void> {
  const { code: name, interleave, output, salvage } = options;
  const code = await readCode(name);
  const input = new Input(file);
  const [erasures, others] = await readErasures(options.erasures, input.size);
  const result = { ok: true, bytes: 0, corrections: 0, lost: [] as errata.ByteRange[], truncated: false };
  const onLoss = (range: errata.ByteRange): void => {
    const last = result.lost.at(-1);
    if (last?.end === range.start) last.end = range.end;
    else result.lost.push(range);
  };
  const onCorrections = (count: number): void => void (result.corrections += count);
  const stream = within(`--code ${name}`, () =>
    errata.decodeStream(code, { interleave, erasures, onLoss, onCorrections }),
  );

  await withOutput(output, [input.stats, ...others], async (write) => {
    let read = 0;
    // After a loss it reads on, to name every lost range, but passes on only the bytes before the first.
    const pass: Write = (data) => {
      const sound = salvage ? Infinity : (result.lost.at(0)?.start ?? Infinity) - result.bytes;
      result.bytes += data.length;
      return write((data as Uint8Array).subarray(0, Math.max(0, sound)));
    };
    await pump(input, pass, stream, (bytes) => (read += bytes)).catch((error: unknown) => {
      result.truncated =
        error instanceof RangeError && ifFeasible(() => errata.decodedLength(code, read, { interleave })) === undefined;
      if (!result.truncated) throw error;
    });
    result.ok = !result.lost.length && !result.truncated;
    if (!result.ok && !salvage) throw new Abandoned();
  }).catch(ignoreAbandoned);

  if (!result.ok) process.exitCode = 1;
  if (options.json) await reportBeside(output, result);
  else if (!result.ok || !options.quiet) await tell(describe(result, code, options));
}

function describe(
  result: { ok: boolean; bytes: number; corrections: number; lost: errata.ByteRange[]; truncated: boolean },
  code: errata.Codec,
  { salvage }: DecodeOptions,
): string {
  const { ok, bytes, corrections, lost, truncated } = result;
  const unit = code instanceof errata.PackedBCH ? "bit" : "byte";
  const lines = [`decoded ${plural(bytes, "byte")} and corrected ${plural(corrections, unit)}`];
  if (lost.length) lines.push(`beyond repair: bytes ${formatRanges(lost)} of the decoded data`);
  if (truncated) lines.push("the input ends inside a frame's parity, so it is cut short");
  if (!ok && lost.reduce((sum, { start, end }) => sum + end - start, 0) >= 0.9 * bytes) {
    lines.push("nearly all is lost; check that --code and --interleave are those of the encoder");
  }
  if (!ok)
    lines.push(
      salvage
        ? "what could be saved is written, with the lost ranges as received"
        : "--salvage writes what could be saved",
    );
  return lines.map((line) => `errata: ${line}`).join("\n");
}

export function addDecode(program: Command): void {
  withExamples(
    withFraming(program.command("decode").description("repair encoded data and take the parity out"))
      .option(
        "-e, --erasures <ranges|file>",
        "unreliable bytes of the input, such as 5,100-199,0x400+512, or a GNU ddrescue map file",
      )
      .option("--salvage", "write what could be saved even if some is lost; the exit status is still 1")
      .option("-q, --quiet", "say nothing unless data is lost")
      .option("--json", JSON_REPORT)
      .action(decode),
    "errata decode photo.ecc -o photo.jpg",
    "errata decode --interleave 64 --erasures rescue.map --salvage disk.img -o data",
  );
}
