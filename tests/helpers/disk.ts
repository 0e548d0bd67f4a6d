// Files in folders, the things that happen to them, and a disk that fails.

import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { workspace } from "./command.js";
import { FILES, HARMS, flipped, md5 } from "./par2.js";

/** A workspace with files in folders. */
export function disk(files = {}) {
  const space = workspace();
  const cwd = fs.realpathSync(space.cwd);
  const at = (name) => join(cwd, name);
  const write = (some) => {
    for (const [name, bytes] of Object.entries(some)) {
      fs.mkdirSync(dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), bytes);
    }
  };
  const rewrite = (name, change) => write({ [name]: change(fs.readFileSync(at(name))) });
  const setTime = (name, time) => fs.utimesSync(at(name), time / 1000, time / 1000);
  const timeOf = (name) => fs.statSync(at(name)).mtimeMs;
  write(files);
  return {
    ...space,
    ...{ at, write, rewrite, setTime, timeOf },
    modeOf: (name) => fs.statSync(at(name)).mode & 0o777,
    /** Changes a byte, a minute after the file's time. */
    edit(name, place = 0) {
      const time = timeOf(name);
      rewrite(name, (bytes) => flipped(bytes, place));
      setTime(name, time + 60_000);
    },
    /** Changes a byte, and not the time. */
    rot(name, place = 0) {
      const time = timeOf(name);
      rewrite(name, (bytes) => flipped(bytes, place));
      setTime(name, time);
    },
    harm(name) {
      for (const file of Object.keys(FILES)) fs.rmSync(at(file));
      write(HARMS[name][0](FILES));
    },
    /** Every entry, with a hash of each file. */
    state: () =>
      Object.fromEntries(
        fs
          .readdirSync(cwd, { recursive: true })
          .map((name) => [name, fs.lstatSync(at(name)).isFile() && md5(fs.readFileSync(at(name))).toString("hex")]),
      ),
    expectWhole: (contents = FILES) =>
      Object.entries(contents).forEach(([name, bytes]) =>
        expect(bytes.equals(fs.readFileSync(at(name))), name).toBe(true),
      ),
  };
}

export const failure = (code) => Object.assign(new Error(`${code}: a fault for the test`), { code });

const CALLS = "open read write fsync fchmod fchown futimes rename link unlink mkdir rmdir readdir lstat".split(" ");

/** Runs `work`. Before each call on a file under `folder`, `watch` gets its name, such as "rename", and its paths, and may throw. */
export async function watchingDisk(folder, watch, work) {
  const originals = Object.fromEntries(CALLS.map((name) => [name, fs[`${name}Sync`]]));
  const paths = new Map();
  for (const [name, original] of Object.entries(originals)) {
    fs[`${name}Sync`] = (first, ...rest) => {
      const path = typeof first === "number" ? (paths.get(first) ?? "") : String(first);
      if (path.startsWith(folder)) watch(name, path, ...rest);
      const result = original(first, ...rest);
      if (name === "open") paths.set(result, path);
      return result;
    };
  }
  syncBuiltinESMExports();
  try {
    return await work();
  } finally {
    for (const [name, original] of Object.entries(originals)) fs[`${name}Sync`] = original;
    syncBuiltinESMExports();
  }
}
