// MacKay's alist format. Its lines are: the columns and the rows of H; their greatest weights; each column's weight; each row's;
// then a line for each column with its rows, and one for each row with its columns. Those count from 1, and may be padded with zeros.

import { range } from "../../algebra/integers.js";
import { MAX_EDGES, MAX_VARIABLES } from "../../backend/ldpc/index.js";
import { checkCount, checkInteger, show, wrongType } from "../../support/checks.js";
import { formatError } from "../../support/errors.js";

const MAX_TEXT_LENGTH = 2 ** 25;

/** The numbers of a file in order, each with its line. Where lines are broken does not matter. */
class Numbers {
  readonly #values: number[] = [];
  readonly #lines: number[] = [];
  #next = 0;

  constructor(text: string) {
    text.split(/\r\n?|\n/).forEach((line, i) => {
      for (const [word] of line.replace(/[#%].*/, "").matchAll(/[^\s,;\ufeff\u200b]+/g)) {
        if (!/^\d{1,9}(\.0*)?$/.test(word))
          throw formatError(`line ${i + 1} of the alist must have whole numbers, got ${show(word)}`);
        this.#values.push(Number(word));
        this.#lines.push(i + 1);
      }
    });
  }

  /** The line of the number that was last taken. */
  get line(): number {
    return this.#lines.at(Math.max(0, this.#next - 1)) ?? 1;
  }

  take(what: string, least: number, most: number): number {
    if (this.#next === this.#values.length)
      throw formatError(`the alist must have ${what}, got its end after line ${this.line}`);
    const value = this.#values[this.#next++];
    return checkInteger(`on line ${this.line} of the alist, ${what}`, value, least, most);
  }

  /** Passes over padding, and returns whether any number is left. */
  skipZeros(): boolean {
    while (this.#values[this.#next] === 0) this.#next++;
    return this.#next < this.#values.length;
  }
}

/** The lists of one half of the file, counted from 0, and the line of each. */
function readLists(
  numbers: Numbers,
  kind: string,
  weights: number[],
  bound: number,
): { list: number[]; line: number }[] {
  return weights.map((weight, i) => {
    if (weight) numbers.skipZeros();
    const list = range(0, weight).map(
      (j) => numbers.take(`entry ${j + 1} of the ${weight} of ${kind} ${i + 1}`, 1, bound) - 1,
    );
    if (new Set(list).size < weight)
      throw formatError(
        `line ${numbers.line} of the alist must have each entry of ${kind} ${i + 1} once, got one twice`,
      );
    return { list, line: numbers.line };
  });
}

/** Some files give the rows first. H has more columns than rows, which tells the two apart. */
export function parseAlist(text: string): { n: number; checks: number[][] } {
  if (typeof text !== "string") throw wrongType("text", "the text of an alist file", text);
  const numbers = new Numbers(checkCount("text", text.length, MAX_TEXT_LENGTH) ? text : "");
  const counts = ["columns", "rows"].map((kind) => numbers.take(`the number of ${kind}`, 1, MAX_VARIABLES));
  const isSwapped = counts[0] < counts[1];
  const kinds = isSwapped ? ["row", "column"] : ["column", "row"];
  for (const kind of kinds) numbers.take(`the greatest weight of a ${kind}`, 0, MAX_VARIABLES);
  const weights = kinds.map((kind, half) =>
    range(0, counts[half]).map((i) => numbers.take(`the weight of ${kind} ${i + 1}`, 0, counts[1 - half])),
  );
  const [ones, otherOnes] = weights.map((list) => list.reduce((sum, weight) => sum + weight));
  if (ones !== otherOnes)
    throw formatError(
      `up to line ${numbers.line} of the alist, both lists of weights must have one sum, got ${ones} and ${otherOnes}`,
    );
  checkInteger("the ones of H", ones, 1, MAX_EDGES);

  const halves = kinds.map((kind, half) => readLists(numbers, kind, weights[half], counts[1 - half]));
  if (numbers.skipZeros()) numbers.take("what follows the last list", 0, 0);
  const firsts = halves[0].map(({ list }) => new Set(list));
  halves[1].forEach(({ list, line }, i) => {
    const stray = list.find((other) => !firsts[other].has(i));
    if (stray === undefined) return;
    throw formatError(
      `line ${line} of the alist must agree with line ${halves[0][stray].line}, got ${kinds[0]} ${stray + 1} in ${kinds[1]} ${i + 1} and not the reverse`,
    );
  });
  return { n: Math.max(...counts), checks: halves[isSwapped ? 0 : 1].map(({ list }) => list) };
}

/** With padding, as MacKay has it. */
export function formatAlist(n: number, checks: number[][]): string {
  const columns = range(0, n).map((): number[] => []);
  checks.forEach((check, row) => {
    for (const column of check) columns[column].push(row);
  });
  const halves = [columns, checks];
  const most = halves.map((lists) => lists.reduce((greatest, { length }) => Math.max(greatest, length), 0));
  const lines = [
    [n, checks.length],
    most,
    ...halves.map((lists) => lists.map(({ length }) => length)),
    ...halves.flatMap((lists, half) =>
      lists.map((list) => range(0, most[half]).map((i) => (i < list.length ? list[i] + 1 : 0))),
    ),
  ];
  return lines.map((line) => `${line.join(" ")}\n`).join("");
}
