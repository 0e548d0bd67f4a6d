import { createHash } from "node:crypto";
import { LDPCDecoder, UncorrectableError, awgn } from "errata";
import { DVBS2Codec, ccsdsLDPC, dvbS2, dvbS2LDPC, ft8, nrLDPC, wifiLDPC } from "errata/standards";
import { describe, expect, it } from "vitest";
import { thinned } from "../../helpers/environment.js";
import { LDPC_PRESETS, presetOf } from "../../helpers/ldpc.js";
import { noise } from "../../helpers/links.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some } from "../../helpers/vectors.js";

describeVectors("ldpc.json", ({ codewords, nr_rate_matched: matched }) => {
  function digestOf(code) {
    let x = 1;
    const message = new Uint8Array(code.k).map(() => (x = (Math.imul(1664525, x) + 1013904223) >>> 0) >>> 31);
    return createHash("sha256").update(code.encode(message)).digest("hex");
  }

  it.each(some(codewords))("has the word of $name", ({ name, n, k, sha256, sha256_without_first_2z: sent }) => {
    const [family, second, third] = name.split(" ");
    const lifting = Number(third?.slice(2));
    const make = {
      "dvb-s2": () => dvbS2LDPC({ frame: second, rate: third }),
      "802.11n": () => wifiLDPC({ n, rate: third }),
      nr: () => nrLDPC({ k, n: n - 2 * lifting, baseGraph: Number(second[2]), lifting }),
      ccsds: () => ccsdsLDPC({ n, k }),
      ft8,
    };
    expect(digestOf(make[family]())).toBe(sent ?? sha256);
  });

  it.each(some(matched))("matches the rate of $message_bits bits to $e", (one) => {
    const code = nrLDPC({
      k: one.message_bits,
      n: one.e,
      baseGraph: one.base_graph,
      redundancyVersion: one.rv,
      bitsPerSymbol: one.qm,
    });
    expect([code.toJSON().lifting, digestOf(code)]).toEqual([one.z, one.sha256]);
  });
});

it.each(thinned(LDPC_PRESETS, 5))("%s decodes strong signals, and refuses noise and silence", (call) => {
  const code = presetOf(call);
  const decoder = new LDPCDecoder(code);
  const count = Math.ceil(30000 / code.n);
  const messages = seeded().symbols(count * code.k, 2);
  const words = code.encodeMany(messages);
  const ideal = Int8Array.from(words, (bit) => (bit ? -128 : 127));
  const strong = [8, 14, 40].map((esN0) => awgn({ esN0 }).transmit(words, { seed: 1 }));
  // One sure bit in a thousand is wrong.
  for (const llrs of [...strong, ideal, ideal.map((llr, i) => (i % 1000 === 77 ? ~llr : llr))]) {
    const decoded = decoder.decodeMany(llrs);
    expect([decoded.failures, Buffer.compare(decoded.messages, messages)]).toEqual([0, 0]);
  }
  if (code.n > 100) expect(decoder.tryDecode(noise(code.n))).toBeUndefined();
  expect(decoder.tryDecode(new Float32Array(code.n))).toBeUndefined();
});

it("has every lifting size of both of 5G's graphs", () => {
  const sizes = [2, 3, 5, 7, 9, 11, 13, 15]
    .flatMap((a) => [0, 1, 2, 3, 4, 5, 6, 7].map((j) => a << j))
    .filter((z) => z <= 384);
  expect(sizes).toHaveLength(51);
  for (const lifting of thinned(sizes, 4)) {
    for (const [baseGraph, columns, all] of [
      [1, 22, 66],
      [2, 10, 50],
    ]) {
      const code = nrLDPC({ k: columns * lifting - 1, n: all * lifting + 5, baseGraph, lifting });
      const message = seeded().symbols(code.k, 2);
      const decoded = new LDPCDecoder(code).decode(awgn({ esN0: 3 }).transmit(code.encode(message), { seed: 1 }));
      expect(Buffer.compare(decoded.message, message)).toBe(0);
    }
  }
});

it("chooses 5G's graph by the standard's rule", () => {
  const graphOf = (k, n) =>
    JSON.stringify(nrLDPC({ k, n })) === JSON.stringify(nrLDPC({ k, n, baseGraph: 1 })) ? 1 : 2;
  expect([
    graphOf(292, 300),
    graphOf(293, 300),
    graphOf(3824, 5708),
    graphOf(3824, 5700),
    graphOf(3830, 7000),
    graphOf(3830, 16000),
  ]).toEqual([2, 1, 2, 1, 1, 2]);
});

describe.each([false, true])("a whole DVB-S2 frame, packed: %s,", (packed) => {
  const frame = { rate: "1/2", frame: "short", packed };
  const codec = new DVBS2Codec(frame);
  const message = seeded().symbols(codec.k, packed ? 256 : 2);
  const word = codec.encode(message);
  const bits = packed ? Array.from({ length: 16200 }, (_, i) => (word[i >> 3] >> (~i & 7)) & 1) : word;
  const llrs = awgn({ esN0: -1.5 }).transmit(bits, { seed: 1 });

  it("is a word of both codes, and is decoded", () => {
    expect([codec.bitRate, dvbS2(frame).isCodeword(word.subarray(0, packed ? 900 : 7200))]).toEqual([
      7032 / 16200,
      true,
    ]);
    expect(codec.decode(llrs)).toMatchObject({ message, corrections: 0 });
  });

  it("is finished by BCH where LDPC stops early", () => {
    const results = [3, 4, 5, 6, 7, 8, 9, 10].flatMap(
      (iterations) => new DVBS2Codec({ ...frame, iterations }).tryDecode(llrs) ?? [],
    );
    expect(results[0].corrections).toBeGreaterThan(0);
    expect(results[0].message).toEqual(message);
  });

  it("is not found in silence or noise", () => {
    expect(() => codec.decode(new Float32Array(16200))).toThrow(UncorrectableError);
    expect(codec.tryDecode(noise(16200))).toBeUndefined();
  });
});

itRefuses([
  [() => dvbS2LDPC({ rate: "9/10", frame: "short" }), RangeError, 'got "9/10"'],
  [() => wifiLDPC({ n: 672, rate: "1/2" }), RangeError, "n must be 648, 1296 or 1944, got 672"],
  [() => ccsdsLDPC({ n: 2000, k: 1024 }), RangeError, "got (2000, 1024)"],
  [() => nrLDPC({ k: 4000, n: 9000, baseGraph: 2 }), RangeError, "from 1 to 3840 for base graph 2"],
  [() => nrLDPC({ k: 100, n: 301, bitsPerSymbol: 2 }), RangeError, "divide n = 301"],
  [() => nrLDPC({ k: 100, n: 300, lifting: 17 }), RangeError, "lifting must be a size of table"],
]);
