import { once } from "node:events";
import * as fs from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { disk } from "../helpers/disk.js";
import { hasProgram, vectorsFolder } from "../helpers/environment.js";
import { FILES, HARMS, forge, noise } from "../helpers/par2.js";

const PROTECT = "protect --slices 58 --recovery 8 -o set.par2 big.bin in small.txt";

describe.skipIf(!hasProgram("par2")).each(Object.keys(HARMS))("with par2 at the other end, %s", (name) => {
  // It cannot mend this with a set of its own either.
  const isBeyondIt = name === "most of many identical slices lost";
  if (!isBeyondIt)
    it("is repaired by it from our set", () => {
      const { errata, shell, harm, expectWhole } = disk(FILES);
      expect(errata(PROTECT).status).toBe(0);
      expect(shell("par2 verify set.par2").status).toBe(0);
      harm(name);
      expect(shell("par2 repair set.par2 $(find . -name other)").status).toBe(0);
      expectWhole();
    });

  it("is repaired by us from its set", () => {
    const { errata, shell, harm, expectWhole } = disk(FILES);
    expect(shell("par2 create -s1000 -c8 -R set.par2 big.bin in small.txt").status).toBe(0);
    expect(errata("verify set.par2")).toMatchObject({ status: 0, err: "" });
    harm(name);
    expect([errata("verify set.par2").status, errata("repair set.par2").status]).toEqual([1, 0]);
    expectWhole();
  });
});

it.skipIf(!hasProgram("par2"))(
  "makes a set with an empty file that par2 takes, from damaged volumes and no index",
  () => {
    const contents = { ...FILES, "in/empty": Buffer.alloc(0) };
    const { errata, shell, harm, expectWhole } = disk(contents);
    errata(PROTECT);
    expect(shell("par2 verify set.par2").status).toBe(0);
    harm("zeroed bytes");
    expect(shell("rm set.par2; truncate -s -1 set.vol1+2.par2; par2 repair set.vol0+1.par2").status).toBe(0);
    expectWhole(contents);
  },
);

it.skipIf(!vectorsFolder).each([
  ["flatdata", "flatdata-par2files", "test-0.data", "test-1.data"],
  ["subdirdata", "subdirdata-par2files-win", "subdir1/test-0.data", "subdir2/test-1.data"],
])("verifies and repairs par2cmdline's %s", (data, volumes, lost, harmed) => {
  const { errata, shell, state } = disk();
  expect(
    shell([data, volumes].map((name) => `tar xzf "${vectorsFolder}/par2/${name}.tar.gz"`).join(" && ")).status,
  ).toBe(0);
  const before = state();
  expect(errata("verify testdata.par2")).toMatchObject({ status: 0, err: "" });
  shell(`rm ${lost}; truncate -s -3000 ${harmed}`);
  expect([errata("verify testdata.par2").status, errata("repair testdata.par2").status]).toEqual([1, 0]);
  expect(state()).toEqual(before);
});

it("says what is wrong with each file, and changes nothing where that is too much", () => {
  const { errata, json, shell, state } = disk(FILES);
  errata(PROTECT);
  shell("mv small.txt in/moved; truncate -s 9000 big.bin");
  const before = state();
  const lines = [
    "big.bin: damaged, 11500 bytes too short, 12 of its 21 slices lost",
    "in/déjà 日本.bin: sound",
    "in/same.bin: sound",
    "small.txt: missing, but found whole as in/moved",
    "2 of 4 files to repair: 12 slices lost, with 8 recovery slices. That is not enough: 4 more recovery slices would be needed.",
  ].join("\n");
  expect(errata("verify set.par2")).toMatchObject({ status: 1, out: `${lines}\n` });
  expect(errata("repair set.par2")).toMatchObject({ status: 1, out: `${lines} Nothing was changed.\n` });
  expect(json("repair set.par2")).toMatchObject({ ok: false, repaired: [], before: { lackingSlices: 4 } });
  expect(state()).toEqual(before);
});

it("gives only a notice for damage to the set, and passes over another set", () => {
  const { errata, shell, harm, expectWhole } = disk({ ...FILES, unrelated: noise(5000, 7) });
  errata(PROTECT);
  errata("protect unrelated");
  shell("rm set.par2; mv set.vol3+4.par2 renamed.par2; truncate -s -1 set.vol1+2.par2");
  const notices = /^errata: "set.par2" is missing.*\nerrata: "set.vol1\+2.par2" is damaged.*\n$/;
  expect(errata("verify -q set.par2")).toMatchObject({ status: 0, out: "", err: expect.stringMatching(notices) });
  harm("a file missing");
  expect(errata("repair set.par2").out).toContain("Repaired 1 file, with 6 of 7 recovery slices.");
  expectWhole();
  shell("rm set.vol*; echo spoilt > set.par2");
  expect(errata("verify set.par2")).toMatchObject({ status: 2, err: expect.stringContaining("a sound PAR2 packet") });
});

describe("repair", () => {
  it("keeps permissions and the file that was renamed, makes lost folders, and leaves nothing else", () => {
    const { errata, shell, at, state } = disk(FILES);
    errata("protect -r 100 -o set.par2 big.bin in small.txt");
    const before = state();
    shell("echo >> big.bin; chmod 440 big.bin; mv small.txt moved; chmod 751 moved; rm -r in");
    expect(errata("repair set.par2").status).toBe(0);
    expect(state()).toEqual({ ...before, moved: before["small.txt"] });
    expect(["big.bin", "small.txt"].map((name) => fs.statSync(at(name)).mode & 0o777)).toEqual([0o440, 0o751]);
  });

  it("leaves everything as it was when there is no room", () => {
    const { errata, shell, state } = disk(FILES);
    errata("protect -r 100 -o set.par2 big.bin in small.txt");
    shell("echo >> small.txt; rm -r in");
    const before = state();
    for (const call of ["repair set.par2", "protect -f -r 200 -o set.par2 big.bin"]) {
      expect(shell(`ulimit -f 20; "$ERRATA" ${call}`)).toMatchObject({
        status: 2,
        err: expect.stringContaining("too large"),
      });
      expect(state()).toEqual(before);
    }
  });

  it("undoes the files before one that cannot take its place", () => {
    const long = "n".repeat(300);
    const { errata, write, state } = disk({ a: "harmed", source: "forged" });
    write({ "x.par2": forge([{ name: "a" }, { name: "new/b" }, { name: `new/${long}` }]) });
    const before = state();
    expect(errata("repair x.par2")).toMatchObject({ status: 2, err: expect.stringContaining("the name is too long") });
    expect(state()).toEqual(before);
  });

  /** A repair that lasts a while, once it has begun its draft. */
  async function underWay() {
    const space = disk({ data: noise(2 ** 24) });
    space.errata("protect --recovery 600 data");
    space.shell("truncate -s 12M data");
    const before = space.state();
    const child = space.start("repair --threads 1 data.par2");
    await vi.waitFor(() => expect(space.list().some((name) => name.endsWith(".tmp"))).toBe(true), {
      timeout: 30_000,
      interval: 2,
    });
    return { ...space, before, child };
  }

  it("leaves everything as it was after Ctrl-C", async () => {
    const { child, state, before } = await underWay();
    child.kill("SIGINT");
    expect([await once(child, "exit"), state()]).toEqual([[null, "SIGINT"], before]);
  });

  it("does not replace a file that has been written to meanwhile", async () => {
    const { child, at, state, before } = await underWay();
    fs.appendFileSync(at("data"), "new");
    expect([await once(child, "exit"), Object.keys(state())]).toEqual([[2, null], Object.keys(before)]);
    expect(fs.statSync(at("data")).size).toBe(12 * 2 ** 20 + 3);
  });
});

describe("a forged set", () => {
  it.each([
    ["../secret", "true"],
    ["link/secret", "ln -s .. in/link"],
    ["link", "ln -s ../secret in/link"],
    ["link", "ln -s ../new in/link"],
    ["pipe", "mkfifo in/pipe"],
  ])("cannot reach outside by %s, after %s", (name, setUp) => {
    const { errata, shell, text, list } = disk({ secret: "secret", "in/x.par2": forge([{ name }]) });
    shell(setUp);
    for (const command of ["verify", "repair"])
      expect(errata(`${command} in/x.par2`)).toMatchObject({ status: 2, out: "" });
    expect([text("secret"), list()]).toEqual(["secret", ["in", "secret"]]);
  });

  it("takes no bytes through a link that it does not name", () => {
    const { errata, shell } = disk({
      secret: "secret",
      "in/x.par2": forge([{ name: "a" }, { name: "b", text: "secret" }]),
      "in/a": "forged",
    });
    shell("ln -s ../secret in/link");
    expect(errata("verify in/x.par2").out).toContain("b: missing, 1 of its 1 slice lost");
  });

  it("has its names printed as text", () => {
    const name = "a\x1b[2J\x9b\n\u202eb";
    const { errata, json, text } = disk({ "x.par2": forge([{ name }]) });
    for (const call of ["verify x.par2", "verify --json x.par2", "repair x.par2"]) {
      const { out, err } = errata(call);
      expect((out + err).replaceAll("\n", "")).toMatch(/^[ -~]+$/);
    }
    expect([json("verify x.par2").files[0].name, text(name)]).toEqual([name, "forged"]);
  });
});

describe("protect", () => {
  it("names a set after its file or folder, and replaces one only when asked", () => {
    const { errata, json, list, state } = disk(FILES);
    expect(json("protect big.bin")).toMatchObject({ files: 1, bytes: 20_500, slices: 41, sliceSize: 512, recovery: 5 });
    const before = state();
    expect(errata("protect big.bin")).toMatchObject({ status: 2, err: expect.stringContaining("--force") });
    expect(state()).toEqual(before);
    expect(
      ["protect -f --recovery 1 big.bin", "protect --recovery 0 in/", "verify big.bin"].map(
        (call) => errata(call).status,
      ),
    ).toEqual([0, 0, 0]);
    expect(list()).toEqual(["big.bin", "big.bin.par2", "big.bin.vol0+1.par2", "in", "in.par2", "small.txt"]);
  });

  it("leaves its own files and any links out of a folder, and can keep the set elsewhere", () => {
    const { errata, json, shell, harm, expectWhole } = disk(FILES);
    shell("ln -s big.bin link");
    errata("protect -o all .");
    expect(json("protect -f -o all .")).toMatchObject({
      files: 4,
      notices: [expect.stringContaining('"link" is a link')],
    });
    shell("rm all.*; mkdir vault");
    expect(errata("protect --base . -o vault/x big.bin in")).toMatchObject({
      status: 0,
      err: expect.stringContaining("--base"),
    });
    expect(errata("verify vault/x.par2")).toMatchObject({ status: 1, err: expect.stringContaining("--base names it") });
    harm("a flipped bit");
    expect(errata("repair --base . vault/x.par2").status).toBe(0);
    expectWhole();
  });

  it("gives the same set on any number of threads", () => {
    const { errata, state } = disk({ data: noise(2 ** 23) });
    errata("protect --threads 1 --recovery 800 data");
    const alone = state();
    expect(errata("protect -f --threads 2 --recovery 800 data").status).toBe(0);
    expect(state()).toEqual(alone);
  });

  it.each([
    ["protect nothing", "cannot read nothing: no such file"],
    ["protect big.bin in", "must be named by -o"],
    ["protect -o in/x big.bin", "each path must lie in"],
    ["protect -r 5 --recovery 5 big.bin", "cannot be used with"],
    ["protect --slices 40000 big.bin", "slices must be an integer from 1 to 32768, got 40000"],
    ["protect --slice-size 6 big.bin", "sliceSize must be a multiple of 4, got 6"],
    ["protect --slice-size 1X big.bin", "a number of bytes, such as"],
    ["protect --slices 5 --slice-size 8 big.bin", "cannot be used with"],
    ["protect --prune big.bin", "--prune must be given with --update"],
    ["protect --update --force big.bin", "cannot be used with"],
    ["protect", "paths must name a file or a folder"],
    ["protect --files-from nothing", "cannot read nothing"],
    ["protect --exclude * in", "must hold a file to protect"],
    ["renew nothing.par2", "no such file"],
    ["protect --threads 0 big.bin", "from 1 to 1024"],
    ["verify nothing.par2", "no such file"],
    ["verify big.bin", "a sound PAR2 packet"],
  ])("refuses %s", (call, message) => {
    const { errata, list } = disk(FILES);
    expect(errata(call)).toMatchObject({ status: 2, err: expect.stringContaining(message) });
    expect(list()).toEqual(["big.bin", "in", "small.txt"]);
  });
});
