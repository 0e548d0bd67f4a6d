// Encodes, checks and rebuilds a gigabyte of shards, and prints how much memory that took beyond the shards themselves.

import { createCipheriv, createHash } from "node:crypto";
import { Shards } from "errata";
import { peakMemory } from "../harness/peak-memory.js";
import { figure } from "../harness/report.js";

const [DATA, PARITY, SIZE] = [4096, 1024, 2 ** 18];

const noise = createCipheriv("aes-128-ctr", new Uint8Array(16), new Uint8Array(16));
const zeros = new Uint8Array(SIZE);
const all: Uint8Array[] = Array.from({ length: DATA + PARITY }, () => noise.update(zeros));
const digest = (): string => all.reduce((hash, shard) => hash.update(shard), createHash("sha256")).digest("hex");
const before = process.memoryUsage.rss();

function seconds(run: () => unknown): string {
  const start = performance.now();
  run();
  return figure((performance.now() - start) / 1000);
}

const shards = new Shards({ data: DATA, parity: PARITY });
const encoding = seconds(() => shards.encode(all.slice(0, DATA), { out: all.slice(DATA) }));
if (!shards.verify(all)) throw new Error("the parity is wrong");
const expected = digest();
// Every fifth shard is wiped, and rebuilt into its own array.
const out = all.filter((_, i) => i % 5 === 0).map((shard) => shard.fill(0));
const given = all.map((shard, i) => (i % 5 ? shard : null));
const rebuilding = seconds(() => shards.reconstruct(given, { out }));
if (digest() !== expected) throw new Error("the rebuilt shards are wrong");

console.log(
  `1 GiB in ${DATA}+${PARITY} shards took ${encoding} s to encode and ${rebuilding} s to rebuild ${PARITY}, ` +
    `in ${figure((peakMemory() - before) / 1e6)} MB beyond the shards (under 100).`,
);
