import { deepStrictEqual } from "node:assert";
import { decodeCIRC, encodeCIRC, concealSamples, crc } from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

const wipe = (frames, first, count, fill) =>
  frames.map((byte, i) => (i >= 32 * first && i < 32 * (first + count) ? fill() : byte));
const unflaggedErrors = ({ samples, flags }, truth) =>
  samples.filter((sample, i) => sample !== truth[i] && !flags[i]).length;
const count = (values, test = Boolean) => values.filter(test).length;

describeVectors("cd-circ.json", ({ capture }) => {
  const frames = Uint8Array.from(symbols(some(capture.frames).join("")));
  const audio = new Int16Array(Uint8Array.from(Buffer.from(some(capture.audio).join(""), "hex").swap16()).buffer);

  it.each(BACKENDS)("decodes the disc on %s, and encodes it again", (backend) => {
    const { samples, flags, c1, c2 } = decodeCIRC(frames, { backend });
    deepStrictEqual(samples, audio);
    expect([flags, c1, c2].map((values) => count(values))).toEqual([0, 0, 0]);
    deepStrictEqual(encodeCIRC(audio, { backend }).subarray(32 * 111, 32 * 289), frames.subarray(32 * 111, 32 * 289));
  });

  it("repairs 15 frames wiped out anywhere", () => {
    const random = seeded();
    for (let first = 0; first <= 385; first += 7) {
      for (const fill of [() => 0, () => 0xff, () => random.below(256)]) {
        const { samples, flags } = decodeCIRC(wipe(frames, first, 15, fill));
        deepStrictEqual([samples, count(flags)], [audio, 0]);
      }
    }
  });

  it("has subcode whose CRC checks", () => {
    for (const q of some(capture.subcodeQ))
      expect(crc("CRC-16/GSM").checksum(symbols(q.slice(0, 20)))).toBe(parseInt(q.slice(20), 16));
  });
});

describe("CIRC", () => {
  const random = seeded();
  const noise = () => random.below(256);
  const audio = new Int16Array(random.symbols(12 * 400, 65536).buffer);
  const frames = encodeCIRC(audio);

  it("reports what C1 and C2 did", () => {
    const damaged = wipe(frames, 200, 15, noise);
    damaged[32 * 50 + 1] ^= 1;
    const { samples, c1, c2, c2Erasures } = decodeCIRC(damaged);
    deepStrictEqual(samples, audio);
    expect([c1[50], count(c1), count(c1, (changes) => changes < 0), c1[199], c1[214]]).toEqual([1, 17, 16, -1, -1]);
    expect([Math.max(...c2Erasures), Math.max(...c2), Math.min(...c2), c2Erasures.reduce((a, b) => a + b)]).toEqual([
      4,
      4,
      0,
      16 * 28,
    ]);
  });

  it("repairs 15 frames of noise even where C1 miscorrects, and flags all that a longer burst loses", () => {
    let miscorrected = 0;
    for (let i = 0; i < 60; i++) {
      const short = decodeCIRC(wipe(frames, 150, 15, noise));
      deepStrictEqual(short.samples, audio);
      miscorrected += count(short.c1, (changes) => changes === 2);
      const long = decodeCIRC(wipe(frames, 150, 17 + i, noise));
      expect([unflaggedErrors(long, audio), count(long.flags) > 0]).toEqual([0, true]);
    }
    expect(miscorrected).toBeGreaterThan(0);
  });

  it("repairs dust, and more of it when told where it is", () => {
    const dusty = (rate) => frames.map((byte) => (random.below(1000) < rate ? byte ^ (1 + random.below(255)) : byte));
    deepStrictEqual(decodeCIRC(dusty(8)).samples, audio);
    const heavy = dusty(45);
    const blind = decodeCIRC(heavy);
    const told = decodeCIRC(heavy, { erased: heavy.map((byte, i) => byte !== frames[i]) });
    expect([unflaggedErrors(told, audio), count(told.flags) < count(blind.flags) / 10]).toEqual([0, true]);
  });

  it("loses a short burst without interleaving", () => {
    const flat = encodeCIRC(audio, { delays: false });
    const decoded = decodeCIRC(wipe(flat, 100, 2, noise), { delays: false });
    expect([flat.length, count(decoded.flags), unflaggedErrors(decoded, audio)]).toEqual([32 * 400, 24, 0]);
  });

  it("decodes in parts that overlap by 111 frames", () => {
    const parts = [frames.subarray(0, 32 * 200), frames.subarray(32 * 89)].flatMap((part) => [
      ...decodeCIRC(part).samples,
    ]);
    expect(parts.join()).toBe(audio.join());
  });

  it("conceals each channel by itself", () => {
    const samples = [9, 5, 10, 9, 9, 9, 9, -7, 40, 9];
    expect([
      ...concealSamples(
        samples,
        samples.map((sample) => Number(sample === 9)),
      ),
    ]).toEqual([10, 5, 10, 1, 20, -3, 30, -7, 40, -7]);
    expect([...concealSamples([1, 2], [1, 1])]).toEqual([0, 0]);
  });

  itRefuses([
    [() => encodeCIRC([1, 2, 3]), RangeError, "a multiple of 12, got 3"],
    [() => encodeCIRC(Array(12).fill(0.5)), RangeError, "samples[0] must be an integer from -32768 to 32767"],
    [() => decodeCIRC(new Uint8Array(33)), RangeError, "a multiple of 32"],
    [() => decodeCIRC(new Uint8Array(320)), RangeError, "at least 111, got 10"],
    [() => decodeCIRC(frames, { erased: [1] }), RangeError, "erased must have"],
  ]);
});

it("takes booleans as flags, as decodeMany does", () => {
  const disc = encodeCIRC(new Int16Array(12).fill(5)).fill(9, 0, 4);
  expect([...decodeCIRC(disc, { erased: Array.from(disc, (_, i) => i < 4) }).samples]).toEqual(Array(12).fill(5));
  expect([...concealSamples([0, 0, 99, 1, 4, 2], [false, false, true, false, false, false])]).toEqual([
    0, 0, 2, 1, 4, 2,
  ]);
});
