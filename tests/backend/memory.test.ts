import { deepStrictEqual } from "node:assert";
import { BCH, GF, PackedBCH, ReedSolomon, codeFromJSON } from "errata";
import { describe, expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { run } from "../helpers/run.js";
import { BACKENDS, transmit } from "../helpers/words.js";

function checkRepair(code, { received, erasures, codeword, changed }) {
  const decoded = code.decode(received, { erasures });
  deepStrictEqual([decoded.codeword, decoded.positions], [codeword, changed]);
}

describe.each(BACKENDS)("the table cache, on %s", (backend) => {
  it("keeps every codec right while their tables evict each other", () => {
    const random = seeded();
    // Several times what either cache holds.
    const cases = Array.from({ length: 500 }, (_, i) => {
      const field = GF(i % 5 ? 256 : 2 ** (9 + (i % 8)));
      const code = new ReedSolomon({ n: 200, k: 190 - (i % 120), field, firstRoot: i % 256, backend });
      return [code, transmit(code, random, 3, 2)];
    });
    for (let i = 0; i < 1200; i++) checkRepair(...cases[random.below(cases.length)]);
  });
});

const ALIVE = 10_000;

it.runIf(full).each(["codecs", "others", "crcs", "shards"])(
  `keeps ${ALIVE} distinct %s right, in under 200 MB`,
  async (kind) => {
    // The child of a small shell, as a process inherits its parent's peak.
    const script = `"$0" tests/backend/many-codecs.js ${kind} ${ALIVE}; exit`;
    const { alive, uses, peakBytes } = JSON.parse(await run("sh", ["-c", script, process.execPath]));
    expect([alive, uses]).toEqual([ALIVE, 2 * ALIVE]);
    expect(peakBytes).toBeLessThan(200e6);
  },
);

describe("the largest codes", () => {
  it.each([
    ["the longest word", () => new ReedSolomon({ n: 65535, k: 65515 }), 7, 6],
    ["the longest binary word", () => new BCH({ n: 65535, t: 12 }), 12, 0],
    ["the longest packed word", () => new PackedBCH({ m: 16, t: 3, dataBytes: 8185 }), 2, 2],
    ["the most parity in bytes", () => new ReedSolomon({ n: 255, k: 1 }), 127, 0],
    ["the most erasures in bytes", () => new ReedSolomon({ n: 255, k: 1 }), 0, 254],
    ["the widest remainder with byte tables", () => new ReedSolomon({ n: 300, k: 44 }), 100, 56],
    ["a remainder too wide for byte tables", () => new ReedSolomon({ n: 1000, k: 743 }), 100, 57],
    ["a binary remainder too wide for byte tables", () => new BCH({ n: 8191, t: 400 }).shorten(3), 400, 0],
    ["a packed remainder too wide for byte tables", () => new PackedBCH({ m: 13, t: 400, dataBytes: 301 }), 300, 200],
    ["a locator too long for the stored cycles", () => new ReedSolomon({ n: 2000, k: 1800, field: GF(65536) }), 100, 0],
    ["a remainder too wide for any JS table", () => new ReedSolomon({ n: 4200, k: 100 }), 30, 3],
  ])("%s", (_, create, errors, erasures) => {
    const code = create();
    expect(code.backend).toBe("wasm");
    const sent = transmit(code, seeded(), errors, erasures);
    checkRepair(code, sent);
    checkRepair(codeFromJSON(code.toJSON(), { backend: "js" }), sent);
  });

  it("has room for the most parity that any code has", () => {
    // With every non-zero element but 1 as a root, the codewords are the constant words.
    const code = new ReedSolomon({ n: 65535, k: 1 });
    const word = code.encode([12345]);
    deepStrictEqual(word, new Uint16Array(65535).fill(12345));
    word[65000] = 0;
    expect(code.decode(word).positions).toEqual([65000]);
  });
});
