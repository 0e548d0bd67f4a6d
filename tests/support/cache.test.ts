import { expect, it } from "vitest";
import { TupleCache } from "../../src/support/cache.js";

it("tells apart keys that have one hash", () => {
  // Zeros hash to 0 at any length, and only the low 32 bits of a part count.
  const keys = [[], [0], [0, 0], [2 ** 32], [0, 2 ** 32], [1], [1 + 2 ** 32]];
  const cache = new TupleCache(100, () => 1);
  keys.forEach((key, i) => {
    expect(cache.get(key)).toBeUndefined();
    cache.add(key, i);
  });
  expect(keys.map((key) => cache.get([...key]))).toEqual([0, 1, 2, 3, 4, 5, 6]);
});
