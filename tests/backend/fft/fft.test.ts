// The transform by itself, in fields and bases that no matrix of shards uses.

import { describe, expect, it } from "vitest";
import { AdditiveBasis } from "../../../build/lib/algebra/additive-basis.js";
import { GF } from "../../../build/lib/algebra/field.js";
import { fftEngine } from "../../../build/lib/backend/fft/index.js";
import { thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { binaryField, inBasis, wideSymbol } from "../../helpers/shards.js";
import { BACKENDS } from "../../helpers/words.js";

describe.each(BACKENDS)("on %s", (backend) => {
  it.each(thinned([0x11b, 0x187, 0x1100b, 0x1002d], 2))(
    "interpolates, evaluates and differentiates modulo %i",
    (modulus) => {
      const random = seeded();
      const m = 31 - Math.clz32(modulus);
      const { mul, inv, through } = binaryField(modulus);
      // Each has a top bit of its own, so they are independent.
      const elements = random.places(m, m).map((bit) => 2 ** bit + random.below(2 ** bit));
      const basis = new AdditiveBasis(GF(2 ** m, { modulus }), elements);
      const rows = fftEngine(backend);
      const elementOf = (bytes) => inBasis(elements, m > 8 ? wideSymbol(bytes, 50) : bytes[100]);
      const valueOf = (row) => {
        const bytes = new Uint8Array(128);
        rows.store(row, 128, bytes, 0);
        return elementOf(bytes);
      };

      for (let level = 0; level <= 5; level++) {
        const size = 2 ** level;
        const [from, to] = random.places(2, 2 ** m / size).map((block) => block * size);
        const pointsAt = (first) => Array.from({ length: size }, (_, i) => inBasis(elements, first + i));
        const weights = new Uint16Array(2 ** m).fill(basis.exp[0], to, to + size);
        const values = pointsAt(from).map(() => random.symbols(128, 256));
        values.forEach((_, i) => (weights[from + i] = 1 + random.below(2 ** m - 1)));
        const weighted = values.map((bytes, i) => mul(elementOf(bytes), inBasis(elements, weights[from + i])));
        const polynomial = through(pointsAt(from), weighted);

        rows.begin(basis, 2 * size, 128);
        values.forEach((bytes, i) => rows.load(i, bytes));
        rows.interpolate(0, level, from, weights);
        rows.copyRows(size, 0, size);
        rows.addDerivative(size, level);
        rows.evaluate(0, level, to, weights);
        rows.evaluate(size, level, to, weights);
        pointsAt(to).forEach((x, i) => {
          // P is the sum of Lagrange's terms, and the derivative of a term is the term times Σ 1/(x − its roots).
          const derivative = pointsAt(from).reduce((sum, own, j) => {
            const term = through(
              pointsAt(from),
              weighted.map((value, other) => (other === j ? value : 0)),
            )(x);
            return (
              sum ^
              mul(
                term,
                pointsAt(from).reduce((total, root) => (root === own ? total : total ^ inv(x ^ root)), 0),
              )
            );
          }, 0);
          expect([valueOf(i), valueOf(size + i)]).toEqual([polynomial(x), polynomial(x) ^ derivative]);
        });
      }
    },
  );
});
