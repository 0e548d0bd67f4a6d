// The kernels skip the search for few errors. Their special cases turn up once in a field's order, so these tests
// take whole families of words.

import { deepStrictEqual } from "node:assert";
import { GF, PackedBCH, ReedSolomon } from "errata";
import { describe, expect, it } from "vitest";
import { thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { BACKENDS } from "../../helpers/words.js";

/** Decodes the zero word with each list of [index, value] added, and expects zeros and the number of errors. */
function checkPatterns(code, patterns) {
  const words = new Uint8Array(patterns.length * code.n);
  patterns.forEach((pattern, i) => pattern.forEach(([index, value]) => (words[i * code.n + index] ^= value)));
  const { messages, corrections } = code.decodeMany(words);
  expect(corrections.findIndex((count, i) => count !== patterns[i].length)).toBe(-1);
  expect(Buffer.compare(messages, new Uint8Array(messages.length))).toBe(0);
}

describe("every pattern of a family is repaired", () => {
  // Cube roots are unique in GF(512), and not in GF(1024).
  it.each([
    [9, 59, 1],
    [10, 122, 5],
  ])("up to four bits in GF(2^%i)", (m, dataBytes, step) => {
    const code = new PackedBCH({ m, t: 4, dataBytes });
    const bit = (i) => [i >> 3, 0x80 >> (i & 7)];
    const [first, second] = [bit(0), bit(1)];
    for (let i = 2; i < code.bitCode.n; i += step) {
      const third = bit(i);
      const patterns = [[third], [first, third]];
      for (let j = i + 1; j < code.bitCode.n; j++)
        patterns.push([first, third, bit(j)], [first, second, third, bit(j)]);
      checkPatterns(code, patterns);
    }
  });

  it.each([2, 16, 17, 18, 33])("one byte, with %i parity bytes", (r) => {
    const code = new ReedSolomon({ n: 100, k: 100 - r, firstRoot: 200, rootStep: 7 });
    checkPatterns(
      code,
      Array.from({ length: 100 * 255 }, (_, i) => [[i % 100, 1 + Math.floor(i / 100)]]),
    );
  });
});

describe("past capacity, the kernels agree with the search of the JS back end", () => {
  // Nearly 1/t! of all remainders are within capacity. The rest have roots that repeat or lie outside the field.
  it.each(
    thinned(
      [
        [256, 250, 2, 1],
        [256, 80, 4, 3],
        [512, 500, 4, 1],
        [512, 500, 6, 1],
        [512, 500, 8, 1],
        [512, 500, 10, 1],
        [1024, 1000, 6, 1],
        [1024, 340, 6, 3],
        [1024, 1000, 8, 1],
      ],
      2,
    ),
  )("on noise in GF(%i), with n = %i, n − k = %i and step %i", (order, n, r, rootStep) => {
    const random = seeded();
    const count = 6000;
    const words = new (order > 256 ? Uint16Array : Uint8Array)(count * n);
    for (let end = n; end <= words.length; end += n) words.set(random.symbols(r, order), end - r);
    const [wasm, js] = BACKENDS.map((backend) =>
      new ReedSolomon({ n, k: n - r, field: GF(order), rootStep, backend }).decodeMany(words),
    );
    deepStrictEqual(wasm, js);
    expect(js.failures).toBeGreaterThan(0);
    expect(js.failures).toBeLessThan(count);
  });

  it.each([3, 16, 17, 18, 32, 33])("refuses one error's syndromes with any one of the %i changed", (r) => {
    const field = GF(256);
    for (const backend of BACKENDS) {
      const code = new ReedSolomon({ n: 255, k: 255 - r, backend });
      for (let changed = 1; changed <= r; changed++) {
        // The product of x − αⁱ over the other roots changes that syndrome alone, and has r terms.
        let product = [1];
        for (let i = 1; i <= r; i++) {
          if (i !== changed) product = [...product, 0].map((c, j) => c ^ field.mul(product[j - 1] ?? 0, field.exp(i)));
        }
        const word = new Uint8Array(255);
        word.set(product, 255 - r);
        word[40] = 9;
        const decoded = code.tryDecode(word);
        if (decoded) expect(code.isCodeword(decoded.codeword), `syndrome ${changed}`).toBe(true);
        expect(decoded?.positions).not.toEqual([40]);
      }
    }
  });
});
