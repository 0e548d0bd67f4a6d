// The decoders of one code against each other, and the complete ones against a search.

import { deepStrictEqual } from "node:assert";
import * as errata from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { allWords, differences, likelihoodOf, slowField, weightOf } from "../../helpers/reference.js";
import { itRefuses } from "../../helpers/refusals.js";
import { transmit } from "../../helpers/words.js";

const {
  BCH,
  GF,
  LinearCode,
  ReedSolomon,
  SyndromeTable,
  codewords,
  decodeMAP,
  decodeML,
  decodeNearest,
  decodePeterson,
  traceDecode,
} = errata;

function attempt(decode) {
  try {
    return decode();
  } catch (error) {
    if (error instanceof errata.UncorrectableError) return undefined;
    throw error;
  }
}

describe("decoders of one code", () => {
  it.each([
    [() => new ReedSolomon({ n: 7, k: 3, field: GF(8), firstRoot: 0, rootStep: 3 })],
    [() => new ReedSolomon({ n: 7, k: 2, field: GF(9), firstRoot: 2 })],
    [() => new BCH({ n: 15, k: 5 })],
    [() => new BCH({ n: 15, k: 6, firstRoot: 0 }).shorten(1)],
    [() => new BCH({ n: 13, k: 4, alphabet: GF(3) })],
    [() => new BCH({ n: 15, k: 9, alphabet: GF(4) }).shorten(5)],
  ])("agree on code %#", (create) => {
    const code = create();
    const q = code.alphabet.order;
    const table = new SyndromeTable(code);
    const searched = LinearCode.fromGenerator(code.generatorMatrix());
    const random = seeded();
    for (let i = 0; i < 150; i++) {
      const { received } = transmit(code, random, random.below(code.t + 3));
      const bounded = code.tryDecode(received);
      const nearest = decodeNearest(code, received);
      expect(Boolean(bounded)).toBe(nearest.positions.length <= code.t);
      deepStrictEqual(
        attempt(() => decodePeterson(code, received)),
        bounded,
      );
      deepStrictEqual(decodeML(code, received, errata.qarySymmetric(q, 0.1)), nearest);
      expect(table.decode(received).positions.length).toBe(nearest.positions.length);
      if (!bounded) continue;
      for (const { message, codeword, positions } of [nearest, table.decode(received), searched.decode(received)]) {
        deepStrictEqual({ message, codeword, positions }, bounded);
      }
    }
  });

  it("agree between Peterson and the kernels on a real code", () => {
    const code = new ReedSolomon({ n: 255, k: 223 });
    for (const errors of [0, 1, 15, 16, 17]) {
      const { received } = transmit(code, seeded(), errors);
      deepStrictEqual(
        attempt(() => decodePeterson(code, received)),
        code.tryDecode(received),
      );
    }
  });
});

describe("a trace", () => {
  it("is the decoder's work, and gives every reason for failure", () => {
    const reasons = new Set();
    const codes = [
      new ReedSolomon({ n: 12, k: 6, field: GF(16), firstRoot: 3 }),
      new ReedSolomon({ n: 10, k: 6, field: GF(11) }),
      new BCH({ n: 15, k: 7 }),
      new BCH({ n: 63, t: 2, firstRoot: 11 }).shorten(30),
      new BCH({ n: 45, t: 2, firstRoot: 5 }),
      new BCH({ n: 31, t: 2, firstRoot: 3 }),
    ];
    for (const code of codes) {
      const { add, mul, evaluate } = slowField(code.field);
      const random = seeded();
      for (let i = 0; i < 150; i++) {
        const { received, erasures } = transmit(
          code,
          random,
          random.below(code.t + 2),
          i % 2 && random.below(code.designDistance + 1),
        );
        const trace = traceDecode(code, received, { erasures });
        const decoded = code.tryDecode(received, { erasures });
        deepStrictEqual(JSON.parse(JSON.stringify(trace)), trace);
        deepStrictEqual(
          trace.decoded,
          decoded && { message: [...decoded.message], codeword: [...decoded.codeword], positions: decoded.positions },
        );
        expect(Boolean(trace.failure)).toBe(!decoded);
        reasons.add(trace.failure);
        if (i > 20) continue;
        expect(trace.syndromes).toEqual(trace.syndromePoints.map((x) => evaluate(received, x)));
        trace.iterations.forEach(({ index, discrepancy }, step) => {
          const before = step ? trace.iterations[step - 1].locator : trace.erasureLocator;
          expect(discrepancy).toBe(before.reduce((sum, c, j) => add(sum, mul(c, trace.syndromes[index - j])), 0));
        });
        for (const { root, location } of trace.roots)
          expect([evaluate(trace.locator.toReversed(), root), mul(root, location)]).toEqual([0, 1]);
        if (decoded)
          trace.roots.forEach(({ position }, j) =>
            expect(add(decoded.codeword[position], trace.values[j])).toBe(received[position]),
          );
      }
    }
    // This code has the roots 1 to 6 and more, so a word of the code with those alone has zero syndromes.
    const wider = new BCH({ n: 31, t: 3 }).generatorMatrix().toRows().at(-1);
    reasons.add(traceDecode(new BCH({ n: 31, t: 2, firstRoot: 15 }), wider).failure);
    expect([...reasons].sort()).toEqual([
      "locatorTooLong",
      "missingRoots",
      "notACodeword",
      "tooManyErasures",
      "valueOutsideAlphabet",
      undefined,
    ]);
  });
});

describe("complete decoders", () => {
  it.each([
    [() => new BCH({ n: 15, k: 7 }).shorten(5)],
    [() => errata.repetitionCode(4, { alphabet: GF(3) })],
    [() => new ReedSolomon({ n: 3, k: 1, field: GF(9) })],
  ])("lead each coset with its lightest and earliest word, in code %#", (create) => {
    const code = create();
    const array = errata.standardArray(code);
    expect(new Set(array.flat().map(String)).size).toBe(code.alphabet.order ** code.n);
    const rank = (word) => `${100 + weightOf(word)} ${[...word].map((symbol) => symbol || "z").join("")}`;
    [...new SyndromeTable(code)].forEach(({ syndrome, leader }, i) => {
      expect(array[i]).toEqual(errata.coset(code, leader));
      expect(rank(leader)).toBe(array[i].map(rank).sort()[0]);
      expect(code.syndrome(array[i].at(-1))).toEqual(syndrome);
    });
  });

  it("maximise the posterior, with a channel for each position", () => {
    const code = errata.hammingCode(2, { alphabet: GF(3) });
    const random = seeded();
    const distribution = (size) => {
      const weights = Array.from({ length: size }, () => 1 + random.below(1000));
      return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
    };
    const matrices = Array.from({ length: 4 }, () => [distribution(4), distribution(4), distribution(4)]);
    const channels = matrices.map((rows) => errata.discreteMemoryless(rows));
    const priors = distribution(9);
    const best = (scores) => scores.indexOf(Math.max(...scores));
    for (const received of allWords(4, 4)) {
      const scores = codewords(code).map((word) =>
        matrices.reduce((p, rows, i) => p * likelihoodOf(rows, [word[i]], [received[i]]), 1),
      );
      expect(decodeML(code, received, channels).index).toBe(best(scores));
      const decision = decodeMAP(code, received, channels, priors);
      expect(decision.index).toBe(best(scores.map((score, i) => score * priors[i])));
      expect([code.encode(decision.message), decision.positions]).toEqual([
        decision.codeword,
        differences(received, decision.codeword),
      ]);
    }
  });

  it("count ties and take the first", () => {
    const code = errata.repetitionCode(4);
    expect(decodeNearest(code, [1, 1, 0, 0])).toMatchObject({ index: 0, ties: 2 });
    expect(decodeML(code, [1, 0, 1, 0], errata.binarySymmetric(0.3))).toMatchObject({ index: 0, ties: 2 });
    expect(decodeML(code, [2, 2, 1, 2], errata.binaryErasure(0.3))).toMatchObject({ index: 1, ties: 1 });
    expect(() => decodeML(code, [0, 2, 1, 2], errata.binaryErasure(0.3))).toThrow(errata.UncorrectableError);
  });

  const rs = new ReedSolomon({ n: 255, k: 223 });
  const hamming = errata.hammingCode(3);
  const zero = Array(7).fill(0);
  itRefuses([
    [() => new SyndromeTable(rs), RangeError, "at most 2^22, got 2^256"],
    [() => decodeNearest(rs, Array(255).fill(0)), RangeError, "got 2^1792"],
    [() => errata.standardArray(errata.golayCode()), RangeError, "got 2^23 (8388608)"],
    [() => decodeML(hamming, zero, errata.qarySymmetric(3, 0.1)), RangeError, "must take the 2 symbols of the code"],
    [() => decodeML(hamming, zero, [errata.binarySymmetric(0.1)]), RangeError, "channel must have 7 channels"],
    [() => decodeML(hamming, zero.with(3, 2), errata.binarySymmetric(0.1)), RangeError, "received[3] must be"],
    [() => decodeML(hamming, zero, errata.gilbertElliott({ goodToBad: 0.1, badToGood: 0.1 })), TypeError, "memoryless"],
    [
      () => decodeMAP(hamming, zero, errata.binarySymmetric(0.1), Array(16).fill(0.5)),
      RangeError,
      "priors must add up to 1, got 8",
    ],
    [() => traceDecode(hamming, zero), TypeError, "a BCH or Reed–Solomon code"],
  ]);
});
