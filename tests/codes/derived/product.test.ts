import * as errata from "errata";
import { describe, expect, it } from "vitest";
import { full } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";

const { BCH, GF, ReedSolomon, decodeIteratively, hammingCode, productCode } = errata;
const random = seeded();

it.runIf(full)("has rows of the first code and columns of the second", () => {
  const [rowCode, columnCode] = [new BCH({ n: 15, k: 7 }), hammingCode(3)];
  const code = productCode(rowCode, columnCode);
  const message = random.symbols(28, 2);
  const word = code.encode(message);
  expect([code.n, code.k, code.designDistance, errata.minimumDistance(code)]).toEqual([105, 28, 15, 15]);
  for (let i = 0; i < 4; i++)
    expect(word.subarray(15 * i, 15 * i + 15)).toEqual(rowCode.encode(message.subarray(7 * i, 7 * i + 7)));
  for (let j = 0; j < 15; j++) expect(columnCode.isCodeword(word.filter((_, i) => i % 15 === j))).toBe(true);
});

it("repairs a square of four errors, on which iteration alone goes wrong, wherever it lies", () => {
  const code = productCode(hammingCode(3), hammingCode(3));
  const pairs = [0, 1, 2, 3, 4, 5, 6].flatMap((b) => Array.from({ length: b }, (_, a) => [a, b]));
  for (const rows of pairs) {
    for (const columns of pairs) {
      const positions = rows.flatMap((i) => columns.map((j) => 7 * i + j));
      const word = Array.from({ length: 49 }, (_, i) => Number(positions.includes(i)));
      expect([code.decode(word).positions, decodeIteratively(code, word).positions]).toEqual([positions, positions]);
    }
  }
});

it("keeps its guarantee where errors and erasures crowd into a few rows and columns, and refuses one more", () => {
  const code = productCode(
    new ReedSolomon({ n: 7, k: 3, field: GF(8) }),
    new ReedSolomon({ n: 6, k: 3, field: GF(8) }),
  );
  for (let trial = 0; trial < 3000; trial++) {
    const codeword = code.encode(random.symbols(9, 8));
    const errors = random.below(10);
    const weight = 19 + (trial % 2);
    // Five rows of four columns.
    const places = random.places(weight - errors, 20).map((i) => 7 * (i >> 2) + (i & 3));
    const word = codeword.map((symbol, i) => (places.includes(i) ? symbol ^ (1 + random.below(7)) : symbol));
    const decoded = code.tryDecode(word, { erasures: places.slice(errors) });
    if (weight < 20) expect(decoded?.codeword).toEqual(codeword);
    else expect(decoded).toBeUndefined();
  }
});

it("iterates far past the guarantee, with erasures, and leaves the word as it was", () => {
  const rs = new ReedSolomon({ n: 30, k: 26 });
  const code = productCode(rs, rs);
  const message = random.symbols(code.k, 256);
  const places = random.places(70, code.n);
  const word = code.encode(message).map((symbol, i) => (places.includes(i) ? symbol ^ 77 : symbol));
  const options = { erasures: places.slice(40) };
  const before = word.slice();
  expect(decodeIteratively(code, word, options)).toMatchObject({
    message,
    positions: places.toSorted((a, b) => a - b),
  });
  expect([code.tryDecode(word, options), word]).toEqual([undefined, before]);
  expect(() => decodeIteratively(code, random.symbols(code.n, 256))).toThrow(errata.UncorrectableError);
});

describe("refusals", () => {
  const long = new BCH({ n: 2047, t: 1 });
  itRefuses([
    [() => productCode(hammingCode(3), new ReedSolomon({ n: 7, k: 3 })), RangeError, "columnCode must be over GF(2)"],
    [() => productCode(long, long), RangeError, "the length of a product code must be an integer from 1 to 1048576"],
    [() => decodeIteratively(long, []), TypeError, "code must be a code made by productCode"],
  ]);
});
