import { deepStrictEqual } from "node:assert";
import { createHash } from "node:crypto";

/** Shards of noise, and their parity after them. A hash makes megabytes sooner than the seeded generator does. */
export function stored(shards, size, random) {
  const hash = createHash("shake128", { outputLength: shards.data * size }).update(random.symbols(8, 256));
  const data = shards.split(hash.digest());
  return [...data, ...shards.encode(data)];
}

export function losing(all, indices) {
  const given = [...all];
  for (const i of indices) given[i] = null;
  return given;
}

/** A copy with one byte wrong. */
export function spoiled(shard, random, at = random.below(shard.length)) {
  return shard.with(at, shard[at] ^ (1 + random.below(255)));
}

export function expectShards(actual, expected) {
  deepStrictEqual(
    [actual.length, Buffer.compare(Buffer.concat(actual), Buffer.concat(expected))],
    [expected.length, 0],
  );
}

/** GF(2^m) by shifts and XORs alone. */
export function binaryField(modulus) {
  const m = 31 - Math.clz32(modulus);
  function mul(a, b) {
    let product = 0;
    for (; b; b >>= 1, a = (a << 1) ^ (a >> (m - 1) ? modulus : 0)) if (b & 1) product ^= a;
    return product;
  }
  const pow = (a, e) => (e ? mul(pow(mul(a, a), e >> 1), e & 1 ? a : 1) : 1);
  const inv = (a) => pow(a, 2 ** m - 2);
  /** The polynomial with these values at these points, by Lagrange's formula. It is for the other points. */
  function through(points, values) {
    const vanishing = (x) => points.reduce((product, point) => mul(product, x ^ point || 1), 1);
    const weights = points.map((point, i) => mul(values[i], inv(vanishing(point))));
    return (x) =>
      mul(
        vanishing(x),
        weights.reduce((sum, weight, i) => sum ^ (weight && mul(weight, inv(x ^ points[i]))), 0),
      );
  }
  return { mul, pow, inv, through };
}

/** The element that a number stands for in a basis. */
export const inBasis = (basis, number) =>
  basis.reduce((sum, element, i) => ((number >> i) & 1 ? sum ^ element : sum), 0);

/** Symbol i of a shard over GF(2¹⁶): 64 bytes hold 32 low bytes, then their high bytes. */
export const wideSymbol = (shard, i) => shard[i + (i & -32)] | (shard[i + (i & -32) + 32] << 8);
