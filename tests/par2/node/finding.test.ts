// Files that have been moved, copied, or named in another way.

import fs from "node:fs";
import { protect, repair, verify } from "errata/par2/node";
import { describe, expect, it } from "vitest";
import { disk } from "../../helpers/disk.js";
import { flipped, forge, noise } from "../../helpers/par2.js";

const CONTENTS = {
  "top/sub/a": noise(20_000),
  "top/sub/deep/b": noise(3000, 2),
  "top/sub/deep/empty": Buffer.alloc(0),
  "top/c": noise(500, 3),
};

async function archive(contents = CONTENTS) {
  const space = disk(contents);
  await protect([space.at("top")], { sliceSize: 1000, recovery: 4 });
  return { ...space, index: space.at("top.par2"), before: space.state() };
}

describe.each(["mv top/sub top/other", "mv top other", "mkdir -p x/y; mv top/sub x/y"])("after %s", (rename) => {
  it("the files are found, with no notice, and copied", async () => {
    const { index, shell, expectWhole, state } = await archive();
    shell(rename);
    const renamed = state();
    expect(await repair(index)).toMatchObject({ before: { missingSlices: 0 }, moved: [], notices: [] });
    expectWhole(CONTENTS);
    expect(state()).toMatchObject(renamed);
  });

  it("move puts the same files back, and leaves no empty folder", async () => {
    const { at, index, shell, state, before } = await archive();
    const { ino, mtimeMs } = fs.statSync(at("top/sub/a"));
    shell(rename);
    await repair(index, { move: true });
    expect([state(), fs.statSync(at("top/sub/a"))]).toEqual([before, expect.objectContaining({ ino, mtimeMs })]);
  });
});

describe("move", () => {
  it("takes neither a backup of a damaged file, a twin that is sound, nor a file outside the base", async () => {
    const { index, shell, rot, state, before } = await archive({ ...CONTENTS, "top/twin": CONTENTS["top/c"] });
    const outside = disk({ b: CONTENTS["top/sub/deep/b"] });
    shell("cp top/sub/a top/a.bak; rm top/twin top/sub/deep/b");
    rot("top/sub/a");
    expect(await repair(index, { move: true, files: [outside.at("b")] })).toMatchObject({
      moved: [],
      before: { missingSlices: 0 },
    });
    expect([state(), outside.list()]).toEqual([{ ...before, "top/a.bak": before["top/sub/a"] }, ["b"]]);
  });

  it("undoes a chain of renames, with their times", async () => {
    const { index, shell, state, before, setTime, timeOf } = await archive();
    setTime("top/c", 1e12);
    shell("mv top/sub/a top/z; mv top/c top/sub/a");
    expect((await repair(index, { move: true, backup: true })).backups).toEqual([]);
    expect([state(), timeOf("top/c")]).toEqual([before, 1e12]);
  });
});

it("backup keeps what a repair replaces, under a name that is free", async () => {
  const contents = { "top/a": noise(900), "top/a.2": noise(900, 2) };
  const { index, edit, write, shell, expectWhole } = await archive(contents);
  edit("top/a");
  write({ "top/a.1": "mine" });
  shell("rm top/a.2");
  expect(await repair(index, { backup: true })).toMatchObject({
    backups: ["top/a.3"],
    notices: [expect.stringContaining("keeps it")],
  });
  expectWhole({ ...contents, "top/a.1": Buffer.from("mine"), "top/a.3": flipped(contents["top/a"], 0) });
});

it.each([false, true])(
  "repairs a file that is cut short from a damaged copy; named as a further file: %s",
  async (isNamed) => {
    const space = await archive();
    const home = isNamed ? disk() : space;
    home.write({
      "top/sub/a.bak": [2000, 7000, 9000, 19_999].reduce((bytes, at) => flipped(bytes, at), CONTENTS["top/sub/a"]),
    });
    fs.truncateSync(space.at("top/sub/a"), 1500);
    await repair(space.index, { files: isNamed ? [home.at("top/sub/a.bak")] : [] });
    space.expectWhole(CONTENTS);
  },
);

it("leads with --base where it was forgotten, and searches no further", async () => {
  const { at } = disk(CONTENTS);
  await protect([at("top/sub")], { name: at("set"), base: at("top") });
  const { notices, ...report } = await verify(at("set.par2"));
  expect([report, notices]).toMatchObject([
    { mayNeedBase: true, repairable: false },
    [expect.stringMatching(/^[^:]*--base.*"top"/)],
  ]);
});

describe.runIf(process.platform === "linux")("a name", () => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  /** A set of one file, which has recovery for all of it. */
  const forged = (name, files) => disk({ "x.par2": forge([{ name: latin1(name) }]), ...files });
  const namesIn = (folder) => fs.readdirSync(folder, "latin1").filter((name) => !name.endsWith(".par2"));

  it("that is not UTF-8 on the disk is sound, and is repaired in place", async () => {
    const { at } = forged("caf\xe9.txt");
    fs.writeFileSync(latin1(at("caf\xe9.txt")), "forged");
    expect(await verify(at("x.par2"))).toMatchObject({ ok: true });
    fs.writeFileSync(latin1(at("caf\xe9.txt")), "harmed!");
    await repair(at("x.par2"));
    expect([namesIn(at("")), fs.readFileSync(latin1(at("caf\xe9.txt")), "utf8")]).toEqual([["caf\xe9.txt"], "forged"]);
  });

  it("that is not UTF-8 is protected and restored as its bytes, beside its twin in UTF-8", async () => {
    const { at, shell } = disk({ "top/é/café": "one" });
    fs.mkdirSync(latin1(at("top/\xff")));
    for (const name of ["top/\xc3\xa9/caf\xe9", "top/\xff/\xe9"]) fs.writeFileSync(latin1(at(name)), name);
    const listing = () => shell("find top | sort | od -c; find top -type f | sort | xargs cat").out;
    const before = listing();
    await protect([at("top")], { percent: 100 });
    shell("rm -r top");
    await repair(at("top.par2"));
    expect([listing(), (await verify(at("top.par2"), { strict: true })).ok]).toEqual([before, true]);
  });

  it.each([
    ["a\x96b\x92s \x80.txt", "a–b’s €.txt", true],
    ["\xef\xf0\xe8\xe2\xe5\xf2.txt", "привет.txt", true],
    ["\x93\xfa\x96\x7b.txt", "日本.txt", true],
    // Code page 437, which JavaScript cannot decode.
    ["gr\x81\xe1e.txt", "grüße.txt", false],
  ])("in a code page, %j, is matched with %s", async (bytes, name, isKnown) => {
    const { at, write, list, text } = forged(bytes, { [name]: "forged" });
    expect(await repair(at("x.par2"))).toMatchObject({ repaired: [], before: { files: [{ name, status: "sound" }] } });
    if (!isKnown) return;
    write({ [name]: "harmed" });
    await repair(at("x.par2"));
    expect([list().length, text(name)]).toEqual([2, "forged"]);
  });

  it("that a code page spells by chance is left alone", async () => {
    const { at, text } = forged("\xe9", { й: "something else" });
    await repair(at("x.par2"));
    expect([text("й"), text("é")]).toEqual(["something else", "forged"]);
  });

  it("may be one that only Windows reads as a way out", async () => {
    const contents = Object.fromEntries(["Q: why.txt", "a:b", "...", "..../x"].map((name, i) => [name, noise(99, i)]));
    const { at, expectWhole } = disk(contents);
    await protect([at("")], { name: at("set"), percent: 100, exclude: ["*.tmp"] });
    for (const name of Object.keys(contents)) fs.rmSync(at(name));
    await repair(at("set.par2"));
    expectWhole(contents);
  });
});

it.each([
  [["*.log"], ["a", "sub/b", "sub/cache/c", "#x#"]],
  [
    ["cache", "#*"],
    ["a", "a.log", "sub/b", "sub/b.log"],
  ],
  [
    ["./top/sub/*", "!b"],
    ["a", "a.log", "sub/b", "#x#"],
  ],
  [
    ["top/**/b*", "?"],
    ["a.log", "#x#"],
  ],
])("excludes %j", async (exclude, kept) => {
  const { at } = disk(
    Object.fromEntries(["a", "a.log", "sub/b", "sub/b.log", "sub/cache/c", "#x#"].map((name) => [`top/${name}`, name])),
  );
  await protect([at("top")], { exclude });
  expect((await verify(at("top.par2"))).files.map(({ name }) => name.slice(4))).toEqual(kept.sort());
});
