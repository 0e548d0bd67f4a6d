import type { Command } from "commander";
import { repairSectors, sectorData, verifySectors } from "../../standards/index.js";
import { UsageError } from "../errors.js";
import { Input } from "../io/input.js";
import {
  Abandoned,
  type Write,
  ignoreAbandoned,
  isStdout,
  print,
  refuseTerminal,
  tell,
  withOutput,
} from "../io/output.js";
import { consume } from "../io/pump.js";
import { withExamples } from "../options/examples.js";
import { signedNumber } from "../parse/numbers.js";
import { SECTOR_BYTES, SectorTally } from "../report/sectors.js";

interface SectorsOptions {
  output?: string;
  data?: boolean;
  c2?: string;
  address?: number;
  json?: boolean;
}

const C2_BYTES = SECTOR_BYTES / 8;
const CHUNK_SECTORS = 1024;

async function check(
  input: Input,
  c2: Input | undefined,
  options: SectorsOptions,
  tally: SectorTally,
  write?: Write,
): Promise<void> {
  const pointers = c2?.chunks(CHUNK_SECTORS * C2_BYTES);
  /** A type for each size of data so far. */
  const sizes = new Set<string | undefined>();
  const take = async (chunk: Uint8Array): Promise<void> => {
    tally.leftOver = chunk.length % SECTOR_BYTES;
    const whole = chunk.subarray(0, chunk.length - tally.leftOver);
    const address = options.address === undefined ? undefined : options.address + tally.sectors;
    if (!write) {
      tally.add({ ...verifySectors(whole, { address }), sectors: whole, repaired: [] });
      return;
    }
    const c2Pointers = pointers && (((await pointers.next()).value as Uint8Array | undefined) ?? new Uint8Array());
    if (c2Pointers && c2Pointers.length !== whole.length / 8)
      throw new UsageError(
        `--c2 must have ${C2_BYTES} bytes for each sector of the image, got ${c2?.size ?? "another length"}`,
      );
    const result = repairSectors(whole, { address, c2Pointers });
    const wasIntact = !tally.damaged.length;
    tally.add(result);
    if (!options.data) await write(Buffer.concat([result.sectors, chunk.subarray(whole.length)]));
    else if (wasIntact) {
      const count = result.damaged.at(0) ?? result.types.length;
      for (const type of result.types.slice(0, count)) sizes.add(type === "mode1" ? "mode2-form1" : type);
      if (sizes.size > 1)
        throw new UsageError(
          `--data needs sectors with one size of data, got ${Object.keys(tally.types).join(" and ")}`,
        );
      await write(sectorData(result.sectors.subarray(0, count * SECTOR_BYTES)));
    }
  };
  await consume(input, take, CHUNK_SECTORS * SECTOR_BYTES);
  if (!tally.sectors)
    throw new UsageError(`${input.name} must have a sector of ${SECTOR_BYTES} bytes, got ${tally.leftOver} bytes`);
}

async function sectors(file: string | undefined, options: SectorsOptions): Promise<void> {
  const { output, data, json } = options;
  if (output === undefined && (data || options.c2 !== undefined))
    throw new UsageError(`${data ? "--data" : "--c2"} is for a repair, so it needs --output`);
  const [input, c2] = [new Input(file), options.c2 === undefined ? undefined : new Input(options.c2)];
  const tally = new SectorTally();
  if (output === undefined) await check(input, c2, options, tally);
  else {
    refuseTerminal(output);
    await withOutput(output, [input.stats, ...(c2 ? [c2.stats] : [])], async (write) => {
      await check(input, c2, options, tally, write);
      // Data has no place to say which of its sectors are wrong.
      if (data && !tally.ok) throw new Abandoned();
    }).catch(ignoreAbandoned);
  }
  if (!tally.ok) process.exitCode = 1;
  const text = json ? JSON.stringify(Object.assign({ ok: tally.ok }, tally)) : tally.describe();
  await (output !== undefined && isStdout(output) ? tell(text) : print(`${text}\n`));
}

export function addSectors(program: Command): void {
  withExamples(
    program
      .command("sectors")
      .description("check a raw CD-ROM image, of 2352 bytes a sector, or repair it into another file")
      .argument("[file]", "the image (default: standard input)")
      .option("-o, --output <file>", "repair, and write the image here; a sector beyond repair stays as it is")
      .option("--data", "write the sectors' data alone, as an .iso has it, and no file if any is damaged")
      .option("--c2 <file>", "the drive's error flags: 294 bytes for each sector")
      .option("--address <block>", "the first sector's logical block address, to check each by", signedNumber)
      .option("--json", "report as JSON")
      .action(sectors),
    "errata sectors disc.bin",
    "errata sectors disc.bin --c2 disc.c2 -o repaired.bin",
  );
}
