import { deepStrictEqual } from "node:assert";
import { BCH, GF, PackedBCH, ReedSolomon, codeFromJSON } from "errata";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { BACKENDS, concat, flagsOf, lengthOf, orderOf, transmit } from "../helpers/words.js";

const between = (min, max) => fc.integer({ min, max });

/** Parameters that name no code are dropped. */
const existing = (arbitrary, create) =>
  arbitrary
    .map((parameters) => {
      try {
        return create(parameters).toJSON();
      } catch (error) {
        if (error instanceof RangeError) return undefined;
        throw error;
      }
    })
    .filter(Boolean);

const reedSolomon = existing(
  fc.tuple(between(2, 16), fc.nat(), fc.nat(), fc.nat(), fc.nat()),
  ([m, a, b, firstRoot, step]) => {
    const field = GF(2 ** m);
    const n = 2 + (a % Math.min(field.order - 2, 600));
    const k = n - 1 - (b % Math.min(n - 1, 90));
    return new ReedSolomon({ n, k, field, firstRoot: firstRoot % field.order, rootStep: step % field.order });
  },
);

const bch = existing(
  fc.tuple(
    fc.constantFrom(3, 7, 15, 17, 21, 23, 31, 45, 63, 65, 85, 127, 255, 257, 341, 511, 1023, 4095),
    between(1, 14),
    fc.oneof(fc.constant(1), between(0, 60)),
    fc.constantFrom(2, 2, 2, 4, 8, 16),
    fc.nat(),
  ),
  ([n, t, firstRoot, q, count]) => {
    const code = new BCH({ n, t, firstRoot, alphabet: GF(q) });
    return code.shorten(count % code.k);
  },
);

const packedBch = existing(
  fc.tuple(between(4, 16), between(1, 30), between(1, 300), fc.constantFrom("msb", "lsb")),
  ([m, t, dataBytes, bitOrder]) => new PackedBCH({ m, t, dataBytes: 1 + (dataBytes % 2 ** (m - 4)), bitOrder }),
);

/** From a clean word to pure noise, mostly near the code's capacity. */
function anyWord(code, random) {
  const length = lengthOf(code);
  const s = random.below(2) ? 0 : random.below(Math.min(length, code.designDistance) + 1);
  const e = Math.min(length - s, random.below(Math.max(0, (code.designDistance - s) >> 1) + 3));
  const { received, erasures } = transmit(code, random, e, s);
  return { received: random.below(8) ? received : random.symbols(code.n, orderOf(code)), erasures };
}

describe("Wasm equals JS on arbitrary words", () => {
  it.each(Object.entries({ reedSolomon, bch, packedBch }))("%s", (_, codes) => {
    const property = fc.property(codes, fc.nat(), (json, seed) => {
      const [wasm, js] = BACKENDS.map((backend) => codeFromJSON(json, { backend }));
      const random = seeded(seed);
      for (let i = 0; i < 12; i++) {
        const { received, erasures } = anyWord(js, random);
        const message = received.subarray(0, js.k);
        deepStrictEqual(wasm.encode(message), js.encode(message));
        deepStrictEqual(wasm.isCodeword(received), js.isCodeword(received));
        deepStrictEqual(wasm.tryDecode(received, { erasures }), js.tryDecode(received, { erasures }));
      }
    });
    fc.assert(property, { numRuns: full ? 400 : 100 });
  });
});

describe.each(BACKENDS)("a batch equals single calls, on %s", (backend) => {
  it.each([
    [() => new ReedSolomon({ n: 255, k: 223, backend })],
    [() => new ReedSolomon({ n: 5, k: 2, field: GF(8), backend })],
    [() => new ReedSolomon({ n: 544, k: 514, backend })],
    [() => new ReedSolomon({ n: 9000, k: 8995, backend })],
    [() => new BCH({ n: 127, t: 4, backend }).shorten(2)],
    [() => new PackedBCH({ m: 13, t: 4, dataBytes: 512, backend })],
  ])("code %#", (create) => {
    const code = create();
    // The kernels take 32 words as a group, and the facade 32 KiB or 4096 words as a piece.
    const piece = Math.min(4096, Math.floor(32768 / (code.n * (orderOf(code) > 256 ? 2 : 1))));
    const counts = fc.tuple(fc.constantFrom(32, piece, 2 * piece), between(-1, 1)).map(([a, b]) => Math.max(1, a + b));
    const examples = [piece - 1, piece, piece + 1].filter(Boolean).map((count) => [count, count, true]);

    const property = fc.property(counts, fc.nat(), fc.boolean(), (count, seed, useFlags) => {
      const random = seeded(seed);
      const words = Array.from({ length: count }, () => anyWord(code, random));
      const singles = words.map(({ received, erasures }) => code.tryDecode(received, useFlags ? { erasures } : {}));
      const messages = singles.map((decoded, i) => decoded?.message ?? words[i].received.slice(0, code.k));
      const erased = useFlags
        ? flagsOf(
            code,
            words.map(({ erasures }) => erasures),
          )
        : undefined;
      deepStrictEqual(code.decodeMany(concat(words.map(({ received }) => received)), { erased }), {
        messages: concat(messages),
        corrections: Int32Array.from(singles, (decoded) => decoded?.positions.length ?? -1),
        failures: singles.filter((decoded) => !decoded).length,
      });
      deepStrictEqual(code.encodeMany(concat(messages)), concat(messages.map((message) => code.encode(message))));
    });
    fc.assert(property, { numRuns: 8, examples });
    expect(code.backend).toBe(backend);
  });
});
