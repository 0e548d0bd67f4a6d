// Inputs on which other codecs have failed their users.

import { BCH, GF, PackedBCH, ReedSolomon, UncorrectableError } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { differences, slowField } from "../../helpers/reference.js";
import { BACKENDS, highestFirst, transmit } from "../../helpers/words.js";
import { coded } from "../../helpers/refusals.js";

describe.each(BACKENDS)("on %s", (backend) => {
  describe("wrong data is not reported as good", () => {
    it("each success on three errors in RS(255,251) is a codeword within two symbols", () => {
      const code = new ReedSolomon({ n: 255, k: 251, backend });
      const field = GF(256);
      const random = seeded();
      let successes = 0;
      for (let i = 0; i < 3000; i++) {
        const { received } = transmit(code, random, 3);
        const decoded = code.tryDecode(received);
        if (!decoded) continue;
        successes++;
        const values = [2, 4, 8, 16].map((x) => decoded.codeword.reduce((sum, symbol) => field.mul(sum, x) ^ symbol));
        expect(values).toEqual([0, 0, 0, 0]);
        expect(differences(received, decoded.codeword).length).toBeLessThanOrEqual(2);
      }
      expect(successes).toBeGreaterThan(1000);
    });

    it.each([256, 1024])("a root among the omitted symbols is uncorrectable in GF(%i)", (order) => {
      const long = new ReedSolomon({ n: 100, k: 92, field: GF(order), backend });
      for (const omitted of [[0], [59], [3, 59]]) {
        for (const sentErrors of [0, 2]) {
          const word = long.encode(Array.from({ length: 92 }, (_, i) => (omitted.includes(i) ? 7 : 0)));
          word.fill(1, 60, 60 + sentErrors);
          expect(long.shorten(60).tryDecode(word.subarray(60))).toBeUndefined();
        }
      }
    });

    it("a locator with a repeated root is uncorrectable", () => {
      // The syndromes 1, 0, 1, 0 have the recurrence (1 + x)². No pattern of two errors gives them.
      const code = new ReedSolomon({ n: 7, k: 3, field: GF(8), backend });
      const { evaluate } = slowField(GF(8));
      const word = Array.from({ length: 4096 }, (_, i) => [0, 0, 0, i >> 9, (i >> 6) & 7, (i >> 3) & 7, i & 7]).find(
        (candidate) => [2, 4, 3, 6].every((root, j) => evaluate(candidate, root) === (j + 1) % 2),
      );
      expect(code.tryDecode(word)).toBeUndefined();
    });

    it("two errors in RS(7,5) give another codeword 5 times in 7", () => {
      const code = new ReedSolomon({ n: 7, k: 5, field: GF(8), backend });
      const outcomes = Array.from({ length: 49 }, (_, i) =>
        code.tryDecode([1 + (i % 7), 0, 0, 1 + Math.floor(i / 7), 0, 0, 0]),
      );
      expect(outcomes.filter(Boolean).map(({ positions }) => positions.length)).toEqual(Array(35).fill(1));
    });

    it("a frame of zeros is a codeword", () => {
      expect(new ReedSolomon({ n: 255, k: 223, backend }).decode(new Uint8Array(255)).positions).toEqual([]);
    });
  });

  describe("parameters match the other end", () => {
    it("RS(255,239) has MATLAB's generator", () => {
      expect(highestFirst(new ReedSolomon({ n: 255, k: 239, backend }).generator)).toEqual([
        1, 118, 52, 103, 31, 104, 126, 187, 232, 17, 56, 183, 49, 100, 81, 44, 79,
      ]);
    });

    it("CCSDS's 11 is the root step, and both its generators are palindromes", () => {
      const shared = { n: 255, field: GF(256, { modulus: 0x187 }), rootStep: 11, backend };
      const g223 = highestFirst(new ReedSolomon({ ...shared, k: 223, firstRoot: 112 }).generator);
      const g239 = highestFirst(new ReedSolomon({ ...shared, k: 239, firstRoot: 120 }).generator);
      expect(g223.slice(0, 4)).toEqual([0x01, 0x5b, 0x7f, 0x56]);
      for (const g of [g223, g239]) expect(g.toReversed()).toEqual(g);
    });

    it.each([
      [31, 11, 4, 5],
      [63, 10, 12, 13],
      [127, 15, 24, 27],
    ])("BCH(%i,%i), reached by asking for t = %i, corrects %i", (n, k, asked, t) => {
      for (const code of [new BCH({ n, k, backend }), new BCH({ n, t: asked, backend })]) {
        expect([code.k, code.t]).toEqual([k, t]);
        const { received, codeword } = transmit(code, seeded(), t);
        expect(code.decode(received).codeword).toEqual(codeword);
      }
    });

    it("BCH(255,207) shortens to (250,202) and corrects 6", () => {
      const code = new BCH({ n: 255, k: 207, backend }).shorten(5);
      expect([code.n, code.k, code.t, code.backend]).toEqual([250, 202, 6, backend]);
      const { received, message } = transmit(code, seeded(), 6);
      expect(code.decode(received).message).toEqual(message);
    });
  });

  describe("edges", () => {
    const code = new ReedSolomon({ n: 14, k: 10, firstRoot: 0, backend });
    const codeword = Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0x84, 0xea);
    const damaged = (...places) => codeword.map((symbol, i) => (places.includes(i) ? symbol ^ 0x55 : symbol));

    it("an error at index 0 is reported", () => {
      expect(code.encode(codeword.subarray(0, 10))).toEqual(codeword);
      expect(code.decode(damaged(0))).toEqual({ message: codeword.slice(0, 10), codeword, positions: [0] });
    });

    it("an erasure listed twice counts once", () => {
      expect(code.decode(damaged(1, 3, 7), { erasures: [7, 3, 3, 7, 7] }).positions).toEqual([1, 3, 7]);
    });

    it("an erased symbol that is right uses up capacity and is not in positions", () => {
      expect(code.decode(damaged(1), { erasures: [3, 4] }).positions).toEqual([1]);
      expect(code.decode(damaged(1, 2)).codeword).toEqual(codeword);
      expect(code.tryDecode(damaged(1, 2), { erasures: [3] })).toBeUndefined();
      expect(() => code.decode(codeword, { erasures: [0, 1, 2, 3, 4] })).toThrow("5 symbols are erased, and at most 4");
    });

    it("RS(15,9) with first root 2 decodes three errors", () => {
      const small = new ReedSolomon({ n: 15, k: 9, field: GF(16), firstRoot: 2, backend });
      const { received, message } = transmit(small, seeded(), 3);
      expect(small.decode(received).message).toEqual(message);
    });

    it("n = 256 in GF(256) is told the limit", () => {
      expect(() => new ReedSolomon({ n: 256, k: 200, field: GF(256), backend })).toThrow(
        coded("WRONG_VALUE", new RangeError("n must be at most 255 in GF(256), got 256")),
      );
    });

    it("an unused ECC bit is no error and disturbs nothing", () => {
      const packed = new PackedBCH({ m: 5, t: 3, modulus: 37, dataBytes: 2, backend });
      const word = Uint8Array.of(0xab, 0xcd, 0x50, 0xe8);
      expect(packed.encode([0xab, 0xcd])).toEqual(word);
      expect(packed.isCodeword([0xab, 0xcd, 0x50, 0xe9])).toBe(true);
      expect([...packed.syndrome([0xab, 0xcd, 0x50, 0xe9])]).toEqual(Array(15).fill(0));
      expect(packed.decode([0xab, 0xcd, 0x50, 0xe9])).toMatchObject({ codeword: word, positions: [] });
      expect(packed.decode([0xaa, 0x4d, 0x50, 0xeb], { erasures: [24] })).toMatchObject({
        codeword: word,
        positions: [0, 15, 25],
      });
    });

    it("a decode that fails leaves the caller's array as it was", () => {
      const word = damaged(0, 1, 2);
      expect(() => code.decode(word)).toThrow(UncorrectableError);
      expect(code.decodeMany(word)).toEqual({
        messages: word.slice(0, 10),
        corrections: Int32Array.of(-1),
        failures: 1,
      });
      expect(word).toEqual(damaged(0, 1, 2));
    });
  });
});
