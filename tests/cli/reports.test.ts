import { BCH, ReedSolomon, qarySymmetric, simulate } from "errata";
import { dvb, presets } from "errata/standards";
import { describe, expect, it } from "vitest";
import { workspace } from "../helpers/command.js";
import { hasProgram } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";

it("info gives the Golay code's weights, and takes its own report as a code", () => {
  const { errata, json } = workspace();
  const { n, k, minimumDistance, weights } = json("info golay:extended");
  expect([n, k, minimumDistance]).toEqual([24, 12, 8]);
  expect(weights.map(Number).filter(Boolean)).toEqual([1, 759, 2576, 759, 1]);
  const report = errata("info bch:15,7 --json").out;
  expect(workspace({ code: report }).errata("info @code").out).toContain("x^8 + x^7 + x^6 + x^4 + 1");
});

it("field lists the powers", () => {
  const rows = workspace()
    .errata("field 8")
    .out.matchAll(/α\^\d +(\d)/g);
  expect(Array.from(rows, ([, value]) => Number(value))).toEqual([1, 2, 4, 3, 6, 7, 5]);
});

it("explain finds the errors, and fails past them", () => {
  const { errata } = workspace();
  expect(errata("explain -c bch:15,7 100000111010000").out).toMatch(
    /Codeword +0 ?0 ?0 ?0 ?0 ?0 ?1 ?1 ?1 ?0 ?1 ?0 ?0 ?0 ?1/,
  );
  expect(errata("explain -c rs:7,3,q=8 ? ? ? ? ? 6 7").status).toBe(1);
});

it.each([
  ["bch:15,7", "100000111010000"],
  ["golay", "11000000000000000000000"],
])("explain holds %s to a smaller radius", (code, word) => {
  const status = (radius) => workspace().errata(`explain -c ${code} --radius ${radius} ${word}`).status;
  expect([2, 1, 0].map(status)).toEqual([0, 1, 1]);
});

it("explain decodes any linear code by its syndrome", () => {
  const { errata, json } = workspace();
  // H is [0 1 1 1 1 0 0; 1 0 1 1 0 1 0; 1 1 0 1 0 0 1].
  expect(errata("explain -c hamming:3 0100000").out).toMatch(/Syndrome +1 0 1\n\nThe syndrome is column 1 of H/);
  expect(json("explain -c hamming:3 1111011")).toMatchObject({ error: [0, 0, 0, 0, 1, 0, 0], syndrome: [1, 0, 0] });
  expect(errata("explain -c hamming:8,4 11000000")).toMatchObject({
    status: 1,
    out: expect.stringContaining("Beyond"),
  });
});

it.each([
  ["hamming:7,4", 7, 4, 3],
  ["hamming:16,11", 16, 11, 4],
  ["hamming:13,10,alphabet=3", 13, 10, 3],
  ["golay:24,12", 24, 12, 8],
  ["golay:11,6", 11, 6, 5],
  ["simplex:7,3", 7, 3, 4],
  ["repetition:5,1", 5, 1, 5],
  ["parity:8,7", 8, 7, 2],
])("info knows %s by its n and k", (name, n, k, minimumDistance) => {
  expect(workspace().json(["info", name])).toMatchObject({ n, k, minimumDistance });
});

it("takes a modulus as a polynomial", () => {
  const { json } = workspace();
  expect(json(["field", "16", "--modulus", "x^4 + x^3 + 1"]).field.modulus).toBe(0b11001);
  expect(json("field 9 --modulus x^2+x+2").field.modulus).toBe(9 + 3 + 2);
  expect(json("info rs:15,11,modulus=x^4+x+1").json.field).toMatchObject({ order: 16, modulus: 0x13 });
});

it.each(["-k 250 -t 10 -p 0.01", "-k 240 -p 0.02 --target 1e-12", "-k 250 --rate 0.9 -p 0.01 --channel burst"])(
  "design rs %s moves on to GF(512)",
  (flags) => expect(workspace().json(`design rs ${flags}`).json.field.order).toBe(512),
);

it("design names a code that --code takes", () => {
  const { json } = workspace();
  const { code } = json("design bch -n 800 --rate 0.95");
  expect(json(`info ${code}`)).toMatchObject({ n: 800, k: 760, t: 4 });
});

it("identify names a standard from binary words, and a code from typed bits", () => {
  const { json, errata } = workspace();
  const random = seeded();
  const [best] = json("identify --raw 204", dvb().encodeMany(random.symbols(4 * 188, 256)));
  expect(best).toMatchObject({ code: "rs:204,188,firstRoot=0", standards: expect.arrayContaining(["dvb"]) });
  const bch = new BCH({ n: 63, k: 45 });
  const lines = Array.from({ length: 12 }, () => bch.encode(random.symbols(45, 2)).join(""));
  expect(json("identify", lines.join("\n"))[0].code).toBe("bch:63,45");
  expect(errata("identify --raw 255", random.symbols(2550, 256)).status).toBe(1);
});

it.each([
  ["crc", "cbf43926"],
  ["crc -n crc-16/kermit", "2189"],
  ["crc --width 16 --poly 0x1021 --init 0xffff", "29b1"],
])("%s gives the check value", (args, value) => {
  expect(workspace().errata(args, "123456789").out).toBe(`${value}\n`);
});

it("presets lists the registry", () => {
  const { out } = workspace().errata("presets");
  for (const { name } of presets()) expect(out).toMatch(new RegExp(`^${name}\\b`, "m"));
});

describe("simulate", () => {
  const RUN = "simulate -p 0.04,0.05 -w 2000";

  it("gives the library's counts, as JSON, CSV and a plot", () => {
    const { errata, json, text } = workspace();
    const code = new ReedSolomon({ n: 255, k: 223 });
    const expected = simulate({ code, channel: qarySymmetric(256, 0.04), words: 2000, seed: 1 });
    expect(json(RUN).points[0]).toMatchObject(expected);
    expect(errata(`${RUN} -f csv`).out).toContain(`\n0.04,2000,${expected.failures},0,`);
    errata(`${RUN} -o curve.svg`);
    expect(text("curve.svg").match(/<circle|<polyline points="\d/g)).toHaveLength(3);
  });

  it.skipIf(!hasProgram("parallel"))("split over GNU parallel and merged, equals the seeds in turn", () => {
    const { shell, json } = workspace();
    const { out } = shell(`parallel "$ERRATA" ${RUN} -s {} --json ::: 3 1 4 2 | "$ERRATA" simulate --merge --json`);
    expect(JSON.parse(out)).toEqual(json(`${RUN} -s 1..4`));
    expect(JSON.parse(out).points[0]).toMatchObject({ words: 8000, seeds: [1, 2, 3, 4] });
  });

  it("will not merge a seed twice, or two codes", () => {
    const { errata } = workspace();
    const [one, other] = [errata(`${RUN} --json`).out, errata(`${RUN} -s 2 -c dvb --json`).out];
    expect(errata("simulate --merge", one + one)).toMatchObject({ status: 2, err: expect.stringContaining("seed") });
    expect(errata("simulate --merge", one + other)).toMatchObject({ status: 2, err: expect.stringContaining("code") });
  });
});

it.each(["encode", "decode", "corrupt", "info", "field", "explain", "design", "identify", "crc", "simulate"])(
  "%s --help has examples",
  (name) => {
    const { status, out } = workspace().errata(`${name} --help`);
    expect([status, out]).toEqual([0, expect.stringMatching(new RegExp(`Examples:[^]*errata ${name}`))]);
  },
);

it.each([
  ["encod", "Did you mean encode?"],
  ["encode missing", "cannot read missing: no such file"],
  ["encode .", "it is a folder"],
  ["encode -o no/file", "cannot write no/file"],
  ["encode -c golay", "got a (23, 12) code of another kind"],
  ["encode -c turbo", 'there is no code "turbo"'],
  ["encode -i 0", "interleave must be"],
  ["decode -e 9-3", 'got "9-3"'],
  ["corrupt -p 2", "'2' is invalid"],
  ["info rs:3,9", "k must be an integer from 1 to 2, got 9"],
  ["info rs:255", "k is missing"],
  ["info rs:255,223,colour=3", 'got "colour=3"'],
  ["info hamming:7,3", "such as (15, 11) or (8, 4), got (7, 3)"],
  ["field 16 --modulus y^4", "modulus: "],
  ["encode --checked -c rs:7,4", "more than the 4 bytes of a frame's check, got 4"],
  ["field 6", "got 6"],
  ["crc -n CRC-99", "CRC-99"],
  ["design rs -n 20", "one more of"],
])("errata %s is refused in plain words", (args, reason) => {
  const { status, out, err } = workspace().errata(args, "");
  expect([status, out, err]).toEqual([2, "", expect.stringContaining(reason)]);
  expect(err).not.toMatch(/\n\s+at /);
});
