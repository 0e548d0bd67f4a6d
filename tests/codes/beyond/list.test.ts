import * as errata from "errata";
import { ccsds, qrFormat } from "errata/standards";
import { describe, expect, it } from "vitest";
import { full } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";

const { GF, ReedSolomon, decodeList, hammingDistance } = errata;
const rs = (n, k, q, more) => new ReedSolomon({ n, k, field: GF(q), ...more });

/** Every message with its codeword, by encoding each. */
function everyCodeword(code, q) {
  return Array.from({ length: q ** code.k }, (_, index) => {
    const message = Array.from({ length: code.k }, (_, i) => Math.floor(index / q ** i) % q);
    return { message, codeword: [...code.encode(message)] };
  });
}

/** A word with some of its symbols from one codeword and some from another, so that its list is often longer than one. */
function between(first, second, random, q) {
  const noise = random.below(4);
  return first.map((symbol, i) => (random.below(10) < noise ? random.below(q) : random.below(2) ? symbol : second[i]));
}

const plain = (list) => list.map(({ message, codeword, positions }) => [[...message], [...codeword], positions]);

describe.each([
  ["RS(7,3)", rs(7, 3, 8), 8],
  ["RS(15,3) with other roots", rs(15, 3, 16, { firstRoot: 0, rootStep: 7 }), 16],
  ["RS(31,3)", rs(31, 3, 32), 32],
  ["a shortened code in JavaScript", rs(25, 3, 32, { backend: "js" }), 32],
  ["RS(7,1)", rs(7, 1, 8), 8],
  ["RS(5,4)", rs(5, 4, 8), 8],
  ["a prime field", rs(28, 3, 29), 29],
  ["GF(27)", rs(26, 3, 27), 27],
  ["values at every point", errata.evaluationCode({ field: GF(32), k: 3 }), 32],
  ["an extended code", errata.extend(rs(31, 3, 32)), 32],
  ["a code extended by a zero", errata.extend(rs(31, 3, 32, { firstRoot: 0 })), 32],
  ["a punctured code", errata.puncture(rs(31, 3, 32), [1, 30]), 32],
  ["encoding by multiplication", errata.withEncoding(rs(31, 3, 32), { encoding: "multiplication" }), 32],
  ["the dual basis", ccsds({ k: 239, virtualFill: 237 }), 256],
  ["a BCH code", new errata.BCH({ n: 31, k: 11 }), 2],
  ["the Golay code", errata.golayCode({ extended: true }), 2],
  ["a masked code", qrFormat(), 2],
  ["a Reed–Muller code", errata.reedMullerCode(1, 5), 2],
])("%s", (_, code, q) => {
  it("has the lists of brute force, at every radius up to a long list", () => {
    const [all, random] = [everyCodeword(code, q), seeded()];
    let longest = 0;
    for (let turn = 0; turn < (full ? 4 : 1); turn++) {
      const word = between(all[random.below(all.length)].codeword, all[random.below(all.length)].codeword, random, q);
      const ranked = all
        .map((one) => [one.message, one.codeword, [...word.keys()].filter((i) => word[i] !== one.codeword[i])])
        .sort(([, a, x], [, b, y]) => x.length - y.length || a.map((symbol, i) => symbol - b[i]).find(Boolean));
      for (let radius = 0; radius <= code.n; radius++) {
        const expected = ranked.filter(([, , positions]) => positions.length <= radius);
        if (expected.length > 600) break;
        expect(plain(decodeList(code, word, { radius }))).toEqual(expected);
        longest = Math.max(longest, expected.length);
      }
    }
    expect(longest).toBeGreaterThan(1);
  });
});

describe("codes that are too large to search", () => {
  it.each([
    [rs(63, 12, 64), 33],
    [rs(63, 12, 64), 35],
    [rs(255, 20, 256), 170],
    [rs(100, 20, 929), 52],
    [rs(300, 30, 1024), 180],
    [rs(255, 223, 256), 17],
    [ccsds(), 17],
    ...(full ? [[rs(63, 12, 64), 36]] : []),
  ])("find both of two codewords, in case %#", (code, radius) => {
    const [random, { n, k }, q] = [seeded(radius), code, errata.linearCodeOf(code).alphabet.order];
    // Messages that differ in one symbol give codewords that differ in just n − k + 1.
    const message = random.symbols(k, q);
    const [first, second] = [code.encode(message), code.encode([...message.slice(0, -1), (message[k - 1] + 1) % q])];
    const word = first.slice();
    const own = n - k + 1 - radius;
    word.set(second.subarray(n - own), n - own);
    for (let i = n - radius; i < n - own; i++)
      while (word[i] === first[i] || word[i] === second[i]) word[i] = random.below(q);
    expect([hammingDistance(word, first), hammingDistance(word, second)]).toEqual([radius, radius]);
    const found = decodeList(code, word, { radius }).map(({ codeword }) => codeword.join());
    expect(found).toEqual(expect.arrayContaining([first.join(), second.join()]));
    expect(decodeList(code, word, { radius: radius - 1 }).map(({ codeword }) => codeword.join())).not.toContain(
      first.join(),
    );
  });

  it("name the largest radius that they can do", () => {
    const refusal = (code, radius) => () => decodeList(code, new Uint8Array(code.n), { radius });
    expect(refusal(rs(63, 12, 64), 37)).toThrow("radius must be at most 36 for this (63, 12) code");
    expect(refusal(rs(255, 223, 256), 1e9)).toThrow("radius must be at most 17 for this (255, 223) code");
    expect(refusal(rs(7, 6, 8), 7)).toThrow("the symbols of the list must be at most 2^24");
  });
});

it("counts a packed code's positions as bits, and lists a BlockCode's words", () => {
  const packed = errata.packBits(errata.golayCode({ extended: true }));
  // A vector of weight 4 lies at distance 4 from the six codewords of a sextet.
  const list = decodeList(packed, [0xf0, 0, 0], { radius: 4 });
  expect([list.length, plain(list)[0]]).toEqual([
    6,
    [
      [0, 0],
      [0, 0, 0],
      [4, 5, 6, 7],
    ],
  ]);
  const block = new errata.BlockCode(GF(3), [
    [0, 0],
    [2, 1],
    [1, 1],
  ]);
  expect(decodeList(block, [2, 1], { radius: 1 }).map(({ index }) => index)).toEqual([1, 2]);
});

it("is named by decode, when that is asked for more than t", () => {
  const code = rs(15, 3, 16);
  const word = [1, 2, 3, 4, 5, 6, 7, 9, 0, 0, 0, 0, 0, 0, 0];
  expect(() => code.decode(word, { radius: 8 })).toThrow(/more than 6 errors.*decodeList/);
  expect(() => code.decode(word, { radius: 2 })).toThrow("no codeword lies within radius 2");
  expect(() => decodeList(code, word, {})).toThrow("radius must be a number, got undefined");
});
