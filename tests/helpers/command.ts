import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { root } from "./environment.js";

export const COMMAND = join(root, "build/errata.cjs");

/** A folder with some files, in which to run the command. It is removed when the test ends. */
export function workspace(files = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "errata-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  // Not the whole environment: NODE_EXTRA_CA_CERTS, for one, doubles the time that Node takes to start.
  const env = { PATH: process.env.PATH, HOME: cwd, ERRATA: COMMAND };
  const call = (file, args, input) => {
    const { status, stdout, stderr } = spawnSync(file, args, { cwd, input, env, maxBuffer: 2 ** 26 });
    return { status, bytes: new Uint8Array(stdout), out: String(stdout), err: String(stderr) };
  };
  const argv = (args) => [COMMAND, ...(typeof args === "string" ? args.split(" ") : args)];
  return {
    cwd,
    errata: (args, input) => call(process.execPath, argv(args), input),
    json: (args, input) => JSON.parse(call(process.execPath, [...argv(args), "--json"], input).out),
    start: (args) => spawn(process.execPath, argv(args), { cwd, env }),
    /** In the script, $ERRATA is the command. */
    shell: (script) => call("sh", ["-c", script]),
    read: (name) => new Uint8Array(readFileSync(join(cwd, name))),
    text: (name) => readFileSync(join(cwd, name), "utf8"),
    list: () => readdirSync(cwd).sort(),
  };
}
