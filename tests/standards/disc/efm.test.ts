import { deepStrictEqual } from "node:assert";
import * as standards from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some } from "../../helpers/vectors.js";

const { decodeCIRC, decodeEFM, encodeCIRC, encodeEFM } = standards;
const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex, "hex"));
const textOf = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join("");
const packed = (text) => Uint8Array.from(text.match(/.{1,8}/g), (digits) => parseInt(digits.padEnd(8, "0"), 2));
const noise = (random, length) => random.symbols(length, 2).join("");

function play(text) {
  const { frames, erased } = decodeEFM(packed(text));
  const { samples, flags } = decodeCIRC(frames, { erased });
  return [samples, flags.includes(1)];
}

/** The scratches that keep or lose time: so many bits at `at` give way to so many others. */
function expectToSurvive(text, audio, places) {
  const random = seeded();
  for (const at of places) {
    for (const [lost, added] of [
      [5000, 5000],
      [1, 0],
      [0, 1],
      [3000, 2800],
      [300, 0],
      [1000, 0],
      [6000, 100],
      [588, 0],
      [0, 900],
    ]) {
      for (const filling of [noise(random, added), "0".repeat(added)])
        deepStrictEqual(
          play(text.slice(0, at) + filling + text.slice(at + lost)),
          [audio, false],
          `${lost} to ${added} at ${at}`,
        );
    }
  }
}

describeVectors("cd-efm.json", ({ cases, parameters }) => {
  describeVectors("cd-circ.json", ({ capture }) => {
    const bits = bytesOf(some(cases)[0].received);
    const frames = bytesOf(some(capture.frames).join(""));
    const audio = new Int16Array(Uint8Array.from(Buffer.from(capture.audio.join(""), "hex").swap16()).buffer);

    it("gives the disc's frames, audio and subcode", () => {
      const read = decodeEFM(bits);
      deepStrictEqual([read.frames, read.erased.includes(1)], [frames, false]);
      expect(read.sections.map(({ q, ok }) => [Buffer.from(q).toString("hex"), ok])).toEqual(
        capture.subcodeQ.map((q) => [q, true]),
      );
      deepStrictEqual(play(textOf(bits)), [audio, false]);
    });

    it("gives the audio after a scratch that loses sync", () => {
      expectToSurvive(textOf(bits), audio, [20000, 61111, 120003, 170500]);
    });

    it("writes the disc's words again, and its own merging bits", () => {
      const { subcode, sections } = decodeEFM(bits);
      const words = (bytes) =>
        textOf(bytes).replace(/(.{24})...(.{561})/g, (_, sync, rest) => sync + rest.replace(/(.{14}).../g, "$1"));
      expect(words(encodeEFM(frames, { subcode, firstSection: sections[0].frame }))).toBe(words(bits));
    });
  });

  it("has the standard's 256 words", () => {
    const text = textOf(encodeEFM(new Uint8Array(256).map((_, i) => i)));
    const wordOf = (byte) => text.substr(588 * (byte >> 5) + 44 + 17 * (byte & 31), 14);
    expect(some(parameters.words).map((_, byte) => wordOf(byte))).toEqual(parameters.words);
  });
});

describe("EFM", () => {
  const random = seeded();
  const audio = new Int16Array(random.symbols(12 * 300, 65536).buffer);
  const text = textOf(encodeEFM(encodeCIRC(audio)));

  it("keeps the run lengths and makes no false sync, for every pair of bytes", () => {
    const pairs = new Uint8Array(2 * 65536).map((_, i) => (i & 1 ? i >> 1 : i >> 9));
    // These bytes have words with a single edge, so a false sync could span three words.
    const sparse = random.symbols(32 * 500, 4).map((i) => [0x59, 0x79, 0x08, 0xb9][i]);
    for (const frames of [pairs, pairs.subarray(1, -31), sparse]) {
      const subcode = random.symbols(frames.length / 32, 256);
      const bits = encodeEFM(frames, { subcode, firstSection: 97 });
      const written = textOf(bits).slice(0, (588 * frames.length) / 32);
      expect(written).not.toMatch(/11|101|0{11}/);
      expect([...written.matchAll(/(?=10{10}10{10}1)/g)].map(({ index }) => index)).toEqual(
        Array.from(subcode, (_, t) => 588 * t),
      );
      const read = decodeEFM(bits);
      deepStrictEqual([read.frames, read.subcode], [frames, subcode.map((byte, t) => ((t + 1) % 98 < 2 ? 0 : byte))]);
    }
  });

  it("keeps the mean near zero", () => {
    let [sum, level, farthest] = [0, 1, 0];
    for (const digit of text) farthest = Math.max(farthest, Math.abs((sum += level = digit === "1" ? -level : level)));
    // Left alone, the sum would wander about √(bits) · 2 = 1000 from zero.
    expect(farthest).toBeLessThan(100);
  });

  it("marks a word that is no code word as an erasure", () => {
    const at = 588 * 5 + 44 + 17 * 9;
    const { erased } = decodeEFM(packed(text.slice(0, at) + "11" + text.slice(at + 2)));
    expect([...erased.keys()].filter((i) => erased[i])).toEqual([32 * 5 + 9]);
  });

  it("starts anywhere, and reads a frame whose sync is damaged", () => {
    for (let lead = 1; lead <= 8; lead++) {
      const { starts } = decodeEFM(packed("1".repeat(lead) + "0" + text.slice(1, 588 * 4)));
      expect([...starts]).toEqual([0, 1, 2, 3].map((t) => lead + 588 * t));
    }
    expect(decodeEFM(packed(text.slice(100, 588 * 3 + 50))).starts).toEqual(Int32Array.of(488, 1076));
    expect([[], random.symbols(5000, 256)].map((bits) => decodeEFM(bits).frames.length)).toEqual([0, 0]);
  });

  it("keeps the count of frames across a scratch", () => {
    expectToSurvive(text, audio, [9000, 588 * 98 - 200, 150001]);
  });

  it("finds every sync, at each alignment in the bytes", () => {
    for (let lead = 0; lead < 8; lead++) {
      expect(decodeEFM(packed("0".repeat(lead) + text.slice(0, 588))).starts).toEqual(Int32Array.of(lead));
      deepStrictEqual(play(text.slice(0, 80000) + text.slice(81000 + lead)), [audio, false]);
    }
  });

  it("flags what a scratch too long for the code has spoilt", () => {
    const { frames, erased } = decodeEFM(packed(text.slice(0, 80000) + text.slice(100000)));
    const { samples, flags } = decodeCIRC(frames, { erased });
    expect(flags.includes(1)).toBe(true);
    expect(samples.filter((sample, i) => sample !== audio[i] && !flags[i])).toHaveLength(0);
  });

  it("flags the audio after a long slip that no section follows", () => {
    const cut = text.slice(0, 588 * 380);
    const { frames, erased } = decodeEFM(packed(cut.slice(0, 588 * 300) + cut.slice(588 * 302 + 50)));
    const { samples, flags } = decodeCIRC(frames, { erased });
    expect(flags.includes(1)).toBe(true);
    expect(samples.filter((sample, i) => sample !== audio[i] && !flags[i] && sample !== audio[i + 24])).toHaveLength(0);
  });

  it("carries a CD-ROM's data from pits to sectors", () => {
    const data = random.symbols(3 * 2048, 256);
    const written = standards.scrambleSectors(standards.encodeSectors(data));
    const pits = textOf(encodeEFM(encodeCIRC(new Int16Array(written.buffer))));
    const [samples] = play(pits.slice(0, 90000) + pits.slice(92000));
    const { sectors, damaged } = standards.repairSectors(standards.scrambleSectors(new Uint8Array(samples.buffer)));
    deepStrictEqual([standards.sectorData(sectors), damaged], [data, []]);
  });

  itRefuses([
    [() => encodeEFM(new Uint8Array(33)), RangeError, "a multiple of 32, got 33"],
    [() => encodeEFM(new Uint8Array(32), { subcode: [1, 2] }), RangeError, "subcode must have 1 symbols"],
    [() => encodeEFM([], { firstSection: 98 }), RangeError, "firstSection must be an integer from 0 to 97"],
    [
      () => encodeEFM(new Uint8Array(32 * 3600001)),
      RangeError,
      "the number of frames must be an integer from 0 to 3600000",
    ],
    [() => decodeEFM("0101"), TypeError, "bits must be an array"],
    [() => decodeEFM(new Uint8Array(2 ** 28)), RangeError, "the length of bits"],
  ]);
});
