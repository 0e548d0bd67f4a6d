import { GF, LDPCCode, Matrix, codeFromJSON } from "errata";
import { ccsdsLDPC, dvbS2LDPC, ft8 } from "errata/standards";
import { describe, expect, it } from "vitest";
import { workspace } from "../../helpers/command.js";
import { full } from "../../helpers/environment.js";
import { satisfies } from "../../helpers/ldpc.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";

it("encodes for any H, with dependent rows, empty rows and unchecked bits", () => {
  const random = seeded();
  for (let round = 0; round < 200; round++) {
    const n = 8 + random.below(90);
    const checks = Array.from({ length: 1 + random.below(n - 2) }, () =>
      random.places(random.below(7), round % 3 ? n : n - 2),
    );
    checks.push(checks[0], [0, 1]);
    const dense = new Matrix(
      GF(2),
      checks.map((check) => Array.from({ length: n }, (_, i) => Number(check.includes(i)))),
    );
    const made = LDPCCode.fromChecks({ n, checks });
    expect(made.k).toBe(n - dense.rank());
    const message = random.symbols(made.k, 2);
    const word = made.encode(message);
    expect([satisfies(checks, word), made.messagePositions().map((at) => word[at])]).toEqual([true, [...message]]);
    expect(codeFromJSON(JSON.parse(JSON.stringify(made))).encode(message)).toEqual(word);
    // Where the last columns are independent, the message comes first.
    if (
      checks.filter(({ length }) => length).length === n - made.k &&
      dense.selectColumns([...word.keys()].slice(made.k)).rank() === n - made.k
    )
      expect(word.subarray(0, made.k)).toEqual(message);
  }
});

it("expands a base matrix, and leaves punctured bits out", () => {
  const base = [
    [0, [1, 2], -1, 0],
    [2, -1, 4, 1],
  ];
  const whole = LDPCCode.fromBaseMatrix({ base, lifting: 3 });
  expect(whole.checks()).toEqual([
    [0, 4, 5, 9],
    [1, 3, 5, 10],
    [2, 3, 4, 11],
    [2, 7, 10],
    [0, 8, 11],
    [1, 6, 9],
  ]);
  const message = [1, 0, 1, 1, 0, 0];
  const punctured = LDPCCode.fromBaseMatrix({ base, lifting: 3, punctured: [0, 7] });
  expect(punctured.encode(message)).toEqual(whole.encode(message).filter((_, i) => i % 7));
});

it.each([
  ["FT8", ft8()],
  ["DVB-S2", dvbS2LDPC({ rate: "8/9", frame: "short" })],
  ["the telecommand code", ccsdsLDPC({ n: 128, k: 64 })],
])("keeps %s through an alist file", (_, code) => {
  const message = seeded().symbols(code.k, 2);
  const read = LDPCCode.fromAlist(code.toAlist());
  expect([read.toAlist() === code.toAlist(), read.encode(message).join("")]).toEqual([
    true,
    code.encode(message).join(""),
  ]);
});

it("finds the rank of C2's H", () => {
  expect(LDPCCode.fromAlist(ccsdsLDPC({ n: 8176, k: 7154 }).toAlist()).k).toBe(8176 - 1020);
});

describe("an alist file", () => {
  const TEXT = "4 2\n2 3\n1 2 1 1\n3 2\n1 0\n1 2\n1 0\n2 0\n1 2 3\n2 4 0\n";
  const CHECKS = [
    [0, 1, 2],
    [1, 3],
  ];

  it("is written with padding", () => {
    expect(LDPCCode.fromChecks({ n: 4, checks: CHECKS }).toAlist()).toBe(TEXT);
  });

  it.each([
    ["without padding", TEXT.replaceAll(" 0", "")],
    ["with its rows first", "2 4\n3 2\n3 2\n1 2 1 1\n1 2 3\n2 4\n1\n1 2\n1\n2"],
    ["with a BOM, tabs and CRLF", `\ufeff${TEXT.replaceAll(" ", "\t").replaceAll("\n", " \r\n\r\n")}`],
    ["with comments and CR", `# a code\r${TEXT.replaceAll("\n", "\r")}% the end`],
    ["on one line", TEXT.replaceAll("\n", "\u00a0")],
  ])("is read %s", (_, text) => {
    expect(LDPCCode.fromAlist(text).checks()).toEqual(CHECKS);
  });

  const read = (from, to) => () => LDPCCode.fromAlist(TEXT.replace(from, to));
  itRefuses([
    [read("2 4 0", "2 x"), RangeError, 'line 10 of the alist must have whole numbers, got "x"'],
    [
      read("2 4 0", "2 5"),
      RangeError,
      "on line 10 of the alist, entry 2 of the 2 of row 2 must be an integer from 1 to 4, got 5",
    ],
    [read("2 4 0", "2 3"), RangeError, "line 10 of the alist must agree with line 7, got column 3 in row 2"],
    [read("2 4 0", "2 2"), RangeError, "line 10 of the alist must have each entry of row 2 once"],
    [read("2 4 0", "2"), RangeError, "got its end after line 10"],
    [read("2 4 0", "2 4\n7"), RangeError, "on line 11 of the alist, what follows the last list"],
    [
      read("3 2\n", "3 1\n"),
      RangeError,
      "up to line 4 of the alist, both lists of weights must have one sum, got 5 and 4",
    ],
    [read("4 2", "999999999 2"), RangeError, "on line 1 of the alist, the number of columns"],
    [() => LDPCCode.fromAlist(""), RangeError, "must have the number of columns"],
    [() => LDPCCode.fromAlist(Buffer.from(TEXT)), TypeError, "text must be the text of an alist file"],
  ]);

  it("is taken by the command, in any encoding", () => {
    const text = ft8().toAlist();
    const { json, errata } = workspace({
      "a.alist": text,
      b: Buffer.from(`\ufeff${text}`, "utf16le"),
      "c.alist": text.slice(0, 900),
    });
    expect([json("info a.alist"), json("info @b")]).toMatchObject([{ n: 174, k: 91, checks: 83 }, { k: 91 }]);
    expect(errata("info c.alist")).toMatchObject({ status: 2, err: expect.stringContaining("after line") });
  });
});

const json = ft8().toJSON();
itRefuses([
  [() => LDPCCode.fromChecks({ n: 4, checks: [[0, 4]] }), RangeError, "checks[0][1] must be an integer from 0 to 3"],
  [() => LDPCCode.fromChecks({ n: 4, checks: [[0, 1, 0]] }), RangeError, "got 0 twice"],
  [() => LDPCCode.fromChecks({ n: 2, checks: [[0], [1]] }), RangeError, "H must leave a message bit"],
  [() => LDPCCode.fromChecks({ n: 2 ** 20, checks: [] }), RangeError, "n must be an integer from 2 to 131072"],
  [() => LDPCCode.fromBaseMatrix({ base: [[0, 1], [0]], lifting: 4 }), RangeError, "base[1] must have 2 entries"],
  [() => new LDPCCode(), TypeError, "made by fromChecks"],
  [() => codeFromJSON({ ...json, sent: [[0, 174, 1, 1]] }), RangeError, "the end of sent[0]"],
  [() => codeFromJSON({ ...json, layers: [[[174, 0]]] }), RangeError, "layers[0][0][0]"],
  [
    () => codeFromJSON({ ...json, message: [[0, 90]] }).encode(new Uint8Array(90)),
    RangeError,
    "from which H gives all the others",
  ],
]);

it.runIf(full)("reads the longest alist of a preset in the command", () => {
  const { json } = workspace({ "dvb.alist": dvbS2LDPC({ rate: "3/5" }).toAlist() });
  expect(json("info dvb.alist")).toMatchObject({ n: 64800, k: 38880 });
});
