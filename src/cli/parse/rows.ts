// Words and matrices as people type them. The text is cut into rows of tokens first, and only then read as numbers, as
// the base depends on all of them.

import { UsageError, quote } from "../errors.js";

export interface Token {
  text: string;
  line: number;
}

/** Something that may be a number in some base, or the mark of an erasure. */
const NUMERIC = /^(0x[\da-f]+|[\da-f]+|\d+\.0*|\?+)$/i;
/** A spreadsheet's #REF! or #N/A is a broken cell, not a comment. */
const COMMENT = /(#(?![A-Z/0]+[!?]|N\/A)|%|\/\/).*/;
const SEPARATORS = /[\s,;|:]+/;

function isTitle(line: string): boolean {
  const words = line.split(/[\s,;|:()"'[\]{}]+/).filter(Boolean);
  const numbers = words.filter((word) => NUMERIC.test(word) || /^[-+.\d]+$/.test(word)).length;
  return 2 * numbers <= words.length && words.some((word) => /[g-wyz]|\P{ASCII}/iu.test(word));
}

/** NumPy and MATLAB save 12 as 1.2e+01. The point that is kept marks it as decimal. */
function withoutExponent(word: string): string {
  return /^\d+(\.\d*)?e[-+]\d+$/i.test(word) && Number.isSafeInteger(Number(word)) ? `${Number(word)}.` : word;
}

function tokensOf(text: string, line: number): Token[] {
  const trimmed = text.replace(/^[\s,;|]+|(?<![\s,;|])[\s,;|]+$/g, "");
  if (/[,;|]\s*[,;|]/.test(trimmed)) throw new UsageError(`line ${line} has an empty cell: ${quote(text.trim())}`);
  return trimmed
    .split(SEPARATORS)
    .filter(Boolean)
    .map((word) => ({ text: withoutExponent(word), line }));
}

/** Drops what stands before a bracket in `G = [`, `np.array([` or `"words": [`. */
function withoutLead(line: string): string {
  const start = line.trimStart();
  const key = /^(\{\s*)?"\w+"\s*:/.exec(start)?.[0].length ?? 0;
  const equals = /^[[\d=]/.test(start) ? 0 : start.split("[", 1)[0].lastIndexOf("=") + 1;
  for (const name of [equals, key].filter(Boolean).concat(0)) {
    const rest = start.slice(name).trimStart();
    const call = /^[\w.]+\(/.exec(rest)?.[0].length ?? 0;
    if (/^\s*([[{]|$)/.test(rest.slice(call))) return rest.slice(call);
  }
  return line;
}

/** Whether lists lie within a list, as in `[[1, 0]]` or `{{1, 0}, {0, 1}}`. */
function isNested(body: string): boolean {
  const first = /[[({]\s*[[({][^[({\d]*\d/.exec(body);
  const hasNext = first !== null && /[\])}]\s*(,\s*)?[[({]/.test(body.slice(first.index + first[0].length));
  return hasNext || /\[\s*\[/.test(body);
}

interface Cut {
  rows: Token[][];
  bracketed: boolean;
  titles: number[];
}

export function cut(text: string, isCompact: (token: string) => boolean): Cut {
  const titles: number[] = [];
  let started = false;
  const lines = text.split("\n").map((raw, i) => {
    const line = withoutLead(raw.replace(COMMENT, ""));
    if (!started && isTitle(line)) {
      titles.push(i + 1);
      return "";
    }
    started ||= /[\da-f?[]/i.test(line);
    return line.replace(/["']/g, "");
  });
  const body = lines.join("\n");
  // JSON and C put a list on as many lines as they like, with a comma at each break.
  const flowing = isNested(body) || (/[[{]/.test(body) && /,[^\S\n]*\n\s*\w/.test(body) && !body.includes(";\n"));

  const rows: Token[][] = [];
  let row: Token[] = [];
  const endRow = (): void => {
    // Unlike the array that was pushed to, its copy has no spare capacity, which would be most of a short row's memory.
    if (row.length) rows.push(row.slice());
    row = [];
  };
  lines.forEach((line, i) => {
    const continues = /\.\.\.\s*$/.test(line);
    line
      .replace(/\.\.\.\s*$/, "")
      .replace(/[[({]/g, " ")
      .split(/[\])}]/)
      .forEach((part, j) => {
        if (j) endRow();
        // Semicolons separate rows if any segment between them has several symbols. Otherwise they separate cells.
        const segments = part.split(";").map((segment) => tokensOf(segment, i + 1));
        const separatesRows = segments.some(
          (tokens) => tokens.length > 1 || tokens.some((token) => isCompact(token.text)),
        );
        (separatesRows ? segments : [tokensOf(part, i + 1)]).forEach((tokens, k) => {
          if (k) endRow();
          for (const token of tokens) row.push(token);
        });
      });
    if (!flowing && !continues) endRow();
  });
  endRow();
  return { rows, bracketed: body.includes("["), titles };
}

export interface RadixFlags {
  hex?: boolean;
  decimal?: boolean;
}

/** Whether bare tokens are hex. Where both readings are possible and differ, the user has to say. */
function isHex(bare: Token[], all: number, order: number, bracketed: boolean, { hex, decimal }: RadixFlags): boolean {
  if (hex || decimal) return hex === true;
  if (bare.some(({ text }) => /[a-f]/i.test(text))) return true;
  const unclear = bare.find(({ text }) => parseInt(text, 10) > 9);
  // Beside 0x numbers, or in the brackets of JSON or MATLAB, plain digits are decimal.
  if (!unclear || bare.length < all || (bracketed && !bare.some(({ text }) => /^0\d/.test(text)))) return false;
  const width = (order - 1).toString(16).length;
  const fitsHex = bare.every(
    ({ text }) => /^\d+$/.test(text) && (parseInt(text, 16) < order || (text.length > 3 && text.length % width === 0)),
  );
  if (!fitsHex) return false;
  throw new UsageError(
    `${quote(unclear.text)} on line ${unclear.line} could be hex or decimal; say which with --hex or --decimal`,
  );
}

/** The number of symbols, or how to tell it from the tokens. */
export type Alphabet = number | ((tokens: string[]) => number);

export interface Rows {
  /** A `?` is an erasure, and comes out as `undefined`. */
  rows: (number | undefined)[][];
  /** The lines skipped as titles. */
  titles: number[];
}

/**
 * Rows of symbols below `order`. Digits need no separator if the alphabet has at most ten symbols, and neither does hex
 * of a fixed width.
 */
export function parseRows(text: string, alphabet: Alphabet, flags: RadixFlags): Rows {
  const order =
    typeof alphabet === "number"
      ? alphabet
      : alphabet(
          cut(text, () => false)
            .rows.flat()
            .map((token) => token.text),
        );
  const isDigits = (token: string): boolean => order <= 10 && /^[\d?]{2,}$/.test(token);
  const { rows, bracketed, titles } = cut(
    order > 10 ? text.replace(/(?<=[\da-f])\?+|(?<!\?)\?+(?=[\da-f])/gi, " $& ") : text,
    isDigits,
  );
  const tokens = rows.flat();
  if (!tokens.length) throw new UsageError("it has no numbers");
  const stray = tokens.find((token) => !NUMERIC.test(token.text) && !isDigits(token.text));
  if (stray) throw new UsageError(`${quote(stray.text)} on line ${stray.line} is not a whole number in hex or decimal`);

  const numbers = tokens.filter((token) => !token.text.includes("?"));
  const bare = numbers.filter((token) => !/^0x/i.test(token.text));
  const hex = order > 10 && isHex(bare, numbers.length, order, bracketed, flags);
  const width = (order - 1).toString(16).length;
  const read = ({ text: token, line }: Token): (number | undefined)[] => {
    if (isDigits(token)) return Array.from(token).flatMap((digit) => read({ text: digit, line }));
    if (token.startsWith("?")) return [undefined];
    const prefixed = /^0x/i.test(token);
    const digits = token.slice(prefixed ? 2 : 0).replace(/\.0*$/, "");
    const inHex = prefixed || hex;
    if (!inHex && /\D/.test(digits)) throw new UsageError(`${quote(token)} on line ${line} is not a decimal number`);
    const isRun =
      inHex &&
      order > 10 &&
      digits.length > width &&
      digits.length % width === 0 &&
      !(prefixed && parseInt(digits, 16) < order);
    return (isRun ? (digits.match(new RegExp(`.{${width}}`, "g")) ?? []) : [digits]).map((piece) => {
      const value = parseInt(piece, inHex ? 16 : 10);
      if (value < order) return value;
      throw new UsageError(
        `${quote(token)} on line ${line} must be a symbol below ${order}, got ${value}${inHex ? " as hex" : ""}`,
      );
    });
  };
  return { rows: rows.map((row) => row.flatMap(read)), titles };
}
