import { deepStrictEqual } from "node:assert";
import {
  codeFromJSON,
  codewords,
  decodeErasures,
  informationSet,
  isInformationSet,
  isMDS,
  minimumDistance,
  weightDistribution,
} from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import {
  allWords,
  differences,
  slowField,
  slowWeights,
  spanOf,
  weightOf,
  withinCapacity,
} from "../../helpers/reference.js";
import { flagsOf, rowsOf } from "../../helpers/words.js";
import { ZOO } from "../../helpers/zoo.js";

describe.each(ZOO)("%s", (_, create, designDistance) => {
  const code = create();
  const { n, k, alphabet } = code;
  const q = alphabet.order;
  const { add, mul } = slowField(alphabet);
  const dot = (a, b) => a.reduce((sum, entry, i) => add(sum, mul(entry, b[i])), 0);
  // The last row varies fastest, as the last symbol of a message does.
  const words = spanOf(alphabet, rowsOf(code.generatorMatrix()).reverse(), n);
  const messages = [...allWords(k, q)];
  const d = Math.min(n + 1, ...words.slice(1).map(weightOf));
  const random = seeded();
  const damaged = () => {
    const word = [...words[random.below(words.length)]];
    for (const place of random.places(random.below(Math.min(n, d) + 1), n)) word[place] = random.below(q);
    return word;
  };

  it("encodes as message · G, and has matrices that agree", () => {
    deepStrictEqual(codewords(code).map(String), words.map(String));
    if (k) deepStrictEqual([...code.encodeMany(messages.flat())], words.flat());
    const H = rowsOf(code.parityCheckMatrix());
    expect([H.length, code.parityCheckMatrix().rank()]).toEqual([n - k, n - k]);
    expect(
      rowsOf(code.generatorMatrix())
        .flatMap((row) => H.map((check) => dot(row, check)))
        .filter(Boolean),
    ).toEqual([]);
    for (let i = 0; i < 20; i++) {
      const word = damaged();
      expect([...code.syndrome(word)]).toEqual(H.map((check) => dot(check, word)));
      expect(code.isCodeword(word)).toBe(H.every((check) => !dot(check, word)));
    }
    const dual = code.dual();
    expect([dual.k, H.every((check) => dual.isCodeword(check))]).toEqual([n - k, true]);
  });

  it("has the weights and distance that a count finds", () => {
    expect(minimumDistance(create())).toBe(d);
    expect(weightDistribution(code)).toEqual(slowWeights(words));
    expect(code.designDistance).toBe(designDistance ?? d);
    expect(isMDS(code)).toBe(d === n - k + 1);
  });

  it("keeps the guarantee, one word at a time, in a batch and through JSON", () => {
    const copy = codeFromJSON(JSON.parse(JSON.stringify(code)), { backend: "js" });
    expect(copy.parityCheckMatrix().equals(code.parityCheckMatrix())).toBe(true);
    const cases = Array.from({ length: 250 }, (_, i) => [
      damaged(),
      random.places(i % 3 && random.below(Math.min(n, d) + 1), n),
    ]);
    const batch = code.decodeMany(
      cases.flatMap(([word]) => word),
      {
        erased: flagsOf(
          code,
          cases.map(([, erasures]) => erasures),
        ),
      },
    );
    cases.forEach(([word, erasures], i) => {
      const codeword = withinCapacity(words, word, erasures, code.designDistance);
      const expected = codeword && [messages[words.indexOf(codeword)], codeword, differences(word, codeword)];
      for (const one of [code, copy]) {
        const decoded = one.tryDecode(word, { erasures });
        deepStrictEqual(decoded && [[...decoded.message], [...decoded.codeword], decoded.positions], expected);
      }
      expect(batch.corrections[i]).toBe(expected?.[2].length ?? -1);
      if (expected) deepStrictEqual([...batch.messages.subarray(i * k, i * k + k)], expected[0]);
    });
    expect(batch.failures).toBe(batch.corrections.filter((count) => count < 0).length);
  });

  it("fills the erasures that leave one codeword", () => {
    for (let i = 0; i < 40; i++) {
      const word = i % 4 ? words[random.below(words.length)] : damaged();
      const erasures = random.places(random.below(n - k + 2) % (n + 1), n);
      const fitting = words.filter((codeword) =>
        differences(codeword, word).every((place) => erasures.includes(place)),
      );
      const call = () =>
        decodeErasures(
          code,
          word.map((symbol, j) => (erasures.includes(j) ? 1 : symbol)),
          erasures,
        );
      if (fitting.length === 1) expect([...call().codeword]).toEqual(fitting[0]);
      else expect(call).toThrow("beyond repair");
    }
  });

  it("knows its information sets", () => {
    const values = (positions) => new Set(words.map((word) => String(positions.map((i) => word[i])))).size;
    expect(values(informationSet(code))).toBe(words.length);
    for (let i = 0; i < 10; i++) {
      const positions = random.places(k, n);
      expect(isInformationSet(code, positions)).toBe(values(positions) === words.length);
    }
  });
});
