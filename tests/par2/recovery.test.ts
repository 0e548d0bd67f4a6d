// How much recovery a set has, and which of it a repair uses.

import { UncorrectableError } from "errata";
import { RecoverySet } from "errata/par2";
import { describe, expect, it } from "vitest";
import { full } from "../helpers/environment.js";
import { allPackets, bytesOf, expectRepair, exponentOf, filesOf, protect, volumeOf } from "../helpers/par2-sets.js";
import { flipped, miscomputed, noise } from "../helpers/par2.js";
import { binaryField } from "../helpers/shards.js";
import { BACKENDS } from "../helpers/words.js";

const keeping = async (volumes, isKept) =>
  RecoverySet.read([
    volumeOf((await allPackets(volumes)).filter((one) => one.type !== "RecvSlic" || isKept(exponentOf(one)))),
  ]);
const only =
  (...exponents) =>
  (e) =>
    exponents.includes(e);

it.each([
  [{ sliceSize: 1000 }, 1000, ["0+1", "1+1"]],
  [{ sliceSize: 1000, recoveryBytes: 2001 }, 1000, ["0+1", "1+2"]],
  [{ recovery: 11, volumes: 3 }, 512, ["00+04", "04+04", "08+03"]],
  [{ recovery: 5, volumes: 1 }, 512, ["0+5"]],
  [{ recovery: 2, volumes: 9 }, 512, ["0+1", "1+1"]],
])("lays a set out by %j", async (options, sliceSize, labels) => {
  const { set, volumes } = await protect({ a: noise(20_000) }, options);
  expect([set.sliceSize, ...volumes.map(({ name }) => name)]).toEqual([
    sliceSize,
    "a.par2",
    ...labels.map((label) => `a.vol${label}.par2`),
  ]);
  expect(set.recovery).toBe(labels.reduce((sum, label) => sum + Number(label.split("+")[1]), 0));
});

describe.each(BACKENDS)("on %s, lost slices that are equal", (backend) => {
  const [x, y] = [noise(100), noise(100, 2)];

  it("cost one recovery slice", async () => {
    const contents = { a: Buffer.concat([x, y, x, x]), b: Buffer.concat([y, y]) };
    const { set } = await protect(contents, { sliceSize: 100, recovery: 2 });
    expect(await expectRepair(set, {}, contents, { backend })).toMatchObject({ missingSlices: 6, repeatedSlices: 4 });
  });

  it("cancel in recovery slice 0 if they are a pair, and then need another", async () => {
    const contents = { a: x, b: x };
    const { volumes } = await protect(contents, { sliceSize: 100, recovery: 2 });
    expect(await (await keeping(volumes, only(0))).verify([])).toMatchObject({ repairable: false, lackingSlices: 1 });
    await expectRepair(await keeping(volumes, only(1)), {}, contents, { backend });
  });

  it("may differ in length, by zeros", async () => {
    const contents = {
      a: x.subarray(0, 10),
      b: Buffer.concat([x.subarray(0, 10)], 100),
      c: Buffer.concat([x.subarray(0, 10)], 50),
    };
    await expectRepair((await protect(contents, { sliceSize: 100, recovery: 1 })).set, {}, contents, { backend });
  });
});

describe("recovery slices that are wrong under a sound hash", async () => {
  const contents = { a: noise(3000) };
  const whole = await bytesOf((await protect(contents, { sliceSize: 100, recovery: 6, volumes: 1 })).volumes[1]);
  const repair = async (wrong, lost) => {
    const set = await RecoverySet.read([new File([miscomputed(whole, wrong)], "a.par2")]);
    return set.repair([new File([contents.a.subarray(100 * lost)], "a")]);
  };

  it("are passed over wherever enough others are left", async () => {
    for (let mask = 1; mask < 63; mask++) {
      const wrong = [0, 1, 2, 3, 4, 5].filter((e) => (mask >> e) & 1);
      const { files, notices } = await repair(wrong, 6 - wrong.length);
      expect(await bytesOf(files[0])).toEqual(contents.a);
      expect(notices.length).toBe(Number(wrong[0] < 6 - wrong.length));
    }
  });

  it("give no file where too few are left", () => expect(repair([1, 4], 5)).rejects.toThrow(UncorrectableError));
});

it.each(BACKENDS)("on %s, repairs by a run of exponents that starts anywhere", async (backend) => {
  const contents = { a: noise(8 * 300) };
  const { volumes } = await protect(contents, { sliceSize: 8, recovery: 700 });
  await expectRepair(await keeping(volumes, (e) => e >= 400), {}, contents, { backend });
});

it("makes as many recovery slices as the format has", async () => {
  const contents = { a: noise(12) };
  const { volumes, set } = await protect(contents, { sliceSize: 4, recovery: 65535 });
  expect([set.recovery, volumes.at(-1).name]).toEqual([65535, "a.vol32767+32768.par2"]);
  const { mul, pow } = binaryField(0x1100b);
  const { body } = (await allPackets([volumes.at(-1)])).at(-1);
  expect([body.readUInt32LE(0), body.readUInt16LE(4)]).toEqual([
    65534,
    [2, 4, 16].reduce((sum, c, i) => sum ^ mul(pow(c, 65534), contents.a.readUInt16LE(4 * i)), 0),
  ]);
  await expectRepair(await keeping(volumes.slice(-1), only(65532, 65533, 65534)), {}, contents);
});

it.runIf(full)("rebuilds more than 8192 slices", async () => {
  const contents = { a: noise(8 * 9000) };
  const { set } = await protect(contents, { sliceSize: 8, percent: 100 });
  expect(await expectRepair(set, {}, contents)).toMatchObject({ missingSlices: 9000 });
});

it("takes slices from a partial copy of a file that is cut short", async () => {
  const a = noise(50_000);
  const { set } = await protect({ a }, { sliceSize: 1000, recovery: 4 });
  const harmed = {
    a: a.subarray(0, 5000),
    "a.bak": [9000, 19_000, 29_000, 49_999].reduce((bytes, at) => flipped(bytes, at), a),
  };
  expect(await expectRepair(set, harmed, { a })).toMatchObject({ missingSlices: 4 });
});

it("gives each of some equal files the renamed copy that has its name", async () => {
  const same = noise(100);
  const { set } = await protect({ "x/a": same, "x/b": same, "x/c": same, kept: same });
  const { files } = await set.verify(filesOf({ kept: same, "y/b": same, "y/other": same, "y/a": same }));
  expect(files.map(({ foundAs }) => foundAs)).toEqual([undefined, "y/a", "y/b", "y/other"]);
});
