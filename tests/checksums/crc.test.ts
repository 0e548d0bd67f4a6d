import { CRC, minimumDistance, weightDistribution } from "errata";
import { crc, crcCatalogue } from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../helpers/random.js";
import { allWords } from "../helpers/reference.js";
import { itRefuses } from "../helpers/refusals.js";
import { describeVectors, some, symbols } from "../helpers/vectors.js";
import { BACKENDS } from "../helpers/words.js";

const ascii = (text) => new TextEncoder().encode(text);

/** The shift register, a bit at a time. */
function slowCrc({ width, poly, init, refin, refout, xorout }, bytes) {
  let register = init;
  for (const byte of bytes) {
    for (let i = 0; i < 8; i++) {
      const feedback = (register >> BigInt(width - 1)) ^ BigInt((byte >> (refin ? i : 7 - i)) & 1);
      register = BigInt.asUintN(width, register << 1n) ^ (feedback * poly);
    }
  }
  if (refout) register = BigInt(`0b${[...register.toString(2).padStart(width, "0")].reverse().join("")}`);
  return width > 32 ? register ^ xorout : Number(register ^ xorout);
}

describeVectors("crc-catalogue.json", ({ algorithms }) => {
  it("is the whole catalogue", () => {
    expect(crcCatalogue().map(({ name, aliases }) => [name, aliases])).toEqual(
      some(algorithms).map(({ name, aliases }) => [name, aliases]),
    );
  });

  it.each(some(algorithms))("$name", ({ name, aliases, width, refout, check, codewords }) => {
    const expected = width > 32 ? BigInt(check) : Number(check);
    for (const alias of [name, ...aliases])
      expect(crc(alias.toLowerCase()).checksum(ascii("123456789"))).toBe(expected);
    for (const backend of BACKENDS) {
      for (const word of codewords.map(symbols)) {
        const tail = word.splice(-width / 8);
        const value = BigInt(`0x${Buffer.from(refout ? tail.reverse() : tail).toString("hex")}`);
        expect(BigInt(crc(name, { backend }).checksum(word))).toBe(value);
      }
      expect(crc(name, { backend }).checksum(ascii("123456789"))).toBe(expected);
    }
  });
});

describe.each(BACKENDS)("CRC on %s", (backend) => {
  it("equals the shift register at every width, in one call or in parts", () => {
    const random = seeded();
    const codecs = Array.from({ length: 82 }, (_, i) => {
      const value = () => BigInt.asUintN(i + 1, BigInt(`0x${Buffer.from(random.symbols(11, 256)).toString("hex")}`));
      const parameters = {
        width: i + 1,
        poly: value(),
        init: value(),
        refin: !random.below(2),
        refout: !random.below(2),
        xorout: value(),
      };
      return [parameters, new CRC({ ...parameters, backend })];
    });
    // More codecs than there are tables, in turns.
    for (const size of [0, 3, 30, 560, 1600]) {
      for (const [parameters, codec] of codecs) {
        const bytes = random.symbols(size && size - random.below(Math.min(size, 40)), 256);
        const cut = random.below(bytes.length + 1);
        const running = codec.start().update(bytes.subarray(0, cut));
        running.digest();
        const expected = slowCrc(parameters, bytes);
        expect([codec.checksum(bytes), running.update(bytes.subarray(cut)).digest()]).toEqual([expected, expected]);
      }
    }
  });

  it("equals the shift register where long input is folded by the generator's terms", () => {
    const random = seeded();
    for (const width of [1, 5, 16, 32, 33, 64, 82]) {
      for (const terms of [0, 1, 3, 18, 19].filter((count) => count <= width)) {
        const poly = random.places(terms, width).reduce((sum, bit) => sum | (1n << BigInt(bit)), 0n);
        const parameters = { width, poly, init: 1n, refin: !random.below(2), refout: false, xorout: 0n };
        // Folding starts at 512 bytes for each bit of the width, and 1024 more.
        const bytes = random.symbols(512 * width + 1024 + random.below(300), 256);
        expect(new CRC({ ...parameters, backend }).checksum(bytes)).toBe(slowCrc(parameters, bytes));
      }
    }
  });

  it("equals the shift register over several pieces", () => {
    const bytes = seeded().symbols(262144 + 70005, 256);
    const parameters = { width: 82, poly: (1n << 81n) | 0x1234567n, init: 5n, refin: false, refout: false, xorout: 0n };
    expect(new CRC({ ...parameters, backend }).checksum(bytes)).toBe(slowCrc(parameters, bytes));
  });

  it("gives CRC-32 unsigned, and knows Kermit's", () => {
    expect(crc("CRC-32/ISO-HDLC", { backend }).checksum(ascii("123456789"))).toBe(0xcbf43926);
    expect(crc("CRC-16/KERMIT", { backend }).checksum(symbols("66236366675f676574400d0a"))).toBe(0x5288);
  });
});

describe("a CRC's linear code", () => {
  it.each(["CRC-4/G-704", "CRC-3/GSM"])("is the errors that %s misses", (name) => {
    const codec = crc(name);
    const code = codec.linearCode(8);
    const number = (bits) => parseInt((codec.refin ? bits.toReversed() : bits).join(""), 2);
    for (const error of allWords(code.n, 2)) {
      const missed =
        codec.checksum([0x5a ^ number(error.slice(0, 8))]) === (codec.checksum([0x5a]) ^ number(error.slice(8)));
      expect(code.isCodeword(error)).toBe(missed);
    }
  });

  it("has the known distances", () => {
    // x⁸ + x² + x + 1 is x + 1 times a primitive polynomial of degree 7, so its period is 127.
    expect([119, 120].map((bits) => minimumDistance(crc("CRC-8/SMBUS").linearCode(bits)))).toEqual([4, 2]);
    expect(weightDistribution(crc("CRC-8/SMBUS").linearCode(121))[2]).toBe(2n);
  });
});

describe("refusals", () => {
  itRefuses([
    [() => crc("CCITT"), RangeError, "CRC-16/KERMIT"],
    [() => crc("crc16_ccitt"), RangeError, "CRC-16/XMODEM"],
    [() => crc("crc32"), RangeError, "CRC-32/ISO-HDLC"],
    [() => crc("nonesuch"), RangeError, "crcCatalogue() lists them"],
    [() => crc(32), TypeError, "name must be a string"],
    [() => new CRC({ width: 83, poly: 1 }), RangeError, "width must be an integer from 1 to 82"],
    [() => new CRC({ width: 16, poly: 0x11021 }), RangeError, "got 0x11021; leave out the x^16 term"],
    [() => new CRC({ width: 32, poly: 1, init: -1 }), RangeError, "init must be from 0 to 2^32 − 1, got -1"],
    [() => new CRC({ width: 64, poly: 2 ** 60 }), RangeError, "a bigint past 2^53"],
    [() => new CRC({ width: 8, poly: 7, refin: 1 }), TypeError, "refin must be true or false"],
    [() => crc("CRC-32").checksum("text"), TypeError, "bytes must be an array"],
    [() => crc("CRC-32").checksum([256]), RangeError, "bytes[0] must be"],
  ]);
});
