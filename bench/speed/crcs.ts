// CRCs of long and short inputs. CRC-32C and CRC-64 have no peer here, so they are set against our own CRC-32.

import * as zlib from "node:zlib";
import npmCrc32 from "crc-32";
import { crc } from "errata/standards";
import { createCRC32, createCRC64 } from "hash-wasm";
import { measure } from "../harness/measure.js";
import { type Race, startRaces } from "../harness/race.js";
import type { Ratio } from "../harness/report.js";
import { randomBytes } from "../harness/workload.js";

const MIB = 2 ** 20;

function timed(checksum: () => number | bigint, expected: number | bigint): () => number {
  return () => {
    let value: number | bigint = 0;
    return measure({
      run: () => (value = checksum()),
      verify: () => {
        if (value !== expected) throw new Error(`the CRC is ${value}, not ${expected}`);
      },
    });
  };
}

async function longRatios(work: string, race: Race): Promise<Ratio[]> {
  const bytes = randomBytes(MIB);
  const hasher = await createCRC32();
  const expected = npmCrc32.buf(bytes) >>> 0;
  const [wasm, js] = [crc("CRC-32"), crc("CRC-32", { backend: "js" })];
  const over = race(work, bytes.length, {
    wasm: timed(() => wasm.checksum(bytes), expected),
    js: timed(() => js.checksum(bytes), expected),
    "hash-wasm": timed(() => parseInt(hasher.init().update(bytes).digest(), 16), expected),
    "Node's zlib": "crc32" in zlib ? timed(() => zlib.crc32(bytes), expected) : () => undefined,
  });
  return [{ work, peer: "Node's zlib", ratio: over("Node's zlib"), floor: 1.3, goal: 2.5 }];
}

async function neighbourRatios(work: string, race: Race): Promise<Ratio[]> {
  const bytes = randomBytes(MIB);
  const isWide = work.startsWith("CRC-64");
  const hasher = await (isWide ? createCRC64() : createCRC32(0x82f63b78));
  const theirs = (): number | bigint => (isWide ? BigInt : Number)(`0x${hasher.init().update(bytes).digest()}`);
  const [mine, crc32, expected] = [crc(isWide ? "CRC-64/XZ" : "CRC-32C"), crc("CRC-32"), theirs()];
  const over = race(work, bytes.length, {
    wasm: timed(() => mine.checksum(bytes), expected),
    "our CRC-32": timed(() => crc32.checksum(bytes), npmCrc32.buf(bytes) >>> 0),
    "hash-wasm": timed(theirs, expected),
  });
  return [{ work, peer: "our CRC-32", ratio: over("our CRC-32"), floor: 0.5 }];
}

/** Each contestant has a loop of its own, so that the engine can inline its call. */
function shortRatios(work: string, race: Race): Ratio[] {
  const bytes = randomBytes(4096 * 64);
  const frames = Array.from({ length: 4096 }, (_, i) => bytes.subarray(64 * i, 64 * i + 64));
  const crc32 = crc("CRC-32");
  const mine = (): number => frames.reduce((sum, frame) => (sum + crc32.checksum(frame)) | 0, 0);
  const theirs = (): number => frames.reduce((sum, frame) => (sum + npmCrc32.buf(frame)) | 0, 0);
  const over = race(work, bytes.length, { wasm: timed(mine, theirs()), "crc-32": timed(theirs, theirs()) });
  return [{ work, peer: "crc-32", ratio: over("crc-32"), floor: 0.8, goal: 1.3 }];
}

export async function benchCrcs(wanted: (work: string) => boolean): Promise<Ratio[]> {
  const race = startRaces();
  const rows = {
    "CRC-32, 64 bytes a call": shortRatios,
    "CRC-32 of 1 MiB": longRatios,
    "CRC-32C of 1 MiB": neighbourRatios,
    "CRC-64/XZ of 1 MiB": neighbourRatios,
  };
  const ratios: Ratio[] = [];
  for (const [work, run] of Object.entries(rows)) if (wanted(work)) ratios.push(...(await run(work, race)));
  return ratios;
}
