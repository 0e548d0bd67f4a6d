import { GF, LinearCode, Matrix, evaluationCode, hammingCode, simplexCode } from "errata";
import { expect, it } from "vitest";
import { seeded } from "../../../helpers/random.js";
import { spanOf, weightOf } from "../../../helpers/reference.js";
import { rowsOf } from "../../../helpers/words.js";

it.each([
  ["Reed–Solomon over GF(8)", () => evaluationCode({ field: GF(8), k: 3 })],
  ["Reed–Solomon over GF(7)", () => evaluationCode({ field: GF(7), k: 4 })],
  ["a ternary simplex code", () => simplexCode(3, { alphabet: GF(3) })],
  ["a Hamming code over GF(4)", () => hammingCode(2, { alphabet: GF(4) })],
  ["an extended Hamming code", () => hammingCode(4, { extended: true })],
])("claims no distance for a matrix that is one entry from that of %s, unless a count agrees", (_, create) => {
  const { alphabet, n, k } = create();
  const random = seeded();
  const distances = new Set();
  for (let trial = 0; trial < 30; trial++) {
    const rows = rowsOf(create().generatorMatrix().rowReduce().matrix);
    if (trial) rows[random.below(k)][k + random.below(n - k)] = random.below(alphabet.order);
    const d = Math.min(...spanOf(alphabet, rows, n).slice(1).map(weightOf));
    expect(LinearCode.fromGenerator(new Matrix(alphabet, rows)).designDistance).toBe(d);
    distances.add(d);
  }
  expect(distances.size).toBeGreaterThan(1);
});
