import { describe, expect, it } from "vitest";
import { workspace } from "../helpers/command.js";

const G = [
  [1, 0, 1, 1],
  [0, 1, 0, 1],
];
const PLAIN = "1 0 1 1\n0 1 0 1\n";

describe("a matrix", () => {
  it.each([
    ["commas and CRLF", "1,0,1,1\r\n0,1,0,1\r\n"],
    ["semicolons", "1;0;1;1\n0;1;0;1"],
    ["no separator", "1011\n0101"],
    ["MATLAB", "G = [1 0 1 1; 0 1 0 1];"],
    ["JSON", JSON.stringify(G, null, 2)],
    ["NumPy's floats", PLAIN.replace(/\d/g, "$&.000000e+00")],
    ["a title, comments and blank lines", "Generator of a (4,2) code\n\n1 0 1 1 # first\n\n% second\n0 1 0 1\n"],
    ["a Markdown fence", `\`\`\`text\n${PLAIN}\`\`\`\n`],
    ["a byte-order mark", `\ufeff${PLAIN}`],
    ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["UTF-16, big-endian with no mark", Buffer.from(PLAIN, "utf16le").swap16()],
    ["a legacy code page", Buffer.from(`# g\xe9n\x81\n${PLAIN}`, "latin1")],
  ])("is read with %s", (_, text) => {
    expect(workspace({ text }).json("info -G text").G).toEqual(G);
  });

  it.each([
    ["1 0 1\n0 1", "row 2 must have 3 symbols"],
    ["1,,1\n0,1,1", "line 1 has an empty cell"],
    ["#REF!,0,1\n0,1,1", '"#REF!" on line 1'],
    ["1 0 1\n0 2 1", '"2" on line 2 must be a symbol below 2'],
    ["", "no numbers"],
  ])("%j is refused", (text, reason) => {
    expect(workspace({ text }).errata("info -G text")).toMatchObject({
      status: 2,
      err: expect.stringContaining(reason),
    });
  });
});

describe("a word", () => {
  const read = (text, ...flags) => workspace().errata(["explain", "-c", "rs:4,2", ...flags], text);

  it.each([["0a 10 ff 03"], ["0A10FF03"], ["0x0a, 0X10, 0xFF, 3"], ["10 16 255 3"], ["[10, 16, 255, 3]"]])(
    "is read from %s",
    (text) => {
      expect(JSON.parse(read(text, "--json").out).word).toEqual([10, 16, 255, 3]);
    },
  );

  it("needs a flag where hex and decimal both fit", () => {
    expect(read("10 11 12 13")).toMatchObject({ status: 2, err: expect.stringContaining("--hex or --decimal") });
    expect(JSON.parse(read("10 11 12 13", "--hex", "--json").out).word).toEqual([16, 17, 18, 19]);
    expect(JSON.parse(read("10 11 12 13", "--decimal", "--json").out).word).toEqual([10, 11, 12, 13]);
  });
});

describe("JSON", () => {
  it("may have lines of comment, but no comment after a value", () => {
    const lines = ['{"type": "Linear", "n": 4,', '"alphabet": {"order": 2},', `"generator": ${JSON.stringify(G)}}`];
    const { json, errata } = workspace({
      good: `# a (4,2) code\r\n${lines.join('\n  // "n": 5,\n')}\n\t# the end`,
      bad: lines.join(" // more\n"),
    });
    expect(json("info @good").G).toEqual(G);
    expect(errata("info @bad")).toMatchObject({ status: 2, err: expect.stringContaining("--code @bad") });
  });
});
