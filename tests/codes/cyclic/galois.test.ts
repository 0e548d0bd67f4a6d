import { BCH, GF, ReedSolomon, minimumDistance, weightDistribution, withEncoding } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { slowField } from "../../helpers/reference.js";
import { describeVectors, fieldOf, rootsOf, some } from "../../helpers/vectors.js";
import { BACKENDS, highestFirst, rowsOf, transmit } from "../../helpers/words.js";

function checkCode(code, known) {
  expect(highestFirst(code.generator)).toEqual(known.generator);
  expect(code.designDistance).toBeGreaterThanOrEqual(known.d);
  expect(rowsOf(code.generatorMatrix())).toEqual(known.G);
  expect(rowsOf(code.parityCheckMatrix())).toEqual(known.H);
  for (const { message, codeword } of some(known.systematic)) expect([...code.encode(message)]).toEqual(codeword);
  if (known.checkPolynomial) expect(highestFirst(code.checkPolynomial)).toEqual(known.checkPolynomial);

  const multiplying = withEncoding(code, { encoding: "multiplication" });
  expect(rowsOf(multiplying.generatorMatrix())).toEqual(known.nonSystematicG);
  for (const { message, codeword } of some(known.nonSystematic)) {
    expect([...multiplying.encode(message)]).toEqual(codeword);
    expect([...multiplying.decode(codeword).message]).toEqual(message);
  }

  const { add, mul } = slowField(code.alphabet);
  const random = seeded();
  for (const { message, codeword } of known.shortened ?? []) {
    const count = known.k - message.length;
    const shortened = code.shorten(count);
    expect([...shortened.encode(message)]).toEqual(codeword);
    expect(rowsOf(shortened.generatorMatrix())).toEqual(known.G.slice(count).map((row) => row.slice(count)));
    expect(rowsOf(shortened.parityCheckMatrix())).toEqual(known.H.map((row) => row.slice(count)));
  }

  const { received, codeword } = transmit(code, random, code.t);
  expect(code.decode(received).codeword).toEqual(codeword);
  const product = known.H.map((row) => row.reduce((sum, entry, j) => add(sum, mul(entry, received[j])), 0));
  expect([...code.syndrome(received)]).toEqual(product);
}

describeVectors("galois.json", ({ bch, reedSolomon, guava }) => {
  it.each(some(guava))("GUAVA's ($n, $k) code over GF($q) from root $c", (known) => {
    const { n, k, q, fieldPoly, subfieldGenerator } = known;
    const alphabet = fieldOf(q, fieldPoly);
    const code = new BCH({ n, k, alphabet, subfieldGenerator: subfieldGenerator ?? undefined, ...rootsOf(known) });
    expect(highestFirst(code.generator)).toEqual(known.generator);
    expect(highestFirst(code.checkPolynomial)).toEqual(known.checkPolynomial);
    expect(code.designDistance).toBeGreaterThanOrEqual(known.d);
    if (known.minimumDistance) expect(minimumDistance(code)).toBe(known.minimumDistance);
    if (known.weightDistribution) expect(weightDistribution(code)).toEqual(known.weightDistribution.map(BigInt));
    const { received, codeword } = transmit(code, seeded(), code.t);
    expect(code.decode(received).codeword).toEqual(codeword);
  });

  describe.each(BACKENDS)("%s", (backend) => {
    const runsHere = ({ q }) => backend === "js" || q % 2 === 0;

    it.each(some(bch.filter(runsHere)))("BCH $file", (known) => {
      const { n, k, q } = known;
      checkCode(new BCH({ n, k, alphabet: GF(q), ...rootsOf(known), backend }), known);
    });

    it.each(some(reedSolomon.filter(runsHere)))("Reed–Solomon $file", (known) => {
      const { n, k, c: firstRoot, alpha } = known;
      const field = fieldOf(known.q, known.rootFieldPoly);
      checkCode(new ReedSolomon({ n, k, field, firstRoot, rootStep: field.log(alpha), backend }), known);
    });
  });
});
