// Builds and runs the peers' drivers, in build/peers.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { TIME } from "../harness/measure.js";

export const SOURCES = fileURLToPath(new URL(".", import.meta.url));
export const WORK = fileURLToPath(new URL("../../build/peers", import.meta.url));

/** A peer that this machine lacks. The message says how to get it. */
export class MissingPeer extends Error {}

export function run(command: string, args: string[]): string {
  mkdirSync(WORK, { recursive: true });
  return execFileSync(command, args, { cwd: WORK, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}

/** Runs a command that a peer needs. If it fails, the peer is missing, and `advice` says what to do. */
export function need(advice: string, command: string, args: string[]): string {
  try {
    return run(command, args);
  } catch (cause) {
    throw new MissingPeer(advice, { cause });
  }
}

export function requireCompiler(): string {
  const compiler = process.env.CC ?? "cc";
  need("install a C compiler (Debian: apt-get install gcc), or name one in CC", compiler, ["--version"]);
  return compiler;
}

/** Compiles `name`.c and returns the command that runs it. */
export function compileDriver(name: string, advice: string, args: string[]): string[] {
  const program = join(WORK, name);
  need(advice, requireCompiler(), ["-O3", "-march=native", "-o", program, join(SOURCES, `${name}.c`), ...args]);
  return [program];
}

export function writeWorkFile(name: string, data: NodeJS.ArrayBufferView): string {
  mkdirSync(WORK, { recursive: true });
  writeFileSync(join(WORK, name), data);
  return name;
}

/** The seconds that a driver takes to turn `input` into `expected`. It fails if the output differs. */
export function timeDriver(
  [program, ...programArgs]: string[],
  input: NodeJS.ArrayBufferView,
  expected: NodeJS.ArrayBufferView,
  args: (string | number)[],
): number {
  const files = [writeWorkFile("input", input), writeWorkFile("expected", expected)];
  return Number(run(program, [...programArgs, TIME, ...files, ...args].map(String)));
}
