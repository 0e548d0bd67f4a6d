import * as errata from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { allWords, withinCapacity } from "../../helpers/reference.js";
import { itRefuses } from "../../helpers/refusals.js";
import { binaryMatrix, digits, text, transmit } from "../../helpers/words.js";

const { BCH, BlockCode, CyclicCode, GF, LinearCode, PackedBCH, Polynomial, ReedSolomon } = errata;
const { binaryImage, codewords, cyclicCodes, extend, hammingCode, intersection, isSameCode, isSubcode, puncture } =
  errata;
const listed = (code) => codewords(code).map(text).sort();

describe("one family", () => {
  it("makes a Reed–Solomon code a BCH, cyclic and linear code", () => {
    const code = new ReedSolomon({ n: 255, k: 223 });
    for (const kind of [BCH, CyclicCode, LinearCode]) expect(code).toBeInstanceOf(kind);
    expect([code.dual().constructor, code.dual().t, code.dual().backend]).toEqual([ReedSolomon, 111, "wasm"]);
    expect(new PackedBCH({ m: 5, t: 1, dataBytes: 1 }).dual().k).toBe(5);
  });

  it.each([
    ["punctured Reed–Solomon", () => puncture(new ReedSolomon({ n: 255, k: 223 }), [0, 100, 250, 254]), 29],
    ["punctured wide Reed–Solomon", () => puncture(new ReedSolomon({ n: 544, k: 514 }), [543]), 30],
    ["punctured BCH", () => puncture(new BCH({ n: 1023, t: 10 }), [5, 1000]), 19],
    ["extended BCH", () => extend(new BCH({ n: 1023, t: 10 })), 22],
    [
      "re-encoded Reed–Solomon",
      () => errata.withEncoding(new ReedSolomon({ n: 255, k: 223 }), { encoding: "multiplication" }),
      33,
    ],
  ])("decodes %s on the kernels, in batches of many pieces", (_, create, d) => {
    const code = create();
    expect([code.backend, code.designDistance]).toEqual(["wasm", d]);
    const random = seeded();
    const sent = Array.from({ length: 300 }, () => transmit(code, random, code.t));
    const { messages, corrections } = code.decodeMany(sent.flatMap(({ received }) => [...received]));
    expect(messages.join()).toBe(sent.map(({ message }) => message).join());
    expect([...new Set(corrections)]).toEqual([code.t]);
  });

  it.each([
    [() => hammingCode(16), [65535, 65519, 3]],
    [() => hammingCode(12, { extended: true }), [4096, 4083, 4]],
    [() => hammingCode(3, { alphabet: GF(256) }), [65793, 65790, 3]],
    [() => errata.simplexCode(9), [511, 9, 256]],
    [() => errata.repetitionCode(1001), [1001, 1, 1001]],
    [() => errata.evaluationCode({ field: GF(256), k: 200 }), [256, 200, 57]],
    [() => LinearCode.fromGenerator(new BCH({ n: 255, t: 2 }).generatorMatrix()), [255, 239, 5]],
    [() => errata.evaluationCode({ field: GF(256), k: 200 }).shorten(1), [255, 199, 57]],
    [() => puncture(new ReedSolomon({ n: 255, k: 223 }), [0]).shorten(1), [253, 222, 32]],
    [() => extend(new ReedSolomon({ n: 15, k: 11, field: GF(16) })), [16, 11, 6]],
    [() => errata.golayCode({ extended: true }), [24, 12, 8]],
  ])("decodes the large code %#", (create, parameters) => {
    const code = create();
    expect([code.n, code.k, code.designDistance]).toEqual(parameters);
    for (const [errors, erasures] of [
      [code.t, 0],
      [code.t - 1, 2],
    ]) {
      const sent = transmit(code, seeded(), errors, erasures);
      expect(code.decode(sent.received, { erasures: sent.erasures }).message.join()).toBe(sent.message.join());
    }
  });
});

describe("decoding by search", () => {
  it("finds few errors where it could not find many, and says so", () => {
    // With one position doubled, it is not a Reed–Solomon code any more.
    const rows = new ReedSolomon({ n: 25, k: 10 }).generatorMatrix().toRows();
    const code = LinearCode.fromGenerator(
      new errata.Matrix(
        GF(256),
        rows.map((row) => [...row, row[0]]),
      ),
    );
    expect(code.decode(transmit(code, seeded(), 1).received).positions.length).toBe(1);
    expect(() => code.tryDecode(seeded().symbols(26, 256))).toThrow(
      /the steps to (look for this many errors|find the minimum distance)/,
    );
  });

  it("uses a minimum distance that the analysis has found", () => {
    const code = extend(new ReedSolomon({ n: 15, k: 11, field: GF(16), firstRoot: 11 }));
    expect([errata.minimumDistance(code), code.t]).toEqual([6, 2]);
  });
});

describe("relations between codes", () => {
  it.each([
    [2, 7, 8],
    [2, 6, 9],
    [3, 4, 8],
    [4, 3, 8],
  ])("hold among the cyclic codes over GF(%i) of length %i", (q, n, count) => {
    const codes = cyclicCodes(n, { alphabet: GF(q) });
    expect(new Set(codes.map((code) => String(listed(code)))).size).toBe(count);
    const general = (code) => LinearCode.fromParityCheck(code.parityCheckMatrix());
    for (const a of codes) {
      expect(errata.isCyclic(a)).toBe(true);
      for (const b of codes) {
        const shared = listed(a).filter((word) => listed(b).includes(word));
        for (const other of [b, general(b)]) {
          expect(listed(intersection(a, other))).toEqual(shared);
          expect(isSubcode(a, other)).toBe(shared.length === q ** a.k);
          expect(isSameCode(a, other)).toBe(a === b);
        }
      }
    }
    expect(errata.isCyclic(hammingCode(3))).toBe(false);
  });

  it("checks a word by h", () => {
    const code = new CyclicCode({ n: 7, generator: Polynomial.parse(GF(2), "x^3 + x + 1") });
    for (const word of allWords(7, 2)) {
      const product = new Polynomial(GF(2), word.toReversed()).mul(Polynomial.parse(GF(2), "x^4 + x^2 + x + 1"));
      expect(code.checkProduct(word).equals(product.mod(Polynomial.parse(GF(2), "x^7 + 1")))).toBe(true);
    }
  });

  it("finds BCH codes inside Reed–Solomon codes", () => {
    const mother = new ReedSolomon({ n: 63, k: 57, field: GF(64) });
    for (const alphabet of [GF(2), GF(4), GF(8)]) {
      expect(
        isSameCode(errata.subfieldSubcode(mother, { subfield: alphabet }), new BCH({ n: 63, t: 3, alphabet })),
      ).toBe(true);
    }
    const ternary = errata.subfieldSubcode(new ReedSolomon({ n: 26, k: 22, field: GF(27) }));
    expect(isSameCode(ternary, new BCH({ n: 26, t: 2, alphabet: GF(3) }))).toBe(true);
  });

  it.each(["highestFirst", "lowestFirst"])("encodes a binary image as the bits of a word, %s", (wordOrder) => {
    const code = new ReedSolomon({ n: 20, k: 12, field: GF(1024) });
    const { message, codeword } = transmit(code, seeded(), 0);
    const bits = binaryImage(code, { wordOrder }).encode(errata.toBits(code.field, message, { wordOrder }));
    expect(errata.fromBits(code.field, bits, { wordOrder })).toEqual(codeword);
    expect(text(errata.toBits(GF(8), [1, 6], { wordOrder }))).toBe(wordOrder === "highestFirst" ? "001110" : "100011");
  });

  it("drops the dependent rows of H", () => {
    const code = LinearCode.fromParityCheck(binaryMatrix("1100", "0110", "1010", "0011"));
    expect([listed(code), code.parityCheckMatrix().toRows().map(text)]).toEqual([
      ["0000", "1111"],
      ["1100", "0110", "0011"],
    ]);
  });
});

describe("BlockCode", () => {
  const words = ["000000", "011101", "101110", "110011", "111000"].map(digits);
  const code = errata.codeFromJSON(new BlockCode(GF(2), words).toJSON());

  it("keeps the guarantee", () => {
    expect([code.size, code.designDistance, code.t, code.isLinear()]).toEqual([5, 3, 1, false]);
    for (const word of allWords(6, 2)) {
      for (const erasures of [[], [1], [0, 4], [0, 1, 2]]) {
        expect(words[code.tryDecode(word, { erasures })?.index]).toBe(withinCapacity(words, word, erasures, 3));
      }
    }
    expect(() => code.decode(digits("000111"))).toThrow(errata.UncorrectableError);
  });

  it("compares with linear codes", () => {
    const linear = new BlockCode(GF(2), words.slice(0, 4));
    expect([linear.isLinear(), isSameCode(linear.span(), linear), isSubcode(linear.span(), code)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([errata.isInformationSet(linear, [0, 1]), errata.isInformationSet(linear, [2, 3])]).toEqual([true, false]);
  });
});

describe("refusals", () => {
  const long = () => LinearCode.fromGenerator(new BCH({ n: 255, k: 131 }).generatorMatrix());
  itRefuses([
    [() => LinearCode.fromGenerator(binaryMatrix("110", "011", "101")), RangeError, "got 3 rows of rank 2"],
    [() => LinearCode.fromGenerator([[1, 1]]), TypeError, "generator must be a Matrix"],
    [() => new CyclicCode({ n: 7, generator: [1, 1] }), TypeError, "generator must be a Polynomial"],
    [() => new BlockCode(GF(2), [[0], [1], [0]]), RangeError, "got words[0] again at 2"],
    [() => new BlockCode(GF(2), [[0], [1, 1]]), RangeError, "words[1] must have 1 symbols"],
    [() => puncture(new BCH({ n: 15, k: 7 }), [0]).shorten(2n), TypeError, "count must be a number, got 2n"],
    [() => new LinearCode(), TypeError, "fromGenerator or fromParityCheck"],
    [() => hammingCode(40), RangeError, "at most 2^17, got 2^40"],
    [() => hammingCode(3, { q: 3 }), TypeError, 'hammingCode has no option "q"'],
    [() => errata.golayCode({ alphabet: GF(4) }), RangeError, "GF(2) or GF(3), got GF(4)"],
    [() => cyclicCodes(255), RangeError, "got 2^35"],
    [() => codewords(new ReedSolomon({ n: 255, k: 223 })), RangeError, "at most 2^20, got 2^1784"],
    [() => long().t, RangeError, "minimum distance of this (255, 131) code must be at most 2^27"],
    [() => puncture(hammingCode(3), [0, 5, 6]), RangeError, "must leave the 4 message symbols determined"],
    [() => puncture(hammingCode(3), [7]), RangeError, "positions[0] must be"],
    [() => errata.withEncoding(hammingCode(3), {}), TypeError, "a cyclic, BCH or Reed–Solomon code"],
    [() => errata.evaluationCode({ field: GF(7), k: 8 }), RangeError, "k must be an integer from 1 to 7"],
    [() => binaryImage(hammingCode(2, { alphabet: GF(3) })), RangeError, "must be GF(2^m), got GF(3)"],
    [() => intersection(hammingCode(3), hammingCode(4)), RangeError, "b must have length 7"],
  ]);
});

it.each([2, 15, 16, 17, 31, 32, 33, 255])("extends a batch of words of %i bytes by the XOR of each", (n) => {
  const inner = new ReedSolomon({ n, k: n - 1 - (n >> 2) || 1 });
  const messages = seeded().symbols(Math.ceil(70_000 / n) * inner.k, 256);
  const [heads, words] = [inner, extend(inner)].map((code) => code.encodeMany(messages));
  const expected = [];
  for (let at = 0; at < heads.length; at += n) {
    const head = heads.subarray(at, at + n);
    expected.push(
      ...head,
      head.reduce((sum, byte) => sum ^ byte),
    );
  }
  expect(Buffer.compare(words, Uint8Array.from(expected))).toBe(0);
});

it.each(["parityLast", "parityFirst", "multiplication"])(
  "keeps the decoder of RS(15,7), %s, extended twice",
  (encoding) => {
    const plain = errata.withEncoding(new errata.ReedSolomon({ n: 15, k: 7, field: errata.GF(16) }), { encoding });
    const code = errata.extend(errata.extend(plain));
    const word = code.encode([1, 2, 3, 4, 5, 6, 7]).map((symbol, i) => (i % 5 === 1 ? symbol ^ 9 : symbol));
    expect([code.designDistance, code.decode(word).positions]).toEqual([10, [1, 6, 11, 16]]);
  },
);
