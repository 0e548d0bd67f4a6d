// How soon a size past its limit is refused, and how the time grows below it.

import * as errata from "errata";
import { decodeCIRC, encodeCIRC, concealSamples, crc } from "errata/standards";
import { median } from "../harness/measure.js";
import { figure, startTable } from "../harness/report.js";

const REFUSALS = "limits: the slowest refusal";
const GROWTH = "limits: ten times the input";

async function reportRefusals(): Promise<void> {
  const { OVERSIZED, outcomeOf } = await import("../../tests/helpers/oversized.js");
  const timed = OVERSIZED.map(([call, part]) => {
    const start = performance.now();
    const outcome = outcomeOf(call);
    if (!outcome.startsWith("RangeError") || !outcome.includes(part)) throw new Error(`${String(call)}: ${outcome}`);
    return { part, ms: performance.now() - start };
  }).sort((a, b) => b.ms - a.ms);
  const printRow = startTable(
    `The slowest of ${timed.length} refusals. The target is under 1000 ms.`,
    ["Limit", "ms"],
    64,
  );
  for (const { part, ms } of timed.slice(0, 5)) printRow([part, figure(ms)]);
}

/** Prepares an input of some size, and returns the work to time, which tells whether its result is right. */
type Work = (size: number) => () => boolean | Promise<boolean>;

const bytesOf = (length: number): Uint8Array => new Uint8Array(length).map((_, i) => Math.imul(i, 0x9e3779b1) >>> 24);
const same = (a: ArrayBufferView, b: ArrayBufferView): boolean =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(new Uint8Array(b.buffer, b.byteOffset, b.byteLength));

function linearWork(): [name: string, size: number, work: Work][] {
  const rs = new errata.ReedSolomon({ n: 255, k: 223 });
  const shards = new errata.Shards({ data: 10, parity: 4 });
  /** Work that has to give its bytes back. */
  const roundTrip =
    (run: (bytes: Uint8Array) => ArrayBufferView | Promise<ArrayBufferView>): Work =>
    (size) => {
      const bytes = bytesOf(size);
      return async () => same(await run(bytes), bytes);
    };
  return [
    [
      "encodeMany, decodeMany, into arrays given",
      223 * 2e4,
      (size) => {
        const [bytes, words, out] = [bytesOf(size), new Uint8Array((size / rs.k) * rs.n), new Uint8Array(size)];
        return () => same(rs.decodeMany(rs.encodeMany(bytes, { out: words }), { out: out.fill(0) }).messages, bytes);
      },
    ],
    [
      "encodeBytes, decodeBytes, interleaved",
      1e6,
      roundTrip(
        (bytes) => errata.decodeBytes(rs, errata.encodeBytes(rs, bytes, { interleave: 64 }), { interleave: 64 }).data,
      ),
    ],
    [
      "decodeBytes, a list of erasures",
      1e6,
      roundTrip((bytes) => {
        const encoded = errata.encodeBytes(rs, bytes);
        const erasures = new Uint32Array(encoded.length >> 4).map((_, i) => 16 * i).reverse();
        for (const offset of erasures) encoded[offset] ^= 1;
        return errata.decodeBytes(rs, encoded, { erasures }).data;
      }),
    ],
    [
      "streams, a byte a chunk",
      5e3,
      roundTrip(async (bytes) => {
        let at = 0;
        const source = new ReadableStream<Uint8Array>({
          pull(controller) {
            if (at < bytes.length) controller.enqueue(bytes.subarray(at, ++at));
            else controller.close();
          },
        });
        const decoded = source
          .pipeThrough(errata.encodeStream(rs, { interleave: 1000 }))
          .pipeThrough(errata.decodeStream(rs, { interleave: 1000 }));
        return new Uint8Array(await new Response(decoded).arrayBuffer());
      }),
    ],
    [
      "shards: split, encode, repair, join",
      1e6,
      roundTrip((bytes) => {
        const parts = shards.split(bytes);
        return shards.join(shards.repair([null, ...parts.slice(1), ...shards.encode(parts)]).shards, bytes.length);
      }),
    ],
    [
      "block interleaver",
      1e6,
      roundTrip((bytes) => {
        const interleaver = new errata.BlockInterleaver({ depth: 40, length: 250 });
        return interleaver.deinterleave(interleaver.interleave(bytes));
      }),
    ],
    [
      "convolutional interleaver",
      2e5,
      roundTrip((bytes) => {
        const [near, far] = [false, true].map(
          (inverse) => new errata.ConvolutionalInterleaver({ branches: 12, delay: 17, inverse }),
        );
        const padded = Buffer.concat([bytes, new Uint8Array(near.latency)]);
        return far.push(near.push(padded)).subarray(near.latency);
      }),
    ],
    [
      "CIRC, scratched",
      24 * 5e3,
      roundTrip((bytes) => {
        const disc = encodeCIRC(new Int16Array(bytes.buffer));
        for (let at = 0; at < disc.length; at += 32 * 250) disc.fill(0x55, at, at + 32 * 8);
        const { samples, flags } = decodeCIRC(disc);
        return concealSamples(samples, flags);
      }),
    ],
    ["toBits, fromBits", 5e4, roundTrip((bytes) => errata.fromBits(rs.field, errata.toBits(rs.field, bytes)))],
    [
      "Polynomial: toString, parse",
      2e4,
      (size) => {
        const polynomial = new errata.Polynomial(rs.field, bytesOf(size));
        return () => errata.Polynomial.parse(rs.field, String(polynomial)).equals(polynomial);
      },
    ],
    [
      "CRC-32, seven bytes a call",
      2e5,
      (size) => {
        const bytes = bytesOf(size);
        const expected = crc("CRC-32", { backend: "js" }).checksum(bytes);
        return () => {
          const running = crc("CRC-32").start();
          for (let at = 0; at < size; at += 7) running.update(bytes.subarray(at, at + 7));
          return running.digest() === expected;
        };
      },
    ],
    [
      "simulate",
      1e4,
      (words) => () => {
        const channel = errata.qarySymmetric(256, 0.05);
        const expected = words * errata.wordErrorProbability(rs, channel);
        return Math.abs(errata.simulate({ code: rs, channel, words }).wordErrors - expected) < 5 * Math.sqrt(expected);
      },
    ],
  ];
}

async function reportGrowth(): Promise<void> {
  const printRow = startTable("The time for ten times the input", ["Work", "   Input", "ms", "10×, ms", "Ratio"], 42);
  for (const [name, size, work] of linearWork()) {
    const runs = [work(size), work(10 * size)];
    const times: number[][] = [[], []];
    for (let round = 0; round < 5; round++) {
      for (const [i, run] of runs.entries()) {
        const start = performance.now();
        if (!(await run())) throw new Error(`${name} gave wrong output`);
        times[i].push(performance.now() - start);
      }
    }
    const [small, large] = times.map(median);
    printRow([name, String(size), figure(small), figure(large), figure(large / small)]);
  }
}

export async function benchLimits(wanted: (work: string) => boolean): Promise<void> {
  if (wanted(GROWTH)) await reportGrowth();
  if (wanted(REFUSALS)) await reportRefusals();
}
