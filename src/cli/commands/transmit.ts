import type { Command } from "commander";
import { type SoftFormat, awgn } from "../../index.js";
import { CCSDSTransmitter } from "../../standards/index.js";
import { within } from "../errors.js";
import { Input } from "../io/input.js";
import { refuseTerminal, tell, withOutput } from "../io/output.js";
import { consume } from "../io/pump.js";
import { withExamples } from "../options/examples.js";
import { type LinkFlags, formatOf, linkOf, withLink } from "../options/links.js";
import { decibels, wholeNumber } from "../parse/numbers.js";
import { plural } from "../report/format.js";

interface TransmitOptions extends LinkFlags {
  ebn0?: number;
  seed: number;
}

/** A symbol with no noise has this size as a byte, which leaves room for the noise. */
const AMPLITUDE = 32;

/** Levels around +1 for a 0 and −1 for a 1, as `toLLRs` reads them. */
function written(levels: Float32Array, format: SoftFormat): Uint8Array {
  if (format === "f32") return new Uint8Array(levels.buffer);
  const bytes = new Uint8Array(levels.length);
  for (let i = 0; i < bytes.length; i++) {
    const level = Math.max(-127, Math.min(127, Math.round(AMPLITUDE * levels[i])));
    bytes[i] = format === "s8" ? level : 128 - level;
  }
  return bytes;
}

async function transmit(file: string | undefined, options: TransmitOptions): Promise<void> {
  const { frameLength, output, ebn0, seed } = options;
  const transmitter = within("the link", () => new CCSDSTransmitter(linkOf(options)));
  const channel = ebn0 === undefined ? undefined : awgn({ ebN0: ebn0, rate: transmitter.bitRate });
  refuseTerminal(output);
  const input = new Input(file);
  const send = (chunk: Uint8Array, offset: number): Uint8Array => {
    const frame = new Uint8Array(frameLength);
    frame.set(chunk);
    const bits = transmitter.push(frame);
    // Each frame has noise of its own.
    const levels = channel
      ? channel
          .transmit(bits, { seed: (seed % 2 ** 21) * 2 ** 32 + offset / frameLength })
          .map((ratio) => (ratio * channel.sigma ** 2) / 2)
      : new Float32Array(bits).map((bit) => 1 - 2 * bit);
    return written(levels, formatOf(options, output));
  };
  const length = await withOutput(output, [input.stats], (write) =>
    consume(input, (chunk, offset) => write(send(chunk, offset)), frameLength),
  );
  if (length % frameLength)
    await tell(`errata: the last frame is filled up with ${plural(frameLength - (length % frameLength), "zero")}`);
}

export function addTransmit(program: Command): void {
  withExamples(
    withLink(
      program.command("transmit").description("make the soft symbols of a CCSDS link from frames, to test a receiver"),
      (standard) => `(default: ${standard})`,
    )
      .option(
        "--ebn0 <dB>",
        "add Gaussian noise at this level, which does not count the marker",
        (text) => decibels(text)[0],
      )
      .option("-s, --seed <number>", "of the noise", wholeNumber, 1)
      .action(transmit),
    "errata transmit --frame-length 1115 --interleave 5 --ebn0 1.9 frames.bin -o pass.s8",
  );
}
