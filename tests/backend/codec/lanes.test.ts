// Long Reed–Solomon words over GF(256) go through the kernels many at a time, one in each lane.

import { isDeepStrictEqual } from "node:util";
import { GF, LostDataError, ReedSolomon, codeFromJSON, decodeBytes, encodeBytes } from "errata";
import { ccsds } from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { concat, flagsOf, transmit } from "../../helpers/words.js";

/** A failing `toEqual` would take minutes to print the difference of such arrays. */
const expectSame = (actual, expected) => expect(isDeepStrictEqual(actual, expected)).toBe(true);

const rs = (n, k, options) => new ReedSolomon({ n, k, ...options });
const CODES = {
  "one check": rs(255, 254),
  "five checks": rs(255, 250, { firstRoot: 0 }),
  "eight checks": rs(255, 247, { firstRoot: 254, rootStep: 7 }),
  DVB: rs(204, 188, { firstRoot: 0 }),
  "17 checks": rs(255, 238, { field: GF(256, { modulus: 0x11b }) }),
  "shortened, 31 checks": rs(250, 219, { firstRoot: 120, field: GF(256, { modulus: 0x187 }) }),
  CCSDS: ccsds(),
  "33 checks": rs(255, 222),
  "100 checks": rs(230, 130, { firstRoot: 3, rootStep: 2 }),
  "128 checks": rs(255, 127),
  "129 checks": rs(255, 126),
};

/** Mostly clean or mostly damaged, and then up to two errors past capacity. */
function wordsOf(code, random, count, withErasures) {
  const cleanShare = random.below(5);
  return Array.from({ length: count }, () => {
    if (random.below(4) < cleanShare && random.below(30)) return transmit(code, random, 0, 0);
    const s = withErasures && random.below(2) ? random.below(code.designDistance + 1) : 0;
    const most = Math.max(0, (code.designDistance - 1 - s) >> 1);
    return transmit(code, random, random.below(2) ? random.below(most + 1) : most + random.below(3), s);
  });
}

const interleaved = (words) =>
  Uint8Array.from(
    { length: words.length * words[0].length },
    (_, j) => words[j % words.length][(j / words.length) | 0],
  );

function outcome(code, frames, options) {
  try {
    return decodeBytes(code, frames, options);
  } catch (error) {
    if (!(error instanceof LostDataError)) throw error;
    return { data: error.data, lost: error.lost, corrections: error.corrections };
  }
}

describe.each(Object.entries(CODES))("%s", (_, code) => {
  const js = codeFromJSON(code.toJSON(), { backend: "js" });

  it("gives the JS back end's results for batches that fill the lanes, or only some", () => {
    const random = seeded(code.k);
    for (const [i, count] of [32, 33, 47, 64, 65, 113, 170].entries()) {
      const words = wordsOf(js, random, count, i % 2);
      const received = concat(words.map((word) => word.received));
      const erased =
        i % 2
          ? flagsOf(
              code,
              words.map((word) => word.erasures),
            )
          : undefined;
      expectSame(code.decodeMany(received, { erased }), js.decodeMany(received, { erased }));
      const messages = received.slice(0, count * code.k).fill(0, 0, i % 3 ? 0 : 64 * code.k);
      expectSame(code.encodeMany(messages), js.encodeMany(messages));
    }
  });

  it.each([16, 17, 32, 50, 64, 79, 130])("and for frames of %i words", (interleave) => {
    const random = seeded(interleave);
    const frames = [0, 1].map(() => wordsOf(js, random, interleave, interleave % 2));
    const received = concat(frames.map((words) => interleaved(words.map((word) => word.received))));
    const erasures = frames
      .flatMap((words, f) => words.flatMap((word, w) => word.erasures.map((i) => (f * code.n + i) * interleave + w)))
      .map((start) => ({ start, end: start + 1 }));
    expectSame(outcome(code, received, { interleave, erasures }), outcome(js, received, { interleave, erasures }));
    const data = received.subarray(0, 2 * interleave * code.k - random.below(300));
    expectSame(encodeBytes(code, data, { interleave }), encodeBytes(js, data, { interleave }));
  });
});

it.each([1934, 1935])("takes a frame of %i words, on either side of what the staging area holds", (interleave) => {
  const code = rs(255, 223);
  const messages = Array.from({ length: interleave }, (_, i) => seeded(i).symbols(223, 256));
  const frame = interleaved(messages.map((message) => code.encode(message)));
  expectSame(encodeBytes(code, interleaved(messages), { interleave }), frame);
  for (let j = frame.length - 16 * interleave; j < frame.length; j++) frame[j] ^= 1 + (j % 255);
  expectSame(decodeBytes(code, frame, { interleave }), {
    data: interleaved(messages),
    corrections: 16 * interleave,
  });
});

it("accepts exactly the cosets of a shortened code that hold a word of weight 0 or 1", () => {
  // The 65536 values of the parity stand for all cosets. By brute force, each single error lies in one of them.
  const [n, k] = [240, 238];
  const code = rs(n, k, { firstRoot: 77 });
  const words = new Uint8Array(65536 * n);
  for (let i = 0; i < 65536; i++) words.set([i >> 8, i & 255], i * n + k);
  const expected = { messages: new Uint8Array(65536 * k), corrections: new Int32Array(65536).fill(-1, 1) };
  for (let position = 0; position < n; position++) {
    for (let value = 1; value < 256; value++) {
      const error = new Uint8Array(n).fill(value, position, position + 1);
      const codeword = code.encode(error.subarray(0, k));
      const coset = ((codeword[k] ^ error[k]) << 8) | (codeword[k + 1] ^ error[k + 1]);
      expected.messages.set(error.subarray(0, k), coset * k);
      expected.corrections[coset] = 1;
    }
  }
  const { messages, corrections, failures } = code.decodeMany(words);
  expectSame({ messages, corrections }, expected);
  expect(failures).toBe(65535 - 255 * n);
});

it("equals single calls for any length, parity, field and roots", () => {
  const random = seeded(7);
  for (let trial = 0; trial < 60; trial++) {
    const n = 255 - random.below(100);
    const field = GF(256, { modulus: [0x11d, 0x187, 0x11b, 0x12d][random.below(4)] });
    const rootStep = [1, 2, 7, 11, 254][random.below(5)];
    const code = rs(n, n - 1 - random.below(trial % 2 ? 32 : 140), { field, firstRoot: random.below(255), rootStep });
    const words = wordsOf(code, random, 32 + random.below(50), false);
    const singles = words.map(({ received }) => code.tryDecode(received));
    const { messages, corrections } = code.decodeMany(concat(words.map(({ received }) => received)));
    expect([...corrections]).toEqual(singles.map((decoded) => decoded?.positions.length ?? -1));
    expectSame(messages, concat(singles.map((decoded, i) => decoded?.message ?? words[i].received.slice(0, code.k))));
    expectSame(
      code.encodeMany(concat(words.map(({ message }) => message))),
      concat(words.map(({ codeword }) => codeword)),
    );
  }
});
