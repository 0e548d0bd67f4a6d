// The command's parsers, called directly, as a process for each run would be too slow.

import { InvalidArgumentError } from "commander";
import { ReedSolomon } from "errata";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { isMapFile, parseMapFile, parseRanges } from "../../src/cli/parse/byte-ranges.js";
import { families, nameOf, parseCode } from "../../src/cli/parse/code-names.js";
import { mergeCurves, parseCurves } from "../../src/cli/report/curves.js";
import { UsageError } from "../../src/cli/errors.js";
import { probabilities, wholeNumbers } from "../../src/cli/parse/numbers.js";
import { parseRows } from "../../src/cli/parse/rows.js";
import { tidy } from "../../src/cli/io/text.js";
import { damaged, fuzz, isRefusal, mutated, soup, unlessRefused } from "./fuzz.js";

// Only the built library has the kernels.
vi.mock("../../src/index.js", () => import("errata"));
vi.mock("../../src/standards/index.js", () => import("errata/standards"));

const isUsage = (error) => error instanceof UsageError;
const isUsageOrRefusal = (error) => isUsage(error) || isRefusal(error);

describe("a code's name", () => {
  const value = fc.oneof(
    fc.nat(17).map(String),
    fc.constantFrom("63", "0x13", "0x11d", "1e9", "1e999", "1.5", "true", "false", "", "lsb", "1/2", "x+1", "x^3+x+1"),
    soup([..."=,:-x1"], 2),
  );
  const assembled = fc
    .constantFrom(...families())
    .chain(({ name, positional, named }) =>
      fc
        .tuple(
          fc.tuple(...positional.map(() => value)),
          fc.array(fc.tuple(fc.constantFrom(...named, "n"), value), { maxLength: 2 }),
        )
        .map(([values, pairs]) => `${name}:${[...values, ...pairs.map((pair) => pair.join("="))]}`),
    );
  const good = fc.constantFrom(
    "rs:14,10,firstRoot=0,q=16",
    "rs:10,6,q=11,primitiveElement=6",
    "bch:63,t=3,shorten=2",
    "bch:15,t=2,alphabet=4",
    "packed-bch:6,2,4,inverted",
    "cyclic:7,x^3+x+1",
    "golay:extended",
  );
  const names = fc.oneof(assembled, damaged(good, [..."0123,=:"]));

  fuzz("is refused, or gives a code whose own name gives it again", 200, [names], (text) => {
    // Codes of thousands of symbols are in order, but slow to make.
    fc.pre(!/(hamming|simplex):(\d\d|.*alphabet)/.test(text));
    const code = unlessRefused(() => parseCode(text), isUsageOrRefusal);
    if (!code) return;
    const message = new Uint8Array(code.k).fill(1);
    const word = code.encode(message);
    expect(word).toHaveLength(code.n);
    // Codes that are decoded from ratios have no more than an encoder.
    if (!("isCodeword" in code)) return;
    expect(code.isCodeword(word)).toBe(true);
    const name = nameOf(code);
    if (name) expect(parseCode(name).encode(message)).toEqual(word);
  });

  it.each(["bch:15,9,alphabet=4", "rs:10,6,primitiveElement=6,q=11", "rs:8,4,modulus=0x11,q=9"])(
    "%s is written as it is read",
    (name) => expect(nameOf(parseCode(name))).toBe(name),
  );
});

describe("typed symbols", () => {
  const lines = (rows, between) => rows.map((row) => row.join(between));
  const STYLES = [
    (rows) => lines(rows, " ").join("\n"),
    (rows) => `Some words\r\n\r\n${lines(rows, ",").join(" # 7\r\n")}\r\n`,
    (rows) => lines(rows, "\t").join("\r"),
    (rows) => lines(rows, ";").join("\n"),
    (rows) => `G = [${lines(rows, " ").join("; ")}]; % 1 2`,
    (rows) => `H = np.array([[${lines(rows, ", ").join("],\n   [")}]])`,
    (rows) => `g = {{${lines(rows, ", ").join("}, {")}}};`,
    (rows) => JSON.stringify(rows, null, 1),
    (rows) => JSON.stringify({ words: rows }),
  ];
  const matrix = fc.tuple(fc.constantFrom(2, 5, 16, 256, 929), fc.integer({ min: 2, max: 5 })).chain(([order, width]) =>
    fc.record({
      order: fc.constant(order),
      rows: fc.array(fc.array(fc.nat(order - 1), { minLength: width, maxLength: width }), {
        minLength: 1,
        maxLength: 4,
      }),
      style: fc.constantFrom(...STYLES),
    }),
  );

  fuzz("are read in any layout", 100, [matrix], ({ order, rows, style }) => {
    expect(parseRows(tidy(style(rows)), order, { decimal: true }).rows).toEqual(rows);
  });

  const pieces = [..."0119af? ,;|:\n[](){}=#%\"'.-", "0x", "...", "//", "1e+1", "G"];
  const text = fc.oneof(
    soup(pieces, 16),
    damaged(
      matrix.map(({ rows, style }) => style(rows)),
      pieces,
    ),
  );
  const flags = fc.constantFrom({}, { hex: true }, { decimal: true });
  fuzz(
    "are refused, or are symbols",
    300,
    [text, fc.constantFrom(2, 10, 16, 256, 65536), flags],
    (text, order, flags) => {
      const rows = unlessRefused(() => parseRows(tidy(text), order, flags), isUsage)?.rows ?? [[0]];
      const isSymbol = (symbol) => symbol === undefined || (Number.isInteger(symbol) && symbol >= 0 && symbol < order);
      expect(rows.length > 0 && rows.every((row) => row.length && row.every(isSymbol))).toBe(true);
    },
  );
});

describe("byte ranges", () => {
  const hex = (value) => `0x${value.toString(16).toUpperCase()}`;
  const blocks = fc.array(
    fc.record({
      start: fc.maxSafeNat().map((n) => n % 2 ** 45),
      size: fc.integer({ min: 1, max: 2 ** 30 }),
      kind: fc.nat(4),
    }),
    { minLength: 1, maxLength: 5 },
  );
  const rangesOf = (some) => some.map(({ start, size }) => ({ start, end: start + size }));
  const asList = (some) =>
    some
      .map(
        ({ start, size, kind }) =>
          (kind % 2 ? `${start} - ${start + size - 1}` : `${hex(start)}+${size}`) +
          [",", "; ", " ", "\n", " # 5-9\n"][kind],
      )
      .join("");
  const asMap = (some) =>
    `# Mapfile\n0x00120000  ?  1\n# pos size status\n${some.map(({ start, size, kind }) => `${hex(start)}  ${kind % 2 ? `0${size.toString(8)}` : size}\t${"+-?*/"[kind]}\n`).join("")}`;
  const read = (text) => (isMapFile(text) ? parseMapFile : parseRanges)(text);

  fuzz("are read from a list and from a map file", 100, [blocks], (some) => {
    expect(read(asList(some))).toEqual(rangesOf(some));
    const statuses = rangesOf(some).map((range, i) => ({ ...range, status: "+-?*/"[some[i].kind] }));
    expect(read(asMap(some))).toEqual(statuses.sort((a, b) => a.start - b.start));
  });

  const pieces = [..."0189 -+,;\n#?*/F", "0x"];
  const text = fc.oneof(soup(pieces), damaged(blocks.map(asList), pieces), damaged(blocks.map(asMap), pieces));
  fuzz("are refused, or are ranges", 300, [text], (text) => {
    for (const { start, end } of unlessRefused(() => read(tidy(text)), isUsage) ?? []) {
      expect(Number.isInteger(start) && Number.isSafeInteger(end) && start >= 0 && start <= end).toBe(true);
    }
  });
});

describe("a list of numbers", () => {
  const text = soup([..."019,/.", "..", "0.1", "1e-320", "1e3", "0x"], 6);
  const isInvalid = (error) => error instanceof InvalidArgumentError;

  fuzz("is refused, or has numbers of its kind", 200, [text], (text) => {
    expect((unlessRefused(() => wholeNumbers(text), isInvalid) ?? []).every(Number.isSafeInteger)).toBe(true);
    expect((unlessRefused(() => probabilities(text), isInvalid) ?? []).every((p) => p >= 0 && p <= 1)).toBe(true);
  });

  it("may span more than the range of a float", () => {
    expect(probabilities("1e-320..1/3")).toEqual([1e-320, 1e-160, 1]);
  });
});

describe("the results of a simulation", () => {
  const point = (seed) => ({
    probability: 0.1,
    seeds: [seed],
    words: 9,
    failures: 2,
    miscorrections: 1,
    symbolErrors: 5,
  });
  const code = new ReedSolomon({ n: 7, k: 3 }).toJSON();
  const curve = (seed) => ({ format: "errata-simulation-1", name: "a", code, channel: "bsc", points: [point(seed)] });

  fuzz("are refused, or add up", 150, [mutated([[curve(1), curve(2)]])], (json) => {
    const text = JSON.stringify(json, (_, value) => (typeof value === "bigint" ? 1 : value)) ?? "";
    const merged = unlessRefused(() => mergeCurves(parseCurves(text).curves), isUsageOrRefusal);
    const wordsIn = (curves) => curves.flatMap(({ points }) => points).reduce((sum, { words }) => sum + words, 0);
    if (merged) expect(wordsIn([merged])).toBe(wordsIn([JSON.parse(text)].flat()));
  });
});
