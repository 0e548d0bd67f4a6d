import * as errata from "errata";
import { Pool } from "errata/parallel";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "../helpers/command.js";
import { full, thinned } from "../helpers/environment.js";
import { itRefuses } from "../helpers/refusals.js";
import { describeVectors } from "../helpers/vectors.js";

const { BCH, ReedSolomon, SoftDecoder, awgn, extend, golayCode, hammingCode, productCode, simulate } = errata;

/** Within five standard deviations of a binomial count. */
const expectCount = (count, trials, p) =>
  expect(Math.abs(count - trials * p)).toBeLessThan(5 * Math.sqrt(trials * p * (1 - p)));

describe("awgn", () => {
  it("has the error rate of Q(√(2·Eb/N0))", () => {
    // Q(1), Q(2), Q(3), Q(6) and Q(10), from tables of the normal distribution.
    const rates = [1, 2, 3, 6, 10].map((x) => awgn({ esN0: 10 * Math.log10((x * x) / 2) }).bitErrorProbability);
    expect(rates).toBeNear(
      [0.158655253931457, 0.0227501319481792, 0.00134989803163009, 9.86587645037698e-10, 7.61985302416053e-24],
      1e-11,
    );
    expect(awgn({ ebN0: 3, rate: 0.1 }).esN0).toBeNear(-7);
  });

  it("gives ratios of mean 4·Es/N0 and twice that variance, by seed", () => {
    const channel = awgn({ esN0: 0 });
    const bits = Uint8Array.from({ length: 200_001 }, (_, i) => i & 1);
    const llrs = channel.transmit(bits, { seed: 1 });
    const right = llrs.map((ratio, i) => (bits[i] ? -ratio : ratio));
    const mean = (map) => right.reduce((sum, x) => sum + map(x), 0) / right.length;
    expect([mean((x) => x), mean((x) => (x - 4) ** 2)]).toBeNear([4, 8], 0.015);
    expectCount(right.filter((x) => x < 0).length, right.length, 0.0786496);
    expect(
      errata.channelFromJSON(JSON.parse(JSON.stringify(channel))).transmit(bits.subarray(0, 9), { seed: 1 }),
    ).toEqual(llrs.slice(0, 9));
  });

  it("has the capacity of Shannon's limits for BPSK", () => {
    // Rate 1/2 needs 0.187 dB, and a vanishing rate ln 2.
    expect(errata.capacity(awgn({ ebN0: 0.187, rate: 0.5 }))).toBeNear(0.5, 1e-4);
    expect(errata.capacity(awgn({ ebN0: 10 * Math.log10(Math.LN2), rate: 1e-5 }))).toBeNear(1e-5, 1e-4);
    expect(errata.capacity(awgn({ esN0: 100 }))).toBeNear(1);
  });

  it("has a union bound that is exact for a repetition code, which gains nothing", () => {
    const code = errata.repetitionCode(5);
    const channel = awgn({ ebN0: 2, rate: code.rate });
    const uncoded = awgn({ esN0: 2 }).bitErrorProbability;
    expect(errata.unionBound(code, channel)).toBeNear(uncoded);
    expectCount(
      simulate({ code, channel, decoder: new SoftDecoder(code, { method: "ml" }), words: 50_000 }).bitErrors,
      50_000,
      uncoded,
    );
    expectCount(
      simulate({ code, channel, words: 50_000 }).wordErrors,
      50_000,
      errata.wordErrorProbability(code, channel),
    );
  });

  const code = hammingCode(3);
  const decoder = new SoftDecoder(code, { method: "ml" });
  itRefuses([
    [() => awgn({ ebN0: 3, rate: "1/2" }), TypeError, "rate must be a number"],
    [() => awgn({ ebN0: NaN, rate: 1 }), RangeError, "ebN0 must be from −100 to 100 dB"],
    [() => awgn({ ebN0: -100, rate: 0.5 }), RangeError, "ebN0 + 10·log₁₀ rate must be from −100"],
    [() => awgn({ ebN0: 3, rate: 2 }), RangeError, "rate must be above 0 and at most 1"],
    [() => awgn({ ebN0: 3, esN0: 3 }), TypeError, "or esN0 alone"],
    [() => errata.mutualInformation(awgn({ esN0: 0 })), TypeError, "must have discrete outputs"],
    [
      () => simulate({ code, channel: errata.qarySymmetric(4, 0.1), decoder, words: 1 }),
      TypeError,
      "channel must be awgn",
    ],
    [
      () => simulate({ code: golayCode(), channel: awgn({ esN0: 0 }), decoder, words: 1 }),
      RangeError,
      "one of another",
    ],
  ]);
});

describe("bit error rates", () => {
  it("count the bits of each wrong symbol, and merge only where every part has them", () => {
    const code = new ReedSolomon({ n: 20, k: 19 });
    const run = simulate({ code, channel: errata.binarySymmetric(0.05), words: 2000 });
    expect([run.bits, run.bitErrorRate]).toEqual([2000 * 19 * 8, run.bitErrors / run.bits]);
    expectCount(run.bitErrors, run.bits, 0.05);
    const { bits, bitErrors, bitErrorRate, ...stored } = run;
    expect(errata.mergeSimulations([run, run])).toMatchObject({
      bits: 2 * bits,
      bitErrors: 2 * bitErrors,
      bitErrorRate,
    });
    expect(Object.keys(errata.mergeSimulations([run, stored, run])).sort()).toEqual(Object.keys(stored).sort());
  });

  it.runIf(full)("are the same for a soft decoder, a function that calls it, and the pool", async () => {
    const pool = new Pool({ workers: 2 });
    onTestFinished(() => pool.close());
    const code = errata.packBits(golayCode());
    const decoder = new SoftDecoder(code, { method: "chase" });
    const options = { code, channel: awgn({ esN0: -2 }), words: 9000, maxErrors: 900, seed: 3 };
    const result = simulate({ ...options, decoder });
    expect(simulate({ ...options, decoder: (llrs) => decoder.decode(llrs) })).toEqual(result);
    expect(await pool.simulate({ ...options, decoder })).toEqual(result);
    expect(await pool.simulate(options)).toEqual(simulate(options));
    const llrs = options.channel.transmit(new Uint8Array(23 * 3000), { seed: 1 });
    expect(await pool.decodeMany(decoder, llrs)).toEqual(decoder.decodeMany(llrs));
  });
});

describeVectors("curves.json", ({ curves }) => {
  const hamming = extend(new BCH({ n: 31, k: 26 }));
  const rs = new ReedSolomon({ n: 255, k: 239 });
  const fer = (point, { columns }) => point[columns.indexOf("fer")];
  it.each([
    ["BCH (63,45,3)", new BCH({ n: 63, k: 45 }), undefined, 4, fer, 0.25],
    ["RS (255,223,16)", new ReedSolomon({ n: 255, k: 223 }), undefined, 5.4, fer, 0.25],
    ["Golay(24,12)", golayCode({ extended: true }), { method: "ml" }, 3, fer, 0.25],
    ["BCH(63,45) ML", new BCH({ n: 63, k: 45 }), { method: "ml" }, 3, fer, 0.25],
    ["eBCH(128,64), aicodix", extend(new BCH({ n: 127, k: 64 })), { method: "osd" }, 2.22, fer, 0.25],
    ["RS(255,239): hard", rs, { method: "gmd" }, 6, (point) => point[3] / point[1], 0.4],
    ["RS(255,239): hard", rs, { method: "chase" }, 6, (point) => point[4] / point[1], 0.4],
    // A quarter of a decibel more or less changes this rate by a factor of 2.4 or more.
    ["TPC BCH (32,26,1)", productCode(hamming, hamming), { method: "turbo" }, 1.75, fer, 0.5],
  ])("meets %s, case %#", (title, code, method, ebN0, rateOf, tolerance) => {
    const curve = curves.find((one) => one.title.startsWith(title));
    const point = curve.points.find((one) => one[curve.columns.indexOf("ebN0")] === ebN0);
    const decoder = method && new SoftDecoder(code, method);
    const maxErrors = method?.method === "turbo" ? 60 : 250;
    const { wordErrorRate } = simulate({
      code,
      channel: awgn({ ebN0, rate: code.rate }),
      decoder,
      words: 1e6,
      maxErrors,
    });
    expect(wordErrorRate).toBeNear(rateOf(point, curve), tolerance);
  });
});

describe("errata simulate", () => {
  const CALL = "simulate --code bch:15,7+extended --channel awgn --ebn0 -1..1 --words 500 --decoder";

  it.runIf(full)("gives the library's counts, both rates in each format, and merges runs of one decoder", () => {
    const { errata: command, json } = workspace();
    const code = extend(new BCH({ n: 15, k: 7 }));
    const decoder = new SoftDecoder(code, { method: "osd", order: 1 });
    const curve = json(`${CALL} osd:order=1`);
    const expected = [-1, 0, 1].map((ebN0) => ({
      ebN0,
      ...simulate({ code, channel: awgn({ ebN0, rate: code.rate }), decoder, words: 500 }),
    }));
    expect(curve).toMatchObject({ channel: "awgn", decoder: "osd:1", points: expected });
    const merge = (format, ...curves) =>
      command(`simulate --merge --format ${format}`, curves.map((one) => JSON.stringify(one)).join("\n"));
    const [header, row] = merge("csv", curve).out.split("\n");
    expect([header, row]).toEqual([
      expect.stringMatching(/^ebN0,.*,rate,.*,ber$/),
      expect.stringMatching(`^-1,500,.*,${expected[0].bitErrorRate}$`),
    ]);
    expect(merge("svg", curve).out).toMatch(/by osd:1[^]*■ bits[^]*Eb\/N0, dB/);
    expect(JSON.parse(merge("json", curve, json(`${CALL} osd:1 --seed 2`)).out).points[0].bits).toBe(7000);
    expect(merge("json", curve, json(`${CALL} hard --seed 2`)).err).toContain("of one decoder");
  });

  it.runIf(full)("decodes a product better by iterating, and better still by turbo", () => {
    const errors = ["hard", "iterative", "turbo"].map(
      (decoder) =>
        workspace().json(`simulate -c hamming:16,11+times+hamming:16,11 --ebn0 3.5 -w 300 -d ${decoder}`).points[0]
          .wordErrors,
    );
    expect([errors[0] > 1.5 * errors[1], errors[1] > 5 * errors[2]]).toEqual([true, true]);
  });

  it.each(
    thinned(
      [
        ["-d ml", "needs --channel awgn"],
        ["--channel awgn -p 0.1", "takes --ebn0"],
        ["--ebn0 1 -d osd:x", "osd takes order=NUMBER"],
        ["--ebn0 1 -d iterative", "made by productCode"],
        ["--ebn0 99", "from -50 to 50"],
      ],
      3,
    ),
  )("refuses %s", (flags, message) => {
    expect(workspace().errata(`simulate -c hamming:3 ${flags}`)).toMatchObject({
      status: 2,
      err: expect.stringContaining(message),
    });
  });
});
