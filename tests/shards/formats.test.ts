import { deepStrictEqual } from "node:assert";
import { GF, Matrix, Shards, UncorrectableError } from "errata";
import { describe, expect, it } from "vitest";
import { full, thinned } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { binaryField, expectShards, inBasis, losing, spoiled, stored, wideSymbol } from "../helpers/shards.js";
import { describeVectors, some, symbols } from "../helpers/vectors.js";
import { BACKENDS, ascending, rowsOf } from "../helpers/words.js";

const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i);
const bytes = binaryField(0x11d);

/** The values at 0, 1, 2, … and ∞, scaled so that the first row and the first column are ones. */
function jerasure(data, parity) {
  const rows = range(0, data + parity - 1).map((x) => range(0, data).map((j) => bytes.pow(x, j)));
  const below = [...rows.slice(data), range(0, data).map((j) => Number(j === data - 1))];
  const plain = rowsOf(new Matrix(GF(256), below).mul(new Matrix(GF(256), rows.slice(0, data)).inverse()));
  return plain.map((row) =>
    row.map((entry, j) => bytes.mul(bytes.mul(entry, plain[0][0]), bytes.inv(bytes.mul(plain[0][j], row[0])))),
  );
}

const FORMATS = {
  zfec: () => "zfec",
  "klauspost-leopard16": () => "leopard",
  "klauspost-jerasure": jerasure,
  "klauspost-par1": (data, parity) => range(0, parity).map((i) => range(0, data).map((j) => bytes.pow(j + 1, i))),
};

describeVectors("shards-formats.json", ({ cases }) => {
  it.each(some(cases))("$format $data + $parity", ({ format, data, parity, received, expected }) => {
    const all = [...received, ...expected].map((hex) => Uint8Array.from(symbols(hex)));
    for (const backend of BACKENDS) {
      const shards = new Shards({ data, parity, matrix: FORMATS[format](data, parity), backend });
      deepStrictEqual(shards.encode(all.slice(0, data)), all.slice(data));
      deepStrictEqual(shards.reconstruct(losing(all, range(0, parity))), all);
      if (parity > 1)
        deepStrictEqual(shards.repair(all.with(1, spoiled(all[1], seeded()))), { shards: all, corrupt: [1] });
    }
  });
});

/** From Leopard's LeopardFF16.cpp. */
const CANTOR = [
  0x0001, 0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012, 0x6c98, 0x10d8, 0x6a72, 0xb900, 0xfdb8, 0xfb34,
  0xff38, 0x991e,
];

/** Each count of shards that is within one of a power of two. */
const near = (...powers) => powers.flatMap((power) => [power - 1, power, power + 1]);
const pairs = (datas, parities) => datas.flatMap((data) => parities.map((parity) => [data, parity]));

describe.each(BACKENDS)("on %s", (backend) => {
  const random = seeded();

  // These reach the matrix, both transforms between blocks, and the one within a block.
  const BYTE_COUNTS = [
    [5, 3],
    [128, 128],
    [64, 192],
    [192, 64],
    [32, 100],
    [100, 100],
    [127, 129],
    [200, 56],
  ];
  it.each(thinned(BYTE_COUNTS, 3))("gives the parity that defines each matrix of %i + %i", (data, parity) => {
    const byPoints = (points) => (column) => points.slice(data).map(bytes.through(points.slice(0, data), column));
    const definitions = {
      vandermonde: byPoints(range(0, data + parity)),
      zfec: byPoints(range(0, data + parity).map((i) => i && bytes.pow(2, i - 1))),
      cauchy: (column) =>
        range(data, data + parity).map((t) =>
          column.reduce((sum, byte, s) => sum ^ bytes.mul(byte, bytes.inv(t ^ s)), 0),
        ),
    };
    for (const [matrix, define] of Object.entries(definitions)) {
      const column = stored(new Shards({ data, parity, matrix, backend }), 9001, random).map((shard) => shard[9000]);
      expect(column.slice(data)).toEqual(define(column.slice(0, data)));
    }
  });

  it.each([
    [1, 1],
    [300, 1],
    [300, 2],
    [1, 40],
    [2, 70],
    [16, 100],
    [70, 30],
    [100, 128],
    [129, 33],
  ])(
    "gives the Leopard parity of %i + %i: the values of the data's polynomial, which is zero beyond it",
    (data, parity) => {
      const all = stored(new Shards({ data, parity, matrix: "leopard", backend }), 128, random);
      const column = all.map((shard) => inBasis(CANTOR, wideSymbol(shard, 55)));
      const m = 2 ** Math.ceil(Math.log2(parity));
      const points = range(0, 2 ** Math.ceil(Math.log2(m + data))).map((i) => inBasis(CANTOR, i));
      const values = points.slice(m).map((_, i) => (i < data ? column[i] : 0));
      expect(column.slice(data)).toEqual(
        points.slice(0, parity).map(binaryField(0x1002d).through(points.slice(m), values)),
      );
    },
  );

  function checkLosses(matrix, data, parity, size) {
    const shards = new Shards({ data, parity, matrix, backend });
    const all = stored(shards, size, random);
    const start = random.below(data + 1);
    for (const lost of [parity, 1 + random.below(parity)]
      .map((count) => random.places(count, all.length))
      .concat([range(start, start + parity)])) {
      expectShards(shards.reconstruct(losing(all, lost)), all);
    }
    const lost = random.places(parity + 1, all.length);
    expectShards(shards.reconstruct(losing(all, lost.slice(1)), { dataOnly: true }), all.slice(0, data));
    expect(() => shards.reconstruct(losing(all, lost))).toThrow(`${data - 1} are present, and ${data} are needed`);
  }

  it.each(["vandermonde", "cauchy", "zfec", "leopard"])(
    "rebuilds any `parity` %s shards, and refuses one more",
    (matrix) => {
      const counts = [1, 2, ...near(4, 8, 16, 32, 64, 128), 255];
      for (const [data, parity] of thinned(pairs(counts, counts), 11)) {
        if (matrix === "leopard") checkLosses(matrix, data, parity, 64);
        else if (data + parity <= 256) checkLosses(matrix, data, parity, 1 + random.below(100));
      }
    },
  );

  // Each of the largest takes seconds, above all in JavaScript.
  const quick = (cases, onWasm, onJS) => (full ? cases : cases.slice(0, backend === "js" ? onJS : onWasm));

  it.each(quick([256, 512, 1024, 2048, 4096, 8192, 16384], 4, 2))(
    "does so around %i shards of either kind",
    (power) => {
      const counts = [
        [power - 1, power + 1],
        [power, power],
        [power + 1, power - 1],
        [power + 1, 3],
        [power - 32, 32],
        [5, power],
      ];
      for (const [data, parity] of counts) checkLosses(undefined, data, parity, 64);
    },
  );

  it.each(
    quick(
      [
        [32768, 32768],
        [32767, 32767],
        [32769, 16384],
        [65535, 1],
        [65532, 3],
        [65280, 256],
        [1, 32768],
      ],
      1,
      0,
    ),
  )("does so at the limit, with %i + %i", (data, parity) => checkLosses(undefined, data, parity, 64));

  it.runIf(full).each([
    ["leopard", 300, 40, 4160],
    ["leopard", 3, 2, 300_032],
    ["vandermonde", 90, 70, 9001],
  ])("does so for %s %i + %i in several strips", checkLosses);

  it.each(
    thinned(
      [
        [3, 4, 2, 64],
        [20, 15, 6, 65536 + 128],
        [600, 600, 300, 256],
        [20000, 70, 35, 64],
      ],
      2,
    ),
  )("finds corrupt Leopard shards among %i + %i, up to %i", (data, parity, errors, size) => {
    const shards = new Shards({ data, parity, matrix: "leopard", backend });
    const all = stored(shards, size, random);
    expect(shards.verify(all)).toBe(true);
    // The first parity shard has the point 0.
    const chosen = [data, ...random.places(parity - errors + 1, all.length).filter((i) => i !== data)];
    const given = losing(all, chosen.slice(errors, parity - errors));
    for (const i of chosen.slice(0, errors)) given[i] = i % 3 ? spoiled(all[i], random) : random.symbols(size, 256);
    const repaired = shards.repair(given);
    expectShards(repaired.shards, all);
    expect(repaired.corrupt).toEqual(ascending(chosen.slice(0, errors)));
    const extra = chosen[parity - errors];
    given[extra] = spoiled(all[extra], random);
    expect(() => shards.repair(given)).toThrow(UncorrectableError);
    expect(shards.verify(all.with(extra, given[extra]))).toBe(false);
  });

  it("finds a corrupt shard for every pair of wrong bytes, though some cancel in a sum of columns", () => {
    const shards = new Shards({ data: 2, parity: 2, backend });
    const all = stored(shards, 2, random);
    for (let error = 1; error < 256; error++) {
      deepStrictEqual(shards.repair(all.with(0, Uint8Array.of(all[0][0] ^ 1, all[0][1] ^ error))), {
        shards: all,
        corrupt: [0],
      });
    }
  });
});

it("takes Leopard by default above 256 shards, pads to 64 bytes, and says so in its JSON", () => {
  expect(new Shards({ data: 200, parity: 56 }).matrix).toBe("vandermonde");
  const shards = new Shards({ data: 200, parity: 57 });
  expect(JSON.stringify(shards)).toBe('{"data":200,"parity":57,"matrix":"leopard"}');
  expect([0, 1, 12800, 12801].map((length) => shards.split(new Uint8Array(length))[199].length)).toEqual([
    0, 64, 64, 128,
  ]);
  expect(shards.encode(shards.split([]))).toEqual(new Array(57).fill(new Uint8Array(0)));
});
