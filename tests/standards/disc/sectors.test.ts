import { deepStrictEqual } from "node:assert";
import { ReedSolomon } from "errata";
import { crc, encodeSectors, repairSectors, scrambleSectors, sectorData, verifySectors } from "errata/standards";
import { describe, expect, it } from "vitest";
import { workspace } from "../../helpers/command.js";
import { full, thinned } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

const SIZES = { mode1: 2048, "mode2-form1": 2048, "mode2-form2": 2324, mode2: 2336 };
const make = (type, count = 1, options = {}) =>
  encodeSectors(seeded().symbols(count * SIZES[type], 256), { type, ...options });
const burst = (sectors, at, length, random) =>
  sectors.map((byte, i) => (i >= at && i < at + length ? byte ^ (1 + random.below(255)) : byte));
const range = (length) => Array.from({ length }, (_, i) => i);

describeVectors("cd-rom.json", ({ cases }) => {
  describe.each(BACKENDS)("on %s", (backend) => {
    it.each(some(cases))(
      "makes sector $sector again, and repairs a burst of 60 bytes anywhere in it",
      ({ sector: address, expected }) => {
        const sector = Uint8Array.from(symbols(expected));
        deepStrictEqual(encodeSectors(sector.subarray(16, 2064), { address, backend }), sector);
        expect(verifySectors(sector, { address, backend })).toEqual({ types: ["mode1"], damaged: [], unchecked: [] });
        const random = seeded();
        for (let at = 0; at <= 2292; at += at < 20 ? 1 : 16)
          deepStrictEqual(repairSectors(burst(sector, at, 60, random), { backend }).sectors, sector, `at ${at}`);
      },
    );
  });
});

describe.each(BACKENDS)("sectors on %s", (backend) => {
  it("have Mode 2's EDC, and parity on a header of zeros", () => {
    const edc = (sector, end) => [
      crc("CRC-32/CD-ROM-EDC").checksum(sector.subarray(16, end)),
      Buffer.from(sector).readUInt32LE(end),
    ];
    const form1 = make("mode2-form1", 1, { address: 4500 * 12 + 75 * 32 + 74, subheader: [1, 2, 0x89, 4], backend });
    expect([...form1.subarray(12, 24)]).toEqual([0x12, 0x34, 0x74, 2, 1, 2, 0x89, 4, 1, 2, 0x89, 4]);
    for (const [computed, stored] of [edc(form1, 2072), edc(make("mode2-form2"), 2348)]) expect(stored).toBe(computed);
    form1.fill(0, 12, 16);
    const isCodeword = (places) =>
      new ReedSolomon({ n: places.length, k: places.length - 2, firstRoot: 0 }).isCodeword(
        places.map((at) => form1[at]),
      );
    const diagonal = (q) => range(43).map((i) => 12 + (q & 1) + (((q & ~1) * 43 + 88 * i) % 2236));
    expect(range(86).filter((p) => !isCodeword(range(26).map((i) => 12 + p + 86 * i)))).toEqual([]);
    expect(range(52).filter((q) => !isCodeword([...diagonal(q), 2248 + q, 2300 + q]))).toEqual([]);
  });

  it.each(thinned(["mode1", "mode2-form1", "mode2-form2"], 3))("of %s show any one wrong byte", (type) => {
    const sector = make(type);
    const image = new Uint8Array(2352 * 2352).map((_, i) => sector[i % 2352] ^ (i % 2353 ? 0 : 0x40));
    // The address is the same in each, so a sound sector comes last.
    const { damaged } = verifySectors(Buffer.concat([image, sector]), { backend });
    expect(range(2353).filter((i) => !damaged.includes(i) && !(type !== "mode1" && i >= 12 && i < 15))).toEqual([2352]);
    for (const at of [12, 13, 14])
      expect(verifySectors(image.subarray(2352 * at, 2352 * (at + 1)), { address: 0 }).damaged).toEqual([0]);
  });

  it.each(["mode1", "mode2-form1"])("of %s survive a burst of 86 bytes, or of 172 that the drive flags", (type) => {
    const random = seeded();
    const image = make(type, 3, { address: 100 });
    for (let at = 2352; at <= 2 * 2352 - 172; at += full ? (at < 2380 ? 1 : 61) : 241) {
      deepStrictEqual(repairSectors(burst(image, at, 86, random), { backend }).sectors, image);
      const damaged = burst(image, at, 172, random);
      const erased = image.map((byte, i) => byte ^ damaged[i]);
      const c2Pointers = range(3 * 294).map((i) =>
        parseInt(
          erased
            .slice(8 * i, 8 * i + 8)
            .map(Math.sign)
            .join(""),
          2,
        ),
      );
      for (const flags of [{ erased }, { c2Pointers }]) {
        const { sectors, ...report } = repairSectors(damaged, { ...flags, backend });
        deepStrictEqual(
          [sectors, report],
          [image, { repaired: [1], damaged: [], unchecked: [], types: [type, type, type] }],
        );
      }
    }
  });

  it("takes P and Q in turn, where neither is enough", () => {
    const sector = make("mode1");
    // Where P word `column` crosses Q word `diagonal`, among the even bytes.
    const crossing = ([column, diagonal]) => 12 + 2 * column + 86 * ((column + diagonal) % 26);
    const stairs = range(12).map((i) => [3 + (i >> 1), 1 + ((i + 1) >> 1)]);
    const square = [
      [4, 2],
      [4, 9],
      [7, 2],
      [7, 9],
    ];
    for (const places of [stairs.map(crossing), square.map(crossing)])
      deepStrictEqual(
        repairSectors(
          sector.map((byte, i) => (places.includes(i) ? ~byte : byte)),
          { backend },
        ).sectors,
        sector,
      );
  });

  it("does not trust flags that are wrong", () => {
    const sector = make("mode1");
    const erased = new Uint8Array(2352).fill(1, 1000, 1172);
    deepStrictEqual(repairSectors(burst(sector, 100, 80, seeded()), { erased, backend }).sectors, sector);
  });

  it("gives a sector as it was made, or as received and marked, whatever the damage", () => {
    const random = seeded();
    const outcomes = new Set();
    for (let trial = 0; trial < (full ? 600 : 90); trial++) {
      const type = ["mode1", "mode2-form1", "mode2-form2"][trial % 3];
      // An empty sector is the hard case, as it is near to an empty one of every other type.
      const data = trial & 1 ? new Uint8Array(SIZES[type]) : random.symbols(SIZES[type], 256);
      const sector = encodeSectors(data, { type });
      const received = sector.slice();
      const start = random.below(random.below(2) ? 24 : 2352);
      received.fill([0, 2, 0xff][random.below(3)], start, start + 2 ** random.below(13));
      for (const at of random.places(random.below(2) * random.below(150), 2352)) received[at] = random.below(256);
      const { sectors, damaged, unchecked } = repairSectors(received, { address: 0, backend });
      const isSound = !damaged.length && !unchecked.length;
      if (isSound || damaged.length) deepStrictEqual(sectors, isSound ? sector : received);
      outcomes.add(isSound);
    }
    expect(outcomes.size).toBe(2);
  });
});

describe("sectors", () => {
  it.each(Object.keys(SIZES))("of %s give their data back", (type) => {
    deepStrictEqual(sectorData(make(type, 3)), seeded().symbols(3 * SIZES[type], 256));
  });

  it("are not called sound where there is no check", () => {
    const noEdc = make("mode2-form2").fill(0, 2348);
    const [mode0, wiped] = [0, 2].map((mode) => make("mode1").fill(0, 16).fill(mode, 15, 16));
    const image = Buffer.concat([noEdc, mode0, wiped, seeded().symbols(2352, 256)]);
    const report = { types: ["mode2-form2", "mode0", "mode2-form1", undefined], unchecked: [0, 1, 2], damaged: [3] };
    expect(repairSectors(image)).toEqual({ ...report, repaired: [], sectors: Uint8Array.from(image) });
    expect(verifySectors(make("mode2", 2)).unchecked).toEqual([0, 1]);
    expect(repairSectors(noEdc, { erased: new Uint8Array(2352).fill(1, 50, 51) }).damaged).toEqual([0]);
  });

  it("are not repaired to zeros, nor taken for Mode 0, where they were wiped", () => {
    for (const type of ["mode1", "mode2-form1", "mode2-form2"]) {
      for (const [start, end] of [
        [16, 2216],
        [16, 2300],
        [12, 2352],
        [15, 2352],
      ]) {
        const image = make(type, 3).fill(0, 2352 + start, 2352 + end);
        expect(repairSectors(image)).toMatchObject({ sectors: image, repaired: [], damaged: [1] });
      }
    }
  });

  it("of Form 2 get their sync and subheader back, and nothing else", () => {
    const sector = make("mode2-form2");
    deepStrictEqual(repairSectors(sector.slice().fill(7, 0, 12).fill(9, 15, 20)).sectors, sector);
    expect(repairSectors(burst(sector, 500, 1, seeded())).damaged).toEqual([0]);
  });

  it("are damaged if they are whole but in the wrong place, and the input stays as it was", () => {
    const image = Buffer.concat([make("mode1", 1, { address: 6 }), make("mode1", 1, { address: 6 }).fill(0, 99, 120)]);
    const before = Buffer.from(image);
    expect(repairSectors(image, { address: 5 })).toMatchObject({ damaged: [0], repaired: [1] });
    expect(image.equals(before)).toBe(true);
  });

  it("are scrambled by the sequence of x¹⁵ + x + 1", () => {
    const sequence = scrambleSectors(new Uint8Array(2 * 2352)).subarray(2352);
    expect(Buffer.from(sequence.subarray(0, 28)).toString("hex")).toBe(
      `${"00".repeat(12)}018000600028001e80086006a802fe81`,
    );
    const bit = (i) => (sequence[12 + (i >> 3)] >> (i & 7)) & 1;
    expect(range(8 * 2340 - 15).filter((i) => bit(i + 15) !== (bit(i + 1) ^ bit(i)))).toEqual([]);
  });

  itRefuses([
    [() => encodeSectors(new Uint8Array(2352)), RangeError, 'a multiple of 2048 for "mode1", got 2352'],
    [() => encodeSectors(new Uint8Array(4096), { address: 449849 }), RangeError, "from -150 to 449848 for 2 sectors"],
    [() => encodeSectors([], { type: "audio" }), RangeError, 'type must be "mode1" or'],
    [() => encodeSectors([], { subheader: [0, 0, 8, 0] }), RangeError, "subheader must be left out"],
    [() => encodeSectors([], { type: "mode2-form2", subheader: [0, 0, 8, 0] }), RangeError, "bit 0x20 set"],
    [() => verifySectors(new Uint8Array(2048)), RangeError, "a multiple of 2352, got 2048"],
    [() => verifySectors([], { erased: [] }), TypeError, 'no option "erased"'],
    [
      () => repairSectors(make("mode1"), { c2Pointers: new Uint8Array(296) }),
      RangeError,
      "294 for each sector, got 296",
    ],
    [() => repairSectors([], { c2Pointers: [], erased: [] }), TypeError, "got both"],
    [() => sectorData(new Uint8Array(2352)), RangeError, "in sector 0"],
  ]);
});

describe("errata sectors", () => {
  const image = make("mode1", 1030);
  const scratched = Buffer.from(image)
    .fill(0x55, 2352 * 3 + 40, 2352 * 3 + 100)
    .fill(0x55, 2352 * 1026 + 500, 2352 * 1026 + 660);
  const c2 = Buffer.alloc(294 * 1030).fill(0xff, 294 * 1026 + 62, 294 * 1026 + 83);

  it.runIf(full)("checks an image, and repairs it with the drive's flags", () => {
    const { errata, json, read, list } = workspace({ good: image, bad: scratched, c2 });
    expect(errata("sectors good --address 0")).toMatchObject({
      status: 0,
      out: "1030 sectors from block 0: 1030 mode1\nall are sound\n",
    });
    expect(errata("sectors --address -150", make("mode1", 1, { address: -150 })).status).toBe(0);
    expect(errata("sectors bad")).toMatchObject({ status: 1, out: expect.stringContaining("2 damaged: 3, 1026") });
    expect(json("sectors bad -o half")).toMatchObject({ ok: false, repaired: [3], damaged: [1026] });
    expect(errata("sectors bad --data -o none").status).toBe(1);
    expect(errata("sectors bad --c2 c2 -o fixed").status).toBe(0);
    deepStrictEqual(read("fixed"), image);
    deepStrictEqual(errata("sectors bad --c2 c2 --data -o -").bytes, sectorData(image));
    expect(list()).toEqual(["bad", "c2", "fixed", "good", "half"]);
  });

  it("names a shift, a missing sector and sectors with no check, and writes no data of mixed sizes", () => {
    const some = image.subarray(0, 5 * 2352);
    const { errata, list } = workspace({
      shifted: some.subarray(100),
      gap: Buffer.concat([some.subarray(0, 2352), some.subarray(2 * 2352)]),
      mixed: Buffer.concat([make("mode2-form1"), make("mode2-form2", 1, { address: 1 }).fill(0, 2348)]),
    });
    expect(errata("sectors shifted").out).toContain("a sync lies 2252 bytes into sector 0");
    expect(errata("sectors gap").out).toContain("1 after a jump in the addresses: 1");
    expect(errata("sectors mixed").out).toMatch(/1 with no check: 1\nall the others are sound/);
    expect(errata("sectors mixed --data -o iso")).toMatchObject({
      status: 2,
      err: expect.stringContaining("one size"),
    });
    expect(list()).toEqual(["gap", "mixed", "shifted"]);
  });

  it.runIf(full)("says when an image is cut or of another kind, and refuses flags of another length", () => {
    const { errata, list } = workspace({ cut: image.subarray(0, 5000), iso: new Uint8Array(20480), c2 });
    expect(errata("sectors cut")).toMatchObject({
      status: 1,
      out: expect.stringContaining("ends 296 bytes into a sector"),
    });
    expect(errata("sectors iso")).toMatchObject({ status: 1, out: expect.stringContaining("no sync") });
    for (const args of ["cut --c2 c2 -o out", "cut --c2 c2", "cut -o cut", "/dev/null"])
      expect(errata(`sectors ${args}`).status).toBe(2);
    expect(list()).toEqual(["c2", "cut", "iso"]);
  });
});
