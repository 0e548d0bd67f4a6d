// Each method against a slow, obvious version of its definition.

import * as errata from "errata";
import { ccsds, linuxNand, qrFormat } from "errata/standards";
import { describe, expect, it } from "vitest";
import { thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { allWords } from "../../helpers/reference.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

const { BCH, CRC, GF, LinearCode, Matrix, ReedSolomon, SoftDecoder, UncorrectableError } = errata;
const { awgn, extend, golayCode, hammingCode, linearCodeOf, packBits, productCode, puncture } = errata;
const random = seeded();

const sizeOf = (code) => ("bitOrder" in code ? 8 : linearCodeOf(code).alphabet.degree);
const shiftOf = (code, i) => (code.bitOrder === "lsb" ? i % 8 : sizeOf(code) - 1 - (i % sizeOf(code)));
const bitCount = (code, key) => linearCodeOf(code)[key] * linearCodeOf(code).alphabet.degree;
const bitsOf = (code, word) =>
  Array.from({ length: bitCount(code, "n") }, (_, i) => (word[Math.floor(i / sizeOf(code))] >> shiftOf(code, i)) & 1);
function fromBits(code, bits, length) {
  const array = new Array(length).fill(0);
  bits.forEach((bit, i) => (array[Math.floor(i / sizeOf(code))] |= bit << shiftOf(code, i)));
  return array;
}
const encodeBits = (code, bits) => bitsOf(code, code.encode(fromBits(code, bits, code.k)));
const metricOf = (llrs, bits) =>
  bits.reduce((sum, bit, i) => (bit === Number(llrs[i] < 0) ? sum : sum + Math.abs(llrs[i])), 0);
const byReliability = (llrs) => [...llrs.keys()].sort((a, b) => Math.abs(llrs[a]) - Math.abs(llrs[b]) || a - b);

/** Noisy ratios of a random codeword. Every third word is coarse, with ties and zeros, and every fifth has known bits. */
function receive(code, trial, esN0 = -2) {
  const sent = encodeBits(code, random.symbols(bitCount(code, "k"), 2));
  const llrs = awgn({ esN0 }).transmit(sent, { seed: trial });
  for (let i = 0; trial % 5 === 0 && i < 3; i++) llrs[random.below(llrs.length)] *= Infinity;
  return trial % 3 ? llrs : llrs.map(Math.round);
}

/** Checks the best few results against the metrics of all codewords that a definition allows, and each result in itself. */
function expectBest(soft, llrs, allowed) {
  const { code } = soft;
  const distinct = [...new Map(allowed.map((bits) => [bits.join(""), metricOf(llrs, bits)])).values()];
  const metrics = distinct.filter(Number.isFinite).sort((a, b) => a - b);
  const found = soft.candidates(llrs, 5);
  expect(found.map(({ metric }) => metric)).toBeNear(metrics.slice(0, 5), 1e-12);
  expect(new Set(found.map(({ codeword }) => String(codeword))).size).toBe(found.length);
  const best = soft.tryDecode(llrs);
  expect(best?.metric).toBe(found[0]?.metric);
  for (const { message, codeword, metric, positions } of best ? [best, ...found] : []) {
    expect(code.encode(message)).toEqual(codeword);
    const bits = bitsOf(code, codeword);
    expect(metric).toBeNear(metricOf(llrs, bits), 1e-12);
    const wrong = [...bits.keys()].filter((i) => bits[i] !== Number(llrs[i] < 0));
    const places = wrong.map((i) => ("bitOrder" in code ? (i & -8) + shiftOf(code, i) : Math.floor(i / sizeOf(code))));
    expect(positions).toEqual([...new Set(places)].sort((a, b) => a - b));
  }
}

const SMALL = [
  ["Hamming(7,4)", hammingCode(3)],
  ["BCH(63,7), with two limbs of checks", new BCH({ n: 63, k: 7 })],
  ["a simplex code", errata.simplexCode(7)],
  [
    "a G with a column of zeros",
    LinearCode.fromGenerator(
      new Matrix(GF(2), [
        [0, 1, 1, 0, 1],
        [0, 1, 0, 1, 1],
      ]),
    ),
  ],
  ["a code with no checks", LinearCode.fromGenerator(Matrix.identity(GF(2), 5))],
  ["RS(7,3)", new ReedSolomon({ n: 7, k: 3, field: GF(8) })],
  ["BCH punctured in its message", puncture(new BCH({ n: 15, k: 5 }), [0, 1])],
  ["the same, packed", packBits(puncture(new BCH({ n: 15, k: 5 }), [0, 1]), { bitOrder: "lsb" })],
  ["QR's masked format bits", qrFormat()],
  ["inverted packed BCH", new errata.PackedBCH({ m: 5, t: 2, dataBytes: 1, inverted: true })],
  ["CCSDS in its dual basis", ccsds({ virtualFill: 222 })],
  ["a product", productCode(hammingCode(3), errata.singleParityCheckCode(3))],
];

describe.each(BACKENDS)("on %s", (backend) => {
  describe.each(SMALL)("%s", (_, code) => {
    const all = [...allWords(bitCount(code, "k"), 2)].map((bits) => encodeBits(code, bits));

    it("is decoded to the likeliest codewords", () => {
      const soft = new SoftDecoder(code, { method: "ml", backend });
      expect(soft.backend).toBe(backend);
      for (let trial = 0; trial < 15; trial++) expectBest(soft, receive(code, trial), all);
    });

    it("is decoded to the best within each order of the most reliable basis", () => {
      for (let trial = 0; trial < 12; trial++) {
        const llrs = receive(code, trial, -6);
        // A position joins the basis if it tells more codewords apart.
        const basis = [];
        for (const i of byReliability(llrs).reverse()) {
          if (all.some((bits) => bits[i] !== all[0][i] && basis.every((j) => bits[j] === all[0][j]))) basis.push(i);
        }
        const order = trial % 4;
        const allowed = all.filter((bits) => basis.filter((i) => bits[i] !== Number(llrs[i] < 0)).length <= order);
        expectBest(new SoftDecoder(code, { method: "osd", order, backend }), llrs, allowed);
      }
    });
  });

  describe.each([
    ...SMALL.slice(3),
    ["Golay", golayCode()],
    ["RS(40,30) over GF(1024)", new ReedSolomon({ n: 40, k: 30, field: GF(1024) })],
    ["a NAND step", linuxNand()],
  ])("%s", (_, code) => {
    const m = linearCodeOf(code).alphabet.degree;
    const options = backend === "js" ? { backend } : {};
    const esN0 = code.k > 20 ? (code.k > 100 ? 6.5 : 3.5) : -1;
    /** The weakest bit of each symbol, weakest first. */
    const weakBits = (llrs) => {
      const seen = new Set();
      return byReliability(llrs).filter((i) => !seen.has(Math.floor(i / m)) && seen.add(Math.floor(i / m)));
    };
    function decodeHard(llrs, flips, erased = []) {
      const word = fromBits(
        code,
        Array.from(llrs, (ratio, i) => Number(ratio < 0) ^ Number(flips.includes(i))),
        code.n,
      );
      const erasures = erased.map((i) => ("bitOrder" in code ? (i & -8) + shiftOf(code, i) : Math.floor(i / m)));
      const decoded = code.tryDecode(word, { erasures });
      return decoded ? [bitsOf(code, decoded.codeword)] : [];
    }

    it("is decoded to the best of Chase's trials", () => {
      for (let trial = 0; trial < 10; trial++) {
        const llrs = receive(code, trial, esN0);
        const weak = weakBits(llrs).slice(0, trial % 5);
        const trials = [...allWords(weak.length, 2)].flatMap((pattern) =>
          decodeHard(
            llrs,
            weak.filter((_, i) => pattern[i]),
          ),
        );
        const erased = decodeHard(
          llrs,
          [],
          weakBits(llrs).filter((i) => !llrs[i]),
        );
        expectBest(new SoftDecoder(code, { method: "chase", flips: trial % 5, ...options }), llrs, [
          ...trials,
          ...erased,
        ]);
      }
    });

    it("is decoded to the best of erasing any number of the weakest symbols", () => {
      const soft = new SoftDecoder(code, { method: "gmd", ...options });
      for (let trial = 0; trial < 6; trial++) {
        const llrs = receive(code, trial, esN0);
        const weak = weakBits(llrs);
        expectBest(
          soft,
          llrs,
          Array.from({ length: code.designDistance }, (_, s) => decodeHard(llrs, [], weak.slice(0, s))).flat(),
        );
      }
    });
  });
});

it.each(
  thinned(
    [
      [extend(new BCH({ n: 127, k: 64 })), { method: "osd", order: 2 }],
      [new BCH({ n: 1023, t: 12 }), { method: "osd", order: 1 }],
      [new BCH({ n: 4095, t: 3 }), { method: "osd", order: 1 }],
      [new BCH({ n: 63, k: 45 }), { method: "ml" }],
      [productCode(extend(new BCH({ n: 15, k: 7 })), hammingCode(4)), { method: "turbo" }],
    ],
    3,
  ),
)("makes the same decisions on both back ends, in a batch and from JSON, case %#", (code, options) => {
  const soft = new SoftDecoder(code, options);
  const twin = errata.softDecoderFromJSON(JSON.parse(JSON.stringify(soft)), { backend: "js" });
  expect([soft.backend, twin.backend]).toEqual(["wasm", "js"]);
  const words = [0, 1, 2, 3, 4, 5].map((trial) => receive(code, trial));
  for (const llrs of words) expect(twin.candidates(llrs, 3)).toEqual(soft.candidates(llrs, 3));
  const each = words.map((llrs) => soft.tryDecode(llrs));
  const out = new Uint8Array(6 * code.k);
  const { messages, corrections, metrics, failures } = soft.decodeMany(
    words.flatMap((llrs) => [...llrs]),
    { out },
  );
  expect([messages === out, failures]).toEqual([true, each.filter((one) => !one).length]);
  each.forEach((one, i) => {
    expect([corrections[i], metrics[i]]).toEqual(one ? [one.positions.length, one.metric] : [-1, Infinity]);
    if (one) expect(code.encode(messages.subarray(i * code.k, (i + 1) * code.k))).toEqual(one.codeword);
  });
});

it("lets a test of one's own pick among the candidates, and takes bytes", () => {
  const soft = new SoftDecoder(hammingCode(3), { method: "ml" });
  const llrs = Int8Array.of(-128, -3, 5, 4, 127, 0, 9);
  const list = soft.candidates(llrs, 256);
  expect(list).toHaveLength(16);
  const accept = ({ message }) => String(message) === String(list[3].message);
  expect([soft.decode(llrs, { accept }), soft.tryDecode(llrs, { accept, candidates: 3 })]).toEqual([
    list[3],
    undefined,
  ]);
  expect(soft.decodeMany(llrs, { accept }).messages).toEqual(list[3].message);
  expect(() => soft.decode(llrs, { accept: () => false })).toThrow(UncorrectableError);
});

it.each(["ml", "osd", "chase", "gmd", "turbo"])("%s overrules no known bit, and fills erasures", (method) => {
  const code = productCode(hammingCode(3), hammingCode(3));
  const soft = new SoftDecoder(code, { method });
  const codeword = code.encode(random.symbols(16, 2));
  const known = Array.from(codeword, (bit) => (bit ? -Infinity : Infinity));
  expect(soft.tryDecode(known.with(5, -known[5]))).toBeUndefined();
  expect(soft.decode(known.fill(0, 3, 11))).toMatchObject({ codeword, metric: 0 });
});

describeVectors("mode-s.json", ({ cases }) => {
  function decodeAll(frames, options?) {
    return some(frames.filter(({ soft }) => soft)).map(({ soft, received }) => {
      const code = packBits(new CRC({ width: 24, poly: 0xfff409 }).linearCode(4 * received.length - 24));
      const decoded = new SoftDecoder(code, { method: "chase", flips: 6 }).tryDecode(
        soft.map((value) => -value),
        options,
      );
      return decoded && Buffer.from(decoded.codeword).toString("hex");
    });
  }
  const decodable = cases.filter(({ expected }) => expected);

  it("has Chase agree with dump1090 where that decodes", () => {
    expect(decodeAll(decodable)).toEqual(decodable.flatMap(({ soft, expected }) => (soft ? expected : [])));
  });

  it("has Chase mend a frame that hard decoding refuses, and a test of the address keep noise out", () => {
    const refused = cases.filter(({ expected }) => !expected);
    // The capture is of one aircraft, which sends this frame again and again.
    const [address, repeated] = ["4d2023", "5d4d20237a55a6"];
    expect(decodable.map(({ expected }) => expected)).toContain(repeated);
    const isOurs = (hex) => hex.slice(2, 8) === address;
    const accepted = decodeAll(refused, {
      accept: ({ message }) => isOurs(Buffer.from(message).toString("hex")),
    }).filter(Boolean);
    expect([accepted.includes(repeated), accepted.every(isOurs)]).toEqual([true, true]);
    expect(decodeAll(refused).filter(Boolean).every(isOurs)).toBe(false);
  });
});

describe("refusals", () => {
  const code = hammingCode(3);
  const soft = new SoftDecoder(code, { method: "osd" });
  const make = (one, method, settings?) => () => new SoftDecoder(one, { method, ...settings });
  const rs = new ReedSolomon({ n: 15, k: 9 });
  itRefuses([
    [() => soft.decode(Array(7).fill(1), { accept: async () => false }), TypeError, "at once, got a Promise"],
    [() => soft.decode([1, 1, 1, NaN, 1, 1, 1]), RangeError, "llrs[3] must be a number, or 0 for an erasure, got NaN"],
    [() => soft.decodeMany(new Float32Array(14).fill(NaN, 13)), RangeError, "llrs[13] must be a number"],
    [() => soft.decode([1, 1, 1, "1", 1, 1, 1]), TypeError, 'llrs[3] must be a number, got "1"'],
    [() => soft.decode([1]), RangeError, "llrs must have 7 ratios"],
    [() => soft.decodeMany([1]), RangeError, "a multiple of the 7 bits"],
    [() => soft.candidates(new Int8Array(7), 257), RangeError, "count must be an integer from 1 to 256"],
    [() => soft.decode(new Int8Array(7), { accept: 1 }), TypeError, "accept must be a function"],
    [make(code, "viterbi"), RangeError, 'method must be "ml" or'],
    [make(code, "osd", { flips: 2 }), TypeError, 'the method "osd" has no option "flips"'],
    [make(code, "chase", { flips: 17 }), RangeError, "flips must be an integer from 0 to 16"],
    [make(new BCH({ n: 127, k: 64 }), "ml"), RangeError, 'from 0 to 24 for "ml", got 63'],
    [
      make(new BCH({ n: 127, k: 64 }), "osd", { order: 8 }),
      RangeError,
      "the patterns of order 8 on 64 bits must be at most 2^30",
    ],
    [make(new BCH({ n: 8191, t: 2 }), "osd"), RangeError, 'from 1 to 4096 for "osd"'],
    [make(golayCode({ alphabet: GF(3) }), "gmd"), RangeError, "code must be over GF(2^m)"],
    [make(code, "turbo"), TypeError, "code must be a code made by productCode"],
    [make(productCode(rs, rs), "turbo"), RangeError, 'code must be binary for "turbo"'],
  ]);
});
