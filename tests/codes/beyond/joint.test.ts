import * as errata from "errata";
import { Pool } from "errata/parallel";
import { ccsds, dvb, linuxNand, pdf417 } from "errata/standards";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../../helpers/command.js";
import { thinned } from "../../helpers/environment.js";
import { lossOf, slipped } from "../../helpers/long-data.js";
import { seeded } from "../../helpers/random.js";

const { GF, ReedSolomon, decodeBytes, decodeInterleaved, encodeBytes } = errata;
const orderOf = (code) => errata.linearCodeOf(code).alphabet.order;
const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);

/** `count` words in which every one of some positions is wrong. */
function hit(code, count, errors, seed) {
  const [random, q] = [seeded(seed), orderOf(code)];
  const messages = random.symbols(count * code.k, q);
  const words = code.encodeMany(messages);
  const positions = random.places(errors, code.n);
  for (let start = 0; start < words.length; start += code.n)
    for (const at of positions) words[start + at] = (words[start + at] + 1 + random.below(q - 1)) % q;
  return { messages, words, positions, random };
}

describe.each(["wasm", "js"])("on %s", (backend) => {
  const rs = new ReedSolomon({ n: 255, k: 223, backend });
  const small = new ReedSolomon({ n: 63, k: 43, field: GF(64), firstRoot: 5, rootStep: 2, backend });

  it.each([
    ["RS(255,223)", rs, 5, 25],
    ["two words", rs, 2, 20],
    ["many words", rs, 300, 31],
    ["a shortened code", dvb({ backend }), 8, 14],
    ["the dual basis", ccsds({ backend }), 5, 26],
    ["other roots", small, 4, 15],
    ["an extended code", errata.extend(new ReedSolomon({ n: 31, k: 19, field: GF(32), backend })), 6, 10],
    ["a punctured code", errata.puncture(small, [0, 7, 62]), 4, 13],
    ["parity first", errata.withEncoding(small, { encoding: "parityFirst" }), 4, 15],
    ["values at every point", errata.evaluationCode({ field: GF(16), k: 4, backend }), 8, 10],
    ["a bare matrix", errata.LinearCode.fromGenerator(small.generatorMatrix(), { backend }), 4, 15],
    ["wide symbols", new ReedSolomon({ n: 544, k: 514, backend }), 4, 23],
    ["a prime field", pdf417({ n: 40, k: 24, backend }), 3, 11],
    ["GF(27)", new ReedSolomon({ n: 26, k: 10, field: GF(27) }), 4, 12],
  ])("repairs shared positions past t in %s", (_, code, count, errors) => {
    for (let seed = 1; seed <= 5; seed++) {
      const { messages, words } = hit(code, count, errors, seed);
      const before = words.slice();
      const decoded = decodeInterleaved(code, words);
      expect([same(decoded.messages, messages), decoded.failures, same(words, before)]).toEqual([true, 0, true]);
      expect([...decoded.corrections]).toEqual(new Array(count).fill(errors));
    }
  });

  it("takes erasures that differ from word to word", () => {
    for (let seed = 0; seed < 30; seed++) {
      // The words have 6 × 32 − 21 checks left. The 21 positions take 21 of each word's, and 21 more.
      const { messages, words, random } = hit(rs, 6, 21, seed);
      const erased = new Uint8Array(words.length);
      for (let word = 0; word < 6; word++)
        for (const at of random.places(1 + word, 255)) [erased[255 * word + at], words[255 * word + at]] = [1, 0];
      expect(same(decodeInterleaved(rs, words, { erased }).messages, messages)).toBe(true);
    }
  });

  it("uses the words that decoded alone, and bears a stray error in each", () => {
    const one = hit(rs, 20, 17, 1);
    const sent = rs.encodeMany(one.messages);
    for (let word = 1; word < 20; word++) {
      const at = 255 * word + one.positions[word % 17];
      one.words[at] = sent[at];
    }
    expect([rs.decodeMany(one.words).failures, decodeInterleaved(rs, one.words).failures]).toEqual([1, 0]);
    const { messages, words, random } = hit(rs, 64, 19, 2);
    for (let word = 0; word < 64; word++) words[255 * word + random.below(255)] ^= 1 + random.below(255);
    expect(same(decodeInterleaved(rs, words).messages, messages)).toBe(true);
  });

  it("undoes the miscorrections of a weak code", () => {
    const weak = new ReedSolomon({ n: 255, k: 251, backend });
    const { messages, words } = hit(weak, 12, 3, 1);
    expect(weak.decodeMany(words).failures).toBeLessThan(12);
    expect(same(decodeInterleaved(weak, words).messages, messages)).toBe(true);
  });

  it("refuses noise, too many positions, and a word of noise among others", () => {
    for (let seed = 0; seed < 40; seed++) {
      const count = 2 + seed;
      const noise = seeded(seed).symbols(count * 255, 256);
      expect(decodeInterleaved(rs, noise)).toEqual(rs.decodeMany(noise));
      expect(
        decodeInterleaved(rs, hit(rs, count, Math.floor((32 * count) / (count + 1)) + 1, seed).words).failures,
      ).toBe(count);
      // A locator that has room for more positions can be bent to fit one or two words of noise.
      const { messages, words } = hit(rs, 40, 28 + (seed % 3), seed);
      words.set(noise.subarray(0, 255 * (1 + (seed & 1))), 255 * 20);
      const decoded = decodeInterleaved(rs, words);
      expect([decoded.corrections[20], decoded.failures]).toEqual([-1, 1 + (seed & 1)]);
      expect(same(decoded.messages.subarray(0, 223 * 20), messages.subarray(0, 223 * 20))).toBe(true);
    }
  });

  describe("in the checked framing at depth 64", () => {
    const options = { checked: true, interleave: 64 };
    const data = Uint8Array.from(seeded().symbols(2 * 14268 + 3000, 256));
    const encoded = encodeBytes(rs, data, options);
    const burst = (start, length) => {
      const harmed = encoded.slice();
      harmed.set(seeded(start).symbols(length, 256), start);
      return harmed;
    };

    it("survives 29 × 64 random bytes at any offset", () => {
      const offsets = Array.from({ length: Math.floor((encoded.length - 1856) / 67) }, (_, i) => 67 * i);
      for (const start of [
        ...thinned(offsets, 9).filter((_, i) => backend === "wasm" || i % 8 === 0),
        encoded.length - 1856,
      ])
        expect([start, same(decodeBytes(rs, burst(start, 29 * 64), options).data, data)]).toEqual([start, true]);
      expect(lossOf(() => decodeBytes(rs, burst(0, 29 * 64), { ...options, joint: false })).lost).toEqual([
        { start: 0, end: 14268 },
      ]);
    });

    it.each([1, 2, 3, 8])("gives the data or a loss for errors of rank %i", (rank) => {
      const field = GF(256);
      for (let seed = 0; seed < 12; seed++) {
        const [random, harmed] = [seeded(seed), encoded.slice()];
        const mixes = Array.from({ length: 64 }, () => (rank > 1 ? random.symbols(rank, 256) : [1]));
        for (const position of random.places(17 + seed, 255)) {
          const errors = random.symbols(rank, 256);
          mixes.forEach((mix, word) =>
            errors.forEach((error, i) => (harmed[64 * position + word] ^= field.mul(error, mix[i]))),
          );
        }
        try {
          expect(same(decodeBytes(rs, harmed, options).data, data)).toBe(true);
        } catch (error) {
          expect(error.lost).toEqual([{ start: 0, end: 14268 }]);
          expect((rank + 1) * (17 + seed)).toBeGreaterThan(30 * rank);
        }
      }
    });
  });
});

it("agrees between the back ends on errors of every kind, over small fields", () => {
  const random = seeded(7);
  for (let turn = 0; turn < 400; turn++) {
    const q = 2 ** (3 + (turn % 6));
    const n = 4 + random.below(Math.min(q - 4, 70));
    const options = { n, k: 1 + random.below(n - 2), field: GF(q), firstRoot: random.below(5) };
    const [wasm, js] = ["wasm", "js"].map((backend) => new ReedSolomon({ ...options, backend }));
    const { words } = hit(wasm, 2 + random.below(turn % 5 ? 6 : 70), random.below(n - wasm.k + 1), turn);
    const erased = turn % 3 ? undefined : Uint8Array.from(words, () => Number(!random.below(n)));
    const decoded = decodeInterleaved(wasm, words, { erased });
    expect(decoded).toEqual(decodeInterleaved(js, words, { erased }));
    // What it calls repaired is a codeword at the distance that it says.
    const again = wasm.encodeMany(decoded.messages);
    decoded.corrections.forEach((count, i) => {
      if (count >= 0)
        expect(errata.hammingDistance(again.slice(i * n, i * n + n), words.slice(i * n, i * n + n))).toBe(count);
    });
  }
});

describe("the plain framing", () => {
  const rs = new ReedSolomon({ n: 255, k: 223 });
  const data = Uint8Array.from(seeded().symbols(40_000, 256));
  const options = { interleave: 8, joint: true };
  const encoded = encodeBytes(rs, data, { interleave: 8 });
  const harmed = encoded.slice();
  harmed.set(seeded(2).symbols(26 * 8, 256), 5003);

  it("decodes together only when asked: in a call, a stream, the pool and the command", async () => {
    expect(() => decodeBytes(rs, harmed, { interleave: 8 })).toThrow(errata.LostDataError);
    expect(same(decodeBytes(rs, harmed, options).data, data)).toBe(true);
    const pool = new Pool({ workers: 1 });
    onTestFinished(() => pool.close());
    expect(same((await pool.decodeBytes(rs, harmed, options)).data, data)).toBe(true);
    for (const more of [{}, { pool }]) {
      const stream = new Blob([harmed]).stream().pipeThrough(errata.decodeStream(rs, { ...options, ...more }));
      expect(same(new Uint8Array(await new Response(stream).arrayBuffer()), data)).toBe(true);
    }
    const command = workspace();
    expect(command.errata(["decode", "-i", "8"], harmed).status).toBe(1);
    expect(same(command.errata(["decode", "-i", "8", "--joint"], harmed).bytes, data)).toBe(true);
  });

  it.each([3, 140, 200, -200, 240])("still reports a slip of %i bytes", (size) => {
    const { slip, lost, data: saved } = lossOf(() => decodeBytes(rs, slipped(encoded, 9000, size), options));
    expect(slip.size).toBe(size);
    expect(same(saved.subarray(0, lost[0].start), data.subarray(0, lost[0].start))).toBe(true);
  });
});

it("refuses codes of other kinds and bad arguments", () => {
  expect(() => decodeInterleaved(errata.golayCode(), [])).toThrow("code must be a Reed–Solomon code, got a (23, 12)");
  expect(() => decodeBytes(linuxNand(), [], { joint: true })).toThrow("joint needs a Reed–Solomon code");
  expect(() => decodeBytes(dvb(), [], { joint: 1 })).toThrow("joint must be true or false, got 1");
  expect(() => decodeInterleaved(dvb(), [1])).toThrow("multiple of n = 204, got 1");
  expect(() => decodeInterleaved(new ReedSolomon({ n: 65535, k: 65000 }), [])).toThrow("must be at most 2^24");
  expect(decodeInterleaved(dvb(), []).failures).toBe(0);
});
