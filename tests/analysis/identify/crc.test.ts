import { identifyCRC } from "errata";
import { crc } from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";

const MODBUS = ["010300000066c5e0", "01030500001984cc", "010300100003040e"].map((hex) => Buffer.from(hex, "hex"));

function framed(name, data, byteOrder) {
  const codec = crc(name);
  const digits = codec
    .checksum(data)
    .toString(16)
    .padStart(2 * Math.ceil(codec.width / 8), "0");
  return [...data, ...(byteOrder === "big" ? symbols(digits) : symbols(digits).reverse())];
}

describeVectors("crc-catalogue.json", ({ algorithms }) => {
  it("has the CRC of each of its example codewords among those found", () => {
    for (const { name, refout, width, codewords } of some(algorithms.filter((one) => one.codewords.length))) {
      const frames = codewords.map(symbols).filter((frame) => frame.length > width / 8);
      const byteOrder = refout && width > 8 ? "little" : "big";
      expect(identifyCRC(frames)).toContainEqual(expect.objectContaining({ name, byteOrder }));
    }
  });
});

describe("identifyCRC", () => {
  it("finds Modbus, and leaves the frames as they were", () => {
    const [best, ...others] = identifyCRC(MODBUS);
    expect([best.name, best.byteOrder, best.certain, others]).toEqual(["CRC-16/MODBUS", "little", true, []]);
    expect(best.crc.checksum([1, 5, 0, 1, 0xff, 0])).toBe(0xfadd);
    expect(MODBUS[0].toString("hex")).toBe("010300000066c5e0");
  });

  it.each(["CRC-15/CAN", "CRC-24/BLE", "CRC-32/BZIP2", "CRC-64/XZ", "CRC-82/DARC"])(
    "finds %s either way round",
    (name) => {
      const random = seeded();
      for (const byteOrder of ["big", "little"]) {
        const frames = [3, 9, 40].map((length) => framed(name, random.symbols(length, 256), byteOrder));
        expect(identifyCRC(frames)[0]).toMatchObject({ name, byteOrder, certain: true });
      }
    },
  );

  it("is not certain of one short checksum, however often it is repeated", () => {
    expect(identifyCRC(Array(9).fill(MODBUS[0]))[0]).toMatchObject({ name: "CRC-16/MODBUS", certain: false });
    const zeros = identifyCRC([new Uint8Array(20), new Uint8Array(30)]);
    expect(new Set(zeros.map(({ evidence, certain }) => `${evidence} ${certain}`))).toEqual(new Set(["0 false"]));
  });

  it("does not count a frame that follows from the others", () => {
    const counter = [0, 1, 2, 3].map((i) => framed("CRC-8/SMBUS", [0x55, i]));
    expect(identifyCRC(counter)[0].evidence).toBe(identifyCRC(counter.slice(0, 3))[0].evidence);
  });

  it("is never certain of noise, though some of it fits", () => {
    const random = seeded();
    const found = Array.from({ length: 100 }, () => identifyCRC([random.symbols(12, 256)])).flat();
    expect(found.length).toBeGreaterThan(5);
    expect(found.filter(({ certain }) => certain)).toEqual([]);
    expect(identifyCRC([...MODBUS, [1, 3, 0, 0, 0, 0x67, 0xc5, 0xe0]])).toEqual([]);
  });

  itRefuses([
    [() => identifyCRC([]), RangeError, "the length of frames must be an integer from 1"],
    [() => identifyCRC(MODBUS[0]), TypeError, "frames[0] must be an array"],
    [() => identifyCRC(["0103"]), TypeError, "frames[0] must be an array"],
    [() => identifyCRC([[1, 2], [1]]), RangeError, "the length of frames[1]"],
    [() => identifyCRC([[1, 256]]), RangeError, "frames[0][1] must be"],
    [() => identifyCRC([new Uint8Array(2 ** 22 + 1)]), RangeError, "the bytes of frames must be at most 2^22"],
  ]);
});
