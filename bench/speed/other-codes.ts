// Table codes, generalised Reed–Solomon codes, PDF417 and CIRC, each against a peer or against our own plain code.

import { type Codec, GF, ReedSolomon, evaluationCode, extend, golayCode, hammingCode, packBits } from "errata";
import { decodeCIRC, encodeCIRC, pdf417 } from "errata/standards";
import { errata } from "../harness/contestants.js";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { type Operation, createWorkload, randomBytes } from "../harness/workload.js";
import { zxingPort } from "../peers/javascript.js";
import { liquid } from "../peers/native.js";
import { ifPresent } from "./codecs.js";

const WORDS = 4096;

/** Prepares a measurement, which gives the seconds for all the words. */
type Timer = () => () => number | undefined;
type Row = [work: string, peer: string, floor: number, goal: number, ours: Timer, theirs: Timer];

const ours =
  (create: () => Codec, errors: number, operation: Operation = "decode"): Timer =>
  () => {
    const workload = createWorkload(create(), WORDS, { errors });
    return () => errata("default").time(operation, workload);
  };

const byLiquid =
  (create: () => Codec, errors: number): Timer =>
  () => {
    const [peer, workload] = [ifPresent("liquid-dsp", liquid).at(0), createWorkload(create(), WORDS, { errors })];
    return () => peer?.time("decode", workload);
  };

const byZxing =
  (create: () => ReedSolomon, errors: number): Timer =>
  () => {
    const workload = createWorkload(create(), WORDS, { errors });
    return () => zxingPort("@zxing/library").time("calls", workload);
  };

/** A word is a frame here. */
const circ: Timer = () => {
  const samples = new Int16Array(randomBytes(24 * (WORDS - 111)).buffer);
  const frames = encodeCIRC(samples);
  let decoded = new Int16Array();
  return () =>
    measure({
      run: () => (decoded = decodeCIRC(frames).samples),
      reset: () => (decoded = new Int16Array()),
      verify: () => {
        verifyEqual("decodeCIRC", decoded, samples);
      },
    });
};

const circCodes: Timer = () => {
  const timers = [32, 28].map((n) => ours(() => new ReedSolomon({ n, k: n - 4, firstRoot: 0 }), 0)());
  return () => timers.reduce((sum, time) => sum + (time() ?? NaN), 0);
};

const golay = (): ReturnType<typeof golayCode> => golayCode({ extended: true });
const secded = (): ReturnType<typeof golayCode> => hammingCode(7, { extended: true }).shorten(56);
const plain = (): ReedSolomon => new ReedSolomon({ n: 255, k: 223 });
const barcode = (): ReedSolomon => pdf417({ n: 200, k: 136 });

const ROWS: Row[] = [
  ["Golay(24,12), 3 errors, a bit an element", "liquid-dsp", 2, 8, ours(golay, 3), byLiquid(golay, 3)],
  ["Golay(24,12), 3 errors, packed", "liquid-dsp", 6, 25, ours(() => packBits(golay()), 3), byLiquid(golay, 3)],
  ["Golay(24,12), 3 errors, an integer a call", "liquid-dsp", 1, 3, ours(golay, 3, "integers"), byLiquid(golay, 3)],
  ["Hamming(72,64), 1 error, packed", "liquid-dsp", 3, 8, ours(() => packBits(secded()), 1), byLiquid(secded, 1)],
  ["Extended RS(256,223), 16 errors", "our RS(255,223)", 0.5, 0.9, ours(() => extend(plain()), 16), ours(plain, 16)],
  [
    "Evaluation code (256,224), 16 errors",
    "our RS(255,223)",
    0.15,
    0.4,
    ours(() => evaluationCode({ field: GF(256), k: 224 }), 16),
    ours(plain, 16),
  ],
  [
    "PDF417 (200,136), 32 errors, a call a word",
    "@zxing/library",
    40,
    120,
    ours(barcode, 32, "calls"),
    byZxing(barcode, 32),
  ],
  ["decodeCIRC, clean", "its two codes", 0.3, 0.6, circ, circCodes],
];

export function benchOtherCodes(wanted: (work: string) => boolean): Ratio[] {
  const chosen = ROWS.filter(([work]) => wanted(`other codes: ${work}`));
  if (!chosen.length) return [];
  const printRow = startTable("Nanoseconds a word", ["Other codes", "Errata", "Peer"], 42);
  return chosen.map(([work, peer, floor, goal, ...timers]) => {
    const [mine, theirs] = inTurns(timers.map((prepare) => prepare()));
    printRow([work, ...[mine, theirs].map((seconds) => (seconds ? figure((seconds / WORDS) * 1e9) : ""))]);
    return { work, peer, ratio: theirs && mine && theirs / mine, floor, goal };
  });
}
