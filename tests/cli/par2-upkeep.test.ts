// The commands that keep an archive, and what other programs make of their sets.

import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { disk } from "../helpers/disk.js";
import { hasProgram } from "../helpers/environment.js";
import { noise } from "../helpers/par2.js";

const CONTENTS = {
  "in/a": noise(20_000),
  "in/sub/b": noise(3000, 2),
  "in/empty": Buffer.alloc(0),
  "in/sub/none": Buffer.alloc(0),
};

function archive() {
  const space = disk(CONTENTS);
  expect(space.errata("protect -q --update --slice-size 1000 --recovery 7 in")).toMatchObject({
    status: 0,
    out: "",
    err: "",
  });
  return { ...space, statuses: (...calls) => calls.map((call) => space.errata(call).status) };
}

it.each([
  ["true", 0, 0],
  ["rm in.vol0+1.par2", 0, 1],
  ["rm in.vol*", 0, 1],
  ["touch in/new", 0, 1],
  ["echo >> in/a", 1, 1],
  ["rm in/a", 1, 3],
  ["rm in.vol*; truncate -s 108 in.par2", 1, 3],
])("after %s, verify exits with %i, and strictly with %i", (harm, plain, strict) => {
  const { shell, statuses, errata } = archive();
  shell(harm);
  expect(statuses("verify in.par2", "verify --strict in.par2")).toEqual([plain, strict]);
  const { out, err } = errata("verify -q --strict in.par2");
  expect(out + err === "").toBe(!strict);
  if (harm.includes("vol")) expect(errata("verify -q in.par2").err).toContain("lost");
});

it("tells what an update takes in, and why it refuses", () => {
  const { errata, json, shell, edit, rot, state } = archive();
  expect(errata("protect --update in").out).toBe(
    "in.par2 is up to date, with 4 files of 23000 bytes and 7 recovery slices.\n",
  );
  edit("in/a");
  shell("mv in/sub/b in/b; echo > in/c");
  expect(errata("protect --update in").out).toMatch(
    /^in\/c: added\nin\/a: edited\nin\/b: renamed from in\/sub\/b\nProtected 5 files/,
  );
  rot("in/a");
  shell("rm in/c");
  const before = state();
  expect(errata("protect -q --update in")).toMatchObject({
    status: 1,
    out: expect.stringMatching(/^in\/a: rotted.*\nin\/c: missing\nNothing was changed.*--prune/),
  });
  expect(json("protect --update --prune in")).toMatchObject({ ok: false, rotted: ["in/a"], missing: [] });
  expect(errata("renew in.par2")).toMatchObject({ status: 1, out: expect.stringContaining("Nothing was changed") });
  expect(state()).toEqual(before);
  expect(errata("protect -q --force in")).toMatchObject({
    status: 0,
    err: expect.stringMatching(/"in\/a" has rotted.*--update/),
  });
});

it("takes sizes with units, and a number of volumes", () => {
  const { json, errata } = disk({ f: noise(100_000) });
  const { sliceSize, recovery, volumes } = json("protect --slice-size 2K --recovery-size 0.01MiB --volumes 2 f");
  expect([sliceSize, recovery, volumes.map(({ name }) => name)]).toEqual([
    2048,
    6,
    ["f.par2", "f.vol0+3.par2", "f.vol3+3.par2"],
  ]);
  expect(errata("renew --recovery-size 24kB f").out).toBe(
    "f.par2: written\nf.vol06+03.par2: written\nf.vol09+03.par2: written\nThe set now has 12 recovery slices, of which 6 are new.\n",
  );
});

it.each([
  ["lines", Buffer.from("in/a\n\n./in/é b\n")],
  ["zero bytes", Buffer.from("in/a\0in/é b\0")],
  ["Notepad's UTF-8", Buffer.from("\ufeffin/a\r\nin/é b")],
  ["PowerShell's UTF-16", Buffer.from("\ufeffin/a\r\nin/é b\r\n", "utf16le")],
])("takes a list of files in %s", (_, list) => {
  const { errata, json } = disk({ ...CONTENTS, "in/é b": "x", list });
  for (const source of ["list", "-"]) {
    expect(errata(`protect -f -o set --files-from ${source} in/empty`, list).status).toBe(0);
    expect(json("verify set.par2").files.map(({ name }) => name)).toEqual(["in/a", "in/empty", "in/é b"]);
  }
});

it("is silent about a link that is excluded", () => {
  const { errata, shell } = archive();
  shell("ln -s a in/link");
  expect(errata("protect -q --update in").err).toContain("--exclude");
  expect(["--exclude link ", ""].map((flag) => errata(`protect -q --update ${flag}in`).err)).toEqual(["", ""]);
});

it("leads with --base where no file is found", () => {
  const { errata } = disk(CONTENTS);
  errata("protect --base in -o set in");
  const { out, err } = errata("verify set.par2");
  expect([out, err]).toEqual([expect.stringMatching(/^--base/), expect.stringMatching(/^errata: [^:]*--base/)]);
});

it.each(["verify nothing.par2", "repair in/a", "renew -r x in.par2", "protect in", "protect --wrong in", "verify"])(
  "gives the error of %s as JSON",
  (call) => {
    const { status, out, err } = archive().errata(`${call} --json`);
    expect([status, JSON.parse(out)]).toEqual([2, { ok: false, error: expect.stringMatching(/.{10}/) }]);
    expect(err).toContain(JSON.parse(out).error);
  },
);

describe("*.par2", () => {
  it("repairs one set, and each of several", () => {
    const { shell, rot, write, errata, expectWhole } = archive();
    rot("in/a");
    expect(shell('"$ERRATA" repair *.par2')).toMatchObject({ status: 0, err: "" });
    const other = { f: noise(5000, 3) };
    write(other);
    errata("protect f");
    for (const name of ["f", "in/a"]) rot(name);
    const { status, out } = shell('"$ERRATA" verify --json *.par2');
    expect([status, ...out.trim().split("\n").map(JSON.parse)]).toMatchObject([
      1,
      { set: "f.par2" },
      { set: "in.par2" },
    ]);
    expect(shell('"$ERRATA" repair *.par2').status).toBe(0);
    expectWhole({ ...CONTENTS, ...other });
  });

  it("refuses sets that disagree, by name", () => {
    const { shell, edit, errata, state } = archive();
    edit("in/a", 19_000);
    errata("protect -o later in");
    const before = state();
    expect(shell('"$ERRATA" repair *.par2')).toMatchObject({
      status: 2,
      err: expect.stringMatching(/in.par2: .* later.par2/),
    });
    expect([shell('"$ERRATA" repair later.par2 *.par2').status, state()]).toEqual([0, before]);
  });
});

it.each([1, 2, 3])("finishes a repair that was killed at rename %i", (count) => {
  const { shell, write, errata, state, at } = archive();
  write({
    "kill.cjs": `const fs = require("fs"), rename = fs.renameSync; let left = ${count};
      fs.renameSync = (...paths) => (--left ? rename(...paths) : process.kill(process.pid, "SIGKILL"));`,
  });
  const before = state();
  shell("cd in; mv a x; mv sub/b a; mv x sub/b; rm empty");
  shell('node --require ./kill.cjs "$ERRATA" repair in.par2');
  expect(fs.readdirSync(at("in")).some((name) => name.startsWith(".errata-"))).toBe(true);
  expect(errata("protect --update in")).toMatchObject({
    status: 0,
    err: expect.stringContaining("has now been finished"),
  });
  const withoutSet = (entries) => Object.entries(entries).filter(([name]) => !name.endsWith(".par2"));
  expect(withoutSet(state())).toEqual(withoutSet(before));
});

describe.skipIf(!hasProgram("par2"))("par2", () => {
  it.each([
    ["protect", "true"],
    ["renew", 'rm in.par2 in.vol1+2.par2; "$ERRATA" renew --recovery 12 in.par2; rm in.vol0+1.par2 in.vol3+4.par2'],
    ["an update", 'echo > in/new; touch in/nothing; "$ERRATA" protect --update in'],
  ])("verifies and repairs a set with empty files after %s", (_, step) => {
    const { shell, rot, expectWhole } = archive();
    expect(shell(`set -e; ${step}`).status).toBe(0);
    expect(shell("par2 verify in.par2")).toMatchObject({
      status: 0,
      out: expect.stringContaining("All files are correct"),
    });
    rot("in/a");
    expect(shell("par2 verify in.par2").status).toBe(1);
    shell("rm in/sub/b");
    expect(shell("par2 repair -p in.par2").status).toBe(0);
    expectWhole(CONTENTS);
  });

  it("takes a set of empty files alone", () => {
    const { shell, errata } = disk({ empty: "" });
    errata("protect empty");
    expect(shell("par2 verify empty.par2").status).toBe(0);
  });

  it.each(["", "-u -n3", "-f20"])("has its own set renewed and updated, made with %j", (flags) => {
    const { shell, errata, rot, write, list, expectWhole } = disk({ "in/a": CONTENTS["in/a"] });
    shell(`par2 create -s1000 -c9 ${flags} in.par2 in/a`);
    const names = list();
    expect(errata("verify -q --strict in.par2")).toMatchObject({ status: 0, err: "" });
    shell(`rm in.par2 ${names[3]}`);
    expect([errata("verify --strict in.par2").status, errata("renew in.par2").status, list()]).toEqual([1, 0, names]);
    for (let place = 0; place < 9000; place += 1000) rot("in/a", place);
    expect([errata("protect --update in").status, shell("par2 repair in.par2; rm in/a.1").status]).toEqual([1, 0]);
    write(CONTENTS);
    expect(errata("protect --update in").out).toContain("23 slices of 1000 bytes. 11 of those");
    shell("rm in/sub/b");
    expect(shell("par2 repair in.par2").status).toBe(0);
    expectWhole(CONTENTS);
  });

  it("makes a set of a name that is not UTF-8, which is sound", () => {
    const { shell, errata } = disk();
    shell("name=$(printf 'caf\\351.txt'); echo text > $name; par2 create x.par2 $name");
    expect(errata("verify x.par2")).toMatchObject({ status: 0, err: "" });
  });
});
