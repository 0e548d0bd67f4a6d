import { deepStrictEqual } from "node:assert";
import {
  LostDataError,
  ReedSolomon,
  binarySymmetric,
  decodeBytes,
  decodeStream,
  encodeBytes,
  qarySymmetric,
} from "errata";
import { ccsds, dvb, g709, linuxNand } from "errata/standards";
import { describe, expect, it } from "vitest";
import { full } from "../../helpers/environment.js";
import {
  firstUnreported,
  lossOf,
  outcomeOf,
  randomBytes,
  slipped,
  streamedOutcomeOf,
} from "../../helpers/long-data.js";
import { seeded } from "../../helpers/random.js";

const rs = new ReedSolomon({ n: 255, k: 223 });
const data = randomBytes(100_000);
const encoded = encodeBytes(rs, data);

/** Plain data has no length, so bytes that are missing from its end are in no range. */
const firstWrong = (sent, outcome) => firstUnreported(sent.subarray(0, outcome.data.length), outcome);

describe("a slip", () => {
  it("at the very start loses everything, and is named", () => {
    const error = lossOf(() => decodeBytes(rs, slipped(encoded, 0, 1)));
    expect([error.lost, error.slip]).toEqual([[{ start: 0, end: 100_001 }], { offset: 0, size: 1 }]);
    expect(error.message).toContain("1 byte was inserted near offset 0 of the encoded data");
    const deep = slipped(encodeBytes(rs, data, { interleave: 64 }), 0, 512);
    expect(lossOf(() => decodeBytes(rs, deep, { interleave: 64 })).slip).toEqual({ offset: 0, size: 512 });
  });

  it.each([1, -1])("of %i is placed to within a frame, at every offset in one", (size) => {
    for (let at = 49_980; at <= 49_980 + 255; at++) {
      const outcome = outcomeOf(rs, slipped(encoded, at, size));
      expect([outcome.slip.size, firstWrong(data, outcome)]).toEqual([size, -1]);
      expect(Math.abs(Math.floor(at / 255) - outcome.slip.offset / 255)).toBeLessThanOrEqual(1);
    }
  });

  it("hides no wrong frame where the first bytes of two frames are equal", () => {
    const alike = data
      .slice(0, 5000)
      .fill(7, 5 * 223, 5 * 223 + 1)
      .fill(7, 6 * 223, 6 * 223 + 1);
    expect(firstWrong(alike, outcomeOf(rs, slipped(encodeBytes(rs, alike), 5 * 255, -1)))).toBe(-1);
  });

  it("is found although the short last frame has lost a zero, and so still decodes", () => {
    const sent = data.slice(0, 223 * 4 + 50).fill(0, 223 * 4, 223 * 4 + 1);
    expect(outcomeOf(rs, slipped(encodeBytes(rs, sent), 0, -1)).slip).toEqual({ offset: 0, size: -1 });
  });

  it("takes in a frame of a shortened code that passes by chance", () => {
    const sent = data.slice(0, 188 * 5).fill(0, 188 * 2, 188 * 2 + 1);
    const outcome = outcomeOf(dvb(), slipped(encodeBytes(dvb(), sent), 0, -1));
    expect([outcome.lost, outcome.slip.size]).toEqual([[{ start: 0, end: 188 * 5 - 1 }], -1]);
  });

  describe.each([
    ["RS(255,223)", rs],
    ["the JS back end", new ReedSolomon({ n: 255, k: 223, backend: "js" })],
    ["CCSDS", ccsds()],
    ["RS(255,239)", g709()],
    ["RS(255,251)", new ReedSolomon({ n: 255, k: 251 })],
    ["RS(255,253)", new ReedSolomon({ n: 255, k: 253 })],
    ["DVB, which is shortened", dvb()],
    ["Linux NAND", linuxNand({ stepSize: 128 })],
  ])("under %s", (name, code) => {
    it.each([1, 5, 32])(
      "of up to 16 bytes is found at depth %i, with four whole frames after it",
      async (interleave) => {
        const random = seeded(interleave);
        const frame = interleave * code.n;
        const trials = name.includes("JS") ? 4 : (full ? 640 : 40) / Math.min(interleave, 10);
        for (let trial = 0; trial < trials; trial++) {
          const before = random.below(3);
          const whole = before + 5 + random.below(trial % 2 ? 1 : 12);
          const sent = randomBytes(
            whole * interleave * code.k + (trial % 3 && random.below(interleave * code.k)),
            trial,
          );
          const size = (1 + random.below(random.below(2) ? 16 : 2)) * (random.below(2) ? 1 : -1);
          const at = before * frame + random.below(frame + Math.min(0, size));
          const received = slipped(encodeBytes(code, sent, { interleave }), at, size);

          const outcome = outcomeOf(code, received, { interleave });
          expect([outcome.slip?.size, firstWrong(sent, outcome)], `trial ${trial}`).toEqual([size, -1]);
          expect(outcome.slip.offset).toBeGreaterThan(at - 3 * frame);
          if (trial % 8) continue;
          const streamed = await streamedOutcomeOf(code, received, { interleave }, () => 1 + random.below(3 * frame));
          deepStrictEqual([streamed.data, streamed.lost, streamed.slip], [outcome.data, outcome.lost, outcome.slip]);
        }
      },
    );
  });

  it("is found among ordinary errors, and where a later one undoes it", () => {
    const random = seeded();
    for (let seed = 0; seed < 50; seed++) {
      const [at, size] = [random.below(50_000), (1 + random.below(4)) * (seed % 2 ? 1 : -1)];
      const noisy = qarySymmetric(256, 0.015).transmit(slipped(encoded, at, size), { seed });
      const outcome = outcomeOf(rs, slipped(noisy, at + 5000, -size));
      expect([outcome.slip.size, firstWrong(data, outcome)]).toEqual([size, -1]);
    }
  });

  it("is found in text, and before a long run of zeros", () => {
    const text = new TextEncoder().encode(
      Array.from({ length: 3000 }, (_, i) => `line ${i * i} of the log\n`).join(""),
    );
    for (const sent of [text, data.slice().fill(0, 3000, 90_000)]) {
      for (const size of [1, -1, 7]) {
        const outcome = outcomeOf(rs, slipped(encodeBytes(rs, sent), 2560, size));
        expect([outcome.slip.size, firstWrong(sent, outcome)]).toEqual([size, -1]);
      }
    }
  });

  it.each([rs, dvb()])("spares the frames before it although all start with one byte", (code) => {
    const sent = data.map((byte, i) => (i % code.k ? byte : 0x47));
    const { lost } = outcomeOf(code, slipped(encodeBytes(code, sent), 200 * code.n + 100, 3));
    expect(lost[0].start).toBeGreaterThanOrEqual(198 * code.k);
  });

  it("errs a stream within a few frames, with a range that reaches back", async () => {
    const received = slipped(encoded, 2550, 1);
    let delivered = 0;
    const error = await ReadableStream.from(
      Array.from({ length: 400 }, (_, i) => received.subarray(255 * i, 255 * i + 255)),
    )
      .pipeThrough(decodeStream(rs))
      .pipeTo(new WritableStream({ write: (chunk) => void (delivered += chunk.length) }))
      .catch((reason) => reason);
    expect([error.constructor, error.offset, error.slip]).toEqual([
      LostDataError,
      delivered,
      { offset: 2550, size: 1 },
    ]);
    expect(error.lost).toEqual([{ start: 2230, end: delivered + 223 }]);
    expect(delivered).toBeLessThanOrEqual(2230 + 8 * 223);
  });
});

describe("honest damage raises no alarm", () => {
  const FRAMES = full ? 32_000 : 2000;
  const noise = randomBytes(255 * FRAMES, 9);
  const KINDS = {
    random: (length) => randomBytes(length, 5),
    constant: (length) => new Uint8Array(length).fill(0x55),
    "long runs of zeros": (length) => randomBytes(length, 6).map((byte, i) => (i % 9001 < 700 ? byte : 0)),
    "two values": (length) => randomBytes(length, 7).map((byte) => (byte & 1 ? 0xff : 0)),
    "few values": (length) => randomBytes(length, 8).map((byte) => byte & 7),
  };
  /** Each gives the received byte at an edge of a frame, from the byte sent and a random one. */
  const AT_EDGES = {
    stuck: () => 0xaa,
    zeroed: () => 0,
    overwritten: (_, random) => random,
    inverted: (byte) => ~byte,
    "a bit flipped": (byte, random) => byte ^ (1 << (random & 7)),
    "inverted now and then": (byte, random) => (random & 1 ? ~byte : byte),
  };

  it.each(Object.keys(KINDS))("in data that is %s", (kind) => {
    for (const [code, width] of [
      [rs, 1],
      [rs, 8],
      [new ReedSolomon({ n: 255, k: 251 }), 1],
    ]) {
      const sent = KINDS[kind](code.k * FRAMES - 100);
      const clean = encodeBytes(code, sent);
      const received = Object.values(AT_EDGES).map((damage) => {
        const bytes = clean.slice();
        for (let at = 0; at + 255 <= bytes.length; at += 255) {
          for (let i = 0; i < width; i++) for (const j of [at + i, at + 254 - i]) bytes[j] = damage(bytes[j], noise[j]);
        }
        return bytes;
      });
      for (const bytes of [clean, ...received]) expect(Buffer.compare(decodeBytes(code, bytes).data, sent)).toBe(0);
    }
  });

  it.each(Object.keys(KINDS))("where a channel puts frames beyond repair, in data that is %s", (kind) => {
    for (const [code, interleave, channel] of [
      [rs, 1, qarySymmetric(256, 0.07)],
      [dvb(), 12, qarySymmetric(256, 0.03)],
    ]) {
      const received = channel.transmit(encodeBytes(code, KINDS[kind](code.k * FRAMES), { interleave }), { seed: 1 });
      expect(lossOf(() => decodeBytes(code, received, { interleave })).slip).toBeUndefined();
    }
    const weak = new ReedSolomon({ n: 255, k: 253 });
    const received = binarySymmetric(0.001).transmitPacked(encodeBytes(weak, KINDS[kind](253 * FRAMES)), { seed: 1 });
    expect(outcomeOf(weak, received).slip).toBeUndefined();
  });
});
