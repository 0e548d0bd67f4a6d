// Every code behaves alike directly, from its JSON, in the pool and in a simulation.

import { deepStrictEqual } from "node:assert";
import * as errata from "errata";
import { Pool } from "errata/parallel";
import { ccsds, qrFormat } from "errata/standards";
import { afterAll, describe, expect, it } from "vitest";
import { full, thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { concat, flagsOf, lengthOf, orderOf, transmit } from "../../helpers/words.js";
import { LARGE_ZOO, ZOO } from "../../helpers/zoo.js";

const pool = new Pool({ workers: 1 });
afterAll(() => pool.close());

const copyOf = (code, options) => errata.codeFromJSON(JSON.parse(JSON.stringify(code)), options);

describe.each(
  thinned(
    [...ZOO, ...LARGE_ZOO].filter(([, create]) => create().k),
    4,
  ),
)("%s", (_, create, distance, searched) => {
  const code = create();
  const d = distance ?? code.designDistance;
  const random = seeded();
  /** Words within the guarantee, or with `excess` past it. Every second one has all the erasures that it may. */
  const send = (count, excess = 0) =>
    Array.from({ length: count }, (_, i) => {
      const errors = random.below(Math.min((d - 1) >> 1, searched ?? Infinity) + 1);
      const erasures = i % 2 ? Math.min(d - 1 - 2 * errors, searched ? 5 : Infinity) : 0;
      const wrong = excess ? ((d - 1 - erasures) >> 1) + excess : errors;
      return transmit(code, random, Math.min(wrong, lengthOf(code) - erasures), erasures);
    });
  const batchOf = (sent) => [
    concat(sent.map(({ received }) => received)),
    {
      erased: flagsOf(
        code,
        sent.map(({ erasures }) => erasures),
      ),
    },
  ];

  it("repairs what its distance promises, directly, from JSON and in the pool", async () => {
    const sent = send(24);
    const messages = concat(sent.map(({ message }) => message));
    const expected = { messages, corrections: Int32Array.from(sent, ({ changed }) => changed.length), failures: 0 };
    for (const one of [code, copyOf(code), copyOf(code, { backend: "js" })]) {
      expect(one.designDistance).toBe(d);
      deepStrictEqual(one.decodeMany(...batchOf(sent)), expected);
      for (const { received, erasures, message, codeword, changed } of sent.slice(0, 6)) {
        deepStrictEqual(one.decode(received, { erasures }), { message, codeword, positions: changed });
      }
    }
    deepStrictEqual(await pool.encodeMany(code, messages), concat(sent.map(({ codeword }) => codeword)));
    deepStrictEqual(await pool.decodeMany(code, ...batchOf(sent)), expected);
  });

  if (!searched) {
    it("treats a word past its capacity alike in every call", async () => {
      const sent = [...send(12, 1), ...send(12, 2)];
      const batch = code.decodeMany(...batchOf(sent));
      const singles = sent.map(({ received, erasures }) => code.tryDecode(received, { erasures }));
      expect([...batch.corrections]).toEqual(singles.map((decoded) => decoded?.positions.length ?? -1));
      // With every symbol erased nothing can be corrected, so that shows each message as received.
      const [words] = batchOf(sent);
      const asReceived = code.decodeMany(words, { erased: new Uint8Array(words.length).fill(0xff) }).messages;
      const messageAt = (i) => singles[i]?.message ?? asReceived.subarray(i * code.k, (i + 1) * code.k);
      deepStrictEqual(batch.messages, concat(sent.map((_, i) => messageAt(i))));
      deepStrictEqual(copyOf(code, { backend: "js" }).decodeMany(...batchOf(sent)), batch);
      deepStrictEqual(await pool.decodeMany(code, ...batchOf(sent)), batch);
    });
  }

  it("loses no word on a noiseless channel, with its own tryDecode as the decoder", () => {
    const decoder = (word) => code.tryDecode(word);
    for (const order of new Set([orderOf(code), errata.linearCodeOf(code).alphabet.order])) {
      expect(errata.simulate({ code, channel: errata.qarySymmetric(order, 0), words: 5, decoder }).wordErrors).toBe(0);
    }
  });

  it("gives one simulation directly, from JSON and in the pool", async () => {
    const order = errata.linearCodeOf(code).alphabet.order;
    // About half of the words have more erasures than can be filled.
    const channel = errata.qaryErasure(order, Math.min(0.9, (d - 0.5) / lengthOf(code)));
    const options = { channel, words: 40, seed: 3 };
    const result = errata.simulate({ code, ...options });
    expect([result.miscorrections, result.failures < 40]).toEqual([0, true]);
    expect(errata.simulate({ code: copyOf(code), ...options })).toEqual(result);
    expect(await pool.simulate({ code, ...options })).toEqual(result);
  });
});

describe("a distance that only counting the weights finds", () => {
  // BCH(127,29) meets its design distance of 43. Without its roots, finding that is past the decoder's own search.
  const cyclic = () => new errata.CyclicCode({ n: 127, generator: new errata.BCH({ n: 127, k: 29 }).generator });
  const repairsOne = (code) => {
    const { received, message } = transmit(code, seeded(), 1);
    return expect(code.decode(received).message).toEqual(message);
  };

  it.runIf(full)("reaches the inner code, its other wrappers and the pool", async () => {
    const inner = cyclic();
    const [first, second] = ["parityFirst", "multiplication"].map((encoding) =>
      errata.withEncoding(inner, { encoding }),
    );
    const extended = errata.extend(inner);
    expect(() => first.t).toThrow("the steps to find the minimum distance");
    expect(errata.minimumDistance(first)).toBe(43);
    expect([inner, first, second, extended].map(({ designDistance }) => designDistance)).toEqual([43, 43, 43, 44]);
    for (const code of [inner, first, second, extended]) {
      repairsOne(code);
      const { received, message } = transmit(code, seeded(), 2);
      expect((await pool.decodeMany(code, received)).messages).toEqual(message);
    }
  });
});

describe("a decoder of the user's in a simulation", () => {
  it.each([
    [ccsds(), "conventional", errata.qarySymmetric(256, 0.05)],
    [ccsds(), "conventional", errata.qaryErasure(256, 0.11)],
    [qrFormat(), "unmasked", errata.binarySymmetric(0.15)],
  ])("may be that of the code inside a mask or a basis, case %#", (code, inside, channel) => {
    const options = { code, channel, words: 200 };
    const decoderOf = (one) => (word) =>
      one.tryDecode(
        word.map((symbol) => symbol & 255),
        { erasures: [...word.keys()].filter((i) => word[i] === channel.erasure) },
      );
    const result = errata.simulate({ ...options, decoder: decoderOf(code[inside]) });
    expect(result).toEqual(errata.simulate({ ...options, decoder: decoderOf(code) }));
    expect(Math.abs(result.wordErrorRate - errata.wordErrorProbability(code, channel))).toBeLessThan(0.08);
  });

  it("may take the bits of a packed code or its bytes, and loses the same words", () => {
    const code = new errata.PackedBCH({ m: 7, t: 2, dataBytes: 9, inverted: true });
    const run = (decoder) => errata.simulate({ code, channel: errata.binarySymmetric(0.03), words: 400, decoder });
    const onBits = run((bits) => code.bitCode.tryDecode(bits));
    expect(run((bytes) => code.tryDecode(bytes))).toEqual(onBits);
    // P(more than 2 of 86 bits) at p = 0.03
    const exact = 1 - 0.97 ** 86 - 86 * 0.03 * 0.97 ** 85 - 3655 * 0.03 ** 2 * 0.97 ** 84;
    expect(Math.abs(onBits.wordErrorRate - exact)).toBeLessThan(0.1);
  });
});

describe("classes", () => {
  it("says that LinearCode cannot be extended", () => {
    class Mine extends errata.LinearCode {}
    for (const args of [[], [errata.Matrix.identity(errata.GF(2), 2)], [7, 4]]) {
      expect(() => new Mine(...args)).toThrow(/neither constructed nor extended, got new Mine\(\)/);
    }
  });

  it("lets the concrete codes be extended", () => {
    class Block extends errata.ReedSolomon {
      constructor() {
        super({ n: 26, k: 16, firstRoot: 0 });
      }
    }
    expect(new Block().toJSON()).toEqual(new errata.ReedSolomon({ n: 26, k: 16, firstRoot: 0 }).toJSON());
  });

  it("shortens by an option as by the method", () => {
    const { generator } = errata.golayCode();
    expect(new errata.CyclicCode({ n: 23, generator, shortenedBy: 5 }).toJSON()).toEqual(
      errata.golayCode().shorten(5).toJSON(),
    );
    expect(new errata.BCH({ n: 63, t: 3, shortenedBy: 7 })).toMatchObject({ n: 56, k: 38, shortenedBy: 7 });
    expect(() => new errata.BCH({ n: 15, k: 7, shortenedBy: 7 })).toThrow(
      "shortenedBy must be an integer from 0 to 6, got 7",
    );
    expect(() => new errata.CyclicCode({ n: 23, generator, shortenedBy: -1 })).toThrow("shortenedBy must be");
    expect(() => errata.linearCodeOf({})).toThrow("code must be a codec");
  });
});
