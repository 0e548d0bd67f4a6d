import type { ByteRange } from "../../index.js";
import { UsageError, quote } from "../errors.js";

const OFFSET = String.raw`(0x[\da-f]+|\d+)`;
const RANGE = new RegExp(`^${OFFSET}(?:([-+])${OFFSET})?$`, "i");
const MAP_STATUS = new RegExp(String.raw`^${OFFSET}\s+[-?*/FG+](\s+\d+)?$`, "i");
const MAP_BLOCK = new RegExp(String.raw`^${OFFSET}\s+${OFFSET}\s+([-?*/+])$`, "i");

const MAX_RANGES = 2 ** 20;

/** The lines that are not blank, without their # comments, and with their offsets in the text. */
function* linesOf(text: string): Generator<[line: string, offset: number]> {
  for (const { 1: said, index } of text.matchAll(/#.*|([^\s#][^\n#]*)/g)) if (said) yield [said.trimEnd(), index];
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let i = 0; i < offset; i++) if (text[i] === "\n") line++;
  return line;
}

function add<Range extends ByteRange>(ranges: Range[], range: Range): void {
  if (ranges.push(range) > MAX_RANGES) throw new UsageError(`there must be at most ${MAX_RANGES} ranges, got more`);
}

/**
 * Recognises a ddrescue map by a block on one of its first two lines. Its status line would not do, since that could be
 * the range "5 - 9".
 */
export function isMapFile(text: string): boolean {
  const [first, second] = linesOf(text) as Iterable<[string, number] | undefined>;
  return [first, second].some((line) => line && MAP_BLOCK.test(line[0]));
}

/** A block of a ddrescue map: finished (+), untried (?), or failed (-, * or /). */
export interface MapBlock extends ByteRange {
  status: string;
}

/**
 * The blocks of a GNU ddrescue map file, ascending. Its numbers are as in C, so a leading 0 is octal. A source of
 * unknown size gets a last block that ends at 2⁶³ − 1, which is cut to the largest offset that a number holds.
 */
export function parseMapFile(text: string): MapBlock[] {
  const value = (digits: string): number => Number(digits.replace(/^0(?=\d)/, "0o"));
  const blocks: MapBlock[] = [];
  let count = 0;
  for (const [line, offset] of linesOf(text)) {
    if (!count++ && MAP_STATUS.test(line)) continue;
    const [, position = "x", size = "x", status] = MAP_BLOCK.exec(line) ?? [];
    const [start, end] = [value(position), value(position) + value(size)];
    if (!(end <= 2 ** 63)) {
      throw new UsageError(`line ${lineAt(text, offset)} must be a position, a size and a status, got ${quote(line)}`);
    }
    if (start < Number.MAX_SAFE_INTEGER) add(blocks, { start, end: Math.min(end, Number.MAX_SAFE_INTEGER), status });
  }
  return blocks.sort((a, b) => a.start - b.start);
}

/** "5", "100-199" with both ends included, or "0x1000+512", separated by commas, semicolons, spaces or lines. */
export function parseRanges(text: string): ByteRange[] {
  const ranges: ByteRange[] = [];
  for (const [line] of linesOf(text)) {
    for (const [item] of line.replace(/(?<!\s)\s+(?=[-+])|(?<=[-+])\s+/g, "").matchAll(/[^\s,;]+/g)) {
      const [, first = "x", sign, second = first] = (RANGE.exec(item) ?? []) as (string | undefined)[];
      const start = Number(first);
      const end = sign === "+" ? start + Number(second) : Number(second) + 1;
      if (!Number.isSafeInteger(end) || !(end > start)) {
        throw new UsageError(
          `a range must be OFFSET, FIRST-LAST or START+LENGTH, with at least one byte, got ${quote(item)}`,
        );
      }
      add(ranges, { start, end });
    }
  }
  return ranges;
}

/** Adds a range to ascending ones that do not meet, none of which starts after its end. */
export function appendRange(ranges: ByteRange[], range: ByteRange): void {
  let { start, end } = range;
  for (let last; (last = ranges.at(-1)) && last.end >= start; ranges.pop()) {
    [start, end] = [Math.min(start, last.start), Math.max(end, last.end)];
  }
  ranges.push({ start, end });
}

export function formatRanges(ranges: ByteRange[]): string {
  const shown = ranges.slice(0, 20).map(({ start, end }) => `${start}-${end - 1}`);
  return shown.join(", ") + (ranges.length > 20 ? ` and ${ranges.length - 20} more (--json lists them all)` : "");
}
