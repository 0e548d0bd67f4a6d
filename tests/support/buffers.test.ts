// Every function that takes bytes gives the same for an ArrayBuffer, a SharedArrayBuffer and a DataView.

import * as errata from "errata";
import * as standards from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../helpers/random.js";

const rs = new errata.ReedSolomon({ n: 14, k: 10 });
const golay = errata.golayCode();
const bch = new errata.PackedBCH({ m: 8, t: 2, dataBytes: 10 });
const shards = new errata.Shards({ data: 2, parity: 1 });
const bytes = (length, order = 256) => Uint8Array.from(seeded(length).symbols(length, order));
const [message, word, bits] = [bytes(10), rs.encode(bytes(10)).fill(0, 0, 1), golay.encode(bytes(12, 2))];
const [data, sector] = [shards.split(bytes(8)), standards.encodeSectors(bytes(2048))];
const all = [...data, ...shards.encode(data)];
const frames = standards.encodeCIRC(new Int16Array(12));
const fountain = new errata.RaptorQEncoder(message, { symbolSize: 12 });
const crc = standards.crc("CRC-32");
const qr = standards.qrCode({ n: 26, k: 16 }).encode(bytes(16));

/** `as` turns bytes into the form under test. */
const CALLS = {
  encode: (as) => rs.encode(as(message)),
  decode: (as) => [rs.decode(as(word)), rs.tryDecode(as(word)), rs.isCodeword(as(word)), rs.syndrome(as(word))],
  batches: (as) => [rs.encodeMany(as(message)), rs.decodeMany(as(word))],
  "packed codes": (as) => [bch.encode(as(message)), bch.syndrome(as(bytes(12)))],
  "other decoders": (as) => [
    errata.decodePeterson(rs, as(word)),
    errata.decodeErasures(rs, as(word), [0]),
    errata.decodeBurst(golay, as(bits), { length: 2 }),
    errata.traceDecode(rs, as(word)).syndromes,
    errata.decodeNearest(golay, as(bits)),
    errata.decodeML(golay, as(bits), errata.binarySymmetric(0.1)),
    new errata.SyndromeTable(golay).decode(as(bits)),
    new errata.BlockCode(errata.GF(2), [
      [0, 0],
      [1, 1],
    ]).decode(as(Uint8Array.of(1, 1))),
  ],
  distances: (as) => [errata.hammingWeight(as(word)), errata.hammingDistance(as(word), as(bytes(14)))],
  bits: (as) => [errata.toBits(errata.GF(256), as(word)), errata.fromBits(errata.GF(4), as(bytes(8, 2)))],
  "long data": (as) => [errata.encodeBytes(rs, as(message)), errata.decodeBytes(rs, as(word))],
  interleavers: (as) => [
    new errata.BlockInterleaver({ depth: 2, length: 7 }).interleave(as(word)),
    new errata.ConvolutionalInterleaver({ branches: 2, delay: 1 }).push(as(word)),
  ],
  channels: (as) => [
    errata.binarySymmetric(0.3).transmitPacked(as(word), { seed: 1 }),
    errata.qarySymmetric(256, 0.3).transmit(as(word), { seed: 1 }),
    errata.awgn({ ebN0: 1, rate: 1 }).transmit(as(bits), { seed: 1 }),
  ],
  CRCs: (as) => [crc.checksum(as(word)), crc.start().update(as(word)).digest()],
  shards: (as) => [
    shards.split(as(word)),
    shards.encode(data.map(as)),
    shards.reconstruct([null, as(all[1]), as(all[2])]),
    shards.repair(all.map(as)),
    shards.join(all.map(as), 7),
    shards.update([as(all[2])], { index: 0, before: as(all[0]), after: as(all[1]) }),
  ],
  packets: (as) => {
    const parity = errata.encodePackets(shards, [as(word), as(message)]);
    return errata.reconstructPackets(shards, [null, as(message)], parity.map(as));
  },
  RaptorQ: (as) => [
    new errata.RaptorQEncoder(as(message), { symbolSize: 4 }).packet(0, 9),
    new errata.RaptorQDecoder(as(fountain.config)).add(as(fountain.packet(0, 0))),
  ],
  "inner codes": (as) => [
    standards.ccsdsConvolutional().block({ k: 23 }).encode(as(bits)),
    standards.ccsdsConvolutional().stream().push(as(bits)),
    standards.ccsdsLDPC({ n: 128, k: 64 }).encodeMany(as(bytes(64, 2))),
    new standards.CCSDSTransmitter({ frameLength: 5, marker: as(bytes(4)) }).push(as(message)),
    errata.toLLRs(as(word), { format: "u8" }),
  ],
  identify: (as) => [
    errata.identify([9, 8, 7, 6].map((seed) => as(rs.encode(seeded(seed).symbols(10, 256))))).length,
    errata.identifyCRC([word, message].map(as)),
  ],
  QR: (as) => standards.decodeQR(as(qr), { version: 1, level: "M" }),
  discs: (as) => [
    standards.decodeCIRC(as(frames)),
    standards.decodeEFM(as(standards.encodeEFM(as(frames), { subcode: as(bytes(frames.length / 32)) }))),
    standards.encodeSectors(as(bytes(2048)), { type: "mode2-form1", subheader: as(Uint8Array.of(1, 2, 8, 0)) }),
    standards.repairSectors(as(sector), { c2Pointers: as(new Uint8Array(294)) }),
    [standards.verifySectors, standards.sectorData, standards.scrambleSectors].map((call) => call(as(sector))),
  ],
};

function within(Memory, given, offset) {
  const memory = new Memory(given.length + 2 * offset);
  new Uint8Array(memory).set(given, offset);
  return memory;
}

describe.each([
  ["an ArrayBuffer", (given) => within(ArrayBuffer, given, 0)],
  ["a SharedArrayBuffer", (given) => within(SharedArrayBuffer, given, 0)],
  ["a DataView", (given) => new DataView(within(ArrayBuffer, given, 3), 3, given.length)],
])("%s", (_, as) => {
  it.each(Object.keys(CALLS))("is read as bytes by %s", (name) => {
    expect(CALLS[name](as)).toEqual(CALLS[name]((given) => given));
  });
});

it("refuses a buffer that is detached, holds wide symbols, or overlaps the output", () => {
  const gone = new ArrayBuffer(10);
  structuredClone(gone, { transfer: [gone] });
  expect(() => rs.encode(gone)).toThrow("message must be memory that is not detached, got an ArrayBuffer");
  const wide = new errata.ReedSolomon({ n: 300, k: 10 });
  expect(() => wide.encode(new ArrayBuffer(10))).toThrow("message must be an array or typed array of numbers");
  const out = new Uint8Array(14);
  expect(() => rs.encodeMany(new DataView(out.buffer, 0, 10), { out })).toThrow("out must not overlap messages");
});

it("refuses a file's bytes as ratios, where none could be negative", () => {
  const viterbi = new errata.ViterbiDecoder(standards.ccsdsConvolutional().block({ k: 1 }));
  const file = Buffer.alloc(viterbi.wordBits, 200);
  expect(() => viterbi.decode(file)).toThrow("toLLRs");
  expect(() => new standards.CCSDSReceiver({ frameLength: 9 }).push(file)).toThrow("toLLRs");
});
