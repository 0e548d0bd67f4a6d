import { BCH, PackedBCH } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { BACKENDS, transmit } from "../../helpers/words.js";

describe.each(["msb", "lsb"])("PackedBCH, %s first", (bitOrder) => {
  const bitsOf = (bytes) =>
    [...bytes].flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((i) => (byte >> (bitOrder === "msb" ? 7 - i : i)) & 1));

  it("has the matrices and syndromes of the bit-level code", () => {
    const code = new PackedBCH({ m: 7, t: 3, dataBytes: 5, bitOrder });
    const bits = new BCH({ n: 127, t: 3 }).shorten(106 - 40);
    expect(code.generator.equals(bits.generator)).toBe(true);
    expect(code.generatorMatrix().equals(bits.generatorMatrix())).toBe(true);
    expect(code.parityCheckMatrix().equals(bits.parityCheckMatrix())).toBe(true);
    const { received } = transmit(code, seeded(), 2);
    expect(code.syndrome(received)).toEqual(bits.syndrome(bitsOf(received).slice(0, 61)));
  });

  it.each(BACKENDS)("writes zeros where the generator is shorter than m·t bits, on %s", (backend) => {
    const code = new PackedBCH({ m: 9, t: 119, dataBytes: 2, bitOrder, backend });
    const words = code.encodeMany([1, 2, 3, 4], { out: new Uint8Array(2 * code.n).fill(255) });
    for (const [i, message] of [
      [1, 2],
      [3, 4],
    ].entries()) {
      const expected = [...code.bitCode.encode(bitsOf(message))];
      expect(8 * code.n - expected.length).toBeGreaterThan(500);
      expect(bitsOf(words.subarray(i * code.n, (i + 1) * code.n))).toEqual([
        ...expected,
        ...Array(8 * code.n - expected.length).fill(0),
      ]);
    }
  });
});
