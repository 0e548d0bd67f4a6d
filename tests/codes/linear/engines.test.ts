// The table and generalised Reed–Solomon engines against brute force, on random small codes, past capacity too.

import { deepStrictEqual } from "node:assert";
import * as errata from "errata";
import { describe, expect, it } from "vitest";
import { full, thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { differences, slowField, spanOf, weightOf, withinCapacity } from "../../helpers/reference.js";
import { flagsOf, rowsOf, transmit } from "../../helpers/words.js";

const { GF, LinearCode, Matrix, ReedSolomon } = errata;

function checkAgainstBruteForce(code, random) {
  const { n, k, alphabet } = code;
  const words = spanOf(alphabet, rowsOf(code.generatorMatrix()), n);
  const d = Math.min(...words.slice(1).map(weightOf));
  expect(code.designDistance).toBe(d);
  const cases = Array.from({ length: 48 }, (_, i) => {
    const word = [...words[random.below(words.length)]];
    const erasures = random.places(i % 2 && random.below(Math.min(n, d) + 1), n);
    const errors = random.places(random.below(Math.min(n, ((d - erasures.length) >> 1) + 2) + 1), n);
    for (const place of [...errors, ...erasures]) word[place] = random.below(alphabet.order);
    return { word, erasures, codeword: withinCapacity(words, word, erasures, d) };
  });
  const erased = flagsOf(
    code,
    cases.map(({ erasures }) => erasures),
  );
  for (const one of [code, errata.codeFromJSON(code.toJSON(), { backend: "js" })]) {
    for (const radius of [undefined, 0, 1]) {
      const batch = one.decodeMany(
        cases.flatMap(({ word }) => word),
        { erased, radius },
      );
      cases.forEach(({ word, erasures, codeword }, i) => {
        const changed = codeword && differences(word, codeword);
        const isAccepted = changed?.filter((place) => !erasures.includes(place)).length <= (radius ?? n);
        const decoded = one.tryDecode(word, { erasures, radius });
        deepStrictEqual(
          decoded && [[...decoded.codeword], decoded.positions],
          isAccepted ? [codeword, changed] : undefined,
        );
        deepStrictEqual(batch.corrections[i], isAccepted ? changed.length : -1);
        if (!decoded) return;
        deepStrictEqual(batch.messages.subarray(i * k, i * k + k), decoded.message);
        deepStrictEqual([...one.encode(decoded.message)], codeword);
      });
    }
  }
}

describe("tables", () => {
  it.each(
    thinned(
      [
        [2, 7, 26],
        [2, 8, 40],
        [3, 4, 12],
        [4, 3, 10],
        [9, 2, 7],
        [11, 2, 7],
      ],
      2,
    ),
  )("agree with brute force over GF(%i), with k up to %i and n up to %i", (q, maxK, maxN) => {
    const random = seeded(q + maxN);
    for (let trial = 0; trial < 20; trial++) {
      const k = 1 + random.below(maxK);
      const n = Math.max(k, maxN - random.below(trial % 2 ? maxN : 8));
      const matrix = new Matrix(
        GF(q),
        Array.from({ length: k }, () => random.symbols(n, q)),
      );
      if (matrix.rank() === k)
        checkAgainstBruteForce(LinearCode.fromGenerator(trial % 3 ? matrix.rowReduce().matrix : matrix), random);
    }
  });

  it("serve a long code, whether or not its words start with their messages", () => {
    const H = errata.hammingCode(7, { extended: true }).parityCheckMatrix();
    const random = seeded();
    const reversed = new Matrix(
      GF(2),
      rowsOf(H).map((row) => row.reverse()),
    );
    for (const code of [errata.hammingCode(13), errata.hammingCode(14), LinearCode.fromParityCheck(reversed)]) {
      for (const [errors, erasures] of [
        [1, 0],
        [0, 2],
      ]) {
        const sent = transmit(code, random, errors, erasures);
        deepStrictEqual(
          code.decode(sent.received, sent.erasures.length ? { erasures: sent.erasures } : {}).message,
          sent.message,
        );
      }
    }
  });

  it.runIf(full)("keep every code right while their tables evict each other", () => {
    const random = seeded();
    // Each of these takes 2 MiB or more, of the kernels' 12.
    const cases = Array.from({ length: 10 }, (_, i) => {
      const code = new errata.CRC({ width: 32, poly: 0x04c11db7 }).linearCode(330 + i);
      return [code, transmit(code, random, 2)];
    });
    for (let i = 0; i < 40; i++) {
      const [code, { received, message, codeword }] = cases[random.below(cases.length)];
      deepStrictEqual([code.decode(received).message, code.encode(message)], [message, codeword]);
    }
  });
});

describe("generalised Reed–Solomon codes", () => {
  it.each(thinned([4, 5, 8, 9, 16, 17, 32], 2))("agree with brute force over GF(%i)", (q) => {
    const random = seeded(q);
    const field = GF(q);
    const { mul } = slowField(field);
    for (let trial = 0; trial < 10; trial++) {
      const k = q > 16 ? 2 : 2 + random.below(2);
      const points = random.places(Math.max(k, q - (trial % 3 && random.below(q))), q);
      const code = errata.evaluationCode({ field, k, points });
      const scales = points.map(() => 1 + random.below(q - 1));
      const scaled = rowsOf(code.generatorMatrix()).map((row) => row.map((entry, j) => mul(entry, scales[j])));
      checkAgainstBruteForce(trial % 2 ? code : LinearCode.fromGenerator(new Matrix(field, scaled)), random);
    }
    for (const n of [q - 1, q - 2].filter((length) => length > 2)) {
      checkAgainstBruteForce(errata.extend(new ReedSolomon({ n, k: 2, field })), random);
      checkAgainstBruteForce(new ReedSolomon({ n, k: n - 2, field, firstRoot: 2 }).dual(), random);
    }
  });

  it("run on the kernels", () => {
    const rs = new ReedSolomon({ n: 26, k: 16 });
    const codes = [
      errata.extend(rs),
      rs.dual(),
      errata.evaluationCode({ field: GF(256), k: 9 }),
      LinearCode.fromGenerator(rs.generatorMatrix()),
    ];
    expect(codes.map(({ backend }) => backend)).toEqual(["wasm", "wasm", "wasm", "wasm"]);
    expect(codes.map((code) => errata.codeFromJSON(code.toJSON(), { backend: "js" }).backend)).toEqual([
      "js",
      "js",
      "js",
      "js",
    ]);
  });
});

describe("prime fields", () => {
  it.each([17, 251, 257, 929, 1291])("have the same results on both back ends in GF(%i), past capacity too", (p) => {
    const random = seeded(p);
    for (let trial = 0; trial < 12; trial++) {
      const n = trial ? 2 + random.below(Math.min(p - 2, 120)) : p - 1;
      const r = 1 + random.below(Math.min(n - 1, trial % 2 ? 5 : 70));
      // 11 divides none of these p − 1.
      const options = { n, k: n - r, field: GF(p), firstRoot: random.below(p), rootStep: trial % 3 ? 1 : 11 };
      const [wasm, js] = ["wasm", "js"].map((backend) => new ReedSolomon({ ...options, backend }));
      for (let i = 0; i < 30; i++) {
        const erasures = i % 2 && random.below(Math.min(r + 2, n));
        const errors = Math.min(n - erasures, random.below(((r - erasures) >> 1) + 3));
        const sent = transmit(js, random, errors, erasures);
        deepStrictEqual(wasm.encode(sent.message), sent.codeword);
        const decoded = wasm.tryDecode(sent.received, { erasures: sent.erasures });
        deepStrictEqual(decoded, js.tryDecode(sent.received, { erasures: sent.erasures }));
        if (2 * errors + erasures <= r) deepStrictEqual(decoded.codeword, sent.codeword);
      }
    }
  });
});

describe("a code whose distance is out of reach", () => {
  const random = seeded();
  const code = LinearCode.fromGenerator(
    new Matrix(
      GF(256),
      Array.from({ length: 20 }, () => random.symbols(30, 256)),
    ),
  );

  it("repairs what needs little of it", () => {
    for (const [errors, erasures] of [
      [0, 0],
      [0, 1],
      [0, 2],
      [1, 0],
    ]) {
      const sent = transmit(code, random, errors, erasures);
      expect(code.decode(sent.received, { erasures: sent.erasures }).message).toEqual(sent.message);
    }
  });

  it("detects with a radius of 0", () => {
    expect(code.tryDecode(random.symbols(30, 256), { radius: 0 })).toBeUndefined();
    expect(() => code.decode(random.symbols(30, 256), { radius: 0 })).toThrow(errata.UncorrectableError);
  });

  it("names decodeErasures for the rest", () => {
    const { received, erasures, message } = transmit(code, random, 0, 9);
    expect(() => code.decode(received, { erasures })).toThrow(/minimum distance.*decodeErasures/);
    expect(errata.decodeErasures(code, received, erasures).message).toEqual(message);
  });
});
