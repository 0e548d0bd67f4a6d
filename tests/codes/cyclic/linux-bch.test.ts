import { PackedBCH } from "errata";
import { describe, expect, it } from "vitest";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

describeVectors("bch-linux.json", ({ codes, defaultPolynomials, nandErasedPage }) => {
  it("has Linux's default polynomials", () => {
    for (const [m, modulus] of some(Object.entries(defaultPolynomials))) {
      expect(new PackedBCH({ m: Number(m), t: 1, dataBytes: 1 }).toJSON().modulus).toBe(modulus);
    }
  });

  describe.each(BACKENDS)("%s", (backend) => {
    it.each(some(codes))("m = $m, t = $t, swapBits = $swapBits", (known) => {
      const { m, t, dataBytes, poly: modulus, swapBits } = known;
      const code = new PackedBCH({ m, t, dataBytes, modulus, bitOrder: swapBits ? "lsb" : "msb", backend });
      expect([code.k, code.n - code.k, code.generator.degree]).toEqual([dataBytes, known.eccBytes, known.eccBits]);

      const words = some(known.encode).map(({ data, ecc }) => symbols(data + ecc));
      for (const word of words) expect([...code.encode(word.slice(0, dataBytes))]).toEqual(word);
      for (const { base, flippedStreamBits, errloc, receivedEcc } of some(known.decode)) {
        const received = [...words[base]];
        for (const bit of flippedStreamBits) received[bit >> 3] ^= swapBits ? 1 << (bit & 7) : 0x80 >> (bit & 7);
        expect(received.slice(dataBytes)).toEqual(symbols(receivedEcc));
        const decoded = code.tryDecode(received);
        expect(decoded?.positions ?? null).toEqual(errloc);
        if (decoded) expect([...decoded.codeword]).toEqual(words[base]);
      }
    });

    it("gives the ECC of an erased NAND page", () => {
      const { m, t, dataBytes, poly: modulus, xorMask } = nandErasedPage;
      const word = new PackedBCH({ m, t, dataBytes, modulus, backend }).encode(Array(dataBytes).fill(0xff));
      expect([...word.subarray(dataBytes)]).toEqual(symbols(xorMask).map((byte) => byte ^ 0xff));
    });
  });
});
