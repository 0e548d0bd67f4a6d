import * as errata from "errata";
import { Pool } from "errata/parallel";
import * as standards from "errata/standards";
import { expect, it, onTestFinished } from "vitest";
import { workspace } from "../../helpers/command.js";
import { full } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { describeVectors } from "../../helpers/vectors.js";

const { ConcatenatedDecoder, GF, ReedSolomon, SoftDecoder, awgn, concatenate, hammingCode, simulate } = errata;
const rs = new ReedSolomon({ n: 15, k: 11, field: GF(16) });
const ratiosOf = (bits) => Float32Array.from(bits, (bit) => 1 - 2 * bit);

it("sends what its parts send, one after another", () => {
  const [outer, inner] = [standards.ccsds(), standards.ccsdsConvolutional()];
  const messages = Uint8Array.from(seeded().symbols(4 * 223, 256));
  const frame = new errata.BlockInterleaver({ depth: 4, length: 255 }).interleave(outer.encodeMany(messages));
  const expected = inner.block({ k: 8160, packed: true }).encode(frame);
  expect(concatenate(outer, inner, { interleave: 4, packed: true }).encode(messages)).toEqual(expected);

  const reversed = concatenate(hammingCode(3), errata.repetitionCode(2), { permutation: [6, 5, 4, 3, 2, 1, 0] });
  expect([...reversed.encode([1, 0, 1, 1])]).toEqual(
    [...hammingCode(3).encode([1, 0, 1, 1])].reverse().flatMap((bit) => [bit, bit]),
  );
});

it.each([
  ["Reed–Solomon over Hamming", () => concatenate(rs, hammingCode(3)), 8],
  ["words that need filling", () => concatenate(rs, new errata.BCH({ n: 31, k: 16 }), { interleave: 3 }), 8],
  [
    "packed parts",
    () =>
      concatenate(
        new errata.PackedBCH({ m: 8, t: 3, dataBytes: 9, bitOrder: "lsb" }),
        errata.packBits(errata.golayCode()),
      ),
    8,
  ],
  [
    "BCH over LDPC",
    () => concatenate(new errata.BCH({ n: 127, t: 3 }), standards.wifiLDPC({ n: 648, rate: "1/2" }), { interleave: 2 }),
    6,
  ],
  [
    "LDPC over a convolutional code",
    () => concatenate(standards.ccsdsLDPC({ n: 128, k: 64 }), standards.ccsdsConvolutional()),
    7,
  ],
  [
    "wide symbols",
    () => concatenate(new ReedSolomon({ n: 30, k: 20, field: GF(1024) }), errata.reedMullerCode(1, 4)),
    8,
  ],
  ["a concatenation within one", () => concatenate(rs, concatenate(hammingCode(3), errata.repetitionCode(3))), 11],
])("decodes %s, from its JSON and on the pool", async (_, create, ebN0) => {
  const code = create();
  const messages = seeded().symbols(30 * code.k, 2);
  const llrs = awgn({ ebN0, rate: code.bitRate }).transmit(code.encodeMany(messages), { seed: 1 });
  const decoder = errata.softDecoderFromJSON(JSON.parse(JSON.stringify(new ConcatenatedDecoder(code))), {
    backend: "js",
  });
  const decoded = decoder.decodeMany(llrs);
  expect([[...decoded.messages], decoded.failures]).toEqual([[...messages], 0]);
  const words = code.encodeMany(messages);
  const wrong = llrs.filter((ratio, i) => Number(ratio < 0) !== words[i]).length;
  expect([wrong > 0, decoded.corrections.reduce((sum, count) => sum + count)]).toEqual([true, wrong]);
  const pool = new Pool({ workers: 1 });
  onTestFinished(() => pool.close());
  expect(await pool.decodeMany(new ConcatenatedDecoder(code), llrs)).toEqual(decoded);
});

it("passes inner failures on as erasures, and else tries the inner guesses", () => {
  const code = concatenate(rs, hammingCode(3, { extended: true }));
  const [decoder, message] = [new ConcatenatedDecoder(code), Uint8Array.from(seeded().symbols(44, 2))];
  const withPairs = (count, [a, b]) =>
    ratiosOf(code.encode(message).map((bit, i) => bit ^ Number(i < 8 * count && [a, b].includes(i % 8))));
  // Four wrong symbols are twice what the outer code repairs unmarked. Six with wrong parity alone are more than it can fill.
  expect(decoder.decode(withPairs(4, [0, 1])).message).toEqual(message);
  expect(decoder.decode(withPairs(6, [5, 6])).message).toEqual(message);
  expect(() => decoder.decode(withPairs(9, [0, 1]))).toThrow(errata.UncorrectableError);
});

it("gains by a soft inner decoder, in the library and in the command", () => {
  const code = concatenate(rs, hammingCode(3), { interleave: 2 });
  const soft = new ConcatenatedDecoder(code, { inner: new SoftDecoder(code.inner, { method: "ml" }) });
  const run = (decoder) => simulate({ code, decoder, channel: awgn({ ebN0: 4 }), words: 1000 }).wordErrors;
  const errors = run(errata.softDecoderFromJSON(soft.toJSON()));
  expect(3 * errors).toBeLessThan(run(new ConcatenatedDecoder(code)));
  const { json } = workspace();
  const args = ["simulate", "-c", "rs:15,11,q=16+depth:2+over+hamming:3", "-d", "ml", "--ebn0", "4", "-w", "1000"];
  expect(json(args).points[0].wordErrors).toBe(errors);
  expect(json(["info", "ccsds+depth:4+over+ccsds-conv"])).toMatchObject({ n: 16332, k: 7136, interleave: 4 });
});

it("refuses what does not fit", () => {
  expect(() => concatenate(rs, {})).toThrow("inner must be a codec");
  expect(() => concatenate(standards.pdf417({ n: 9, k: 5 }), rs)).toThrow("must be over GF(2^m)");
  expect(() => concatenate(rs, rs, { interleave: 1e9 })).toThrow("interleave must be an integer from 1 to");
  expect(() => concatenate(rs, rs, { permutation: new Array(15).fill(0) })).toThrow("got none that is 1");
  const inner = new SoftDecoder(errata.golayCode(), { method: "ml" });
  expect(() => new ConcatenatedDecoder(concatenate(rs, rs), { inner })).toThrow("made for code.inner");
});

describeVectors("inner-curves.json", ({ curves }) => {
  const { points } = curves.find(({ code }) => code === "CCSDS concatenated, depth 4");
  it.each(points.slice(0, full ? 4 : 1))(
    "loses as many frames as libfec at $ebn0_db dB",
    ({ ebn0_db: ebN0, frames, frame_errors: lost }) => {
      const code = concatenate(new ReedSolomon({ n: 255, k: 223 }), standards.ccsdsConvolutional(), { interleave: 4 });
      const { wordErrors } = simulate({
        code,
        decoder: new ConcatenatedDecoder(code),
        channel: awgn({ ebN0 }),
        words: frames,
      });
      // Three standard deviations of the difference of two counts.
      expect(Math.abs(wordErrors - lost)).toBeLessThan(3 * Math.sqrt((wordErrors + lost) * (1 - lost / frames)));
    },
  );
});
