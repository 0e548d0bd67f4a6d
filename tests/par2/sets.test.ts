import { deepStrictEqual } from "node:assert";
import { crc32 } from "node:zlib";
import { UncorrectableError } from "errata";
import { RecoverySet, createRecoverySet } from "errata/par2";
import { Pool } from "errata/parallel";
import { describe, expect, it, onTestFinished } from "vitest";
import { full } from "../helpers/environment.js";
import { FILES, HARMS, forge, integer, md5, noise, packetsOf } from "../helpers/par2.js";
import { allPackets, bytesOf, expectRepair, exponentOf, filesOf, protect, volumeOf } from "../helpers/par2-sets.js";
import { seeded } from "../helpers/random.js";
import { runModule } from "../helpers/run.js";
import { binaryField } from "../helpers/shards.js";
import { BACKENDS } from "../helpers/words.js";

describe.each(BACKENDS)("on %s", (backend) => {
  it("writes the packets of the specification", async () => {
    const contents = { a: noise(2500), b: noise(1001, 2), c: noise(3, 3) };
    const { volumes, sliceSize } = await createRecoverySet(filesOf(contents), {
      slices: 5,
      recovery: 6,
      name: "x",
      backend,
    });
    expect([sliceSize, ...volumes.map(({ name }) => name)]).toEqual([
      1004,
      "x.par2",
      "x.vol0+1.par2",
      "x.vol1+2.par2",
      "x.vol3+3.par2",
    ]);
    const packets = await allPackets(volumes);
    const described = Object.entries(contents)
      .map(([name, bytes]) => ({ bytes, id: md5(md5(bytes), integer(bytes.length, 8), Buffer.from(name)) }))
      .sort((x, y) => Buffer.compare(x.id.toReversed(), y.id.toReversed()));
    const main = Buffer.concat([integer(1004, 8), integer(3, 4), ...described.map(({ id }) => id)]);
    deepStrictEqual([packets[0].body, packets[0].setId], [main, md5(main)]);

    const slices = described.flatMap(({ bytes }) =>
      Array.from({ length: Math.ceil(bytes.length / 1004) }, (_, i) => Buffer.concat([bytes.subarray(1004 * i)], 1004)),
    );
    const checksums = packetsOf(await bytesOf(volumes[0])).flatMap(({ type, body }) =>
      type === "IFSC" ? body.subarray(16) : [],
    );
    deepStrictEqual(
      Buffer.concat(checksums),
      Buffer.concat(slices.flatMap((slice) => [md5(slice), integer(crc32(slice), 4)])),
    );
    // The specification lists these first constants.
    const [constants, { mul, pow }] = [[2, 4, 16, 128, 256], binaryField(0x1100b)];
    const recovery = packets.filter(({ type }) => type === "RecvSlic");
    expect(recovery.map(exponentOf)).toEqual([0, 1, 2, 3, 4, 5]);
    for (const [e, { body }] of recovery.entries()) {
      for (let at = 0; at < 1004; at += 2) {
        deepStrictEqual(
          body.readUInt16LE(4 + at),
          slices.reduce((sum, slice, i) => sum ^ mul(pow(constants[i], e), slice.readUInt16LE(at)), 0),
        );
      }
    }
  });

  it.each(Object.keys(HARMS))("repairs %s with no more recovery than it must", async (name) => {
    const [harm, cost] = HARMS[name];
    const { set } = await protect(FILES, { slices: 58, recovery: cost, backend });
    expect(set.sliceSize).toBe(1000);
    expect(await expectRepair(set, harm(FILES), FILES, { backend })).toMatchObject({ ok: false, missingSlices: cost });
    if (!cost) return;
    const short = (await protect(FILES, { slices: 58, recovery: cost - 1, backend })).set;
    expect(await short.verify(filesOf(harm(FILES)))).toMatchObject({ repairable: false, lackingSlices: 1 });
    await expect(short.repair(filesOf(harm(FILES)))).rejects.toThrow(UncorrectableError);
  });

  it("finds the one slice of a long run that is wrong, even if it keeps its CRC", async () => {
    const contents = { a: noise(100 * 35) };
    const { set } = await protect(contents, { slices: 35, recovery: 1, backend });
    expect(set.sliceSize).toBe(100);
    for (let slice = 0; slice < 35; slice++) {
      const harmed = Buffer.from(contents.a);
      // These bytes are the CRC's generator, so adding them changes no CRC.
      const error = slice % 2 ? [0x41, 0x06, 0x71, 0xdb, 0x01] : [1];
      error.forEach((byte, i) => (harmed[100 * slice + 50 + i] ^= byte));
      expect(crc32(harmed) === crc32(contents.a)).toBe(slice % 2 === 1);
      expect(await expectRepair(set, { a: harmed }, contents, { backend })).toMatchObject({ missingSlices: 1 });
    }
  });

  it.runIf(full || backend === "wasm")(
    "rebuilds hundreds of slices from whichever recovery slices are left",
    async () => {
      const contents = { a: noise(12 * 700), b: noise(12 * 600, 2) };
      const { volumes } = await protect(contents, { slices: 1300, recovery: 900, backend });
      const packets = (await allPackets(volumes)).filter((one) => exponentOf(one) % 4 !== 1);
      await expectRepair(await RecoverySet.read([volumeOf(packets)]), { a: contents.a }, contents, { backend });
    },
  );
});

it("says of each file what is wrong", async () => {
  const contents = {
    a: noise(2000),
    b: noise(2000, 2),
    c: noise(999, 3),
    d: noise(10, 4),
    e: Buffer.alloc(0),
    f: Buffer.alloc(0),
  };
  const { set } = await protect(contents, { slices: 6, recovery: 1 });
  const harmed = { a: contents.a, b: contents.b.subarray(0, 1500), z: contents.c, f: Buffer.of(1) };
  expect(await set.verify(filesOf(harmed))).toEqual({
    ...{ ok: false, repairable: false, missingSlices: 2, recoverySlices: 1, lackingSlices: 1 },
    files: [
      { name: "a", status: "sound", size: 2000, foundSize: 2000, slices: 2, missingSlices: 0 },
      { name: "b", status: "damaged", size: 2000, foundSize: 1500, slices: 2, missingSlices: 1 },
      { name: "c", status: "renamed", size: 999, foundAs: "z", slices: 1, missingSlices: 0 },
      { name: "d", status: "missing", size: 10, slices: 1, missingSlices: 1 },
      { name: "e", status: "missing", size: 0, slices: 0, missingSlices: 0 },
      { name: "f", status: "damaged", size: 0, foundSize: 1, slices: 0, missingSlices: 0 },
    ],
  });
  await expectRepair(set, { ...harmed, d: contents.d }, contents);
  expect(await set.repair(filesOf(contents))).toMatchObject({ files: [], before: { ok: true } });
});

it.runIf(full)("finds every slice that random edits leave whole, in sparse and periodic files too", async () => {
  const random = seeded();
  for (let trial = 0; trial < 150; trial++) {
    const length = 400 + random.below(400);
    const [sparse, periodic] = [
      (byte) => (random.below(30) ? 0 : byte),
      (byte, i) => (random.below(90) ? i % 6 : byte),
    ];
    const original = Buffer.from(noise(length, trial).map([(byte) => byte, sparse, periodic][trial % 3]));
    const { set } = await protect({ a: original }, { slices: 20, recovery: 20 });
    let harmed = original;
    for (let edits = 1 + random.below(3); edits--;) {
      const at = random.below(harmed.length);
      const added = (random.below(2) ? noise : Buffer.alloc)(random.below(60));
      harmed = Buffer.concat([harmed.subarray(0, at), added, harmed.subarray(at + random.below(60))]);
    }
    const { missingSlices } = await expectRepair(set, { a: harmed }, { a: original });
    const slices = Array.from({ length: set.slices - 1 }, (_, i) =>
      original.subarray(i * set.sliceSize, (i + 1) * set.sliceSize),
    );
    // The last may be short, and is then found only in its likeliest places.
    expect(missingSlices).toBeLessThanOrEqual(1 + slices.filter((slice) => !harmed.includes(slice)).length);
  }
});

it("needs no recovery for slices of zeros", async () => {
  const contents = { a: Buffer.concat([Buffer.alloc(5000), noise(1000), Buffer.alloc(999)]) };
  expect(await expectRepair((await protect(contents, { slices: 7, recovery: 1 })).set, {}, contents)).toMatchObject({
    missingSlices: 1,
  });
});

it("tries other recovery slices where the first give a singular system", async () => {
  // The constants 2² and 2²⁵⁹ have the same 255th power, as 255·257 = 65535.
  const logs = Array.from({ length: 260 }, (_, i) => i).filter((log) => [3, 5, 17, 257].every((p) => log % p));
  const contents = { a: noise(4 * 200) };
  const harmed = { a: Buffer.from(contents.a) };
  for (const log of [2, 259]) harmed.a[4 * logs.indexOf(log)] ^= 1;
  const packets = await allPackets((await protect(contents, { slices: 200, recovery: 300 })).volumes);
  const keeping = (...exponents) =>
    RecoverySet.read([volumeOf(packets.filter((one) => [undefined, ...exponents].includes(exponentOf(one))))]);
  const singular = await keeping(0, 255);
  expect(await singular.verify(filesOf(harmed))).toMatchObject({
    missingSlices: 2,
    recoverySlices: 2,
    lackingSlices: 1,
    repairable: false,
  });
  await expect(singular.repair(filesOf(harmed))).rejects.toThrow("takes 1 more recovery slice");
  await expectRepair(await keeping(0, 255, 290), harmed, contents);
});

describe("damage to the set itself", async () => {
  const { volumes } = await protect(FILES, { slices: 58, recovery: 15, name: "set" });
  const harmed = HARMS["zeroed bytes"][0](FILES);

  it("costs only the packets that it touches", async () => {
    const last = await bytesOf(volumes[4]);
    const shifted = Buffer.concat([noise(3), last.subarray(0, -4000), last.subarray(-3999, -1)]);
    const foreign = (await protect({ other: noise(99) })).volumes[1];
    const set = await RecoverySet.read([
      new File([noise(500)], "set.par2"),
      new File([shifted], "shifted.par2"),
      foreign,
    ]);
    expect([set.recovery, ...set.notices]).toEqual([
      6,
      '"set.par2" has no sound packet',
      expect.stringMatching(/^"shifted.par2" is damaged: 2137 of its/),
      '"other.vol0+1.par2" belongs to another set',
    ]);
    await expectRepair(set, harmed, FILES);
  });

  it("is borne where a file's slice checksums are lost, and not where its description is", async () => {
    const packets = await allPackets(volumes);
    const lacking = (type) => RecoverySet.read([volumeOf(packets.filter((one) => one.type !== type))]);
    const set = await lacking("IFSC");
    expect(await expectRepair(set, { ...FILES, "small.txt": noise(70, 5) }, FILES)).toMatchObject({ missingSlices: 1 });
    for (const type of ["Main", "FileDesc"]) await expect(lacking(type)).rejects.toThrow(UncorrectableError);
  });

  it("lets other files add to a set, but never choose it", async () => {
    const set = await RecoverySet.read([volumes[0]], {
      others: [new File([forge([{ name: "x" }])], "x.par2"), volumes[2]],
    });
    expect([set.recovery, set.notices]).toEqual([2, []]);
    await expect(RecoverySet.read([new File([], "a.par2")], { others: volumes })).rejects.toThrow("got none");
  });
});

/** A file of bytes that are made as they are read. */
const made = (name, size, fill) => ({ name, size, read: (bytes, position) => void fill(bytes, position) });

it.runIf(full)("takes slices that span several stripes and chunks, with the same bytes on a pool", async () => {
  const pool = new Pool({ workers: 2 });
  onTestFinished(() => pool.close());
  const contents = { a: noise(4_700_001), b: noise(100, 2) };
  const options = { slices: 3, recovery: 27 };
  const [{ set, volumes }, pooled] = [await protect(contents, options), await protect(contents, { ...options, pool })];
  for (const [i, volume] of volumes.entries())
    expect((await bytesOf(volume)).equals(await bytesOf(pooled.volumes[i]))).toBe(true);
  const harmed = { a: Buffer.concat([noise(9), contents.a.subarray(5)]) };
  expect(await expectRepair(set, harmed, contents, { pool })).toMatchObject({ missingSlices: 2 });
  const wide = await protect({ a: noise(3e6), b: noise(100, 2) }, { slices: 2, recovery: 2 });
  await expectRepair(wide.set, {}, { a: noise(3e6), b: noise(100, 2) });
});

it("notices a file that changes between any two reads", async () => {
  for (const [changesAt, place] of [
    [1, 0],
    [2, 0],
    [2, 19_999],
  ]) {
    let reads = 0;
    const file = made("a", 20_000, (bytes, position) => {
      bytes.fill(0);
      if (reads++ >= changesAt) bytes[place - position] = 1;
    });
    await expect(createRecoverySet([file])).rejects.toThrow('"a" changed while it was being read');
  }
});

it("hands out no repair whose hash is wrong", async () => {
  const { set } = await protect({ a: noise(2000) });
  const forgetful = (name, size) => ({ ...made(name, size, (bytes) => bytes.fill(0)), write() {} });
  await expect(set.repair([new File([noise(2000), "!"], "a")], { output: forgetful })).rejects.toThrow(
    "does not have its hash",
  );
});

it("reports its stages, and stops when it is aborted", async () => {
  const stages = new Set();
  const onProgress = ({ stage, fraction }) => stages.add(fraction >= 0 && fraction <= 1 && stage);
  const { set } = await protect(FILES, { onProgress });
  await set.repair(filesOf(HARMS["a flipped bit"][0](FILES)), { onProgress });
  expect([...stages]).toEqual(["reading", "computing", "checking", "searching", "writing", "solving"]);
  const endless = made("a", 2 ** 40, () => undefined);
  await expect(createRecoverySet([endless], { recovery: 1, signal: AbortSignal.timeout(20) })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

it.each(BACKENDS)("gives the same set on %s where the host has no MD5", async (backend) => {
  const program = (prelude) => `${prelude}
    const { createRecoverySet } = await import("errata/par2");
    const files = [new File(["xyz".repeat(20000)], "a"), new File(["b"], "b"), new File([], "c")];
    const { volumes } = await createRecoverySet(files, { backend: "${backend}" });
    console.log(Buffer.from(await new Blob(volumes).arrayBuffer()).toString("base64"));`;
  // Neither may fall back on the other.
  const other =
    backend === "js"
      ? "WebAssembly.compile = () => process.exit(3);"
      : "DataView.prototype.setBigUint64 = () => process.exit(3);";
  expect(await runModule(program(`delete process.getBuiltinModule; ${other}`))).toBe(await runModule(program("")));
});

it.each([
  [[], {}, RangeError, "the number of files must be an integer from 1 to 65536, got 0"],
  [[new Blob([])], {}, TypeError, "files[0] must be a File, or an object with name, size and read"],
  [filesOf({ a: "", "./a": "" }), {}, RangeError, 'each name must be that of one file, got "a" twice'],
  [filesOf({ "a\\b": "" }), {}, RangeError, "no backslash"],
  [filesOf({ "../a": "" }), {}, RangeError, "inside the set's folder"],
  [
    filesOf({ a: "1", b: "2" }),
    { slices: 1 },
    RangeError,
    "slices must be an integer from 2 to 32768 for 2 files, got 1",
  ],
  [filesOf({ a: "1" }), { recovery: 65536 }, RangeError, "recovery must be an integer from 0 to 65535"],
  [
    filesOf({ a: "1" }),
    { recoveryBytes: 2 ** 25 },
    RangeError,
    "in 33554432 bytes of recovery must be an integer from 0 to 65535",
  ],
  [filesOf({ a: "1" }), { recovery: 1, recoveryBytes: 1 }, TypeError, "recovery or recoveryBytes, got both"],
  [filesOf({ a: "1" }), { slices: 1, sliceSize: 4 }, TypeError, "slices or sliceSize, got both"],
  [filesOf({ a: "1" }), { sliceSize: 6 }, RangeError, "sliceSize must be a multiple of 4, got 6"],
  [
    filesOf({ a: noise(2 ** 18) }),
    { sliceSize: 4 },
    RangeError,
    "from 8 to 1073741824 for at most 32768 slices, got 4",
  ],
  [filesOf({ a: "1" }), { volumes: 0 }, RangeError, "volumes must be an integer from 1 to 4096, got 0"],
  [filesOf({ a: "1" }), { names: "dos" }, RangeError, 'names must be "portable" or "posix", got "dos"'],
  [filesOf({ a: "1" }), { recovery: 1, percent: 1 }, TypeError, "percent or recovery, got both"],
  [filesOf({ a: "1" }), { percent: NaN }, RangeError, "percent must be from 0 to 1000, got NaN"],
  [filesOf({ a: "1" }), { pool: {} }, TypeError, "pool must be a Pool"],
  [filesOf({ a: "1" }), { output: () => ({}) }, TypeError, "an object with read and write"],
  [filesOf({ a: "1" }), { redundancy: 1 }, TypeError, 'createRecoverySet has no option "redundancy"'],
  [[made("a", 2 ** 45, () => undefined)], {}, RangeError, "slices must be at least 32768"],
  [[made("a", 2 ** 36, () => undefined)], {}, RangeError, "unless there is an output"],
])("refuses call %#", async (files, options, type, message) => {
  await expect(createRecoverySet(files, options)).rejects.toThrow(type);
  await expect(createRecoverySet(files, options)).rejects.toThrow(message);
});

describe("refuses", () => {
  const data = noise(3000);
  const readBy = (read, size = data.length) => [{ name: "a", size, read }];

  it.each([
    ["a view", (bytes, at) => data.subarray(at, at + bytes.length)],
    ["a buffer", (bytes, at) => new Blob([data]).slice(at, at + bytes.length).arrayBuffer()],
    ["a blob", (bytes, at) => new Blob([data]).slice(at, at + bytes.length)],
  ])("a read that returns %s in place of filling the array", async (_, read) => {
    const message = 'the read of "a" must fill the array that it is given';
    const { set } = await protect({ a: data }, {});
    await expect(createRecoverySet(readBy(read))).rejects.toThrow(message);
    await expect(set.verify(readBy(read))).rejects.toThrow(message);
    await expect(RecoverySet.read(readBy(read))).rejects.toThrow(message);
  });

  it.each([
    [{ name: "../x" }, "a path inside the set's folder"],
    [{ name: "" }, "a path inside the set's folder"],
    [{ name: "x".repeat(5000) }, "from 0 to 4096, got 5000"],
    [{ name: null }, "name must be a string, got null"],
    [{ percent: null }, "percent must be a number, got null"],
  ])("bad options, case %#", (options, message) =>
    expect(createRecoverySet(filesOf({ a: data }), options)).rejects.toThrow(message),
  );

  it("a file that is larger than any set", async () => {
    const { set } = await protect({ a: data }, {});
    await expect(set.verify(readBy((bytes) => bytes.fill(1), 2 ** 50))).rejects.toThrow(`to ${2 ** 45}, got`);
  });
});
