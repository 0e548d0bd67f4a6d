// Words as people hold them: packed, as integers, with a smaller radius, and with a burst.

import * as errata from "errata";
import { Pool } from "errata/parallel";
import { ccsds, decodeInteger, encodeInteger, linuxNand, pocsag, qrFormat, tryDecodeInteger } from "errata/standards";
import { describe, expect, it, onTestFinished } from "vitest";
import { thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some } from "../../helpers/vectors.js";
import { concat, flagsOf, transmit } from "../../helpers/words.js";
import { binaryCyclic, modeS } from "../../helpers/zoo.js";

const { BCH, GF, ReedSolomon, UncorrectableError, decodeBurst, extend, golayCode, hammingCode, packBits } = errata;

const secded = () => hammingCode(7, { extended: true }).shorten(56);
const rds = () => binaryCyclic(341, 0x5b9).shorten(315);
const bitsOf = (value, length) => Array.from(value.toString(2).padStart(length, "0"), Number);
const integerOf = (bits) => BigInt(`0b${bits.join("")}`);

function pack(bits, bitOrder, padding = 0) {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  for (let i = 0; i < 8 * bytes.length; i++)
    bytes[i >> 3] |= (bits[i] ?? padding) << (bitOrder === "msb" ? 7 - (i % 8) : i % 8);
  return bytes;
}

const BINARY = [
  ["Hamming(7,4)", () => hammingCode(3)],
  ["Golay(23,12)", golayCode],
  ["a simplex code", () => errata.simplexCode(4)],
  ["a simplex code that is searched", () => errata.simplexCode(6)],
  ["QR's format bits", qrFormat],
  ["POCSAG", pocsag],
  ["BCH(31,16) punctured in its message", () => errata.puncture(new BCH({ n: 31, k: 16 }), [2])],
  ["a quadratic-residue code", () => binaryCyclic(47, 0x8c76ef)],
  ["Hamming(72,64)", secded],
  ["Mode S", modeS],
  ["BCH(255,223)", () => new BCH({ n: 255, t: 4 })],
  ["BCH(511,448)", () => new BCH({ n: 511, t: 7 })],
];

describe.each(BINARY)("%s", (_, create) => {
  const code = create();
  const random = seeded();
  const cases = Array.from({ length: 40 }, (_, i) =>
    transmit(code, random, random.below(code.t + 3), i % 2 && random.below(3)),
  );

  it.each(["msb", "lsb"])("packs its bits, %s first, and ignores the padding", (bitOrder) => {
    const place = (i) => (bitOrder === "msb" ? i ^ 7 : i);
    const erased = cases.map(({ erasures }) => erasures);
    const plain = code.decodeMany(concat(cases.map(({ received }) => received)), { erased: flagsOf(code, erased) });
    const made = packBits(code, { bitOrder });
    for (const packed of [made, errata.codeFromJSON(made.toJSON(), { backend: "js" })]) {
      expect([packed.n, packed.k, packed.t]).toEqual([Math.ceil(code.n / 8), Math.ceil(code.k / 8), code.t]);
      for (const { message, codeword, received, erasures } of cases) {
        expect(packed.encode(pack(message, bitOrder, 1))).toEqual(pack(codeword, bitOrder));
        expect(packed.isCodeword(pack(codeword, bitOrder, 1))).toBe(true);
        const decoded = code.tryDecode(received, { erasures });
        const padding = code.n % 8 ? [place(code.n)] : [];
        expect(
          packed.tryDecode(pack(received, bitOrder, 1), { erasures: [...erasures.map(place), ...padding] }),
        ).toEqual(
          decoded && {
            message: pack(decoded.message, bitOrder),
            codeword: pack(decoded.codeword, bitOrder),
            positions: decoded.positions.map(place).sort((a, b) => a - b),
          },
        );
      }
      const words = concat(cases.map(({ received }) => pack(received, bitOrder, 1)));
      const messages = cases.map((_, i) => pack(plain.messages.subarray(i * code.k, (i + 1) * code.k), bitOrder));
      expect(
        packed.decodeMany(words, {
          erased: flagsOf(
            packed,
            erased.map((list) => list.map(place)),
          ),
        }),
      ).toEqual({ ...plain, messages: concat(messages) });
    }
  });

  it("takes bigints, and numbers where they fit", () => {
    for (const kind of code.n <= 53 ? [BigInt, Number] : [BigInt]) {
      const integer = (bits) => kind(integerOf(bits));
      for (const [i, { message, codeword, received }] of cases.entries()) {
        expect(encodeInteger(code, integer(message))).toBe(integer(codeword));
        const options = i % 3 ? undefined : { radius: 1 };
        const decoded = code.tryDecode(received, options);
        const expected = decoded && {
          message: integer(decoded.message),
          codeword: integer(decoded.codeword),
          corrections: decoded.positions.length,
        };
        expect(tryDecodeInteger(code, integer(received), options)).toEqual(expected);
        if (expected) expect(decodeInteger(code, integer(received), options)).toEqual(expected);
        else expect(() => decodeInteger(code, integer(received), options)).toThrow(UncorrectableError);
      }
    }
  });
});

describe("packed codes in long data", () => {
  it.each([[secded], [() => golayCode({ extended: true }).shorten(4)], [() => new BCH({ n: 511, t: 7 })]])(
    "repair a bit in each word of code %#",
    (create) => {
      const code = packBits(create());
      const data = seeded().symbols(20_003, 256);
      for (const options of [{}, { interleave: 7 }, { interleave: 16, checked: true }]) {
        const encoded = errata.encodeBytes(code, data, options);
        const step = (options.interleave ?? 1) * code.n + 1;
        let flipped = 0;
        for (let at = 0; at < encoded.length; at += step, flipped++) encoded[at] ^= 0x80;
        expect(errata.decodeBytes(code, encoded, options)).toEqual({ data, corrections: flipped });
      }
    },
  );
});

describe("a smaller radius", () => {
  it.each(
    thinned(
      [
        ["Reed–Solomon", () => new ReedSolomon({ n: 255, k: 223 })],
        ["CCSDS", ccsds],
        ["a NAND step", linuxNand],
        ["extended BCH", () => extend(new BCH({ n: 255, t: 4 }))],
        ["packed Golay", () => packBits(golayCode({ extended: true }))],
      ],
      3,
    ),
  )("counts only the errors outside the erasures, for %s", async (_, create) => {
    const [code, random, pool] = [create(), seeded(), new Pool({ workers: 1 })];
    onTestFinished(() => pool.close());
    const sent = Array.from({ length: 24 }, (_, i) => transmit(code, random, i % 3, i % 4));
    const words = concat(sent.map(({ received }) => received));
    const erased = flagsOf(
      code,
      sent.map(({ erasures }) => erasures),
    );
    for (const radius of [0, 1, 1000]) {
      const batch = code.decodeMany(words, { erased, radius });
      expect([...batch.corrections]).toEqual(sent.map(({ changed }, i) => (i % 3 > radius ? -1 : changed.length)));
      expect(batch.failures).toBe(sent.filter((_, i) => i % 3 > radius).length);
      sent.forEach(({ received, erasures, message }, i) => {
        const isRefused = i % 3 > radius;
        expect(code.tryDecode(received, { erasures, radius })?.message).toEqual(isRefused ? undefined : message);
        const asReceived = received
          .slice(0, code.k)
          .map((symbol, j) => (code.bitCode?.k === 12 && j ? symbol & 0xf0 : symbol));
        expect(batch.messages.slice(i * code.k, (i + 1) * code.k)).toEqual(isRefused ? asReceived : message);
      });
      expect(await pool.decodeMany(code, words, { erased, radius })).toEqual(batch);
    }
  });

  it("applies to a list of words and to a trace", () => {
    const list = new errata.BlockCode(GF(2), [
      [0, 0, 0],
      [1, 1, 1],
    ]);
    expect([0, 1].map((radius) => list.tryDecode([0, 1, 0], { radius })?.index)).toEqual([undefined, 0]);
    const traceOf = (radius) => errata.traceDecode(new BCH({ n: 15, k: 7 }), bitsOf(0b101, 15), { radius });
    expect([traceOf(1).failure, traceOf(2).decoded.positions]).toEqual(["locatorTooLong", [12, 14]]);
  });
});

describe("decodeBurst", () => {
  function burstsOf(n, length) {
    const patterns = Array.from({ length: 2 ** (length - 1) }, (_, i) => BigInt(2 * i + 1));
    return patterns
      .flatMap((pattern) => Array.from({ length: n }, (_, shift) => pattern << BigInt(shift)))
      .filter((burst) => burst < 1n << BigInt(n));
  }

  it("repairs all 367 bursts of up to 5 bits in RDS's code, and nothing else", () => {
    const code = rds();
    const { message, codeword } = transmit(code, seeded(), 0);
    const bursts = burstsOf(26, 5);
    expect(bursts.length).toBe(367);
    for (const burst of bursts) {
      const positions = bitsOf(burst, 26).flatMap((bit, i) => (bit ? i : []));
      expect(decodeBurst(code, bitsOf(integerOf(codeword) ^ burst, 26), { length: 5 })).toEqual({
        message,
        codeword,
        positions,
      });
    }
    // The last ten bits take every syndrome once.
    const repairs = (bits) => {
      try {
        return Boolean(decodeBurst(code, bitsOf(bits, 26), { length: 5 }));
      } catch (error) {
        expect(error).toBeInstanceOf(UncorrectableError);
        return false;
      }
    };
    expect(Array.from({ length: 1024 }, (_, bits) => bits).filter(repairs).length).toBe(368);
  });

  it.each([
    [rds],
    [golayCode],
    [() => hammingCode(4)],
    [() => new BCH({ n: 15, k: 7 })],
    [() => errata.simplexCode(4)],
    [pocsag],
    [() => errata.singleParityCheckCode(5)],
  ])("names the longest length that code %# allows", (create) => {
    const code = create();
    const areDistinct = (length) => {
      const syndromes = [0n, ...burstsOf(code.n, length)].map((burst) => code.syndrome(bitsOf(burst, code.n)).join());
      return new Set(syndromes).size === syndromes.length;
    };
    let longest = 0;
    while (areDistinct(longest + 1)) longest++;
    const zeros = new Uint8Array(code.n);
    for (const length of [longest + 1, 1000])
      expect(() => decodeBurst(create(), zeros, { length })).toThrow(`length must be at most ${longest} for this`);
    if (longest) expect(decodeBurst(code, zeros.fill(1, -longest), { length: longest }).positions.length).toBe(longest);
  });

  it("takes symbols, packed words, masked ones and a Fire code", () => {
    const random = seeded();
    // GSM's Fire code, (x²³ + 1)(x¹⁷ + x³ + 1), corrects a burst of 12.
    const fire = new errata.CRC({ width: 40, poly: 0x0004820009 }).linearCode(184);
    for (const [code, length, start, end] of [
      [ccsds(), 16, 100, 116],
      [packBits(rds()), 5, 1, 2],
      [qrFormat(), 5, 3, 8],
      [fire, 12, 180, 192],
    ]) {
      const { message, codeword } = transmit(code, random, 0);
      const received = codeword.map((symbol, i) =>
        i >= start && i < end ? symbol ^ ("bitOrder" in code ? 0x1f : 1) : symbol,
      );
      const decoded = decodeBurst(code, received, { length });
      expect([decoded.message, decoded.codeword, decoded.positions.length]).toEqual([message, codeword, length]);
    }
    expect(() => decodeBurst(ccsds(), new Uint8Array(255).fill(1, 0, 1).fill(1, 16, 17), { length: 16 })).toThrow(
      UncorrectableError,
    );
  });
});

describe("refusals", () => {
  itRefuses([
    [() => new BCH({ n: 82, k: 61 }), RangeError, "new BCH({ n: 127, k: 106 }).shorten(45)"],
    [() => new BCH({ n: 82, t: 3 }), RangeError, "new BCH({ n: 127, k: 106 }).shorten(45)"],
    [() => new BCH({ n: 85, k: 64 }), RangeError, "new BCH({ n: 127, k: 106 }).shorten(42)"],
    [() => binaryCyclic(26, 0x5b9), RangeError, "new CyclicCode({ n: 341, generator }).shorten(315)"],
    [() => packBits(new ReedSolomon({ n: 7, k: 3 })), RangeError, "got one over GF(256)"],
    [() => packBits(linuxNand()), RangeError, "packed already"],
    [() => packBits("golay"), TypeError, "code must be a binary code"],
    [() => packBits(golayCode(), { bitOrder: "big" }), RangeError, "bitOrder must be"],
    [
      () => errata.encodeBytes(packBits(golayCode()), [1]),
      RangeError,
      "a message of whole bytes for long data, got one of 12 bits",
    ],
    [() => errata.encodeBytes(packBits(errata.simplexCode(8)), [1]), RangeError, "must send its message unchanged"],
    [() => golayCode().decode(new Uint8Array(23), { radius: -1 }), RangeError, "radius must be"],
    [() => golayCode().decodeMany(new Uint8Array(23), { radius: "2" }), TypeError, "radius must be"],
    [() => decodeInteger(modeS(), 5), RangeError, "pass a bigint"],
    [() => decodeInteger(modeS(), 1n << 112n), RangeError, "word must be from 0 to 2^112 − 1, got one of 113 bits"],
    [() => decodeInteger(golayCode(), 2 ** 23), RangeError, "word must be an integer from 0 to 8388607"],
    [() => encodeInteger(pocsag(), -1n), RangeError, "message must be from 0 to 2^21 − 1"],
    [() => decodeBurst(rds(), new Uint8Array(26), { length: 0 }), RangeError, "length must be"],
    [() => decodeBurst(ccsds(), new Uint8Array(255), { length: 17 }), RangeError, "length must be at most 16"],
    [() => errata.simplexCode(7, { backend: "wasm" }), RangeError, 'backend must be "js" for this (127, 7) code'],
  ]);

  it("ignores the index that map passes", () => {
    expect([1, 2, 4].map(decodeInteger.bind(null, golayCode())).map(({ message }) => message)).toEqual([0, 0, 0]);
  });
});

describeVectors("mode-s.json", ({ cases }) => {
  it("has dump1090's results", () => {
    for (const { received, expected, errors } of some(cases)) {
      const code = packBits(modeS(4 * received.length - 24));
      const decoded = code.tryDecode(Buffer.from(received, "hex"), { radius: 2 });
      // dump1090 repairs none of the first five bits, which give the frame's length.
      const result = decoded && !decoded.positions.some((bit) => bit >= 3 && bit < 8) ? decoded : undefined;
      expect(result ? [Buffer.from(result.codeword).toString("hex"), result.positions.length] : null).toEqual(
        expected && [expected, errors],
      );
      expect(tryDecodeInteger(code.bitCode, BigInt(`0x${received}`), { radius: 2 })?.codeword).toBe(
        decoded && BigInt(`0x${Buffer.from(decoded.codeword).toString("hex")}`),
      );
    }
  });
});

describeVectors("rds.json", ({ cases, parameters }) => {
  it("has redsea's results", () => {
    for (const { offset, received, expected } of some(cases)) {
      const wordOf = (hex) => Uint8Array.from(bitsOf(parseInt(hex, 16) ^ parseInt(parameters.offsets[offset], 16), 26));
      const call = () => decodeBurst(rds(), wordOf(received), { length: 2 }).codeword;
      if (expected) expect(call()).toEqual(wordOf(expected));
      else expect(call).toThrow(UncorrectableError);
    }
  });
});

describeVectors("dmr.json", ({ cases }) => {
  const codes = {
    "hamming(7,4)": binaryCyclic(7, 0xb),
    "golay(20,8)": extend(binaryCyclic(23, 0xc75).shorten(4)),
    "qr(16,7)": extend(binaryCyclic(17, 0x139).shorten(2)),
  };
  it.each(some(cases.filter(({ code }) => code in codes)))(
    "$code $received",
    ({ code, received, expected, errors }) => {
      const decoded = tryDecodeInteger(codes[code], parseInt(received, 16));
      expect(decoded ? [decoded.codeword, decoded.corrections] : null).toEqual(
        expected && [parseInt(expected, 16), errors],
      );
    },
  );
});
