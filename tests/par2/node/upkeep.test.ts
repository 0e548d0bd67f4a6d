// Strict checks, renewals and updates.

import fs from "node:fs";
import { DamagedFilesError, protect, renew, repair, verify } from "errata/par2/node";
import { describe, expect, it } from "vitest";
import { disk } from "../../helpers/disk.js";
import { losing, noise, packetsOf } from "../../helpers/par2.js";

const CONTENTS = { "in/a": noise(20_000), "in/sub/b": noise(3000, 2), "in/empty": Buffer.alloc(0) };
const UNCHANGED = { added: [], edited: [], renamed: [], removed: [] };

/** Files of a minute ago, and their set. */
async function archive(options = {}, hasRecord = true) {
  const space = disk(CONTENTS);
  for (const [i, name] of Object.keys(CONTENTS).entries())
    space.setTime(name, Math.floor(Date.now() / 1000 - 30) * 1000 + 1 + i);
  await protect([space.at("in")], { sliceSize: 1000, recovery: 8, ...options });
  const own = () => space.list().filter((name) => name.endsWith(".par2"));
  for (const name of hasRecord ? [] : own())
    space.rewrite(name, (bytes) => losing(bytes, ({ type }) => type === "Upkeep"));
  const index = space.at("in.par2");
  return {
    ...{ ...space, index, own },
    strict: () => verify(index, { strict: true }),
    update: (more = {}) => protect([space.at("in")], { update: true, ...more }),
  };
}

describe.each([true, false])("with a record: %s,", (hasRecord) => {
  it.each([
    ["rm in.vol0+1.par2", 1, '"in.vol0+1.par2" is lost'],
    ["rm in.vol1+2.par2 in.vol3+4.par2", 6, '"in.vol1+2.par2" is lost'],
    ["rm in.par2", 0, '"in.par2" is missing'],
    ["truncate -s -1068 in.vol3+4.par2", 1, '"in.vol3+4.par2" is incomplete'],
    ["truncate -s 108 in.par2", 0, '"in.par2" is incomplete'],
    ["printf x | dd of=in.vol7+1.par2 bs=1 seek=200 conv=notrunc", 0, '"in.vol7+1.par2" is damaged'],
    [": > in.vol7+1.par2", 1, '"in.vol7+1.par2" has no sound packet'],
  ])("%s gets a notice, fails a strict check, and is restored byte for byte", async (harm, lostRecovery, notice) => {
    const { index, shell, state, strict, timeOf } = await archive({}, hasRecord);
    const before = state();
    expect(await strict()).toMatchObject({ ok: true, notices: [] });
    shell(harm);
    const report = await verify(index);
    expect([report.ok, report.lostRecovery, report.notices[0]]).toEqual([
      true,
      lostRecovery,
      expect.stringContaining(notice),
    ]);
    expect(await strict()).toMatchObject({ ok: false, repairable: true });
    const untouched = harm.includes("vol0") ? "in.vol7+1.par2" : "in.vol0+1.par2";
    const time = timeOf(untouched);
    await renew(index);
    expect([state(), timeOf(untouched), (await renew(index)).written]).toEqual([before, time, []]);
  });

  it("the loss of every volume shows, and renew makes new ones", async () => {
    const { index, shell, strict } = await archive({}, hasRecord);
    shell("rm in.vol*");
    expect([(await verify(index)).notices.length > 0, (await strict()).ok]).toEqual([true, false]);
    expect(await renew(index)).toMatchObject({ recovery: hasRecord ? 8 : 3 });
    expect(await strict()).toMatchObject({ ok: true, recoverySlices: hasRecord ? 8 : 3 });
  });

  it("renew adds recovery, which the set then remembers", async () => {
    const { index, shell, own, strict, update, write, expectWhole } = await archive({}, hasRecord);
    expect(await renew(index, { recovery: 5 })).toMatchObject({ written: [], recovery: 8, added: 0 });
    expect(await renew(index, { percent: 100 })).toMatchObject({ recovery: 23, added: 15 });
    expect(own().filter((name) => /vol\d\d/.test(name))).toEqual(["in.vol08+07.par2", "in.vol15+08.par2"]);
    shell("rm in.par2 in.vol15+08.par2");
    expect(await strict()).toMatchObject({ ok: false, lostRecovery: 8 });
    await renew(index);
    shell("rm -r in");
    await repair(index);
    expectWhole(CONTENTS);
    write({ "in/new": noise(2000, 3) });
    expect(await update()).toMatchObject({ slices: 25, recovery: 25 });
  });

  it("renew needs sound files", async () => {
    const { index, shell, rot, state } = await archive({}, hasRecord);
    shell("rm in.vol0+1.par2 in/empty");
    rot("in/a");
    const before = state();
    await expect(renew(index)).rejects.toMatchObject({ damaged: ["in/a"], missing: ["in/empty"] });
    expect(state()).toEqual(before);
  });

  it("renew makes lost slice checksums again", async () => {
    const { index, own, rewrite, state } = await archive({}, hasRecord);
    const before = state();
    for (const name of own()) {
      rewrite(name, (bytes) =>
        Buffer.concat(
          packetsOf(bytes).map((one) => (one.type === "IFSC" ? Buffer.alloc(one.bytes.length) : one.bytes)),
        ),
      );
    }
    await renew(index);
    expect(state()).toEqual(before);
  });

  it("an update takes in new, edited and renamed files, and keeps the layout", async () => {
    const { update, shell, edit, write, strict, own } = await archive({ volumes: 2 }, hasRecord);
    edit("in/a", 18_000);
    write({ "in/sub/new": Buffer.alloc(0), "in/c": noise(10, 3) });
    shell("mv in/sub/b in/moved");
    expect(await update()).toMatchObject({
      changes: { added: ["in/c", "in/sub/new"], edited: ["in/a"], renamed: [{ from: "in/sub/b", to: "in/moved" }] },
      ...{ files: 5, sliceSize: 1000, recovery: hasRecord ? 8 : 9 },
    });
    expect([own().length, await strict()]).toMatchObject([3, { ok: true, newFiles: [], notices: [] }]);
  });

  it("an update refuses rot, also beside an edit, under another name, or with prune", async () => {
    const { update, rot, edit, shell, state } = await archive({}, hasRecord);
    rot("in/a", 19_000);
    edit("in/sub/b");
    for (const step of ["true", "cp in/a in/copy", "rm in/copy; mv in/a in/z"]) {
      shell(step);
      const before = state();
      for (const prune of [false, true]) {
        const error = await update({ prune }).catch((refusal) => refusal);
        expect([error instanceof DamagedFilesError, error.damaged, error.missing]).toEqual([true, ["in/a"], []]);
      }
      expect(state()).toEqual(before);
    }
  });

  it("an update drops a missing file only with prune", async () => {
    const { update, shell, state, strict } = await archive({}, hasRecord);
    shell("rm -r in/sub in/empty");
    const before = state();
    await expect(update()).rejects.toMatchObject({ missing: ["in/empty", "in/sub/b"] });
    expect(state()).toEqual(before);
    expect(await update({ prune: true })).toMatchObject({ files: 1, changes: { removed: ["in/empty", "in/sub/b"] } });
    expect(await strict()).toMatchObject({ ok: true, files: [{ name: "in/a" }] });
  });

  it("an update takes swapped names as renames", async () => {
    const { update, shell } = await archive({}, hasRecord);
    shell("cd in; mv a c; mv sub/b a; mv c sub/b");
    expect((await update()).changes).toEqual({
      ...UNCHANGED,
      renamed: [
        { from: "in/a", to: "in/sub/b" },
        { from: "in/sub/b", to: "in/a" },
      ],
    });
  });

  it("force protects rot, with a notice", async () => {
    const { at, rot, edit } = await archive({}, hasRecord);
    rot("in/a");
    edit("in/sub/b");
    expect((await protect([at("in")], { force: true })).notices).toEqual([
      expect.stringMatching(/^"in\/a" has rotted.*--update/),
    ]);
  });
});

describe("a strict check", () => {
  it("finds the files that the set lacks, in its folders and outside its exclusions", async () => {
    const { write, strict, shell, index } = await archive({ exclude: ["*.tmp", "cache/"] });
    write({ outside: "x", "in/x.tmp": "x", "in/sub/cache/x": "x" });
    shell("ln -s a in/link; mkdir in/folder");
    expect(await strict()).toMatchObject({ ok: true, newFiles: [] });
    write({ "in/folder/new": "", "in/X.TMP": "x" });
    expect(await strict()).toMatchObject({ ok: false, newFiles: ["in/X.TMP", "in/folder/new"] });
    expect(await verify(index)).toMatchObject({ ok: true, notices: [] });
  });

  it("passes a set that was made with no recovery", async () => {
    expect(await (await archive({ recovery: 0 })).strict()).toMatchObject({ ok: true, notices: [] });
  });

  it("takes the record of the named set, among others of the same files", async () => {
    const { at, strict } = await archive();
    await protect([at("in")], { name: at("more"), sliceSize: 1000, recovery: 15 });
    fs.rmSync(at("more.vol07+08.par2"));
    expect([(await strict()).ok, (await verify(at("more.par2"), { strict: true })).lostRecovery]).toEqual([true, 7]);
  });
});

describe("an update", () => {
  it("makes a set where there is none, and writes nothing where nothing has changed", async () => {
    const { at, timeOf, list } = disk(CONTENTS);
    const update = () => protect([at("")], { name: at("all"), update: true, exclude: ["sub"] });
    const first = await update();
    const times = list().map(timeOf);
    expect(await update()).toEqual({ ...first, written: false, changes: UNCHANGED });
    expect([first.files, list().map(timeOf)]).toEqual([2, times]);
  });

  it("restores lost volumes", async () => {
    const { update, shell, state } = await archive();
    const before = state();
    shell("rm in.par2 in.vol3+4.par2");
    expect([(await update()).written, state()]).toEqual([true, before]);
  });

  it("records a new time, so that later rot shows", async () => {
    const { update, rot, index } = await archive();
    rot("in/a");
    await repair(index);
    expect(await update()).toMatchObject({ written: true, changes: UNCHANGED });
    rot("in/a");
    await expect(update()).rejects.toMatchObject({ damaged: ["in/a"] });
  });

  it("knows rot in a copy that kept whole seconds", async () => {
    const { update, rot, setTime, timeOf } = await archive();
    for (const name of Object.keys(CONTENTS)) setTime(name, Math.floor(timeOf(name) / 1000) * 1000);
    expect(await update()).toMatchObject({ written: false });
    rot("in/a");
    await expect(update()).rejects.toMatchObject({ damaged: ["in/a"] });
  });

  it("does not take a deleted twin for a rename", async () => {
    const { update, shell } = await archive();
    shell("cp in/a in/twin");
    await update();
    shell("rm in/twin");
    await expect(update()).rejects.toMatchObject({ missing: ["in/twin"] });
  });

  it("keeps its folders and exclusions, and adds those that are given", async () => {
    const { at, write, strict } = await archive({ exclude: ["*.tmp"] });
    write({ "in/new": "1", "in/x.tmp": "2", "more/c": "3", "more/d.tmp": "4" });
    const report = await protect([at("more")], { name: at("in"), update: true, exclude: ["/in/sub"] });
    expect(report.changes).toEqual({ ...UNCHANGED, added: ["in/new", "more/c"], removed: ["in/sub/b"] });
    write({ "in/later": "5", "more/later": "6" });
    expect((await strict()).newFiles).toEqual(["in/later", "more/later"]);
  });

  it("takes a given setting in the place of its kind", async () => {
    const { update } = await archive();
    expect(await update({ percent: 50 })).toMatchObject({ written: true, sliceSize: 1000, recovery: 12 });
    expect(await update({ slices: 2 })).toMatchObject({ sliceSize: 20_000, recovery: 1 });
    expect(await update({ recoveryBytes: 50_000 })).toMatchObject({ sliceSize: 20_000, recovery: 3 });
  });

  it("lets a kept setting give way once the files have outgrown it", async () => {
    const [few, small] = [await archive({ sliceSize: undefined, slices: 2 }), await archive({ sliceSize: 4 })];
    for (const { write } of [few, small]) write({ "in/new": noise(150_000, 3) });
    expect(await few.update()).toMatchObject({ files: 4, notices: [expect.stringContaining("too few for 3 files")] });
    expect(await small.update()).toMatchObject({ sliceSize: 8, notices: [expect.stringContaining("now have 8")] });
  });

  it("takes a path that has gone as missing, if the set had it", async () => {
    const { at, shell, write } = await archive();
    write({ solo: "1" });
    const update = (prune) => protect([at("in"), at("solo")], { name: at("in"), update: true, prune });
    await update();
    shell("rm -r in");
    await expect(update()).rejects.toMatchObject({ missing: Object.keys(CONTENTS).sort() });
    expect([(await update(true)).files, (await update()).written]).toEqual([1, false]);
    await expect(protect([at("typo")], { name: at("in"), update: true })).rejects.toThrow("no such file");
  });

  it("leaves a set that cannot be read as it is", async () => {
    const { update, shell, state } = await archive();
    shell("rm in.vol*; echo spoilt > in.par2");
    const before = state();
    await expect(update()).rejects.toThrow("a sound PAR2 packet");
    expect(state()).toEqual(before);
  });
});

it.each([
  [() => protect([]), RangeError, "paths must name a file or a folder to protect, got none"],
  [() => protect([1]), TypeError, "paths[0] must be a path, got 1"],
  [() => protect(["a"], { prune: true }), TypeError, "prune must be given with update"],
  [() => protect(["a"], { update: true, force: true }), TypeError, "update or force, got both"],
  [() => protect(["a"], { exclude: "*.tmp" }), TypeError, "exclude must be an array of patterns"],
  [
    () => protect(["a"], { exclude: [""] }),
    RangeError,
    "the length of exclude[0] must be an integer from 1 to 4096, got 0",
  ],
  [() => protect(["a"], { redundancy: 5 }), TypeError, 'protect has no option "redundancy"'],
  [() => protect(["a"], { threads: 0 }), RangeError, "threads must be an integer from 1 to 1024, got 0"],
  [() => verify(""), RangeError, 'index must be a path, got ""'],
  [() => verify("a", { strict: 1 }), TypeError, "strict must be true or false, got 1"],
  [() => repair("a", { files: "b" }), TypeError, "files must be an array of paths"],
  [() => renew("a", { percent: 1, recovery: 1 }), TypeError, "percent or recovery, got both"],
  [() => renew("a", { slices: 9 }), TypeError, 'renew has no option "slices"'],
])("refuses call %#", async (call, type, message) => {
  await expect(call()).rejects.toThrow(type);
  await expect(call()).rejects.toThrow(message);
});
