import { deepStrictEqual } from "node:assert";
import { GF, Matrix, Shards, UncorrectableError } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../helpers/random.js";
import { allWords } from "../helpers/reference.js";
import { itRefuses } from "../helpers/refusals.js";
import { describeVectors, some, symbols } from "../helpers/vectors.js";
import { BACKENDS, ascending, rowsOf } from "../helpers/words.js";

const MATRICES = { backblaze: "vandermonde", isalCauchy1: "cauchy" };

describeVectors("shards.json", ({ cases, matrixInverses }) => {
  it.each(some(cases.filter(({ construction }) => MATRICES[construction])))(
    "$construction $dataShards + $parityShards",
    (known) => {
      for (const backend of BACKENDS) {
        const shards = new Shards({
          data: known.dataShards,
          parity: known.parityShards,
          matrix: MATRICES[known.construction],
          backend,
        });
        const all = [...known.data, ...known.parity].map((hex) => Uint8Array.from(symbols(hex)));
        deepStrictEqual(shards.encode(all.slice(0, shards.data)), all.slice(shards.data));
        deepStrictEqual(shards.reconstruct(all.map((shard, i) => (i < shards.parity ? null : shard))), all);
      }
    },
  );

  it("inverts the matrices", () => {
    for (const { matrix, inverse } of some(matrixInverses))
      expect(rowsOf(new Matrix(GF(256), matrix).inverse())).toEqual(inverse);
  });
});

describe.each(BACKENDS.flatMap((backend) => ["vandermonde", "cauchy", "zfec"].map((matrix) => [backend, matrix])))(
  "on %s, %s",
  (backend, matrix) => {
    const random = seeded();
    function store(data, parity, size) {
      const shards = new Shards({ data, parity, matrix, backend });
      const parts = Array.from({ length: data }, () => random.symbols(size, 256));
      return [shards, [...parts, ...shards.encode(parts)]];
    }
    const spoil = (shard, at = random.below(shard.length)) => shard.with(at, shard[at] ^ (1 + random.below(255)));

    it("repairs exactly the mixes of lost and corrupt shards that it can, one after another", () => {
      const [shards, all] = store(3, 4, 21);
      for (const states of allWords(7, 3)) {
        const [lost, corrupt] = [1, 2].map((state) => [...states.keys()].filter((i) => states[i] === state));
        const given = all.map((shard, i) => [shard, null, spoil(shard, 3 * i)][states[i]]);
        expect(shards.verify(given)).toBe(!lost.length && !corrupt.length);
        if (2 * corrupt.length + lost.length <= 4) deepStrictEqual(shards.repair(given), { shards: all, corrupt });
        // With four lost nothing is left to check with.
        else if (lost.length !== 4) expect(() => shards.repair(given)).toThrow(UncorrectableError);
        if (!corrupt.length && lost.length <= 4) deepStrictEqual(shards.reconstruct(given), all);
      }
    });

    it.each([
      [10, 4, 140000],
      [1, 255, 17],
      [128, 128, 33],
      [255, 1, 4000],
      [5, 7, 3968],
    ])("repairs %i + %i shards of %i bytes", (data, parity, size) => {
      const [shards, all] = store(data, parity, size);
      const errors = Math.min(parity >> 1, 3);
      const chosen = random.places(parity - errors, data + parity);
      const given = all.map((shard, i) => (chosen.includes(i) ? null : shard));
      // One is noise throughout, and the others are wrong in their last byte alone.
      chosen.slice(0, errors).forEach((i, j) => (given[i] = j ? spoil(all[i], size - 1) : random.symbols(size, 256)));
      deepStrictEqual(shards.repair(given), { shards: all, corrupt: ascending(chosen.slice(0, errors)) });
    });

    it("trusts an altered shard in reconstruct, which verify finds", () => {
      const [shards, all] = store(4, 1, 9);
      const given = all.with(2, spoil(all[2]));
      expect([shards.reconstruct(given), shards.verify(given)]).toEqual([given, false]);
      expect(() => shards.repair(given)).toThrow("more than 0 are corrupt");
    });

    it.each([[[]], [[7]], [[1, 2, 3, 0, 0]], [[0, 0, 0, 0, 0, 0, 0, 0]]])("splits and joins %j", (bytes) => {
      const shards = new Shards({ data: 4, parity: 2, matrix, backend });
      const parts = shards.split(bytes);
      const out = [0, 1].map(() => new Uint8Array(parts[0].length).fill(9));
      expect(shards.encode(parts, { out })).toBe(out);
      expect([...shards.join(parts, bytes.length)]).toEqual(bytes);
      expect([...shards.join([null, null, ...parts.slice(2), ...out], bytes.length)]).toEqual(bytes);
    });
  },
);

describe("the arrays of a call", () => {
  const random = seeded();
  const shards = new Shards({ data: 3, parity: 2 });
  const data = shards.split(random.symbols(12, 256));
  const all = [...data, ...shards.encode(data)];

  it("takes an empty shard among others as lost", () => {
    const given = [new Uint8Array(0), all[1], all[2], [], all[4]];
    deepStrictEqual(shards.reconstruct(given), all);
    deepStrictEqual(shards.repair(given), { shards: all, corrupt: [] });
    expect([shards.verify(given), ...shards.join(given, 4)]).toEqual([false, ...all[0]]);
    expect(() => shards.reconstruct(given.with(1, []))).toThrow("2 are present, and 3 are needed");
  });

  it("rebuilds into as much of out as it needs, and the data alone if asked", () => {
    const given = [all[0], null, all[2], null, all[4]];
    const out = [0, 1, 2].map(() => new Uint8Array(4).fill(9));
    const rebuilt = shards.reconstruct(given, { out, dataOnly: true });
    deepStrictEqual([rebuilt, [...out[1]]], [data, [9, 9, 9, 9]]);
    expect(rebuilt[1]).toBe(out[0]);
    expect(shards.reconstruct(given, { out })[3]).toBe(out[1]);
    deepStrictEqual([out[1], [...out[2]], given[1]], [all[3], [9, 9, 9, 9], null]);
  });

  it("refuses exactly the inputs that reach into an output which starts its buffer", () => {
    const memory = random.symbols(12, 256);
    const before = memory.slice();
    for (let start = 0; start < 4; start++) {
      const out = [new Uint8Array(4), memory.subarray(0, 4)];
      const given = data.with(1, memory.subarray(start, start + 4));
      expect(() => shards.encode(given, { out })).toThrow(
        `out[1] must not overlap dataShards[1], but they share ${4 - start}`,
      );
      deepStrictEqual(memory, before);
    }
    const whole = data[1].slice();
    expect(() => shards.encode(data.with(1, whole.subarray()), { out: [whole, all[4].slice()] })).toThrow(
      "must not overlap",
    );
    deepStrictEqual(whole, data[1]);
    memory.set(data[1], 4);
    const out = [new Uint8Array(4), memory.subarray(0, 4)];
    deepStrictEqual(shards.encode(data.with(1, memory.subarray(4, 8)), { out }), all.slice(3));
  });

  it("still serves as a callback", () => {
    deepStrictEqual([all, all.with(0, null)].map(shards.reconstruct, shards), [all, all]);
  });

  it.each([ArrayBuffer, SharedArrayBuffer])("refuses exactly the outputs that overlap, in one %o", (Memory) => {
    const memory = new Memory(40);
    for (let trial = 0; trial < 2000; trial++) {
      const starts = all.map(() => random.below(37));
      // A clone of shared memory is another object on the same bytes.
      const views = starts.map(
        (start) => new Uint8Array(Memory === ArrayBuffer ? memory : structuredClone(memory), start, 4),
      );
      const before = random.symbols(40, 256);
      new Uint8Array(memory).set(before);
      const encode = () => shards.encode(views.slice(0, 3), { out: views.slice(3) });
      if ([3, 4].some((i) => starts.some((start, j) => j < i && Math.abs(start - starts[i]) < 4))) {
        expect(encode).toThrow("must not overlap");
        deepStrictEqual([...new Uint8Array(memory)], [...before]);
      } else {
        deepStrictEqual(
          encode().map((one) => [...one]),
          shards.encode(views.slice(0, 3)).map((one) => [...one]),
        );
      }
    }
  });
});

describe("refusals", () => {
  const shards = new Shards({ data: 2, parity: 2 });
  const [a, b] = [Uint8Array.of(1, 2), Uint8Array.of(3, 4)];
  const spare = new Uint8Array(2);
  itRefuses([
    [
      () => new Shards({ data: 200, parity: 57, matrix: "vandermonde" }),
      RangeError,
      "from 1 to 56 with 200 data shards, got 57",
    ],
    [
      () => new Shards({ data: 256, parity: 1, matrix: "zfec" }),
      RangeError,
      "data must be an integer from 1 to 255, got 256",
    ],
    [() => new Shards({ data: 32769, parity: 16385 }), RangeError, "from 1 to 16384 with 32769 data shards, got 16385"],
    [
      () => new Shards({ data: 2, parity: 2, matrix: 1 }),
      TypeError,
      "matrix must be a name or an array of rows, got 1",
    ],
    [
      () => new Shards({ data: 2, parity: 2, matrix: [a] }),
      RangeError,
      "matrix must have 2 rows, one for each parity shard, got 1",
    ],
    [() => new Shards({ data: 2, parity: 2, matrix: [a, [1]] }), RangeError, "matrix[1] must have 2 bytes"],
    [
      () => new Shards({ data: 2, parity: 2, matrix: [a, [1, 256]] }),
      RangeError,
      "matrix[1][1] must be an integer from 0 to 255",
    ],
    [
      () => new Shards({ data: 2, parity: 2, matrix: "leopard" }).encode([a, b]),
      RangeError,
      "dataShards[0] must have a multiple of 64 bytes",
    ],
    [() => shards.encode([a, []]), RangeError, "dataShards[1] must have 2 bytes, like the shards before it, got 0"],
    [() => shards.reconstruct([[], a, [1], b]), RangeError, "allShards[2] must have 2 bytes"],
    [() => shards.reconstruct([null, a, null, b], { out: [spare] }), RangeError, "out must have at least 2 shards"],
    [() => shards.reconstruct([null, a, a, b], { out: [b] }), RangeError, "out[0] must not overlap allShards[3]"],
    [() => shards.reconstruct([null, a, a, b], { out: [new Uint8Array(3)] }), RangeError, "out[0] must have 2 symbols"],
    [() => shards.reconstruct([null, a, a, b], { dataOnly: 1 }), TypeError, "dataOnly must be true or false"],
    [() => shards.reconstruct([null, a, a, b], { data: true }), TypeError, 'reconstruct has no option "data"'],
    [() => new Shards({ data: 2, parity: 2, matrix: "rs" }), RangeError, "matrix must be"],
    [() => shards.encode([a]), RangeError, "dataShards must have 2 shards, got 1"],
    [() => shards.encode([a, [1]]), RangeError, "dataShards[1] must have 2 bytes"],
    [() => shards.encode([a, null]), TypeError, "dataShards[1] must be"],
    [() => shards.encode([a, b], { out: [spare, b] }), RangeError, "out[1] must not overlap dataShards[1]"],
    [() => shards.encode([a, b], { out: [spare, spare] }), RangeError, "out[1] must not overlap out[0]"],
    [() => shards.encode([a, b], { out: [spare, undefined] }), TypeError, "out[1] must be"],
    [() => shards.reconstruct([a, null, null, null]), UncorrectableError, "1 are present, and 2 are needed"],
    [() => shards.join([a, b], 5), RangeError, "length must be an integer from 0 to 4"],
    [() => shards.join([a, b]), TypeError, "length must be a number"],
  ]);
});
