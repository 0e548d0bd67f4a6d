import * as errata from "errata";
import { Pool } from "errata/parallel";
import { linuxNandHamming } from "errata/standards";
import { describe, expect, it, onTestFinished } from "vitest";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { transmit } from "../../helpers/words.js";

const { BCH, GF, LinearCode, Matrix, ReedSolomon, extend, golayCode } = errata;

describe("a distance that the caller vouches for", () => {
  const checks = linuxNandHamming({ stepSize: 512 }).bitCode.unmasked.parityCheckMatrix();
  const words = new Uint8Array(3 * 4120).fill(1, 4120 + 7, 4120 + 8).fill(1, 2 * 4120 + 9, 2 * 4120 + 11);

  it.each(["wasm", "js"])("lets a long matrix code report two errors, on %s", (backend) => {
    const code = LinearCode.fromParityCheck(checks, { designDistance: 4, backend });
    for (const one of [code, errata.codeFromJSON(code.toJSON())])
      expect([...one.decodeMany(words).corrections]).toEqual([0, 1, -1]);
  });

  it("is named where the distance cannot be found", () => {
    expect(() => LinearCode.fromParityCheck(checks).decodeMany(words)).toThrow(/designDistance.*radius/);
  });

  it("passes to the codes that are made from it", () => {
    const code = LinearCode.fromGenerator(new BCH({ n: 127, k: 64 }).generatorMatrix(), { designDistance: 21 });
    const made = [code, code.shorten(5), extend(code), errata.puncture(code, [0, 1]), errata.packBits(code)];
    expect(made.map(({ designDistance }) => designDistance)).toEqual([21, 21, 22, 19, 21]);
    const { received, codeword } = transmit(code, seeded(), 3);
    expect(code.decode(received).codeword).toEqual(codeword);
  });

  it.each([
    ["Golay", golayCode(), 7],
    ["Reed–Solomon", new ReedSolomon({ n: 60, k: 40 }), 21],
  ])("is the decoder's radius, though %s could do more", (_, whole, d) => {
    const code = LinearCode.fromGenerator(whole.generatorMatrix(), { designDistance: d - 2 });
    const repairs = (errors) => code.tryDecode(transmit(code, seeded(), errors).received) !== undefined;
    expect([repairs(whole.t - 1), repairs(whole.t), errata.minimumDistance(code)]).toEqual([true, false, d]);
  });

  // The rows weigh 5, and their sum 2.
  const close = new Matrix(GF(2), [
    [1, 0, 1, 1, 1, 1],
    [0, 1, 1, 1, 1, 1],
  ]);
  itRefuses([
    [() => LinearCode.fromGenerator(close, { designDistance: 6 }), RangeError, "from 1 to 5, as the code has a word"],
    [() => LinearCode.fromGenerator(close, { designDistance: 3 }), RangeError, "designDistance must be at most 2"],
    [() => LinearCode.fromGenerator(close, { minimumDistance: 2 }), TypeError, "its options are designDistance"],
    [() => LinearCode.fromGenerator([[1, 0, 1]]), TypeError, "such as new Matrix(GF(2), rows)"],
  ]);

  it("is not asked of a function that is mapped over matrices", () => {
    expect([close, close].map(LinearCode.fromGenerator).map(({ k }) => k)).toEqual([2, 2]);
  });
});

it("sends a distance that only enumeration finds to the pool, from inside any code", async () => {
  const random = seeded();
  const rows = Array.from({ length: 26 }, () => random.symbols(120, 2));
  const factor = LinearCode.fromGenerator(new Matrix(GF(2), rows));
  errata.minimumDistance(factor);
  const code = errata.packBits(errata.productCode(errata.repetitionCode(2), factor));
  const words = code.encodeMany(new Uint8Array(2 * code.k).fill(0x80, 0, 1));
  words[3] ^= 4;
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  expect(await pool.decodeMany(code, words)).toEqual(code.decodeMany(words));
  const soft = new errata.SoftDecoder(code, { method: "chase", flips: 0, backend: "js" });
  const llrs = new Float32Array(240).fill(1).fill(-1, 0, 1);
  expect((await pool.decodeMany(soft, llrs)).corrections).toEqual(Int32Array.of(1));
});
