// Older sets beside newer ones, and damage to a set's own files.

import fs from "node:fs";
import { findSets, protect, renew, repair, verify } from "errata/par2/node";
import { describe, expect, it } from "vitest";
import { disk, failure, watchingDisk } from "../../helpers/disk.js";
import { flipped, losing, miscomputed, noise } from "../../helpers/par2.js";

const MONDAY = noise(60_000);
const LAYOUT = { sliceSize: 1000, recovery: 7 };

/** `f` is protected as "monday", edited at `place`, and protected as "tuesday". */
async function twoSets(place = 50_000) {
  const space = disk({ f: MONDAY });
  await protect([space.at("f")], { name: space.at("monday"), ...LAYOUT });
  space.edit("f", place);
  await protect([space.at("f")], { name: space.at("tuesday"), ...LAYOUT });
  const filesOf = (day) => space.list().filter((name) => name.startsWith(day));
  return { ...space, filesOf, tuesday: { f: flipped(MONDAY, place) } };
}

describe("an older set of an edited file", () => {
  it("does not stand in for a newer one that is cut short", async () => {
    const { at, filesOf, state } = await twoSets();
    for (const name of filesOf("tuesday")) fs.truncateSync(at(name), 100);
    const before = state();
    await expect(repair(at("tuesday.par2"))).rejects.toThrow(/beyond use.*"monday.par2".*another version/);
    await expect(repair(at("tuesday.par2"), { files: filesOf("monday").map(at) })).rejects.toThrow("beyond use");
    expect(state()).toEqual(before);
  });

  it.each([50_000, 100])(
    "is refused among the newer one's volumes with no index, after an edit at %i",
    async (place) => {
      const { at, state, expectWhole, tuesday, rot } = await twoSets(place);
      fs.renameSync(at("monday.vol0+1.par2"), at("tuesday.vol0+1.par2"));
      fs.rmSync(at("tuesday.par2"));
      const before = state();
      const message =
        /disagree about .*: "tuesday.vol0\+1.par2" against "tuesday.vol1\+2.par2", "tuesday.vol3\+4.par2"/;
      for (const call of [verify, repair, renew]) await expect(call(at("tuesday.par2"))).rejects.toThrow(message);
      await expect(protect([at("f")], { name: at("tuesday"), update: true })).rejects.toThrow(message);
      expect(state()).toEqual(before);

      rot("f", 30_000);
      await repair(at("tuesday.vol1+2.par2"));
      expectWhole(tuesday);
      await renew(at("tuesday.vol1+2.par2"));
      expect(await verify(at("tuesday.par2"), { strict: true })).toMatchObject({ ok: true, notices: [] });
      expect(state()["tuesday.vol0+1.par2.1"]).toBe(before["tuesday.vol0+1.par2"]);
    },
  );

  it("has its slices counted apart", async () => {
    const { at, rot, expectWhole, tuesday } = await twoSets();
    fs.rmSync(at("tuesday.vol0+1.par2"));
    rot("f", 30_000);
    expect(await verify(at("tuesday.par2"))).toMatchObject({ recoverySlices: 6, missingSlices: 1, lostRecovery: 1 });
    await repair(at("tuesday.par2"));
    expectWhole(tuesday);
  });

  it("says before it replaces the edited file, and says nothing of rot", async () => {
    const { at, rot, expectWhole, tuesday } = await twoSets();
    const notices = ['"f" was modified after the set was made, and the repair replaces it'];
    const onVerified = (report) => {
      expectWhole(tuesday);
      expect(report.notices).toEqual(notices);
    };
    rot("f");
    expect((await repair(at("tuesday.par2"), { keepTime: true })).notices).toEqual([]);
    expect((await repair(at("monday.par2"), { onVerified })).notices).toEqual(notices);
    expectWhole({ f: MONDAY });
  });
});

describe("a list of paths", () => {
  const setsIn = async ({ at, cwd }, names) =>
    JSON.parse(JSON.stringify(await findSets(names.map(at))).replaceAll(`${fs.realpathSync(cwd)}/`, ""));
  const glob = (space) => space.list().filter((name) => name.endsWith(".par2"));

  it("is sorted into sets, with renamed volumes and further files", async () => {
    const space = disk({ a: noise(900), b: noise(900, 2) });
    for (const name of ["a", "b"]) await protect([space.at(name)], { recovery: 3 });
    fs.renameSync(space.at("b.vol1+2.par2"), space.at("c.par2"));
    expect(await setsIn(space, [...glob(space), "copy"])).toEqual([
      { index: "a.par2", files: ["a.vol0+1.par2", "a.vol1+2.par2", "copy"], rivals: [] },
      { index: "b.par2", files: ["b.vol0+1.par2", "c.par2", "copy"], rivals: [] },
    ]);
  });

  it.each([50_000, 100])(
    "has rivals where sets disagree about byte %i, unless one is also named first",
    async (place) => {
      const space = await twoSets(place);
      expect(await setsIn(space, glob(space))).toMatchObject([
        { index: "monday.par2", rivals: ["tuesday.par2"] },
        { index: "tuesday.par2", rivals: ["monday.par2"] },
      ]);
      expect(await setsIn(space, ["tuesday.par2", ...glob(space)])).toMatchObject([
        { index: "tuesday.par2", rivals: [] },
      ]);
    },
  );

  it("takes a set that has lost its description as a rival of those with its ID", async () => {
    const space = await twoSets();
    for (const name of space.filesOf("tuesday")) fs.truncateSync(space.at(name), 100);
    expect((await setsIn(space, glob(space)))[0]).toMatchObject({ index: "monday.par2", rivals: ["tuesday.par2"] });
  });

  it("lets no volume decide by coming first", async () => {
    const space = await twoSets();
    space.shell("mv monday.vol0+1.par2 tuesday.vol0+1.par2; rm monday.* tuesday.par2");
    const [{ index, files }] = await findSets(glob(space).map(space.at));
    await expect(repair(index, { files })).rejects.toThrow("disagree");
  });
});

describe("a set's own files", () => {
  const contents = { "in/a": noise(20_000), "in/b": noise(300, 2) };
  async function made() {
    const space = disk(contents);
    await protect([space.at("in")], LAYOUT);
    return { ...space, index: space.at("in.par2"), volumes: space.list().filter((name) => name.includes("vol")) };
  }

  it("are found by their first bytes", async () => {
    const { at, index, volumes, rot, expectWhole } = await made();
    volumes.forEach((name, i) => fs.renameSync(at(name), at(`FILE000${i}`)));
    rot("in/a");
    expect(await repair(index)).toMatchObject({ before: { recoverySlices: 7 }, notices: [] });
    expectWhole(contents);
    fs.rmSync(index);
    expect(await verify(at("FILE0001"))).toMatchObject({ ok: true, recoverySlices: 7 });
    expect(await verify(index, { files: [at("FILE0002")] })).toMatchObject({ ok: true, recoverySlices: 7 });
  });

  it("may be further files, or lie in a further folder", async () => {
    const { at, index, shell } = await made();
    shell("mkdir vault; mv in.vol* vault");
    expect(await verify(index)).toMatchObject({ recoverySlices: 0, lostRecovery: 7 });
    expect(await verify(index, { files: [at("vault/in.vol1+2.par2")] })).toMatchObject({ recoverySlices: 2 });
    expect(await verify(index, { files: [at("vault")] })).toMatchObject({ recoverySlices: 7, lostRecovery: 0 });
  });

  it.each([
    ["open", "EACCES", "cannot be read"],
    ["read", "EIO", "has no sound packet"],
  ])("serve where the index fails to %s with %s", async (failing, code, notice) => {
    const { at, index, rot, expectWhole } = await made();
    rot("in/a");
    const watch = (call, path) => {
      if (call === failing && path === index) throw failure(code);
    };
    const { notices } = await watchingDisk(at(""), watch, () => repair(index));
    expect(notices).toEqual([expect.stringContaining(`"in.par2" ${notice}`)]);
    expectWhole(contents);
  });

  it("lose only the packets in a sector that cannot be read", async () => {
    const { at, index } = await made();
    const watch = (call, path, _bytes, _at, length, position) => {
      if (call === "read" && path.includes("vol3") && position < 4096 && position + length > 0) throw failure("EIO");
    };
    // The description takes about 1200 bytes, so the first sector ends in the third of four recovery slices.
    expect(await watchingDisk(at(""), watch, () => verify(index))).toMatchObject({ ok: true, recoverySlices: 4 });
  });

  it("may hold a miscomputed slice, which repair passes over and renew replaces", async () => {
    const { index, rewrite, rot, state } = await made();
    const before = state();
    rewrite("in.vol0+1.par2", (bytes) => miscomputed(bytes, [0]));
    rot("in/a");
    expect((await repair(index)).notices).toEqual([expect.stringContaining("a recovery slice is wrong")]);
    expect((await renew(index)).notices).toEqual([
      expect.stringContaining('"in.vol0+1.par2" has a recovery slice that is wrong'),
    ]);
    expect(state()).toEqual(before);
  });

  it("may all have lost one description, and the other files are still reported", async () => {
    const { at, index, volumes, rewrite, state } = await made();
    for (const name of ["in.par2", ...volumes])
      rewrite(name, (bytes) => losing(bytes, ({ type, body }) => type === "FileDesc" && body.includes("in/b")));
    const before = state();
    expect(await verify(index)).toMatchObject({
      ok: false,
      files: [{ name: "in/a", status: "sound" }],
      notices: [expect.stringContaining("Created by Errata")],
    });
    for (const call of [repair, renew, () => protect([at("in")], { update: true, prune: true })])
      await expect(call(index)).rejects.toMatchObject({ name: expect.stringMatching(/Uncorrectable|DamagedFiles/) });
    expect(state()).toEqual(before);
  });
});
