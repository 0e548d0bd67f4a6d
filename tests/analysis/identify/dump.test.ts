import { BCH, PackedBCH, ReedSolomon, identify, packBits } from "errata";
import { dvb, linuxNand } from "errata/standards";
import { describe, expect, it } from "vitest";
import { workspace } from "../../helpers/command.js";
import { full, thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { describeVectors, symbols } from "../../helpers/vectors.js";

const nand = new PackedBCH({ m: 13, t: 4, dataBytes: 512 });

/** Twelve words, each followed by what `spare` gives. */
function dumpOf(code, spare = () => [], count = 12) {
  const random = seeded();
  const order = code.alphabet?.order ?? 256;
  return Array.from({ length: count }, () =>
    Uint8Array.from([...code.encode(random.symbols(code.k, order)), ...spare(random)]),
  );
}

function expectOnly(words, code, leftOut) {
  const [best, ...others] = identify(words);
  expect(best.code.toJSON()).toEqual(code.toJSON());
  expect(best).toMatchObject({ certain: true, damaged: [], unwritten: [], spare: 0, ...leftOut });
  expect(others).toEqual([]);
}

describe.each([
  ["t = 4", nand],
  ["t = 8, lowest bit first", new PackedBCH({ m: 13, t: 8, dataBytes: 512, bitOrder: "lsb" })],
  ["Linux's", linuxNand()],
  ["a message that ends inside a byte", packBits(new BCH({ n: 8191, t: 4 }).shorten(8191 - 8 * 528))],
  ["DVB", dvb()],
])("identify on a dump of %s", (_, code) => {
  it("leaves out damaged words", () => {
    const words = dumpOf(code);
    words[0][17] ^= 4;
    words[5].fill(0x55, 0, 100);
    expectOnly(words, code, { damaged: [0, 5] });
  });

  it("leaves out unwritten words, flipped bits and all", () => {
    const words = dumpOf(code);
    words[1].fill(0xff);
    words[7].fill(0xff)[30] = 0xf6;
    expectOnly(words, code, { unwritten: code.inverted ? [7] : [1, 7] });
  });

  it.each(thinned([[[0xff, 0xff, 0xff]], [[0, 0]], [[0x85, 0x19]]], 3))("leaves out the spare bytes %j", (spare) => {
    expectOnly(
      dumpOf(code, () => spare),
      code,
      { spare: spare.length },
    );
  });

  it.runIf(full)("leaves out all three at once", () => {
    const words = dumpOf(code, () => Array(9).fill(0xff));
    words[1].fill(0xff)[30] = 0xfe;
    words[2][code.n - 2] ^= 0x80;
    words[3][code.n + 1] = 0x7f;
    expectOnly(words, code, { unwritten: [1], damaged: [2], spare: 9 });
  });
});

describe("identify on a dump", () => {
  it.runIf(full)("needs only two clean sectors of twelve", () => {
    const words = dumpOf(nand);
    const damaged = [0, 1, 2, 4, 5, 6, 7, 8, 10, 11];
    for (const i of damaged) words[i][i] ^= 1;
    expectOnly(words, nand, { damaged });
  });

  it.runIf(full)("finds spare bytes that differ from word to word", () => {
    expectOnly(
      dumpOf(nand, (random) => random.symbols(9, 256)),
      nand,
      { spare: 9 },
    );
  });

  it("takes unused ECC bits of either value, and whole unused ECC bytes", () => {
    expectOnly(
      dumpOf(nand).map((word) => word.fill(word[518] | 15, 518)),
      nand,
    );
    const roomy = new PackedBCH({ m: 7, t: 13, dataBytes: 4 });
    expect(8 * (roomy.n - roomy.k) - roomy.generator.degree).toBeGreaterThan(8);
    expectOnly(dumpOf(roomy), roomy);
  });

  it("repairs an inverted code whose message ends inside a byte", () => {
    const code = packBits(new BCH({ n: 8191, t: 4 }).shorten(8191 - 8 * 528));
    const words = dumpOf(code).map((word) => word.map((byte) => ~byte));
    const [{ code: found }] = identify(words);
    const damaged = words[0].map((byte, i) => (i % 150 ? byte : byte ^ 8));
    expect(found.decode(damaged).codeword).toEqual(words[0]);
    expect(found.decode(damaged).message.slice(0, 521)).toEqual(words[0].slice(0, 521));
  });

  it.each([[new BCH({ n: 63, t: 3 })], [new ReedSolomon({ n: 20, k: 16 })]])(
    "leaves out a short damaged word %#",
    (code) => {
      const words = dumpOf(code, undefined, 24);
      words[2][3] ^= 1;
      const [best] = identify(words);
      expect([best.code.toJSON(), best.damaged]).toEqual([code.toJSON(), [2]]);
    },
  );

  it.runIf(full)("finds nothing in sectors of noise, and says what to bring where they are too few", () => {
    const random = seeded();
    const noise = Array.from({ length: 12 }, () => Uint8Array.from([...random.symbols(519, 256), 0xff, 0xff]));
    expect(identify(noise)).toEqual([]);
    const sparse = Array.from({ length: 16 }, (_, i) =>
      Object.assign(new Uint8Array(528), { [(131 * i + 40) % 528]: i + 1, [(197 * i + 300) % 528]: 200 - i }),
    );
    expect(identify(sparse)).toEqual([]);
    expect(() => identify(noise.slice(0, 2))).toThrow("bring at least 3, and better a dozen, that hold different data");
  });

  it.runIf(full)("is told by the command, with the numbers of the words in the file", () => {
    const words = dumpOf(nand, () => Array(9).fill(0xff));
    words[4][0] ^= 1;
    const blank = Array(100).fill(new Uint8Array(528).fill(0xff));
    const { errata, json } = workspace({ dump: Buffer.concat([...blank, ...words]) });
    expect(json("identify --raw 528 dump")).toMatchObject([{ code: "packed-bch:13,4,512", damaged: [104], spare: 9 }]);
    expect(errata("identify --raw 528 dump").out).toMatch(
      /spare: the last 9.*\n +damaged: word 104\n +unwritten: words 0, 1/,
    );
  });

  it("names a packed code so that the command takes it", () => {
    const code = packBits(new BCH({ n: 8191, t: 4 }).shorten(8191 - 8 * 528));
    const [{ code: name }] = workspace({ dump: Buffer.concat(dumpOf(code)) }).json("identify --raw 528 dump");
    expect(workspace().json(["info", name]).json).toEqual(JSON.parse(JSON.stringify(code)));
  });
});

describeVectors("nand.json", ({ cases }) => {
  const sectorsOf = (name) =>
    cases.filter(({ controller }) => controller === name).map(({ received }) => symbols(received));

  it.each([
    ["qualcomm-bch4", 4, 4],
    ["qualcomm-bch8", 8, 2],
  ])("has the code of %s once its marker is out", (name, t, spare) => {
    const sectors = sectorsOf(name);
    const words = sectors.map((sector) => sector.toSpliced(2048 % sector.length, 1));
    expectOnly(words, new PackedBCH({ m: 13, t, dataBytes: 516 }), { spare });
  });

  it("has Marvell's code once the nibbles are swapped", () => {
    const words = sectorsOf("marvell-nfcv2").map((sector) => sector.map((byte) => ((byte << 4) | (byte >> 4)) & 255));
    expectOnly(words, new PackedBCH({ m: 15, t: 16, dataBytes: 2080, modulus: 0x8003 }));
  });

  it("has Broadcom's code from one page", () => {
    const [best] = identify(sectorsOf("broadcom-bch8"));
    expect(best.code.toJSON()).toMatchObject({ m: 14, t: 8, dataBytes: 514, modulus: 0x5803 });
  });
});
