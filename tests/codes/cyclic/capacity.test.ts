import { deepStrictEqual } from "node:assert";
import { BCH, GF, PackedBCH, ReedSolomon } from "errata";
import { describe, expect, it } from "vitest";
import { thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { slowField } from "../../helpers/reference.js";
import { BACKENDS, transmit } from "../../helpers/words.js";

/** Tries every (errors, erasures) pair within capacity, and one erasure more than it. */
function checkEveryPair(code, seed) {
  const random = seeded(seed);
  const d = code.designDistance;
  for (let s = 0; s < d; s++) {
    for (let e = 0; 2 * e + s < d; e++) {
      const { message, codeword, received, erasures, changed } = transmit(code, random, e, s);
      deepStrictEqual(
        code.tryDecode(received, { erasures }),
        { message, codeword, positions: changed },
        `e ${e}, s ${s}`,
      );
    }
  }
  const { codeword, erasures } = transmit(code, random, 0, d);
  expect(code.tryDecode(codeword, { erasures })).toBeUndefined();
}

describe.each(BACKENDS)("every pair of errors and erasures within capacity, on %s", (backend) => {
  it.each(
    thinned(
      Array.from({ length: 15 }, (_, i) => i + 2),
      3,
    ),
  )("Reed–Solomon over GF(2^%i)", (m) => {
    const field = GF(2 ** m);
    const longest = Math.min(field.order - 1, 700);
    for (const r of [1, 2, 5, 16, 17, 33].filter((parity) => parity < longest)) {
      for (const n of new Set([longest, Math.ceil((longest + r + 1) / 2), r + 1])) {
        const [firstRoot, rootStep] = [(n * r) % field.order, n & 1 ? 1 : field.order - 2];
        const code = new ReedSolomon({ n, k: n - r, field, firstRoot, rootStep, backend });
        expect(code.designDistance).toBe(r + 1);
        checkEveryPair(code, n);
      }
    }
  });

  it.each(
    thinned(
      [
        [255, 223, 256, 1],
        [255, 190, 256, 7],
        [130, 1, 256, 1],
        [51, 31, 256, 5],
        [93, 50, 1024, 11],
        [257, 240, 65536, 255],
      ],
      2,
    ),
  )("RS(%i,%i) over GF(%i) with root step %i", (n, k, order, rootStep) => {
    const field = GF(order);
    const code = new ReedSolomon({ n, k, field, firstRoot: 3, rootStep, backend });
    const slow = slowField(field);
    const { codeword } = transmit(code, seeded(), 0);
    for (const i of [0, n - k - 1]) expect(slow.evaluate(codeword, slow.pow(2, rootStep * (3 + i)))).toBe(0);
    checkEveryPair(code, n);
  });

  it("Reed–Solomon over a modulus that is not primitive", () => {
    checkEveryPair(new ReedSolomon({ n: 200, k: 180, field: GF(256, { modulus: 0x11b }), backend }), 1);
  });

  it.each([
    [{ n: 3, t: 1 }, 0],
    [{ n: 31, t: 5 }, 3],
    [{ n: 63, t: 4, firstRoot: 0 }, 0],
    [{ n: 255, t: 18 }, 100],
    [{ n: 255, t: 4, firstRoot: 40, rootStep: 7 }, 1],
    [{ n: 511, t: 9 }, 0],
    [{ n: 1023, t: 6, firstRoot: 0 }, 500],
    [{ n: 89, t: 2 }, 0],
    [{ n: 4369, t: 4 }, 17],
    [{ n: 65535, t: 12 }, 64000],
    [{ n: 63, t: 5, alphabet: GF(4) }, 5],
    [{ n: 273, t: 4, alphabet: GF(16) }, 0],
    [{ n: 257, t: 3, alphabet: GF(256) }, 0],
  ])("BCH %j shortened by %i", (options, count) => {
    checkEveryPair(new BCH({ ...options, backend }).shorten(count), count);
  });

  describe.each(["msb", "lsb"])("%s first", (bitOrder) => {
    it.each([
      [4, 1, 1],
      [5, 4, 1],
      [6, 7, 3],
      [8, 10, 22],
      [8, 31, 5],
      [9, 3, 33],
      [13, 8, 512],
      [14, 17, 100],
      [16, 4, 3000],
    ])("PackedBCH with m = %i, t = %i and %i bytes", (m, t, dataBytes) => {
      checkEveryPair(new PackedBCH({ m, t, dataBytes, bitOrder, backend }), m);
    });
  });
});

describe("every pair within capacity, in odd characteristic", () => {
  it.each([
    [() => new ReedSolomon({ n: 2, k: 1, field: GF(3) })],
    [() => new ReedSolomon({ n: 112, k: 91, field: GF(929) })],
    [() => new ReedSolomon({ n: 70, k: 50, field: GF(81), firstRoot: 0, rootStep: 7 })],
    [() => new BCH({ n: 80, t: 7, alphabet: GF(3) }).shorten(4)],
    [() => new BCH({ n: 80, t: 4, alphabet: GF(9), firstRoot: 5 })],
  ])("code %#", (create) => {
    expect(create().backend).toBe(create().alphabet.order === 929 ? "wasm" : "js");
    checkEveryPair(create(), 1);
  });
});
