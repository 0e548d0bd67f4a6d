// Decoding succeeds exactly when a codeword lies within capacity: no false success and no missed repair.

import { deepStrictEqual } from "node:assert";
import { BCH, GF, PackedBCH, ReedSolomon } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { allWords, differences, multiplesOf, withinCapacity } from "../../helpers/reference.js";
import { BACKENDS, highestFirst } from "../../helpers/words.js";

const TRIALS = 2500;

/** Words at every distance from the code, with erasures in most, or all words where they are few. */
function* trials(codewords, order, d) {
  const random = seeded();
  const n = codewords[0].length;
  if (order ** n <= 2 ** 15 && codewords.length <= 128) for (const word of allWords(n, order)) yield [word, []];
  for (let i = 0; i < TRIALS; i++) {
    const word = [...codewords[random.below(codewords.length)]];
    for (const place of random.places(random.below(Math.min(n, d + 2) + 1), n)) word[place] = random.below(order);
    yield [word, random.places(i % 3 ? random.below(Math.min(n, d) + 1) : 0, n)];
  }
}

function checkAgainstSearch(code, d, decoders) {
  expect(code.designDistance).toBe(d);
  const codewords = multiplesOf(code.alphabet, highestFirst(code.generator), code.n);
  const outcomes = new Set();
  for (const [word, erasures] of trials(codewords, code.alphabet.order, d)) {
    const codeword = withinCapacity(codewords, word, erasures, d);
    outcomes.add(Boolean(codeword));
    for (const decode of decoders) {
      const expected = codeword && { codeword, positions: differences(word, codeword) };
      deepStrictEqual(decode(word, erasures), expected, `${word} with erasures ${erasures}`);
    }
  }
  expect(outcomes.size).toBe(2);
}

const plainly = (code) => (word, erasures) => {
  const decoded = code.tryDecode(word, { erasures });
  return decoded && { codeword: [...decoded.codeword], positions: decoded.positions };
};

describe("the guarantee, against a search of all codewords", () => {
  it.each([
    [3, 1, 4, 0, 1],
    [3, 2, 4, 1, 2],
    [7, 3, 8, 1, 1],
    [7, 4, 8, 5, 3],
    [5, 2, 8, 0, 1],
    [4, 2, 8, 2, 1],
    [15, 2, 16, 2, 1],
    [9, 3, 16, 14, 7],
    [5, 2, 16, 1, 3],
    [5, 1, 256, 112, 11],
    [4, 1, 512, 0, 1],
    [9, 1, 512, 1, 1],
    [11, 1, 1024, 5, 93],
    [21, 1, 512, 3, 7],
    [6, 3, 7, 1, 1],
    [7, 3, 9, 0, 3],
  ])("RS(%i,%i) over GF(%i), first root %i, step %i", (n, k, order, firstRoot, rootStep) => {
    const options = { n, k, field: GF(order), firstRoot, rootStep };
    const codes = [new ReedSolomon(options), new ReedSolomon({ ...options, backend: "js" })];
    checkAgainstSearch(codes[0], n - k + 1, codes.map(plainly));
  });

  it.each([
    [{ n: 7, k: 4 }, 0, 3],
    [{ n: 15, k: 7 }, 0, 5],
    [{ n: 15, k: 5 }, 2, 7],
    [{ n: 15, k: 6, firstRoot: 0 }, 0, 6],
    // The longest run, 1 to 4, is not where the roots asked for begin.
    [{ n: 15, k: 7, firstRoot: 3 }, 1, 5],
    [{ n: 17, k: 9 }, 0, 3],
    [{ n: 21, k: 6 }, 0, 7],
    [{ n: 23, k: 12 }, 3, 5],
    [{ n: 31, k: 11 }, 3, 11],
    [{ n: 33, k: 13 }, 5, 5],
    [{ n: 511, k: 493 }, 486, 5],
    [{ n: 511, t: 4 }, 470, 9],
    [{ n: 1023, t: 6 }, 958, 13],
    [{ n: 511, k: 492, firstRoot: 0 }, 485, 6],
    [{ n: 15, k: 4, alphabet: GF(4) }, 0, 10],
    [{ n: 17, k: 5, alphabet: GF(4) }, 1, 6],
    [{ n: 13, k: 4, alphabet: GF(3) }, 0, 7],
  ])("BCH %j shortened by %i", (options, count, d) => {
    const codes = [new BCH(options), new BCH({ ...options, backend: "js" })].map((code) => code.shorten(count));
    checkAgainstSearch(codes[0], d, codes.map(plainly));
  });

  it("BCH codes with roots that the longest run does not imply", () => {
    const found = [];
    for (const n of [21, 31, 45, 51, 63]) {
      for (let firstRoot = 2; firstRoot < n; firstRoot++) {
        for (let t = 1; t < 6; t++) {
          const roots = new Set();
          const close = (set, i) => !set.has(i % n) && close(set.add(i % n), (2 * i) % n);
          for (let i = 0; i < 2 * t; i++) close(roots, firstRoot + i);
          if (roots.size === n) continue;
          const runFrom = (i) => (roots.has(i % n) ? 1 + runFrom(i + 1) : 0);
          const longest = Math.max(...[...roots].map(runFrom));
          const implied = [...roots]
            .filter((i) => runFrom(i) === longest)
            .map((start) => {
              const set = new Set();
              for (let i = 0; i < longest; i++) close(set, start + i);
              return set.size;
            });
          if (implied.every((size) => size < roots.size)) found.push([{ n, t, firstRoot }, longest + 1]);
        }
      }
    }
    expect(found.length).toBeGreaterThan(3);
    for (const [options, d] of found.slice(0, 4)) {
      const codes = BACKENDS.map((backend) => new BCH({ ...options, backend }));
      const shortened = codes.map((code) => code.shorten(Math.max(0, code.k - 7)));
      checkAgainstSearch(shortened[0], d, shortened.map(plainly));
    }
  });

  it.each([
    [5, 2, "msb", 5],
    [5, 4, "lsb", 11],
    [9, 2, "msb", 5],
  ])("PackedBCH with m = %i and t = %i, %s first", (m, t, bitOrder, d) => {
    const flip = bitOrder === "msb" ? 7 : 0;
    const codes = BACKENDS.map((backend) => new PackedBCH({ m, t, dataBytes: 1, bitOrder, backend }));
    const decoders = codes.map((code) => (bits, erasures) => {
      const word = new Uint8Array(code.n);
      bits.forEach((bit, i) => (word[i >> 3] |= bit << ((i ^ flip) & 7)));
      const decoded = code.tryDecode(word, { erasures: erasures.map((i) => i ^ flip) });
      return (
        decoded && {
          codeword: bits.map((_, i) => (decoded.codeword[i >> 3] >> ((i ^ flip) & 7)) & 1),
          positions: decoded.positions.map((i) => i ^ flip).sort((a, b) => a - b),
        }
      );
    });
    checkAgainstSearch(codes[0].bitCode, d, decoders);
  });
});
