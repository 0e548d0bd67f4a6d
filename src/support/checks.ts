// Helpers that know no coding theory: argument checks here, the codes of errors in errors.ts, arrays of symbols in symbols.ts,
// and caches in cache.ts. Start here, as nearly every public function begins with these checks.
//
// Every message names the argument, the rule and the value. A wrong type is a TypeError, a wrong value a RangeError.

import { lengthError, typeError, valueError } from "./errors.js";

export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** The built-in class of an object, such as "Uint8Array". Unlike instanceof, it holds across realms. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Formats a value for an error message, without calling the value's own `toString` or `valueOf`. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const name = classOf(value);
  return `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

export function wrongType(name: string, rule: string, value: unknown): TypeError {
  return typeError(`${name} must be ${rule}, got ${show(value)}`);
}

/** The error for a value that is not an integer in the range. `context` says where the range comes from. */
export function notInRange(name: string, value: unknown, min: number, max: number, context = ""): Error {
  if (typeof value !== "number") return wrongType(name, "a number", value);
  const range =
    max < Number.MAX_SAFE_INTEGER || value > max ? ` from ${min} to ${max}` : min > -max ? ` of at least ${min}` : "";
  return valueError(`${name} must be an integer${range}${context}, got ${value}`);
}

export function checkInteger(
  name: string,
  value: unknown,
  min = Number.MIN_SAFE_INTEGER,
  max = Number.MAX_SAFE_INTEGER,
  context?: string,
): number {
  // Adding 0 turns −0 into 0.
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value + 0;
  throw notInRange(name, value, min, max, context);
}

export function checkChoice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const rule = choices.map(show).join(" or ");
  if (typeof value !== "string") throw wrongType(name, rule, value);
  throw valueError(`${name} must be ${rule}, got ${show(value)}`);
}

/** Refuses anything but an object whose keys are all known. */
export function checkOptions<T extends object>(
  owner: string,
  options: T,
  known: readonly (keyof T & string)[],
  shown = 2,
): T {
  const given: unknown = options;
  if (typeof given !== "object" || given === null || Symbol.iterator in given) {
    throw wrongType(`the options of ${owner}`, `an object such as { ${known.slice(0, shown).join(", ")} }`, given);
  }
  for (const key in options) {
    if (!known.includes(key)) {
      throw typeError(`${owner} has no option ${show(key)}; its options are ${known.join(", ")}`);
    }
  }
  return options;
}

/** The greatest length of a typed array that is accepted or returned. */
export const MAX_LENGTH = 2 ** 32;

/**
 * The length of an array, a typed array or anything else with indexed elements. Strings are refused. An object that is
 * not a typed array can claim any length without holding the elements, so its limit is lower: 2²⁷.
 */
export function lengthOf(
  name: string,
  value: unknown,
  rule = "an array or typed array of numbers",
  max = MAX_LENGTH,
): number {
  const length = typeof value === "object" && value !== null && (value as ArrayLike<unknown>).length;
  if (typeof length !== "number" || !Number.isInteger(length) || length < 0) throw wrongType(name, rule, value);
  return length && length <= 2 ** 27 && length <= max ? length : checkRareLength(name, value, length, max);
}

/** Checks a length that is zero or large. It is a separate function so that {@link lengthOf} can be inlined. */
function checkRareLength(name: string, value: unknown, length: number, max: number): number {
  if (!ArrayBuffer.isView(value)) return checkCount(name, length, Math.min(max, 2 ** 27));
  try {
    // A view of a detached buffer reports a length of 0, but its methods throw.
    (value as Uint8Array).at(0);
  } catch {
    throw wrongType(name, "an array that is not detached", value);
  }
  return checkCount(name, length, max);
}

/** Refuses an array that is, or would be, longer than its limit. */
export function checkCount(name: string, length: number, max = MAX_LENGTH): number {
  if (length > max) throw notInRange(`the length of ${name}`, length, 0, max);
  return length;
}

export function checkLength(name: string, value: unknown, length: number, unit = "symbols"): void {
  const actual = lengthOf(name, value);
  if (actual !== length) throw lengthError(`${name} must have ${length} ${unit}, got ${actual}`);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw wrongType(name, "true or false", value);
}

export function checkNumber(name: string, value: unknown, isAllowed: (value: number) => boolean, rule: string): number {
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!isAllowed(value)) throw valueError(`${name} must be ${rule}, got ${value}`);
  return value;
}

export function checkProbability(name: string, value: unknown): number {
  return checkNumber(name, value, (p) => p >= 0 && p <= 1, "from 0 to 1");
}

/** Throws a `RangeError` if a size exceeds its limit. Both are logarithms to base 2, as the size may overflow. */
export function checkSize(what: string, log2Size: number, log2Limit: number, hint = ""): void {
  if (log2Size <= log2Limit + 1e-9) return;
  const size = `2^${Math.ceil(10 * log2Size - 1e-9) / 10}${log2Size < 44 ? ` (${Math.round(2 ** log2Size)})` : ""}`;
  throw valueError(`${what} must be at most 2^${log2Limit}, got ${size}${hint}`);
}

/** A checked copy of a list of up to 2²² positions from 0 to `last`. */
export function readPositions(name: string, values: ArrayLike<number>, last: number): number[] {
  const positions: number[] = [];
  for (let i = 0, length = lengthOf(name, values, undefined, 2 ** 22); i < length; i++) {
    const position: unknown = values[i];
    if (typeof position !== "number" || position >>> 0 !== position || position > last) {
      throw notInRange(`${name}[${i}]`, position, 0, last);
    }
    positions.push(position >>> 0);
  }
  return positions;
}
