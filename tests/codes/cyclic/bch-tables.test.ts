import { BCH, CyclicCode, GF, Polynomial, golayCode, weightDistribution } from "errata";
import { expect, it } from "vitest";
import { describeVectors, some } from "../../helpers/vectors.js";
import { highestFirst } from "../../helpers/words.js";

const octal = (polynomial) => BigInt(`0b${highestFirst(polynomial).join("")}`).toString(8);

describeVectors("bch-standards.json", ({ primitiveBch, primitiveBchNkt, golay }) => {
  it("has the generators of the primitive BCH codes", () => {
    for (const { n, k, t, poly, generatorOctal } of some(primitiveBch)) {
      const code = new BCH({ n, k, field: GF(n + 1, { modulus: poly }) });
      expect([code.t, octal(code.generator)]).toEqual([t, generatorOctal]);
    }
  });

  it("has their lengths, dimensions and capacities", () => {
    for (const [n, k, t] of some(primitiveBchNkt)) expect([new BCH({ n, k }).t, new BCH({ n, t }).k]).toEqual([t, k]);
  });

  it.each([
    [2, golay.binary],
    [3, golay.ternary],
  ])("has the Golay codes over GF(%i)", (q, known) => {
    const code = golayCode({ alphabet: GF(q) });
    expect([code.n, code.k, code.designDistance]).toEqual([known.n, known.k, known.minimumDistance]);
    expect(highestFirst(code.generator)).toEqual(
      q === 2 ? [...known.generator.toString(2)].map(Number) : known.generator,
    );
    const reciprocal = new CyclicCode({ n: code.n, generator: new Polynomial(GF(q), highestFirst(code.generator)) });
    for (const one of [code, reciprocal]) expect(weightDistribution(one)).toEqual(known.weightDistribution.map(BigInt));
    expect(weightDistribution(golayCode({ alphabet: GF(q), extended: true }))).toEqual(
      known.extendedWeightDistribution.map(BigInt),
    );
  });
});
