import {
  ConvolutionalCode,
  UncorrectableError,
  ViterbiDecoder,
  ViterbiStream,
  awgn,
  simulate,
  softDecoderFromJSON,
} from "errata";
import { Pool } from "errata/parallel";
import { ccsdsConvolutional, lteConvolutional } from "errata/standards";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../../helpers/command.js";
import { full } from "../../helpers/environment.js";
import { noisy } from "../../helpers/links.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

const CODES = [
  { generators: [0o7, 0o5] },
  { generators: [0o13, 0o15, 0o17], invert: [true, false, false] },
  {
    generators: [0o23, 0o35],
    puncture: [
      [1, 1],
      [1, 0],
    ],
  },
  { generators: [0o171, 0o133], invert: [false, true] },
  {
    generators: [0o171, 0o133],
    puncture: [
      [1, 0, 1],
      [1, 1, 0],
    ],
  },
  { generators: [0o171, 0o26] },
  { generators: [0o133, 0o171, 0o165, 0o117, 0o135] },
  { generators: [0o753, 0o561] },
  { generators: [0o46321, 0o51271, 0o63667, 0o70535, 0o73277, 0o76513, 0o40001, 0o1] },
];

const costOf = (word, llrs) =>
  word.reduce((sum, bit, i) => sum + (bit === Number(llrs[i] < 0) ? 0 : Math.abs(llrs[i])), 0);

describe.each(CODES)("the code $generators", (options) => {
  const code = new ConvolutionalCode(options);
  const random = seeded();
  const extremes = (length) => new Int8Array(length).map(() => [-128, 127, 127, -128, 0][random.below(5)]);

  it.each(["zero", "none", "tail-biting"])("is decoded to a likeliest word with the termination %s", (termination) => {
    if (termination === "tail-biting" && code.constraintLength > 9)
      return expect(code.block({ k: 20, termination }).n).toBe(160);
    for (const k of [1, 3, 9]) {
      const block = code.block({ k, termination });
      const words = Array.from({ length: 2 ** k }, (_, m) =>
        block.encode(Array.from({ length: k }, (_, i) => (m >> i) & 1)),
      );
      const decoders = BACKENDS.map((backend) => new ViterbiDecoder(block, { backend }));
      for (let round = 0; round < (full ? 40 : 6); round++) {
        const llrs = round % 2 ? extremes(block.n) : Int8Array.from(random.symbols(block.n, 256));
        const [decoded, twin] = decoders.map((decoder) => decoder.decode(llrs));
        expect(twin).toEqual(decoded);
        expect(decoded.metric).toBe(Math.min(...words.map((word) => costOf(word, llrs))));
        expect([decoded.codeword, costOf(decoded.codeword, llrs)]).toEqual([
          block.encode(decoded.message),
          decoded.metric,
        ]);
        expect(decoded.positions).toEqual([...llrs.keys()].filter((i) => decoded.codeword[i] !== Number(llrs[i] < 0)));
      }
    }
  });

  it("does not overflow on long blocks of the greatest ratios", () => {
    const block = code.block({ k: code.constraintLength > 9 ? 100 : 3000 });
    const clean = Int8Array.from(block.encode(random.symbols(block.k, 2)), (bit) => (bit ? -128 : 127));
    const llrs = [...clean, ...extremes(block.n), ...new Int8Array(block.n).fill(-128)];
    for (const input of [Int8Array.from(llrs), Float32Array.from(llrs, (llr) => llr * 0.99e-9)]) {
      const [decoded, twin] = BACKENDS.map((backend) => new ViterbiDecoder(block, { backend }).decodeMany(input));
      expect(decoded).toEqual(twin);
      expect(decoded.metrics[0]).toBe(0);
    }
  });

  it("is decoded as a stream, whatever the chunks, within the stated delay", () => {
    const stream = new ViterbiStream(code);
    const message = random.symbols(2 * stream.delay + 77, 2);
    const llrs = noisy(code.stream().push(message), 7);
    const bits = [];
    for (let at = 0; at < llrs.length;) {
      bits.push(...stream.push(llrs.subarray(at, (at += random.below(400)))));
      expect(Math.min(at, llrs.length) * code.rate - bits.length).toBeLessThanOrEqual(stream.delay + 1);
    }
    bits.push(...stream.flush());
    expect(bits.slice(20, -20)).toEqual([...message.subarray(20, -20)]);
    expect([...stream.push(Float32Array.from(llrs)), ...stream.flush()]).toEqual(bits);
  });
});

describe("ratios that are floats", () => {
  const block = ccsdsConvolutional().block({ k: 400, packed: true });
  const decoder = new ViterbiDecoder(block);
  const message = seeded().symbols(50, 256);
  const bits = ccsdsConvolutional()
    .block({ k: 400 })
    .encode(Array.from({ length: 400 }, (_, i) => (message[i >> 3] >> (~i & 7)) & 1));
  const llrs = awgn({ esN0: 2 }).transmit(bits, { seed: 1 });

  it.each([1e-30, 0.01, 100, 1e30])("are decoded at a scale of %d, beside an outlier", (scale) => {
    const scaled = llrs.map((llr, i) => llr * scale * (i === 7 ? 1e5 * Math.sign(llr) * (1 - 2 * bits[i]) : 1));
    expect(decoder.decode(scaled)).toMatchObject({ message, codeword: block.encode(message) });
  });

  it.each([1e-42, 0.25, 1, 100, 1e37])("give the same on both back ends at a scale of %d, ties and all", (scale) => {
    const odd = ccsdsConvolutional().block({ k: 301 });
    const noise = awgn({ esN0: -3 }).transmit(new Uint8Array(odd.n), { seed: 2 });
    const ratios = noise.map((llr, i) => (i === 5 ? Infinity : i === 9 ? -0 : (i % 2 ? llr : Math.round(llr)) * scale));
    const [wasm, js] = ["wasm", "js"].map((backend) => new ViterbiDecoder(odd, { backend }).decode(ratios));
    expect(wasm).toEqual(js);
    expect(wasm.metric).toBe(wasm.positions.reduce((sum, i) => sum + Math.abs(ratios[i]), 0));
  });

  it("may be infinite, and a word that overrules one of those fails", () => {
    const known = Float32Array.from(bits, (bit) => (1 - 2 * bit) * Infinity);
    expect(decoder.decode(known).message).toEqual(message);
    known[100] *= -1;
    expect(() => decoder.decode(known)).toThrow(UncorrectableError);
    expect(decoder.decodeMany(known)).toMatchObject({ messages: message, failures: 1 });
  });
});

it("decodes the longest blocks", () => {
  for (const [code, k] of [
    [ccsdsConvolutional(), 2 ** 20],
    [new ConvolutionalCode(CODES.at(-1)), 2 ** 14],
  ]) {
    const [block, message] = [code.block({ k }), seeded().symbols(k, 2)];
    const llrs = noisy(block.encode(message), 6);
    expect(Buffer.compare(new ViterbiDecoder(block).decodeMany(llrs).messages, message)).toBe(0);
  }
});

it("fails a tail-biting word of a long register once it has tried 256 starts", () => {
  const block = new ConvolutionalCode({ generators: [0o10533, 0o17661] }).block({ k: 16, termination: "tail-biting" });
  const llrs = Int8Array.from(seeded().symbols(20 * block.n, 256));
  const { failures } = new ViterbiDecoder(block).decodeMany(llrs);
  expect(failures).toBeGreaterThan(0);
  expect(
    new ViterbiDecoder(block).decode(Int8Array.from(block.encode(new Array(16).fill(1)), (bit) => 9 - 18 * bit)).metric,
  ).toBe(0);
});

describeVectors("inner-curves.json", ({ curves }) => {
  it("has the published bit error rate of the K = 7 code at 3 dB", () => {
    const { points } = curves.find(({ kind, code }) => kind === "published" && code === "k=7 r=1/2");
    const { ber } = points.find((point) => Math.abs(point.ebn0_db - 3) < 1e-6);
    const code = ccsdsConvolutional().block({ k: 8160 });
    const run = simulate({ code, decoder: new ViterbiDecoder(code), channel: awgn({ ebN0: 3 }), words: 2000 });
    expect(run.bitErrorRate).toBeNear(ber, 0.15);
  });
});

it("runs in the pool, and from its JSON", async () => {
  const pool = new Pool({ workers: 2 });
  onTestFinished(() => pool.close());
  const code = lteConvolutional({ k: 41, packed: true });
  const decoder = softDecoderFromJSON(JSON.parse(JSON.stringify(new ViterbiDecoder(code))));
  const messages = seeded().symbols(6000 * code.k, 256);
  expect(await pool.encodeMany(code, messages)).toEqual(code.encodeMany(messages));
  const llrs = noisy(new Uint8Array(5000 * code.wordBits), -3);
  expect(await pool.decodeMany(decoder, llrs)).toEqual(decoder.decodeMany(llrs));
  const run = { code, decoder, channel: awgn({ ebN0: 1 }), words: 5000 };
  expect(await pool.simulate(run)).toEqual({ ...simulate(run), bits: 41 * 5000 });
});

it("is simulated and described by the command", () => {
  const { json, errata } = workspace();
  const code = new ConvolutionalCode({
    generators: [0o23, 0o35],
    puncture: [
      [1, 1],
      [1, 0],
    ],
  }).block({ k: 50 });
  const curve = json("simulate -c conv:23/35,k=50,puncture=11/10 --ebn0 2 -w 500");
  expect(curve.points[0]).toMatchObject(
    simulate({ code, decoder: new ViterbiDecoder(code), channel: awgn({ ebN0: 2 }), words: 500 }),
  );
  expect(errata("simulate --merge -f svg", JSON.stringify(curve)).out).toContain("by viterbi");
  expect(json("info wifi-conv:rate=3/4")).toMatchObject({ freeDistance: 5, k: 1000 });
  expect(errata("simulate -c ccsds-conv -d osd --ebn0 2")).toMatchObject({
    status: 2,
    err: expect.stringContaining("must be viterbi"),
  });
  expect(errata("info conv:179/133").err).toContain("in octal");
});

const small = () => new ViterbiDecoder(ccsdsConvolutional().block({ k: 1 }));
itRefuses([
  [() => new ViterbiDecoder(ccsdsConvolutional()), TypeError, "code.block({ k: 1000 })"],
  [() => small().decode([1]), RangeError, "llrs must have 14 ratios"],
  [() => small().decodeMany(new Float32Array(14).fill(NaN)), RangeError, "got NaN"],
  [() => new ViterbiStream(ccsdsConvolutional(), { depth: 0 }), RangeError, "depth must be"],
]);
