import { deepStrictEqual } from "node:assert";
import { gzipSync } from "node:zlib";
import * as errata from "errata";
import { ccsds, dvb, linuxNand } from "errata/standards";
import { describe, expect, it } from "vitest";
import {
  concat,
  firstUnreported,
  joined,
  lossOf,
  outcomeOf,
  randomBytes,
  slipped,
  streamedOutcomeOf,
  through,
} from "../../helpers/long-data.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { BACKENDS } from "../../helpers/words.js";

const { CheckedDataError, PackedBCH, ReedSolomon, decodeBytes, decodeStream, encodeBytes, encodeStream } = errata;
const rs = new ReedSolomon({ n: 255, k: 223 });
const checked = true;
const UNKNOWN = Number.MAX_SAFE_INTEGER;

/** The format as the manual gives it, with zlib's CRC-32 from the trailer of a gzip file. */
function specified(code, data, interleave) {
  const size = interleave * code.k - 4;
  const frames = Math.max(1, Math.ceil(data.length / size));
  const parts = Array.from({ length: frames }, (_, i) => {
    const block = data.subarray(i * size, (i + 1) * size);
    const gzip = gzipSync(block, { level: 0 });
    const tag = (0x9e3779b1n * BigInt(2 * (i + 1) + (i === frames - 1 ? 1 : 0))) % 2n ** 32n;
    const check = Buffer.alloc(4);
    check.writeUInt32LE(Number(BigInt(gzip.readUInt32LE(gzip.length - 8)) ^ tag));
    return concat(block, check);
  });
  return encodeBytes(code, concat(...parts), { interleave });
}

describe.each(BACKENDS)("on %s", (backend) => {
  it.each([
    ["RS(11,5)", new ReedSolomon({ n: 11, k: 5, backend })],
    ["CCSDS", ccsds({ backend })],
    ["Linux NAND", linuxNand({ stepSize: 16, backend })],
  ])("%s is framed as specified", (_, code) => {
    for (const interleave of [1, 2, 13]) {
      const size = interleave * code.k - 4;
      for (const length of [0, 1, size - 1, size, size + 1, 2 * size, 3 * size + 2]) {
        const [data, options] = [randomBytes(length, length), { interleave, checked }];
        const encoded = encodeBytes(code, data, options);
        deepStrictEqual(encoded, specified(code, data, interleave));
        expect([
          errata.encodedLength(code, length, options),
          errata.decodedLength(code, encoded.length, options),
        ]).toEqual([encoded.length, length]);
        encoded[0] ^= 1;
        deepStrictEqual(decodeBytes(code, encoded, options), { data, corrections: 1 });
      }
    }
  });

  it("checks blocks of every length, many pieces, and a frame of over a megabyte", () => {
    const code = new ReedSolomon({ n: 255, k: 253, backend });
    const lengths = Array.from({ length: 250 }, (_, length) => [length, 1]);
    for (const [length, interleave] of [...lengths, [70_000, 1], [1_300_000, 4500]]) {
      const data = randomBytes(length, length);
      const encoded = encodeBytes(code, data, { interleave, checked });
      deepStrictEqual(encoded, specified(code, data, interleave));
      deepStrictEqual(decodeBytes(code, encoded, { interleave, checked }).data, data);
    }
  });
});

describe("any harm gives the exact data, or a loss that holds every wrong byte", () => {
  /** Each takes the encoded bytes, the size of a frame and a source of randomness. */
  const HARMS = {
    zeroed: (bytes, size, { below }) => overwrite(bytes, below(bytes.length), new Uint8Array(1 + below(4 * size))),
    "zeroed by frames": (bytes, size, random) =>
      overwrite(bytes, frameStart(bytes, size, random), new Uint8Array(size)),
    erased: (bytes, size, { below }) =>
      overwrite(bytes, below(bytes.length), new Uint8Array(1 + below(4 * size)).fill(255)),
    overwritten: (bytes, size, { below }) =>
      overwrite(bytes, below(bytes.length), randomBytes(1 + below(size), below(1e6))),
    prefixed: (bytes, _, { below }) => slipped(bytes, 0, 1 + below(16)),
    inserted: (bytes, size, { below }) => slipped(bytes, below(bytes.length), 1 + below(below(2) ? 16 : 2 * size)),
    deleted: (bytes, size, { below }) => slipped(bytes, below(bytes.length), -1 - below(below(2) ? 16 : 2 * size)),
    cut: (bytes, _, { below }) => bytes.subarray(0, below(bytes.length)),
    "cut by a byte": (bytes) => bytes.subarray(0, -1),
    "cut by frames": (bytes, size, random) => bytes.subarray(0, frameStart(bytes, size, random)),
    dropped: (bytes, size, random) => slipped(bytes, frameStart(bytes, size, random), -size),
    repeated(bytes, size, random) {
      const at = frameStart(bytes, size, random);
      return concat(bytes.subarray(0, at + size), bytes.subarray(at));
    },
    swapped(bytes, size, random) {
      const frames = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
        bytes.subarray(i * size, (i + 1) * size),
      );
      const [i, j] = [random.below(frames.length), random.below(frames.length)];
      return concat(...frames.with(i, frames[j]).with(j, frames[i]));
    },
    "with a newline": (bytes) => concat(bytes, Uint8Array.of(10)),
    "with zeros after": (bytes, size, { below }) => concat(bytes, new Uint8Array(1 + below(3 * size))),
    doubled: (bytes) => concat(bytes, bytes),
  };
  const frameStart = (bytes, size, { below }) => size * below(Math.ceil(bytes.length / size));
  const overwrite = (bytes, at, others) =>
    concat(bytes.subarray(0, at), others, bytes.subarray(at + others.length)).subarray(0, bytes.length);
  const codes = [
    rs,
    rs,
    ccsds(),
    dvb(),
    linuxNand({ stepSize: 64 }),
    new ReedSolomon({ n: 255, k: 253 }),
    new ReedSolomon({ n: 20, k: 12, backend: "js" }),
  ];

  it.each(Object.keys(HARMS))("%s", async (name) => {
    const random = seeded(name.length);
    let losses = 0;
    for (let trial = 0; trial < 100; trial++) {
      const code = codes[random.below(codes.length)];
      const options = { interleave: [1, 1, 2, 5, 1 + random.below(64)][random.below(5)], checked };
      const size = options.interleave * code.k - 4;
      const length = size * random.below(9) + (random.below(3) && random.below(size));
      const data = trial % 4 ? randomBytes(length, trial) : new Uint8Array(length).fill(trial % 8 ? 0 : 0x55);
      const harmed = HARMS[name](encodeBytes(code, data, options), options.interleave * code.n, random);

      const outcome = outcomeOf(code, harmed, options);
      expect(firstUnreported(data, outcome), `trial ${trial}`).toBe(-1);
      if (outcome.lost.length) losses++;
      if (trial % 5) continue;
      const streamed = await streamedOutcomeOf(code, harmed, options, () => 1 + random.below(3 * size));
      deepStrictEqual([streamed.data, streamed.lost], [outcome.data, joined(outcome.lost)]);
    }
    expect(losses).toBeGreaterThan(40);
  });

  it.each([
    ["RS(255,191)", new ReedSolomon({ n: 255, k: 191 }), { checked }],
    ["CCSDS", ccsds(), { checked }],
    ["another depth", rs, { interleave: 2, checked }],
    ["the plain framing", rs, {}],
  ])("all is lost of data encoded with %s", (_, code, options) => {
    const { data, lost } = lossOf(() => decodeBytes(rs, encodeBytes(code, randomBytes(10_000), options), { checked }));
    expect(lost).toEqual([
      { start: 0, end: data.length },
      { start: data.length, end: UNKNOWN },
    ]);
  });
});

describe("a loss", () => {
  const data = randomBytes(219 * 20);
  const encoded = encodeBytes(rs, data, { checked });
  const lossIn = (bytes, options) => lossOf(() => decodeBytes(rs, bytes, { checked, ...options }));

  it("names no more than the frames that are zeroed or out of place, which stay in the order received", () => {
    expect(lossIn(encoded.slice().fill(0, 510, 1020)).lost).toEqual([{ start: 438, end: 876 }]);
    const error = lossIn(concat(encoded.subarray(255, 510), encoded.subarray(0, 255), encoded.subarray(510)));
    expect([error.lost, error.truncated]).toEqual([[{ start: 0, end: 438 }], false]);
    deepStrictEqual(error.data, concat(data.subarray(219, 438), data.subarray(0, 219), data.subarray(438)));
  });

  it.each([0, 510, 520])("has a missing end after a cut at %i", (length) => {
    const error = lossIn(encoded.subarray(0, length));
    const kept = 219 * Math.floor(length / 255);
    expect([error.lost, error.truncated, error.data.length]).toEqual([[{ start: kept, end: UNKNOWN }], true, kept]);
    expect(error.message).toContain("its length is unknown");
  });

  it("takes in whatever follows the last frame, even frames that have the next numbers", () => {
    const longer = encodeBytes(rs, randomBytes(219 * 22, 2), { checked });
    expect(lossIn(concat(encoded, longer.subarray(encoded.length)))).toMatchObject({
      lost: [{ start: 4380, end: 4818 }],
      overlong: true,
      truncated: false,
    });
    const error = lossIn(concat(encoded, Uint8Array.of(10)));
    deepStrictEqual([error.data, error.lost], [data, [{ start: 4380, end: 4381 }]]);
    expect(error.message).toContain("goes on after its last frame");
  });

  it("names a slip", () => {
    expect(lossIn(slipped(encoded, 0, 2)).slip).toEqual({ offset: 0, size: 2 });
  });

  it("is spared by erasures, which count encoded bytes", () => {
    const erasures = [{ start: 465, end: 497 }];
    deepStrictEqual(decodeBytes(rs, encoded.slice().fill(0, 465, 497), { checked, erasures }).data, data);
  });

  it("errs a stream that is cut, once it has passed on every frame", async () => {
    let delivered = 0;
    const error = await ReadableStream.from([encoded.subarray(0, 765)])
      .pipeThrough(decodeStream(rs, { checked }))
      .pipeTo(new WritableStream({ write: (chunk) => void (delivered += chunk.length) }))
      .catch((reason) => reason);
    expect([delivered, error.offset, error.lost]).toEqual([657, 657, [{ start: 657, end: UNKNOWN }]]);
  });
});

it.each([0, 1, 219, 438, 1000])("streams %i bytes as one call does, in chunks of any size", async (length) => {
  const data = randomBytes(length);
  const encoded = encodeBytes(rs, data, { checked });
  for (const size of [1, 218, 219, 255, 5000]) {
    deepStrictEqual(await through(encodeStream(rs, { checked }), data, () => size), encoded);
    deepStrictEqual(await through(decodeStream(rs, { checked }), encoded, () => size), data);
  }
});

describe("refuseChecked", () => {
  const options = { refuseChecked: true };
  const lengths = [0, 1, 186, 187, 200, 218, 219, 220, 438, 439, 100_000];
  const encoded = encodeBytes(rs, randomBytes(20_000), { checked });

  it.each([
    ...lengths.map((length) => [`${length} bytes`, encodeBytes(rs, randomBytes(length), { checked })]),
    ["zeros", encodeBytes(rs, new Uint8Array(1000), { checked })],
    ["a file that starts wiped", encoded.slice().fill(0, 0, 5100)],
    ["a file that is wiped after one frame", encoded.slice().fill(0, 255)],
  ])("recognises %s before a stream passes on a check", async (_, bytes) => {
    expect(() => decodeBytes(rs, bytes, options)).toThrow(CheckedDataError);
    const chunks = Array.from({ length: Math.ceil(bytes.length / 255) }, (_, i) =>
      bytes.subarray(255 * i, 255 * i + 255),
    );
    let frames = 0;
    const error = await ReadableStream.from(chunks)
      .pipeThrough(decodeStream(rs, options))
      .pipeTo(new WritableStream({ write: (chunk) => void (frames += Number(chunk.some(Boolean))) }))
      .catch((reason) => reason);
    expect([error.constructor, frames]).toEqual([CheckedDataError, 0]);
  });

  it("recognises a file without its start", () => {
    expect(() => decodeBytes(rs, encoded.subarray(2550), options)).toThrow(CheckedDataError);
  });

  it.each(lengths)("passes %i checked bytes that were encoded once more", async (length) => {
    const inner = encodeBytes(rs, randomBytes(length), { checked });
    deepStrictEqual(decodeBytes(rs, encodeBytes(rs, inner), options).data, inner);
    deepStrictEqual(await through(decodeStream(rs, options), encodeBytes(rs, inner), () => 100), inner);
  });

  it("passes records that end in a counter or in their own CRC-32", () => {
    const crc = new errata.CRC({ width: 32, poly: 0x04c11db7, init: 0xffffffff, xorout: 0xffffffff, refin: true });
    for (const last of [(i) => i, (i) => 2 * i, (_, record) => crc.checksum(record)]) {
      const records = Buffer.alloc(223 * 10);
      for (let i = 0; i < 10; i++)
        records.writeUInt32LE(last(i, records.subarray(223 * i, 223 * i + 219)), 223 * i + 219);
      expect(records.equals(decodeBytes(rs, encodeBytes(rs, records), options).data)).toBe(true);
    }
  });
});

describe("refusals", () => {
  const tiny = new PackedBCH({ m: 8, t: 3, dataBytes: 2 });
  itRefuses([
    [
      () => encodeBytes(tiny, [1], { interleave: 2, checked }),
      RangeError,
      "more than the 4 bytes of a frame's check, got 4",
    ],
    [() => encodeBytes(rs, [1], { checked: 1 }), TypeError, "checked must be true or false, got 1"],
    [() => errata.decodedLength(rs, 0, { checked }), RangeError, "36 bytes of check and parity, got one of 0"],
    [() => errata.decodedLength(rs, 255 + 36, { checked }), RangeError, "got one of 36"],
    [() => decodeStream(rs, { onCause: 1 }), TypeError, "onCause must be a function"],
  ]);
});
