// Reed–Solomon and BCH against their peers.

import { GF, PackedBCH, ReedSolomon } from "errata";
import { type Contestant, errata } from "../harness/contestants.js";
import { inTurns } from "../harness/measure.js";
import { zxingPort } from "../peers/javascript.js";
import { libfec, linuxBch } from "../peers/native.js";
import { MissingPeer } from "../peers/toolchain.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { type Damage, type Operation, createWorkload } from "../harness/workload.js";

const WORDS = 4096;
const ZXING = "@zxing/library";
const LINUX = "Linux BCH";

type Row = [
  work: string,
  code: ReedSolomon | PackedBCH,
  operation: Operation,
  damage: Damage,
  peer: string,
  floor: number,
  goal: number,
  ours?: "js",
];

function rows(): Row[] {
  const ccsds = new ReedSolomon({ n: 255, k: 223, field: GF(256, { modulus: 0x187 }), firstRoot: 112, rootStep: 11 });
  const plain = new ReedSolomon({ n: 255, k: 223 });
  const dvb = new ReedSolomon({ n: 204, k: 188, firstRoot: 0 });
  const kp4 = new ReedSolomon({ n: 544, k: 514, firstRoot: 0 });
  const qr = new ReedSolomon({ n: 26, k: 16, firstRoot: 0 });
  const nand8 = new PackedBCH({ m: 13, t: 8, dataBytes: 512 });
  const nand40 = new PackedBCH({ m: 14, t: 40, dataBytes: 1024 });
  return [
    ["RS(255,223) encode", ccsds, "encode", {}, "libfec", 32, 55],
    ["RS(255,223), clean", ccsds, "decode", {}, "libfec", 75, 150],
    ["RS(255,223), clean, decodeBytes 256 deep", ccsds, "frames", {}, "libfec", 55, 150],
    ["RS(255,223), 1 error", ccsds, "decode", { errors: 1 }, "libfec", 70, 130],
    ["RS(255,223), 8 errors", ccsds, "decode", { errors: 8 }, "libfec", 27, 45],
    ["RS(255,223), 16 errors", ccsds, "decode", { errors: 16 }, "libfec", 25, 45],
    ["RS(255,223), 32 erasures", ccsds, "decode", { erasures: 32 }, "libfec", 25, 45],
    ["RS(204,188), 8 errors", dvb, "decode", { errors: 8 }, "libfec", 14, 26],
    ["RS(544,514), 15 errors", kp4, "decode", { errors: 15 }, "libfec", 9, 18],
    ["RS(26,16), 5 errors, a call a word", qr, "calls", { errors: 5 }, ZXING, 20, 40],
    ["BCH m=13 t=8, clean", nand8, "decode", {}, LINUX, 2, 5],
    ["BCH m=13 t=8, 8 errors", nand8, "decode", { errors: 8 }, LINUX, 1.5, 4.5],
    ["BCH m=14 t=40, 40 errors", nand40, "decode", { errors: 40 }, LINUX, 2.4, 5],
    ["RS(255,223), 16 errors, JS back end", plain, "decode", { errors: 16 }, ZXING, 8, 15, "js"],
  ];
}

export function ifPresent<Peer>(name: string, load: () => Peer): Peer[] {
  try {
    return [load()];
  } catch (error) {
    if (!(error instanceof MissingPeer)) throw error;
    console.log(`${name} is missing: ${error.message}.`);
    return [];
  }
}

export function benchCodecs(wanted: (work: string) => boolean): Ratio[] {
  const chosen = rows().filter(([work]) => wanted(work));
  if (!chosen.length) return [];
  const uses = (name: string): boolean => chosen.some((row) => row[4] === name);
  const contestants: Contestant[] = [
    errata("wasm"),
    errata("js"),
    ...ifPresent("libfec", libfec),
    ...(uses(LINUX) ? ifPresent(LINUX, linuxBch) : []),
    zxingPort(ZXING),
    zxingPort("reedsolomon"),
  ];
  const printRow = startTable("MB/s of message bytes", ["Work", ...contestants.map(({ name }) => name)], 40);

  return chosen.map(([work, code, operation, damage, peer, floor, goal, ours = "wasm"]) => {
    const workload = createWorkload(code, WORDS, damage);
    const times = inTurns(contestants.map((contestant) => () => contestant.time(operation, workload)));
    const seconds = new Map(contestants.map(({ name }, i) => [name, times[i]]));
    printRow([work, ...times.map((time) => (time ? figure(workload.bytes / time / 1e6) : ""))]);
    const [theirs, mine] = [seconds.get(peer), seconds.get(ours)];
    return { work, peer, ratio: theirs && mine && theirs / mine, floor, goal };
  });
}
