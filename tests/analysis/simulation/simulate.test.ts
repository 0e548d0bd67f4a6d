import * as errata from "errata";
import { describe, expect, it } from "vitest";
import { itRefuses } from "../../helpers/refusals.js";

const {
  BCH,
  GF,
  PackedBCH,
  ReedSolomon,
  binaryErasure,
  binarySymmetric,
  qarySymmetric,
  simulate,
  wordErrorProbability,
} = errata;
const rs = new ReedSolomon({ n: 15, k: 11, field: GF(16) });
const hamming = errata.hammingCode(3);

/** Within 4.5 standard deviations. */
function expectCount(count, words, p) {
  expect(words * p).toBeGreaterThan(100);
  expect(Math.abs(count - words * p)).toBeLessThan(4.5 * Math.sqrt(words * p * (1 - p)));
}

describe("simulate", () => {
  it.each([
    ["Reed–Solomon", rs, qarySymmetric(16, 0.1)],
    ["Reed–Solomon on bits", rs, binarySymmetric(0.03)],
    ["wide Reed–Solomon on erased bits", new ReedSolomon({ n: 21, k: 15, field: GF(1024) }), binaryErasure(0.03)],
    ["Reed–Solomon in GF(929)", new ReedSolomon({ n: 11, k: 7, field: GF(929) }), errata.qaryErasure(929, 0.3)],
    ["BCH", new BCH({ n: 31, k: 16 }), binarySymmetric(0.08)],
    ["packed BCH", new PackedBCH({ m: 6, t: 3, dataBytes: 3 }), binarySymmetric(0.05)],
    ["packed BCH on erased bits", new PackedBCH({ m: 6, t: 3, dataBytes: 3, bitOrder: "lsb" }), binaryErasure(0.12)],
    ["Hamming", hamming, binarySymmetric(0.1)],
    [
      "a block code",
      new errata.BlockCode(GF(2), [
        [0, 0, 1, 0],
        [1, 1, 0, 1],
      ]),
      binaryErasure(0.6),
    ],
    ["a punctured code", errata.puncture(rs, [0]), qarySymmetric(16, 0.1)],
    ["bursts", rs, errata.gilbertElliott({ goodToBad: 0.05, badToGood: 0.6, order: 16 })],
  ])("meets the exact error rate for %s", (_, code, channel) => {
    const result = simulate({ code, channel, words: 20000, seed: 1 });
    expect(result.words).toBe(20000);
    expectCount(result.wordErrors, 20000, wordErrorProbability(code, channel));
  });

  it("counts failures, miscorrections and message symbols apart", () => {
    const channel = qarySymmetric(16, 0.2);
    const { wordErrors, failures, miscorrections } = simulate({ code: rs, channel, words: 30000, seed: 2 });
    expect(failures + miscorrections).toBe(wordErrors);
    expectCount(miscorrections, 30000, errata.miscorrectionProbability(rs, channel));
    // With t = 0 nothing is corrected, so each message symbol is as the channel left it.
    const uncorrected = simulate({ code: new ReedSolomon({ n: 12, k: 11, field: GF(16) }), channel, words: 5000 });
    expectCount(uncorrected.symbolErrors, 55000, 0.2);
  });

  it("takes a complete decoder", () => {
    const code = new BCH({ n: 15, k: 7 });
    const table = new errata.SyndromeTable(code);
    const result = simulate({
      code,
      channel: binarySymmetric(0.11),
      words: 8000,
      decoder: (word) => table.decode(word),
    });
    expect(result.failures).toBe(0);
    expectCount(result.miscorrections, 8000, 0.1794079748);
  });

  it("depends on the seed, and not on the back end", () => {
    const run = (code, seed) => simulate({ code, channel: qarySymmetric(16, 0.2), words: 9000, seed });
    expect(run(errata.codeFromJSON(rs.toJSON(), { backend: "js" }), 5)).toEqual(run(rs, 5));
    expect(run(rs, 6)).not.toEqual(run(rs, 5));
  });

  it("stops at the error asked for, or when the callback says so", () => {
    const options = { code: rs, channel: qarySymmetric(16, 0.03), words: 1e12 };
    const stopped = simulate({ ...options, maxErrors: 100 });
    expect(simulate({ ...options, words: stopped.words })).toEqual(stopped);
    expect([stopped.wordErrors, simulate({ ...options, words: stopped.words - 1 }).wordErrors]).toEqual([100, 99]);
    const seen = [];
    expect(simulate({ ...options, onProgress: (soFar) => seen.push(soFar) < 3 })).toEqual(seen[2]);
    expect(seen.map(({ words }) => words)).toEqual([4096, 8192, 12288]);
  });

  it("gives Wilson's interval", () => {
    const { interval, wordErrorRate } = simulate({ code: hamming, channel: binarySymmetric(0.1), words: 500 });
    // Each end is a p from which the observed rate lies 1.96 standard deviations away.
    for (const p of interval)
      expect(Math.abs(wordErrorRate - p) / Math.sqrt((p * (1 - p)) / 500)).toBeNear(1.959964, 1e-6);
    expect(simulate({ code: hamming, channel: binarySymmetric(0), words: 100 }).interval).toBeNear([0, 0.036993], 1e-4);
  });

  const good = { code: hamming, channel: binarySymmetric(0.1), words: 10 };
  itRefuses([
    [() => simulate({ ...good, words: 0 }), RangeError, "words must be"],
    [() => simulate({ ...good, seed: -1 }), RangeError, "seed must be"],
    [() => simulate({ ...good, trials: 5 }), TypeError, 'simulate has no option "trials"'],
    [() => simulate({ ...good, onProgress: 1 }), TypeError, "onProgress must be a function"],
    [() => simulate({ ...good, code: rs, channel: qarySymmetric(256, 0.1) }), RangeError, "bits or the 16 symbols"],
    [
      () =>
        simulate({
          ...good,
          channel: errata.discreteMemoryless([
            [1, 0, 0],
            [0, 0, 1],
          ]),
        }),
      RangeError,
      "unless a decoder is given",
    ],
  ]);
});

describe("mergeSimulations", () => {
  const run = { words: 40, failures: 3, miscorrections: 1, symbolErrors: 9 };

  it("adds the counts, and gives Wilson's interval of the sum", () => {
    const { interval, ...counts } = errata.mergeSimulations([run, { ...run, words: 60, failures: 5 }]);
    expect(counts).toEqual({
      words: 100,
      failures: 8,
      miscorrections: 2,
      wordErrors: 10,
      symbolErrors: 18,
      wordErrorRate: 0.1,
    });
    expect(interval.map((end) => end.toFixed(4))).toEqual(["0.0552", "0.1744"]);
  });

  itRefuses([
    [() => errata.mergeSimulations([]), RangeError, "the number of runs"],
    [() => errata.mergeSimulations([run, { ...run, failures: 41 }]), RangeError, "runs[1].failures"],
  ]);
});
