// The main rows, as a page runs them. Node runs the same code, for comparison.

import {
  type Codec,
  LDPCDecoder,
  PackedBCH,
  RaptorQDecoder,
  RaptorQEncoder,
  Shards,
  ViterbiDecoder,
  awgn,
  decodeBytes,
  encodeBytes,
} from "errata";
import { RecoverySet, createRecoverySet } from "errata/par2";
import { ccsds, crc, dvbS2LDPC, dvbSConvolutional } from "errata/standards";
import { type Damage, createWorkload, randomBytes } from "../harness/workload.js";

const WORDS = 4096;
const MIB = 2 ** 20;

interface Row {
  bytes: number;
  run: () => unknown;
  /** Checks the output of the last run, and spoils it. */
  isRight: () => boolean | Promise<boolean>;
}

function isSame(actual: Uint8Array | Uint16Array, expected: ArrayLike<number>): boolean {
  let differences = actual.length ^ expected.length;
  for (let i = 0; i < actual.length; i++) differences |= actual[i] ^ expected[i];
  actual.fill(0);
  return !differences;
}

function decoding(code: Codec, damage: Damage, batch = WORDS): Row {
  const { bytes, messages, received } = createWorkload(code, WORDS, damage);
  const [{ n, k }, out] = [code, new Uint8Array(messages.length)];
  const run = (): void => {
    for (let i = 0; i < WORDS; i += batch)
      code.decodeMany(received.subarray(i * n, (i + batch) * n), { out: out.subarray(i * k, (i + batch) * k) });
  };
  return { bytes, run, isRight: () => isSame(out, messages) };
}

function softDecoding(decoder: ViterbiDecoder | LDPCDecoder, words: number, ebN0: number): Row {
  const { code } = decoder;
  const messages = randomBytes(words * code.k).map((byte) => byte & 1);
  const llrs = awgn({ ebN0, rate: code.bitRate }).transmit(code.encodeMany(messages), { seed: 1 });
  const out = new Uint8Array(messages.length);
  return { bytes: out.length / 8, run: () => decoder.decodeMany(llrs, { out }), isRight: () => isSame(out, messages) };
}

const ROWS: Record<string, () => Row> = {
  "RS(255,223) encode"() {
    const { code, bytes, messages } = createWorkload(ccsds(), WORDS, {});
    const [expected, out] = [ccsds({ backend: "js" }).encodeMany(messages), new Uint8Array(WORDS * code.n)];
    return { bytes, run: () => code.encodeMany(messages, { out }), isRight: () => isSame(out, expected) };
  },
  "RS(255,223), clean": () => decoding(ccsds(), {}),
  "The same, 16 words a call": () => decoding(ccsds(), {}, 16),
  "The same, decodeBytes 256 deep"() {
    const [code, options] = [ccsds(), { interleave: 256 }];
    const data = randomBytes(WORDS * code.k);
    const frames = encodeBytes(code, data, options);
    let out = new Uint8Array();
    return {
      bytes: data.length,
      run: () => (out = decodeBytes(code, frames, options).data),
      isRight: () => isSame(out, data),
    };
  },
  "RS(255,223), 16 errors": () => decoding(ccsds(), { errors: 16 }),
  "BCH m=13 t=8, 8 errors": () => decoding(new PackedBCH({ m: 13, t: 8, dataBytes: 512 }), { errors: 8 }),
  "Viterbi, K = 7, from floats": () =>
    softDecoding(new ViterbiDecoder(dvbSConvolutional().block({ k: 8192 })), 32, 6.5),
  "DVB-S2 LDPC 1/2 at 2 dB": () => softDecoding(new LDPCDecoder(dvbS2LDPC({ rate: "1/2" })), 5, 2),
  "RaptorQ, 1002 × 1280 B, decode"() {
    const data = randomBytes(1002 * 1280);
    const encoder = new RaptorQEncoder(data, { symbolSize: 1280 });
    const packets = Array.from({ length: 1202 }, (_, id) => encoder.packet(0, id)).filter((_, id) => id % 10);
    let decoder = new RaptorQDecoder(encoder.config);
    const run = (): void => {
      decoder = new RaptorQDecoder(encoder.config);
      packets.some((packet) => decoder.add(packet));
    };
    return { bytes: data.length, run, isRight: () => isSame(decoder.data ?? new Uint8Array(), data) };
  },
  "Shards 10+4 of 1 MiB, encode"() {
    const [shards, js] = (["wasm", "js"] as const).map((backend) => new Shards({ data: 10, parity: 4, backend }));
    const data = shards.split(randomBytes(10 * MIB));
    const expected = js.encode(data);
    const out = expected.map(() => new Uint8Array(MIB));
    const isRight = (): boolean => out.every((shard, i) => isSame(shard, expected[i]));
    return { bytes: 10 * MIB, run: () => shards.encode(data, { out }), isRight };
  },
  "CRC-32 of 1 MiB"() {
    const [data, sum] = [randomBytes(MIB), crc("CRC-32")];
    const expected = crc("CRC-32", { backend: "js" }).checksum(data);
    let value: unknown;
    return { bytes: MIB, run: () => (value = sum.checksum(data)), isRight: () => value === expected };
  },
  "PAR2 create, 16 MiB, 2000+200"() {
    const data = randomBytes(16 * MIB).slice();
    const [file, cut] = [data, data.subarray(MIB)].map((bytes) => new File([bytes], "data"));
    let volumes: File[] = [];
    return {
      bytes: data.length,
      run: async () => ({ volumes } = await createRecoverySet([file], { slices: 2000, recovery: 200 })),
      async isRight() {
        const { files } = await (await RecoverySet.read(volumes)).repair([cut]);
        return isSame(new Uint8Array(await files[0].arrayBuffer()), data);
      },
    };
  },
};

/** MB/s by row, in the fastest of five turns. A browser's clock is coarse, so a turn lasts at least 100 ms. */
export async function timeRows(): Promise<Record<string, number>> {
  const speeds: Record<string, number> = {};
  for (const [work, create] of Object.entries(ROWS)) {
    const { bytes, run, isRight } = create();
    speeds[work] = 0;
    for (let turn = 0; turn < 5; turn++) {
      const start = performance.now();
      let runs = 0;
      for (; performance.now() - start < 100; runs++) await run();
      speeds[work] = Math.max(speeds[work], (runs * bytes) / 1000 / (performance.now() - start));
      if (!(await isRight())) throw new Error(`${work} gave wrong output`);
    }
  }
  return speeds;
}
