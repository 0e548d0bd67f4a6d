import { type Command, Option } from "commander";
import * as errata from "../../index.js";
import { UsageError, within } from "../errors.js";
import { Input } from "../io/input.js";
import { refuseTerminal, reportBeside, withOutput } from "../io/output.js";
import { consume } from "../io/pump.js";
import { type ChannelChoice, createChannel, withChannel } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { JSON_REPORT, withFiles } from "../options/files.js";
import { formatRanges, parseRanges } from "../parse/byte-ranges.js";
import { probability, wholeNumber } from "../parse/numbers.js";

interface CorruptOptions extends ChannelChoice {
  probability: number;
  burst?: string;
  seed: number;
  output?: string;
  json?: boolean;
}

/** Each block has a seed of its own, so the damage does not depend on how a pipe delivers the bytes. */
const BLOCK_BYTES = 2 ** 18;
const MAX_SEED = 2 ** 24 - 1;

async function corrupt(file: string | undefined, options: CorruptOptions): Promise<void> {
  const { burst, seed, output } = options;
  if (seed > MAX_SEED) throw new UsageError(`--seed must be at most ${MAX_SEED}, got ${seed}`);
  const bursts = burst === undefined ? undefined : within("--burst", () => parseRanges(burst));
  const channel = bursts ? errata.qarySymmetric(256, 1) : createChannel(options, options.probability, 256);
  refuseTerminal(output);
  const input = new Input(file);
  const result = { bytes: 0, changed: 0 };

  const damage = (chunk: Uint8Array, offset: number): Uint8Array => {
    const noise = { seed: seed + (MAX_SEED + 1) * (offset / BLOCK_BYTES) };
    if (!bursts)
      return channel.inputs === 2
        ? channel.transmitPacked(chunk, noise)
        : (channel.transmit(chunk, noise) as Uint8Array);
    const damaged = chunk.slice();
    for (const { start, end } of bursts) {
      if (end <= offset || start >= offset + chunk.length) continue;
      const from = Math.max(0, start - offset);
      damaged.set(channel.transmit(chunk.subarray(from, end - offset), noise), from);
    }
    return damaged;
  };
  await withOutput(output, [input.stats], async (write) => {
    const take = (chunk: Uint8Array, offset: number): Promise<void> => {
      const damaged = damage(chunk, offset);
      if (options.json) for (let i = 0; i < chunk.length; i++) if (damaged[i] !== chunk[i]) result.changed++;
      return write(damaged);
    };
    result.bytes = await consume(input, take, BLOCK_BYTES);
    const past = bursts?.find(({ end }) => end > result.bytes);
    if (past)
      throw new UsageError(
        `--burst must lie within the ${result.bytes} bytes of the input, got ${formatRanges([past])}`,
      );
  });
  if (options.json) await reportBeside(output, result);
}

export function addCorrupt(program: Command): void {
  withExamples(
    withChannel(
      withFiles(program.command("corrupt").description("damage bytes on purpose, the same way for the same seed")),
      ["symmetric", "bsc", "burst"],
    )
      .option("-p, --probability <P>", "the channel's probability", probability, 0.005)
      .addOption(
        new Option("--burst <ranges>", "in place of a channel, change every byte in these ranges").conflicts([
          "channel",
          "probability",
          "burstLength",
        ]),
      )
      .option("-s, --seed <number>", "the seed", wholeNumber, 1)
      .option("--json", JSON_REPORT)
      .action(corrupt),
    "errata encode --checked photo.jpg | errata corrupt -p 0.02 | errata decode --checked -o copy.jpg",
    "errata corrupt --burst 1000+300 photo.ecc -o scratched.ecc",
  );
}
