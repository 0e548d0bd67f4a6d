// Viterbi decoding against libosmocore and VOLK, and the CCSDS receiver against Viterbi alone.

import { type BinaryEncoder, type ConvolutionalBlock, type SoftInputDecoder, ViterbiDecoder, awgn } from "errata";
import { CCSDSReceiver, CCSDSTransmitter, dvbSConvolutional } from "errata/standards";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { randomBytes } from "../harness/workload.js";
import { compileDriver, timeDriver, writeWorkFile } from "../peers/toolchain.js";
import { ifPresent } from "./codecs.js";

const WORK = "Viterbi, K = 7, blocks of 8192";
const RECEIVER = "CCSDS receiver";
const K = 8192;
/** At this level every decoder gets every block right, so that all outputs can be verified. */
const EB_N0 = 6.5;

/** Signed bytes, in which a symbol with no noise is ±32. */
export function softBytes(bits: Uint8Array, ebN0: number, rate: number): Int8Array {
  const channel = awgn({ ebN0, rate });
  const gain = 16 * channel.sigma ** 2;
  return Int8Array.from(channel.transmit(bits, { seed: 1 }), (ratio) =>
    Math.max(-127, Math.min(127, Math.round(gain * ratio))),
  );
}

export interface SoftWorkload {
  messages: Uint8Array;
  ratios: Int8Array | Float32Array;
}

export function softWorkload(code: BinaryEncoder, words: number, ebN0: number): SoftWorkload {
  const messages = randomBytes(words * code.k).map((byte) => byte & 1);
  return { messages, ratios: softBytes(code.encodeMany(messages), ebN0, code.bitRate) };
}

/** Each call gives the seconds for a message bit. */
export function decoding(decoder: SoftInputDecoder, { messages, ratios }: SoftWorkload): () => number {
  let decoded: Uint8Array | Uint16Array = new Uint8Array();
  const trial = {
    run: () => void (decoded = decoder.decodeMany(ratios).messages),
    verify: () => {
      verifyEqual("the decoder", decoded, messages);
    },
  };
  return () => measure(trial) / messages.length;
}

const block = (): ConvolutionalBlock => dvbSConvolutional().block({ k: K });

const PEERS = {
  libosmocore: ["osmocom", "libosmocore-dev", "-losmocore"],
  VOLK: ["volk", "libvolk2-dev", "-lvolk"],
};

/** A native decoder's seconds for a message bit. The other inner codes use libosmocore's as a clock. */
export function nativeViterbi(
  peer: keyof typeof PEERS,
  work = softWorkload(block(), 32, EB_N0),
): () => number | undefined {
  const [name, debian, library] = PEERS[peer];
  const program = ifPresent(peer, () =>
    compileDriver(name, `install it (Debian: apt-get install ${debian})`, [library]),
  ).at(0);
  const { messages, ratios } = work;
  return () =>
    program &&
    timeDriver(program, new Uint8Array(messages.length), messages, [K, writeWorkFile("ratios", ratios)]) /
      messages.length;
}

/** Each call gives the seconds for two symbols, which carry a bit. */
function receiving(interleave: number, ebN0: number | undefined): () => number {
  const link = { frameLength: 223 * interleave, interleave };
  const transmitter = new CCSDSTransmitter(link);
  const data = randomBytes(223 * 240);
  const symbols = ebN0
    ? softBytes(transmitter.push(data), ebN0, transmitter.bitRate)
    : Int8Array.from(awgn({ esN0: -50 }).transmit(new Uint8Array(1e6), { seed: 1 }), (ratio) => 3000 * ratio);
  let found: { data: Uint8Array }[] = [];
  const run = (): void => {
    const receiver = new CCSDSReceiver(link);
    found = [...receiver.push(symbols), ...receiver.flush()];
  };
  const verify = (): void => {
    verifyEqual(RECEIVER, Buffer.concat(found.map((frame) => frame.data)), ebN0 ? data : new Uint8Array());
  };
  return () => (2 * measure({ run, verify })) / symbols.length;
}

export function benchViterbi(wanted: (work: string) => boolean): Ratio[] {
  if (![WORK, RECEIVER].filter(wanted).length) return [];
  const work = softWorkload(block(), 32, EB_N0);
  const rows = {
    "Viterbi, signed bytes": decoding(new ViterbiDecoder(block()), work),
    libosmocore: nativeViterbi("libosmocore", work),
    VOLK: nativeViterbi("VOLK", work),
    "Receiver, depth 4": receiving(4, 5),
    "Receiver, depth 1": receiving(1, 5),
    "Receiver, depth 5, on noise": receiving(5, undefined),
    "Viterbi, floats": decoding(new ViterbiDecoder(block()), { ...work, ratios: Float32Array.from(work.ratios) }),
    "Viterbi, JS back end": decoding(new ViterbiDecoder(block(), { backend: "js" }), work),
  };
  const times = inTurns(Object.values(rows));
  const printRow = startTable("Millions a second", ["K = 7, rate 1/2", "Bits", "Symbols"], 28);
  Object.keys(rows).forEach((name, i) => {
    printRow([name, ...[1e-6, 2e-6].map((unit) => (times[i] ? figure(unit / times[i]) : ""))]);
  });
  const [ours = NaN, osmocom, volk, deep = NaN, shallow = NaN, noise = NaN] = times;
  return [
    { work: WORK, peer: "libosmocore", ratio: osmocom && osmocom / ours, floor: 1.5, goal: 4 },
    { work: WORK, peer: "VOLK", ratio: volk && volk / ours },
    { work: `${RECEIVER}, depth 4`, peer: "our Viterbi", ratio: ours / deep, floor: 0.5 },
    { work: `${RECEIVER}, depth 1`, peer: "our Viterbi", ratio: ours / shallow, floor: 0.5 },
    { work: `${RECEIVER}, on noise`, peer: "10⁷ symbols/s", ratio: 2e-7 / noise, floor: 1 },
  ];
}
