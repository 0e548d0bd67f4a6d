import { deepStrictEqual } from "node:assert";
import { GF, Matrix, Shards, UncorrectableError } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../helpers/random.js";
import { allWords } from "../helpers/reference.js";
import { binaryField, expectShards, losing, spoiled, stored } from "../helpers/shards.js";
import { BACKENDS, ascending } from "../helpers/words.js";

const { mul, inv } = binaryField(0x11d);
const table = (rows, columns, entry) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
const shardsOf = (matrix, backend?) => new Shards({ data: matrix[0].length, parity: matrix.length, matrix, backend });

describe.each(BACKENDS)("rows of one's own, on %s", (backend) => {
  const random = seeded();

  it("encode by the rows, and rebuild exactly where those present have full rank", () => {
    let undetermined = 0;
    for (let trial = 0; trial < 60; trial++) {
      const [data, parity] = [1 + random.below(4), 1 + random.below(4)];
      const rows = table(parity, data, () => random.below(trial % 3 ? 3 : 256));
      const shards = shardsOf(rows, backend);
      const all = stored(shards, 5, random);
      const generator = [...table(data, data, (i, j) => Number(i === j)), ...rows];
      expect(all.map((shard) => shard[4])).toEqual(
        generator.map((row) => row.reduce((sum, entry, j) => sum ^ mul(entry, all[j][4]), 0)),
      );
      for (const isLost of allWords(data + parity, 2)) {
        const given = all.map((shard, i) => (isLost[i] ? null : shard));
        const present = generator.filter((_, i) => !isLost[i]);
        if (present.length < data) {
          expect(() => shards.reconstruct(given)).toThrow(UncorrectableError);
        } else if (new Matrix(GF(256), present).rank() < data) {
          expect(() => shards.reconstruct(given)).toThrow("do not determine the data");
          expect(() => shards.repair(given)).toThrow("do not determine the data");
          undetermined++;
        } else {
          deepStrictEqual([shards.reconstruct(given), shards.repair(given)], [all, { shards: all, corrupt: [] }]);
        }
      }
    }
    expect(undetermined).toBeGreaterThan(100);
  });

  it("repair every mix of lost and corrupt shards that is within their distance", () => {
    // Two local parities and two global ones. Any three of its ten shards may be lost, so its distance is 4.
    const rows = [
      [1, 1, 1, 0, 0, 0],
      [0, 0, 0, 1, 1, 1],
      [1, 2, 3, 16, 32, 48],
      [1, 4, 5, 29, 116, 105],
    ];
    const shards = shardsOf(rows, backend);
    const all = stored(shards, 70, random);
    for (let i = 0; i < 10; i++) {
      for (let j = 0; j < 10; j++) {
        const repaired = shards.repair(losing(all, [j]).with(i, spoiled(all[i], random)));
        expectShards(repaired.shards, all);
        expect(repaired.corrupt).toEqual([i]);
      }
    }
  });

  it("find several corrupt shards, whose errors lie in different columns", () => {
    const shards = shardsOf(
      table(8, 12, () => random.below(256)),
      backend,
    );
    const all = stored(shards, 70000, random);
    const given = losing(all, [0, 19]);
    for (const i of [3, 7, 14]) given[i] = spoiled(all[i], random, 4999 * i);
    deepStrictEqual(shards.repair(given), { shards: all, corrupt: [3, 7, 14] });
    expect(() => shards.repair(given.with(5, spoiled(all[5], random)))).toThrow(
      "more than 3 are corrupt, beside 2 lost",
    );
  });

  it("find many corrupt shards with no search where they are a Cauchy matrix, however scaled", () => {
    const points = random.places(256, 256);
    const scales = points.map(() => 1 + random.below(255));
    const entry = (i, j) => mul(mul(scales[i], scales[100 + j]), inv(points[i] ^ points[100 + j]));
    const shards = shardsOf(table(100, 156, entry), backend);
    const all = stored(shards, 20, random);
    expect(all[255][0]).toBe(all.slice(0, 156).reduce((sum, shard, j) => sum ^ mul(entry(99, j), shard[0]), 0));
    const corrupt = ascending(random.places(50, 256));
    const given = all.map((shard, i) => (corrupt.includes(i) ? spoiled(shard, random) : shard));
    deepStrictEqual(shards.repair(given), { shards: all, corrupt });
  });
});

it("says where rows cannot tell which shard is corrupt", () => {
  const shards = shardsOf([
    [1, 1, 0],
    [1, 1, 1],
  ]);
  expect(() => shards.repair([[1], [0], [0], [0], [0]])).toThrow("cannot tell whether [0] or [1] are corrupt");
});

it("refuses a search that would be too long", () => {
  const random = seeded();
  const shards = shardsOf(table(6, 100, () => random.below(256)));
  const given = stored(shards, 8, random).map((shard, i) => (i < 3 ? spoiled(shard, random, i) : shard));
  expect(() => shards.repair(given)).toThrow(
    "more than 2 are corrupt, and with these rows a search for 3 would try over 131072 sets",
  );
});

it("keeps a copy of the rows, which its JSON gives back", () => {
  const rows = [Uint8Array.of(1, 1), Uint8Array.of(1, 2)];
  const shards = shardsOf(rows);
  rows[1][1] = 7;
  expect(() => (shards.matrix[1][1] = 7)).toThrow(TypeError);
  expect(JSON.stringify(shards)).toBe('{"data":2,"parity":2,"matrix":[[1,1],[1,2]]}');
  expect(new Shards(JSON.parse(JSON.stringify(shards))).encode([[1], [3]])).toEqual([
    Uint8Array.of(2),
    Uint8Array.of(7),
  ]);
});
