// Codes and decoders that a user writes, in `simulate`.

import * as errata from "errata";
import { Pool } from "errata/parallel";
import { ccsds, qrFormat } from "errata/standards";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../../helpers/command.js";
import { itRefuses } from "../../helpers/refusals.js";

const { GF, ReedSolomon, SoftDecoder, awgn, binarySymmetric, golayCode, hammingCode, packBits, simulate } = errata;

/** Sends a message of 12 bits three times, a bit an element or packed into bytes. It knows nothing of the library. */
function thrice(elementBits) {
  const pack = (bits) =>
    Array.from({ length: Math.ceil(bits.length / elementBits) }, (_, i) =>
      Array.from({ length: elementBits }).reduce((sum, _, j) => 2 * sum + (bits[i * elementBits + j] ?? 0), 0),
    );
  const cut = (all, size) => Array.from({ length: all.length / size }, (_, i) => all.slice(i * size, (i + 1) * size));
  const bitOf = (array, i) => (array[Math.floor(i / elementBits)] >> (elementBits - 1 - (i % elementBits))) & 1;
  const code = {
    n: Math.ceil(36 / elementBits),
    k: Math.ceil(12 / elementBits),
    bitRate: 1 / 3,
    elementBits,
    encode: (message) => pack(Array.from({ length: 36 }, (_, i) => bitOf(message, i % 12))),
    encodeMany: (messages) => cut(messages, code.k).flatMap(code.encode),
    toJSON: () => ({ type: "Thrice" }),
  };
  const decode = (llrs) => ({
    message: pack(Array.from({ length: 12 }, (_, i) => Number(llrs[i] + llrs[i + 12] + llrs[i + 24] < 0))),
  });
  const decodeMany = (llrs) => ({
    messages: Uint8Array.from(cut(llrs, 36).flatMap((word) => decode(word).message)),
    corrections: new Int32Array(llrs.length / 36),
    failures: 0,
  });
  return { code, decoder: { code, wordBits: 36, decode, tryDecode: decode, decodeMany, toJSON: code.toJSON } };
}

describe.each([1, 8])("a code with no H and no radius, with %i bits an element,", (elementBits) => {
  it("gains nothing on a Gaussian channel by repeating", () => {
    const result = simulate({ ...thrice(elementBits), channel: awgn({ ebN0: 0 }), words: 8000 });
    expect(result.bits).toBe(12 * 8000);
    // Q(√2)
    expect(result.bitErrorRate).toBeNear(0.07865, 0.04);
    expect(result.wordErrorRate).toBeNear(1 - (1 - 0.07865) ** 12, 0.03);
  });

  it("takes a majority on a channel of hard decisions", () => {
    const { bitErrorRate } = simulate({ ...thrice(elementBits), channel: binarySymmetric(0.2), words: 8000 });
    expect(bitErrorRate).toBeNear(3 * 0.2 ** 2 - 2 * 0.2 ** 3, 0.04);
  });
});

const run = (change) => () => simulate({ ...thrice(1), channel: awgn({ ebN0: 0 }), words: 5, ...change(thrice(1)) });
itRefuses([
  [run(() => ({ decoder: undefined })), TypeError, "decoder must be a SoftInputDecoder"],
  [run(({ code }) => ({ code: { ...code, bitRate: 3 } })), RangeError, "code.bitRate must be above 0 and at most 1"],
  [run(({ code }) => ({ code: { ...code, encodeMany: () => [0] } })), RangeError, "encodeMany must have 180 symbols"],
  [run(({ decoder }) => ({ decoder: { ...decoder, wordBits: 35 } })), RangeError, "decoder.wordBits must be"],
  [run(({ decoder }) => ({ decoder: { ...decoder, decodeMany: () => ({}) } })), TypeError, "the corrections of"],
  [run(() => ({ compare: "bits" })), RangeError, 'compare must be "codewords" or "messages"'],
  [() => awgn({ ebN0: 3 }).transmit([0], { seed: 1 }), TypeError, "awgn must be given a rate to transmit"],
]);

it("tells of a decoder that cannot be made again in a worker", async () => {
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  await expect(pool.simulate({ ...thrice(1), channel: awgn({ ebN0: 0 }), words: 5 })).rejects.toThrow('got "Thrice"');
});

it("takes the rate from the code's bits, and not from its padding", () => {
  const [plain, packed] = [golayCode(), packBits(golayCode())];
  expect([packed.rate, packed.bitRate, ccsds().bitRate]).toEqual([2 / 3, 12 / 23, 223 / 255]);
  const expected = errata.wordErrorProbability(plain, awgn({ ebN0: 3, rate: 12 / 23 }));
  expect(errata.wordErrorProbability(packed, awgn({ ebN0: 3 }))).toBe(expected);
  expect(errata.unionBound(packed, awgn({ ebN0: 3 }))).toBe(errata.unionBound(plain, awgn({ ebN0: 3, rate: 12 / 23 })));
  const decoder = new SoftDecoder(packed, { method: "ml" });
  const at = (channel) => simulate({ code: packed, channel, decoder, words: 3000 });
  expect(at(awgn({ ebN0: 3 }))).toEqual(at(awgn({ ebN0: 3, rate: 12 / 23 })));
});

it.each([
  ["symbols", undefined, 7],
  ["symbols", "messages", 4],
  ["ratios", undefined, 4],
  ["ratios", "codewords", 7],
])("counts a decoder of %s that changes nothing, comparing %s", (input, compare, compared) => {
  const gaussian = awgn({ esN0: 0 });
  const p = gaussian.bitErrorProbability;
  const link =
    input === "ratios"
      ? { channel: gaussian, decoder: (llrs) => ({ codeword: llrs.map((llr) => Number(llr < 0)) }) }
      : { channel: binarySymmetric(p), decoder: (codeword) => ({ codeword }) };
  const { wordErrorRate } = simulate({ code: hammingCode(3), ...link, compare, words: 8000 });
  expect(wordErrorRate).toBeNear(1 - (1 - p) ** compared, 0.06);
});

it.each([
  ["masked", qrFormat(), "unmasked"],
  ["packed", packBits(golayCode()), "bitCode"],
])("gives a decoder of a %s code the words that decoderTakes names, with no trial calls", (_, code, inner) => {
  const channel = binarySymmetric(0.1);
  for (const [decoderTakes, own] of [
    ["words", code],
    ["inner", code[inner]],
  ]) {
    let calls = 0;
    const decoder = (word) => (calls++, own.tryDecode(word));
    const { wordErrorRate } = simulate({ code, channel, decoder, decoderTakes, words: 6000 });
    expect(calls).toBe(6000);
    expect(wordErrorRate).toBeNear(errata.wordErrorProbability(code, channel), 0.2);
  }
});

it.each([binarySymmetric(0.02), errata.binaryErasure(0.05)])(
  "sends symbols as bits to a decoder of symbols",
  (channel) => {
    const code = new ReedSolomon({ n: 15, k: 11, field: GF(16) });
    const decoder = (word) =>
      code.tryDecode(
        word.map((symbol) => symbol % 16),
        { erasures: [...word.keys()].filter((i) => word[i] === 16) },
      );
    const { wordErrorRate } = simulate({ code, channel, decoder, words: 8000 });
    expect(wordErrorRate).toBeNear(errata.wordErrorProbability(code, channel), 0.1);
  },
);

it("decodes a product of Reed–Solomon codes iteratively in the command", () => {
  const rateOf = (decoder) =>
    workspace().json(`simulate -c rs:15,11,q=16+times+rs:15,11,q=16 --ebn0 5 -w 200 -d ${decoder}`).points[0]
      .wordErrorRate;
  expect(rateOf("iterative")).toBeLessThan(rateOf("hard") / 10);
});
