import { BCH, GF, PackedBCH, ReedSolomon, identify } from "errata";
import * as standards from "errata/standards";
import { describe, expect, it } from "vitest";
import { full, thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";

function wordsOf(code, count, seed = 1) {
  const random = seeded(seed);
  const order = code.alphabet?.order ?? 256;
  return Array.from({ length: count }, () => code.encode(random.symbols(code.k, order)));
}

describe("identify", () => {
  it.each(
    thinned(
      [
        [
          "an unnamed byte code",
          new ReedSolomon({ n: 100, k: 91, field: GF(256, { modulus: 0x1cf }), firstRoot: 77, rootStep: 38 }),
          [],
        ],
        ["a code over AES's field", new ReedSolomon({ n: 40, k: 34, field: GF(256, { modulus: 0x11b }) }), []],
        ["two parity bytes", new ReedSolomon({ n: 30, k: 28, firstRoot: 0 }), []],
        ["a QR block", standards.qrCode({ n: 26, k: 16 }), ["qr"]],
        ["Data Matrix", standards.dataMatrix({ n: 60, k: 36 }), ["data-matrix", "aztec"]],
        ["MaxiCode", standards.maxiCode({ n: 20, k: 10 }), ["maxicode", "aztec"]],
        ["PDF417", standards.pdf417({ n: 112, k: 48 }), ["pdf417"]],
        ["DVB", standards.dvb(), ["dvb"]],
        ["CCSDS", standards.ccsds({ basis: "conventional" }), ["ccsds"]],
        ["CCSDS in the dual basis", standards.ccsds({ k: 239, virtualFill: 40 }), ["ccsds"]],
        ["Ethernet", standards.ieee8023({ n: 544 }), ["ieee802.3"]],
        ["BCH", new BCH({ n: 255, t: 4, field: GF(256, { modulus: 0x187 }) }).shorten(60), []],
        ["a short DVB-S2 frame", standards.dvbS2({ frame: "short", rate: "1/2" }), ["dvb-s2"]],
        ["packed BCH", new PackedBCH({ m: 10, t: 5, dataBytes: 64, bitOrder: "lsb", modulus: 0x41b }), []],
        ["a NAND page", standards.linuxNand(), ["linux-nand"]],
      ],
      3,
    ),
  )("finds %s from four words", (_, code, names) => {
    const [best] = identify(wordsOf(code, 4));
    expect(best.code.toJSON()).toEqual(code.toJSON());
    expect([best.certain, best.standards.map(({ name }) => name)]).toEqual([true, names]);
    for (const { name, options } of best.standards)
      expect(standards.preset(name, options).toJSON()).toEqual(code.toJSON());
  });

  it.each([
    [new BCH({ n: 31, k: 21 })],
    [new BCH({ n: 15, k: 7 })],
    [new BCH({ n: 63, t: 3, firstRoot: 0 })],
    [new BCH({ n: 127, t: 3, firstRoot: 19 })],
    [new BCH({ n: 89, t: 2 })],
  ])("finds the generator of binary code %# from 24 words", (code) => {
    const [{ code: found }] = identify(wordsOf(code, 24));
    expect([found.n, String(found.generator), found.t >= code.t]).toEqual([code.n, String(code.generator), true]);
  });

  it("is never certain of a wrong code, however few the words", () => {
    const codes = [
      new ReedSolomon({ n: 15, k: 11, field: GF(16) }),
      new ReedSolomon({ n: 20, k: 16 }),
      new BCH({ n: 63, t: 3 }),
    ];
    const certainties = new Set();
    for (let seed = 0; seed < 18; seed++) {
      const code = codes[seed % 3];
      const words = wordsOf(code, [1, 2, 5][Math.floor(seed / 6)], seed);
      let candidates = [];
      try {
        candidates = identify(words);
      } catch (error) {
        expect(error.message).toContain("too few");
      }
      for (const candidate of candidates) {
        certainties.add(candidate.certain);
        expect(words.every((word) => candidate.code.isCodeword(word))).toBe(true);
        if (candidate.certain) expect(candidate.code.toJSON()).toEqual(code.toJSON());
      }
    }
    expect(certainties.size).toBe(2);
  });

  it.runIf(full)("finds nothing in noise, or where every word has an error", () => {
    const random = seeded();
    expect(identify(Array.from({ length: 4 }, () => random.symbols(60, 256)))).toEqual([]);
    expect(identify(Array.from({ length: 12 }, () => random.symbols(60, 2)))).toEqual([]);
    const words = wordsOf(standards.dvb(), 12);
    words.forEach((word, i) => (word[i] ^= 1));
    expect(identify(words)).toEqual([]);
  });

  itRefuses([
    [() => identify([new Uint8Array(255), new Uint8Array(255)]), RangeError, "too few to decide"],
    [() => identify([new Uint8Array(255).fill(0xff)]), RangeError, "got 0 such of 1"],
    [() => identify([]), RangeError, "got 0 such of 0"],
    [() => identify(new Uint8Array(9)), TypeError, "words[0] must be an array"],
    [
      () =>
        identify([
          [1, 2, 3],
          [1, 2],
        ]),
      RangeError,
      "words[1] must have 3 symbols",
    ],
    [() => identify([[60000, 2, 3, 4, 5].concat(Array(3000).fill(1))]), RangeError, "every field"],
  ]);
});
