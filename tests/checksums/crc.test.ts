import { Readable } from "node:stream";
import { CRC, minimumDistance, weightDistribution } from "errata";
import { crc, crcCatalogue } from "errata/standards";
import { describe, expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { seeded } from "../helpers/random.js";
import { allWords } from "../helpers/reference.js";
import { itRefuses } from "../helpers/refusals.js";
import { describeVectors, some, symbols } from "../helpers/vectors.js";
import { BACKENDS } from "../helpers/words.js";

const ascii = (text) => new TextEncoder().encode(text);

/** The shift register, a bit at a time. */
function slowCrc({ width, poly, init, refin, refout, xorout }, bytes, bits = Infinity) {
  let register = init;
  for (const byte of bytes) {
    for (let i = 0; i < 8 && bits-- > 0; i++) {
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
    for (const alias of [name, ...aliases]) {
      const respelt = /CCITT$/.test(alias) ? [] : [alias.replace(/\W/g, ""), alias.replace(/\W/g, "_ ")];
      for (const text of [alias, ...respelt])
        expect(crc(text.toLowerCase()).checksum(ascii("123456789"))).toBe(expected);
    }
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

function randomParameters(random, width) {
  const value = () => BigInt.asUintN(width, BigInt(`0x${Buffer.from(random.symbols(11, 256)).toString("hex")}`));
  return { width, poly: value(), init: value(), refin: !random.below(2), refout: !random.below(2), xorout: value() };
}

describe.each(BACKENDS)("CRC on %s", (backend) => {
  it("resumes, combines and stops inside a byte as the shift register does, at every width", () => {
    const random = seeded(2);
    for (let i = 0; i < 3 * 82; i++) {
      const parameters = randomParameters(random, 1 + (i % 82));
      const codec = new CRC({ ...parameters, backend });
      const bytes = random.symbols(random.below(90), 256);
      const cut = random.below(bytes.length + 1);
      const [head, tail] = [bytes.subarray(0, cut), bytes.subarray(cut)];
      const [previous, whole] = [slowCrc(parameters, head), slowCrc(parameters, bytes)];
      expect(codec.checksum(tail, { previous })).toBe(whole);
      expect(codec.start({ previous }).update(tail).digest()).toBe(whole);
      expect(codec.combine(previous, slowCrc(parameters, tail), tail.length)).toBe(whole);

      const bits = random.below(8 * tail.length + 1);
      const partial = slowCrc(parameters, bytes, 8 * cut + bits);
      expect(codec.checksum(tail, { previous, bits })).toBe(partial);
      expect(codec.start().update(head).update(tail, { bits }).digest()).toBe(partial);
    }
  });

  it.runIf(full)("equals the shift register where a stored multiple of the generator folds the input", () => {
    const bytes = seeded().symbols(21100, 256);
    const wide = crcCatalogue().filter(({ parameters }) => parameters.width === 32 || parameters.width === 64);
    for (const [i, { name, parameters }] of wide.entries()) {
      const { poly, init, xorout } = parameters;
      const exact = { ...parameters, poly: BigInt(poly), init: BigInt(init), xorout: BigInt(xorout) };
      expect(crc(name, { backend }).checksum(bytes.subarray(i)), name).toBe(slowCrc(exact, bytes.subarray(i)));
    }
  });

  it("equals the shift register at every width, in one call or in parts", () => {
    const random = seeded();
    const codecs = Array.from({ length: 82 }, (_, i) => {
      const parameters = randomParameters(random, i + 1);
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
        // Folding starts at 256 bytes for each bit of the width and 1024 more, and never below 10 KiB.
        const bytes = random.symbols(Math.max(10240, 256 * width + 1024) + random.below(300), 256);
        expect(new CRC({ ...parameters, backend }).checksum(bytes)).toBe(slowCrc(parameters, bytes));
      }
    }
  });

  it.runIf(full)("equals the shift register over several pieces", () => {
    const bytes = seeded().symbols(262144 + 70005, 256);
    const parameters = { width: 82, poly: (1n << 81n) | 0x1234567n, init: 5n, refin: false, refout: false, xorout: 0n };
    expect(new CRC({ ...parameters, backend }).checksum(bytes)).toBe(slowCrc(parameters, bytes));
  });

  it("gives CRC-32 unsigned, and knows Kermit's", () => {
    expect(crc("CRC-32/ISO-HDLC", { backend }).checksum(ascii("123456789"))).toBe(0xcbf43926);
    expect(crc("CRC-16/KERMIT", { backend }).checksum(symbols("66236366675f676574400d0a"))).toBe(0x5288);
  });
});

describe("going on from a checksum", () => {
  const crc32 = crc("crc32");

  it("has zlib's values", () => {
    const previous = crc32.checksum(ascii("foo"));
    expect(crc32.checksum(ascii("bar"), { previous })).toBe(0x9ef61f95);
    expect(crc32.combine(previous, crc32.checksum(ascii("bar")), 3)).toBe(0x9ef61f95);
    expect(new CRC({ width: 6, poly: 0x21 }).checksum([0xbd, 0x10], { bits: 13 })).toBe(0x2f);
  });

  it("combines over lengths that could never be read", () => {
    // The generator is primitive, so x has the order 2³² − 1, and lengths that differ by that act alike.
    const period = 2n ** 32n - 1n;
    for (const length of [3 + 2 ** 20 * Number(period), 3n + 2n ** 31n * period])
      expect(crc32.combine(0x8c736521, 0x76ff8caa, length)).toBe(0x9ef61f95);
  });

  it("still serves as a callback", async () => {
    const parts = [ascii("foo"), ascii("bar")];
    expect(Array.from(parts, crc32.checksum, crc32)).toEqual([0x8c736521, 0x76ff8caa]);
    for (const source of [parts, new Set(parts), new Map(Object.entries(parts)), Readable.from(parts)]) {
      const running = crc32.start();
      await source.forEach(running.update);
      expect(running.digest()).toBe(0x9ef61f95);
    }
    const [first, second] = [7, parts[0]].map(crc32.start, crc32);
    await ReadableStream.from(parts).pipeTo(new WritableStream({ write: first.update }));
    expect([first.digest(), second.digest()]).toEqual([0x9ef61f95, 0]);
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
    [() => crc("crc12"), RangeError, "CRC-12/DECT"],
    [() => crc("crc32é"), RangeError, "name must be that of one CRC"],
    [() => crc("crc32").start(5n), TypeError, "as { previous }, got 5n"],
    [() => crc("crc32").start().update([1], { bit: 3 }), TypeError, 'update has no option "bit"'],
    [() => crc("crc64").checksum([1], 5n), TypeError, "as { previous }, got 5n"],
    [() => crc("crc32").start({ bits: 3 }), TypeError, 'start has no option "bits"'],
    [() => crc("crc32").checksum([1], { seed: 3 }), TypeError, 'checksum has no option "seed"'],
    [() => crc("crc32").checksum([1], { bits: 9 }), RangeError, "bits must be an integer from 0 to 8"],
    [() => crc("crc16").checksum([1], { previous: 65536 }), RangeError, "previous must be from 0 to 2^16 − 1"],
    [() => crc("crc32").combine(1, -2, 3), RangeError, "second must be from 0"],
    [() => crc("crc32").combine(1, 2), TypeError, "secondLength must be a number or a bigint"],
    [() => crc("crc32").combine(1, 2, 0.5), RangeError, "secondLength must be an integer"],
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
