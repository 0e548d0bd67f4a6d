// Which volumes make up a set, and which files it has.

import { UncorrectableError } from "errata";
import { RecoverySet, createRecoverySet } from "errata/par2";
import { describe, expect, it } from "vitest";
import { allPackets, bytesOf, expectRepair, filesOf, protect, volumeOf } from "../helpers/par2-sets.js";
import { flipped, forge, losing, noise, packet, packetsOf } from "../helpers/par2.js";

const edited = async (volume, edit) => new File([edit(await bytesOf(volume))], volume.name);
const without = (volume, ...types) => edited(volume, (bytes) => losing(bytes, ({ type }) => types.includes(type)));

describe("two sets of a file that was edited past its first 16 KiB", async () => {
  const before = { f: noise(60_000), short: noise(100, 2) };
  const after = { ...before, f: flipped(before.f, 50_000) };
  const harmed = { ...after, f: flipped(after.f, 30_000) };
  const make = async (contents, name) => (await protect(contents, { name, sliceSize: 1000, recovery: 7 })).volumes;
  const [monday, tuesday] = [await make(before, "monday"), await make(after, "tuesday")];

  it("have one ID", async () => {
    expect((await allPackets(monday))[0].setId).toEqual((await allPackets(tuesday))[0].setId);
  });

  it("are told apart by the first file, and counted apart", async () => {
    const set = await RecoverySet.read([tuesday[0], ...monday, tuesday[2]]);
    expect([set.recovery, set.notices]).toEqual([2, monday.map(({ name }) => `"${name}" belongs to another set`)]);
    await expectRepair(set, harmed, after);
    expect(await RecoverySet.read([tuesday[0]], { others: [...monday, tuesday[3]] })).toMatchObject({ recovery: 4 });
  });

  it.each(["FileDesc", "IFSC"])("are told apart where the first file has lost its %s packets", async (type) => {
    const first = await without(tuesday[0], type);
    await expectRepair(await RecoverySet.read([first, ...monday, tuesday[1]]), harmed, after);
    await expectRepair(await RecoverySet.read([first], { others: [...monday, tuesday[1]] }), harmed, after);
  });

  it("are refused by name where the first file cannot tell", async () => {
    for (const first of [new File([], "x.par2"), await without(tuesday[0], "FileDesc", "IFSC")]) {
      await expect(RecoverySet.read([first, monday[1], tuesday[2], tuesday[3]])).rejects.toThrow(
        'disagree about "f": "monday.vol0+1.par2" against "tuesday.vol1+2.par2", "tuesday.vol3+4.par2"',
      );
    }
  });

  it("are refused where one file holds both", async () => {
    await expect(RecoverySet.read([new File([...monday, ...tuesday], "both")])).rejects.toThrow('disagree about "f"');
  });

  it("never lend each other the description of that file", async () => {
    const set = await RecoverySet.read([await without(tuesday[0], "FileDesc", "IFSC")], { others: monday });
    expect(set.files.map(({ name }) => name)).toEqual(["short"]);
    expect(set.notices.join()).toMatch(/1 of its 2 files is lost; "monday.par2", .* may be of another version/);
    await expect(set.repair(filesOf(after))).rejects.toThrow(UncorrectableError);
  });

  it("share no volume that could be of either, unless its name settles it", async () => {
    const blank = await without(monday[3], "FileDesc", "IFSC");
    expect(await RecoverySet.read([tuesday[0]], { others: [monday[0], blank] })).toMatchObject({ recovery: 0 });
    expect((await RecoverySet.read([tuesday[0], monday[0], blank])).notices[1]).toContain("is not used");
    const own = await without(tuesday[3], "FileDesc", "IFSC");
    expect(await RecoverySet.read([tuesday[0], own], { others: monday })).toMatchObject({ recovery: 4 });
  });
});

it("takes volumes that differ only in their record as one set", async () => {
  const contents = { a: noise(40_000) };
  const [few, many] = [await protect(contents, { recovery: 1 }), await protect(contents, { recovery: 7 })];
  expect(await RecoverySet.read([few.volumes[0], ...many.volumes])).toMatchObject({ recovery: 7, notices: [] });
});

it.each(["{", "null", '{"revision":0,"settings":{},"volumes":["vol0+99999999"],"empty":[]}'])(
  "works without a record that reads %s",
  async (text) => {
    const contents = { a: noise(900), empty: Buffer.alloc(0) };
    const packets = packetsOf(await bytesOf((await protect(contents)).volumes[1]));
    const { setId, bytes } = packets.find(({ type }) => type === "Upkeep");
    const record = { bytes: packet(setId, bytes.subarray(48, 64), Buffer.from(text)) };
    const set = await RecoverySet.read([volumeOf([record, ...packets.filter(({ type }) => type !== "Upkeep")])]);
    await expectRepair(set, { a: flipped(contents.a, 1) }, contents);
  },
);

describe("an empty file", () => {
  const contents = { a: noise(40_000), empty: Buffer.alloc(0) };

  it("is described, and is not in the main packet", async () => {
    const packets = packetsOf(await bytesOf((await protect(contents)).volumes[0]));
    expect([packets[0].body.length, packets[0].body.readUInt32LE(8)]).toEqual([12 + 16, 1]);
    expect(packets.filter(({ type }) => type === "FileDesc")).toHaveLength(2);
  });

  it("is restored, also where the set has nothing else", async () => {
    for (const some of [contents, { empty: contents.empty }])
      await expectRepair((await protect(some)).set, { a: contents.a }, some);
  });

  it("does not come back from an older set that has the same ID", async () => {
    const [older, newer] = [await protect(contents), await protect({ a: contents.a })];
    const index = await without(newer.volumes[0], "Upkeep");
    for (const set of [
      await RecoverySet.read([newer.volumes[0], ...older.volumes]),
      await RecoverySet.read([index], { others: older.volumes }),
    ])
      expect(set.files).toEqual([{ name: "a", size: 40_000 }]);
  });
});

describe("a set that has lost a description in every volume", async () => {
  const contents = { a: noise(900), b: noise(900, 2), c: noise(900, 3) };
  const packets = await allPackets((await protect(contents)).volumes);
  const read = (isLost) => RecoverySet.read([volumeOf(packets.filter((one) => !isLost(one)))]);

  it("reports its other files, and never passes as sound", async () => {
    const set = await read(({ type, body }) => type === "FileDesc" && body[56] === "b".charCodeAt(0));
    expect(await set.verify(filesOf({ ...contents, c: flipped(contents.c, 0) }))).toMatchObject({
      files: [
        { name: "a", status: "sound" },
        { name: "c", status: "damaged" },
      ],
    });
    expect(await set.verify(filesOf(contents))).toMatchObject({ ok: false, repairable: false, undescribedFiles: 1 });
    expect(set.notices).toEqual([expect.stringContaining('Its creator is "Created by Errata."')]);
  });

  it.each(["Main", "FileDesc"])("shows its creator when every %s packet is lost", (lost) =>
    expect(read(({ type }) => type === lost)).rejects.toThrow('is lost. Its creator is "Created by Errata."'),
  );
});

describe("a name", () => {
  const namesIn = async (files, options?) =>
    (await RecoverySet.read([new File([forge(files)], "x.par2")], options)).files.map(({ name }) => name);

  it("in Windows-1252 has that page's own characters", async () => {
    expect(await namesIn([{ name: Buffer.from("a\x96b\x92s \x80\x9f.txt", "latin1") }])).toEqual(["a–b’s €Ÿ.txt"]);
  });

  it("keeps its bytes where its reading is that of another file", async () => {
    expect(await namesIn([{ name: "café" }, { name: Buffer.from("caf\xe9", "latin1") }])).toEqual([
      "café",
      "caf\udce9",
    ]);
  });

  it.each(["Q: why.txt", "a:b", "...", "in/.. "])("such as %j is taken only as a POSIX name", async (name) => {
    await expect(namesIn([{ name }])).rejects.toThrow("inside the set's folder");
    expect(await namesIn([{ name }], { names: "posix" })).toEqual([name]);
    expect(await createRecoverySet(filesOf({ [name]: "x" }), { names: "posix", name: "x" })).toMatchObject({
      slices: 1,
    });
  });

  it.each(["../a", "a/../../b", "/a", "C:\\a", "..", "a\\..\\..\\b"])("such as %j is never taken", (name) =>
    expect(namesIn([{ name }], { names: "posix" })).rejects.toThrow("inside the set's folder"),
  );
});
