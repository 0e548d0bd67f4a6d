import { checkInteger, checkOptions, lengthOf } from "../../support/checks.js";

/** The bytes from `start` up to but without `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** Appends a range that starts no earlier than the last, joining the two where they meet. */
export function addRange(ranges: ByteRange[], start: number, end: number): void {
  const last = ranges.at(-1);
  if (last && start <= last.end) last.end = Math.max(last.end, end);
  else if (start < end) ranges.push({ start, end });
}

/** Ranges in any order, as new ascending ranges that do not meet. */
export function unite(ranges: readonly ByteRange[]): ByteRange[] {
  const united: ByteRange[] = [];
  for (const { start, end } of [...ranges].sort((a, b) => a.start - b.start)) addRange(united, start, end);
  return united;
}

/** Up to 2²² offsets and ranges in any order, as ascending ranges that do not meet. */
export function readRanges(name: string, values: ArrayLike<number | ByteRange>, size: number): ByteRange[] {
  const count = lengthOf(name, values, "an array of offsets or { start, end } ranges", 2 ** 22);
  if (!count) return [];
  const [starts, ends] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    const value = values[i];
    const label = `${name}[${i}]`;
    if (typeof value === "object") {
      const { start, end } = checkOptions(label, value, ["start", "end"]);
      starts[i] = checkInteger(`${label}.start`, start, 0, size);
      ends[i] = checkInteger(`${label}.end`, end, start, size);
    } else {
      starts[i] = checkInteger(label, value, 0, size - 1);
      ends[i] = value + 1;
    }
  }
  // Whichever end goes with which start, the same bytes are covered.
  starts.sort();
  ends.sort();
  const ranges: ByteRange[] = [];
  for (let i = 0; i < count; i++) addRange(ranges, starts[i], ends[i]);
  return ranges;
}

/** The index of the first range that ends after an offset. */
export function firstEndingAfter(ranges: readonly ByteRange[], offset: number): number {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Those of some ascending ranges that overlap a given range. */
export function rangesWithin(ranges: readonly ByteRange[], { start, end }: ByteRange): ByteRange[] {
  return ranges
    .slice(firstEndingAfter(ranges, start), firstEndingAfter(ranges, end) + 1)
    .filter((one) => one.start < end);
}

export function describeRanges(ranges: readonly ByteRange[]): string {
  const shown = ranges.slice(0, 8).map(({ start, end }) => `${start} to ${end - 1}`);
  return shown.join(", ") + (ranges.length > 8 ? ` and ${ranges.length - 8} more ranges` : "");
}
