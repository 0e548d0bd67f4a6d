// Work on some of the shards: rebuilding few, updating after one, checking packets, and finding the corrupt among many.

import { Shards, UncorrectableError, encodePackets, reconstructPackets } from "errata";
import { Pool } from "errata/parallel";
import { describe, expect, it, onTestFinished } from "vitest";
import { full } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { itRefuses, refuses } from "../helpers/refusals.js";
import { BACKENDS, ascending } from "../helpers/words.js";

const ROWS = [
  [1, 1, 0, 0, 0],
  [0, 0, 1, 1, 1],
  [1, 2, 3, 4, 5],
  [1, 4, 5, 16, 17],
];
const CASES = BACKENDS.flatMap((backend) =>
  ["vandermonde", "cauchy", "zfec", "leopard", ROWS].map((matrix) => ({ data: 5, parity: 4, matrix, backend })),
);
const joined = (list) => Buffer.concat(list).toString("base64");

function groupOf(shards, size, random = seeded()) {
  const data = Array.from({ length: shards.data }, () => random.symbols(size, 256));
  return data.concat(shards.encode(data));
}

describe.each(CASES)("$matrix on $backend", (options) => {
  const shards = new Shards(options);

  it("updates the parity to what encode gives, in new arrays or in place", () => {
    for (const size of options.matrix === "leopard" ? [0, 64, 70_016] : [0, 1, 70_001]) {
      const all = groupOf(shards, size);
      const [data, parity] = [all.slice(0, 5), all.slice(5)];
      for (const index of [4, 0]) {
        const change = { index, before: data[index], after: seeded(index + 2).symbols(size, 256) };
        data[index] = change.after.slice();
        const [old, expected] = [joined([...parity, change.before, change.after]), joined(shards.encode(data))];
        expect(joined(shards.update(parity, change)) === expected).toBe(true);
        expect(joined([...parity, change.before, change.after]) === old).toBe(true);
        expect(shards.update(parity, { ...change, out: parity })).toBe(parity);
        expect(joined(parity) === expected).toBe(true);
      }
    }
  });

  it("rebuilds only what is wanted", () => {
    const all = groupOf(shards, 64);
    const without = (lost) => all.map((shard, i) => (lost.includes(i) ? null : shard));
    expect(shards.reconstruct(without([0, 3, 8]), { only: [8, 1, 3] })).toEqual(without([0]));
    expect(shards.reconstruct(without([0, 3, 8]), { only: [] })).toEqual(without([0, 3, 8]));
    const out = [new Uint8Array(64)];
    expect(shards.reconstruct(without([0, 3]), { only: [3], dataOnly: true, out })).toEqual(without([0]).slice(0, 5));
    expect(out).toEqual([all[3]]);
  });

  it("verifies packets against the parity to spare", () => {
    const [group, other, longer] = [9, 9, 90].map((size, i) =>
      [size, 3, size].map((length) => seeded(i + length).symbols(length, 256)),
    );
    const [parity, lossy, verify] = [encodePackets(shards, group), [null, ...group.slice(1)], true];
    expect(reconstructPackets(shards, lossy, parity, { verify })).toEqual(group);
    expect(reconstructPackets(shards, lossy, parity.slice(0, 1))).toEqual(group);
    for (const packets of [lossy, group])
      refuses(
        () => reconstructPackets(shards, packets, encodePackets(shards, other), { verify }),
        UncorrectableError,
        "does not agree",
      );
    refuses(() => reconstructPackets(shards, longer, parity, { verify }), UncorrectableError, "longer than the parity");
    refuses(
      () => reconstructPackets(shards, lossy, parity.slice(0, 1), { verify }),
      UncorrectableError,
      "one to spare",
    );
  });
});

describe.each(BACKENDS)("one shard from many, on %s", (backend) => {
  it.each(["vandermonde", "cauchy", "zfec", "leopard"])("is the one that was lost, with %s", (matrix) => {
    const shards = new Shards({ data: 41, parity: 3, matrix, backend });
    for (const size of matrix === "leopard" ? [65_600, 64, 0] : [65_601, 1, 0]) {
      const all = groupOf(shards, size);
      for (const lost of [0, 40, 43]) {
        const out = [new Uint8Array(size).fill(7)];
        shards.reconstruct(all.with(lost, null), { out });
        expect(joined(out) === joined([all[lost]])).toBe(true);
      }
    }
  });
});

it("rebuilds only what is wanted in the pool", async () => {
  const [shards, pool] = [new Shards({ data: 2, parity: 2 }), new Pool({ workers: 1 })];
  onTestFinished(() => pool.close());
  const all = groupOf(shards, 100);
  expect(await pool.reconstructShards(shards, [null, null, all[2], all[3]], { only: [1] })).toEqual([
    null,
    ...all.slice(1),
  ]);
});

it.each([
  [700, 600, 0, 300],
  [700, 600, 399, 100],
  [100, 3000, 1000, 1],
  [100, 3000, 0, 70],
  ...(full ? [[32768, 32768, 2, 16383]] : []),
])("finds the corrupt among %i+%i shards, beside %i lost: %i of them", (data, parity, lost, corrupt) => {
  const [random, shards] = [seeded(), new Shards({ data, parity })];
  const all = groupOf(shards, 64);
  const [given, places] = [all.map((shard) => shard.slice()), random.places(lost + corrupt, data + parity)];
  for (const i of places.slice(corrupt)) given[i] = null;
  for (const i of places.slice(0, corrupt)) given[i][random.below(64)] ^= 1 + random.below(255);
  const repaired = shards.repair(given);
  expect(repaired.corrupt).toEqual(ascending(places.slice(0, corrupt)));
  expect(joined(repaired.shards) === joined(all)).toBe(true);
});

describe("refusals", () => {
  const shards = new Shards({ data: 2, parity: 2 });
  const [before, after, ...parity] = groupOf(shards, 3);
  const change = { index: 0, before, after };
  itRefuses([
    [() => shards.update(parity, { ...change, index: 2 }), RangeError, "index must be an integer from 0 to 1, got 2"],
    [
      () => shards.update(parity, { ...change, after: [1] }),
      RangeError,
      "after must have 3 bytes, like the parity, got 1",
    ],
    [() => shards.update([parity[0]], change), RangeError, "parity must have 2 shards, got 1"],
    [
      () => shards.update(parity, { ...change, out: [parity[1], parity[0]] }),
      RangeError,
      "out[0] must not overlap parity[1]",
    ],
    [
      () => shards.update(parity, { ...change, out: [parity[0], after] }),
      RangeError,
      "out[1] must not overlap [before, after]",
    ],
    [
      () => shards.reconstruct([null, after, ...parity], { only: [4] }),
      RangeError,
      "only[0] must be an integer from 0 to 3",
    ],
  ]);
});
