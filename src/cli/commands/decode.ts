import { type Command, Option } from "commander";
import type { Stats } from "node:fs";
import * as errata from "../../index.js";
import { ifFeasible, UsageError, within } from "../errors.js";
import { Input } from "../io/input.js";
import { Abandoned, ignoreAbandoned, isStdout, reportBeside, tell, withOutput, type Write } from "../io/output.js";
import { pump } from "../io/pump.js";
import { Rescue } from "../io/rescue.js";
import { withoutSpare } from "../io/spare.js";
import { isFile, isTyped, readText } from "../io/text.js";
import { flagOf, readByteCode } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { type FramingOptions, JSON_REPORT, withFraming } from "../options/files.js";
import {
  appendRange,
  formatRanges,
  isMapFile,
  type MapBlock,
  parseMapFile,
  parseRanges,
} from "../parse/byte-ranges.js";
import { wholeNumber } from "../parse/numbers.js";
import { DecodeReport, describeReport } from "../report/decode-report.js";

interface DecodeOptions extends FramingOptions {
  plain?: boolean;
  joint?: boolean;
  erasures?: string;
  spare?: number;
  salvage?: boolean;
  json?: boolean;
  quiet?: boolean;
}

/** What --erasures gave: ranges or a map, and the file that they came from. */
interface Erasures {
  ranges?: errata.ByteRange[];
  map?: MapBlock[];
  sources: Stats[];
}

/** A map file of this size has some 300,000 blocks. */
const MAX_LIST_BYTES = 2 ** 23;
const MAX_SPARE = 65535;

async function readErasures(argument: string | undefined, size = Infinity): Promise<Erasures> {
  if (argument === undefined) return { sources: [] };
  const context = `--erasures ${argument}`;
  const list = isFile(argument) || !/^\s*\d[\s\da-fx,;+-]*$/i.test(argument) ? new Input(argument) : undefined;
  const text = list ? await readText(list, MAX_LIST_BYTES) : argument;
  const sources = list ? [list.stats] : [];
  if (isMapFile(text)) return { map: within(context, () => parseMapFile(text)), sources };
  const ranges = within(context, () => parseRanges(text));
  const past = ranges.find(({ end }) => end > size);
  if (!past) return { ranges, sources };
  throw new UsageError(
    `${context}: a range must lie within the ${size} bytes of the input, got ${formatRanges([past])}`,
  );
}

async function decode(file: string | undefined, options: DecodeOptions): Promise<void> {
  const { interleave, checked, joint, plain, output, salvage, spare = 0 } = options;
  if (spare > MAX_SPARE) throw new UsageError(`--spare must be from 0 to ${MAX_SPARE}, got ${spare}`);
  if (isTyped(file)) throw new UsageError(`there is no file ${file ?? ""}; to decode a typed word, use errata explain`);
  const code = await readByteCode(options);
  within(flagOf(options), () => errata.encodedLength(code, 0, { interleave, checked }));
  const input = new Input(file);
  const { ranges, map, sources } = await readErasures(options.erasures, input.size);
  const rescue = map?.length ? new Rescue(map, code, interleave) : undefined;
  const filter = spare ? withoutSpare(code.n * interleave, spare) : rescue;
  const report = new DecodeReport();
  const stream = within(flagOf(options), () =>
    errata.decodeStream(code, {
      ...{ interleave, checked, joint, refuseChecked: !plain, erasures: ranges, erasuresIn: rescue?.erasuresIn },
      ...report.listeners(),
    }),
  );

  let [fed, written] = [0, 0];
  await withOutput(output, [input.stats, ...sources], async (write) => {
    // After a loss it reads on, to name every lost range, but passes on only the bytes before the first.
    const pass: Write = (data) => {
      const intact = salvage ? Infinity : (report.lost.at(0)?.start ?? Infinity) - report.bytes;
      const passed = (data as Uint8Array).subarray(0, Math.max(0, intact));
      report.bytes += data.length;
      written += passed.length;
      return write(passed);
    };
    await pump(input, pass, stream, filter, (bytes) => (fed += bytes)).catch((error: unknown) => {
      if (error instanceof errata.CheckedDataError) {
        throw new UsageError(
          `${input.name} was encoded with --checked, so decode it with --checked; --plain would leave the checks in the data`,
        );
      }
      const isCut = !checked && ifFeasible(() => errata.decodedLength(code, fed, { interleave })) === undefined;
      if (!(error instanceof RangeError && isCut)) throw error;
      report.truncated = true;
    });
    if (rescue?.undecodedEnd !== undefined && !checked) {
      appendRange(report.lost, { start: report.bytes, end: Math.ceil(rescue.undecodedEnd * code.rate) });
    }
    report.ok = !report.lost.length && !report.truncated;
    if (!report.ok && !salvage) throw new Abandoned();
  }).catch(ignoreAbandoned);

  report.notices = rescue?.notices ?? [];
  if (!report.ok) process.exitCode = 1;
  if (options.json) await reportBeside(output, report);
  else if (!report.ok || !options.quiet) {
    const piped = isStdout(output) ? written : 0;
    await tell(describeReport(report, { code, checked, salvage, piped, mapMayBeShifted: rescue?.mayBeShifted }));
  }
}

export function addDecode(program: Command): void {
  withExamples(
    withFraming(program.command("decode").description("repair encoded data and take the parity out"))
      .addOption(new Option("--plain", "read the plain framing even if the frames carry checks").conflicts("checked"))
      .option(
        "--joint",
        "decode a frame's words together, for bursts of nearly twice the length; --checked does so by itself",
      )
      .option(
        "-e, --erasures <ranges|file>",
        "unreliable bytes of the input, such as 5,100-199,0x400+512, or a GNU ddrescue map file",
      )
      .addOption(
        new Option("--spare <bytes>", "skip this many bytes after each frame, as in a dump of flash")
          .argParser(wholeNumber)
          .conflicts("erasures"),
      )
      .option("--salvage", "write what could be saved even if some is lost; the exit status is still 1")
      .option("-q, --quiet", "say nothing unless data is lost")
      .option("--json", JSON_REPORT)
      .action(decode),
    "errata decode --checked photo.ecc -o photo.jpg",
    "errata decode --checked --interleave 64 --erasures rescue.map --salvage disk.img -o data",
  );
}
