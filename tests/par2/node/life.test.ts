// An archive's life: random changes, harm and upkeep, on a disk that fails at random points.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { basename } from "node:path";
import { DamagedFilesError, protect, renew, repair, verify } from "errata/par2/node";
import { expect, it } from "vitest";
import { disk, failure, watchingDisk } from "../../helpers/disk.js";
import { full } from "../../helpers/environment.js";
import { md5, noise } from "../../helpers/par2.js";
import { seeded } from "../../helpers/random.js";

const LIVES = 3 * Number(process.env.ERRATA_FUZZ ?? (full ? 8 : 1));
const STEPS = 50;
const WRITES = ["write", "fsync", "rename", "link", "unlink", "mkdir"];

const isVolume = (name) => /\.par2(\.\d+)?$/.test(name);
const isHidden = (name) => basename(name).startsWith(".errata-");

/** The hash of each file under a folder, by its name. */
function contentsOf(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(`${folder}/${name}`).isFile());
  return Object.fromEntries(names.map((name) => [name, md5(fs.readFileSync(`${folder}/${name}`)).toString("hex")]));
}

const holds = (contents, version) => Object.entries(version.files).every(([name, hash]) => contents[name] === hash);

class Life {
  /** What the set protects. After an update that failed it may be either of two, until a later run shows which. */
  versions = [];
  /** The contents that came about by rot, and those that the user has been told that a repair replaces. */
  rotten = new Set();
  forfeit = new Set();
  clock = 1.7e12;
  log = [];

  constructor(seed) {
    this.random = seeded(seed);
    this.space = disk();
    this.root = this.space.at("life");
    // The set lies beside the archive, or inside it.
    this.index = `${this.root}/${seed % 2 ? "a/" : ""}set.par2`;
    for (let i = 0; i < 4; i++) this.add();
  }

  pick = (items) => items[this.random.below(items.length)];
  contents = () => contentsOf(this.root);
  files = () => Object.keys(this.contents()).filter((name) => !isVolume(name) && !isHidden(name));
  volumes = () => Object.keys(this.contents()).filter(isVolume);
  path = (name) => `${this.root}/${name}`;
  newName = () => `a/${this.pick(["", "x/", "y/", "x/z/"])}f${(this.clock % 1e9) | 0}`;
  touch = (name) => this.space.setTime(`life/${name}`, (this.clock += 5003));
  timeOf = (name) => Math.round(this.space.timeOf(`life/${name}`));

  add() {
    const [name, twin] = [
      this.newName(),
      this.random.below(6) || !fs.existsSync(this.root) ? undefined : this.pick(this.files()),
    ];
    const size = this.pick([0, 30, 700, 700, 5000, 17_000, 20_000]);
    this.space.write({ [`life/${name}`]: twin ? fs.readFileSync(this.path(twin)) : noise(size, this.clock) });
    this.touch(name);
  }

  edit(name) {
    const mark = noise(8, this.clock);
    // An edit at the end of a long file leaves the set's ID as it was.
    const inPlace = this.random.below(3);
    this.space.rewrite(`life/${name}`, (bytes) => Buffer.concat([inPlace ? bytes.subarray(0, -8) : bytes, mark]));
    this.touch(name);
  }

  rot(name) {
    const [{ size }, time] = [fs.statSync(this.path(name)), this.timeOf(name)];
    if (size < 8) return;
    const place = this.random.below(size - 7);
    this.space.rewrite(`life/${name}`, (bytes) => bytes.fill(noise(8, ++this.clock), place, place + 8));
    this.space.setTime(`life/${name}`, time);
    this.rotten.add(this.contents()[name]);
  }

  rename(name) {
    const to = this.newName() + String(this.clock++ % 1000);
    fs.mkdirSync(this.path(to.replace(/\/[^/]*$/, "")), { recursive: true });
    fs.renameSync(this.path(name), this.path(to));
  }

  swap(name) {
    const [a, b, c] = [name, this.pick(this.files()), "spare"].map(this.path);
    if (a !== b)
      for (const [from, to] of [
        [a, c],
        [b, a],
        [c, b],
      ])
        fs.renameSync(from, to);
  }

  delete = (name) => this.files().length > 1 && fs.rmSync(this.path(name));

  loseVolume() {
    const name = this.pick(this.volumes().filter((one) => this.volumes().length > 3 || /vol/.test(one)));
    if (!name || this.volumes().length < 3) return;
    const { size } = fs.statSync(this.path(name));
    if (this.random.below(2)) fs.rmSync(this.path(name));
    else if (size) this.space.rot(`life/${name}`, this.random.below(size));
  }

  /** The files after a repair of a copy of everything, or nothing if that fails. */
  async recoverable() {
    const copy = this.space.at("copy");
    execFileSync("cp", ["-a", this.root, copy]);
    const contents = await repair(this.index.replace(this.root, copy)).then(
      () => contentsOf(copy),
      () => undefined,
    );
    fs.rmSync(copy, { recursive: true });
    return contents;
  }

  /** One call fails, or every call from one on, as after a kill. */
  async withFaults(work) {
    const mode = this.pick(["none", "none", "none", "once", "once", "kill", "kill"]);
    const counted = this.pick([undefined, WRITES, ["rename", "link", "unlink"]]);
    let left = this.random.below(counted === undefined ? 150 : counted === WRITES ? 60 : 12);
    let faults = 0;
    const watch = (call) => {
      const isDue = (counted?.includes(call) ?? true) && left-- === 0;
      if (mode === "none" || !(isDue || (faults && mode === "kill"))) return;
      faults++;
      throw failure("EIO");
    };
    const outcome = await watchingDisk(this.root, watch, () =>
      work().then(
        (report) => ({ report }),
        (error) => ({ error }),
      ),
    );
    this.log.push(`  ${faults ? mode : "no fault"}: ${outcome.error?.message ?? outcome.report.ok}`);
    if (outcome.error instanceof TypeError) throw outcome.error;
    return { ...outcome, faults };
  }

  async run(work) {
    const [before, wasRecoverable] = [this.contents(), await this.recoverable()];
    const outcome = await this.withFaults(work);
    const after = this.contents();
    const left = new Set(Object.values(after));
    for (const [name, hash] of Object.entries(before)) {
      if (isVolume(name) || isHidden(name) || this.rotten.has(hash) || this.forfeit.has(hash)) continue;
      expect(left.has(hash), `the bytes of ${name} are still there`).toBe(true);
    }
    if (!outcome.faults && !outcome.error && outcome.report.written !== undefined)
      expect(Object.keys(after).filter(isHidden)).toEqual([]);
    return { ...outcome, before, after, wasRecoverable };
  }

  /** A set that could repair its files before a run still can, whatever became of the run. */
  async expectNoWorse({ wasRecoverable }) {
    const contents = await this.recoverable();
    if (wasRecoverable) expect(contents, "the set still repairs").toBeDefined();
    if (contents) expect(this.versions.some((version) => holds(contents, version))).toBe(true);
  }

  /** A success must leave the files of one version, which is then known to be the set's. */
  expectSound({ report, after }) {
    if (report?.ok)
      expect(
        this.versions.some((version) => holds(after, version)),
        "no file is wrong",
      ).toBe(true);
  }

  version() {
    const contents = this.contents();
    const names = this.files();
    return {
      files: Object.fromEntries(names.map((name) => [name, contents[name]])),
      times: Object.fromEntries(names.map((name) => [name, this.timeOf(name)])),
    };
  }

  async update() {
    const prune = !this.random.below(3);
    const options = { name: this.index, update: true, prune };
    const outcome = await this.run(() => protect([this.path("a")], options));
    const now = this.version();
    const hashes = Object.values(now.files);
    const isFair = ({ files, times }) =>
      Object.keys(files).every((name) =>
        name in now.files
          ? now.files[name] === files[name] || !this.rotten.has(now.files[name]) || now.times[name] !== times[name]
          : prune || hashes.includes(files[name]),
      );
    const mayPass = this.versions.some(isFair);
    if (outcome.report) {
      expect(mayPass, "no rot is protected, and no file is dropped unasked").toBe(true);
      this.versions = [now];
      if (!outcome.faults) expect(await verify(this.index, { strict: true })).toMatchObject({ ok: true });
    } else if (outcome.faults && mayPass) this.versions.push(now);
    else if (!outcome.faults) expect(outcome.error).toBeInstanceOf(DamagedFilesError);
    await this.expectNoWorse(outcome);
  }

  async repair() {
    const [move, backup, keepTime] = [0, 0, 0].map(() => !this.random.below(3));
    const onVerified = ({ notices }) => {
      for (const [, name] of notices.join("\n").matchAll(/^"(.*)" was .* the repair replaces it$/gm))
        this.forfeit.add(this.known[this.index.includes("/a/set") ? `a/${name}` : name]);
    };
    this.known = this.contents();
    const outcome = await this.run(() => repair(this.index, { move, backup, keepTime, onVerified }));
    this.expectSound(outcome);
    if (outcome.wasRecoverable && !outcome.faults) expect(outcome.error).toBeUndefined();
    await this.expectNoWorse(outcome);
  }

  async renew() {
    const outcome = await this.run(() =>
      renew(this.index, this.random.below(4) ? {} : { percent: 60 + this.random.below(30) }),
    );
    this.expectSound(outcome);
    if (outcome.report && !outcome.faults)
      expect(await verify(this.index)).toMatchObject({ ok: true, lostVolumes: [] });
    await this.expectNoWorse(outcome);
  }

  async verify() {
    const outcome = await this.run(() => verify(this.index, { strict: !this.random.below(2) }));
    expect(outcome.after).toEqual(outcome.before);
    this.expectSound(outcome);
  }
}

const EVENTS =
  "add edit edit rot rot rename swap delete loseVolume update update update update repair repair repair renew verify".split(
    " ",
  );

it.each(Array.from({ length: LIVES }, (_, i) => i))(
  "loses no bytes and passes no wrong file in life %i",
  async (number) => {
    const life = new Life(number);
    await protect([life.path("a")], { name: life.index, percent: 60, sliceSize: 1000 });
    life.versions = [life.version()];
    try {
      for (let step = 0; step < STEPS; step++) {
        const [event, name] = [life.pick(EVENTS), life.pick(life.files())];
        life.log.push(`${event} ${name}`);
        await life[event](name);
      }
    } catch (error) {
      error.message += `\n${life.log.join("\n")}`;
      throw error;
    }
  },
);
