// An LDPC code as plain data, and the checks of that.

import { range } from "../../algebra/integers.js";
import {
  type Circulant,
  MAX_CHECK_WEIGHT,
  MAX_EDGES,
  MAX_VARIABLES,
  type Run,
  type TannerGraph,
} from "../../backend/ldpc/index.js";
import {
  checkBoolean,
  checkInteger,
  checkLength,
  checkOptions,
  checkSize,
  lengthOf,
  readPositions,
  wrongType,
} from "../../support/checks.js";
import { valueError } from "../../support/errors.js";

/** What `toJSON` returns for an `LDPCCode`. The bits that H checks are called variables, as not all of them need be sent. */
export interface LDPCJSON {
  type: "LDPC";
  /** The size of the blocks of H. */
  lifting: number;
  /** The columns of blocks. */
  columns: number;
  /** For each row of blocks, its shifted identities: check i has variable column·lifting + (i + shift) mod lifting. */
  layers: [column: number, shift: number][][];
  /** Whether the very first check lacks its last variable, as where an accumulator starts. */
  isOpen?: boolean;
  /** The bits that are sent. */
  n: number;
  /** Neighbouring variables, and where they lie in a word. A position that none of these covers is always 0. */
  sent: [variable: number, length: number, position: number, step: number][];
  /** The variables that hold the message, in order. */
  message: [start: number, count: number][];
  /** Variables that are always 0. */
  fillers?: [start: number, count: number];
  /** Where H does not fix the parity: for each block of variables before it, the parity of its first bit, in hex. */
  generator?: string[];
  packed: boolean;
}

export type Structure = Omit<LDPCJSON, "type">;

const KEYS = [
  "lifting",
  "columns",
  "layers",
  "isOpen",
  "n",
  "sent",
  "message",
  "fillers",
  "generator",
  "packed",
] as const;

function listOf<T, Result>(
  name: string,
  list: ArrayLike<T>,
  most: number,
  read: (item: T, name: string) => Result,
): Result[] {
  return range(0, lengthOf(name, list, "an array", most)).map((i) => read(list[i], `${name}[${i}]`));
}

/** Some variables in a row. */
function readSpan(span: ArrayLike<number>, name: string, variables: number): [number, number] {
  lengthOf(name, span);
  const start = checkInteger(`${name}[0]`, span[0], 0, variables);
  return [start, checkInteger(`${name}[1]`, span[1], 0, variables - start)];
}

function readLayers({ lifting, columns, layers }: Structure): Circulant[][] {
  let edges = 0;
  const read = listOf("layers", layers, MAX_VARIABLES, (layer, name) => {
    const seen = new Set<number>();
    // A small lifting has sixteen words in the lanes, and so needs more memory for each one of H.
    checkInteger(
      "the ones of H",
      (edges += lifting * lengthOf(name, layer, "an array", MAX_CHECK_WEIGHT)),
      1,
      MAX_EDGES,
    );
    checkInteger(`the length of ${name}`, layer.length, 1);
    return listOf(name, layer, MAX_CHECK_WEIGHT, (circulant, own): Circulant => {
      checkLength(own, circulant, 2, "numbers");
      const [column, shift] = [
        checkInteger(`${own}[0]`, circulant[0], 0, columns - 1),
        checkInteger(`${own}[1]`, circulant[1], 0, lifting - 1),
      ];
      if (seen.size === seen.add(column * lifting + shift).size)
        throw valueError(`${name} must have each column and shift once, got ${column} and ${shift} twice`);
      return [column, shift];
    });
  });
  return read;
}

/** A checked copy. */
export function readStructure(given: Structure): Structure {
  const { isOpen = false, fillers, generator, packed } = checkOptions("json", given, KEYS);
  const lifting = checkInteger("lifting", given.lifting, 1, MAX_VARIABLES);
  const columns = checkInteger("columns", given.columns, 1, Math.floor(MAX_VARIABLES / lifting));
  const [variables, n, layers] = [lifting * columns, checkInteger("n", given.n, 1, MAX_VARIABLES), readLayers(given)];
  const last = layers.at(0)?.at(-1)?.[0];
  if (
    checkBoolean("isOpen", isOpen) &&
    (lifting < 16 || layers.at(0)?.filter(([column]) => column === last).length !== 1)
  )
    throw valueError(
      "isOpen must have a lifting of at least 16, and a first layer whose last column comes once, got another",
    );

  let covered = 0;
  const sent = listOf("sent", given.sent, n, (run, name): Run => {
    const [variable, length] = readSpan(run, name, variables);
    const [position, step] = [checkInteger(`${name}[2]`, run[2], 0, n - 1), checkInteger(`${name}[3]`, run[3], 1, n)];
    checkInteger(`the end of ${name}`, position + (length - 1) * step, 0, n - 1);
    checkInteger("the bits that sent covers", (covered += length), 1, n);
    return [variable, length, position, step];
  });
  const message = listOf("message", given.message, variables, (span, name) => readSpan(span, name, variables));
  checkInteger(
    "the bits of a message",
    message.reduce((sum, [, count]) => sum + count, 0),
    1,
    Math.min(n, variables),
  );
  const digits = Math.ceil((variables - (generator?.length ?? 0) * lifting) / 4);
  const rows =
    generator &&
    listOf("generator", generator, columns - 1, (row, name) => {
      if (typeof row === "string" && row.length === digits && /^[\da-f]*$/.test(row)) return row;
      throw wrongType(name, `${digits} digits of hex`, row);
    });
  return {
    lifting,
    columns,
    layers,
    ...(isOpen && { isOpen }),
    n,
    sent,
    message,
    ...(fillers && { fillers: readSpan(fillers, "fillers", variables) }),
    ...(rows && { generator: rows }),
    packed,
  };
}

export function graphOf({
  lifting,
  columns,
  layers,
  isOpen = false,
  n,
  sent,
  message,
  fillers = [0, 0],
}: Structure): TannerGraph {
  let messageBits = 0;
  const runs = message.map(([start, count]): Run => [start, count, (messageBits += count) - count, 1]);
  return { lifting, columns, layers, isOpen, wordBits: n, sent, messageBits, message: runs, fillers };
}

/** Ascending numbers as spans. */
export function spansOf(numbers: readonly number[]): [start: number, count: number][] {
  const spans: [number, number][] = [];
  for (const number of numbers) {
    const last = spans.at(-1);
    if (last && last[0] + last[1] === number) last[1]++;
    else spans.push([number, 1]);
  }
  return spans;
}

/** A matrix of shifts as layers. An entry is a shift, or a list of shifts to add up, or −1 for a block of zeros. */
export function layersOf(base: ArrayLike<ArrayLike<number | ArrayLike<number>>>, lifting: number): Circulant[][] {
  const width = lengthOf("base[0]", base[0], "a row of shifts", MAX_VARIABLES);
  checkSize("the entries of base", Math.log2(base.length * width), 24);
  return listOf("base", base, MAX_VARIABLES, (row, name) => {
    checkLength(name, row, width, "entries, like the first row");
    return range(0, width).flatMap((column) => {
      const [entry, own] = [row[column], `${name}[${column}]`];
      const shifts = typeof entry === "number" ? [checkInteger(own, entry, -1)] : readPositions(own, entry, 2 ** 31);
      return shifts.flatMap((shift): Circulant[] => (shift < 0 ? [] : [[column, shift % lifting]]));
    });
  }).filter(({ length }) => length);
}
