// Numbers in options.

import { InvalidArgumentError } from "commander";

/** Decimal with an optional exponent, or hex, or else nothing. */
export function toNumber(text: string): number | undefined {
  return /^(0x[\da-f]+|(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?)$/i.test(text.trim()) ? Number(text) : undefined;
}

export function wholeNumber(text: string): number {
  const value = toNumber(text);
  if (value === undefined || !Number.isInteger(value)) throw new InvalidArgumentError("It must be a whole number.");
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError("It must be below 2^53.");
  return value;
}

/** "4096", "64K" or "1.5GiB". K, M, G and T are powers of 1024, with or without "iB" or "B". */
export function byteSize(text: string): number {
  const [, digits = "", unit = ""] = (/^(0x[\da-f]+$|[\d.]+(?:e\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(text.trim()) ??
    []) as (string | undefined)[];
  const bytes = (toNumber(digits) ?? NaN) * 1024 ** (unit ? 1 + "kmgt".indexOf(unit.toLowerCase()) : 0);
  if (!Number.isSafeInteger(unit ? Math.ceil(bytes) : bytes))
    throw new InvalidArgumentError("It must be a number of bytes, such as 4096, 64K or 1.5G.");
  return Math.ceil(bytes);
}

export function signedNumber(text: string): number {
  return text.startsWith("-") ? 0 - wholeNumber(text.slice(1)) : wholeNumber(text);
}

export function probability(text: string): number {
  const value = toNumber(text);
  if (value === undefined || value > 1)
    throw new InvalidArgumentError("It must be a number from 0 to 1, such as 0.01 or 1e-6.");
  return value;
}

const MAX_LIST = 10000;

/** The numbers of all items of a comma-separated list. */
function listOf(text: string, read: (item: string) => number[]): number[] {
  const numbers: number[] = [];
  for (const item of text.split(",")) {
    for (const number of read(item)) numbers.push(number);
    if (numbers.length > MAX_LIST) throw new InvalidArgumentError(`A list must have at most ${MAX_LIST} numbers.`);
  }
  return numbers;
}

/** "1,2,7" or "1..4". */
export function wholeNumbers(text: string): number[] {
  return listOf(text, (item) => {
    const [first, last = first, extra] = item.split("..").map(wholeNumber) as [number, number?, number?];
    if (extra !== undefined || last < first || last - first >= MAX_LIST) {
      throw new InvalidArgumentError(`A range must be FIRST..LAST, ascending, with at most ${MAX_LIST} numbers.`);
    }
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
}

/** "0.01,0.02", or "1e-4..1e-2/5" for five values evenly spaced on a log scale. */
export function probabilities(text: string): number[] {
  return listOf(text, (item) => {
    if (!item.includes("..")) return [probability(item)];
    const [, from = "", to = "", steps = "7"] = (/^(.{1,100})\.\.([^/]+)(?:\/(.+))?$/.exec(item) ?? []) as (
      string | undefined
    )[];
    const [first, last, count] = [probability(from), probability(to), wholeNumber(steps)];
    if (!first || !last || count < 2 || count > 1000) {
      throw new InvalidArgumentError("A range must be FIRST..LAST/COUNT, above 0, with a count from 2 to 1000.");
    }
    return Array.from({ length: count }, (_, i) =>
      Number((first ** (1 - i / (count - 1)) * last ** (i / (count - 1))).toPrecision(3)),
    );
  });
}

/** "-1,0.5", "0..6" in steps of 1, or "0..6/13" for thirteen values evenly spaced. */
export function decibels(text: string): number[] {
  const read = (item: string): number => {
    const value = toNumber(item.replace(/^\s*[-−]/, ""));
    if (value === undefined || value > 50)
      throw new InvalidArgumentError("It must be a number of decibels from -50 to 50.");
    return /^\s*[-−]/.test(item) ? 0 - value : value;
  };
  return listOf(text, (item) => {
    if (!item.includes("..")) return [read(item)];
    const [, from = "", to = "", steps] = (/^(.{1,100})\.\.([^/]+)(?:\/(.+))?$/.exec(item) ?? []) as (
      string | undefined
    )[];
    const [first, last] = [read(from), read(to)];
    const count = steps === undefined ? Math.floor(last - first + 1e-9) + 1 : wholeNumber(steps);
    if (count < 2 || count > 1000)
      throw new InvalidArgumentError(
        "A range must be FIRST..LAST, ascending, or FIRST..LAST/COUNT with a count from 2 to 1000.",
      );
    const step = steps === undefined ? 1 : (last - first) / (count - 1);
    return Array.from({ length: count }, (_, i) => Number((first + i * step).toFixed(6)) + 0);
  });
}
