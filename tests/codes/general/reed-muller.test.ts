import * as errata from "errata";
import { Pool } from "errata/parallel";
import { expect, it, onTestFinished } from "vitest";
import { workspace } from "../../helpers/command.js";
import { seeded } from "../../helpers/random.js";

const { SoftDecoder, reedMullerCode } = errata;

it("has the generator and the weights of the textbooks", () => {
  expect(
    reedMullerCode(2, 3)
      .generatorMatrix()
      .toArrays()
      .map((row) => row.join("")),
  ).toEqual(["11111111", "01010101", "00110011", "00001111", "00010001", "00000101", "00000011"]);
  // MacWilliams and Sloane, chapter 15.
  const weights = errata
    .weightDistribution(reedMullerCode(2, 5))
    .flatMap((count, weight) => (count ? `${weight}:${count}` : []));
  expect(weights).toEqual(["0:1", "8:620", "12:13888", "16:36518", "20:13888", "24:620", "32:1"]);
});

it.each([
  [0, 0],
  [0, 3],
  [1, 3],
  [3, 3],
  [1, 6],
  [2, 5],
  [3, 7],
  [2, 10],
])("RM(%i, %i) repairs all that its distance allows", (r, m) => {
  const [code, random, d] = [reedMullerCode(r, m), seeded(m), 2 ** (m - r)];
  expect([code.n, code.designDistance, errata.minimumDistance(code)]).toEqual([2 ** m, d, d]);
  const copy = errata.codeFromJSON(JSON.parse(JSON.stringify(code)));
  for (let turn = 0; turn < 20; turn++) {
    const message = random.symbols(code.k, 2);
    const word = code.encode(message);
    expect([...word]).toEqual(new errata.Matrix(errata.GF(2), [message]).mul(code.generatorMatrix()).toArrays()[0]);
    if (m < 8) expect(code.syndrome(word).includes(1)).toBe(false);
    const s = turn % 2 ? random.below(d) : 0;
    const places = random.places(s + ((d - 1 - s) >> 1), code.n);
    places.forEach((at, i) => (word[at] ^= i < s ? random.below(2) : 1));
    expect([...copy.decode(word, { erasures: places.slice(0, s) }).message]).toEqual([...message]);
  }
});

it("accepts just the words within its radius, of all 2¹⁶", () => {
  const words = new Uint8Array(16 << 16).map((_, i) => ((i >> 4) >> (i & 15)) & 1);
  expect(65536 - reedMullerCode(1, 4).decodeMany(words).failures).toBe(32 * (1 + 16 + 120 + 560));
});

it.each([1, 3, 5, 7])("decodes RM(1, %i) softly by maximum likelihood", (m) => {
  const code = reedMullerCode(1, m);
  const all = errata.codewords(code);
  const decoder = new SoftDecoder(code, { method: "ml" });
  for (let seed = 0; seed < 40; seed++) {
    const llrs = errata.awgn({ ebN0: -1, rate: code.rate }).transmit(all[seed % all.length], { seed });
    if (seed % 4 === 0) llrs[seed % code.n] = -Infinity;
    const metricOf = (word) =>
      llrs.reduce((sum, ratio, i) => sum + (word[i] === Number(ratio < 0) ? 0 : Math.abs(ratio)), 0);
    const best = all.toSorted((a, b) => metricOf(a) - metricOf(b)).slice(0, 2);
    expect(decoder.candidates(llrs, 2).map(({ codeword }) => codeword)).toEqual(best);
    expect(code.encode(decoder.decode(llrs).message)).toEqual(best[0]);
  }
});

it("does so for the longest code, packed, in the pool, and in the command", async () => {
  const code = errata.packBits(reedMullerCode(1, 16));
  const llrs = errata
    .awgn({ ebN0: 8, rate: code.bitRate })
    .transmit(code.bitCode.encode(new Array(17).fill(1)), { seed: 1 });
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  expect([...(await pool.decodeMany(new SoftDecoder(code, { method: "ml" }), llrs)).messages]).toEqual([255, 255, 128]);
  expect(workspace().json(["info", "reed-muller:1,5"])).toMatchObject({ n: 32, k: 6 });
});

it("refuses what it cannot make", () => {
  expect(() => reedMullerCode(4, 3)).toThrow("r must be an integer from 0 to 3, got 4");
  expect(() => reedMullerCode(1, 17)).toThrow("m must be an integer from 0 to 16, got 17");
  expect(() => reedMullerCode(8, 16)).toThrow("k · n of RM(8, 16) must be at most 2^30");
});
