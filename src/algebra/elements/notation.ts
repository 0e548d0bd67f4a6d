// The four ways of writing an element.

import { checkChoice, checkOptions, show } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { type Field, GF, checkField } from "../field.js";
import { digitsOf, fromDigits, range } from "../integers.js";
import { formatTerms, normalize, parseTerms } from "../polynomial-text.js";
import { type WordOrderOptions, checkWordOrder } from "../word-order.js";

/** In GF(16), "11", "α^7", "x^3 + x + 1" and "1011" are one element. */
export type Notation = "integer" | "power" | "polynomial" | "vector";

const NOTATIONS = ["integer", "power", "polynomial", "vector"] as const;

/** How an element is written as text. */
export interface NotationOptions extends WordOrderOptions {
  notation?: Notation;
}

function readOptions(owner: string, options: NotationOptions): { notation?: Notation; lowestFirst: boolean } {
  const { notation, wordOrder } = checkOptions(owner, options, ["notation", "wordOrder"]);
  if (notation !== undefined) checkChoice("notation", notation, NOTATIONS);
  return { notation, lowestFirst: checkWordOrder(wordOrder) === "lowestFirst" };
}

/**
 * An element as text, by default as an integer. `wordOrder` is that of a vector's digits.
 *
 * @throws RangeError if the element is not in the field, or the notation is unknown.
 * @example
 * formatElement(GF(16), 11, { notation: "power" }); // => "α^7"
 */
export function formatElement(field: Field, element: number, options: NotationOptions = {}): string {
  const { characteristic: p, degree } = checkField("field", field);
  const digits = digitsOf(field.check("element", element), p);
  const { notation = "integer", lowestFirst } = readOptions("formatElement", options);
  switch (notation) {
    case "integer":
      return String(element);
    case "power":
      return element ? `α^${field.log(element)}` : "0";
    case "polynomial":
      return formatTerms(digits);
    case "vector": {
      const vector = range(0, degree).map((i) => digits.at(lowestFirst ? i : degree - 1 - i) ?? 0);
      return p < 10 ? vector.join("") : `[${vector.join(", ")}]`;
    }
  }
}

/**
 * Reads an element in any notation. Bare digits are a decimal integer unless `notation` is "vector"; a vector in
 * brackets needs no option.
 *
 * @throws RangeError if the text is no element of the field.
 * @example
 * parseElement(GF(16), "α^7"); // => 11
 */
export function parseElement(field: Field, text: string, options: NotationOptions = {}): number {
  const { characteristic: p, degree, arithmetic } = checkField("field", field);
  const { notation, lowestFirst } = readOptions("parseElement", options);
  const source = normalize("text", text);
  const refuse = (rule: string): RangeError => valueError(`text must be ${rule}, got ${show(text)}`);

  if (notation ? notation === "vector" : /^[[(]/.test(source)) {
    const inner = /^(?:\[(.*)\]|\((.*)\)|(.*))$/.exec(source)?.slice(1).join("").trim() ?? "";
    const digits = inner.split(/[ ,]/.test(inner) || p > 10 ? / ?, ?| / : "");
    if (digits.length !== degree || digits.some((digit) => !/^\d+$/.test(digit) || Number(digit) >= p)) {
      throw refuse(`a vector of ${degree} digits below ${p}`);
    }
    return fromDigits((lowestFirst ? digits : digits.reverse()).map(Number), p);
  }
  if (!notation && /^\d\d+$/.test(source) && (source[0] === "0" || Number(source) >= field.order)) {
    throw refuse(`an integer below ${field.order} with no leading zero, or given notation: "vector"`);
  }
  if (notation === "integer" && !/^(\d+|0x[\da-f]+|0b[01]+)$/.test(source)) throw refuse("an integer");

  // Integers and powers of α are constants over the field itself, and polynomials in x lie over the prime field.
  const isPolynomial = notation ? notation === "polynomial" : /x(?![\da-f])/.test(source);
  const terms = parseTerms(isPolynomial ? GF(p) : field, text);
  if (terms.length > 1 && (!isPolynomial || degree === 1)) throw refuse("free of x");
  return arithmetic.evaluate(terms, degree > 1 ? p : 0);
}

/** One element in every notation. */
export interface ElementRow {
  integer: number;
  power: string;
  polynomial: string;
  vector: string;
}

/**
 * Every element: 0, then α⁰, α¹ and so on.
 *
 * @throws TypeError if `field` is no field.
 * @example
 * elementTable(GF(16))[8]; // => { integer: 11, power: "α^7", polynomial: "x^3 + x + 1", vector: "1011" }
 */
export function elementTable(field: Field, options: WordOrderOptions = {}): ElementRow[] {
  const { order } = checkField("field", field);
  const { wordOrder } = checkOptions("elementTable", options, ["wordOrder"]);
  return range(-1, order - 1).map((log) => {
    const integer = log < 0 ? 0 : field.exp(log);
    const as = (notation: Notation): string => formatElement(field, integer, { notation, wordOrder });
    return { integer, power: as("power"), polynomial: as("polynomial"), vector: as("vector") };
  });
}
