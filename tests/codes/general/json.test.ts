import { BCH, GF, PackedBCH, ReedSolomon, codeFromJSON } from "errata";
import { expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { transmit } from "../../helpers/words.js";

it.each([
  [() => new ReedSolomon({ n: 40, k: 30, field: GF(256, { modulus: 0x11b, primitiveElement: 5 }), rootStep: 7 })],
  [() => new ReedSolomon({ n: 40, k: 30, field: GF(929), firstRoot: 0 }).shorten(3)],
  [() => new BCH({ n: 63, t: 3, firstRoot: 0, field: GF(64, { modulus: 0x5b }) }).shorten(7).shorten(2)],
  [() => new BCH({ n: 15, t: 2, alphabet: GF(4), subfieldGenerator: 7 })],
  [() => new PackedBCH({ m: 5, t: 4, dataBytes: 1, bitOrder: "lsb", modulus: 41 })],
  [() => new PackedBCH({ m: 13, t: 4, dataBytes: 512 }).shorten(12)],
])("JSON brings back code %#", (create) => {
  const code = create();
  const copy = codeFromJSON(JSON.parse(JSON.stringify(code)), { backend: "js" });
  expect([copy.constructor, copy.n, copy.k, copy.t, copy.backend]).toEqual([
    code.constructor,
    code.n,
    code.k,
    code.t,
    "js",
  ]);
  const { received, codeword } = transmit(code, seeded(), code.t);
  expect(copy.decode(received).codeword).toEqual(codeword);
});

it("states every default, so that stored JSON does not depend on them", () => {
  const gf2 = { order: 2, modulus: 3, primitiveElement: 1 };
  const gf256 = { order: 256, modulus: 0x11d, primitiveElement: 2 };
  const roots = { field: gf256, firstRoot: 1, rootStep: 1 };
  expect(new ReedSolomon({ n: 204, k: 188 }).toJSON()).toEqual({ type: "ReedSolomon", n: 204, k: 188, ...roots });
  expect(new BCH({ n: 255, t: 6 }).shorten(5).toJSON()).toEqual({
    ...{ type: "BCH", n: 255, k: 207, shortenedBy: 5, alphabet: gf2, subfieldGenerator: 1 },
    ...roots,
  });
  expect(new PackedBCH({ m: 13, t: 8, dataBytes: 512 }).toJSON()).toEqual({
    ...{ type: "PackedBCH", m: 13, t: 8, dataBytes: 512 },
    ...{ modulus: 0x201b, bitOrder: "msb", inverted: false },
  });
});
