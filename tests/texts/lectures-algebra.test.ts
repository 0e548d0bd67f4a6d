// G. Böcherer, "Lecture Notes on Channel Coding" (2022), chapters 3 to 5. Words are lowest power first.

import * as errata from "errata";
import { describe, expect, it } from "vitest";
import { choose, slowField } from "../helpers/reference.js";
import { digits, rowsOf, text } from "../helpers/words.js";
import { coded } from "../helpers/refusals.js";

const { BCH, CyclicCode, GF, Polynomial, ReedSolomon, binarySymmetric, evaluationCode, minimumDistance, withEncoding } =
  errata;
const binary = (source) => Polynomial.parse(GF(2), source);
const cyclic = (n, source) => new CyclicCode({ n, generator: binary(source) });
const wordOrder = "lowestFirst";
/** With the parity first, a word is simply reversed. */
const asWritten = (code, encoding = "parityFirst") => withEncoding(code, { encoding, wordOrder });
const wordOf = (source, n) => Array.from({ length: n }, (_, i) => binary(source).coefficient(i));
const shown = (word) => String(new Polynomial(GF(2), word));
const ENCODINGS = ["multiplication", "parityFirst", "parityLast"];

describe("chapter 3", () => {
  const hamming = cyclic(15, "1 + x + x^4");

  it("examples 3.1 and 3.2: products and division", () => {
    expect(String(binary("1 + x").mul(binary("1 + x")))).toBe("x^2 + 1");
    const { quotient, remainder } = binary("1 + x^3 + x^4").divmod(binary("1 + x + x^3"));
    expect([quotient, remainder].map(String)).toEqual(["x + 1", "x^2"]);
  });

  it("problem 3.1: the three encoders", () => {
    expect(hamming.checkPolynomial.equals(binary("1 + x + x^2 + x^3 + x^5 + x^7 + x^8 + x^11"))).toBe(true);
    expect(
      ENCODINGS.map((encoding) => shown(asWritten(hamming, encoding).encode(wordOf("x + x^2 + x^3", 11)))),
    ).toEqual(["x^7 + x^6 + x^5 + x^4 + x", "x^7 + x^6 + x^5 + 1", "x^11 + x^3 + x^2 + x"]);
    const v = wordOf("1 + x + x^3 + x^4 + x^5 + x^9 + x^10 + x^11 + x^13", 15);
    const [quotient, last, first] = ENCODINGS.map((encoding) => [...asWritten(hamming, encoding).decode(v).message]);
    expect(v.map((_, i) => (quotient[i] ?? 0) ^ (quotient[i - 1] ?? 0) ^ (quotient[i - 4] ?? 0))).toEqual(v);
    expect([last, first]).toEqual([v.slice(4), v.slice(0, 11)]);
  });

  it("problem 3.2: 1 + x² generates no cyclic code of length 5", () => {
    expect(() => cyclic(5, "1 + x^2")).toThrow(
      coded("WRONG_VALUE", new RangeError("generator must divide x^5 − 1, got x^2 + 1")),
    );
  });

  it("problem 3.3: the (4, 2) code", () => {
    const codes = errata.cyclicCodes(4).filter(({ k }) => k === 2);
    expect(codes.map(({ generator }) => String(generator))).toEqual(["x^2 + 1"]);
    const code = asWritten(codes[0], "parityLast");
    expect([code.isCodeword(digits("0011")), code.isCodeword(digits("1011")), minimumDistance(code)]).toEqual([
      false,
      false,
      2,
    ]);
    expect(text(code.encode([1, 1]))).toBe("1111");
  });

  it("problem 3.4: the (6, 3) code and its subcodes", () => {
    const code = cyclic(6, "1 + x^3");
    expect([code.k, String(code.checkPolynomial), asWritten(code).isCodeword(digits("011111"))]).toEqual([
      3,
      "x^3 + 1",
      false,
    ]);
    expect(asWritten(code, "multiplication").generatorMatrix().toRows().map(text)).toEqual([
      "100100",
      "010010",
      "001001",
    ]);
    expect(
      errata
        .cyclicCodes(6)
        .filter((other) => errata.isSubcode(other, code))
        .map(({ k }) => k),
    ).toEqual([3, 2, 1, 0]);
  });

  it("problems 3.5 and 3.10: the (21, 12) code", () => {
    const code = cyclic(21, "1 + x + x^4 + x^5 + x^7 + x^8 + x^9");
    let rest = (1 << 16) | (1 << 4) | 1;
    for (let i = 16; i >= 9; i--) if (rest >> i) rest ^= 0b1110110011 << (i - 9);
    expect(code.k).toBe(12);
    expect(code.syndromePolynomial(wordOf("1 + x^4 + x^16", 21).reverse()).coefficients.reverse().join("")).toBe(
      rest.toString(2),
    );
  });

  it("problem 3.6 and equation 3.58: the matrices of the (15, 11) code", () => {
    const code = asWritten(hamming, "multiplication");
    const shifts = (row, count) => Array.from({ length: count }, (_, i) => ("0".repeat(i) + row).padEnd(15, "0"));
    expect(code.generatorMatrix().toRows().map(text)).toEqual(shifts("11001", 11));
    expect(code.parityCheckMatrix().toRows().map(text).reverse()).toEqual(shifts("100110101111", 4));
    const systematic = asWritten(hamming, "parityLast").generatorMatrix();
    expect(systematic.equals(code.generatorMatrix().rowReduce().matrix)).toBe(true);
    expect(
      systematic
        .nullSpace()
        .toRows()
        .map((row) => text(row.slice(11))),
    ).toEqual(["1000", "0100", "0010", "0001"]);
  });

  it("problems 3.7 and 3.9: factors of g, and intersections", () => {
    for (const code of errata.cyclicCodes(15)) {
      const hasOnePlusX = !code.generator.evaluate(1);
      expect(errata.weightDistribution(code).some((count, w) => count && w % 2)).toBe(!hasOnePlusX);
      expect(code.isCodeword(Array(15).fill(1))).toBe(!hasOnePlusX);
    }
    const both = errata.intersection(hamming, cyclic(15, "1 + x + x^2 + x^3 + x^4"));
    expect([String(both.generator), minimumDistance(both)]).toEqual(["x^8 + x^7 + x^6 + x^4 + 1", 5]);
  });

  it.each([0, 0.1, 0.2, 0.3, 0.4])("problem 3.11: end to end at δ = %f", (delta) => {
    const code = asWritten(hamming, "multiplication");
    const table = new errata.SyndromeTable(code);
    const { wordErrorRate } = errata.simulate({
      code,
      channel: binarySymmetric(delta),
      words: 1500,
      decoder: (word) => table.decode(word),
    });
    expect(wordErrorRate).toBeNear(1 - (1 - delta) ** 15 - 15 * delta * (1 - delta) ** 14, 0.1);
  });
});

describe("chapter 4", () => {
  const atPowers = (field, k) =>
    evaluationCode({ field, k, wordOrder, points: Array.from({ length: field.order - 1 }, (_, i) => field.exp(i)) });

  it("examples 4.1 and 4.3, problem 4.8: building fields", () => {
    expect(errata.factor(Polynomial.parse(GF(3), "2 + x^2")).map(({ polynomial }) => String(polynomial))).toEqual([
      "x + 1",
      "x + 2",
    ]);
    expect(
      [Polynomial.parse(GF(3), "1 + x^2"), binary("1 + x^2"), binary("1 + x + x^3")].map(errata.isIrreducible),
    ).toEqual([true, false, true]);
    const field = GF(8);
    expect(errata.elementTable(field, { wordOrder }).map(({ vector }) => vector)).toEqual([
      "000",
      "100",
      "010",
      "001",
      "110",
      "011",
      "111",
      "101",
    ]);
    expect(["α^4 + 1", "α^6"].map((source) => errata.parseElement(field, source))).toEqual([
      field.exp(5),
      field.mul(field.exp(4), field.exp(2)),
    ]);
    expect(rowsOf(errata.multiplicationTable(field))[3]).toEqual([0, 3, 6, 5, 7, 4, 1, 2]);
  });

  it("theorem 4.11: evaluation at the powers of α is the cyclic code", () => {
    expect(errata.isSameCode(atPowers(GF(16), 9), asWritten(new ReedSolomon({ n: 15, k: 9, field: GF(16) })))).toBe(
      true,
    );
    expect(
      errata.isSameCode(
        errata.puncture(evaluationCode({ field: GF(5), k: 2 }), [0]),
        evaluationCode({ field: GF(5), k: 2, points: [1, 2, 3, 4] }),
      ),
    ).toBe(true);
  });

  it("problems 4.2 and 4.6: the binary MDS codes", () => {
    expect(
      errata
        .cyclicCodes(7)
        .filter((code) => code.k && errata.isMDS(code))
        .map(({ k }) => k),
    ).toEqual([7, 6, 1]);
    expect(
      [1, 2].map((k) =>
        errata
          .codewords(evaluationCode({ field: GF(2), k }))
          .map(text)
          .sort()
          .join(),
      ),
    ).toEqual(["00,11", "00,01,10,11"]);
  });

  it("problem 4.3: the (3, 1) code on a binary channel", () => {
    const code = new ReedSolomon({ n: 3, k: 1, field: GF(4) });
    expect([
      text(errata.fourierTransform(GF(4), [3, 0, 0])),
      String(code.generator),
      text(asWritten(code, "multiplication").encode([3])),
    ]).toEqual(["333", "x^2 + x + 1", "333"]);
    expect(errata.binaryImage(code).rate).toBe(1 / 3);
    expect(
      ["011000", "001100"].map((bits) => code.tryDecode(errata.fromBits(GF(4), digits(bits)))?.message[0]),
    ).toEqual([undefined, 0]);
  });

  it("problem 4.4: the (4, 2) code over GF(5)", () => {
    const code = new ReedSolomon({ n: 4, k: 2, field: GF(5) });
    expect([errata.elementOrder(GF(5), 2), text(errata.fourierTransform(GF(5), [1, 2, 0, 0], { root: 2 }))]).toEqual([
      4,
      "3042",
    ]);
    expect([String(code.generator), text(asWritten(code).syndrome([1, 2, 3, 4])), code.rate]).toEqual([
      "x^2 + 4x + 3",
      "43",
      0.5,
    ]);
  });

  it("problem 4.5: an erasure in the (3, 2) code", () => {
    const code = atPowers(GF(4), 2);
    expect([
      String(errata.minimalPolynomial(GF(4), 2)),
      text(code.encode([1, 3])),
      code.generatorMatrix().toRows().map(text),
    ]).toEqual(["x^2 + x + 1", "203", ["111", "123"]]);
    expect(text(code.decode([1, 0, 2], { erasures: [1] }).message)).toBe("32");
  });

  it("problem 4.7: all seven points of GF(7)", () => {
    const code = evaluationCode({ field: GF(7), k: 4 });
    expect(errata.weightDistribution(code)).toEqual([1n, 0n, 0n, 0n, 210n, 378n, 1008n, 804n]);
    expect([errata.codewords(code).length, minimumDistance(code), errata.isMDS(code), code.t]).toEqual([
      2401,
      4,
      true,
      1,
    ]);
  });

  it("problem 4.9: the (8, 3) code from bits", () => {
    const field = GF(8, { modulus: 0b1101 });
    const code = evaluationCode({ field, k: 3, wordOrder });
    const expected = [0, 1, 2, 3, 4, 5, 6, 7].map((x) => slowField(field).evaluate([6, 4, 2], x));
    const bits = errata.binaryImage(code, { wordOrder }).encode(digits("010001011"));
    expect([code.n, minimumDistance(code), [...errata.fromBits(field, bits, { wordOrder })]]).toEqual([8, 6, expected]);
  });
});

describe("chapter 5", () => {
  const bch = new BCH({ n: 15, k: 7 });
  const inside = (n, k) => errata.subfieldSubcode(new ReedSolomon({ n, k, field: GF(n + 1) }));

  it("examples 5.1 and 5.2, problem 5.3: two mother codes with one subcode", () => {
    const logs = (i) => errata.conjugates(GF(16), GF(16).exp(i)).map((element) => GF(16).log(element));
    expect([logs(1), logs(3)]).toEqual([
      [1, 2, 4, 8],
      [3, 6, 12, 9],
    ]);
    expect(bch.generator.equals(binary("1 + x^4 + x^6 + x^7 + x^8"))).toBe(true);
    expect(
      [inside(15, 12), inside(15, 11), errata.designBCH({ n: 15, t: 2 })].map((code) => errata.isSameCode(code, bch)),
    ).toEqual([true, true, true]);
    expect(errata.weightDistribution(bch).join()).toBe("1,0,0,0,0,18,30,15,15,30,18,0,0,0,0,1");
  });

  it("example 5.3: the recurrence of a geometric series", () => {
    const { connection, length } = errata.berlekampMassey(GF(929), [1, 2, 4, 8, 16, 32]);
    expect([connection.equals(Polynomial.parse(GF(929), "1 - 2x")), length]).toEqual([true, 1]);
  });

  it("problem 5.2: the bound and the exact error", () => {
    expect([
      errata.wordErrorProbability(bch, binarySymmetric(0.11)),
      errata.optimalErrorProbability(bch, binarySymmetric(0.11)),
    ]).toBeNear([0.2237884455, 0.1794079748]);
  });

  it("problems 5.4 and 5.5, theorem 5.4: directly and by Berlekamp–Massey", () => {
    const y = digits("000010111000010");
    expect(text(asWritten(bch).decode(y).codeword)).toBe("100010111000000");
    expect(text(errata.decodePeterson(bch, y.toReversed()).codeword.reverse())).toBe("100010111000000");
    const { syndromes, locator, evaluator } = errata.traceDecode(bch, y.toReversed());
    // The errors are at 1 and α¹³ = 13, so ℓ = 1 + (1 + 13)x + 13x².
    expect([locator, [...errata.berlekampMassey(GF(16), syndromes).connection.coefficients]]).toEqual([
      [1, 12, 13],
      [1, 12, 13],
    ]);
    expect(new Polynomial(GF(16), evaluator).equals(new Polynomial(GF(16), locator).derivative())).toBe(true);
  });

  it("problem 5.6: one error, with the surplus digit dropped", () => {
    const code = new BCH({ n: 7, t: 1 });
    expect([errata.isSameCode(inside(7, 5), code), code.designDistance, String(code.generator), code.k]).toEqual([
      true,
      3,
      "x^3 + x + 1",
      4,
    ]);
    expect(errata.traceDecode(code, digits("1001111").reverse()).syndromes).toEqual([GF(8).exp(4), GF(8).exp(1)]);
    expect(text(asWritten(code).decode(digits("1001111")).codeword)).toBe("1001011");
  });

  it("problem 5.7: two erasures, with the missing digit added", () => {
    const code = new BCH({ n: 15, t: 3 });
    expect(code.generator.equals(binary("1 + x + x^2 + x^4 + x^5 + x^8 + x^10"))).toBe(true);
    expect(errata.codewords(inside(15, 9)).length).toBe(32);
    const y = digits("111011000000000");
    expect(errata.traceDecode(code, y.toReversed()).syndromes.slice(0, 3)).toEqual(
      [1, 2, 3].map((j) => GF(16).exp(8 * j) ^ GF(16).exp(10 * j)),
    );
    expect(text(errata.decodeErasures(asWritten(code), y, [8, 10]).codeword)).toBe("111011001010000");
  });

  it("problem 5.8: the Hamming code as a BCH code", () => {
    const code = new BCH({ n: 15, t: 1 });
    expect([errata.isSameCode(inside(15, 13), code), code.designDistance, code.k, String(code.generator)]).toEqual([
      true,
      3,
      11,
      "x^4 + x + 1",
    ]);
    expect(code.decode(digits("110000000000000"), { erasures: [0, 1] }).positions).toEqual([0, 1]);
  });

  it("problem 5.9: 800 bits at rate 0.95", () => {
    const code = errata.designBCH({ n: 800, rate: 0.95 });
    // 114 symbols of 7 bits are as many as fit.
    const rival = errata.designReedSolomon({ n: 114, rate: 0.95, field: GF(128) });
    expect([code.n, code.k, code.t, code.field.order, rival.k, rival.t]).toEqual([800, 760, 4, 1024, 109, 2]);
    const tail = (n, t, p) =>
      1 - Array.from({ length: t + 1 }, (_, e) => choose(n, e) * p ** e * (1 - p) ** (n - e)).reduce((a, b) => a + b);
    for (const delta of [1e-1, 1e-2, 1e-3, 1e-4]) {
      const errors = [code, rival].map((one) => errata.wordErrorProbability(one, binarySymmetric(delta)));
      expect(errors).toBeNear([tail(800, 4, delta), tail(114, 2, 1 - (1 - delta) ** 7)], 1e-4);
    }
  });
});
