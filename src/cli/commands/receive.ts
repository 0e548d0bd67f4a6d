import type { Command } from "commander";
import { type SoftFormat, toLLRs } from "../../index.js";
import { type CCSDSFrame, CCSDSReceiver } from "../../standards/index.js";
import { within } from "../errors.js";
import { Input } from "../io/input.js";
import { probeOutput, refuseTerminal, reportBeside, tell, withGrowingOutput } from "../io/output.js";
import { consume } from "../io/pump.js";
import { withExamples } from "../options/examples.js";
import { JSON_REPORT } from "../options/files.js";
import { type LinkFlags, formatOf, linkOf, withLink } from "../options/links.js";
import { plural } from "../report/format.js";
import { describeReception, hintsFor } from "../report/reception.js";

interface ReceiveOptions extends LinkFlags {
  feedback: boolean;
  json?: boolean;
  quiet?: boolean;
}

/** So much of the input is kept, to try other settings on if it gives no frame. */
const KEPT_BYTES = 2 ** 22;
/** The JSON report lists no more frames than this. */
const MAX_LISTED = 2 ** 16;

/** Turns the chunks of an input into symbols, and notes what is wrong with them. */
class SymbolReader {
  /** The start of the input. */
  readonly kept: Uint8Array[] = [];
  #rest = Buffer.alloc(0);
  #notNumbers = 0;

  constructor(readonly format: SoftFormat) {}

  get notices(): string[] {
    return [
      ...(this.#notNumbers ? [`${plural(this.#notNumbers, "symbol")} read as NaN, and counted as erased`] : []),
      ...(this.#rest.length ? [`the input ends ${plural(this.#rest.length, "byte")} into a float`] : []),
    ];
  }

  read(chunk: Uint8Array, offset: number): ArrayLike<number> {
    if (offset < KEPT_BYTES) this.kept.push(chunk.slice());
    if (this.format !== "f32") return toLLRs(chunk, { format: this.format });
    const bytes = Buffer.concat([this.#rest, chunk]);
    const whole = bytes.length - (bytes.length % 4);
    this.#rest = bytes.subarray(whole);
    const view = new DataView(bytes.buffer, bytes.byteOffset, whole);
    for (let at = 0; at < whole; at += 4) if (Number.isNaN(view.getFloat32(at, true))) this.#notNumbers++;
    return toLLRs(view, { format: "f32" });
  }
}

async function receive(file: string | undefined, options: ReceiveOptions): Promise<void> {
  const { output, json, quiet, feedback } = options;
  const link = linkOf(options);
  const receiver = within("the link", () => new CCSDSReceiver({ ...link, feedback }));
  refuseTerminal(output);
  const input = new Input(file);
  await probeOutput(output);
  const reader = new SymbolReader(formatOf(options, file));
  const listed: Omit<CCSDSFrame, "data">[] = [];
  await withGrowingOutput(output, [input.stats], async (write) => {
    const take = async (frames: CCSDSFrame[]): Promise<void> => {
      if (frames.length) await write(Buffer.concat(frames.map(({ data }) => data)));
      for (const { offset, corrections, passes, esN0, symbolErrorRate, conventions } of json ? frames : [])
        if (listed.length < MAX_LISTED)
          listed.push({ offset, corrections, passes, esN0, symbolErrorRate, conventions });
    };
    await consume(input, (chunk, offset) => take(receiver.push(reader.read(chunk, offset))));
    await take(receiver.flush());
  });

  const { report } = receiver;
  const notices = [...reader.notices, ...(report.isCut ? ["the input ends inside a frame"] : [])];
  const hints = report.frames ? [] : hintsFor(report, link, reader.format, Buffer.concat(reader.kept));
  process.exitCode = report.frames ? 0 : 1;
  if (json) await reportBeside(output, { ...report, notices, hints, found: listed });
  else if (!quiet || !report.frames) await tell(describeReception(report, link));
  for (const line of json ? [] : [...notices, ...hints]) await tell(`errata: ${line}`);
}

export function addReceive(program: Command): void {
  withExamples(
    withLink(
      program.command("receive").description("find the frames of a CCSDS link in a demodulator's soft symbols"),
      () => "(default: found)",
    )
      .option("--no-feedback", "decode each frame once, which is quicker on a weak signal and loses more")
      .option("-q, --quiet", "leave out the summary")
      .option("--json", JSON_REPORT)
      .action(receive),
    "errata receive --frame-length 892 --interleave 4 --format s8 meteor.s8 -o frames.bin",
    "demodulator | errata receive --frame-length 114 --format f32 | parser",
  );
}
