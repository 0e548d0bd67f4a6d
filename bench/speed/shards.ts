// Shards against ISA-L and reed-solomon-simd, and across their counts and lengths.

import { execFileSync } from "node:child_process";
import { createCipheriv } from "node:crypto";
import { fileURLToPath } from "node:url";
import { init, reedSolomon } from "@typeberry/native";
import { Shards, type ShardsOptions, encodePackets } from "errata";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { type Race, startRaces } from "../harness/race.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { compileDriver, timeDriver } from "../peers/toolchain.js";
import { ifPresent } from "./codecs.js";

const KIB = 2 ** 10;
const MIB = 2 ** 20;

type Timer = () => number | undefined;

/** Groups of shards of one size. The reference gives the parity, and is the JS back end unless that would take too long. */
class Groups {
  readonly shards: Shards;
  readonly groups: Uint8Array[][];
  /** The data bytes of all groups. */
  readonly bytes: number;
  readonly #random = xoroshiro128plus(1);

  constructor(
    options: ShardsOptions,
    readonly size: number,
    count = 1,
    reference = new Shards({ ...options, backend: "js" }),
  ) {
    this.shards = new Shards(options);
    this.bytes = count * options.data * size;
    // A cipher with a fixed key makes noise by the hundred megabytes.
    const noise = createCipheriv("aes-128-ctr", new Uint8Array(16), new Uint8Array(16));
    this.groups = Array.from({ length: count }, () => {
      const data = reference.split(noise.update(new Uint8Array(options.data * size)));
      return data.concat(reference.encode(data));
    });
  }

  /** `parity` shards at random, from the first `among`. */
  losses(among: number): Set<number> {
    const lost = new Set<number>();
    while (lost.size < Math.min(this.shards.parity, among)) lost.add(uniformInt(this.#random, 0, among - 1));
    return lost;
  }

  encoding(usesOut: boolean, shards = this.shards): Timer {
    const data = this.groups.map((group) => group.slice(0, shards.data));
    const parity = this.groups.map((group) => group.slice(shards.data));
    const outs = parity.map((some) => some.map((shard) => shard.slice()));
    return this.#timer(parity, (i) => shards.encode(data[i], { out: usesOut ? outs[i] : undefined }), outs);
  }

  /** Each round loses other shards. */
  rebuilding(among: number): Timer {
    let given: (Uint8Array | null)[][] = [];
    const lose = (): void => {
      given = this.groups.map((group) => {
        const lost = this.losses(among);
        return group.map((shard, i) => (lost.has(i) ? null : shard));
      });
    };
    return this.#timer(this.groups, (i) => this.shards.reconstruct(given[i]), [], lose);
  }

  /** The parity of the first group, from that of the same data with zeros for its first shard. */
  updating(): Timer {
    const [{ shards }, [all]] = [this, this.groups];
    const before = new Uint8Array(this.size);
    const old = shards.encode([before, ...all.slice(1, shards.data)]);
    const out = old.map((shard) => shard.slice());
    return this.#timer([all.slice(shards.data)], () => shards.update(old, { index: 0, before, after: all[0], out }), [
      out,
    ]);
  }

  /** The first shard of the first group, with `parity` shards lost. */
  rebuildingOne(): Timer {
    const [{ shards }, [all], out] = [this, this.groups, [new Uint8Array(this.size)]];
    const given = all.map((shard, i) => (i < shards.parity ? null : shard));
    return this.#timer([[all[0]]], () => shards.reconstruct(given, { only: [0], out }) as Uint8Array[], [out]);
  }

  #timer(
    expected: Uint8Array[][],
    call: (i: number) => Uint8Array[],
    outs: Uint8Array[][],
    prepare?: () => void,
  ): Timer {
    let results: Uint8Array[][] = [];
    return () =>
      measure({
        run: () => (results = expected.map((_, i) => call(i))),
        reset: () => {
          for (const out of outs.flat()) out.fill(0);
          prepare?.();
        },
        verify: () => {
          expected.forEach((group, i) => {
            group.forEach((shard, j) => {
              if (results[i][j] !== shard) verifyEqual("Shards", results[i][j], shard);
            });
          });
        },
      });
  }
}

/** ISA-L encodes the same data with its Cauchy matrix, which costs it as much as any other. */
function isal({ shards: { data, parity }, groups, size }: Groups, path: "sse" | "widest"): Timer {
  const driver = ifPresent("ISA-L", () =>
    compileDriver("isal", "install it (Debian on x86: apt-get install libisal-dev)", ["-lisal"]),
  ).at(0);
  const cauchy = new Shards({ data, parity, matrix: "cauchy" });
  const [input, expected] = [false, true].map((isEncoded) =>
    Buffer.concat(
      groups.flatMap((group) => {
        const parts = group.slice(0, data);
        return parts.concat(isEncoded ? cauchy.encode(parts) : new Uint8Array(parity * size));
      }),
    ),
  );
  return () => driver && timeDriver(driver, input, expected, [path, data, parity, size]);
}

/** reed-solomon-simd takes and gives shards end to end. Joining them is not timed. */
function typeberry(work: Groups, rebuilds: boolean): Timer {
  const { shards, groups, size } = work;
  const [all] = groups;
  const indices = [...all.keys()];
  let [input, expected, present] = [new Uint8Array(), new Uint8Array(), new Uint16Array()];
  let [result, order]: [Uint8Array, Uint16Array?] = [new Uint8Array()];
  return () =>
    measure({
      reset: () => {
        const lost = rebuilds ? work.losses(shards.data) : new Set(indices.slice(shards.data));
        present = Uint16Array.from(indices.filter((i) => !lost.has(i)));
        input = Buffer.concat(all.filter((_, i) => !lost.has(i)));
        expected = Buffer.concat(all.filter((_, i) => lost.has(i)));
      },
      run: () => {
        const given = new reedSolomon.ShardsCollection(size, input, rebuilds ? present : undefined);
        const made = rebuilds
          ? reedSolomon.decode(shards.data, shards.parity, given)
          : reedSolomon.encode(shards.parity, given);
        [order, result] = [made.take_indices(), made.take_data()];
      },
      verify: () => {
        const places = Array.from({ length: result.length / size }, (_, i) => i).sort((a, b) =>
          order ? order[a] - order[b] : 0,
        );
        verifyEqual(
          "@typeberry/native",
          Buffer.concat(places.map((i) => result.subarray(i * size, (i + 1) * size))),
          expected,
        );
      },
    });
}

const [NARROW, WIDEST, TYPEBERRY] = ["ISA-L, 128-bit", "ISA-L, widest", "@typeberry/native"];
const packets = (): Groups => new Groups({ data: 20, parity: 5 }, 1200, 32);
const thousand = (): Groups => new Groups({ data: 1000, parity: 200 }, KIB);

function packetEncoding({ shards, groups }: Groups): Timer {
  const sent = groups.map((group) => group.slice(0, shards.data).map((shard) => shard.subarray(2)));
  const reference = new Shards({ ...shards.toJSON(), backend: "js" });
  const expected = Buffer.concat(sent.flatMap((group) => encodePackets(reference, group)));
  let results: Uint8Array[][] = [];
  return () =>
    measure({
      run: () => (results = sent.map((group) => encodePackets(shards, group))),
      verify: () => {
        verifyEqual("encodePackets", Buffer.concat(results.flat()), expected);
      },
    });
}

/** Each row's groups, its contestants, and its floor and goal against each peer. */
const ROWS: Record<string, [() => Groups, (work: Groups) => Parameters<Race>[2], Record<string, number[]>]> = {
  "Shards 10+4 of 1 MiB, encode": [
    () => new Groups({ data: 10, parity: 4 }, MIB),
    (work) => ({
      wasm: work.encoding(true),
      js: work.encoding(true, new Shards({ data: 10, parity: 4, backend: "js" })),
      [NARROW]: isal(work, "sse"),
      [WIDEST]: isal(work, "widest"),
    }),
    { [NARROW]: [0.45, 1], [WIDEST]: [] },
  ],
  "Shards 20+5 of 1200 B, encode": [
    packets,
    (work) => ({
      wasm: work.encoding(true),
      "no out": work.encoding(false),
      encodePackets: packetEncoding(work),
      [NARROW]: isal(work, "sse"),
    }),
    { [NARROW]: [0.4, 0.7], "no out": [1] },
  ],
  "Shards 20+5 of 1200 B, 5 rebuilt": [
    packets,
    (work) => ({ wasm: work.rebuilding(25), [NARROW]: isal(work, "sse") }),
    { [NARROW]: [0.2, 0.5] },
  ],
  "Shards 128+128 of 64 KiB, encode": [
    () => new Groups({ data: 128, parity: 128 }, 64 * KIB),
    (work) => ({ wasm: work.encoding(true), "no out": work.encoding(false), [WIDEST]: isal(work, "widest") }),
    { [WIDEST]: [2, 20], "no out": [1] },
  ],
  "Shards 1000+200 of 1 KiB, encode": [
    thousand,
    (work) => ({
      wasm: work.encoding(false),
      js: work.encoding(false, new Shards({ data: 1000, parity: 200, backend: "js" })),
      [TYPEBERRY]: typeberry(work, false),
    }),
    { [TYPEBERRY]: [7, 15] },
  ],
  "Shards 1000+200 of 1 KiB, 200 rebuilt": [
    thousand,
    (work) => ({ wasm: work.rebuilding(1000), [TYPEBERRY]: typeberry(work, true) }),
    { [TYPEBERRY]: [7, 15] },
  ],
};

export async function benchShards(wanted: (work: string) => boolean): Promise<Ratio[]> {
  const rows = Object.entries(ROWS).filter(([work]) => wanted(work));
  if (rows.length) await init.reedSolomon();
  const race = startRaces(37);
  return rows.flatMap(([work, [create, contestants, targets]]) => {
    const groups = create();
    const over = race(work, groups.bytes, contestants(groups));
    return Object.entries(targets).map(([peer, [floor, goal]]) => ({ work, peer, ratio: over(peer), floor, goal }));
  });
}

const SWEPT_COUNTS = [
  [2, 1],
  [4, 2],
  [10, 4],
  [20, 5],
  [16, 16],
  [32, 32],
  [50, 20],
  [64, 64],
  [100, 100],
  [127, 127],
  [128, 128],
  [200, 56],
  [255, 1],
  [129, 128],
  [256, 1],
  [200, 57],
  [1000, 20],
  [1000, 200],
  [1024, 1024],
  [1025, 1025],
  [10, 1000],
  [4096, 1024],
  [60000, 16],
  [32768, 32768],
];
const SWEPT_SIZES = { "64 B": 64, "1 KiB": KIB, "16 KiB": 16 * KIB, "256 KiB": 256 * KIB, "4 MiB": 4 * MIB };
const MAX_SWEPT_BYTES = 300 * MIB;

/** The parity is checked by rebuilding from it, as the JS back end would take minutes. */
export function benchShardSweep(wanted: (work: string) => boolean): void {
  if (!wanted("sweep of shard counts")) return;
  const title = "MB/s of data and parity bytes: encoding, and rebuilding `parity` shards lost at random";
  const printRow = startTable(title, ["Shards", ...Object.keys(SWEPT_SIZES).map((name) => name.padStart(13))], 13);
  for (const [data, parity] of SWEPT_COUNTS) {
    const cells = Object.values(SWEPT_SIZES).map((size) => {
      const bytes = (data + parity) * size;
      if (bytes > MAX_SWEPT_BYTES) return "";
      const count = Math.ceil((256 * KIB) / bytes);
      const work = new Groups({ data, parity }, size, count, new Shards({ data, parity }));
      const times = inTurns([work.encoding(true), work.rebuilding(data + parity)], bytes > 16 * MIB ? 1 : 2);
      return times.map((time = NaN) => figure((count * bytes) / time / 1e6)).join(", ");
    });
    printRow([`${data}+${parity}`, ...cells]);
  }
}

export function benchShardMemory(wanted: (work: string) => boolean): void {
  if (!wanted("shard memory")) return;
  const script = fileURLToPath(new URL("../probes/shard-memory.ts", import.meta.url));
  console.log(`\n${execFileSync(process.execPath, [...process.execArgv, script], { encoding: "utf8" }).trim()}`);
}

export function benchSingleShards(wanted: (work: string) => boolean): Ratio[] {
  if (!wanted("Single shards")) return [];
  return (["vandermonde", "leopard"] as const).flatMap((matrix) => {
    const work = new Groups({ data: 64, parity: 64, matrix }, 64 * KIB);
    const [encode = NaN, ...times] = inTurns([work.encoding(true), work.updating(), work.rebuildingOne()]);
    return ["update", "one rebuilt"].map((task, i) => ({
      work: `Shards 64+64, ${matrix}, ${task}`,
      peer: "our encode",
      ratio: encode / (times[i] ?? NaN),
      floor: 5,
    }));
  });
}
