// Modes, times, syncing, and runs that are cut off.

import fs from "node:fs";
import { dirname } from "node:path";
import { protect, renew, repair, verify } from "errata/par2/node";
import { describe, expect, it } from "vitest";
import { disk, failure, watchingDisk } from "../../helpers/disk.js";
import { thinned } from "../../helpers/environment.js";
import { noise } from "../../helpers/par2.js";

const CONTENTS = { "in/private": noise(20_000), "in/public": noise(20_000, 2), "in/sub/c": noise(900, 3) };
const SWAP = "cd in; mv private x; mv public private; mv x public; cd ..";

async function archive() {
  const space = disk(CONTENTS);
  space.shell("chmod 600 in/private; chmod 644 in/public");
  await protect([space.at("in")], { sliceSize: 1000, recovery: 3 });
  return {
    ...{ ...space, index: space.at("in.par2"), before: space.state() },
    hidden: () => Object.keys(space.state()).filter((name) => name.includes(".errata-")),
    /** Runs some work while one kind of call fails, where `when` accepts its arguments. */
    failing: (name, code, work, when = () => true) =>
      watchingDisk(
        space.at(""),
        (call, ...args) => {
          if (call === name && when(...args)) throw failure(code);
        },
        work,
      ),
  };
}

describe("a repaired file's mode", () => {
  it.each([
    ["whole", SWAP],
    ["damaged", `${SWAP}; echo x >> in/public; echo x >> in/private`],
    ["replaced by a new file", "mv in/private in/x; echo new > in/private"],
  ])("follows its bytes, where it was renamed and %s", async (_, harm) => {
    const { index, shell, modeOf, expectWhole } = await archive();
    shell(harm);
    await repair(index);
    expectWhole(CONTENTS);
    expect(["in/private", "in/public"].map(modeOf)).toEqual([0o600, 0o644]);
  });

  it("is not that of a backup from which it is copied", async () => {
    const { index, shell, rot, modeOf } = await archive();
    shell("install -m 666 in/private in/backup");
    rot("in/private");
    await repair(index);
    expect(modeOf("in/private")).toBe(0o600);
  });

  it("is private where its bytes are lost, and another file has taken its name", async () => {
    const { index, shell, modeOf } = await archive();
    shell("mv in/public in/sub/c");
    await repair(index);
    expect(["in/sub/c", "in/public"].map(modeOf)).toEqual([0o600, 0o644]);
  });

  it("may be refused by the disk, which gets a notice", async () => {
    const { index, rot, failing, expectWhole } = await archive();
    rot("in/public");
    expect((await failing("fchmod", "EPERM", () => repair(index))).notices).toEqual([
      'the permissions of "in/public" could not be kept',
    ]);
    expectWhole(CONTENTS);
  });
});

describe.runIf(process.getuid?.() === 0)("another user's file", () => {
  async function shared() {
    const space = await archive();
    space.rot("in/public");
    space.shell("chown 1001:1002 in/public; chmod 664 in/public");
    return { ...space, stats: () => fs.statSync(space.at("in/public")) };
  }

  it("keeps its group where the owner cannot be given", async () => {
    const { index, failing, stats } = await shared();
    const { notices } = await failing(
      "fchown",
      "EPERM",
      () => repair(index),
      (_, owner) => owner !== -1,
    );
    expect([stats(), notices]).toMatchObject([{ uid: 0, gid: 1002, mode: 0o100664 }, []]);
  });

  it("gives another group no more than everybody has", async () => {
    const { index, failing, stats } = await shared();
    const { notices } = await failing("fchown", "EPERM", () => repair(index));
    expect([stats(), notices]).toMatchObject([{ gid: 0, mode: 0o100644 }, [expect.stringContaining("the group of")]]);
  });
});

it("gives new volumes the mode of the old", async () => {
  const { at, index, shell, edit, modeOf } = await archive();
  shell("chmod 600 in.*; rm in.vol0+1.par2");
  await renew(index);
  expect(modeOf("in.vol0+1.par2")).toBe(0o600);
  edit("in/public");
  await protect([at("in")], { update: true });
  expect(modeOf("in.par2")).toBe(0o600);
});

it("gives a repaired file a new time, or on request its old one", async () => {
  const { at, index, rot, setTime, timeOf } = await archive();
  setTime("in/public", 1e12);
  await protect([at("in")], { update: true });
  rot("in/public");
  await repair(index, { keepTime: true });
  expect(timeOf("in/public")).toBe(1e12);
  rot("in/public");
  await repair(index);
  expect(timeOf("in/public")).toBeGreaterThan(Date.now() - 60_000);
});

const RUNS = {
  repair: [`${SWAP}; rm -r in/sub`, ({ index }) => repair(index)],
  "repair with move and backup": [
    "mv in/sub moved; echo >> in/public",
    ({ index }) => repair(index, { move: true, backup: true }),
  ],
  renew: ["rm in.vol0+1.par2; echo >> in.vol1+2.par2", ({ index }) => renew(index, { recovery: 5 })],
  update: [
    "printf x | dd of=in/public bs=1 seek=19000 conv=notrunc; touch -d tomorrow in/public",
    ({ at }) => protect([at("in")], { update: true, recovery: 4 }),
  ],
};

describe.each(Object.keys(RUNS))("%s", (name) => {
  const [harm, run] = RUNS[name];
  async function prepared() {
    const space = await archive();
    space.shell(harm);
    return space;
  }

  it("syncs each file before it takes its place, and each folder afterwards", async () => {
    const space = await prepared();
    const [synced, unsynced] = [new Set(), new Set()];
    const watch = (call, path, to) => {
      if (call === "fsync") unsynced.delete(path);
      if (call === "fsync") synced.add(path);
      if (call === "mkdir") unsynced.add(dirname(path));
      if (call !== "rename") return;
      if (path.endsWith(".tmp")) expect(synced).toContain(path);
      // A folder that a move has emptied is removed.
      for (const one of [path, to]) unsynced.add(dirname(one));
    };
    await watchingDisk(space.at(""), watch, () => run(space));
    expect([synced.size > 2, [...unsynced]]).toEqual([true, []]);
  });

  it.each([true, false])(
    "is undone if any change fails, and finished if it is killed; with links: %s",
    async (hasLinks) => {
      const finished = await prepared();
      let changes = 0;
      const isChange = (call) => ["rename", "mkdir", "fsync", "unlink"].includes(call);
      const noLinks = (call) => {
        if (call === "link" && !hasLinks) throw failure("EPERM");
      };
      await watchingDisk(
        finished.at(""),
        (call) => (noLinks(call), (changes += Number(isChange(call)))),
        () => run(finished),
      );
      const names = (state) =>
        Object.keys(state)
          .filter((one) => one !== "moved")
          .sort();

      for (const last of thinned([...new Array(changes).keys()], 4)) {
        for (const isKilled of [false, true]) {
          const space = await prepared();
          const before = space.state();
          let count = 0;
          const watch = (call) => {
            noLinks(call);
            if ((isChange(call) && count++ === last) || (isKilled && count > last)) throw failure("EIO");
          };
          const error = await watchingDisk(space.at(""), watch, () =>
            run(space).then(
              () => undefined,
              (thrown) => thrown,
            ),
          );
          if (error && !isKilled) expect(space.state()).toEqual(before);
          expect(await verify(space.index)).toMatchObject({ repairable: true });
          await run(space);
          expect([names(space.state()), (await verify(space.index)).ok]).toEqual([names(finished.state()), true]);
        }
      }
    },
  );
});

describe("the leftovers of a run", () => {
  // No process has this ID.
  const DEAD = ".errata-99999999-1700000000000";

  it("with no journal serve a repair, and are then cleared", async () => {
    const { index, shell, state, before } = await archive();
    shell(`mv in/private in/${DEAD}-0.old; echo part > in/${DEAD}-0.tmp; echo part > ${DEAD}-1.tmp`);
    expect((await verify(index)).notices).toEqual([expect.stringContaining("an interrupted run has left")]);
    await repair(index, { move: true });
    expect(state()).toEqual(before);
  });

  it("are never protected, and an old file among them stays while it may be the only copy", async () => {
    const { at, shell, hidden } = await archive();
    shell(`mv in/private in/${DEAD}-0.old; echo part > in/${DEAD}-0.tmp`);
    expect(await protect([at("in")], { name: at("other") })).toMatchObject({
      files: 2,
      notices: [expect.stringContaining(".old")],
    });
    expect(hidden()).toEqual([`in/${DEAD}-0.old`]);
    shell(`cp in/${DEAD}-0.old in/private; touch -d tomorrow in/private`);
    expect([(await protect([at("in")], { force: true })).files, hidden()]).toEqual([3, []]);
  });

  it("are left alone while their process lives", async () => {
    const { at, index, write, hidden, rot } = await archive();
    write({ [`in/.errata-${process.ppid}-${Date.now()}-0.tmp`]: "part" });
    rot("in/public");
    await repair(index);
    expect([(await protect([at("in")], { update: true })).files, hidden().length]).toEqual([3, 1]);
  });

  it("are not finished over a file that has been edited since", async () => {
    const { at, index, rot, write, text } = await archive();
    rot("in/public");
    let isKilled = false;
    const watch = (call) => {
      if ((isKilled ||= call === "link")) throw failure("EIO");
    };
    await expect(watchingDisk(at(""), watch, () => repair(index))).rejects.toThrow("the next run finishes it");
    write({ "in/public": "edited" });
    expect((await protect([at("in")], { update: true })).changes.edited).toEqual(["in/public"]);
    expect(text("in/public")).toBe("edited");
  });

  it.each(["../outside", "link/outside"])("cannot reach %s by a forged journal", async (name) => {
    const { at, shell, write, text } = disk({ "in/a": "a", "in/source": "forged", outside: "mine" });
    shell("ln -s .. in/link");
    const stamp = (one) => [fs.statSync(at(one)).size, fs.statSync(at(one)).mtimeMs];
    const old = { stamp: stamp("outside"), spare: `${DEAD}-0.old`, isBackup: false };
    write({
      [`in/${DEAD}-0.log`]: JSON.stringify([{ name, old, source: { name: "source", stamp: stamp("in/source") } }]),
    });
    await protect([at("in/a")]);
    expect([text("outside"), text("in/source")]).toEqual(["mine", "forged"]);
  });
});

it("changes nothing when it is aborted, and leaves no file open", async () => {
  const { at, index, rot, state } = await archive();
  rot("in/public");
  const before = state();
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "computing" && controller.abort();
  await expect(repair(index, { signal: controller.signal, onProgress })).rejects.toMatchObject({ name: "AbortError" });
  expect(state()).toEqual(before);
  const fds = fs.existsSync("/proc/self/fd") ? fs.readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`) : [];
  expect(fds.filter((fd) => fs.existsSync(fd) && fs.readlinkSync(fd).startsWith(at("")))).toEqual([]);
});
