import { GF, ReedSolomon } from "errata";
import { describe, expect, it } from "vitest";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";
import { BACKENDS, highestFirst } from "../../helpers/words.js";

describeVectors("rs-libfec.json", ({ standards, sweep, ccsdsDualBasis }) => {
  const toConventional = symbols(ccsdsDualBasis.toConventionalTable);

  describe.each(BACKENDS)("%s", (backend) => {
    it.each([...some(standards), ...some(sweep)])("$name", (known) => {
      const { n, k, m, poly, firstRoot, rootStep } = known;
      const code = new ReedSolomon({ n, k, field: GF(2 ** m, { modulus: poly }), firstRoot, rootStep, backend });
      const read = (value) =>
        symbols(value).map((symbol) => (known.basis === "dual" ? toConventional[symbol] : symbol));
      expect(highestFirst(code.generator)).toEqual(known.generator);

      for (const { data, parity } of some(known.encode)) {
        expect([...code.encode(read(data))]).toEqual([...read(data), ...read(parity)]);
      }
      for (const { received, erasures, corrected, positions } of some(known.decode)) {
        const decoded = code.tryDecode(read(received), { erasures });
        expect(decoded ? [...decoded.codeword] : null).toEqual(corrected && read(corrected));
        expect(decoded?.positions ?? null).toEqual(positions);
      }
    });
  });
});
