// How near the main kernels come to the time that their vector loads and swizzles alone would take.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PackedBCH, ReedSolomon, Shards } from "errata";
import { crc } from "errata/standards";
import { errata } from "../harness/contestants.js";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { figure, startTable } from "../harness/report.js";
import { createWorkload, randomBytes } from "../harness/workload.js";

/** The exports of bench/probes/assembly/probe.ts. */
interface Probe {
  memory: WebAssembly.Memory;
  DATA: { value: number };
  BYTES: { value: number };
  loadAll: (rounds: number) => number;
  swizzleAll: (rounds: number) => number;
}

/** Odd, so that the rounds do not cancel. */
const ROUNDS = 1001;
const WORDS = 4000;
const MIB = 2 ** 20;

type Timer = () => number;

/** Timers of the seconds for one load and for one swizzle, each with its XOR. */
async function probeTimers(): Promise<Record<"loads" | "swizzles", Timer>> {
  // In this process, the compiler's growing memory would make V8 check every typed array for detachment from then on.
  const asc = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
  execFileSync(process.execPath, [
    asc,
    "bench/probes/assembly/probe.ts",
    "--target",
    "release",
    "--outFile",
    "build/peers/probe.wasm",
  ]);
  const binary = readFileSync("build/peers/probe.wasm");
  const probe = (await WebAssembly.instantiate(binary)).instance.exports as unknown as Probe;
  const data = new Uint8Array(probe.memory.buffer, probe.DATA.value, probe.BYTES.value);
  data.set(randomBytes(data.length).map((byte) => byte & 15));
  const timer = (loop: (rounds: number) => number, perVector: number, map: (byte: number) => number): Timer => {
    const expected = data.reduce((sum, byte, i) => (i % 16 < 4 ? sum ^ (map(byte) << (8 * i)) : sum), 0);
    let sum = 0;
    const verify = (): void => {
      if (sum !== expected) throw new Error(`the probe gave ${sum}, not ${expected}`);
    };
    return () => measure({ run: () => (sum = loop(ROUNDS)), verify }) / ((ROUNDS * perVector * data.length) / 16);
  };
  return {
    loads: timer(probe.loadAll, 1, (byte) => byte),
    swizzles: timer(probe.swizzleAll, 4, (i) => data[i] ^ data[16 + i] ^ data[32 + i] ^ data[48 + i]),
  };
}

/** Seconds a word. The counts are those of the division, which takes RS(255,223) only in small batches. */
function decoding(code: ReedSolomon | PackedBCH, errors: number, batch?: number): Timer {
  const workload = createWorkload(code, WORDS, { errors });
  return () => (errata("wasm", batch).time("decode", workload) ?? NaN) / WORDS;
}

/** Seconds for 1 KiB. */
function checksum(): Timer {
  const [codec, bytes] = [crc("CRC-32"), randomBytes(MIB)];
  const expected = crc("CRC-32", { backend: "js" }).checksum(bytes);
  let value: number | bigint = 0;
  const verify = (): void => {
    if (value !== expected) throw new Error(`the CRC is ${value}, not ${expected}`);
  };
  return () => measure({ run: () => (value = codec.checksum(bytes)), verify }) / 1024;
}

/** Seconds for 16 bytes of each shard. */
function sharding(): Timer {
  const [wasm, js] = (["wasm", "js"] as const).map((backend) => new Shards({ data: 10, parity: 4, backend }));
  const data = js.split(randomBytes(10 * MIB));
  const out = js.encode(data);
  const expected = Buffer.concat(out);
  return () =>
    measure({
      run: () => void wasm.encode(data, { out }),
      reset: () => void out.map((shard) => shard.fill(0)),
      verify: () => {
        verifyEqual("wasm", Buffer.concat(out), expected);
      },
    }) /
    (MIB / 16);
}

export async function benchCeilings(wanted: (work: string) => boolean): Promise<void> {
  if (!wanted("ceilings")) return;
  const rs = new ReedSolomon({ n: 255, k: 223 });
  const bch = new PackedBCH({ m: 13, t: 8, dataBytes: 512 });
  // A division step of 8 bytes loads a row for each symbol or byte, and the vectors that it adds them to.
  const division = (bytes: number, rows: number, vectors: number): number =>
    Math.ceil(bytes / 8) * (rows + 1) * vectors;
  const rsDivision = division(223, 8, 2);
  const rsSyndromes = 64 * 2;
  // 32 steps load 3 vectors, their 6 of nibbles and 2 tables. Chien and Forney load 16 vectors for each of 32 terms.
  const rsSolving = 32 * 11 + 32 * 16;
  // The sieve covers 4/9 of 4200 positions on average, with at least 5 terms.
  const bchSieve = Math.round(((4 / 9) * 4200 * 5) / 16);
  const rows: [work: string, count: number, kind: "loads" | "swizzles", timer: Timer][] = [
    ["RS(255,223), clean, 16 a call", rsDivision, "loads", decoding(rs, 0, 16)],
    ["The same, 1 error", rsDivision + rsSyndromes, "loads", decoding(rs, 1, 16)],
    ["The same, 16 errors", rsDivision + rsSyndromes + rsSolving, "loads", decoding(rs, 16, 16)],
    ["RS(544,514), clean", division(1028, 4, 4), "loads", decoding(new ReedSolomon({ n: 544, k: 514 }), 0)],
    ["BCH m=13 t=8, clean", division(512, 8, 1), "loads", decoding(bch, 0)],
    ["BCH m=13 t=8, 8 errors", division(512, 8, 1) + 26 * 2 + bchSieve, "loads", decoding(bch, 8)],
    ["CRC-32, 1 KiB of 1 MiB", 64 * 5, "loads", checksum()],
    ["Shards 10+4, 16 bytes of each", 10 * 4 * 2, "swizzles", sharding()],
  ];
  const units = await probeTimers();
  const columns = ["Kernel", "Operations".padStart(12), "Limit, ns", "Taken, ns", "Of the limit's speed"];
  const printRow = startTable("Against the limit of the machine", columns, 29);
  for (const [work, count, kind, timer] of rows) {
    const [unit = NaN, taken = NaN] = inTurns([units[kind], timer]);
    const limit = count * unit;
    printRow([
      work,
      `${count} ${kind}`,
      figure(limit * 1e9),
      figure(taken * 1e9),
      `${Math.round((100 * limit) / taken)}%`,
    ]);
  }
}
