import { checkCount, checkInteger, show, wrongType } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { type Symbols, allocate } from "../support/symbols.js";
import type { Field } from "./field.js";

export const MAX_DEGREE = 2 ** 20;
const MAX_TEXT_LENGTH = 2 ** 22;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** A sign, then an integer or a power of α, then a power of x. Either of the last two may be absent. */
const TERM = /([+-]?) ?(?:(0x[\da-f]+|0b[01]+|\d+)|(alpha|a|α)(?:\^(-?\d+))?)? ?(?:(\*? ?x)(?:\^(\d+))?)? ?/y;

/** Rewrites a polynomial's text in one form: lower case, single spaces, and ASCII for powers, minus and times. */
export function normalize(name: string, text: string): string {
  if (typeof text !== "string") throw wrongType(name, "a string", text);
  checkCount(name, text.length, MAX_TEXT_LENGTH);
  return text
    .toLowerCase()
    .replace(/[⁻⁰¹²³⁴-⁹]+/g, (run) => `^${run.replace(/./g, (c) => (c === "⁻" ? "-" : `${SUPERSCRIPTS.indexOf(c)}`))}`)
    .replace(/[−–]/g, "-")
    .replace(/[·⋅×]/g, "*")
    .replace(/\s+/g, " ")
    .replace(/ ?(?:\^|\*\*) ?(?:[({](-?\d+)[)}])?/g, "^$1")
    .trim();
}

/** The coefficients of a polynomial in x, lowest power first. Terms of one power add up. */
export function parseTerms(field: Field, text: string): Symbols {
  const { arithmetic } = field;
  const source = normalize("text", text);
  // Powers with no term stay holes, which a typed array takes as zeros.
  const sums: (number | undefined)[] = [];
  for (let at = 0; at < source.length || !sums.length; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const [, sign, integer, alpha, log, x, exponent] = (TERM.exec(source) ?? []) as (string | undefined)[];
    if ((at > 0 && !sign) || !(integer ?? alpha ?? x === "x")) {
      const rule = 'a sum of terms such as "1 + 2x + x^4"';
      throw valueError(`text must be ${rule}, got ${show(text)}, which fails at ${show(source.slice(at))}`);
    }
    const value = alpha ? field.exp(Number(log ?? 1)) : field.check("a coefficient in text", Number(integer ?? 1));
    const power = checkInteger("a power in text", x ? Number(exponent ?? 1) : 0, 0, MAX_DEGREE);
    sums[power] = arithmetic.add(sums[power] ?? 0, sign === "-" ? arithmetic.neg(value) : value);
  }
  const coefficients = allocate(field.order, sums.length);
  coefficients.set(sums as number[]);
  return coefficients;
}

/** Highest power first. */
export function formatTerms(coefficients: ArrayLike<number>, variable = "x"): string {
  const terms: string[] = [];
  for (let power = coefficients.length - 1; power >= 0; power--) {
    const value = coefficients[power];
    if (!value) continue;
    terms.push(`${value === 1 && power ? "" : value}${power ? variable : ""}${power > 1 ? `^${power}` : ""}`);
  }
  return terms.join(" + ") || "0";
}
