// The options and arguments that give symbols as text.

import { type Command, Option } from "commander";
import { UsageError, within } from "../errors.js";
import { tell } from "../io/output.js";
import { textOrFile } from "../io/text.js";
import { type Alphabet, type RadixFlags, type Rows, parseRows } from "../parse/rows.js";

/** A 1000 × 1000 matrix of bits, with spaces, fits. Each symbol read takes about a hundred bytes of heap. */
export const MAX_TYPED_BYTES = 2 ** 21;

export function withRadixFlags(command: Command): Command {
  return command
    .addOption(new Option("--hex", "typed numbers are hex").conflicts("decimal"))
    .option("--decimal", "typed numbers are decimal");
}

export async function tellOfTitles(name: string, titles: number[]): Promise<void> {
  const skipped = titles.slice(0, 20).join(", ") + (titles.length > 20 ? ` and ${titles.length - 20} more` : "");
  if (skipped) await tell(`errata: ${name}: skipped line ${skipped} as a title`);
}

/** Rows from a file, from standard input, or from the argument itself. */
export async function readRows(
  argument: string | undefined,
  order: Alphabet,
  flags: RadixFlags,
): Promise<Rows["rows"]> {
  const { name, text } = await textOrFile(argument, MAX_TYPED_BYTES);
  const { rows, titles } = within(name, () => parseRows(text, order, flags));
  await tellOfTitles(name, titles);
  return rows;
}

/** Rows of one length, with no erasure. */
export async function readMatrix(
  argument: string | undefined,
  order: Alphabet,
  flags: RadixFlags,
): Promise<number[][]> {
  const rows = await readRows(argument, order, flags);
  return rows.map((row, i) => {
    if (row.length !== rows[0].length)
      throw new UsageError(`row ${i + 1} must have ${rows[0].length} symbols like row 1, got ${row.length}`);
    if (row.includes(undefined)) throw new UsageError(`row ${i + 1} must have no erasure, got "?"`);
    return row as number[];
  });
}
