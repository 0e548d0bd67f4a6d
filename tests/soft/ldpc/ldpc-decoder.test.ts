import { CRC, LDPCCode, LDPCDecoder, awgn, simulate, softDecoderFromJSON } from "errata";
import { Pool } from "errata/parallel";
import { ccsdsLDPC, dvbS2LDPC, ft8, nrLDPC, wifiLDPC } from "errata/standards";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../../helpers/command.js";
import { full, thinned } from "../../helpers/environment.js";
import { presetOf, satisfies } from "../../helpers/ldpc.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

function batchOf(code, count, ebN0) {
  const messages = seeded().symbols(count * code.k, 2);
  return { messages, llrs: awgn({ ebN0, rate: code.bitRate }).transmit(code.encodeMany(messages), { seed: 1 }) };
}

const rateOf = (code, ebN0, words, options) =>
  simulate({ code, decoder: new LDPCDecoder(code, options), channel: awgn({ ebN0 }), words }).wordErrorRate;

function expectAgreement(code, llrs, iterations = 12) {
  const [decoder, twin] = BACKENDS.map((backend) => new LDPCDecoder(code, { backend, iterations }));
  const all = decoder.decodeMany(llrs, { softOutput: true });
  const same = (outcome) =>
    Object.values(outcome).map((value) => (value.buffer ? Buffer.from(value.buffer).toString("base64") : value));
  expect(same(twin.decodeMany(llrs, { softOutput: true }))).toEqual(same(all));
  // A word alone takes other lanes than a word in a batch.
  all.corrections.subarray(0, 3).forEach((count, i) => {
    const one = decoder.tryDecode(llrs.subarray(i * code.n, (i + 1) * code.n));
    expect(one && [one.positions.length, one.iterations, one.metric]).toEqual(
      count < 0 ? undefined : [count, all.iterations[i], all.metrics[i]],
    );
    if (one) expect(Buffer.compare(one.codeword, code.encode(one.message))).toBe(0);
  });
}

it.each([
  ["ft8()", 60, 2],
  ["ccsdsLDPC({ n: 128, k: 64 })", 60, 2],
  ['wifiLDPC({ n: 648, rate: "5/6" })', 20, 3.3],
  ['dvbS2LDPC({ rate: "5/6", frame: "short" })', 2, 3.1],
  ["ccsdsLDPC({ n: 8160, k: 7136 })", 3, 3.7],
  ["ccsdsLDPC({ n: 1280, k: 1024 })", 14, 3],
  ["nrLDPC({ k: 30, n: 600, redundancyVersion: 1, bitsPerSymbol: 4 })", 40, 2],
])("gives the same on both back ends, in a batch and alone: %s", (call, count, ebN0) => {
  const code = presetOf(call);
  const { llrs } = batchOf(code, count, ebN0);
  expectAgreement(code, llrs);
  expectAgreement(
    code,
    Int8Array.from(llrs, (llr) => Math.max(-128, Math.min(127, 30 * llr))),
    3,
  );
  expectAgreement(
    code,
    llrs.map((llr, i) => [llr * Infinity, 0, llr * 1e20][i % 37] ?? llr * 1e-20),
    3,
  );
});

it("gives the same on both back ends for random quasi-cyclic codes", () => {
  const random = seeded();
  for (let round = 0; round < (full ? 300 : 40); round++) {
    const lifting = 1 + random.below(round % 2 ? 80 : 20);
    const entry = () => random.places(Math.min(lifting, [0, 1, 1, 1, 2, 3][random.below(6)]), lifting);
    const base = Array.from({ length: 1 + random.below(4) }, () => [[0], ...Array.from({ length: 6 }, entry)]);
    const code = LDPCCode.fromBaseMatrix({ base, lifting, punctured: [0] });
    expectAgreement(code, batchOf(code, round % 3 ? 2 : 19, 4).llrs, 4);
  }
});

it.runIf(full)("fits the largest graph, with no structure", () => {
  const [n, m] = [2 ** 17, 2 ** 16];
  const checks = Array.from({ length: m }, (_, r) => [
    ...new Set([1, 3, 5, 7, 11, 13].map((a) => (r * a * 4099 + a) % m)),
    m + r,
    ...(r ? [m + r - 1] : []),
  ]);
  const code = LDPCCode.fromChecks({ n, checks });
  const { messages, llrs } = batchOf(code, 9, 4);
  expect(Buffer.compare(new LDPCDecoder(code).decodeMany(llrs).messages, messages)).toBe(0);
});

it("gives the same results at any scale", () => {
  const code = nrLDPC({ k: 500, n: 1000 });
  const [{ llrs }, decoder] = [batchOf(code, 300, 1.25), new LDPCDecoder(code)];
  const failuresAt = (scale) => decoder.decodeMany(llrs.map((llr) => llr * scale)).failures;
  expect(failuresAt(1)).toBeGreaterThan(10);
  for (const scale of [1e-20, 0.01, 100, 1e20])
    expect(Math.abs(failuresAt(scale) - failuresAt(1))).toBeLessThanOrEqual(1);
});

it("fills erasures, and decodes hard decisions", () => {
  const code = wifiLDPC({ n: 1944, rate: "1/2" });
  const [random, decoder] = [seeded(), new LDPCDecoder(code)];
  const word = code.encode(random.symbols(code.k, 2));
  for (const [count, factor] of [
    [750, 0],
    [130, -1],
  ]) {
    const llrs = Int8Array.from(word, (bit) => 1 - 2 * bit);
    for (const at of random.places(count, code.n)) llrs[at] *= factor;
    expect(decoder.decode(llrs).codeword).toEqual(word);
  }
});

it("has exact posteriors by sum-product on a graph with no cycle", () => {
  const code = LDPCCode.fromChecks({ n: 4, checks: [[0, 1, 2, 3]] });
  const llrs = [1.5, -0.7, 2, 3];
  const words = Array.from({ length: 16 }, (_, w) => [0, 1, 2, 3].map((i) => (w >> i) & 1)).filter((word) =>
    satisfies(code.checks(), word),
  );
  const weight = (i, bit) =>
    words
      .filter((word) => word[i] === bit)
      .reduce((sum, word) => sum + Math.exp(-word.reduce((cost, one, j) => cost + one * llrs[j], 0)), 0);
  const exact = llrs.map((_, i) => Math.log(weight(i, 0) / weight(i, 1)));
  expect([...new LDPCDecoder(code, { method: "sum-product" }).decode(llrs, { softOutput: true }).llrs]).toBeNear(
    exact,
    1e-5,
  );
});

it("has posteriors near those of sum-product, where the noise is near the code's limit", () => {
  const code = wifiLDPC({ n: 1944, rate: "1/2" });
  const { llrs } = batchOf(code, 1, 1.5);
  const [fast, exact] = [{}, { method: "sum-product" }].map(
    (options) => new LDPCDecoder(code, { ...options, iterations: 1 }).decodeMany(llrs, { softOutput: true }).llrs,
  );
  expect(fast.reduce((sum, llr, i) => sum + Math.abs(llr - exact[i]), 0) / code.n).toBeLessThan(0.5);
});

describe("ordered statistics as a fallback", () => {
  const code = ft8();
  const crc = new CRC({ width: 14, poly: 0x2757 }).linearCode(77);
  const messages = crc.encodeMany(seeded().symbols(400 * 77, 2));
  const llrs = awgn({ ebN0: 1.5, rate: code.bitRate }).transmit(code.encodeMany(messages), { seed: 1 });
  const accept = (message) => crc.isCodeword(message);

  it("gains words, and with a CRC gives no wrong one", () => {
    const [plain, helped] = [{}, { osd: 2 }].map((options) =>
      new LDPCDecoder(code, options).decodeMany(llrs, { accept }),
    );
    expect(helped.failures).toBeLessThan(0.7 * plain.failures);
    expect(
      messages.filter((bit, i) => helped.corrections[Math.floor(i / 91)] >= 0 && bit !== helped.messages[i]),
    ).toHaveLength(0);
  });

  it("finds nothing in silence", () => {
    const decoder = new LDPCDecoder(code, { osd: 2 });
    expect([decoder.tryDecode(new Int8Array(174)), decoder.tryDecode(new Int8Array(174), { accept })]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

describeVectors("inner-curves.json", ({ curves }) => {
  const cases = curves.flatMap(({ kind, code: name, settings, points }) => {
    const [dvb, nr] = [/\(16200,(\d+)\) \w+ (\d+) ite/.exec(name), /5G NR k=(\d+) n=(\d+)/.exec(name)];
    const point = points.find(({ fer }) => fer < 0.25);
    if (kind !== "published") return [];
    if (dvb) {
      const rate = { 11800: "3/4", 11880: "3/4", 12600: "4/5", 13320: "5/6", 14400: "8/9" }[dvb[1]];
      return { name, point, margin: 0.1, iterations: Number(dvb[2]), make: () => dvbS2LDPC({ rate, frame: "short" }) };
    }
    if (nr)
      return {
        name,
        point,
        margin: 0.2,
        iterations: Number(/(\d+) iterations/.exec(settings)[1]),
        make: () => nrLDPC({ k: Number(nr[1]), n: Number(nr[2]) }),
      };
    const deep = points.find(({ fer }) => fer < 0.02);
    return name.includes("(128,64)")
      ? { name, point: deep, margin: 0.25, iterations: 50, make: () => ccsdsLDPC({ n: 128, k: 64 }) }
      : [];
  });

  it.each(thinned(cases, 4))("is within $margin dB of $name", ({ point, margin, iterations, make }) => {
    expect(
      rateOf(make(), point.ebn0_db + margin, Math.min(30 / point.fer, 20000) | 0, { iterations }),
    ).toBeLessThanOrEqual(point.fer);
  });

  it("has the published rate of sum-product on the (128, 64) code", () => {
    const { fer } = curves.find(({ code }) => code.includes("(128,64)")).points.find((point) => point.ebn0_db === 2.5);
    expect(rateOf(ccsdsLDPC({ n: 128, k: 64 }), 2.5, 1500, { method: "sum-product" })).toBeNear(fer, 0.25);
  });
});

it("runs in the pool, packed and from its JSON", async () => {
  const pool = new Pool({ workers: 2 });
  onTestFinished(() => pool.close());
  const code = ft8({ packed: true });
  const decoder = softDecoderFromJSON(JSON.parse(JSON.stringify(new LDPCDecoder(code, { iterations: 9, osd: 1 }))));
  const { llrs } = batchOf(ft8(), 2000, 3);
  expect(await pool.decodeMany(decoder, llrs)).toEqual(decoder.decodeMany(llrs));
  const run = { code, decoder, channel: awgn({ ebN0: 2 }), words: 2000 };
  expect(await pool.simulate(run)).toEqual({ ...simulate(run), bits: 91 * 2000 });
});

it("is simulated by the command", () => {
  const { json } = workspace();
  const curve = json("simulate -c wifi-ldpc:648,1/2 -d ldpc:7 --ebn0 2 -w 300");
  expect([curve.decoder, curve.points[0].wordErrorRate]).toEqual([
    "ldpc:7",
    rateOf(wifiLDPC({ n: 648, rate: "1/2" }), 2, 300, { iterations: 7 }),
  ]);
  expect(json("simulate -c nr-ldpc:200,100 --ebn0 9 -w 10").decoder).toBe("ldpc:50");
});

itRefuses([
  [() => new LDPCDecoder({}), TypeError, "code must be an LDPCCode"],
  [() => new LDPCDecoder(ft8(), { iterations: 0 }), RangeError, "iterations must be an integer from 1 to 10000"],
  [() => new LDPCDecoder(wifiLDPC({ n: 1944, rate: "1/2" }), { osd: 1 }), RangeError, 'from 1 to 1024 for "osd"'],
  [() => new LDPCDecoder(ft8()).decode(new Float32Array(174).fill(NaN, 173)), RangeError, "llrs[173] must be a number"],
]);
